"""Declares the variable refresh that several displays all take. Each kind must be shared in its own right."""

from collections.abc import Sequence

from edid_gui.analysis.display.vrr import NARROWEST_VRR_HZ, VrrKind
from edid_gui.analysis.edid import Edid, decode
from edid_gui.edid.base.range_limits import RANGE_LIMITS
from edid_gui.edid.cta.vendors.amd import FREESYNC
from edid_gui.editing.consequences.limits import provide_forum_block
from edid_gui.editing.consequences.requirements import provide_range_limits
from edid_gui.editing.drafting.draft import Draft
from edid_gui.editing.drafting.placing import provide_data_block
from edid_gui.editing.drafting.splicing import set_lengthening
from edid_gui.editing.jobs.vrr import HIGHEST_FORUM_MINIMUM_HZ, LOWEST_FORUM_MAXIMUM_HZ, ONE_BYTE_HZ

_HIGHEST_LIMIT = 510  # of a refresh rate in Hz or a line rate in kHz, in the range limits of EDID 1.4


def declare_shared_hdmi_vrr(draft: Draft, edids: Sequence[Edid], fastest_hz: int) -> None:
    if (rates := _shared_range(edids, VrrKind.HDMI, fastest_hz)) and rates[0] <= HIGHEST_FORUM_MINIMUM_HZ:
        high = rates[1] if rates[1] >= LOWEST_FORUM_MAXIMUM_HZ else 0
        if high or rates[1] >= fastest_hz:  # with no maximum given, each mode's own rate is the limit
            set_lengthening(draft, provide_forum_block(draft), vrr_min=rates[0], vrr_max=high)
    if rates := _shared_range(edids, VrrKind.FREESYNC, fastest_hz):
        block = provide_data_block(draft, FREESYNC)
        set_lengthening(draft, block, supported=True, min_rate=rates[0], max_rate=min(rates[1], ONE_BYTE_HZ))


def declare_shared_adaptive_sync(draft: Draft, edids: Sequence[Edid], fastest_hz: int) -> None:
    """Put the range into the range limits. This must come after the modes, which the limits cover."""
    if not (rates := _shared_range(edids, VrrKind.ADAPTIVE_SYNC, fastest_hz)):
        return
    limits = provide_range_limits(draft)
    draft.set(draft.tree.blocks[0], "features.continuous", True)
    set_lengthening(draft, limits, v_max=min(rates[1], _HIGHEST_LIMIT), v_min=rates[0])
    # That flag lets sources add any mode within the limits. Monitors prevent this by giving a single line rate.
    for line_khz in range(limits.integer("h_max"), _HIGHEST_LIMIT + 1):
        set_lengthening(draft, draft.tree.find(RANGE_LIMITS)[0], h_max=line_khz, h_min=line_khz)
        if not any(mode.origin == "Range limits" for mode in decode(draft.dump()).linux.modes):
            return


def _shared_range(edids: Sequence[Edid], kind: VrrKind, fastest_hz: int) -> tuple[int, int] | None:
    """Give the range that all have for one kind of variable refresh, if it is wide enough to be used."""
    ranges = [vrr for edid in edids for vrr in edid.display.vrr_ranges if vrr.kind is kind]
    if len(ranges) < len(edids):
        return None
    low, high = max(vrr.low for vrr in ranges), min(vrr.high or fastest_hz for vrr in ranges)
    return (low, high) if high - low > NARROWEST_VRR_HZ else None
