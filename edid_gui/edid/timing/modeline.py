"""X11 modelines."""

from edid_gui.edid.timing.timing import Timing
from edid_gui.text import decimal


def format_modeline(timing: Timing) -> str:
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
    name = f"{timing.width}x{timing.height}{'i' if timing.interlaced else ''}_{timing.refresh_hz or 0:.2f}"
    megahertz = timing.pixel_clock_hz / 1e6
    clock = f"{megahertz:.2f}" if timing.pixel_clock_hz % 10_000 == 0 else decimal(megahertz)
    words = ["Modeline", f'"{name}"', clock, *map(str, horizontal + vertical), *flags]
    return " ".join([*words, "Interlace"] if timing.interlaced else words)
