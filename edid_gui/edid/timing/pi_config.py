"""The Raspberry Pi's `hdmi_timings`, `dpi_timings` and `hdmi_cvt` lines of config.txt."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from edid_gui.edid.timing.cvt import cvt, cvt_reduced
from edid_gui.edid.timing.edges import BoardTiming, Edges, edges_of, timing_from_edges
from edid_gui.edid.timing.timing import Timing
from edid_gui.errors import EdidError
from edid_gui.text import decimal

# ":1" chooses a port. vcgencmd takes the same figures without the equals sign.
_SETTING = re.compile(
    r"^[^#\n]*?\b((?:hdmi|dpi)_(?:timings|cvt))(?::\d)?[ \t=]+([^#\n]*)", re.MULTILINE | re.IGNORECASE
)
_ASPECT_CODES = {1: 4 / 3, 2: 14 / 9, 3: 16 / 9, 4: 5 / 4, 5: 16 / 10, 6: 15 / 9, 7: 21 / 9, 8: 64 / 27}
_LAST_CVT_ASPECT = 6
_CVT_RATES = range(1, 1001)
POLARITY_NOTE = "A polarity of 1 is taken as positive. The Raspberry Pi's manual does not say which sign it is."


class CvtSetting(NamedTuple):
    form: str
    width: int
    height: int
    rate: int
    interlaced: bool
    reduced_blanking: bool


def find_pi_timings(text: str) -> Iterator[BoardTiming]:
    for key, figures in _settings(text, "timings", range(16, 18)):
        width, h_polarity, *h_porches = figures[:5]
        height, v_polarity, *v_porches = figures[5:10]
        *unused, rate, interlaced, clock_hz = figures[10:16]
        if max(h_polarity, v_polarity, interlaced) > 1:
            raise EdidError(
                f"the polarities and the interlace flag of {key} are 0 or 1; check the order of its figures"
            )
        axes = Edges.of_lengths(width, *h_porches), Edges.of_lengths(height, *v_porches)
        timing = timing_from_edges(clock_hz, *axes, (bool(h_polarity), bool(v_polarity)), interlaced=bool(interlaced))
        notes = [POLARITY_NOTE]
        if abs((timing.refresh_hz or 0) - rate) > 1:
            notes.append(f"The line says {rate} Hz, but its clock gives {decimal(timing.refresh_hz or 0, 3)} Hz.")
        if any(unused):
            notes.append("The sync offsets and the pixel repetition are left out: a detailed timing has neither.")
        yield BoardTiming(key, timing, tuple(notes))


def find_cvt_settings(text: str) -> Iterator[CvtSetting]:
    for key, figures in _settings(text, "cvt", range(3, 8)):
        width, height, rate, _aspect, margins, interlaced, reduced = [*figures, 0, 0, 0, 0][:7]
        if margins:
            raise EdidError(f"{key} asks for margins, which are not calculated here; set its fifth figure to 0")
        yield CvtSetting(key, width, height, rate, bool(interlaced), bool(reduced))


def format_pi_timings(timing: Timing, key: str = "hdmi_timings") -> str:
    (width, *h_porches), (height, *v_porches) = (axis.lengths for axis in edges_of(timing))
    figures = (
        *(width, bool(timing.h_positive), *h_porches),
        *(height, bool(timing.v_positive), *v_porches),
        *(0, 0, 0, round(timing.refresh_hz or 0), timing.interlaced, timing.pixel_clock_hz),
        _aspect_code(timing, max(_ASPECT_CODES)),
    )
    return f"{key}={' '.join(str(int(figure)) for figure in figures)}"


def format_hdmi_cvt(timing: Timing) -> str | None:
    """Give None unless CVT makes exactly this timing, as the line holds only a size and a rate."""
    nearest = round(timing.refresh_hz or 0)
    if min(timing.width, timing.height) < 8:
        return None
    # CVT rounds its clock down, so a small mode runs a hertz or two below the rate that was asked for.
    for rate in (rate for rate in range(nearest, nearest + 3) if rate in _CVT_RATES):
        for reduced, formula in enumerate((cvt, cvt_reduced)):
            if formula(timing.width, timing.height, rate, interlaced=timing.interlaced) == timing:
                options = f"{_aspect_code(timing, _LAST_CVT_ASPECT)} 0 {timing.interlaced:d} {reduced}"
                return f"hdmi_cvt={timing.width} {timing.height} {rate} {options}"
    return None


def _settings(text: str, kind: str, counts: range) -> Iterator[tuple[str, list[int]]]:
    for key, value in _SETTING.findall(text):
        if key.lower().endswith(kind):
            words = re.findall(r"[^\s,\"']+", value)
            if wrong := next((word for word in words if not re.fullmatch("[0-9]{1,12}", word)), None):
                raise EdidError(f"{key} has {wrong[:20]!r} among its figures; give whole numbers")
            if len(words) not in counts:
                raise EdidError(f"{key} takes {counts[0]} to {counts[-1]} figures, not {len(words)}; check the line")
            yield key.lower(), list(map(int, words))


def _aspect_code(timing: Timing, last: int) -> int:
    return min(range(1, last + 1), key=lambda code: abs(_ASPECT_CODES[code] - timing.width / timing.height))
