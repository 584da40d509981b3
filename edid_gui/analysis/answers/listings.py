"""Every way in which a size and rate can reach a source's list of modes, indexed for quick questions."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from edid_gui.analysis.answers.source_view import SourceView
from edid_gui.analysis.display.encodings import flag_420
from edid_gui.analysis.linux.mode_list import LinuxMode
from edid_gui.analysis.reasons import Outcome, Reason
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.model import Mode
from edid_gui.edid.timing.tables import clocks_hz, matching_standards
from edid_gui.edid.timing.timing import Timing
from edid_gui.text import decimal

_WHOLE_RATE_TOLERANCE_HZ = 0.5  # people say 144 for 143.86
_EXACT_RATE_TOLERANCE_HZ = 0.015
_SAME_MODE_HZ = 1  # Linux's own formulas land a little beside the declared rate

Shape = tuple[int, int, bool]  # width, height and whether it is interlaced


def rate_tolerance(asked_hz: float) -> float:
    return _WHOLE_RATE_TOLERANCE_HZ if asked_hz == round(asked_hz) else _EXACT_RATE_TOLERANCE_HZ


class Listing(NamedTuple):
    rate_hz: float
    mode: Mode  # for an inferred mode, one that is made up and points at the range limits
    timing: Timing | None  # what would be sent
    listed_as: LinuxMode | None
    dropped: Reason | None = None
    inferred: bool = False

    @property
    def reasons(self) -> Iterator[Reason]:
        """Say where the mode comes from, and what Linux makes of it."""
        mode, listed = self.mode, self.listed_as
        if self.inferred:
            text = f"It is not declared, but Linux infers {mode} from the range limits. Other sources may not offer it."
            yield Reason(Outcome.CAVEAT, text, mode.node)
            return
        is_twin = self.timing != mode.timing
        twin = f", which also stands for {decimal(self.rate_hz, 3)} Hz" if is_twin else ""
        outcome = Outcome.INFO if self.dropped else Outcome.YES
        yield Reason(outcome, f"The mode is declared by {mode.name}: {mode}{twin}.", mode.node)
        if self.dropped:
            yield self.dropped
        elif listed and (_shape(listed) != _shape(mode) or abs(listed.refresh_hz - self.rate_hz) > _SAME_MODE_HZ):
            outcome = Outcome.INFO if listed.timing.doubled else Outcome.CAVEAT
            yield Reason(outcome, f"Linux lists it as {listed}.", mode.node)


class Listings:
    def __init__(self, view: SourceView) -> None:
        self._view = view
        self.by_shape: dict[Shape, list[Listing]] = {}
        """Each list is sorted by rate."""
        for listing in self._declared():
            self._add(_shape(listing.mode), listing)
        self._sort()
        declared_at = {mode.node: mode for mode in view.tree.modes}
        for listed in [each for each in (view.linux.modes if view.linux else ()) if not self._is_covered(each)]:
            if listed.node:
                self._add(_shape(listed), _from_linux(listed, declared_at.get(listed.node) or _made_up(listed)))
        self._sort()

    def matching(self, shape: Shape, rate_hz: float) -> list[Listing]:
        """Find the listings that answer to this rate, the closest first."""
        listings, tolerance = self.by_shape.get(shape, []), rate_tolerance(rate_hz)
        first = bisect_right(listings, rate_hz - tolerance, key=_rate)
        near = listings[first : bisect_left(listings, rate_hz + tolerance, key=_rate)]
        return sorted(near, key=lambda listing: abs(listing.rate_hz - rate_hz))

    def _declared(self) -> Iterator[Listing]:
        """Declarations that would get the same answers count once, or a long EDID would take quadratic time."""
        tree, linux, seen = self._view.tree, self._view.linux, set[object]()
        for mode in tree.modes:
            dropped, listed = (linux.why_dropped(mode), linux.offered_as(mode)) if linux else (None, None)
            colour = mode.origin == "vic" and mode.code, mode.ycbcr420_only, bool(flag_420(mode))
            key = _shape(mode), mode.timing, mode.nominal_hz, colour, listed
            if key in seen or not (mode.width and mode.height):
                continue
            seen.add(key)
            yield Listing(mode.refresh_hz or 0, mode, mode.timing, listed, dropped)
            for twin in _twins(mode.timing) if mode.timing and tree.find(CTA_BLOCK) else ():
                yield Listing(twin.refresh_hz or 0, mode, twin, listed, dropped)

    def _is_covered(self, listed: LinuxMode) -> bool:
        near = self.matching(_shape(listed), listed.refresh_hz)
        return any(
            not each.dropped and abs(each.rate_hz - listed.refresh_hz) < _EXACT_RATE_TOLERANCE_HZ for each in near
        )

    def _add(self, shape: Shape, listing: Listing) -> None:
        self.by_shape.setdefault(shape, []).append(listing)

    def _sort(self) -> None:
        for listings in self.by_shape.values():
            listings.sort(key=_rate)


def _rate(listing: Listing) -> float:
    return listing.rate_hz


def _shape(mode: Mode | LinuxMode) -> Shape:
    return mode.width, mode.height, mode.interlaced


def _from_linux(listed: LinuxMode, mode: Mode) -> Listing:
    """List a mode under Linux's own size and rate."""
    return Listing(listed.refresh_hz, mode, mode.timing, listed, inferred=mode.origin == "inferred")


def _made_up(listed: LinuxMode) -> Mode:
    """Describe a mode that only Linux finds. The porches do not matter here, so all blanking counts as sync."""
    assert listed.node
    h, v, fields = listed.timing.h, listed.timing.v, 1 + listed.interlaced
    blanking = 0, h.total - h.active, 0, 0, (v.total - v.active) // fields, 0
    timing = Timing(h.active, v.active, listed.timing.clock_khz * 1000, *blanking, listed.interlaced)
    return Mode.of("inferred" if listed.inferred else "linux", listed.origin, listed.node, timing)


@lru_cache(maxsize=1024)
def _twins(timing: Timing) -> list[Timing]:
    """A timing that is a VIC's also stands for that VIC's other clock."""
    clocks = {clock for standard in matching_standards(timing) for clock in clocks_hz(standard)}
    return [timing._replace(pixel_clock_hz=clock) for clock in clocks if abs(clock - timing.pixel_clock_hz) >= 10_000]
