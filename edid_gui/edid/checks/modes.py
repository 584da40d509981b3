"""Whether each timing can be generated, and whether the modes keep to the limits that the EDID sets."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache

from edid_gui.edid.base.range_limits import RANGE_LIMITS
from edid_gui.edid.base.standard_timings import STANDARD_TIMING
from edid_gui.edid.checks.interlace import explain_stray_interlace
from edid_gui.edid.checks.rule import ERROR, HARMLESS, NOTE, WARNING, Fault, Grade, Topic
from edid_gui.edid.checks.subject import Subject
from edid_gui.edid.checks.wording import megahertz, some, spelt
from edid_gui.edid.cta.hdmi_forum import forum_block, max_tmds_mhz
from edid_gui.edid.cta.video import vics_420
from edid_gui.edid.dtd import DTD, is_mode
from edid_gui.edid.model import Group, Mode
from edid_gui.edid.timing.tables import DMTS, VICS, Standard
from edid_gui.edid.timing.timing import Timing
from edid_gui.text import decimal

topic = Topic("Modes")

_DISPLAYPORT = 5
_SMALLEST_PICTURE = 64  # Linux ignores a DTD with fewer pixels or lines


@topic.rule(
    "stray-interlace",
    ERROR,
    "A progressive mode has its interlace bit set",
    "Sources drop the mode, or send a signal that the display cannot show.",
)
def _stray_interlace(subject: Subject) -> Iterator[Fault]:
    for dtd, timing in subject.dtds:
        if timing.interlaced and (explanation := explain_stray_interlace(timing, dtd.data[-1])):
            yield Fault(f"{dtd.label} is interlaced by mistake. {explanation}", dtd.get("interlaced"))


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
    "A DTD's pixel clock is below 10 MHz",
    "It is filler or damage rather than a mode, but a source may try it and show nothing.",
)
def _clock_too_low(subject: Subject) -> Iterator[Fault]:
    for dtd in subject.each(DTD):
        if not is_mode(dtd):
            yield Fault(f"{dtd.label} has a pixel clock of {dtd.text_of('pixel_clock')}.", dtd)


def _link_clock_hz(mode: Mode) -> int:
    return mode.timing.pixel_clock_hz // (1 + mode.ycbcr420_only) if mode.timing else 0


_ONLY_AS_420 = Grade(NOTE, "the modes fit as 4:2:0", "They work only as YCbCr 4:2:0, which blurs coloured text.")
_NOT_HDMI = Grade(WARNING, "on DisplayPort", "The limit is for HDMI, so only a source behind an adapter drops them.")


@topic.rule(
    "mode-over-tmds",
    ERROR,
    "A mode needs a faster TMDS clock than the HDMI blocks declare",
    "HDMI sources that respect the limit, as Linux does, will not offer these modes.",
    _NOT_HDMI,
    _ONLY_AS_420,
)
def _mode_over_tmds(subject: Subject) -> Iterator[Fault]:
    tree = subject.tree
    limit_mhz, forum = max_tmds_mhz(tree), forum_block(tree)
    if not limit_mhz or (forum and forum.raw("max_frl")):
        return
    over = [mode for mode in tree.modes if _link_clock_hz(mode) > limit_mhz * 1e6]
    if not over:
        return
    halved = {VICS[vic].timing[:3] for vic in vics_420(tree) if vic in VICS}  # by size and clock, so that DTDs match
    lost = [m for m in over if not m.timing or m.timing[:3] not in halved or m.timing.pixel_clock_hz > limit_mhz * 2e6]
    grade = _ONLY_AS_420 if not lost else _NOT_HDMI if subject.base.raw("input.interface") == _DISPLAYPORT else None
    modes = sorted(lost or over, key=_link_clock_hz, reverse=True)
    needs = some(f"{mode} ({megahertz(_link_clock_hz(mode))})" for mode in modes)
    problem = f"The highest TMDS clock is {limit_mhz} MHz, which is too slow for {needs}."
    yield Fault(problem, modes[0].node, grade, others=tuple(mode.node for mode in modes[1:]))


_BEST_MODE_OUT = Grade(
    WARNING,
    "the preferred mode, or past the pixel clock",
    "Sources that check modes against the limits, as X.Org drivers can, will not offer these.",
)


@topic.rule(
    "mode-out-of-range",
    NOTE,
    "A listed mode lies outside the range limits",
    "Most sources trust the list over the limits; a strict one leaves these modes out.",
    _BEST_MODE_OUT,
    merges=False,
)
def _mode_out_of_range(subject: Subject) -> Iterator[Fault]:
    limits, modes = subject.tree.first(RANGE_LIMITS), subject.tree.modes
    if not limits or not limits.complete:
        return
    timed = [mode for mode in modes if mode.timing and mode.timing.h_total > 0]
    yield from _outside_rates(subject, limits, "v", modes, [mode.refresh_hz or 0 for mode in modes])
    yield from _outside_rates(subject, limits, "h", timed, [_line_rate_khz(mode) for mode in timed])
    if most_hz := limits.integer("max_clock") * 1_000_000:
        over = [(clock / 1e6, mode) for mode in timed if (clock := _link_clock_hz(mode)) > most_hz]
        yield from _beyond(limits, "max_clock", over, max)


def _line_rate_khz(mode: Mode) -> float:
    return mode.timing.pixel_clock_hz / mode.timing.h_total / 1000 if mode.timing else 0


def _outside_rates(
    subject: Subject, limits: Group, axis: str, modes: Sequence[Mode], rates: Sequence[float]
) -> Iterator[Fault]:
    """The limits are whole numbers, so a rate is inside if it rounds to one."""
    least, most = limits.integer(f"{axis}_min") - 0.5, limits.integer(f"{axis}_max")
    rated = list(zip(rates, modes, strict=True))
    yield from _beyond(limits, f"{axis}_min", [each for each in rated if 0 < each[0] < least], min)
    if most and not (most == 0xFF and subject.revision < 4):  # EDID 1.3 has no way to say more than 255
        yield from _beyond(limits, f"{axis}_max", [each for each in rated if each[0] >= most + 0.5], max)


def _beyond(
    limits: Group, key: str, rated: list[tuple[float, Mode]], furthest: Callable[[list[float]], float]
) -> Iterator[Fault]:
    if rated and (limit := limits.field(key)):
        rates = [rate for rate, _ in rated]
        rate = furthest(rates)
        count = f", the furthest of {len(rated)} modes," if len(rated) > 1 else ""
        problem = (
            f"The {limit.label.lower()} is {limit.text}, but {rated[rates.index(rate)][1]}{count} "
            f"needs {decimal(rate, 3)} {limit.text.split()[-1]}."
        )
        grave = key == "max_clock" or any(mode.preferred for _, mode in rated)
        yield Fault(problem, limit, _BEST_MODE_OUT if grave else None)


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
