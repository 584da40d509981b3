"""X11 modelines: written as Xorg takes them, and read as X, the kernel and their tools print them."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction

from edid_gui.edid.timing.edges import Edges, double_scan_refusal, edges_of, timing_from_edges
from edid_gui.edid.timing.timing import Timing
from edid_gui.errors import EdidError
from edid_gui.text import decimal

_EXAMPLE = '"1920x1080" 148.50 1920 2008 2052 2200 1080 1084 1089 1125 +hsync +vsync'
_NUMBER = r"\d{1,12}(?:[.,]\d{1,12})?"  # cvt prints the locale's decimal comma
_NUMBERS = re.compile(rf"(?<!\S)((?:{_NUMBER}\s+){{8,}}{_NUMBER})(?![\w.,])([^\n#]*)", re.ASCII)
_KERNEL_TYPE_AND_FLAGS = re.compile(r"\s*0x[0-9a-f]+\s+0x([0-9a-f]+)")
_KERNEL_FLAGS = ("+hsync", "-hsync", "+vsync", "-vsync", "interlace", "doublescan")  # DRM_MODE_FLAG_*, from bit 0
_XRANDR_AXIS = r"\s+(\d{1,12})\s+start\s+(\d{1,12})\s+end\s+(\d{1,12})\s+total\s+(\d{1,12})"
_XRANDR_VERBOSE = re.compile(rf"({_NUMBER})mhz(.*)\s+h: width{_XRANDR_AXIS}.*\s+v: height{_XRANDR_AXIS}", re.ASCII)
# What web pages and word processors make of spaces and minus signs.
_TYPOGRAPHY = str.maketrans({"\xa0": " ", "–": "-", "−": "-"})


def modeline_name(timing: Timing) -> str:
    return f"{timing.width}x{timing.height}{'i' if timing.interlaced else ''}_{timing.refresh_hz or 0:.2f}"


def fits_modeline(timing: Timing) -> bool:
    """Whether the figures rise as X requires: a picture, a sync pulse, and no porch below zero."""
    sizes = timing.pixel_clock_hz, timing.width, timing.height, timing.h_sync, timing.v_sync
    return min(sizes) > 0 and min(timing.h_front, timing.h_back, timing.v_front, timing.v_back) >= 0


def format_modeline(timing: Timing, name: str | None = None) -> str:
    horizontal, vertical = edges_of(timing)
    flags = [
        f"{'+' if positive else '-'}{axis}sync"
        for axis, positive in (("h", timing.h_positive), ("v", timing.v_positive))
        if positive is not None
    ]
    megahertz = timing.pixel_clock_hz / 1e6
    clock = f"{megahertz:.2f}" if timing.pixel_clock_hz % 10_000 == 0 else decimal(megahertz)
    words = ["Modeline", f'"{name or modeline_name(timing)}"', clock, *map(str, horizontal + vertical), *flags]
    return " ".join([*words, "Interlace"] if timing.interlaced else words)


def find_modelines(text: str) -> list[Timing]:
    """The different modelines in a text, whatever surrounds them. Figures that make no raster are refused."""
    plain = text.lower().translate(_TYPOGRAPHY).replace("\\\n", " ")
    return list(dict.fromkeys(_timings(plain)))


def parse_modeline(text: str) -> Timing:
    timings = find_modelines(text)
    if not timings:
        raise EdidError(f"there is no modeline here; give a clock and eight figures, as in {_EXAMPLE}")
    if len(timings) > 1:
        raise EdidError(f"there are {len(timings)} different modelines here; give one")
    return timings[0]


def _timings(text: str) -> Iterator[Timing]:
    for clock, flags, *figures in _XRANDR_VERBOSE.findall(text):
        yield _timing(_hertz(clock, 1_000_000), figures, flags)
    for run, rest in _NUMBERS.findall(text):
        numbers = run.split()
        if kernel := _KERNEL_TYPE_AND_FLAGS.match(rest):  # rate, kHz, figures
            flags = " ".join(name for bit, name in enumerate(_KERNEL_FLAGS) if int(kernel[1], 16) >> bit & 1)
            yield _timing(_hertz(numbers[-9], 1000), numbers[-8:], flags)
        elif rest.lstrip().startswith("flags:"):  # modetest: rate, figures, kHz
            flags = re.sub(r"\bn(?=.sync)", "-", re.sub(r"\bp(?=.sync)", "+", rest))
            yield _timing(_hertz(numbers[-1], 1000), numbers[-9:-1], flags)
        elif len(numbers) == 9:
            yield _timing(_hertz(numbers[0], 1_000_000), numbers[1:], rest)
        else:
            raise EdidError(f"a modeline has 9 numbers, not {len(numbers)}; write it as in {_EXAMPLE}")


def _hertz(clock: str, unit: int) -> int:
    return round(Fraction(clock.replace(",", ".")) * unit)


def _timing(clock_hz: int, figures: Sequence[str], flags: str) -> Timing:
    horizontal, vertical = _axis("horizontal", figures[:4]), _axis("vertical", figures[4:])
    if not clock_hz:
        raise EdidError("the modeline's clock is zero; give it in MHz")
    if re.search(r"doublescan|dblscan", flags):
        raise double_scan_refusal()
    polarities = _polarity("h", flags), _polarity("v", flags)
    return timing_from_edges(clock_hz, horizontal, vertical, polarities, interlaced="interlace" in flags)


def _axis(name: str, figures: Sequence[str]) -> Edges:
    if all(figure.isdigit() for figure in figures):
        edges = Edges(*map(int, figures))
        if 0 < edges.active <= edges.sync_start < edges.sync_end <= edges.total:
            return edges
    raise EdidError(
        f"the {name} figures {' '.join(figures)} are not rising whole numbers; "
        "give active, sync start, sync end and total"
    )


def _polarity(axis: str, flags: str) -> bool | None:
    sign = re.search(f"([+-]){axis}sync", flags)
    return sign[1] == "+" if sign else None
