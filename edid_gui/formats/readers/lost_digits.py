"""Tells a dump that lost or gained digits from one that is cut short, where no offsets say which."""

import re

from edid_gui.edid.framing import DESCRIPTOR_SIZE, block_holds
from edid_gui.edid.model import BLOCK_SIZE
from edid_gui.formats.readers.dump import COPY_AGAIN
from edid_gui.formats.readers.fragments import EXTENSION_TAGS
from edid_gui.formats.readers.raw import (
    DESCRIPTOR_OFFSETS,
    IDENTITY_SIZE,
    TEXT_DESCRIPTOR,
    declared_size,
    has_version,
    whole_blocks_hold,
)

_NEARLY_WHOLE = BLOCK_SIZE - 4
_MOSTLY_WHOLE = BLOCK_SIZE - 32
_MOST_USUAL_EXTENSIONS = 3
_UNBROKEN_TEXT = re.compile(rb"\0\0\0[\xfc\xfe\xff]\0[ -~]{12}[!-~][ -~]*\n?")
_CTA_START = re.compile(rb"\x02\x03[\x04-\x7f]")
# A string's padding, the extension count and a checksum.
_BASE_ENDING = re.compile(rb"(?:[\n ] |[!-~]{3}\n)[\0-\3][^\0]\Z")
# More zeros than a timing has, and a byte that is no descriptor's tag.
_PADDED_ENDING = re.compile(rb"\0{10}[^\0\x10\xf7-\xff]\Z")
# A name or serial number, with something other than padding after its end.
_OVERRUN_STRING = re.compile(rb"\0\0\0[\xfc\xff]\0[ -~]*(?:\n +[^ ]|[\0-\3][^\0])")


def find_lost_digits(edid: bytes, row_size: int) -> str | None:
    """Explain why bytes seem to be lost or doubled. Give None if the blocks are whole, or the dump simply stops."""
    if not len(edid) % BLOCK_SIZE or is_miswritten(edid):
        return None
    size = declared_size(edid)
    whole = min(size, len(edid) - len(edid) % BLOCK_SIZE)
    checksums_hold = whole_blocks_hold(edid)
    if checksums_hold and (whole == size or not _has_slid(edid[whole:], row_size, is_base=not whole)):
        return None
    return lost_digits_message(2 * len(edid), size if checksums_hold else 0)


def is_miswritten(edid: bytes) -> bool:
    """Say whether the length is wrong in a way that generators cause, and that copying does not."""
    return _lacks_checksum(edid) or _text_spills_over(edid)


def fields_are_in_place(edid: bytes) -> bool:
    """Say whether whole blocks have their version, text descriptors and data blocks where they belong."""
    base, *extensions = (edid[start : start + BLOCK_SIZE] for start in range(0, len(edid), BLOCK_SIZE))
    return _descriptors_are_in_place(base) and not any(_extension_has_slid(block[:-1]) for block in extensions)


def lost_digits_message(digits: int, declared: int = 0) -> str:
    block_digits = 2 * BLOCK_SIZE
    wanted = 2 * declared or max(1, round(digits / block_digits)) * block_digits
    cause = "digits are missing" if digits < wanted else "there are digits too many, or digits are missing"
    return f"{cause}: the dump comes to {digits} hex digits where {wanted} belong; {COPY_AGAIN}"


def _lacks_checksum(edid: bytes) -> bool:
    """Say whether the last block stops just before its checksum, at the extension count or in padding."""
    if len(edid) % BLOCK_SIZE != BLOCK_SIZE - 1 or not whole_blocks_hold(edid):
        return False
    block = edid[1 - BLOCK_SIZE :]
    if not sum(block) % 256:
        return False  # the checksum is there, and a zero was lost
    if len(edid) < BLOCK_SIZE:
        return block[-1] <= _MOST_USUAL_EXTENSIONS and not _base_has_slid(block)
    return len(edid) + 1 == declared_size(edid) and not block[-1] and not _extension_has_slid(block)


def _text_spills_over(edid: bytes) -> bool:
    """Say whether the surplus bytes are the end of a text that is too long for its descriptor."""
    surplus = len(edid) % BLOCK_SIZE
    if len(edid) < BLOCK_SIZE or not 0 < surplus <= DESCRIPTOR_SIZE:
        return False
    for start in DESCRIPTOR_OFFSETS:
        end = start + DESCRIPTOR_SIZE
        if _UNBROKEN_TEXT.fullmatch(edid, start, end + surplus):
            trimmed = edid[:end] + edid[end + surplus :]
            in_shape = len(trimmed) == declared_size(trimmed) and fields_are_in_place(trimmed)
            return in_shape and not any(_is_doubled(edid, offset, surplus) for offset in range(start, end))
    return False


def _is_doubled(edid: bytes, offset: int, size: int) -> bool:
    """Say whether the bytes at `offset` were copied twice, so that the checksum holds without one copy."""
    end = offset + size
    return edid.startswith(edid[offset:end], end) and block_holds(edid[:offset] + edid[end:])


def _descriptors_are_in_place(base: bytes) -> bool:
    descriptors = TEXT_DESCRIPTOR.finditer(base, IDENTITY_SIZE)
    return has_version(base) and all(found.start() in DESCRIPTOR_OFFSETS for found in descriptors)


def _has_slid(block: bytes, row_size: int, *, is_base: bool) -> bool:
    """Say whether a short last block shows its own end, or fields before their places."""
    ends_in_checksum = not sum(block) % 256 or (block[-1] != 0 and not any(block[-7:-1]))
    if len(block) >= _NEARLY_WHOLE or (len(block) >= _MOSTLY_WHOLE and ends_in_checksum):
        return True
    if _PADDED_ENDING.search(block, DESCRIPTOR_OFFSETS[-2] if is_base else 0):
        return True
    lacks_one_row = len(block) + row_size == BLOCK_SIZE
    if is_base:
        return _base_has_slid(block) or (lacks_one_row and not _stops_in_last_descriptor(block))
    return _extension_has_slid(block) or (lacks_one_row and not block.endswith(bytes(2)))


def _base_has_slid(block: bytes) -> bool:
    if len(block) < IDENTITY_SIZE:
        return False
    if not _descriptors_are_in_place(block):
        return True
    if _BASE_ENDING.search(block) and len(block) - 2 not in DESCRIPTOR_OFFSETS:
        return True
    return any(_OVERRUN_STRING.match(block, start, start + DESCRIPTOR_SIZE) for start in DESCRIPTOR_OFFSETS)


def _stops_in_last_descriptor(block: bytes) -> bool:
    last = DESCRIPTOR_OFFSETS[-1]
    return len(block) == last + 4 and block.startswith(bytes(3), last) and block[-1] != 0


def _extension_has_slid(block: bytes) -> bool:
    """Say whether a CTA block's data blocks miss the start of its timings, or more than zeros follow them."""
    if not _CTA_START.match(block):
        return block[0] not in EXTENSION_TAGS + b"\x00\xff"
    position, timings = 4, block[2]
    while position < min(timings, len(block)):
        position += 1 + (block[position] & 0x1F)
    if position > timings:
        return True
    while position + DESCRIPTOR_SIZE < BLOCK_SIZE and any(block[position : position + 4]):
        position += DESCRIPTOR_SIZE
    return any(block[position:])
