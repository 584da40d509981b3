"""Finds the offset column among the numbers of the rows' prefixes, and checks each row against it."""

import re
from collections import Counter
from itertools import accumulate, pairwise
from typing import NamedTuple

from edid_gui.edid.model import BLOCK_SIZE
from edid_gui.formats.readers.dumps.rows import Line

_WORD = re.compile(r"(?<![0-9a-z])(?:0x|(?<=')[hd])?([0-9a-z]+?)h?(?![0-9a-z])", re.IGNORECASE)
_ADDRESS_DIGITS = 8
_FRACTION = re.compile(r"(?<=\d)[.,]\d+")


class OffsetColumn(NamedTuple):
    word: int  # which word of the prefix
    radix: int
    base: int  # what it shows for the dump's first byte
    certain: bool  # milliseconds that rise by 10 look like hex offsets for a while

    def offset(self, numbers: list[str]) -> int | None:
        value = _value(numbers[self.word], self.radix) if self.word < len(numbers) else None
        return None if value is None else value - self.base


class Offsets:
    """Keeps every reading of the offset column that fits the rows so far, since small offsets fit any radix."""

    def __init__(self, rows: list[Line], skip: int) -> None:
        places = [(digits - skip) // 2 for digits in accumulate((len(row.digits) for row in rows), initial=0)]
        numbered = [(numbers(row.prefix), place) for row, place in zip(rows, places, strict=False)]
        self._count = Counter(len(found) for found, _ in numbered[1:] if found).most_common(1)
        self._columns = _columns([entry for entry in numbered if self._has_all(entry[0])])

    def __bool__(self) -> bool:
        return bool(self._columns)

    def covers(self, row: Line) -> bool:
        """Say whether the row has an offset, as the wrapped end of a row has not."""
        return bool(self) and self._has_all(numbers(row.prefix))

    def stated(self, prefix: str) -> int | None:
        return self._columns[0].offset(numbers(prefix))

    def closing(self, content: str) -> int | None:
        """Give the dump's length, if this is a last line that holds only an offset."""
        if not self or not self._has_all(numbers(content)) or not content.rstrip()[-1:].isalnum():
            return None
        return self.stated(content)

    def confirm(self, row: Line, place: int) -> bool:
        """Say whether the row belongs at this place. Each block may count from the start again."""
        found = numbers(row.prefix)
        agreeing = [column for column in self._columns if column.offset(found) == place]
        if not agreeing and not place % BLOCK_SIZE:
            restarted = [column for column in self._columns if column.offset(found) in (0, -column.base)]
            agreeing = [column._replace(base=column.base + (column.offset(found) or 0) - place) for column in restarted]
        self._columns = agreeing or [column for column in self._columns if column.certain]
        return bool(agreeing) or not self._columns

    def _has_all(self, found: list[str]) -> bool:
        return bool(self._count) and len(found) == self._count[0][0]


def numbers(prefix: str) -> list[str]:
    """List the prefix's words without radix marks. A time's fraction may rise like an offset, so it is left out."""
    return _WORD.findall(_FRACTION.sub("", prefix))


def _value(word: str, radix: int) -> int | None:
    try:
        return int(word, radix)
    except ValueError:
        return None


def _columns(rows: list[tuple[list[str], int]]) -> list[OffsetColumn]:
    """Find the columns that rise by the rows' lengths at least half of the time."""
    columns = []
    for index in range(len(rows[0][0]) if len(rows) > 1 else 0):
        for radix in (16, 10, 8) if rows[0][0][index] != rows[1][0][index] else ():
            bases = [value - place for words, place in rows if (value := _value(words[index], radix)) is not None]
            steady = sum(earlier == later for earlier, later in pairwise(bases))
            single_bytes = rows[1][1] - rows[0][1] == 1  # then line numbers and counters rise alike
            if len(bases) == len(rows) and 2 * steady >= len(rows) - 1 and not (single_bytes and bases[0] % 16):
                word = rows[0][0][index]
                certain = not bases[0] or word[0] == "0" or len(word) >= _ADDRESS_DIGITS or not word.isdigit()
                columns.append(OffsetColumn(index, radix, bases[0], certain))
    return columns
