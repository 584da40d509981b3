"""CTA-861's Optimized Video Timing (CTA-861.6): the smallest raster that HDMI's links and audio allow."""

from functools import lru_cache
from math import gcd, lcm, prod

from edid_gui.edid.timing.timing import Timing
from edid_gui.errors import EdidError

MAX_SIZE, MAX_RATE = 65535, 1024

_MICROSECONDS = 1_000_000
_MIN_V_BLANK_US, _MIN_V_BLANK = 460, 20
_MIN_SYNC_TO_PICTURE_US, _MIN_SYNC_TO_PICTURE = 400, 14
_H_SYNC, _H_BACK, _V_SYNC = 32, 32, 8
_MIN_H_BLANK, _MIN_H_BLANK_420 = 80, 128
_AUDIO_PACKETS_HZ, _AUDIO_PACKET_PIXELS, _LINE_OVERHEAD = 195_000, 32, 32
_MIN_CLOCK_420_HZ = 590_000_000
_MAX_CHUNK_HZ = 650_000_000
_CLOCK_STEP_HZ = 1000

# The rates of a family share the clock of the fastest. Its line count goes in steps that keep the others' whole.
_FAMILIES = {(24, 25, 30): 20, (48, 50, 60): 20, (100, 120): 5, (200, 240): 5, (300, 360): 5, (400, 480): 5}


@lru_cache(maxsize=512)
def ovt(width: int, height: int, rate: int) -> Timing:
    """The progressive timing for a whole number of frames a second."""
    if not (1 <= width <= MAX_SIZE and 1 <= height <= MAX_SIZE and 1 <= rate <= MAX_RATE):
        raise EdidError(f"OVT cannot make that mode; give a size up to {MAX_SIZE} and a rate from 1 to {MAX_RATE} Hz")
    top_rate, v_step = next(((rates[-1], step) for rates, step in _FAMILIES.items() if rate in rates), (rate, 1))
    blank_us = _MIN_V_BLANK_US * top_rate
    min_v_total = _round_up(height + max(_MIN_V_BLANK, _ceil(height * blank_us, _MICROSECONDS - blank_us)), v_step)
    audio_pixels = _LINE_OVERHEAD + _AUDIO_PACKET_PIXELS * _ceil(_AUDIO_PACKETS_HZ, top_rate * min_v_total)
    min_h_total = width + max(_MIN_H_BLANK, audio_pixels)
    chunks = _ceil(top_rate * min_h_total * min_v_total, _MAX_CHUNK_HZ)
    h_step = max(8, 1 << (chunks - 1).bit_length())

    h_total, v_total = _smallest_raster(min_h_total, h_step, min_v_total, v_step, top_rate)
    min_h_total_420 = width + max(_MIN_H_BLANK_420, 2 * audio_pixels)  # 4:2:0 halves the blanking on the link
    if top_rate * h_total * v_total >= _MIN_CLOCK_420_HZ and h_total < min_h_total_420:
        h_total, v_total = _smallest_raster(min_h_total_420, h_step, min_v_total, v_step, top_rate)

    clock = top_rate * h_total * v_total
    sync_to_picture = max(_MIN_SYNC_TO_PICTURE, _ceil(_MIN_SYNC_TO_PICTURE_US * top_rate * v_total, _MICROSECONDS))
    horizontal = h_total - width - _H_SYNC - _H_BACK, _H_SYNC, _H_BACK
    vertical = v_total * top_rate // rate - height - sync_to_picture, _V_SYNC, sync_to_picture - _V_SYNC
    return Timing(width, height, clock, *horizontal, *vertical, False, True, True)


def _smallest_raster(min_h_total: int, h_step: int, min_v_total: int, v_step: int, rate: int) -> tuple[int, int]:
    """The totals with the fewest pixels whose clock is a whole kHz, and slow enough once split into chunks."""
    first_h_total = _round_up(min_h_total, h_step)
    best: tuple[int, int] | None = None
    v_total = min_v_total
    while best is None or first_h_total * v_total < prod(best):
        h_total = _narrowest(first_h_total, h_step, rate * v_total)
        if h_total and (best is None or h_total * v_total < prod(best)):
            best = h_total, v_total
        v_total += v_step
    return best


def _narrowest(min_h_total: int, h_step: int, line_rate: int) -> int | None:
    """The shortest line that works at this line rate, if any does. A line splits into a power of two of chunks."""
    step = lcm(h_step, _CLOCK_STEP_HZ // gcd(_CLOCK_STEP_HZ, line_rate))
    while True:
        h_total = _round_up(min_h_total, step)
        if line_rate * h_total <= _MAX_CHUNK_HZ * (h_total & -h_total):
            return h_total
        if step >= min_h_total:
            return None  # doubling again would double the line along with its chunks
        step *= 2


def _ceil(dividend: int, divisor: int) -> int:
    return -(-dividend // divisor)


def _round_up(number: int, step: int) -> int:
    return _ceil(number, step) * step
