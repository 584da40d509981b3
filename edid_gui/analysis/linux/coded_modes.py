"""The modes that Linux makes of codes: CVT codes, standard and established timings, and VICs."""

from collections.abc import Callable

from edid_gui.analysis.linux.formulas import GtfCurve, as_1366, linux_cvt, linux_gtf
from edid_gui.analysis.linux.mode_list import LinuxMode, ModeList
from edid_gui.analysis.linux.reading import Reading
from edid_gui.analysis.linux.timings import LinuxTiming, established_timing, find_dmt, from_standard, vic_timing
from edid_gui.analysis.reasons import Outcome
from edid_gui.analysis.wording import some
from edid_gui.edid.base.established import ESTABLISHED_TIMINGS, ESTABLISHED_TIMINGS_III
from edid_gui.edid.base.range_limits import CVT, DEFAULT_GTF, RANGE_LIMITS, SECONDARY_GTF
from edid_gui.edid.base.standard_timings import CVT_CODE, CVT_CODES, MORE_STANDARD_TIMINGS, STANDARD_TIMINGS
from edid_gui.edid.cta.hdmi import HDMI, HDMI_VIC, VIC_FOR_HDMI_VIC
from edid_gui.edid.cta.video import VIDEO, VIDEO_420
from edid_gui.edid.model import Group, Mode
from edid_gui.edid.timing.tables import VICS

Formula = Callable[[int, int, int], LinuxTiming]
"""Makes a timing from a width, a height and a rate."""

_UNUSED_SLOTS = (b"\0\0", b"\1\1", b"  ")
_STANDARD_ASPECTS = ((16, 10), (4, 3), (5, 4), (16, 9))
_CVT_ASPECTS = ((4, 3), (16, 9), (16, 10), (15, 9))
_CVT_RATES = (85, 75, 60, 50)
_DESCRIPTOR_HEADER_SIZE = 5
_NEAREST_TO_1366, _PANEL_1366 = ((1360, 765, 60), (1368, 769, 60)), (1366, 768, 60)


