"""X11 modelines."""

from edid_gui.edid.timing.timing import Timing
from edid_gui.text import decimal


def modeline_name(timing: Timing) -> str:
    return f"{timing.width}x{timing.height}{'i' if timing.interlaced else ''}_{timing.refresh_hz or 0:.2f}"


def fits_modeline(timing: Timing) -> bool:
    """Whether the figures rise as X requires: a picture, a sync pulse, and no porch below zero."""
    sizes = timing.pixel_clock_hz, timing.width, timing.height, timing.h_sync, timing.v_sync
    return min(sizes) > 0 and min(timing.h_front, timing.h_back, timing.v_front, timing.v_back) >= 0


def format_modeline(timing: Timing, name: str | None = None) -> str:
    fields = 2 if timing.interlaced else 1
    h_start = timing.width + timing.h_border + timing.h_front
    v_start = timing.height + fields * (timing.v_border + timing.v_front)
    horizontal = timing.width, h_start, h_start + timing.h_sync, timing.h_total
    vertical = timing.height, v_start, v_start + fields * timing.v_sync, timing.v_total
    flags = [
        f"{'+' if positive else '-'}{axis}sync"
        for axis, positive in (("h", timing.h_positive), ("v", timing.v_positive))
        if positive is not None
    ]
    megahertz = timing.pixel_clock_hz / 1e6
    clock = f"{megahertz:.2f}" if timing.pixel_clock_hz % 10_000 == 0 else decimal(megahertz)
    words = ["Modeline", f'"{name or modeline_name(timing)}"', clock, *map(str, horizontal + vertical), *flags]
    return " ".join([*words, "Interlace"] if timing.interlaced else words)
