"""Whether each timing can be generated, and is what its maker meant."""

from collections.abc import Iterator
from functools import cache

from edid_gui.analysis.checks.interlace import STEREO_BITS, explain_frame_lines, explain_stray_bit
from edid_gui.analysis.checks.rule import ERROR, HARMLESS, NOTE, WARNING, Fault, Grade, Topic
from edid_gui.analysis.checks.subject import DTDS, Subject
from edid_gui.analysis.wording import some, spelt
from edid_gui.edid.base.standard_timings import STANDARD_TIMING
from edid_gui.edid.dtd import DTD, dtd_timing, is_empty
from edid_gui.edid.model import Group
from edid_gui.edid.timing.tables import DMTS, VICS, Standard
from edid_gui.edid.timing.timing import Timing

topic = Topic("Modes")

_SMALLEST_PICTURE = 64  # Linux ignores a DTD with fewer pixels or lines


@topic.rule(
    "stray-interlace",
    ERROR,
    "A progressive mode has its interlace bit set",
    "Sources drop the mode, or send a signal that the display cannot show.",
)
def _stray_interlace(subject: Subject) -> Iterator[Fault]:
    for dtd, timing in subject.dtds:
        bit = dtd.field("interlaced") if timing.interlaced else None
        explanation = explain_stray_bit(timing, dtd.data[-1]) if bit else None
        if explanation and not explain_frame_lines(timing, subject.display.range_limits):
            yield Fault(f"{dtd.label} is interlaced by mistake. {explanation}", bit)


@topic.rule(
    "interlace-frame-lines",
    ERROR,
    "An interlaced DTD counts the lines of the frame instead of one field",
    "Linux happens to read it as it was meant, but other sources send twice the lines at half the rate. "
    "Linux doubles the lines of a field only for TV sizes such as 720×480 and 1920×1080, so only those can suit all.",
)
def _interlace_frame_lines(subject: Subject) -> Iterator[Fault]:
    for dtd, timing in subject.dtds:
        if timing.interlaced and (explanation := explain_frame_lines(timing, subject.display.range_limits)):
            yield Fault(f"{dtd.label} has twice the lines that it should. {explanation}", dtd)


_STEREO_IGNORED = Grade(NOTE, "bit 5 is clear", "Linux offers it as an ordinary mode; other sources may leave it out.")
_STEREO_BIT_THAT_LINUX_TESTS = 0x20


@topic.rule(
    "dtd-stereo",
    ERROR,
    "A DTD is marked as a stereo mode",
    "Linux drops the DTD, and sources seldom send stereo this way.",
    _STEREO_IGNORED,
)
def _dtd_stereo(subject: Subject) -> Iterator[Fault]:
    for dtd, timing in subject.dtds:
        last_byte = subject.tree.data[dtd.end - 1]
        if last_byte & STEREO_BITS and (stereo := dtd.field("stereo")):
            grade = None if last_byte & _STEREO_BIT_THAT_LINUX_TESTS else _STEREO_IGNORED
            yield Fault(f"{dtd.label} ({timing}) is marked as stereo: {stereo.text}.", stereo, grade)


_TINY_IN_DISPLAYID = Grade(WARNING, "in DisplayID", "It is probably filler, but Linux lists it as a mode.")


@topic.rule(
    "timing-empty",
    ERROR,
    "A detailed timing has a side of under 64 pixels, or no sync pulse",
    "Linux drops the mode, and hardly any source can generate it.",
    _TINY_IN_DISPLAYID,
)
def _timing_empty(subject: Subject) -> Iterator[Fault]:
    for group, timing in subject.detailed:
        if min(timing.width, timing.field_height) < _SMALLEST_PICTURE:
            grade = None if group in subject.tree.find(*DTDS) else _TINY_IN_DISPLAYID
            yield Fault(f"{group.label} has a picture of {timing.width}×{timing.height}.", group, grade)
        elif not (timing.h_sync and timing.v_sync):
            axis = "vertical" if timing.h_sync else "horizontal"
            yield Fault(f"{group.label} ({timing}) has a {axis} sync of zero.", group)
    for dtd in filter(is_empty, _modeless_dtds(subject)):
        yield Fault(f"{dtd.label} has a picture of {dtd.raw('h_active')}×{dtd.raw('v_active')}.", dtd)


def _modeless_dtds(subject: Subject) -> list[Group]:
    modes = {dtd for dtd, _ in subject.dtds}
    return [dtd for dtd in subject.each(*DTDS) if dtd not in modes]


_ZERO_PORCH = Grade(NOTE, "it is zero", "Most sources can send this; a few drivers and bridge chips refuse the mode.")
_GTF_PORCH = Grade(
    NOTE, "in a standard timing's GTF", "GTF gives no valid timing for so small or slow a mode, so Linux drops it."
)


@topic.rule(
    "porch-invalid",
    WARNING,
    "A porch is negative or zero",
    "The sync pulse runs past the blanking. Linux shortens it in a DTD if it starts in time, and else drops the mode; "
    "other sources drop the mode or shift the picture.",
    _ZERO_PORCH,
    _GTF_PORCH,
)
def _porch_invalid(subject: Subject) -> Iterator[Fault]:
    for group, timing in subject.detailed:
        if (least := min(timing.h_front, timing.h_back, timing.v_back)) <= 0:
            porches = {
                "horizontal front": timing.h_front,
                "horizontal back": timing.h_back,
                "vertical back": timing.v_back,
            }
            wrong = some(f"a {name} porch of {size}" for name, size in porches.items() if size <= 0)
            yield Fault(f"{group.label} ({timing}) has {wrong}.", group, None if least else _ZERO_PORCH)
    for mode in subject.tree.modes:
        if mode.name == "GTF" and mode.timing and (porch := mode.timing.h_front) <= 0:
            problem = f"{mode.node.label} ({mode}) has a horizontal front porch of {porch} by GTF."
            yield Fault(problem, mode.node, _GTF_PORCH if porch else _ZERO_PORCH)


