"""The result of every text reader: bytes with their place in the text, and any reason to distrust them."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple, Self

COPY_AGAIN = "copy or capture the dump again"
EXPORT_AGAIN = "export the file again"


class ReadFailure(NamedTuple):
    position: int  # in the text
    message: str  # the cause, then the next step


class ReadFailureError(Exception):
    """Ends the parsing of one dump."""

    def __init__(self, position: int, message: str) -> None:
        super().__init__(message)
        self.fault = ReadFailure(position, message)


@dataclass(frozen=True, slots=True)
class Dump:
    start: int
    end: int
    form: str
    data: bytes = b""
    fault: ReadFailure | None = None
    name: str | None = None
    notes: tuple[str, ...] = ()
    addressed: bool = False  # offsets vouch for the place of every byte
    row_size: int = 0  # in bytes, where rows are even
    rows: tuple[tuple[int, int], ...] = ()  # where each row's cells stand, if they spell out every byte
    unknown: tuple[int, ...] = ()  # offsets that the text lists as masked

    def overlaps(self, other: Self) -> bool:
        return self.start < other.end and other.start < self.end


class Spans:
    """The parts of a text that have been read."""

    def __init__(self, dumps: Iterable[Dump]) -> None:
        self._spans = sorted((dump.start, dump.end) for dump in dumps)

    def __contains__(self, position: int) -> bool:
        index = bisect_right(self._spans, position, key=lambda span: span[0])
        return index > 0 and position < self._spans[index - 1][1]


def line_number(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1
