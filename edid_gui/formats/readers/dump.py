"""What every text reader gives: bytes with their place in the text, or the reason why they cannot be trusted."""

from dataclasses import dataclass
from typing import NamedTuple

from edid_gui.edid.model import BLOCK_SIZE
from edid_gui.formats.readers.raw import (
    DESCRIPTOR_OFFSETS,
    IDENTITY_SIZE,
    TEXT_DESCRIPTOR,
    block_holds,
    declared_size,
    has_version,
)

COPY_AGAIN = "copy or capture the dump again"
_NEARLY_WHOLE = BLOCK_SIZE - 4
_MOSTLY_WHOLE = BLOCK_SIZE - 32


class Fault(NamedTuple):
    position: int  # in the text
    message: str  # the cause, then the next step


class FaultError(Exception):
    """Ends the parsing of one dump."""

    def __init__(self, position: int, message: str) -> None:
        super().__init__(message)
        self.fault = Fault(position, message)


@dataclass(frozen=True, slots=True)
class Dump:
    start: int
    end: int
    form: str
    data: bytes = b""
    fault: Fault | None = None
    name: str | None = None
    notes: tuple[str, ...] = ()
    addressed: bool = False  # offsets vouch for the place of every byte
    row_size: int = 0  # in bytes, where rows are even


def line_number(text: str, position: int) -> int:
    return text.count("\n", 0, position) + 1


def whole_blocks_hold(edid: bytes) -> bool:
    """Whether the checksum is right in each declared block that is all there."""
    end = min(declared_size(edid), len(edid) - len(edid) % BLOCK_SIZE)
    return all(block_holds(edid, start) for start in range(0, end, BLOCK_SIZE))


def miscount(edid: bytes, row_size: int) -> str | None:
    """Why bytes that no offsets vouch for seem to have lost or gained some, rather than to be cut short."""
    if not len(edid) % BLOCK_SIZE:
        return None
    size = declared_size(edid)
    whole = min(size, len(edid) - len(edid) % BLOCK_SIZE)
    checksums_hold = whole_blocks_hold(edid)
    if checksums_hold and (whole == size or not _has_slid(edid, whole, row_size)):
        return None
    return miscount_message(2 * len(edid), size if checksums_hold else 0)


def miscount_message(digits: int, declared: int = 0) -> str:
    block_digits = 2 * BLOCK_SIZE
    wanted = 2 * declared or max(1, round(digits / block_digits)) * block_digits
    cause = "digits are missing" if digits < wanted else "there are digits too many, or digits are missing"
    return f"{cause}: the dump comes to {digits} hex digits where {wanted} belong; {COPY_AGAIN}"


def _has_slid(edid: bytes, start: int, row_size: int) -> bool:
    """Whether the short last block shows its own end, or fields before their places."""
    block = edid[start:]
    ends_in_checksum = not sum(block) % 256 or (block[-1] != 0 and not any(block[-7:-1]))
    if len(block) >= _NEARLY_WHOLE or (len(block) >= _MOSTLY_WHOLE and ends_in_checksum):
        return True
    if len(block) + row_size == BLOCK_SIZE and not _stops_before_end(block, start):
        return True
    if start or len(block) < IDENTITY_SIZE:
        return False
    descriptors = TEXT_DESCRIPTOR.finditer(block, IDENTITY_SIZE)
    return not has_version(block) or any(found.start() not in DESCRIPTOR_OFFSETS for found in descriptors)


def _stops_before_end(block: bytes, start: int) -> bool:
    """Of a block that is one row short: whether that row is plainly the last, and so was cut off."""
    if start:
        return block.endswith(bytes(2))
    last = DESCRIPTOR_OFFSETS[-1]
    return len(block) == last + 4 and block.startswith(bytes(3), last) and block[-1] != 0
