"""The modes that Linux adds although the EDID does not list them."""

from collections.abc import Iterator
from functools import cache, partial

from edid_gui.analysis.linux import range_limits
from edid_gui.analysis.linux.coded_modes import Formula, secondary_gtf
from edid_gui.analysis.linux.formulas import as_1366, linux_cvt, linux_gtf
from edid_gui.analysis.linux.mode_list import LinuxMode, ModeList
from edid_gui.analysis.linux.timings import LinuxTiming, dmt_timings, vic_clocks_khz, vic_timing
from edid_gui.analysis.reasons import Outcome
from edid_gui.analysis.wording import some
from edid_gui.edid.base.range_limits import CVT, DEFAULT_GTF, RANGE_LIMITS, SECONDARY_GTF
from edid_gui.edid.model import Group
from edid_gui.text import plural

_FORMULA_SIZES = ((1024, 576), (1366, 768), (1600, 900), (1680, 945), (1920, 1080), (2048, 1152), (2048, 1536))


def add_twin_rates(found: ModeList) -> None:
    """With any CTA data, each mode that is a CTA-861 format is offered at both 60 and 59.94 Hz, and so on."""
    twins = [twin for mode in found.modes if (twin := _twin(mode))] if found.reading.collections else []
    for twin in twins:
        found.append(twin)
    if twins:
        text = "Linux offers each television format at both of its rates, such as 60 and 59.94 Hz or 24 and 23.976 Hz."
        found.journal.note(Outcome.INFO, text, twins[0].node)


def add_modes_in_range(found: ModeList) -> None:
    """For a display with continuous frequency, add the common modes within its limits and its declared sizes."""
    reading = found.reading
    if reading.revision < 1 or not range_limits.is_continuous(reading.base):
        return
    sizes = {mode.timing.size for mode in found.modes}
    formulas = _formulas(found)

    @cache
    def fits(width: int, height: int) -> bool:
        return any(width <= across and height <= down for across, down in sizes)

    for limits in reading.descriptors_of(RANGE_LIMITS):
        row, added = reading.eeprom.row(limits), []
        for timing in _within(limits, _candidates(formulas.get(limits.raw("formula"))), found):
            if fits(*timing.size) and not found.find(timing.size, timing.whole_hz):
                added.append(found.append(LinuxMode(timing, "Range limits", row, inferred=True)))
        if added:
            largest_first = sorted(added, key=lambda mode: (mode.timing.area, mode.refresh_hz), reverse=True)
            text = (
                f"Linux infers {plural(len(added), 'mode')} from the range limits, because the display says that it "
                f"takes any timing within them: {some(largest_first)}."
            )
            found.journal.note(Outcome.INFO, text, limits)


def _twin(mode: LinuxMode) -> LinuxMode | None:
    if not mode.vic:
        return None
    others = [khz for khz in vic_clocks_khz(mode.vic) if khz != mode.timing.clock_khz]
    if len(others) != 1 or len(vic_clocks_khz(mode.vic)) != 2:
        return None
    timing = vic_timing(mode.vic).at_clock(others[0])
    # A VIC stands for both rates, but any other timing declares only its own.
    is_vic = mode.declared and mode.declared.origin in ("vic", "hdmi_vic") and timing.whole_hz == mode.timing.whole_hz
    return LinuxMode(timing, mode.origin, mode.node, mode.declared if is_vic else None, not is_vic, vic=mode.vic)


def _formulas(found: ModeList) -> dict[int, Formula]:
    """Give the formula for each code that range limits can name, as far as the EDID's version allows it."""
    reading, formulas = found.reading, dict[int, Formula]()
    if reading.revision >= 2:
        formulas[DEFAULT_GTF] = linux_gtf
        if any(limits.raw("formula") == SECONDARY_GTF for limits in reading.descriptors_of(RANGE_LIMITS)):
            formulas[SECONDARY_GTF] = secondary_gtf(reading)
    if reading.revision >= 4:
        formulas[CVT] = partial(linux_cvt, reduced=found.takes_reduced_blanking)
    return formulas


def _candidates(formula: Formula | None) -> list[LinuxTiming]:
    # GTF rounds 1366 up, and Linux corrects that. CVT rounds it down to 1360, which stays.
    made = [formula(width, height, 60) for width, height in _FORMULA_SIZES] if formula else []
    return [*dmt_timings().values(), *(as_1366(timing) if timing.size == (1368, 768) else timing for timing in made)]


def _within(limits: Group, timings: list[LinuxTiming], found: ModeList) -> Iterator[LinuxTiming]:
    revision = found.reading.revision
    min_hz, max_hz = range_limits.vertical_range(limits, revision)
    min_khz, max_khz = range_limits.horizontal_range(limits, revision)
    max_clock, max_width = range_limits.max_clock_khz(limits, revision), range_limits.max_width(limits, revision)
    for timing in timings:
        if (
            min_hz <= timing.whole_hz <= max_hz
            and min_khz <= timing.line_khz <= max_khz
            and (max_clock is None or timing.clock_khz <= max_clock)
            and (max_width is None or timing.h.active <= max_width)
            and (found.takes_reduced_blanking or not timing.has_reduced_blanking)
        ):
            yield timing
