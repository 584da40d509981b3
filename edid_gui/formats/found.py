"""The result of reading an input."""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from edid_gui.analysis.edid import Edid, decode
from edid_gui.edid.model import BLOCK_SIZE
from edid_gui.errors import EdidError

MAX_INPUT_BYTES = 64 * 1024 * 1024
STAND_IN = ord("X")  # for a masked byte; zeros would look like "no serial number", which a user may well set
_SHORTEST_TRACEABLE = 3  # fewer stand-ins turn up elsewhere by chance


class NoEdidError(EdidError):
    """The input holds no trace of an EDID, as a README or a picture. A damaged or blank dump is a plain `EdidError`."""


class Found(NamedTuple):
    """One EDID found in an input."""

    data: bytes  # with whatever tail the dump had
    form: str  # for people: "raw bytes", "xrandr output"
    name: str | None = None  # the output that the text names, such as "HDMI-1"
    notes: tuple[str, ...] = ()  # what the user should know about how it was read
    rewrite_as: str | None = None  # the export format that can replace the whole input and lose nothing
    unknown: tuple[int, ...] = ()  # offsets of masked bytes; `data` holds stand-ins there, which must not be saved

    def decode(self, edited: bytes | None = None, *, blocks: int | None = None) -> Edid:
        """Decode these bytes, or what edits have made of them, so that the findings know which are masked."""
        dump = self.data if edited is None else edited
        return decode(dump, blocks=blocks, unknown=self.stand_ins_in(dump))

    def stand_ins_in(self, dump: bytes) -> tuple[int, ...]:
        """Give the offsets at which edited bytes still hold stand-ins. An edit may have moved their descriptor."""
        left: list[int] = []
        for run in runs(offset for offset in self.unknown if (offset + 1) % BLOCK_SIZE):  # checksums follow the rest
            stand_in = self.data[run.start : run.stop]
            if dump.startswith(stand_in, run.start):
                left += run
            elif stand_in.count(STAND_IN) >= _SHORTEST_TRACEABLE and (start := dump.find(stand_in)) >= 0:
                left += range(start, start + len(run))
        return tuple(left)


def runs(offsets: Iterable[int]) -> Iterator[range]:
    """Group rising offsets into runs of neighbours."""
    for _, pairs in groupby(enumerate(offsets), lambda pair: pair[1] - pair[0]):
        run = [offset for _, offset in pairs]
        yield range(run[0], run[-1] + 1)
