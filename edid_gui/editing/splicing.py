"""Putting bytes into an extension and taking them out, with every length and offset around them following."""

from edid_gui.analysis.wording import block_name
from edid_gui.edid.checksums import DISPLAYID_MAX_PAYLOAD
from edid_gui.edid.cta.block import CTA_BLOCK, HEADER_SIZE
from edid_gui.edid.cta.collection import is_data_block
from edid_gui.edid.cta.hdmi_3d import ENTRY_3D
from edid_gui.edid.cta.header import MAX_PAYLOAD
from edid_gui.edid.displayid.block import DISPLAYID_BLOCK
from edid_gui.edid.displayid.nested_cta import NESTED_CTA
from edid_gui.edid.extensions.block_map import BLOCK_MAP
from edid_gui.edid.framing import DESCRIPTOR_SIZE
from edid_gui.edid.model import Group
from edid_gui.editing import free_space
from edid_gui.editing.draft import Cell, Draft, FullError, new_cells
from edid_gui.editing.movable_rows import COUNT_KEYS, PartKind, part_kind, parts_in
from edid_gui.editing.templates import EMPTY_CTA
from edid_gui.errors import EdidError
from edid_gui.text import plural


def splice(draft: Draft, parent: Group, span: range, cells: list[Cell], *, descriptors: bool = False) -> None:
    """Replace a span of `parent`, a block or data block of `draft.tree`. `descriptors`: it is among a block's DTDs."""
    free_space.require_sound(parent)
    growth = len(cells) - len(span)
    if is_data_block(parent) and parent.raw("length") + growth > MAX_PAYLOAD:
        raise EdidError(f"{parent.label} would hold more than {MAX_PAYLOAD} bytes; remove something from it first")
    if not descriptors:
        make_room(draft, parent.block, growth)
        parent = draft.current(parent)
    block = parent.block
    _require_room(block, growth)
    for holder in (parent, *parent.ancestors()):
        if holder is not block:
            draft.set_raw(holder, "length", holder.raw("length") + growth)
    if block.structure is CTA_BLOCK:
        draft.set_raw(block, "dtd_offset", collection_end(block) - block.start + (0 if descriptors else growth))
    if block.structure is DISPLAYID_BLOCK:
        _resize_section(draft, block, growth)
    else:
        _take_zeros(draft, free_space.padding_start(block), growth)
    draft.replace(span.start, span.stop, cells)


def insert(draft: Draft, parent: Group, offset: int, cells: list[Cell], *, descriptors: bool = False) -> None:
    splice(draft, parent, range(offset, offset), cells, descriptors=descriptors)


def cut_out(draft: Draft, part: Group) -> None:
    """Take a part out of its extension. A data block that held nothing else goes with it."""
    part = draft.current(part)
    parent, kind = part.parent, part_kind(part)
    assert parent is not None
    if len(parent.groups()) == 1 and (kind is PartKind.ENTRY or parent.structure is NESTED_CTA):
        cut_out(draft, parent)
        return
    splice(draft, parent, range(part.start, part.end), [], descriptors=kind is PartKind.DESCRIPTOR)
    if key := COUNT_KEYS.get(part.structure):
        draft.set_raw(parent, key, parent.raw(key) - (len(part.data) if part.structure is ENTRY_3D else 1))


def collection_end(block: Group) -> int:
    """Where a CTA or DisplayID block's data blocks end."""
    if block.structure is CTA_BLOCK:
        return block.start + (block.raw("dtd_offset") or HEADER_SIZE)
    return min(node.offset for key in ("filler", "section_checksum") if (node := block.get(key)))


def make_room(draft: Draft, block: Group, size: int) -> None:
    """Hand a full CTA block's last descriptors on to the next CTA block, if they can go. Their order is kept."""
    while size > 0 and not free_space.has_room(block, size) and (descriptors := parts_in(block, PartKind.DESCRIPTOR)):
        if not push_on(draft, descriptors[-1]):
            return
        cut = descriptors[-1]
        block = draft.current(block)
        splice(draft, block, range(cut.start, cut.end), [], descriptors=True)
        block = draft.current(block)


def push_on(draft: Draft, descriptor: Group) -> bool:
    """Put a descriptor's bytes first among those of the next CTA block. The caller then vacates its place."""
    block = descriptor.block
    following = next((each for each in draft.tree.find(CTA_BLOCK) if each.start > block.start), None)
    if not (following and free_space.has_room(following, DESCRIPTOR_SIZE)):
        if not draft.may_extend:
            return False
        # Block 1 has to stay block 1: sources look there for the HDMI block or the map.
        after = max(each.end for each in (block, *draft.tree.find(BLOCK_MAP)[:1], *draft.tree.find(CTA_BLOCK)[:1]))
        following = insert_block(draft, after, new_cells(EMPTY_CTA))
    insert(draft, following, collection_end(following), draft.cells_of(descriptor), descriptors=True)
    draft.notes.append(f"{descriptor.label} moves to a later CTA-861 extension to make room.")
    return True


def insert_block(draft: Draft, offset: int, cells: list[Cell]) -> Group:
    require_whole(draft)
    draft.replace(offset, offset, cells)
    return next(block for block in draft.tree.blocks if block.start == offset)


def require_whole(draft: Draft) -> None:
    """Blocks can be added, removed or moved only if all are there."""
    original = draft.original
    if len(original.blocks) < original.declared_blocks or not original.blocks[-1].get("checksum"):
        raise EdidError("this EDID lacks some of the bytes that it declares; read it again or lower its count first")


def _require_room(block: Group, growth: int) -> None:
    name, free = block_name(block.start), free_space.free_bytes(block) or 0
    if growth > free:
        raise FullError(f"this needs {plural(growth, 'byte')} and {name} has {free} free")
    if growth and free_space.exposes_padding(block, growth):
        raise EdidError(f"stray bytes in the padding of {name} would then be read as a DTD; set it to zero first")


def _resize_section(draft: Draft, block: Group, growth: int) -> None:
    """A section that is filled out to the block's end stays so; any other is as long as its content."""
    length = block.raw("length")
    filled_out = length == DISPLAYID_MAX_PAYLOAD and free_space.blank_filler(block)
    from_filler = growth if filled_out else max(0, growth - free_space.blank_padding(block))
    draft.set_raw(block, "length", length + growth - from_filler)
    _take_zeros(draft, free_space.padding_start(block), growth - from_filler)
    _take_zeros(draft, collection_end(block), from_filler)


def _take_zeros(draft: Draft, offset: int, count: int) -> None:
    """A negative count gives them back."""
    draft.replace(offset, offset + max(count, 0), new_cells(bytes(max(-count, 0))))
