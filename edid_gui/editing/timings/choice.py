"""Picks the timing for a typed mode as an engineer would: a VIC, else a DMT, else a formula."""

import math
from fractions import Fraction

from edid_gui.analysis.answers.listings import rate_tolerance
from edid_gui.analysis.display.link import HDMI_1_MHZ, HDMI_2_MHZ, SINGLE_LINK_MHZ, Interface
from edid_gui.analysis.linux.mode_list import LinuxMode
from edid_gui.analysis.targets import Target, target_takes
from edid_gui.edid.model import Mode
from edid_gui.edid.timing.tables import DMTS, VICS, Standard, clocks_hz
from edid_gui.edid.timing.timing import Timing
from edid_gui.edid.timing.typed_mode import ModePattern, TypedMode
from edid_gui.editing.timings.calculator import FormulaInputs, from_formula
from edid_gui.editing.timings.encoding import with_short_front_porches
from edid_gui.editing.timings.matching import equal_standards, repeats_pixels, vic_for
from edid_gui.editing.timings.report import Calculation
from edid_gui.errors import EdidError

_FORMULA_TOLERANCE_HZ = 0.1
_CLOCK_THRESHOLDS_MHZ = (SINGLE_LINK_MHZ, HDMI_1_MHZ, HDMI_2_MHZ, 655.35)  # the last is the most that a DTD holds
_SLOWEST_TMDS_HZ = 25_000_000
_CELL = 8


def choose_timing(mode: TypedMode | Timing, interface: Interface, target: Target | None = None) -> Calculation:
    """Give the timing to declare for a mode on this kind of input. Its `origin` says which it is, as in "VIC 16".

    A size and a rate get CVT-RB2's blanking if only that suits the target.
    """
    if isinstance(mode, Timing):
        known = vic_for(mode) or next(iter(equal_standards(mode)), None)
        return Calculation(known.name if known else "the timing given", mode)
    usual = _usual_timing(mode, interface)
    if target and not target_takes(usual.timing, target):
        reduced = _with_short_front_porch(from_formula("cvt-rb2", FormulaInputs(*mode)))
        return reduced if target_takes(reduced.timing, target) else usual
    return usual


def _usual_timing(mode: TypedMode, interface: Interface) -> Calculation:
    analog = interface is Interface.ANALOG
    pattern = pattern_of(mode)
    vic, dmt = _vic(pattern), _dmt(pattern, analog=analog)
    if analog and vic and vic.timing.width != mode.width:  # only a digital link can say that pixels are repeated
        vic = None
    if standard := (dmt or vic) if analog else (vic or dmt):
        return standard
    by_fields = mode._replace(rate=2 * mode.rate)
    if mode.interlaced and _vic(pattern_of(by_fields)):  # broadcasters write 1080i25 for 50 fields a second
        raise EdidError(f"an interlaced mode's rate counts fields, so {mode} is no usual format; give {by_fields}")
    return _formula(mode, interface)


def pattern_of(mode: TypedMode | Timing | LinuxMode) -> ModePattern:
    """Give the pattern that stands for a mode's size, scan and rate, whatever its blanking."""
    rate = mode.rate if isinstance(mode, TypedMode) else Fraction(mode.refresh_hz or 0)
    return ModePattern((mode.width, mode.height), rate, mode.interlaced)


