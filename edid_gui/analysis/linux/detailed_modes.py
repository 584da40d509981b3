"""The modes that Linux makes of timings given figure by figure: DTDs, and DisplayID's types I and VII."""

from edid_gui.analysis.linux.formulas import linux_cvt
from edid_gui.analysis.linux.mode_list import ModeList
from edid_gui.analysis.linux.quirks import FIXED_CLOCK_KHZ, Quirk
from edid_gui.analysis.linux.timings import Axis, LinuxTiming, vic_clocks_khz, vics_with_raster
from edid_gui.analysis.reasons import Outcome
from edid_gui.analysis.wording import place
from edid_gui.edid.displayid.detailed_timings import TYPE_1_TIMING, TYPE_1_TIMINGS, TYPE_7_TIMING, TYPE_7_TIMINGS
from edid_gui.edid.dtd import DTD
from edid_gui.edid.extensions.video_timings import VTB_DTD
from edid_gui.edid.model import Group

_SMALLEST_SIZE = 64
_CLOCK_TOLERANCE_KHZ = 5
_DISPLAYID_TIMING_SIZE = 20
# Linux reads these bits of a DTD's last byte alike for every kind of sync and panel, so they are not taken from fields.
_INTERLACED, _STEREO, _V_POSITIVE, _H_POSITIVE = 0x80, 0x20, 0x04, 0x02
_PREFERRED = 0x80
_TELEVISION_FIELDS = {(1920, 540)} | {(width, lines) for width in (720, 1440, 2880) for lines in (240, 288)}


def add_dtds(found: ModeList) -> None:
    """Add the usable DTDs. The first of them is preferred, if the EDID has a preferred mode at all."""
    reading = found.reading
    dtds = [dtd for dtd in reading.descriptors if dtd.structure in (DTD, VTB_DTD) and _is_usable(dtd, found)]
    modes = [found.add(_at_vic_clock(_dtd_timing(dtd, found)), dtd, _dtd_name(dtd, found)) for dtd in dtds]
    if modes and (reading.revision >= 4 or reading.base.flag("features.preferred_timing")):
        modes[0].preferred = True


def add_displayid_timings(found: ModeList) -> None:
    for block in found.reading.displayid_blocks:
        if block.structure not in (TYPE_1_TIMINGS, TYPE_7_TIMINGS):
            continue
        if block.raw("length") % _DISPLAYID_TIMING_SIZE:
            text = f"Linux drops all the {place(block)}: their length is not a multiple of 20 bytes."
            found.journal.skip([block], text, block.get("length"), "data-block-short")
            continue
        # Linux steps by 20 bytes even where a type VII block says that its timings are longer.
        decoded = {item.start: item for item in block.groups() if item.complete}
        structure = TYPE_1_TIMING if block.structure is TYPE_1_TIMINGS else TYPE_7_TIMING
        for start in range(block.end - block.raw("length"), block.end, _DISPLAYID_TIMING_SIZE):
            item = decoded.get(start) or found.reading.eeprom.group(block, start, _DISPLAYID_TIMING_SIZE, structure)
            _add_displayid_timing(item, found)


def _dtd_name(dtd: Group, found: ModeList) -> str:
    return dtd.label if found.declared_at(dtd) else f"DTD at 0x{dtd.start:02X}"


def _is_usable(dtd: Group, found: ModeList) -> bool:
    rule = None
    if small := [key for key in ("h_active", "v_active") if dtd.raw(key) < _SMALLEST_SIZE]:
        cause, key = f"it is less than {_SMALLEST_SIZE} pixels wide or high", small[0]
    elif dtd.data[-1] & _STEREO:
        cause, key, rule = "it is marked as stereo (3D)", "stereo", "dtd-stereo"
    elif no_sync := [key for key in ("h_sync", "v_sync") if not dtd.raw(key)]:
        cause, key, rule = "a sync pulse has no width", no_sync[0], "porch-invalid"
    else:
        return True
    mode = found.declared_at(dtd)
    name = f"{dtd.label} ({mode})" if mode else _dtd_name(dtd, found)
    found.journal.skip([dtd], f"Linux drops {name}: {cause}.", dtd.get(key) or dtd, rule)
    return False


