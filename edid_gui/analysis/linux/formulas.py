"""VESA's GTF and CVT formulas with the results that Linux gets.

Linux works in whole numbers and skips the steps that refine the clock, so its timings differ slightly from the exact
ones in `edid.timing`. The difference decides whether a mode at the edge of the range limits is offered.
"""

from functools import lru_cache
from typing import NamedTuple

from edid_gui.analysis.linux.timings import Axis, LinuxTiming

_V_SYNC_BY_ASPECT = {(4, 3): 4, (16, 9): 5, (16, 10): 6, (5, 4): 7, (15, 9): 7}
_WHOLE_LINE = 100_000  # shares of a line are in thousandths of a per cent


class GtfCurve(NamedTuple):
    """GTF's blanking constants as an EDID stores them: C and J count halves of a per cent."""

    c: int = 80
    m: int = 600
    k: int = 128
    j: int = 40


DEFAULT_CURVE = GtfCurve()


@lru_cache(maxsize=1024)
def linux_gtf(width: int, height: int, rate: int, curve: GtfCurve = DEFAULT_CURVE) -> LinuxTiming:
    width = _nearest(width, 8)
    line_hz = (height + 1) * rate * 2000 // ((1_000_000 - 550 * rate) // 500)
    offset, gradient = (int((curve.c - curve.j) * curve.k / 256) + curve.j) // 2, curve.k * curve.m // 256
    blank = _nearest(_blanking(width, offset * 1000 - _unsigned(gradient * 1_000_000) // line_hz), 16)
    sync = _nearest((width + blank) * 8 // 100, 8)
    is_default = curve == DEFAULT_CURVE  # the polarities tell the display which curve is in use
    h = Axis.of(width, blank // 2 - sync, sync, blank, not is_default)
    v = Axis.of(height, 1, 3, 1 + (550 * line_hz + 500_000) // 1_000_000, is_default)
    return LinuxTiming(_unsigned(h.total * line_hz) // 1000, _in_16_bits(h), v)


@lru_cache(maxsize=1024)
def linux_cvt(width: int, height: int, rate: int, *, reduced: bool = False) -> LinuxTiming:
    aspects = _V_SYNC_BY_ASPECT.items()
    v_sync = next((n for (across, down), n in aspects if height % down == 0 and height // down * across == width), 10)
    width -= width % 8
    if reduced:
        line_ns = (10**9 - 460_000 * rate) // (height * rate)
        h = Axis.of(width, 48, 32, 160, True)
        v_blank = max(460_000 // line_ns + 1, v_sync + 9)
    else:
        line_ns = (10**9 - 550_000 * rate) // ((height + 3) * rate)
        blank = _blanking(width, max(_unsigned(30_000 - 3 * line_ns // 10), 20_000)) // 16 * 16
        sync_end = width + blank // 2
        sync_start = (sync_end - (width + blank) * 8 // 100) // 8 * 8 + 8
        h = _in_16_bits(Axis(width, sync_start, sync_end, width + blank, False))
        v_blank = 3 + max(550_000 // line_ns + 1, v_sync + 3)
    return LinuxTiming(h.total * 1_000_000 // line_ns, h, Axis.of(height, 3, v_sync, v_blank, not reduced))


def as_1366(timing: LinuxTiming) -> LinuxTiming:
    """Give a formula's result the width of a 1366×768 panel, which is no multiple of 8."""
    _, start, end, total, positive = timing.h
    return timing._replace(h=Axis(1366, start - 1, end - 1, total, positive))


def _blanking(width: int, share: int) -> int:
    """Give the pixels of blanking that take this share of a line.

    Below about 10 kHz the formulas give a negative share. In Linux that wraps round to a huge blanking.
    """
    return _unsigned(width * share) // max(_unsigned(_WHOLE_LINE - share), 1)


def _nearest(amount: int, step: int) -> int:
    return (amount + step // 2) // step * step


def _unsigned(amount: int) -> int:
    return amount % 2**32


def _in_16_bits(axis: Axis) -> Axis:
    return Axis(axis.active, axis.sync_start % 2**16, axis.sync_end % 2**16, axis.total % 2**16, axis.positive)
