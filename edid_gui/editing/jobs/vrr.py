"""Sets or removes the range of variable refresh, in each place where a driver looks for one."""

from collections.abc import Sequence

from edid_gui.analysis.display import Display
from edid_gui.analysis.display.link import Interface
from edid_gui.analysis.display.vrr import NARROWEST_VRR_HZ
from edid_gui.analysis.edid import Edid
from edid_gui.edid.base.identity import revision
from edid_gui.edid.base.range_limits import LIMITS_ONLY, RANGE_LIMITS
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.cta.hdmi import HDMI
from edid_gui.edid.cta.hdmi_forum import FORUM_SCDB, FORUM_VSDB, forum_block
from edid_gui.edid.cta.vendors.amd import FREESYNC
from edid_gui.edid.cta.vendors.others import NVIDIA
from edid_gui.edid.displayid.ranges import ADAPTIVE_SYNC, ADAPTIVE_SYNC_RANGE, DYNAMIC_RANGE, TIMING_RANGE
from edid_gui.edid.model import Group, ValueRefusedError
from edid_gui.editing.consequences.limits import provide_forum_block, remove_formula
from edid_gui.editing.consequences.requirements import provide_range_limits
from edid_gui.editing.drafting import templates
from edid_gui.editing.drafting.draft import Draft, new_cells
from edid_gui.editing.drafting.placing import place_cta_block
from edid_gui.editing.drafting.splicing import cut_out, insert, set_lengthening
from edid_gui.editing.perform import Edit, perform
from edid_gui.editing.structure.arranging import remove_part
from edid_gui.errors import EdidError

ONE_BYTE_HZ = 255
HIGHEST_FORUM_MINIMUM_HZ, LOWEST_FORUM_MAXIMUM_HZ = 48, 100
_FORUM_VRR_KEYS = ("vrr_min", "vrr_max", "cinema_vrr", "negative_m_vrr", "m_delta", "qms_max_is_vrr")
_FREESYNC_3_SIZE = 16


def suggested_vrr_range(display: Display) -> tuple[int, int] | None:
    """Give a range for a form to start from: the declared one, or failing that the range limits."""
    limits, vrr = display.range_limits.vertical_hz if display.range_limits else None, display.vrr
    if vrr and (high := vrr.high or (limits and limits[1])):
        return vrr.low, high
    return limits if limits and limits[1] else None


def set_vrr_range(edid: Edid, low: int, high: int) -> Edit:
    if not 0 < low < high:
        raise ValueRefusedError(
            f"{low} to {high} Hz is not a range; the lowest rate must be from 1 to below the highest"
        )
    return perform(edid, f"Set the VRR range to {low}–{high} Hz", lambda draft: _set_everywhere(draft, low, high))


def _set_everywhere(draft: Draft, low: int, high: int) -> None:
    edid = draft.original
    interface, base = edid.display.link.interface, edid.blocks[0]
    if interface is Interface.ANALOG:
        raise EdidError("an analog input has no variable refresh; use the EDID of a digital input")
    by_range_limits = interface is not Interface.HDMI and revision(base) >= 4
    if not (by_range_limits or edid.find(HDMI, FREESYNC, ADAPTIVE_SYNC_RANGE, DYNAMIC_RANGE)):
        raise EdidError("this is a DVI EDID, and DVI has no variable refresh; it takes EDID 1.4 or an HDMI data block")
    if interface is Interface.HDMI:
        _provide_freesync(draft)
    for block in draft.tree.find(FREESYNC):
        _set_freesync(draft, block, low, high)
    forum = forum_block(draft.tree)
    if forum and forum.raw("vrr_min"):
        _set_forum(draft, low, high)
    elif interface is Interface.HDMI and low > HIGHEST_FORUM_MINIMUM_HZ:
        draft.notes.append(f"HDMI's own VRR must start at {HIGHEST_FORUM_MINIMUM_HZ} Hz or below, so it is left out.")
    elif interface is Interface.HDMI:
        _set_forum(draft, low, high)
    for block in edid.find(DYNAMIC_RANGE):
        if high > ONE_BYTE_HZ and not block.raw("revision"):
            draft.set_raw(block, "revision", 1)
        _set(draft, block, v_min=low, v_max=high)
    _set_adaptive(draft, edid.find(ADAPTIVE_SYNC_RANGE), low, high)
    if by_range_limits:
        _make_continuous(draft)
    for limits in draft.tree.find(RANGE_LIMITS, TIMING_RANGE):
        _set_limits(draft, limits, low, high, only_widen=interface is Interface.HDMI)


def _set(draft: Draft, group: Group, **rates: int) -> None:
    try:
        set_lengthening(draft, group, **rates)
    except ValueRefusedError as refusal:
        raise ValueRefusedError(f"{group.label} › {refusal}") from None