@topic.rule(
    "clock-too-low",
    WARNING,
    "A DTD's pixel clock is below 10 MHz, and its size or rate is not plausible",
    "It is filler or damage rather than a mode, but a source may try it and show nothing.",
)
def _clock_too_low(subject: Subject) -> Iterator[Fault]:
    for dtd in _modeless_dtds(subject):
        if not is_empty(dtd):
            yield Fault(f"{dtd.label} has a pixel clock of {dtd.text_of('pixel_clock')}, for {dtd_timing(dtd)}.", dtd)


_FIRST_IS_LARGEST = Grade(
    NOTE, "no mode is larger than DTD 1", "Sources take the first DTD or the largest mode, so they start in that size."
)


@topic.rule(
    "preferred-missing",
    WARNING,
    "The base block names no preferred mode",
    "Sources have to guess, and may start in a mode that is not the panel's own.",
    _FIRST_IS_LARGEST,
)
def _preferred_missing(subject: Subject) -> Iterator[Fault]:
    if subject.revision < 3 or not subject.base_is_whole:
        return
    first = subject.tree.first(DTD)
    if not first or first.start != 0x36:
        yield Fault("The first descriptor is not a DTD.", subject.base, span=range(0x36, 0x48))
    elif (preferred := subject.base.field("features.preferred_timing")) and not preferred.raw:
        taken, largest = subject.preferred, subject.display.largest_mode
        is_alike = taken and largest and (taken.width, taken.height) == (largest.width, largest.height)
        problem = "DTD 1 is not marked as preferred, as EDID 1.3 requires."
        yield Fault(problem, preferred, _FIRST_IS_LARGEST if is_alike else None)


@cache
def _standards_by_totals() -> dict[tuple[int, ...], list[Standard]]:
    index: dict[tuple[int, ...], list[Standard]] = {}
    for standard in (*VICS.values(), *DMTS.values()):
        if not standard.timing.h_border:
            index.setdefault(_totals(standard.timing), []).append(standard)
    return index


def _totals(timing: Timing) -> tuple[int, ...]:
    return timing.width, timing.height, timing.pixel_clock_hz, timing.h_blank, timing.v_blank, timing.interlaced


def standards_like(timing: Timing) -> list[Standard]:
    """List the VICs and DMTs with this size, clock and blanking, wherever their sync pulses lie."""
    return _standards_by_totals().get(_totals(timing), [])


_SYNC_FIGURES = {
    "h_front": "horizontal front porch",
    "h_sync": "horizontal sync",
    "v_front": "vertical front porch",
    "v_sync": "vertical sync",
    "h_positive": "horizontal polarity",
    "v_positive": "vertical polarity",
}


def _differences(timing: Timing, standard: Timing) -> list[str]:
    def shown(figure: int) -> str:
        return "−+"[figure] if isinstance(figure, bool) else str(figure)

    return [
        f"{name} {shown(ours)} instead of {shown(getattr(standard, key))}"
        for key, name in _SYNC_FIGURES.items()
        if (ours := getattr(timing, key)) is not None and ours != getattr(standard, key)
    ]


@topic.rule(
    "timing-near-standard",
    NOTE,
    "A detailed timing differs from a VIC or DMT only in its sync",
    "It is probably a slip. Sources may list the mode twice, or send it without its VIC.",
)
def _timing_near_standard(subject: Subject) -> Iterator[Fault]:
    for group, timing in subject.detailed:
        alike = standards_like(timing)
        if alike and timing != alike[0].timing and all(_differences(timing, each.timing) for each in alike):
            differences = some(_differences(timing, alike[0].timing))
            yield Fault(f"{group.label} is {alike[0].name} but for {differences}.", group)


@topic.rule(
    "dtd-borders",
    NOTE,
    "A DTD has borders",
    "EDID 1.3 and 1.4 count borders differently and Linux ignores them, so sources disagree on the timing.",
)
def _dtd_borders(subject: Subject) -> Iterator[Fault]:
    for dtd, timing in subject.dtds:
        if timing.h_border or timing.v_border:
            yield Fault(f"{dtd.label} has borders of {timing.h_border} pixels and {timing.v_border} lines.", dtd)


@topic.rule("standard-timing-filler", NOTE, "An unused standard timing is not 01 01", HARMLESS)
def _standard_timing_filler(subject: Subject) -> Iterator[Fault]:
    for slot in subject.each(STANDARD_TIMING):
        if (code := slot.data) < b"\2" and code != b"\1\1":
            yield Fault(f"{slot.label} is unused but holds {spelt(code)} instead of 01 01.", slot)


@topic.rule(
    "standard-timing-odd",
    NOTE,
    "A standard timing has an odd number of lines",
    "It probably stands for a size that two bytes cannot name, such as 1366×768; the picture may be scaled.",
)
def _standard_timing_odd(subject: Subject) -> Iterator[Fault]:
    odd = {mode.node: mode for mode in subject.tree.modes if mode.height % 2 and mode.origin == "standard"}
    for slot, mode in odd.items():
        yield Fault(f"{slot.label} works out as {mode.width}×{mode.height}.", slot)
