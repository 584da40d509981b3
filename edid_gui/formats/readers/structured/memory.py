"""Memory images, where every byte has an address: what Intel HEX, S-records, MIF and $readmemh have in common."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from edid_gui.edid.model import BLOCK_SIZE, HEADER
from edid_gui.formats.found import MAX_INPUT_BYTES
from edid_gui.formats.readers.diagnosis import blank_message
from edid_gui.formats.readers.dump import EXPORT_AGAIN, Dump, ReadFailureError
from edid_gui.formats.readers.raw import (
    MAX_EDID_BYTES,
    TEXT_DESCRIPTOR,
    declared_size,
    has_version,
    is_blank,
    opens_without_header,
    split_edids,
)


class Segment(NamedTuple):
    address: int
    data: bytes
    position: int  # in the text


def image_dumps(segments: Iterable[Segment], start: int, end: int, form: str, word_size: int = 1) -> list[Dump]:
    """Give the unbroken stretches that hold an EDID. The segments may raise `ReadFailureError` as they are parsed."""
    try:
        stretches = list(_stretches(segments))
        dumps = []
        for index, stretch in enumerate(stretches):
            data, notes = _in_byte_order(stretch.data, word_size)
            needed = _length_needed(data)
            nearby = (
                index + 1 < len(stretches)
                and stretches[index + 1].address < stretch.address + len(data) + MAX_EDID_BYTES
            )
            if len(data) < needed and nearby:
                raise _gap(stretch, stretches[index + 1])
            if needed:
                dumps.append(Dump(start, end, form, data, notes=notes, addressed=True))
        if stretches and not dumps:
            _refuse_headless(stretches)
    except ReadFailureError as error:
        return [Dump(start, end, form, fault=error.fault)]
    return dumps


def _refuse_headless(stretches: list[Segment]) -> None:
    """Refuse an image that is blank or lacks an EDID's start. Any other image simply holds no EDID."""
    first = stretches[0]
    if len(stretches) == 1 and is_blank(first.data):
        raise ReadFailureError(first.position, blank_message(first.data[0]))
    if not any(TEXT_DESCRIPTOR.search(stretch.data, 0, BLOCK_SIZE) for stretch in stretches[:2]):
        return
    if len(stretches) > 1 and len(first.data) < len(HEADER):
        raise _gap(first, stretches[1])
    if missing := first.address % BLOCK_SIZE:
        raise _gap(Segment(first.address - missing, b"", first.position), first)


def _stretches(segments: Iterable[Segment]) -> Iterator[Segment]:
    first, data = None, bytearray()
    for segment in sorted(_bounded(segments)):
        if first and segment.address > first.address + len(data):
            yield first._replace(data=bytes(data))
            first, data = None, bytearray()
        first = first or segment
        overlap = data[segment.address - first.address :][: len(segment.data)]
        if not segment.data.startswith(overlap):
            raise ReadFailureError(
                segment.position, f"address 0x{segment.address:X} is given two values; {EXPORT_AGAIN}"
            )
        data += segment.data[len(overlap) :]
    if first:
        yield first._replace(data=bytes(data))


def _bounded(segments: Iterable[Segment]) -> Iterator[Segment]:
    total = 0
    for segment in segments:
        total += len(segment.data)
        check_size(total, segment.position)
        yield segment


def check_size(size: int, position: int) -> None:
    if size > MAX_INPUT_BYTES:
        raise ReadFailureError(position, "the memory image is over the limit of 64 MiB; export only the EDID")


def _in_byte_order(data: bytes, word_size: int) -> tuple[bytes, tuple[str, ...]]:
    """Put the bytes of each word in the order that the header and version show, since no format states it."""
    if word_size == 1:
        return data, ()
    swapped = b"".join(data[start : start + word_size][::-1] for start in range(0, len(data), word_size))
    little = not any(has_version(piece.data) for piece in split_edids(data)) and HEADER in swapped
    note = f"Its {8 * word_size}-bit words were read {'low' if little else 'high'} byte first, as the header shows."
    return (swapped if little else data), (note,)


def _length_needed(data: bytes) -> int:
    """Give the declared end of the last EDID in these bytes, or 0 if there is none."""
    if opens_without_header(data):
        return len(data)
    pieces = split_edids(data)
    return pieces[-1].offset + declared_size(pieces[-1].data) if pieces else 0


def _gap(before: Segment, after: Segment) -> ReadFailureError:
    missing = f"0x{before.address + len(before.data):X} to 0x{after.address - 1:X}"
    return ReadFailureError(
        after.position, f"there is a gap in the EDID: addresses {missing} are missing; {EXPORT_AGAIN}"
    )