def _provide_freesync(draft: Draft) -> None:
    """Add or move AMD's block to the first CTA extension, the only place where AMD's driver reads it."""
    block = draft.tree.first(FREESYNC)
    if block and block.block is draft.tree.first(CTA_BLOCK):
        return
    cells = draft.cells_of(block) if block else new_cells(templates.CTA_BLOCKS["freesync"].data)
    if block:
        cut_out(draft, block)
    place_cta_block(draft, cells)
    draft.notes.append(f"AMD's FreeSync block {'moves' if block else 'is added'} to the first CTA-861 extension.")


def _set_freesync(draft: Draft, block: Group, low: int, high: int) -> None:
    if high > ONE_BYTE_HZ and not block.get("legacy_max_rate"):
        block = draft.current(block)
        insert(draft, block, block.end, new_cells(bytes(max(_FREESYNC_3_SIZE - len(block.data), 0))))
        draft.set_raw(block, "version", max(block.raw("version"), 3))
    _set(draft, block, min_rate=low, max_rate=high, supported=True)
    if draft.current(block).get("legacy_max_rate"):
        _set(draft, block, legacy_max_rate=min(high, ONE_BYTE_HZ))


def _set_forum(draft: Draft, low: int, high: int) -> None:
    stated = high >= LOWEST_FORUM_MAXIMUM_HZ
    _set(draft, provide_forum_block(draft), vrr_min=low, vrr_max=high if stated else 0)
    if not stated:
        draft.notes.append(
            f"HDMI's own VRR states no maximum below {LOWEST_FORUM_MAXIMUM_HZ} Hz; each mode's rate is then its limit."
        )


def _make_continuous(draft: Draft) -> None:
    """Give the range limits the continuous frequency flag and no formula. Only then are they a VRR range."""
    limits = provide_range_limits(draft)
    if limits.raw("formula") != LIMITS_ONLY:
        remove_formula(draft, limits)
        draft.notes.append("The range limits no longer name a timing formula, as drivers require of a VRR range.")
    if not draft.tree.blocks[0].flag("features.continuous"):
        draft.set(draft.tree.blocks[0], "features.continuous", True)
        draft.notes.append("The continuous frequency flag is set, as drivers require of a VRR range.")


def _set_adaptive(draft: Draft, ranges: Sequence[Group], low: int, high: int) -> None:
    """Set DisplayID's ranges. Those with the highest top rate take the new range; the others are kept inside it."""
    top = max((each.integer("v_max") for each in ranges), default=0)
    for each in ranges:
        old = each.integer("v_max")
        _set(draft, each, v_min=low, v_max=old if low < old < min(top, high) else high)


def _set_limits(draft: Draft, limits: Group, low: int, high: int, *, only_widen: bool) -> None:
    """Set the vertical limits. Over HDMI they also bound fixed modes, such as 24 Hz, so they are only widened."""
    if only_widen:
        low, high = min(low, limits.integer("v_min") or low), max(high, limits.integer("v_max"))
    if high > ONE_BYTE_HZ and (limits.structure is TIMING_RANGE or revision(limits) < 4):
        draft.notes.append(f"{limits.label} cannot go above {ONE_BYTE_HZ} Hz in this EDID's version.")
        high = ONE_BYTE_HZ
    _set(draft, limits, v_max=high, v_min=low)


def remove_vrr(edid: Edid) -> Edit:
    def steps(draft: Draft) -> None:
        for block in edid.find(FORUM_VSDB, FORUM_SCDB):
            for key in _FORUM_VRR_KEYS:
                if block.raw(key):
                    draft.set_raw(block, key, 0)
        for block in edid.find(FREESYNC, NVIDIA, ADAPTIVE_SYNC, DYNAMIC_RANGE):
            if block.structure is FREESYNC and block.flag("hdr"):  # its luminance figures are still of use
                draft.set(block, "supported", False)
            else:
                cut_out(draft, block)
        _withdraw_range_limits(draft)

    return perform(edid, "Remove VRR", steps)


def _withdraw_range_limits(draft: Draft) -> None:
    display, base = draft.tree.display, draft.tree.blocks[0]
    limits = display.range_limits
    if not limits or revision(base) < 4 or limits.group.raw("formula") != LIMITS_ONLY:
        return
    low, high = limits.vertical_hz
    if high - low > NARROWEST_VRR_HZ and display.link.interface in (Interface.DISPLAYPORT, Interface.DIGITAL):
        draft.set(base, "features.continuous", False)
        remove_part(draft, limits.group)
        draft.notes.append("The range limits go, as AMD's driver takes them for a VRR range whatever the flags say.")
