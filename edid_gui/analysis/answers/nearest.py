"""The closest things to a request that do work."""

import math

from edid_gui.analysis.answers.modes import ModeAnswers
from edid_gui.analysis.answers.question import DEPTHS, ModeQuestion
from edid_gui.analysis.display.encodings import Encoding
from edid_gui.edid.model import Tree

_ENCODINGS = list(Encoding)


def declared_requests(tree: Tree, like: ModeQuestion) -> list[ModeQuestion]:
    """Each distinct mode in the colour format of `like`, the largest and fastest first."""
    distinct = {like.for_mode(mode) for mode in tree.modes if mode.width and mode.height and mode.refresh_hz}
    return sorted(
        distinct,
        key=lambda each: (each.width * each.height, each.width, not each.interlaced, each.rate_hz),
        reverse=True,
    )


def nearest_working(judge: ModeAnswers, wanted: ModeQuestion) -> list[ModeQuestion]:
    """Up to three: in another colour format, at another rate and in another size. Each gives up little else."""
    modes = declared_requests(judge.tree, wanted)
    recoloured = _closest(judge, wanted, _in_all_colours([wanted]))
    other_rates = [each for each in modes if each[:2] == wanted[:2] and not (recoloured and _same_rate(each, wanted))]
    other_sizes = [each for each in modes if each[:2] != wanted[:2] and _same_rate(each, wanted)]
    # If the mode itself can be had, another is worth naming only where it keeps the colour format.
    others = [
        _closest(judge, wanted, group if recoloured else _in_all_colours(group)) for group in (other_rates, other_sizes)
    ]
    found = [recoloured, *others] if recoloured or any(others) else [_closest(judge, wanted, _in_all_colours(modes))]
    return [each for each in found if each]


def _same_rate(one: ModeQuestion, other: ModeQuestion) -> bool:
    return round(one.rate_hz) == round(other.rate_hz)


def _in_all_colours(modes: list[ModeQuestion]) -> list[ModeQuestion]:
    return [
        mode._replace(depth=depth, encoding=encoding) for mode in modes for depth in DEPTHS for encoding in Encoding
    ]


def _closest(judge: ModeAnswers, wanted: ModeQuestion, options: list[ModeQuestion]) -> ModeQuestion | None:
    ranked = sorted(options, key=lambda option: _distance(wanted, option))
    return next((option for option in ranked if judge.verdict(option).works), None)


def _distance(wanted: ModeQuestion, other: ModeQuestion) -> float:
    size = abs(math.log(max(other.width * other.height, 1) / (wanted.width * wanted.height)))
    rate = abs(math.log(max(other.rate_hz, 1) / wanted.rate_hz))
    subsampling = _ENCODINGS.index(other.encoding) - _ENCODINGS.index(wanted.encoding)
    depth = wanted.depth - other.depth
    colour = 0.04 * abs(subsampling) + 0.03 * max(subsampling, 0) ** 2 + (0.05 * depth if depth > 0 else -0.01 * depth)
    return size + rate + colour + (other.depth < 8 <= wanted.depth) + (other.interlaced != wanted.interlaced)
