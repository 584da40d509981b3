"""Collects the bytes from text that has no even rows, such as notes with remarks around the bytes.

Nothing in such text says which numbers are bytes. So it is read in each of a few styles, and the caller keeps the
reading that checksums or structure prove.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, groupby
from typing import NamedTuple

from edid_gui.formats.readers.characters import FOREIGN, blank_out
from edid_gui.formats.readers.dumps.notation import MARKED, MARKS, PACKED, PAIRS, SUFFIX, Notation

MOST_CHARACTERS = 1 << 16
_SPELLINGS = (
    (rf"(?i:{MARKS[16]}[0-9a-f]{{1,2}}{SUFFIX}?)", MARKED),
    ("0?[0-9a-fA-F]{2}[hH]", MARKED),
    # One letter case at a time keeps words such as "de" and "be" out of upper-case bytes.
    ("[0-9A-F]{2}", PAIRS),
    ("[0-9a-f]{2}", PAIRS),
    ("(?:[0-9a-fA-F]{2})++", PACKED),
    (r"(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)", Notation(10)),
)
_CELL_START = r"(?:(?<![0-9a-zA-Z_])(?<!\d[.,](?=\d+[ %]))(?<!\d\.)|(?=\\))"
_CELL_END = r"(?![0-9a-zA-Z_%]|\.\d)"
_COMMENT = re.compile(r"/\*.{0,2000}?\*/|//[^\n]*", re.DOTALL)
_NUMBER = r"(?:0x|\$)?[0-9a-f]{1,8}h?\b"
# An offset, a range of offsets or an item's number.
_LEADING_NUMBER = re.compile(
    rf"^[^\w\n]{{0,12}}(?:(?:[g-z{FOREIGN}]\w*|bytes?|addr\w*) ?)?{_NUMBER}(?: ?(?:-|\.\.|{FOREIGN}|to) ?{_NUMBER})?",
    re.IGNORECASE | re.MULTILINE,
)
_TEXT = re.compile(rf"[0-9a-zA-Z{FOREIGN}]")
_SET_OFF_BEFORE = re.compile(r"(?:[:=|>;`*\t(\[{]|[ .-] ) *\Z")
_SET_OFF_AFTER = re.compile(rf",?(?: *\Z|  |\t| ?[^\w ,{FOREIGN}]| {FOREIGN} )")
_WIDE_GAP = re.compile(r"  |\t")


class Run(NamedTuple):
    """Bytes that follow one another on a line."""

    data: bytes
    start: int  # in the text
    end: int
    line: int
    leads: bool  # no word or number comes before it on its line
    set_off_before: bool  # by punctuation, a wide gap or the start of the line
    set_off_after: bool
    ends_line: bool


@dataclass(frozen=True)
class LooseReading:
    """The runs that one style takes for bytes."""

    runs: tuple[Run, ...]
    notation: Notation

    @cached_property
    def data(self) -> bytes:
        return b"".join(run.data for run in self.runs)

    @cached_property
    def offsets(self) -> list[int]:
        """Where each run begins in `data`, and then where the last one ends."""
        return list(accumulate((len(run.data) for run in self.runs), initial=0))


def _set_off(runs: list[Run]) -> list[Run]:
    return [run for run in runs if run.set_off_before and run.set_off_after]


# Each style picks the bytes from the runs of one line. The strictest come first.
_STYLES: tuple[Callable[[list[Run]], list[Run]], ...] = (
    lambda runs: [run for run in runs if run.leads and run.ends_line],  # remarks on lines of their own
    lambda runs: [run for run in _set_off(runs) if run.leads],  # 25 D6 : maker
    lambda runs: [run for run in runs if run.leads],  # 25 D6 maker
    lambda runs: [run for run in _set_off(runs) if run.ends_line],  # maker: 25 D6
    lambda runs: [run for run in runs if run.ends_line],  # maker 25 D6
    lambda runs: _set_off(runs)[:1],  # maker | 25 D6 | INV
    lambda runs: _set_off(runs)[-1:],
    lambda runs: [run for run in runs if run.set_off_before and not run.leads][:1],  # maker: 25 D6 is INV
    lambda runs: [max(runs, key=lambda run: len(run.data))],
    _set_off,  # the maker (25 D6) and the product (00 00)
    lambda runs: runs,
)


def loose_readings(text: str, start: int) -> list[LooseReading]:
    """Read the text from `start` in every style. Readings with the same runs are given once."""
    window = text[start : start + MOST_CHARACTERS]
    code = blank_out(_COMMENT, window)
    readings: dict[tuple[object, ...], LooseReading] = {}
    for variant in dict.fromkeys((code, blank_out(_LEADING_NUMBER, code))):
        for cell, notation in _SPELLINGS:
            runs = _runs(variant, cell, notation, start)
            lines = [list(line) for _, line in groupby(runs, key=lambda run: run.line)]
            for style in _STYLES:
                picked = tuple(run for line in lines for run in style(line))
                readings.setdefault(tuple(run[:3] for run in picked), LooseReading(picked, notation))
    return [reading for reading in readings.values() if reading.runs]


def _runs(text: str, spelling: str, notation: Notation, origin: int) -> Iterator[Run]:
    cell = re.compile(f"{_CELL_START}{spelling}{_CELL_END}")
    run = re.compile(rf"{cell.pattern}(?:(?:[ \t,]{{0,8}}+|[-:]){cell.pattern})*+")
    for number, line in enumerate(text.split("\n")):
        for match in run.finditer(line):
            for start, end in _split_from_remark(line, *match.span()):
                digits = notation.hex_digits(cell.findall(line, start, end)) or ""
                before, after = line[max(0, start - 80) : start], line[end : end + 80]
                leads = not _TEXT.search(before)
                yield Run(
                    bytes.fromhex(digits),
                    origin + start,
                    origin + end,
                    number,
                    leads,
                    set_off_before=leads or _SET_OFF_BEFORE.search(before) is not None,
                    set_off_after=_SET_OFF_AFTER.match(after) is not None,
                    ends_line=not _TEXT.search(after),
                )
        origin += len(line) + 1


def _split_from_remark(line: str, start: int, end: int) -> list[tuple[int, int]]:
    """Split off numbers that a wide gap parts from the bytes and that belong to words, as in "25 D6  10 bits"."""
    gaps = list(_WIDE_GAP.finditer(line, start, end))
    cuts = set()
    if gaps and not _SET_OFF_AFTER.match(line, end):
        cuts.add(gaps[-1].span())
    if gaps and _TEXT.search(line, max(0, start - 2), start) and not _SET_OFF_BEFORE.search(line[:start][-4:]):
        cuts.add(gaps[0].span())
    edges = [start, *(edge for cut in sorted(cuts) for edge in cut), end]
    return [span for span in zip(edges[::2], edges[1::2], strict=True) if line[span[0] : span[1]].strip(" \t,")]
