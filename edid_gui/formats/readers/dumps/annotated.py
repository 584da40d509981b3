"""Reads an EDID that is written out field by field, with remarks in any language between the bytes."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import replace

from edid_gui.edid.framing import block_holds
from edid_gui.edid.model import BLOCK_SIZE, HEADER
from edid_gui.formats.readers.dump import Dump, ReadFailure, Spans
from edid_gui.formats.readers.dumps.loose_bytes import LooseReading
from edid_gui.formats.readers.fragments import EXTENSION_TAGS, is_extension
from edid_gui.formats.readers.lost_digits import fields_are_in_place
from edid_gui.formats.readers.raw import declared_size, has_version

_PROVED_NOTE = "The bytes were picked out from between remarks; every checksum confirms the reading."
DOUBT_NOTE = (
    "The bytes were picked out from between remarks. No checksum confirms the reading, so "
    "compare the bytes with the text."
)
_MOST_STRAY_BYTES = 16  # numbers in the prose between two blocks
_LEAST_FIELD_SIZES = 5  # a dump in rows has fewer different row lengths, even when it is damaged
_NEAR_ENOUGH = 4  # of the readings that are this near to whole blocks, a refusal speaks of the strictest
_MOST_EDIDS = 16


def read_annotated(readings: list[LooseReading], settled: Spans) -> Iterator[Dump]:
    """Give a dump for each header that is not settled yet, if the text after it is proved or plainly notes."""
    starts = sorted({start for reading in readings for start in _header_positions(reading)})
    for start, end in list(zip(starts, [*starts[1:], None], strict=False))[:_MOST_EDIDS]:
        if start in settled:
            continue
        parts = [_between(reading, start, end) for reading in readings]
        with_header = [part for part in parts if part.data.startswith(HEADER) and part.runs[0].start == start]
        if dump := _proved(with_header, parts) or _unproved(with_header):
            yield dump


def _header_positions(reading: LooseReading) -> Iterator[int]:
    for run, offset in zip(reading.runs, reading.offsets, strict=False):
        if reading.data.startswith(HEADER, offset):
            yield run.start


def _between(reading: LooseReading, start: int, end: int | None) -> LooseReading:
    first = bisect_left(reading.runs, start, key=lambda run: run.start)
    last = None if end is None else bisect_left(reading.runs, end, key=lambda run: run.start)
    return replace(reading, runs=reading.runs[first:last])


def _proved(with_header: list[LooseReading], readings: list[LooseReading]) -> Dump | None:
    """Find the one reading in which every checksum holds. Each block may be written in a style of its own."""
    dumps = {}
    for reading in with_header:
        if block_holds(reading.data) and fields_are_in_place(reading.data[:BLOCK_SIZE]) and _is_orderly(reading):
            dump = _with_extensions(_dump(reading, _proved_size(reading.data)), readings)
            strays = len(reading.data) - len(dump.data)
            complete = len(dump.data) == declared_size(dump.data)
            if _ends_with_run(reading, _proved_size(reading.data)) and (complete or _ends_after(reading, strays)):
                dumps[dump.data] = replace(dump, notes=(_PROVED_NOTE,))
    longest = max(dumps, key=len, default=b"")
    return dumps[longest] if dumps and all(map(longest.startswith, dumps)) else None


def _proved_size(data: bytes) -> int:
    size = BLOCK_SIZE
    while size < declared_size(data) and block_holds(data, size) and data[size] in EXTENSION_TAGS:
        size += BLOCK_SIZE
    return size


def _ends_with_run(reading: LooseReading, size: int) -> bool:
    return size in reading.offsets


def _ends_after(reading: LooseReading, strays: int) -> bool:
    """Say whether notes stop before a declared extension, so that what is left is only numbers in prose."""
    return 0 <= strays <= _MOST_STRAY_BYTES and _is_field_by_field(reading)


def _with_extensions(dump: Dump, readings: list[LooseReading]) -> Dump:
    while len(dump.data) < declared_size(dump.data):
        blocks = (block for reading in readings for block in _extensions(_between(reading, dump.end, None)))
        if not (block := min(blocks, key=lambda block: block.start, default=None)):
            break
        dump = replace(dump, data=dump.data + block.data, end=block.end)
    return dump


def _extensions(reading: LooseReading) -> Iterator[Dump]:
    for index, offset in enumerate(reading.offsets[: bisect_right(reading.offsets, _MOST_STRAY_BYTES)]):
        block = reading.data[offset : offset + BLOCK_SIZE]
        if block_holds(block) and is_extension(block) and _ends_with_run(reading, offset + BLOCK_SIZE):
            yield _dump(replace(reading, runs=reading.runs[index:]), BLOCK_SIZE)


def _unproved(with_header: list[LooseReading]) -> Dump | None:
    """Without checksums, open only the one reading that has the declared length and every field in its place."""
    notes = [reading for reading in with_header if _is_field_by_field(reading) and has_version(reading.data)]
    if not notes:
        return None
    exact = {
        reading.data: reading
        for reading in reversed(notes)
        if len(reading.data) == declared_size(reading.data) and fields_are_in_place(reading.data)
    }
    if len(exact) == 1:
        (reading,) = exact.values()
        return replace(_dump(reading, len(reading.data)), notes=(DOUBT_NOTE,))
    nearest = min(notes, key=lambda reading: max(_NEAR_ENOUGH, _distance_from_whole_blocks(reading.data)))
    dump = _dump(nearest, len(nearest.data))
    cause = (
        f"the bytes between the remarks come to {len(nearest.data)}, and no checksum confirms them, so digits are "
        "missing or a number in a remark was taken for a byte; put each remark after //, or give the bytes alone"
    )
    return replace(dump, fault=ReadFailure(dump.start, cause))


def _distance_from_whole_blocks(data: bytes) -> int:
    return abs(len(data) - BLOCK_SIZE * max(1, round(len(data) / BLOCK_SIZE)))


def _is_field_by_field(reading: LooseReading) -> bool:
    runs = reading.runs[: bisect_left(reading.offsets, BLOCK_SIZE)]
    return len({len(run.data) for run in runs}) >= _LEAST_FIELD_SIZES


def _is_orderly(reading: LooseReading) -> bool:
    """Only notes may have several runs on a line. In a damaged dump, a stray 00 could stand in for a lost one."""
    return _is_field_by_field(reading) or len({run.line for run in reading.runs}) == len(reading.runs)


def _dump(reading: LooseReading, size: int) -> Dump:
    last = reading.runs[bisect_left(reading.offsets, size) - 1]
    return Dump(reading.runs[0].start, last.end, f"{reading.notation.name} between remarks", reading.data[:size])
