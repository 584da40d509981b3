"""Says in plain words what a display gained and lost between two EDIDs."""

from collections import defaultdict
from collections.abc import Iterator
from enum import IntEnum, StrEnum
from typing import NamedTuple

from edid_gui.analysis.capabilities import Area, Capability, capabilities
from edid_gui.analysis.display.encodings import flag_420
from edid_gui.analysis.edid import Edid
from edid_gui.edid.cta.video import svds_also_420
from edid_gui.edid.model import Mode, Node
from edid_gui.edid.timing.timing import mode_name
from edid_gui.text import listing

_AREAS = (Area.HDR, Area.VRR, Area.AUDIO, Area.COLOUR, Area.LINK)


class Trend(StrEnum):
    LOST = "lost"
    GAINED = "gained"
    CHANGED = "changed"


class Effect(NamedTuple):
    direction: Trend
    area: Area
    text: str
    a: Node | None  # what declares it on each side
    b: Node | None


class _Support(IntEnum):
    NONE = 0
    ONLY_420 = 1
    FULL = 2
    ALSO_420 = 3


class _Offer(NamedTuple):
    support: _Support
    node: Node | None


class _Format(NamedTuple):
    """A mode as people name it: 59.94 and 60 Hz are one, whatever the blanking."""

    width: int
    height: int
    interlaced: bool
    rate: int

    @classmethod
    def of(cls, mode: Mode) -> "_Format":
        return cls(mode.width, mode.height, mode.interlaced, round(mode.refresh_hz or 0))


_NO_OFFER = _Offer(_Support.NONE, None)
# By the lesser and the greater support: how the step reads as a gain, and as a loss.
_STEPS = {
    (_Support.NONE, _Support.ONLY_420): ("{} (4:2:0 only)", "{} (was 4:2:0 only)"),
    (_Support.NONE, _Support.FULL): ("{}", "{}"),
    (_Support.NONE, _Support.ALSO_420): ("{}", "{}"),
    (_Support.ONLY_420, _Support.FULL): ("{} in full colour (was 4:2:0 only)", "{} in full colour (now 4:2:0 only)"),
    (_Support.FULL, _Support.ALSO_420): ("{} as YCbCr 4:2:0", "{} as YCbCr 4:2:0"),
}
_STEPS[_Support.ONLY_420, _Support.ALSO_420] = _STEPS[_Support.ONLY_420, _Support.FULL]


def find_effects(a: Edid, b: Edid) -> list[Effect]:
    """List the losses, then the gains, then the other changes, each with the most important first."""
    effects = [*_preferred_mode(a, b), *_modes(a, b), *_capabilities(a, b)]
    return sorted(effects, key=lambda effect: list(Trend).index(effect.direction))


def _preferred_mode(a: Edid, b: Edid) -> Iterator[Effect]:
    ours, theirs = a.display.preferred_mode, b.display.preferred_mode
    before, after = str(ours or "none"), str(theirs or "none")
    if before != after:
        nodes = (mode.node if mode else None for mode in (ours, theirs))
        yield Effect(Trend.CHANGED, Area.MODES, f"Preferred mode: {before} → {after}", *nodes)


def _modes(a: Edid, b: Edid) -> Iterator[Effect]:
    """Describe the modes that came or went, the largest first. Rates of one size share a line."""
    ours, theirs = _offers(a), _offers(b)
    lines: dict[tuple[Trend, str, str], list[_Format]] = defaultdict(list)
    for each in sorted(ours.keys() | theirs.keys(), key=_importance, reverse=True):
        before, after = ours.get(each, _NO_OFFER).support, theirs.get(each, _NO_OFFER).support
        if before != after:
            gain, loss = _STEPS[min(before, after), max(before, after)]
            size = mode_name(each.width, each.height, each.interlaced, None)
            lines[(Trend.GAINED, gain, size) if after > before else (Trend.LOST, loss, size)].append(each)
    for (direction, pattern, size), formats in lines.items():
        rates = listing((str(each.rate) for each in formats if each.rate), "")
        nodes = (offers.get(formats[0], _NO_OFFER).node for offers in (ours, theirs))
        yield Effect(direction, Area.MODES, pattern.format(f"{size} @ {rates} Hz" if rates else size), *nodes)


def _importance(each: _Format) -> tuple[int, ...]:
    return each.width * each.height, each.width, not each.interlaced, each.rate


def _offers(edid: Edid) -> dict[_Format, _Offer]:
    also_420: set[Node] = set(svds_also_420(edid))
    found: dict[_Format, list[Mode]] = defaultdict(list)
    for mode in edid.modes:
        found[_Format.of(mode)].append(mode)
    offers = {}
    for each, modes in found.items():
        full = [mode for mode in modes if not mode.ycbcr420_only]
        has_420 = len(full) < len(modes) or any(m.node in also_420 if m.origin == "vic" else flag_420(m) for m in full)
        support = _Support.ONLY_420 if not full else _Support.ALSO_420 if has_420 else _Support.FULL
        offers[each] = _Offer(support, (full or modes)[0].node)
    return offers


def _capabilities(a: Edid, b: Edid) -> Iterator[Effect]:
    ours, theirs = ({each.key: each for each in capabilities(edid.display)} for edid in (a, b))
    for area in _AREAS:
        for key, capability in (ours | theirs).items():
            before, after = ours.get(key), theirs.get(key)
            if capability.area is not area or (before and after and before.text == after.text):
                continue
            if before and after:
                text = f"{after.label}: {before.text} → {after.text}"
                yield Effect(_direction(before, after), area, text, before.node, after.node)
            elif before:
                yield Effect(Trend.LOST, area, describe_capability(before), before.node, None)
            else:
                yield Effect(Trend.GAINED, area, describe_capability(capability), None, capability.node)


def _direction(before: Capability, after: Capability) -> Trend:
    """Tell a gain from a loss by the amounts, or else by whether one side lists all that the other does."""
    if before.amount is not None and after.amount is not None and before.amount != after.amount:
        return Trend.GAINED if after.amount > before.amount else Trend.LOST
    ours, theirs = set(before.text.split(", ")), set(after.text.split(", "))
    return Trend.GAINED if ours < theirs else Trend.LOST if theirs < ours else Trend.CHANGED


def describe_capability(capability: Capability) -> str:
    return capability.label if capability.text == "yes" else f"{capability.label}: {capability.text}"
