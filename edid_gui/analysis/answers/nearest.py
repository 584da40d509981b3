"""Finds the closest things to a request that do work."""

import math
from collections.abc import Iterable

from edid_gui.analysis.answers.modes import ModeAnswers
from edid_gui.analysis.answers.question import DEPTHS, ModeQuestion
from edid_gui.analysis.display.encodings import Encoding

_ENCODINGS = list(Encoding)


def nearest_working(judge: ModeAnswers, wanted: ModeQuestion) -> list[ModeQuestion]:
    """Give up to four: at another depth, in another encoding, at another rate and in another size."""
    modes = [each._replace(depth=wanted.depth, encoding=wanted.encoding) for each in judge.distinct_modes]
    recoloured = _recoloured(judge, wanted)
    other_rates = [each for each in modes if each[:2] == wanted[:2] and not (recoloured and _same_rate(each, wanted))]
    other_sizes = [each for each in modes if each[:2] != wanted[:2] and _same_rate(each, wanted)]
    # If the mode itself can be had, another is worth naming only where it keeps the colour format.
    groups = (group if recoloured else _in_all_colours(judge, group) for group in (other_rates, other_sizes))
    found = recoloured + [each for group in groups for each in _closest(judge, wanted, group)]
    return found or _closest(judge, wanted, _in_all_colours(judge, modes))


def _recoloured(judge: ModeAnswers, wanted: ModeQuestion) -> list[ModeQuestion]:
    """One person would rather keep the encoding and another the depth, so both are offered."""
    colours = _in_all_colours(judge, [wanted])
    same_encoding = _closest(judge, wanted, (each for each in colours if each.encoding is wanted.encoding))
    same_depth = _closest(judge, wanted, (each for each in colours if each.depth == wanted.depth))
    return same_encoding + same_depth or _closest(judge, wanted, colours)


def _same_rate(one: ModeQuestion, other: ModeQuestion) -> bool:
    return round(one.rate_hz) == round(other.rate_hz)


def _in_all_colours(judge: ModeAnswers, modes: list[ModeQuestion]) -> list[ModeQuestion]:
    encodings = [encoding for encoding, support in judge.display.encodings.items() if support.depths]
    return [
        mode._replace(depth=depth, encoding=encoding) for mode in modes for depth in DEPTHS for encoding in encodings
    ]


def _closest(judge: ModeAnswers, wanted: ModeQuestion, options: Iterable[ModeQuestion]) -> list[ModeQuestion]:
    """Give the closest option that works, as a list of one or none."""
    ranked = sorted(options, key=lambda option: _distance(wanted, option))
    return next(([option] for option in ranked if judge.verdict(option).works), [])


def _distance(wanted: ModeQuestion, other: ModeQuestion) -> float:
    size = abs(math.log(max(other.width * other.height, 1) / (wanted.width * wanted.height)))
    rate = abs(math.log(max(other.rate_hz, 1) / max(wanted.rate_hz, 1)))
    subsampling = _ENCODINGS.index(other.encoding) - _ENCODINGS.index(wanted.encoding)
    depth = wanted.depth - other.depth
    colour = 0.04 * abs(subsampling) + 0.03 * max(subsampling, 0) ** 2 + (0.05 * depth if depth > 0 else -0.01 * depth)
    return size + rate + colour + (other.depth < 8 <= wanted.depth) + (other.interlaced != wanted.interlaced)
