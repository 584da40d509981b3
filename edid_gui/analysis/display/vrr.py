"""The ranges of variable refresh. An EDID can declare one for each of four mechanisms."""

from enum import StrEnum
from typing import NamedTuple

from edid_gui.analysis.display.link import Link
from edid_gui.analysis.display.range_limits import RangeLimits
from edid_gui.edid.base.range_limits import LIMITS_ONLY
from edid_gui.edid.model import Node, Tree

NARROWEST_VRR_HZ = 10
"""Linux's drivers want a range that is wider than this."""


class VrrKind(StrEnum):
    HDMI = "HDMI VRR"
    FREESYNC = "FreeSync"
    G_SYNC = "G-SYNC"
    ADAPTIVE_SYNC = "Adaptive-Sync"


class VrrRange(NamedTuple):
    kind: VrrKind
    low: int
    high: int | None  # None where each mode's own rate is the limit
    node: Node | None
    outright: bool = True  # range limits only make VRR possible: the switch is in the DisplayPort link's registers

    def __str__(self) -> str:
        span = f"{self.low}–{self.high} Hz" if self.high else f"from {self.low} Hz"
        return span if self.outright else f"{span}, if the link offers it"


def vrr_ranges(tree: Tree, link: Link, limits: RangeLimits | None) -> list[VrrRange]:
    found = []
    if (forum := link.forum) and forum.raw("vrr_min"):
        found.append(VrrRange(VrrKind.HDMI, forum.raw("vrr_min"), forum.raw("vrr_max") or None, forum.get("vrr_min")))
    if (amd := tree.first("cta.vendors.amd.FREESYNC")) and amd.flag("supported"):
        found.append(VrrRange(VrrKind.FREESYNC, amd.raw("min_rate"), amd.raw("max_rate") or None, amd))
    if (nvidia := tree.first("cta.vendors.others.NVIDIA")) and nvidia.complete:
        found.append(VrrRange(VrrKind.G_SYNC, nvidia.raw("min_rate"), None, nvidia))
    if adaptive := _from_displayid(tree) or _from_range_limits(link, limits):
        found.append(adaptive)
    return found


def _from_displayid(tree: Tree) -> VrrRange | None:
    if not (node := tree.first("displayid.ranges.ADAPTIVE_SYNC_RANGE", "displayid.ranges.DYNAMIC_RANGE")):
        return None
    from edid_gui.edid.displayid.queries import adaptive_sync_ranges

    if not (ranges := adaptive_sync_ranges(tree)):
        return None
    low, high = max(ranges, key=lambda rates: rates[1] - rates[0])
    return VrrRange(VrrKind.ADAPTIVE_SYNC, low, high or None, node)


def _from_range_limits(link: Link, limits: RangeLimits | None) -> VrrRange | None:
    if not limits or not link.may_be_displayport:
        return None
    low, high = limits.vertical_hz
    if limits.continuous and limits.group.raw("formula") == LIMITS_ONLY and high - low > NARROWEST_VRR_HZ:
        return VrrRange(VrrKind.ADAPTIVE_SYNC, low, high, limits.group, outright=False)
    return None
