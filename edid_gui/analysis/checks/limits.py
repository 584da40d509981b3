"""Whether the modes keep to the limits that the EDID itself sets."""

from collections.abc import Iterator
from functools import lru_cache

from edid_gui.analysis.checks.rule import ERROR, NOTE, WARNING, Fault, Grade, Topic
from edid_gui.analysis.checks.subject import Subject
from edid_gui.analysis.display.link import Interface
from edid_gui.analysis.display.range_limits import Breach, Rates
from edid_gui.analysis.wording import megahertz, some
from edid_gui.edid.model import Mode, Node
from edid_gui.edid.timing.tables import VICS
from edid_gui.text import decimal

topic = Topic("Limits")

_rates = lru_cache(maxsize=1024)(Rates.of_timing)  # most modes are VICs and DMTs, which every EDID shares


def _link_clock_hz(mode: Mode) -> int:
    return mode.timing.pixel_clock_hz // (1 + mode.ycbcr420_only) if mode.timing else 0


_ONLY_AS_420 = Grade(NOTE, "the modes fit as 4:2:0", "They work only as YCbCr 4:2:0, which blurs coloured text.")
_NOT_HDMI = Grade(WARNING, "on DisplayPort", "The limit is for HDMI, so only a source behind an adapter drops them.")


@topic.rule(
    "mode-over-tmds",
    ERROR,
    "A mode needs a faster TMDS clock than the HDMI blocks declare",
    "HDMI sources that respect the limit, as Linux's drivers do, will not offer these modes.",
    _NOT_HDMI,
    _ONLY_AS_420,
)
def _mode_over_tmds(subject: Subject) -> Iterator[Fault]:
    tree, link = subject.tree, subject.display.link
    limit_mhz = link.max_tmds_mhz
    if not limit_mhz or (link.forum and link.forum.raw("max_frl")):
        return
    limit_hz = limit_mhz * 1_000_000
    over = [m for m in tree.modes if m.timing and m.timing.pixel_clock_hz > limit_hz and _link_clock_hz(m) > limit_hz]
    if not over:
        return
    halved = {
        VICS[vic].timing[:3] for vic in subject.display.vics_420 if vic in VICS
    }  # by size and clock, so that DTDs match
    lost = [m for m in over if not m.timing or m.timing[:3] not in halved or m.timing.pixel_clock_hz > 2 * limit_hz]
    grade = _ONLY_AS_420 if not lost else _NOT_HDMI if link.interface is Interface.DISPLAYPORT else None
    modes = sorted(lost or over, key=_link_clock_hz, reverse=True)
    needs = some(f"{mode} ({megahertz(_link_clock_hz(mode))})" for mode in modes)
    problem = f"The highest TMDS clock is {limit_mhz} MHz, which is too slow for {needs}."
    yield Fault(problem, modes[0].node, grade, others=tuple(mode.node for mode in modes[1:]))


_TOLERANCE = 1.02  # makers round their limits down, by less than this
_PREFERRED_TOO_FAST = Grade(
    WARNING,
    "the preferred mode is too fast",
    "Linux offers it all the same, but a source that checks modes against the limits leaves out the display's own.",
)
_PAST_VRR = Grade(
    WARNING,
    "the limits are also the VRR range, and the best mode is above it",
    "Linux offers the mode, but its drivers take the VRR range from these limits, so VRR stops short of that rate.",
)


@topic.rule(
    "mode-out-of-range",
    NOTE,
    "A listed mode lies outside the range limits",
    "Linux and most other sources trust the list over the limits; a strict one leaves such modes out.",
    _PREFERRED_TOO_FAST,
    _PAST_VRR,
    merges=False,
)
def _mode_out_of_range(subject: Subject) -> Iterator[Fault]:
    if not (limits := subject.display.range_limits):
        return
    by_limit: dict[Node, list[tuple[Mode, Breach]]] = {}
    for mode in subject.tree.modes:
        rates = _rates(mode.timing) if mode.timing and not mode.ycbcr420_only else Rates.of_mode(mode)
        for breach in limits.breaches(rates):
            by_limit.setdefault(breach.limit, []).append((mode, breach))
    for limit in filter(by_limit.__contains__, limits.group.members.values()):
        yield _outside(by_limit[limit], subject)


def _outside(outside: list[tuple[Mode, Breach]], subject: Subject) -> Fault:
    mode, (limit, rate, _) = max(outside, key=lambda each: each[1].amount * (1 if each[1].too_high else -1))
    allowed, among = limit.text, f", the furthest of {len(outside)} modes," if len(outside) > 1 else ""
    verb = "is outside that" if limit.key.startswith("v_") else f"needs {decimal(rate, 3)} {allowed.split()[-1]}"
    problem = f"The {limit.label.lower()} is {allowed}, but {mode}{among} {verb}."
    far_above = [each for each, breach in outside if breach.amount > (limit.number or 0) * _TOLERANCE]
    grade = _grade_too_fast(far_above, limit, subject)
    return Fault(problem, limit, grade, others=(mode.node,))


def _grade_too_fast(modes: list[Mode], limit: Node, subject: Subject) -> Grade | None:
    display = subject.display
    bounds_vrr = limit.key == "v_max" and any(each.node is limit.parent for each in display.vrr_ranges)
    if bounds_vrr and display.best_mode in modes:
        return _PAST_VRR
    return _PREFERRED_TOO_FAST if subject.preferred in modes else None
