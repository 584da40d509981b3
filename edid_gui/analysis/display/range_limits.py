"""The base block's range limits, and the one test of whether a mode lies within them."""

import math
from functools import cached_property
from typing import NamedTuple

from edid_gui.edid.base.identity import revision
from edid_gui.edid.base.range_limits import RANGE_LIMITS
from edid_gui.edid.model import Field, Group, Mode, Tree
from edid_gui.edid.timing.timing import Timing
from edid_gui.text import decimal

_ROUNDING = 0.5  # the limits are whole numbers, so a rate is inside if it rounds to one
_CLOCK_MARGIN_MHZ = 0.0005  # the clock limit is rounded up already


class Rates(NamedTuple):
    """The figures that range limits bound. Zero stands for a figure that is not known."""

    refresh_hz: float
    line_khz: float
    clock_mhz: float

    @classmethod
    def of_timing(cls, timing: Timing, *, as_420: bool = False) -> "Rates":
        """YCbCr 4:2:0 halves the clock on the link. The line rate stays as it is."""
        line_khz = (timing.line_rate_hz or 0) / 1000
        return cls(timing.refresh_hz or 0, line_khz, timing.pixel_clock_hz / (2e6 if as_420 else 1e6))

    @classmethod
    def of_mode(cls, mode: Mode) -> "Rates":
        return cls.of_timing(mode.timing, as_420=mode.ycbcr420_only) if mode.timing else cls(mode.refresh_hz or 0, 0, 0)


class Breach(NamedTuple):
    limit: Field
    amount: float  # the mode's figure, in the limit's unit
    too_high: bool

    def __str__(self) -> str:
        limit = self.limit
        return f"{decimal(self.amount, 2)} {limit.text.split()[-1]} against a {limit.label.lower()} of {limit.text}"


class _Bound(NamedTuple):
    figure: int  # its place in `Rates`
    lowest: Field | None
    highest: Field | None
    floor: float
    ceiling: float


class RangeLimits:
    def __init__(self, group: Group) -> None:
        self.group = group
        self.vertical_hz = group.integer("v_min"), group.integer("v_max")
        self.horizontal_khz = group.integer("h_min"), group.integer("h_max")
        self.max_clock_mhz = group.integer("max_clock") or None
        self.continuous = group.tree.blocks[0].flag("features.continuous")
        """Whether the display says that it takes unlisted modes within the limits."""

    def breaches(self, rates: Rates) -> list[Breach]:
        """Give the limits that these rates lie outside. A descriptor that is cut short limits nothing."""
        found = []
        for bound in self._bounds:
            if not bound.floor <= (rate := rates[bound.figure]) < bound.ceiling:
                if bound.lowest and 0 < rate < bound.floor:
                    found.append(Breach(bound.lowest, rate, too_high=False))
                if bound.highest and rate >= bound.ceiling:
                    found.append(Breach(bound.highest, rate, too_high=True))
        return found

    @cached_property
    def _bounds(self) -> list[_Bound]:
        if not self.group.complete:
            return []
        clock_ceiling = (self.max_clock_mhz or math.inf) + _CLOCK_MARGIN_MHZ
        return [
            self._bound(0, "v_min", "v_max"),
            self._bound(1, "h_min", "h_max"),
            _Bound(2, None, self.group.field("max_clock"), 0, clock_ceiling),
        ]

    def _bound(self, figure: int, low: str, high: str) -> _Bound:
        group = self.group
        is_open = revision(group) < 4 and group.raw(high) == 0xFF  # EDID 1.3 has no way to say more than 255
        ceiling = math.inf if is_open else (group.integer(high) or math.inf) + _ROUNDING
        return _Bound(figure, group.field(low), group.field(high), group.integer(low) - _ROUNDING, ceiling)


def range_limits_of(tree: Tree) -> RangeLimits | None:
    group = tree.first(RANGE_LIMITS)
    return RangeLimits(group) if group and group.get("v_max") else None
