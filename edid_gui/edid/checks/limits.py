"""Whether the modes keep to the limits that the EDID itself sets."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from edid_gui.edid.base.parameters import is_displayport
from edid_gui.edid.base.range_limits import RANGE_LIMITS
from edid_gui.edid.checks.rule import ERROR, NOTE, WARNING, Fault, Grade, Topic
from edid_gui.edid.checks.subject import Subject
from edid_gui.edid.checks.wording import megahertz, some
from edid_gui.edid.cta.hdmi_forum import forum_block, max_tmds_mhz
from edid_gui.edid.cta.video import vics_420
from edid_gui.edid.model import Field, Mode
from edid_gui.edid.timing.tables import VICS
from edid_gui.edid.timing.timing import Timing
from edid_gui.text import decimal

topic = Topic("Limits")

_ROUNDING = 0.5  # the limits are whole numbers, so a rate is inside if it rounds to one
_CLOCK_MARGIN_MHZ = 0.0005  # the clock limit is rounded up already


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
    limit_hz = limit_mhz * 1_000_000
    over = [m for m in tree.modes if m.timing and m.timing.pixel_clock_hz > limit_hz and _link_clock_hz(m) > limit_hz]
    if not over:
        return
    halved = {VICS[vic].timing[:3] for vic in vics_420(tree) if vic in VICS}  # by size and clock, so that DTDs match
    lost = [m for m in over if not m.timing or m.timing[:3] not in halved or m.timing.pixel_clock_hz > 2 * limit_hz]
    grade = _ONLY_AS_420 if not lost else _NOT_HDMI if is_displayport(tree) else None
    modes = sorted(lost or over, key=_link_clock_hz, reverse=True)
    needs = some(f"{mode} ({megahertz(_link_clock_hz(mode))})" for mode in modes)
    problem = f"The highest TMDS clock is {limit_mhz} MHz, which is too slow for {needs}."
    yield Fault(problem, modes[0].node, grade, others=tuple(mode.node for mode in modes[1:]))


_TOO_FAST = Grade(
    WARNING,
    "it is past the pixel clock, or is preferred and too fast",
    "A source that checks modes against the limits leaves out the best ones.",
)


@topic.rule(
    "mode-out-of-range",
    NOTE,
    "A listed mode lies outside the range limits",
    "Most sources trust the list over the limits; a strict one leaves such modes out.",
    _TOO_FAST,
    merges=False,
)
def _mode_out_of_range(subject: Subject) -> Iterator[Fault]:
    limits, modes = subject.tree.first(RANGE_LIMITS), subject.tree.modes
    if not limits or not limits.complete or not modes:
        return
    vertical, horizontal, clocks = zip(*map(_rates, modes), strict=True)
    for axis, rates in (("v", vertical), ("h", horizontal)):
        yield from _too_slow(limits.field(f"{axis}_min"), modes, rates)
        if subject.revision >= 4 or limits.raw(f"{axis}_max") != 0xFF:  # EDID 1.3 has no way to say more than 255
            yield from _too_fast(limits.field(f"{axis}_max"), modes, rates, _ROUNDING)
    for fault in _too_fast(limits.field("max_clock"), modes, clocks, _CLOCK_MARGIN_MHZ):
        yield fault._replace(grade=_TOO_FAST)


def _rates(mode: Mode) -> tuple[float, float, float]:
    """Refresh in Hz, line rate in kHz and link clock in MHz; 0 where unknown."""
    if not mode.timing:
        return mode.refresh_hz or 0, 0, 0
    refresh, line_rate = _timing_rates(mode.timing)
    return refresh, line_rate, mode.timing.pixel_clock_hz / (2e6 if mode.ycbcr420_only else 1e6)


@lru_cache(maxsize=1024)  # most modes are the standard ones
def _timing_rates(timing: Timing) -> tuple[float, float]:
    return timing.refresh_hz or 0, (timing.line_rate_hz or 0) / 1000


def _too_slow(limit: Field | None, modes: list[Mode], rates: Sequence[float]) -> Iterator[Fault]:
    floor = (limit.number or 0) - _ROUNDING if limit else 0
    if limit and (under := [rate for rate in rates if 0 < rate < floor]):
        yield _outside(limit, modes[rates.index(min(under))], min(under), len(under))


def _too_fast(limit: Field | None, modes: list[Mode], rates: Sequence[float], margin: float) -> Iterator[Fault]:
    ceiling = limit.number if limit else None
    if limit and ceiling and (fastest := max(rates)) >= ceiling + margin:
        over = [mode for mode, rate in zip(modes, rates, strict=True) if rate >= ceiling + margin]
        grade = _TOO_FAST if any(mode.preferred for mode in over) else None
        yield _outside(limit, modes[rates.index(fastest)], fastest, len(over), grade)


def _outside(limit: Field, mode: Mode, rate: float, count: int, grade: Grade | None = None) -> Fault:
    allowed, among = limit.text, f", the furthest of {count} modes," if count > 1 else ""
    verb = "is outside that" if limit.key.startswith("v_") else f"needs {decimal(rate, 3)} {allowed.split()[-1]}"
    problem = f"The {limit.label.lower()} is {allowed}, but {mode}{among} {verb}."
    return Fault(problem, limit, grade, others=(mode.node,))
