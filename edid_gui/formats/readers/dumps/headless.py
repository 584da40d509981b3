"""Finds dumps that do not start with the header: lone extensions, lone descriptors and reads that began mid-EDID."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import groupby

from edid_gui.edid.framing import DESCRIPTOR_SIZE, block_holds
from edid_gui.formats.readers.dump import Dump, Spans
from edid_gui.formats.readers.dumps.annotated import DOUBT_NOTE
from edid_gui.formats.readers.dumps.loose_bytes import LooseReading, Run
from edid_gui.formats.readers.fragments import is_fragment
from edid_gui.formats.readers.raw import TEXT_DESCRIPTOR, is_shifted_read


def read_headless(readings: list[LooseReading], settled: Spans) -> Iterator[Dump]:
    """Try the bytes of the whole text, then of each paragraph, then of each line. Checksums that hold come first."""
    dumps = [
        _dump(runs, data, reading)
        for reading in readings
        for runs in _groups(reading.runs)
        if _opens(data := b"".join(run.data for run in runs), runs) and not _follows_base(reading, runs[0])
    ]
    kept: list[Dump] = []
    for dump in sorted(dumps, key=lambda dump: (not block_holds(dump.data), -len(dump.data))):
        if dump.start not in settled and not any(map(dump.overlaps, kept)):
            kept.append(dump)
            yield dump


def _opens(data: bytes, runs: list[Run]) -> bool:
    """Say whether the bytes are a fragment, or a shifted read in even rows. Uneven rows suggest a stray number."""
    return is_fragment(data) or (
        is_shifted_read(data)
        and len({len(run.data) for run in runs[:-1]}) <= 1
        and len(runs[0].data) >= len(runs[-1].data)
    )


def _follows_base(reading: LooseReading, run: Run) -> bool:
    """Say whether the bytes before this run are what is left of a base block whose header was lost."""
    offset = reading.offsets[bisect_left(reading.runs, run.start, key=lambda run: run.start)]
    return offset > 4 * DESCRIPTOR_SIZE and TEXT_DESCRIPTOR.search(reading.data, 0, offset) is not None


def _groups(runs: tuple[Run, ...]) -> Iterator[list[Run]]:
    yield list(runs)
    lines = [list(line) for _, line in groupby(runs, key=lambda run: run.line)]
    for _, paragraph in groupby(enumerate(lines), key=lambda entry: entry[1][0].line - entry[0]):
        yield [run for _, line in paragraph for run in line]
    yield from lines


def _dump(runs: list[Run], data: bytes, reading: LooseReading) -> Dump:
    annotated = len({len(run.data) for run in runs}) > 2
    doubtful = annotated and len(data) != DESCRIPTOR_SIZE and not block_holds(data)
    form = reading.notation.name + (" between remarks" if annotated else "")
    return Dump(runs[0].start, runs[-1].end, form, data, notes=(DOUBT_NOTE,) if doubtful else ())
