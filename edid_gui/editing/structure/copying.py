"""Copies a part of one EDID into another."""

from edid_gui.analysis.edid import Edid
from edid_gui.edid.base.descriptors import DUMMY, EMPTY
from edid_gui.edid.base.panels import SPWG_PANEL, SPWG_PART_NUMBERS
from edid_gui.edid.base.standard_timings import CVT_CODE, STANDARD_TIMING
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.cta.hdmi import HDMI, HDMI_VIC
from edid_gui.edid.cta.hdmi_3d import ENTRY_3D
from edid_gui.edid.cta.hdmi_forum import EXTENSION_OVERRIDE, FORUM_VSDB
from edid_gui.edid.cta.video import SVD, SVD_420
from edid_gui.edid.displayid.block import DISPLAYID_BLOCK
from edid_gui.edid.dtd import DTD
from edid_gui.edid.extensions.block_map import BLOCK_MAP
from edid_gui.edid.extensions.video_timings import VTB_CVT_CODE, VTB_DTD, VTB_STANDARD_TIMING
from edid_gui.edid.framing import EXTENSION_COUNT_OFFSET
from edid_gui.edid.model import Group, Node, Section
from edid_gui.editing.drafting import free_space, placing
from edid_gui.editing.drafting.draft import Cell, Draft, new_cells
from edid_gui.editing.drafting.movable_rows import PartKind, is_list, part_kind, parts_in
from edid_gui.editing.drafting.resizing import insert_block
from edid_gui.editing.drafting.splicing import cut_out, insert, splice
from edid_gui.editing.perform import Edit, perform
from edid_gui.editing.structure import adding
from edid_gui.editing.timings.encoding import encode_dtd, stored_timing
from edid_gui.errors import EdidError

_MEANINGLESS_ELSEWHERE = (DUMMY, EMPTY, BLOCK_MAP, EXTENSION_OVERRIDE, ENTRY_3D, SPWG_PANEL, SPWG_PART_NUMBERS)
_SLOT_FOR = {
    STANDARD_TIMING: STANDARD_TIMING,
    VTB_STANDARD_TIMING: STANDARD_TIMING,
    CVT_CODE: CVT_CODE,
    VTB_CVT_CODE: CVT_CODE,
}
_DATA_BLOCKS = (PartKind.CTA_DATA_BLOCK, PartKind.DISPLAYID_DATA_BLOCK)
_WITH_A_SET_PLACE = (EXTENSION_OVERRIDE, FORUM_VSDB)  # first of all, and right after the HDMI block
_MOST_HDMI_VICS = 7


def can_copy(node: Node) -> bool:
    if not isinstance(node, Group) or isinstance(node.structure, Section) or node.structure in _MEANINGLESS_ELSEWHERE:
        return False
    is_whole = node.complete and node.structure.key != "overrun" and node.text != "unused"
    return is_whole and (part_kind(node) is not None or _is_fixed(node))


def counterpart(edid: Edid, group: Group) -> Group | None:
    """Find what a copy of this group could replace: a part of the same kind, in the same place if possible."""
    kind = part_kind(group)
    if kind in (PartKind.ENTRY, PartKind.COUNTED, PartKind.SLOT):
        return None
    alike = [each for each in edid.groups if _is_alike(each, group) and part_kind(each) is kind]
    same_place = next((each for each in alike if each.id == group.id), None)
    return same_place if group.structure is DTD else same_place or next(iter(alike), None)


def may_repeat(group: Group) -> bool:
    """Say whether an EDID may hold a copy of this group beside its counterpart."""
    kind = part_kind(group)
    if kind in _DATA_BLOCKS:
        return is_list(group)
    return kind is not None and group.structure.key not in ("name", "range_limits")


def copy_part(edid: Edid, group: Group, *, replace: bool = True) -> Edit:
    """Copy a group of any EDID into this one, in place of its `counterpart` if it has one and `replace` is set."""
    if not can_copy(group):
        raise EdidError(f"{group.label} is damaged, unused or means nothing on its own; copy what holds it")
    if group.structure in (SVD, SVD_420):
        adding.require_unlisted(edid, group.raw("vic"))
    old = counterpart(edid, group) if replace or not may_repeat(group) else None

    def steps(draft: Draft) -> None:
        copy = draft.borrow(group)
        draft.copies_whole_block = group.parent is None or group.structure is HDMI
        if old:
            _replace(draft, old, copy)
        else:
            _add(draft, copy)
        for source in copy.groups(EXTENSION_OVERRIDE):  # it counts the other EDID's blocks
            if not (old and old.groups(EXTENSION_OVERRIDE)):
                cut_out(draft, source)

    edit = perform(edid, f"Copy {group.label}", steps)
    return edit if part_kind(group) else edit._replace(node_id=group.id)