def _dtd_timing(dtd: Group, found: ModeList) -> LinuxTiming:
    quirks, flags = found.reading.quirks, dtd.data[-1]
    if Quirk.REDUCED_BLANKING in quirks:
        return linux_cvt(dtd.raw("h_active"), dtd.raw("v_active"), 60, reduced=True)
    if Quirk.POSITIVE_SYNC in quirks:
        flags |= _H_POSITIVE | _V_POSITIVE
    clock_khz = FIXED_CLOCK_KHZ if Quirk.FIXED_CLOCK in quirks else dtd.raw("pixel_clock") * 10
    h = _with_sync_cut(_axis(dtd, "h", bool(flags & _H_POSITIVE)), dtd, "h_sync", found)
    v = _with_sync_cut(_axis(dtd, "v", bool(flags & _V_POSITIVE)), dtd, "v_sync", found)
    timing = LinuxTiming(clock_khz, h, v, bool(flags & _INTERLACED))
    return _as_frame(timing, dtd, found) if timing.interlaced else timing


def _axis(group: Group, axis: str, positive: bool) -> Axis:
    active, front, sync, blank = (group.integer(f"{axis}_{part}") for part in ("active", "front", "sync", "blank"))
    return Axis.of(active, front, sync, blank, positive)


def _with_sync_cut(axis: Axis, dtd: Group, key: str, found: ModeList) -> Axis:
    if axis.sync_start <= axis.total < axis.sync_end:
        text = f"Linux shortens a sync pulse of {_dtd_name(dtd, found)}, which runs past the end of the blanking."
        found.journal.note(Outcome.CAVEAT, text, dtd.get(key), "porch-invalid")
        return axis._replace(sync_end=axis.total)
    return axis


def _as_frame(timing: LinuxTiming, dtd: Group, found: ModeList) -> LinuxTiming:
    """An interlaced DTD counts the lines of one field, but Linux knows that only of television's sizes."""
    if timing.size in _TELEVISION_FIELDS:
        active, start, end, total, positive = timing.v
        return timing._replace(v=Axis(2 * active, 2 * start, 2 * end, 2 * total + 1, positive))
    text = (
        f"Linux lists {_dtd_name(dtd, found)} as {timing}: it is marked as interlaced, and outside television's "
        "sizes Linux takes the lines of one field for the whole frame."
    )
    found.journal.note(Outcome.CAVEAT, text, dtd.get("interlaced") or dtd, "stray-interlace")
    return timing


def _at_vic_clock(timing: LinuxTiming) -> LinuxTiming:
    """Restore the exact clock of a CTA-861 format, which a DTD has to round to 10 kHz."""
    clocks = (khz for vic in vics_with_raster(timing) for khz in vic_clocks_khz(vic))
    exact = next((khz for khz in clocks if abs(khz - timing.clock_khz) <= _CLOCK_TOLERANCE_KHZ), timing.clock_khz)
    return timing.at_clock(exact)


def _add_displayid_timing(item: Group, found: ModeList) -> None:
    clock_khz = round((item.number("pixel_clock") or 0) * 1000)
    timing = LinuxTiming(
        clock_khz, _axis(item, "h", item.flag("h_polarity")), _axis(item, "v", item.flag("v_polarity"))
    )
    mode = found.add(timing, item, f"DisplayID {item.label[0].lower()}{item.label[1:]}")
    mode.preferred = bool(item.data[3] & _PREFERRED)
    if item.flag("interlaced"):
        text = f"Linux lists {mode.origin} as {timing}: it ignores DisplayID's interlace flag."
        found.journal.note(Outcome.CAVEAT, text, item.get("interlaced"))
    if item.flag("ycbcr420"):
        text = f"Linux marks {mode.origin} as preferred: it takes the 4:2:0 flag for the older preferred flag."
        found.journal.note(Outcome.CAVEAT, text, item.get("ycbcr420"))
