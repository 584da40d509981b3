"""Finds the EDID header in text, in every notation, and learns from it how the numbers are written."""

import heapq
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from edid_gui.edid.model import HEADER
from edid_gui.formats.readers.dumps.notation import (
    MARKED,
    MARKED_PAIRS,
    MARKS,
    PACKED,
    PAIRS,
    SUFFIX,
    UNPADDED,
    Notation,
)

_GAP = r"(?:0[xob](?![^0-9a-f])|\d{1,2}'[hdbo]|16\#|u8|[^0-9a-f]){0,64}+"
_SIGNED_GAP = r"[^0-9a-f-]{0,64}+"
_LOOK_BACK = 96
_TREE_CELLS = Notation(size=4, marked=True)  # dtc prints <0xffffff 0xffffff00 ...>
_LITTLE_QUADS = Notation(size=8, order="little", padded=True)


class Seed(NamedTuple):
    """Where a dump may start."""

    position: int
    notations: tuple[Notation, ...]  # the likeliest first
    lenient: tuple[Notation, ...] = ()  # to be believed only if every checksum agrees
    skip: int = 0  # digits of the first cell that come before the header


def find_headers(lowered: str) -> Iterator[Seed]:
    """Find every header in the lower-case text, in order."""
    searches = [
        _seeds(lowered, words, notations)
        for words, notations in _spellings().items()
        if all(word in lowered for word in set(words))
    ]
    return heapq.merge(*searches, key=lambda seed: seed.position)


@cache
def _spellings() -> dict[tuple[str, ...], tuple[Notation, ...]]:
    """Map each way of spelling the header, without leading zeros, to the notations that spell it so."""
    notations = [UNPADDED, *(Notation(16, size, "little", padded=True) for size in (2, 4)), Notation(2), _TREE_CELLS]
    for radix, signed in ((10, False), (10, True), (8, False)):
        notations += [Notation(radix, size, "little", signed) for size in (1, 2, 4, 8)]
        notations += [Notation(radix, size, "big", signed) for size in (2, 4, 8)]
    spellings = defaultdict(list)
    for notation in notations:
        cells = [HEADER[start : start + notation.size] for start in range(0, len(HEADER), notation.size)]
        code = {16: "x", 10: "d", 8: "o", 2: "b"}[notation.radix]
        words = (format(int.from_bytes(cell, notation.order, signed=notation.signed), code) for cell in cells)
        spellings[tuple(words)].append(notation)
    return {words: tuple(notations) for words, notations in spellings.items()}


def _seeds(lowered: str, words: tuple[str, ...], notations: tuple[Notation, ...]) -> Iterator[Seed]:
    # The search starts at the first word that is not zero: a literal is found fast, and zeros are everywhere.
    first, *others = words[1:] if words[0] == "0" else words
    gap = _SIGNED_GAP if any("-" in word for word in words) else _GAP
    digit = "[1-9a-f]" if notations[0].radix == 16 else "[1-9]"
    not_after = rf"(?<!{digit}{first})" + (rf"(?<!{first} {first})" if words[0] == "0" else "")
    if notations == (_TREE_CELLS,):
        not_after = f"(?<=0x{first})"  # with leading zeros they are packed digits
    search = first + not_after + "".join(rf"{gap}0{{0,24}}{word}" for word in others)
    mark = MARKS[notations[0].radix]
    zero = rf"0+(?!x){SUFFIX}?(?=[^0-9a-z]){_GAP}" if words[0] == "0" else ""
    before = re.compile(rf"(?:(?P<mark>{mark})|(?<![0-9])){zero}0*\Z")
    for match in re.finditer(search, lowered):
        window = (max(0, match.start() - _LOOK_BACK), match.start())
        if notations == (UNPADDED,) and "ffff" in match[0]:
            yield from _packed_seed(lowered, *window)
        elif lead := before.search(lowered, *window):
            marked = bool(lead["mark"]) or "ffh" in match[0]
            yield _seed(lowered, lead.start(), notations, marked)


def _seed(lowered: str, position: int, notations: tuple[Notation, ...], marked: bool) -> Seed:
    if notations != (UNPADDED,):
        if marked and notations[0].radix == 16:
            notations = (replace(notations[0], marked=True, padded=False),)
        return Seed(position, notations)
    padded, unpadded = (MARKED_PAIRS, MARKED) if marked else (PAIRS, UNPADDED)
    if padded.cell.match(lowered, position):
        return Seed(position, (padded,), (unpadded, PACKED))
    return Seed(position, (unpadded,))


_PACKED_ZEROS = re.compile(rf"00(?:(?![0-9a-f]){_GAP})?\Z")
_CELL_START = re.compile(rf"(?:{MARKS[16]}|(?<![0-9a-z]))((?:[0-9a-f]{{2}})*)\Z")
_QUAD = re.compile(rf"(?:0x)?{HEADER.hex()}\b")


def _packed_seed(lowered: str, start: int, end: int) -> Iterator[Seed]:
    if zeros := _PACKED_ZEROS.search(lowered, start, end):
        cell = _CELL_START.search(lowered, start, zeros.start())
        position, skip = (cell.start(), len(cell[1])) if cell else (zeros.start(), 0)
        # The header reads the same from both ends, so a 64-bit word does not show its byte order.
        quads = replace(_LITTLE_QUADS, marked=lowered.startswith("0x", position))
        yield Seed(position, (PACKED, quads) if _QUAD.match(lowered, position) else (PACKED,), skip=skip)
