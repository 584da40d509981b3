"""VESA Generalized Timing Formula 1.1, from a refresh rate, on the default curve."""

import math
from fractions import Fraction
from functools import lru_cache

from edid_gui.edid.timing.timing import Timing

_CELL = 8
_V_FRONT, _V_SYNC = 1, 3
_SYNC_AND_BACK_PORCH_S = Fraction(550, 1_000_000)


@lru_cache(maxsize=1024)
def gtf(width: int, height: int, rate: int | Fraction, *, interlaced: bool = False) -> Timing:
    """`rate` counts fields when interlaced, and must be below 1800 Hz."""
    width = _nearest(Fraction(width, _CELL)) * _CELL
    lines = _nearest(Fraction(height, 2)) + Fraction(1, 2) if interlaced else Fraction(height)
    estimated_line_s = (1 / Fraction(rate) - _SYNC_AND_BACK_PORCH_S) / (lines + _V_FRONT)
    sync_and_back = _nearest(_SYNC_AND_BACK_PORCH_S / estimated_line_s)
    line_rate = rate * (lines + _V_FRONT + sync_and_back)
    blank_percent = 30 - 300_000 / line_rate
    h_blank = _nearest(width * blank_percent / (100 - blank_percent) / (2 * _CELL)) * 2 * _CELL
    h_sync = _nearest(Fraction(8 * (width + h_blank), 100 * _CELL)) * _CELL
    clock = _nearest((width + h_blank) * line_rate / 1000) * 1000
    horizontal = h_blank // 2 - h_sync, h_sync, h_blank // 2
    vertical = _V_FRONT, _V_SYNC, sync_and_back - _V_SYNC
    return Timing(width, height, clock, *horizontal, *vertical, interlaced, h_positive=False, v_positive=True)


def _nearest(amount: Fraction) -> int:
    return math.floor(amount + Fraction(1, 2))  # round() would take halves to the even side
