"""VESA Coordinated Video Timings, with standard blanking and reduced blanking versions 1 to 3."""

import math
from fractions import Fraction
from functools import lru_cache

from edid_gui.edid.timing.timing import Timing

_CELL = 8
_MICROSECOND = Fraction(1, 1_000_000)
# The length of the vertical sync tells the display the aspect ratio.
_V_SYNC_BY_ASPECT = {(4, 3): 4, (16, 9): 5, (16, 10): 6, (5, 4): 7, (15, 9): 7}
_V_SYNC_OTHER = 10


@lru_cache(maxsize=1024)
def cvt(width: int, height: int, rate: int | Fraction, *, interlaced: bool = False) -> Timing:
    """Standard (CRT) blanking. `rate` counts fields when interlaced, and must be below 1800 Hz."""
    v_front, v_sync = 3, _v_sync(width, height)
    width -= width % _CELL
    lines = height // 2 + Fraction(1, 2) if interlaced else Fraction(height)
    line_s = (1 / Fraction(rate) - 550 * _MICROSECOND) / (lines + v_front)
    v_back = max(math.floor(550 * _MICROSECOND / line_s) + 1 - v_sync, 7)
    blank_percent = max(30 - 300_000 * line_s, Fraction(20))
    h_blank = math.floor(width * blank_percent / (100 - blank_percent) / (2 * _CELL)) * 2 * _CELL
    h_sync = (width + h_blank) * 8 // (100 * _CELL) * _CELL
    clock = math.floor((width + h_blank) / line_s / 250_000) * 250_000
    horizontal = h_blank // 2 - h_sync, h_sync, h_blank // 2
    return Timing(width, height, clock, *horizontal, v_front, v_sync, v_back, interlaced, False, True)


@lru_cache(maxsize=1024)
def cvt_reduced(
    width: int,
    height: int,
    rate: int | Fraction,
    version: int = 1,
    *,
    interlaced: bool = False,
    video_rate: bool = False,
    h_blank: int = 80,
    v_blank_us: int = 460,
    early_vsync: bool = False,
) -> Timing:
    """Reduced blanking. `video_rate` (× 1000/1001) is for version 2; the three options after it for version 3."""
    v_sync = _v_sync(width, height) if version == 1 else 8
    if version != 2:
        width -= width % _CELL
    if version != 3:
        h_blank, v_blank_us, early_vsync = 160 if version == 1 else 80, 460, False
    active_lines = height // 2 if interlaced else height
    line_s = (1 / Fraction(rate) - v_blank_us * _MICROSECOND) / active_lines
    lines_needed = math.floor(v_blank_us * _MICROSECOND / line_s) + 1
    v_blank = max(lines_needed, v_sync + (10 if version == 1 else 7))
    if version == 1:
        v_back = v_blank - v_sync - 3
    else:
        v_back = min(lines_needed // 2, v_blank - v_sync - 1) if early_vsync else 6
    exact_clock = rate * (active_lines + v_blank + Fraction(interlaced, 2)) * (width + h_blank)
    if version == 2 and video_rate:
        exact_clock *= Fraction(1000, 1001)
    step = 250_000 if version == 1 else 1000
    clock = (math.ceil if version == 3 else math.floor)(exact_clock / step) * step
    h_front = 48 if version == 1 else 8
    horizontal = h_front, 32, h_blank - h_front - 32
    vertical = v_blank - v_sync - v_back, v_sync, v_back
    return Timing(width, height, clock, *horizontal, *vertical, interlaced, True, False)


def _v_sync(width: int, height: int) -> int:
    for (across, down), lines in _V_SYNC_BY_ASPECT.items():
        if height * across // down == width and (down != 4 or height % 4 == 0):
            return lines
    return _V_SYNC_OTHER
