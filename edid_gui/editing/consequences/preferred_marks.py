"""Makes the preferred and native marks everywhere agree, after the preferred mode has changed."""

from edid_gui.edid.base.panels import SLOTS
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.cta.hdmi_3d import ENTRY_3D, STRUCTURES_3D
from edid_gui.edid.cta.preference import NATIVE_RESOLUTION, PREFERENCE, SVR, referenced_mode
from edid_gui.edid.cta.video import SVD, SVD_420, svds
from edid_gui.edid.displayid.block import DISPLAYID_BLOCK
from edid_gui.edid.displayid.parameters import PARAMETERS_1, PARAMETERS_2
from edid_gui.edid.model import Group, Mode, Tree
from edid_gui.edid.timing.timing import Timing
from edid_gui.editing.drafting import free_space
from edid_gui.editing.drafting.draft import Draft, new_cells
from edid_gui.editing.drafting.placing import place_cta_block, place_displayid_timing
from edid_gui.editing.drafting.splicing import splice
from edid_gui.editing.drafting.templates import preference_block
from edid_gui.editing.timings.matching import is_same_format, vic_for

FIRST_DTD_CODE = 129
_MOST_3D_FORMATS = 16


def first_dtd(tree: Tree) -> Mode | None:
    return next((mode for mode in tree.modes if mode.origin == "dtd" and mode.node.offset == SLOTS[0]), None)


def _newly_preferred(draft: Draft) -> Timing | None:
    old, new = first_dtd(draft.original), first_dtd(draft.tree)
    has_changed = new and not draft.copies_whole_block and not (old and is_same_format(old, new))
    return draft.preferred or (new.timing if new and (has_changed or draft.prefers_first_dtd) else None)


def lead_video_list(draft: Draft) -> None:
    """Put a newly preferred mode's VIC first, where players look. This moves VICs, so the references come after it."""
    if not (timing := _newly_preferred(draft)):
        return
    listed = svds(draft.tree)
    leader = next((m.node for m in draft.tree.modes if m.node in listed and is_same_format(m, timing)), None)
    place = next((place for place, svd in enumerate(listed) if svd is leader), 0)
    if not place or (place >= _MOST_3D_FORMATS and draft.tree.find(STRUCTURES_3D, ENTRY_3D)):
        return
    rotated = [draft.cells_of(svd) for svd in (listed[place], *listed[:place])]
    for svd, cells in zip(listed, rotated, strict=False):
        draft.replace(svd.start, svd.end, cells)
    draft.notes.append(f"{listed[place].label} moves to the head of the video list.")


def follow_preferred_mode(draft: Draft) -> None:
    if not (timing := _newly_preferred(draft)):
        return
    before, base, first = draft.data, draft.tree.blocks[0], first_dtd(draft.tree)
    vic = vic_for(timing)
    code = vic.code if vic and any(svd.raw("vic") == vic.code for svd in svds(draft.tree)) else None
    if first and is_same_format(first, timing):
        code = FIRST_DTD_CODE
        if base.get("features.preferred_timing"):
            draft.set(base, "features.preferred_timing", True)
        _mark_native(draft, timing)
    if code:
        _lead_preferences(draft, timing, code)
    mark_in_displayid(draft, timing)
    if draft.data != before:
        draft.notes.append(f"The preferred and native marks now agree with {timing}.")


def _mark_native(draft: Draft, timing: Timing) -> None:
    """Make this the only native format. An interlaced format may not be that, so it leaves none marked."""
    tree = draft.tree
    for mode in tree.modes:
        is_svd = isinstance(mode.node, Group) and mode.node.structure in (SVD, SVD_420)
        if is_svd and mode.native and (timing.interlaced or not is_same_format(mode, timing)):
            assert isinstance(mode.node, Group)
            draft.set(mode.node, "native", False)
    had_natives = any(block.raw("native_dtds") for block in draft.original.find(CTA_BLOCK))
    for block in tree.find(CTA_BLOCK):
        if block.get("native_dtds"):
            draft.set_raw(block, "native_dtds", had_natives and not timing.interlaced)
    if timing.interlaced:
        return
    for svr in (svr for block in tree.find(NATIVE_RESOLUTION) for svr in block.groups(SVR)):
        draft.set_raw(svr, "code", FIRST_DTD_CODE)
    for block in tree.find(PARAMETERS_1, PARAMETERS_2):
        if block.raw("native_width") and block.raw("native_height"):
            draft.set_raw(block, "native_width", timing.width)
            draft.set_raw(block, "native_height", timing.height)


def _lead_preferences(draft: Draft, timing: Timing, code: int) -> None:
    """Put a mode first in each format preference block. Add such a block if the first VIC is another mode."""
    tree = draft.tree
    for block in tree.find(PREFERENCE):
        _put_first(draft, draft.current(block), timing, code)
    first_vic = next((mode for mode in tree.modes if mode.node in svds(tree)), None)
    if draft.preferred and first_vic and not tree.first(PREFERENCE):
        cells = new_cells(preference_block(code))
        is_said = code == FIRST_DTD_CODE and is_same_format(first_vic, timing)
        if not is_said and any(free_space.has_room(block, len(cells)) for block in tree.find(CTA_BLOCK)):
            draft.fits(lambda: place_cta_block(draft, cells))


def _put_first(draft: Draft, block: Group, timing: Timing, code: int) -> None:
    """Make a mode the first entry of a format preference block. If the block is full, the last entry is dropped."""
    entries = block.groups(SVR)
    if not entries:
        return
    leaders = [svr for svr in entries if (mode := referenced_mode(svr)) and is_same_format(mode, timing)]
    others = [svr for svr in entries if svr not in leaders[:1]]
    if not leaders and not free_space.has_room(block, 1):
        others.pop()
    lead = draft.cells_of(leaders[0]) if leaders else new_cells([code])
    cells = lead + [cell for svr in others for cell in draft.cells_of(svr)]
    splice(draft, block, range(entries[0].start, block.end), cells)


def mark_in_displayid(draft: Draft, timing: Timing) -> None:
    """Mark this format, and no other, as preferred in DisplayID. Linux starts in the largest marked mode."""
    had_mark, has_mark = any(_flags_preferred(draft.original).values()), False
    for mode in _flags_preferred(draft.tree):
        assert isinstance(mode.node, Group)
        wanted = is_same_format(mode, timing) and not (has_mark or timing.interlaced)
        draft.set(mode.node, "preferred", wanted)
        has_mark |= wanted
    if had_mark and not has_mark and draft.tree.first(DISPLAYID_BLOCK):  # DisplayID requires one preferred timing
        draft.fits(lambda: place_preferred_in_displayid(draft, timing))


def place_preferred_in_displayid(draft: Draft, timing: Timing) -> None:
    if timing.interlaced:  # Linux would take it for a progressive mode, and start in that
        return
    place_displayid_timing(draft, timing)
    if (added := draft.focused()[-1]).get("preferred"):
        draft.set(added, "preferred", True)


def _flags_preferred(tree: Tree) -> dict[Mode, bool]:
    """Give the DisplayID timings that have a preferred flag, each with its value."""
    in_displayid = (mode for mode in tree.modes if mode.origin == "displayid")
    return {m: m.preferred for m in in_displayid if isinstance(m.node, Group) and m.node.get("preferred")}