def add_cvt_codes(found: ModeList) -> None:
    """Linux overlooks the descriptor's version byte, so it reads each code one byte early and gets other modes."""
    reading = found.reading
    for descriptor in reading.descriptors_of(CVT_CODES) if reading.revision >= 3 else ():
        row, misread = reading.eeprom.row(descriptor), []
        for start in range(descriptor.start + _DESCRIPTOR_HEADER_SIZE, descriptor.end - 1, 3):
            code = reading.eeprom.group(descriptor, start, 3, CVT_CODE)
            height, (across, down) = code.integer("height"), _CVT_ASPECTS[code.raw("aspect")]
            timings = [linux_cvt(height * across // down, height, hz) for hz in _CVT_RATES if code.flag(f"hz{hz}")]
            misread += [found.append(LinuxMode(timing, "Misread CVT code", row, inferred=True)) for timing in timings]
        text = f"Linux reads the CVT codes one byte early. In place of their modes it gets {some(misread) or 'none'}."
        found.journal.skip([descriptor], text, descriptor)


def add_standard_timings(found: ModeList) -> None:
    reading = found.reading
    more = reading.descriptors_of(MORE_STANDARD_TIMINGS) if reading.revision >= 1 else []
    formula = _standard_formula(reading)
    for slots in (*reading.base.groups(STANDARD_TIMINGS), *more):
        for slot in slots.groups():
            if slot.data not in _UNUSED_SLOTS:
                _add_standard_timing(slot, formula, found)
            elif mode := found.declared_at(slot):
                text = f"Linux drops the standard timing {mode}: it takes two spaces (20 20) for an unused slot."
                found.journal.skip([slot], text, slot, "standard-timing-filler")


def add_established_timings(found: ModeList) -> None:
    reading = found.reading
    for mode in _modes_in(reading.base.groups(ESTABLISHED_TIMINGS)):
        if mode.timing:
            added = found.add(established_timing(mode.timing), mode.node, "Established timing")
            if added.height != mode.height:
                text = f"Linux offers {added} in place of the established timing {mode}."
                found.journal.note(Outcome.INFO, text, mode.node)
    for mode in _modes_in(reading.descriptors_of(ESTABLISHED_TIMINGS_III) if reading.revision >= 1 else []):
        if mode.timing:
            found.add(from_standard(mode.timing), mode.node, "Established timing III")


def add_vics(found: ModeList) -> None:
    reading = found.reading
    svds = [svd for block in reading.capabilities(VIDEO) for svd in block.groups()]
    for svd in svds:
        _add_vic(svd, svd.raw("vic"), found)
    for block in reading.data_blocks:
        for svd in block.groups() if block.structure is VIDEO_420 else ():
            _add_vic(svd, svd.raw("vic"), found)
        for item in block.groups(HDMI_VIC) if block.structure is HDMI else ():
            _add_vic(item, VIC_FOR_HDMI_VIC.get(item.raw("code"), 0), found)
    if doubled := [mode for mode in found.modes if mode.timing.doubled]:
        names = some(mode.origin for mode in doubled)
        text = f"Linux lists {names} as 720 pixels wide, not 1440, because each pixel is sent twice."
        found.journal.note(Outcome.INFO, text, doubled[0].node)


def secondary_gtf(reading: Reading) -> Formula:
    """Give GTF with the EDID's last secondary curve, which applies above its start frequency."""
    limits = _limits_with(reading, SECONDARY_GTF)[-1]
    curve = GtfCurve(*(limits.raw(f"gtf.{key}") for key in GtfCurve._fields))

    def formula(width: int, height: int, rate: int) -> LinuxTiming:
        timing = linux_gtf(width, height, rate)
        return linux_gtf(width, height, rate, curve) if timing.line_khz > limits.integer("gtf.start") else timing

    return formula


def _limits_with(reading: Reading, *formulas: int) -> list[Group]:
    return [limits for limits in reading.descriptors_of(RANGE_LIMITS) if limits.raw("formula") in formulas]


def _standard_formula(reading: Reading) -> Formula | None:
    """Choose the formula for the standard timings that are no DMT."""
    if reading.revision >= 4:
        named = _limits_with(reading, DEFAULT_GTF, SECONDARY_GTF, CVT)
        kind = named[-1].raw("formula") if named else CVT
        return linux_cvt if kind == CVT else linux_gtf if kind == DEFAULT_GTF else secondary_gtf(reading)
    curves = _limits_with(reading, SECONDARY_GTF)
    if reading.revision == 3 and curves and curves[-1].raw("gtf.start"):
        return secondary_gtf(reading)
    return linux_gtf if reading.revision >= 2 else None


def _add_standard_timing(slot: Group, formula: Formula | None, found: ModeList) -> None:
    width, aspect, rate = 8 * (slot.raw("width") + 31), slot.raw("aspect"), slot.integer("refresh")
    across, down = (1, 1) if aspect == 0 and found.reading.revision < 3 else _STANDARD_ASPECTS[aspect]
    height = width * down // across
    if (width, height, rate) in _NEAREST_TO_1366:
        text = f"Linux takes the standard timing {width}×{height} to mean 1366×768, which two bytes cannot name."
        found.journal.note(Outcome.INFO, text, slot)
        width, height, rate = _PANEL_1366
    if earlier := found.find((width, height), rate):
        found.stand_in(earlier, slot)
    elif timing := _standard_timing(width, height, rate, formula, found):
        mode = found.add(timing, slot, "Standard timing")
        if (width, height, rate) == _PANEL_1366:
            text = f"Linux labels {mode} as 1360x768 in its list of modes, although it is 1366 pixels wide."
            found.journal.note(Outcome.INFO, text, slot)
        elif not slot.integer("width") and timing.h.is_in_order:
            text = f"Linux makes {mode} of a standard timing that is meant to be unused, but does not hold 01 01."
            found.journal.note(Outcome.CAVEAT, text, slot, "standard-timing-filler")
    else:
        text = f"Linux drops the standard timing {width}×{height} @ {rate} Hz: before EDID 1.2 it takes only DMTs."
        found.journal.skip([slot], text, slot, "version-old")


def _standard_timing(
    width: int, height: int, rate: int, formula: Formula | None, found: ModeList
) -> LinuxTiming | None:
    if (width, height, rate) == _PANEL_1366:
        return as_1366(linux_cvt(width, height, rate))
    reduced = find_dmt((width, height), rate, True) if found.takes_reduced_blanking else None
    return reduced or find_dmt((width, height), rate, False) or (formula(width, height, rate) if formula else None)


def _modes_in(groups: list[Group]) -> list[Mode]:
    return [mode for group in groups if group.structure.modes for mode in group.structure.modes(group)]


def _add_vic(item: Group, vic: int, found: ModeList) -> None:
    if vic in VICS:
        found.add(vic_timing(vic), item, item.label, vic)
