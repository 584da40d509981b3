"""Finds EDIDs in bytes: a raw file, a firmware image, or what a text reader has decoded."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from edid_gui.edid.framing import block_holds, declared_blocks, turned_back
from edid_gui.edid.model import BLOCK_SIZE, HEADER, MAX_BLOCKS
from edid_gui.errors import EdidError
from edid_gui.formats.found import Found
from edid_gui.formats.readers.fragments import EXTENSION_TAGS, is_fragment

MAX_EDID_BYTES = MAX_BLOCKS * BLOCK_SIZE
IDENTITY_SIZE = 20  # the header up to the version: the least that tells an EDID from a mention of its header
DESCRIPTOR_OFFSETS = (54, 72, 90, 108)
TEXT_DESCRIPTOR = re.compile(rb"\0\0\0[\xfc-\xff]\0")

_VERSION = re.compile(rb"\x01[\x00-\x05]")
# Firmware is full of masks that equal the header, so inside other data the maker and version must fit too.
_INNER_START = re.compile(re.escape(HEADER) + rb"(?!\xff\xff)(?=.{10}" + _VERSION.pattern + rb")", re.DOTALL)
_MOST_DAMAGED_HEADER_BYTES = 2


class Piece(NamedTuple):
    """One EDID within longer bytes."""

    offset: int
    data: bytes
    notes: tuple[str, ...] = ()


def declared_size(data: bytes) -> int:
    return declared_blocks(data) * BLOCK_SIZE


def is_sound(data: bytes) -> bool:
    """Say whether every declared block is there with a right checksum."""
    return all(block_holds(data, start) for start in range(0, declared_size(data), BLOCK_SIZE))


def whole_blocks_hold(edid: bytes) -> bool:
    """Say whether the checksum is right in each declared block that is all there."""
    end = min(declared_size(edid), len(edid) - len(edid) % BLOCK_SIZE)
    return all(block_holds(edid, start) for start in range(0, end, BLOCK_SIZE))


def has_version(data: bytes) -> bool:
    return _VERSION.fullmatch(data, IDENTITY_SIZE - 2, IDENTITY_SIZE) is not None


def is_blank(data: bytes) -> bool:
    return data[:1] in (b"\x00", b"\xff") and data.count(data[:1]) == len(data)


def starts_edid(data: bytes) -> bool:
    """Say whether the bytes begin with the header, or with a damaged one before what is plainly an EDID."""
    if data.startswith(HEADER):
        return True
    if not has_version(data):
        return False
    if sum(ours != theirs for ours, theirs in zip(HEADER, data, strict=False)) <= _MOST_DAMAGED_HEADER_BYTES:
        return True
    descriptors = sum(TEXT_DESCRIPTOR.match(data, offset) is not None for offset in DESCRIPTOR_OFFSETS)
    return descriptors + (block_holds(data) or block_holds(HEADER + data[len(HEADER) : BLOCK_SIZE])) >= 2


def is_shifted_read(data: bytes) -> bool:
    """Say whether the read began in the middle of an EDID, and wrapped round to its start."""
    return not starts_edid(data) and turned_back(data) is not None


def opens_without_header(data: bytes) -> bool:
    """Say whether the bytes go to the decoder as they are, though they do not start as an EDID does."""
    return is_fragment(data) or is_shifted_read(data)


def split_edids(data: bytes) -> list[Piece]:
    """Find the different EDIDs in these bytes. One at the very start keeps its tail, up to the next different one."""
    if opens_without_header(data):
        return [Piece(0, data)]
    pieces: dict[bytes, Piece] = {}
    end = 0
    if starts_edid(data):
        first = _leading_piece(data)
        pieces[first.data[: declared_size(first.data)]] = first
        end = len(first.data)
    while start := _INNER_START.search(data, end):
        piece = _inner_piece(data, start.start())
        pieces.setdefault(piece.data, piece)
        end = piece.offset + len(piece.data)
    return list(pieces.values())


def read_raw(content: bytes) -> list[Found]:
    """Give the EDIDs that the input holds as bytes, or none if it is text or something else."""
    pieces = split_edids(content)
    if len(pieces) == 1 and len(pieces[0].data) == len(content):
        return [Found(content, "raw bytes", rewrite_as="bin")]
    return [Found(piece.data, "raw bytes inside a larger file", notes=piece.notes) for piece in pieces]


def _leading_piece(data: bytes) -> Piece:
    size = declared_size(data)
    end = next(_other_starts(data, size), len(data))
    if end <= MAX_EDID_BYTES:
        return Piece(0, data[:end])
    beyond = data[size : size + BLOCK_SIZE]
    if size == MAX_EDID_BYTES and not is_blank(beyond) and not beyond.startswith(HEADER):
        raise EdidError(f"the dump is over the limit of {MAX_BLOCKS} blocks (32 KiB); cut it to the EDID's own blocks")
    return Piece(0, data[:size], (f"The {end - size} bytes after the EDID were left out.",))


def _other_starts(data: bytes, size: int) -> Iterator[int]:
    """Give the offset of each further EDID that is not a repeat of the first."""
    for match in _INNER_START.finditer(data, len(HEADER), MAX_EDID_BYTES + IDENTITY_SIZE):
        start = match.start()
        if start >= size:
            if not data.startswith(data[start : start + size]):
                yield start
        elif _interrupts(data, 0, start):
            yield start


def _interrupts(data: bytes, first: int, start: int) -> bool:
    """Say whether a header among the declared blocks of the EDID at `first` begins another, and so cuts it short."""
    if misalignment := (start - first) % BLOCK_SIZE:
        return block_holds(data, start) and not block_holds(data, start - misalignment)
    return not data.startswith(data[start : start + BLOCK_SIZE], first)


def _inner_piece(data: bytes, start: int) -> Piece:
    """Cut an EDID out of other data. What follows its base block counts only while it looks like an extension."""
    limit = min(start + declared_size(data[start : start + 2 * BLOCK_SIZE]), len(data))
    notes = [f"Found at offset 0x{start:X}."]
    end = start + BLOCK_SIZE
    while end < limit and not data.startswith(HEADER, end):
        if data[end] not in EXTENSION_TAGS and not block_holds(data, end):
            notes.append(f"The bytes at 0x{end:X}, where an extension belongs, are not one and were left out.")
            break
        end += BLOCK_SIZE
    inner = _INNER_START.search(data, start + len(HEADER), end + IDENTITY_SIZE)
    if inner and inner.start() < end and _interrupts(data, start, inner.start()):
        end = inner.start()
    return Piece(start, data[start:end], tuple(notes))
