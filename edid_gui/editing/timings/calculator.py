"""Calculates a timing from a formula, a standard's number, a modeline, a board file or a DTD (docs/timings.md)."""

from dataclasses import dataclass, fields, replace
from fractions import Fraction
from typing import NamedTuple

from edid_gui.analysis.checks.interlace import explain_stray_interlace
from edid_gui.edid.dtd import DTD, dtd_timing, is_mode
from edid_gui.edid.timing.cvt import cvt, cvt_reduced
from edid_gui.edid.timing.edges import BoardTiming
from edid_gui.edid.timing.gtf import gtf
from edid_gui.edid.timing.modeline import fits_modeline
from edid_gui.edid.timing.ovt import ovt
from edid_gui.edid.timing.pi_config import CvtSetting
from edid_gui.edid.timing.tables import DMTS, HDMI_VICS, VICS, Standard
from edid_gui.edid.timing.timing import Timing
from edid_gui.editing.timings.encoding import lone_descriptor
from edid_gui.editing.timings.report import Calculation, size_template
from edid_gui.errors import EdidError
from edid_gui.text import decimal, listing

SIZES = range(64, 32769)
MIN_RATE_HZ, MAX_RATE_HZ = 1, 1000
H_BLANKS = range(80, 201, 8)
V_BLANKS_US = range(300, 706)
_OVT_MOST_LINES_A_SECOND = 4320 * 480  # far beyond this, OVT's search for a raster may find none


class Formula(NamedTuple):
    label: str
    options: tuple[str, ...]  # the optional fields of `FormulaInputs` that it takes


class StandardTable(NamedTuple):
    label: str
    standards: dict[int, Standard]
    codes: str  # the codes that exist, for people


FORMULAS = {
    "cvt": Formula("CVT", ("interlaced",)),
    "cvt-rb1": Formula("CVT-RB1", ("interlaced",)),
    "cvt-rb2": Formula("CVT-RB2", ("interlaced", "video_rate")),
    "cvt-rb3": Formula("CVT-RB3", ("h_blank", "v_blank_us", "early_vsync")),
    "gtf": Formula("GTF", ("interlaced",)),
    "ovt": Formula("OVT", ()),
}
TABLES = {
    "vic": StandardTable("VIC", VICS, f"1 to 127 and 193 to {max(VICS)}"),
    "hdmi-vic": StandardTable("HDMI VIC", HDMI_VICS, f"1 to {max(HDMI_VICS)}"),
    "dmt": StandardTable("DMT", DMTS, f"0x01 to 0x{max(DMTS):02X} (1 to {max(DMTS)})"),
}
_OPTION_NAMES = {
    "interlaced": "interlacing",
    "video_rate": "the video rate (× 1000/1001)",
    "h_blank": "a choice of horizontal blanking",
    "v_blank_us": "a choice of vertical blanking time",
    "early_vsync": "early vertical sync",
}


@dataclass(frozen=True, slots=True)
class FormulaInputs:
    """What a formula is asked for. When interlaced, `height` counts the frame and `rate` the fields."""

    width: int
    height: int
    rate: int | Fraction
    interlaced: bool = False
    video_rate: bool = False
    h_blank: int = 80
    v_blank_us: int = 460
    early_vsync: bool = False


def from_formula(key: str, request: FormulaInputs) -> Calculation:
    """Calculate a timing by the formula that `key` names in `FORMULAS`."""
    label = FORMULAS[key].label
    _check_options(key, request)
    _check_ranges(request)
    timing = _apply(key, request)
    if not fits_modeline(timing):
        raise EdidError(f"{label} leaves no room for the sync at so low a line rate; raise the rate or use CVT-RB2")
    notes = []
    if timing.width != request.width:
        notes.append(f"{label} counts in cells of 8 pixels, so the width is {timing.width}. CVT-RB2 takes any width.")
    return Calculation(label, timing, tuple(notes))


def from_code(key: str, code: int) -> Calculation:
    """Look a timing up in the table that `key` names in `TABLES`."""
    table = TABLES[key]
    if code not in table.standards:
        raise EdidError(f"there is no {table.label} {code}; the range is {table.codes}")
    standard = table.standards[code]
    return Calculation(standard.name, standard.timing)


