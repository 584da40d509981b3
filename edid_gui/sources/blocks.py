"""Judging the blocks that come off a wire, and saying what a read has learned."""

from edid_gui.edid.framing import declared_blocks
from edid_gui.edid.model import BLOCK_SIZE, HEADER

STORED_THAT_WAY = "the same bytes came each time, so it is stored that way"
READS_DIFFER = "the reads differ: suspect the cable, an adapter or a switch"
_WHY_READS_WRAP = "The memory is smaller than the EDID declares, or an adapter ignores the segment pointer."


def split_blocks(data: bytes) -> list[bytes]:
    return [data[start : start + BLOCK_SIZE] for start in range(0, len(data), BLOCK_SIZE)]


def declared_size(data: bytes) -> int:
    return declared_blocks(data) * BLOCK_SIZE


def resembles_edid(data: bytes) -> bool:
    """Six of the header's eight bytes are enough, as they are for Linux."""
    return sum(got == wanted for got, wanted in zip(data, HEADER, strict=False)) >= 6


def is_valid_block(index: int, block: bytes) -> bool:
    sound = len(block) == BLOCK_SIZE and any(block) and sum(block) % 256 == 0
    return sound and (index > 0 or block.startswith(HEADER))


def is_valid(data: bytes) -> bool:
    """Say whether every declared block is there and valid."""
    size = declared_size(data)
    return len(data) >= size and all(is_valid_block(*each) for each in enumerate(split_blocks(data[:size])))


def wrapped_note(index: int, cause: str = _WHY_READS_WRAP) -> str:
    size = index * BLOCK_SIZE
    return f"The read wrapped: block {index} came back as a copy of block 0, so it stops at {size} bytes. {cause}"
