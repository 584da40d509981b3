"""Finds a first DTD for a preferred mode that no DTD can hold. Every base block must start with one."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction

from edid_gui.analysis.display.link import Interface
from edid_gui.edid.timing.tables import VICS
from edid_gui.edid.timing.timing import Timing
from edid_gui.edid.timing.typed_mode import TypedMode
from edid_gui.editing.timings.choice import choose_timing
from edid_gui.editing.timings.encoding import fits_dtd, with_short_front_porches
from edid_gui.errors import EdidError

_USUAL_RATE_HZ = 60
_USUAL_SIZES = ((3840, 2160), (2560, 1440), (1920, 1080), (1280, 720))


def first_dtd_timing(timings: Sequence[Timing], interface: Interface) -> Timing:
    """Give the first of these timings if a DTD holds it, or else the most like it that a DTD does hold."""
    candidates = map(with_short_front_porches, _candidates(timings, interface))
    return timings[0] if fits_dtd(timings[0]) else next(filter(fits_dtd, candidates), VICS[1].timing)


def _candidates(timings: Sequence[Timing], interface: Interface) -> Iterator[Timing]:
    width, height = timings[0].width, timings[0].height
    yield from (each for each in timings if (each.width, each.height) == (width, height))
    rate = Fraction(min(round(timings[0].refresh_hz or 0), _USUAL_RATE_HZ))
    for size in ((width, height), *(size for size in _USUAL_SIZES if size[0] <= width and size[1] <= height)):
        with suppress(EdidError):  # no formula makes that mode
            yield choose_timing(TypedMode(*size, rate), interface).timing
        yield from timings  # a mode that was asked for is better than a smaller one that was not