def from_dtd(data: bytes) -> Calculation:
    dtd = lone_descriptor(DTD, data)
    if not dtd.raw("pixel_clock"):
        raise EdidError("these bytes start with 00 00, so they are a display descriptor; give a DTD")
    timing = dtd_timing(dtd)
    notes = []
    if not is_mode(dtd):
        notes.append("The clock is below 10 MHz and the figures make no plausible mode: this is filler or damage.")
    elif not fits_modeline(timing):
        notes.append("The figures do not add up: a size or a sync is zero, or the sync runs past the blanking.")
    if explanation := explain_stray_interlace(timing, data[-1]):
        notes.append(explanation)
    return Calculation("DTD", timing, tuple(notes), template=data)


def from_modeline(timing: Timing) -> Calculation:
    return from_board(BoardTiming("Modeline", timing))


def from_board(found: BoardTiming) -> Calculation:
    timing, notes = found.timing, list(found.notes)
    if timing.h_positive is None or timing.v_positive is None:
        notes.append("A sync polarity that is not given is stored as negative.")
    if timing.interlaced:
        notes.append("The vertical front porch and sync were halved, rounding up, to count one field.")
    return Calculation(found.form, timing, tuple(notes), size_template(found.size_mm))


def from_cvt_setting(setting: CvtSetting) -> Calculation:
    request = FormulaInputs(setting.width, setting.height, setting.rate, setting.interlaced)
    calculation = from_formula("cvt-rb1" if setting.reduced_blanking else "cvt", request)
    return replace(calculation, origin=f"{setting.form} ({calculation.origin})")


def _check_options(key: str, request: FormulaInputs) -> None:
    for option in fields(request):
        chosen = option.name in _OPTION_NAMES and getattr(request, option.name) != option.default
        if chosen and option.name not in FORMULAS[key].options:
            others = listing(formula.label for formula in FORMULAS.values() if option.name in formula.options)
            raise EdidError(f"{_OPTION_NAMES[option.name]} is not part of {FORMULAS[key].label}; use {others}")


def _check_ranges(request: FormulaInputs) -> None:
    for noun, amount, allowed, unit in (
        ("width", request.width, SIZES, "pixels"),
        ("height", request.height, SIZES, "lines"),
        ("horizontal blanking", request.h_blank, H_BLANKS, f"pixels, in steps of {H_BLANKS.step}"),
        ("vertical blanking time", request.v_blank_us, V_BLANKS_US, "µs"),
    ):
        if amount not in allowed:
            raise EdidError(f"a {noun} of {amount} is out of range; the range is {allowed[0]} to {allowed[-1]} {unit}")
    if not MIN_RATE_HZ <= request.rate <= MAX_RATE_HZ:
        rate = decimal(request.rate)
        raise EdidError(f"a rate of {rate} is out of range; the range is {MIN_RATE_HZ} to {MAX_RATE_HZ} Hz")
    if request.interlaced and request.height % 2:
        raise EdidError(f"{request.height} lines do not make two fields; give an even height")


def _apply(key: str, request: FormulaInputs) -> Timing:
    mode = request.width, request.height, request.rate
    options = {option: getattr(request, option) for option in FORMULAS[key].options}
    if key == "ovt":
        return _ovt(request)
    if key.startswith("cvt-rb"):
        return cvt_reduced(*mode, int(key[-1]), **options)
    return (cvt if key == "cvt" else gtf)(*mode, **options)


def _ovt(request: FormulaInputs) -> Timing:
    if request.rate.denominator != 1:
        raise EdidError(f"OVT is defined for whole rates; give {round(request.rate)}")
    if request.height * request.rate > _OVT_MOST_LINES_A_SECOND:
        most = _OVT_MOST_LINES_A_SECOND // request.height
        raise EdidError(f"a rate of {request.rate} is out of range; for OVT at this height the range is 1 to {most} Hz")
    return ovt(request.width, request.height, int(request.rate))
