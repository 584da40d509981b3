"""Set the range of variable refresh, in each place that declares one."""

from collections.abc import Sequence

from edid_gui.analysis.display import Display
from edid_gui.analysis.edid import Edid
from edid_gui.edid.base.identity import revision
from edid_gui.edid.base.range_limits import RANGE_LIMITS
from edid_gui.edid.cta.hdmi import HDMI
from edid_gui.edid.cta.hdmi_forum import FORUM_SCDB, FORUM_VSDB
from edid_gui.edid.cta.vendors.amd import FREESYNC
from edid_gui.edid.displayid.ranges import ADAPTIVE_SYNC_RANGE, DYNAMIC_RANGE, TIMING_RANGE
from edid_gui.edid.model import Group, ValueRefusedError
from edid_gui.editing.draft import Draft, new_cells
from edid_gui.editing.perform import Edit, perform
from edid_gui.editing.splicing import insert
from edid_gui.errors import EdidError

_ONE_BYTE_HZ = 255
_FORUM_SIZE_WITH_VRR = 11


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
    return perform(edid, "Set the VRR range", lambda draft: _set_everywhere(draft, low, high))


def _set_everywhere(draft: Draft, low: int, high: int) -> None:
    edid = draft.original
    freesync, forum = edid.find(FREESYNC), edid.find(FORUM_VSDB, FORUM_SCDB)
    forum = [block for block in forum if block.raw("vrr_min") or not freesync]
    adaptive, dynamic = edid.find(ADAPTIVE_SYNC_RANGE), edid.find(DYNAMIC_RANGE)
    limits, is_hdmi = edid.find(RANGE_LIMITS, TIMING_RANGE), bool(edid.first(HDMI))
    if not (freesync or forum or adaptive or dynamic or (limits and not is_hdmi)):
        missing = "an HDMI Forum or AMD FreeSync data block" if is_hdmi else "a range limits descriptor"
        raise EdidError(f"this EDID has nowhere to declare a range; add {missing} first")
    for block in freesync:
        _set(draft, block, min_rate=low, max_rate=high)
        if block.get("legacy_max_rate"):
            _set(draft, block, legacy_max_rate=min(high, _ONE_BYTE_HZ))
    for block in forum:
        _set_forum(draft, block, low, high)
    for block in dynamic:
        if high > _ONE_BYTE_HZ and not block.raw("revision"):
            draft.set_raw(block, "revision", 1)
        _set(draft, block, v_min=low, v_max=high)
    _set_adaptive(draft, adaptive, low, high)
    for each in limits:
        _set_limits(draft, each, low, high, only_widen=is_hdmi, alone=not (freesync or forum or adaptive or dynamic))


def _set(draft: Draft, group: Group, **rates: int) -> None:
    for key, rate in rates.items():
        try:
            draft.set(draft.current(group), key, rate)
        except ValueRefusedError as refusal:
            raise ValueRefusedError(f"{group.label} › {refusal}") from None


def _set_forum(draft: Draft, block: Group, low: int, high: int) -> None:
    block = draft.current(block)
    if block.complete and len(block.data) < _FORUM_SIZE_WITH_VRR:
        insert(draft, block, block.end, new_cells(bytes(_FORUM_SIZE_WITH_VRR - len(block.data))))
    _set(draft, block, vrr_min=low, vrr_max=high)


def _set_adaptive(draft: Draft, ranges: Sequence[Group], low: int, high: int) -> None:
    """A display lists a range for each top rate. The widest take the new range; the others are kept inside it."""
    top = max((each.integer("v_max") for each in ranges), default=0)
    for each in ranges:
        old = each.integer("v_max")
        _set(draft, each, v_min=low, v_max=old if low < old < min(top, high) else high)


def _set_limits(draft: Draft, limits: Group, low: int, high: int, *, only_widen: bool, alone: bool) -> None:
    """Over DisplayPort the limits are the range. Over HDMI they bound fixed modes too, such as 24 Hz films."""
    if only_widen:
        low, high = min(low, limits.integer("v_min") or low), max(high, limits.integer("v_max"))
    if high > _ONE_BYTE_HZ and not alone and (limits.structure is TIMING_RANGE or revision(limits) < 4):
        draft.notes.append(f"{limits.label} cannot go above {_ONE_BYTE_HZ} Hz in this EDID's version.")
        high = _ONE_BYTE_HZ
    _set(draft, limits, v_max=high, v_min=low)
    base = limits.tree.blocks[0]
    if alone and limits.structure is RANGE_LIMITS and not base.flag("features.continuous"):
        draft.notes.append("Sources take this as a VRR range only from EDID 1.4 with Continuous frequency set.")