def matches(pattern: ModePattern, mode: Mode | Timing) -> bool:
    """Say whether a mode answers to what was typed. A size and a rate with no "i" mean a progressive mode."""
    timing = mode.timing if isinstance(mode, Mode) else mode
    sizes = {(mode.width, mode.height), (mode.width // (2 if timing and repeats_pixels(timing) else 1), mode.height)}
    scan = pattern.mode.interlaced if pattern.mode else pattern.interlaced
    if (pattern.size and pattern.size not in sizes) or scan not in (None, mode.interlaced):
        return False
    if not pattern.rate:
        return True
    rates = [mode.refresh_hz or 0]
    if timing and (vic := vic_for(timing)):
        rates += [vic.timing._replace(pixel_clock_hz=clock).refresh_hz or 0 for clock in clocks_hz(vic)]
    return any(has_rate(rate, pattern.rate) for rate in rates)


def has_rate(refresh_hz: float | None, typed: Fraction) -> bool:
    return abs((refresh_hz or 0) - float(typed)) < rate_tolerance(float(typed))


def _vic(pattern: ModePattern) -> Calculation | None:
    found = next((each for each in VICS.values() if matches(pattern, each.timing)), None)
    if not (found and pattern.rate):
        return None
    vic, rate = vic_for(found.timing) or found, pattern.rate
    twins = [vic.timing._replace(pixel_clock_hz=clock) for clock in clocks_hz(vic)]
    nearest = min(twins, key=lambda timing: abs((timing.refresh_hz or 0) - float(rate)))
    return Calculation(vic.name, vic.timing if rate.denominator == 1 else nearest)


def _dmt(pattern: ModePattern, *, analog: bool) -> Calculation | None:
    """Find the DMT for a mode. Full blanking is better known, so it is reduced only to fit a single digital link."""

    def too_fast(dmt: Standard) -> bool:
        return not (analog or dmt.reduced_blanking) and dmt.timing.pixel_clock_hz > SINGLE_LINK_MHZ * 1e6

    candidates = (each for each in DMTS.values() if matches(pattern, each.timing))
    best = min(candidates, key=lambda each: (too_fast(each), each.reduced_blanking), default=None)
    return Calculation(best.name, best.timing) if best else None


def _formula(mode: TypedMode, interface: Interface) -> Calculation:
    """Calculate a timing. More displays know CVT-RB1, so RB2 is used only for the size, the rate or a slower link."""
    request = FormulaInputs(mode.width, mode.height, mode.rate, mode.interlaced)
    second = from_formula("cvt-rb2", request)
    if mode.width % _CELL:
        chosen = second
    elif interface is Interface.ANALOG and (full := _crt_timing(request)):
        return full
    else:
        first = from_formula("cvt-rb1", request)
        clocks = second.timing.pixel_clock_hz / 1e6, first.timing.pixel_clock_hz / 1e6
        crosses = any(clocks[0] <= threshold < clocks[1] for threshold in _CLOCK_THRESHOLDS_MHZ)
        is_off = abs((first.timing.refresh_hz or 0) - float(mode.rate)) > min(
            _FORMULA_TOLERANCE_HZ, rate_tolerance(float(mode.rate))
        )
        chosen = second if crosses or is_off else first
    chosen = _with_short_front_porch(chosen)
    return chosen if interface in (Interface.ANALOG, Interface.DISPLAYPORT) else _fast_enough(chosen, mode.rate)


def _crt_timing(request: FormulaInputs) -> Calculation | None:
    """Calculate a timing with CVT's full blanking. Where CVT's rounding would miss the rate, the clock is exact."""
    try:
        full = from_formula("cvt", request)
    except EdidError:
        return None
    if has_rate(full.timing.refresh_hz, Fraction(request.rate)):
        return full
    return Calculation("CVT with an exact clock", _at_rate(full.timing, Fraction(request.rate)))


def _with_short_front_porch(chosen: Calculation) -> Calculation:
    timing, shifted = chosen.timing, with_short_front_porches(chosen.timing)
    if shifted == timing or timing.pixel_clock_hz > _CLOCK_THRESHOLDS_MHZ[-1] * 1e6:
        return chosen
    lines = timing.v_front - shifted.v_front
    note = f"{lines} lines of the vertical front porch move to the back porch, so that a DTD can hold the timing."
    return Calculation(chosen.origin, shifted, (note,))


def _fast_enough(chosen: Calculation, rate: Fraction) -> Calculation:
    timing = chosen.timing
    if timing.pixel_clock_hz >= _SLOWEST_TMDS_HZ:
        return chosen
    lacking = timing.h_total * (_SLOWEST_TMDS_HZ / timing.pixel_clock_hz - 1)
    wider = timing._replace(h_back=timing.h_back + _CELL * math.ceil(lacking / _CELL))
    note = "The horizontal blanking is widened, as HDMI and DVI need a clock of at least 25 MHz."
    return Calculation(chosen.origin, _at_rate(wider, rate), (note,))


def _at_rate(timing: Timing, rate: Fraction) -> Timing:
    return timing._replace(pixel_clock_hz=round(rate * timing.h_total * timing.v_total / (1 + timing.interlaced)))