def _is_fixed(group: Group) -> bool:
    """Say whether this is the base block, or one of its parts that are always there."""
    return group.block.is_base_block and not (group.parent and group.parent.parent)


def _is_alike(ours: Group, theirs: Group) -> bool:
    """Say whether two parts are of one kind. Unknown blocks share a structure, so tags and OUIs must agree too."""
    if ours.structure is not theirs.structure:
        return ours.structure.key == theirs.structure.key == "hdmi_forum"
    return all(ours.raw(key) == theirs.raw(key) for key in ("tag", "extended_tag", "oui"))


def _data(copy: Group) -> bytes:
    """Give the bytes to copy. An SPWG panel's second DTD has no flags of its own, so they are filled in."""
    timing = stored_timing(copy) if copy.get("module_revision") else None
    return encode_dtd(timing, copy.data[:-1] + b"\x18") if timing else copy.data


def _replace(draft: Draft, old: Group, copy: Group) -> None:
    kind, cells = part_kind(old), draft.cells_of(copy)
    draft.focus = cells[0]
    if kind is PartKind.EXTENSION:
        draft.replace(old.start, old.end, [])
        adding.require_same_version(draft, insert_block(draft, old.start, cells))
    elif kind in _DATA_BLOCKS and old.parent:
        splice(draft, old.parent, range(old.start, old.end), cells)
    else:
        draft.overwrite(old, _data(copy)[:EXTENSION_COUNT_OFFSET])
        draft.focus = draft.cells_of(old)[0]


def _add(draft: Draft, copy: Group) -> None:
    kind, cells = part_kind(copy), draft.cells_of(copy)
    if kind is PartKind.EXTENSION:
        adding.require_same_version(draft, placing.place_extension(draft, cells))
    elif kind is PartKind.CTA_DATA_BLOCK:
        _add_cta_block(draft, copy)
    elif kind is PartKind.DISPLAYID_DATA_BLOCK:
        placing.place_displayid_block(draft, cells)
    elif copy.structure in (DTD, VTB_DTD):
        placing.place_dtd(draft, new_cells(_data(copy)))
    elif kind is PartKind.DESCRIPTOR:
        placing.place_descriptor(draft, cells)
    elif copy.structure in _SLOT_FOR:
        placing.place_in_slot(draft, _SLOT_FOR[copy.structure], copy.data)
    elif copy.structure is HDMI_VIC:
        _add_hdmi_vic(draft, cells)
    else:
        _add_entry(draft, copy)


def _add_cta_block(draft: Draft, copy: Group) -> None:
    """Put a data block where it stands in its own EDID if possible, so that a comparison shows no move."""
    assert copy.parent is not None
    cells = draft.cells_of(copy)
    later = (each for each in parts_in(copy.parent, PartKind.CTA_DATA_BLOCK) if each.start > copy.start)
    facing = (counterpart(draft.tree, each) for each in later)
    following = next((each for each in facing if each and each.structure not in _WITH_A_SET_PLACE), None)
    has_set_place = copy.structure in _WITH_A_SET_PLACE or (copy.structure is HDMI and draft.tree.first(FORUM_VSDB))
    is_free = not (has_set_place or counterpart(draft.tree, copy))
    if is_free and following and following.parent and _may_hold(following.parent, copy):
        insert(draft, following.parent, following.start, cells)
        draft.focus = cells[0]
    else:
        placing.place_cta_block(draft, cells)


def _may_hold(parent: Group, copy: Group) -> bool:
    """Say whether a CTA block can take a copy. Sources look for the HDMI block only in the first one."""
    blocks = parent.tree.find(CTA_BLOCK)
    return parent in (blocks[:1] if copy.structure is HDMI else blocks) and free_space.has_room(parent, len(copy.data))


def _add_entry(draft: Draft, copy: Group) -> None:
    """Add an entry to its list. A detailed timing is converted if the two EDIDs use different DisplayID versions."""
    assert copy.parent is not None
    section, timing = draft.tree.first(DISPLAYID_BLOCK), stored_timing(copy)
    from_displayid = copy.block.structure is DISPLAYID_BLOCK
    if timing and section and from_displayid and placing.is_version_2(section) != placing.is_version_2(copy.block):
        placing.place_displayid_timing(draft, timing)
    else:
        placing.place_entry(draft, copy.parent, draft.cells_of(copy))


def _add_hdmi_vic(draft: Draft, cells: list[Cell]) -> None:
    block = draft.tree.first(HDMI)
    count = block.field("vic_count") if block and block.complete else None
    if not (block and count and count.raw < _MOST_HDMI_VICS):
        raise EdidError("this EDID has no list of HDMI VICs with room; copy the whole HDMI data block instead")
    insert(draft, block, count.offset + 1 + count.raw, cells)
    draft.write(count, count.raw + 1)
    draft.focus = cells[0]
