"""Whether each timing can be generated, and is what its maker meant."""

from collections.abc import Iterator
from functools import cache

from edid_gui.analysis.checks.interlace import explain_stray_interlace
from edid_gui.analysis.checks.rule import ERROR, HARMLESS, NOTE, WARNING, Fault, Grade, Topic
from edid_gui.analysis.checks.subject import Subject
from edid_gui.analysis.wording import some, spelt
from edid_gui.edid.base.standard_timings import STANDARD_TIMING
from edid_gui.edid.dtd import DTD, dtd_timing, is_empty
from edid_gui.edid.extensions.video_timings import VTB_DTD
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
        if bit and (explanation := explain_stray_interlace(timing, dtd.data[-1])):
            yield Fault(f"{dtd.label} is interlaced by mistake. {explanation}", bit)


@topic.rule(
    "timing-empty",
    ERROR,
    "A detailed timing has no picture or no sync pulse",
    "Linux drops the mode, and no source can generate it.",
)
def _timing_empty(subject: Subject) -> Iterator[Fault]:
    for group, timing in subject.detailed:
        if min(timing.width, timing.field_height) < _SMALLEST_PICTURE:
            yield Fault(f"{group.label} has a picture of {timing.width}×{timing.height}.", group)
        elif not (timing.h_sync and timing.v_sync):
            axis = "vertical" if timing.h_sync else "horizontal"
            yield Fault(f"{group.label} ({timing}) has a {axis} sync of zero.", group)
    for dtd in filter(is_empty, _modeless_dtds(subject)):
        yield Fault(f"{dtd.label} has a picture of {dtd.raw('h_active')}×{dtd.raw('v_active')}.", dtd)


def _modeless_dtds(subject: Subject) -> list[Group]:
    modes = {dtd for dtd, _ in subject.dtds}
    return [dtd for dtd in subject.each(DTD, VTB_DTD) if dtd not in modes]


_ZERO_PORCH = Grade(NOTE, "it is zero", "Most sources can send this; a few drivers and bridge chips refuse the mode.")


@topic.rule(
    "porch-invalid",
    WARNING,
    "A porch is negative or zero",
    "The sync pulse runs past the blanking. Linux shortens it; other sources drop the mode or shift the picture.",
    _ZERO_PORCH,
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


@topic.rule(
    "preferred-missing",
    WARNING,
    "The base block names no preferred mode",
    "Sources have to guess, and may start in a mode that is not the panel's own.",
)
def _preferred_missing(subject: Subject) -> Iterator[Fault]:
    if subject.revision < 3 or not subject.base_is_whole:
        return
    first = subject.tree.first(DTD)
    if not first or first.start != 0x36:
        yield Fault("The first descriptor is not a DTD.", subject.base, span=range(0x36, 0x48))
    elif (preferred := subject.base.field("features.preferred_timing")) and not preferred.raw:
        yield Fault("DTD 1 is not marked as preferred, as EDID 1.3 requires.", preferred)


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
    """The VICs and DMTs with this size, clock and blanking, wherever their sync pulses lie."""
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
