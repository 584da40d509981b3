"""Puts bytes into an extension, finding room for them if need be, and takes them out."""

from edid_gui.analysis.edid import decode
from edid_gui.edid.cta.block import HEADER_SIZE
from edid_gui.edid.cta.collection import is_data_block
from edid_gui.edid.cta.hdmi_3d import ENTRY_3D
from edid_gui.edid.cta.hdmi_forum import FORUM_SCDB, FORUM_VSDB
from edid_gui.edid.cta.header import MAX_PAYLOAD
from edid_gui.edid.displayid.nested_cta import NESTED_CTA
from edid_gui.edid.model import BLOCK_SIZE, Group, Node, Value
from edid_gui.editing.drafting import free_space
from edid_gui.editing.drafting.draft import Cell, Draft, new_cells
from edid_gui.editing.drafting.movable_rows import COUNT_KEYS, PartKind, is_list, part_kind
from edid_gui.editing.drafting.reclaiming import make_room
from edid_gui.editing.drafting.resizing import resize
from edid_gui.editing.drafting.templates import EMPTY_CTA
from edid_gui.errors import EdidError

# Readers take the HDMI Forum block's two VRR bytes together, and its three DSC bytes.
_SPLIT_FORUM_LENGTHS = (9, 11, 12)


def splice(draft: Draft, parent: Group, span: range, cells: list[Cell]) -> None:
    """Replace a span of `parent`, which is a data block of `draft.tree` or an extension that holds data blocks."""
    free_space.require_sound(parent)
    growth = len(cells) - len(span)
    if is_data_block(parent) and parent.raw("length") + growth > MAX_PAYLOAD:
        raise EdidError(f"{parent.label} would hold more than {MAX_PAYLOAD} bytes; remove something from it first")
    if growth > 0 and not free_space.has_room(parent.block, growth):
        # Making room can add a VIC ahead of the span, so its place is kept by the data block before it.
        before = next((each for each in parent.groups() if each.end == span.start and not parent.parent), None)
        offset = span.start - parent.start
        make_room(draft, parent.block, growth)
        parent = draft.current(parent)
        start = draft.current(before).end if before else parent.start + offset
        span = range(start, start + len(span))
    resize(draft, parent, span, cells)


def insert(draft: Draft, parent: Group, offset: int, cells: list[Cell]) -> None:
    splice(draft, parent, range(offset, offset), cells)


def cut_out(draft: Draft, part: Group) -> None:
    """Take a part out of its extension. A data block that held nothing else goes with it."""
    part = draft.current(part)
    parent, kind = part.parent, part_kind(part)
    assert parent is not None
    if len(parent.groups()) == 1 and (kind is PartKind.ENTRY or parent.structure is NESTED_CTA):
        cut_out(draft, parent)
        return
    resize(draft, parent, range(part.start, part.end), [], descriptors=kind is PartKind.DESCRIPTOR)
    if key := COUNT_KEYS.get(part.structure):
        draft.set_raw(parent, key, parent.raw(key) - (len(part.data) if part.structure is ENTRY_3D else 1))


def bytes_lacking(data_block: Group, key: str) -> int | None:
    """Count the zeros that a CTA data block needs in order to have this field. Give None if it never would."""
    if not is_data_block(data_block) or is_list(data_block):
        return None
    length, is_forum = data_block.raw("length"), data_block.structure in (FORUM_VSDB, FORUM_SCDB)
    for extra in range(1, MAX_PAYLOAD - length + 1):
        longer = zero_extended(data_block, extra)
        is_whole = longer.complete and not (is_forum and length + extra in _SPLIT_FORUM_LENGTHS)
        if is_whole and longer.structure is data_block.structure and f"{longer.id}.{key}" in _ids(longer):
            return extra
    return None


def _ids(node: Node) -> set[str]:
    return {each.id for each in node.walk() if each.key not in ("reserved", "padding")}


def zero_extended(data_block: Group, extra: int) -> Group:
    """Decode a copy of a CTA data block that is longer by so many zeros."""
    data = bytes([data_block.data[0] + extra]) + data_block.data[1:] + bytes(extra)
    extension = (EMPTY_CTA[:2] + bytes([HEADER_SIZE + len(data), 0]) + data).ljust(BLOCK_SIZE, b"\0")
    return decode(bytes(BLOCK_SIZE) + extension, blocks=2).blocks[1].groups()[0]


def lengthen_to(draft: Draft, group: Group, key: str) -> Group:
    """Pad a data block with zeros if it ends before this field, and give the block as it then is."""
    group = draft.current(group)
    if not group.get(key) and (extra := bytes_lacking(group, key)):
        insert(draft, group, group.end, new_cells(bytes(extra)))
    return draft.current(group)


def set_lengthening(draft: Draft, group: Group, **values: Value) -> None:
    """Set fields as a user would type them, lengthening a data block that ends before one of them."""
    for key, value in values.items():
        draft.set(lengthen_to(draft, group, key), key, value)
