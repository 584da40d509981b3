"""Formats that store an EDID as numbered blocks."""

from typing import NamedTuple

from edid_gui.edid.model import BLOCK_SIZE
from edid_gui.formats.readers.dump import EXPORT_AGAIN, Dump, ReadFailure
from edid_gui.formats.readers.lost_digits import lost_digits_message


class Block(NamedTuple):
    number: int
    data: bytes
    start: int  # in the text
    end: int
    fault: ReadFailure | None = None


def join_blocks(blocks: list[Block], form: str, name: str | None = None) -> Dump:
    """Join the blocks in the order of their numbers. Only the last may be short."""
    ordered = sorted(blocks, key=lambda block: block.number)
    faults = (_fault(block, index, last=block is ordered[-1]) for index, block in enumerate(ordered))
    data = b"".join(block.data for block in ordered)
    return Dump(blocks[0].start, blocks[-1].end, form, data, next(filter(None, faults), None), name)


def _fault(block: Block, index: int, *, last: bool) -> ReadFailure | None:
    if block.fault:
        return block.fault
    if block.number != index:
        return ReadFailure(
            block.start, f"block {index} is missing or given twice; {EXPORT_AGAIN} with every block once"
        )
    if len(block.data) % BLOCK_SIZE and not last:
        return ReadFailure(block.start, lost_digits_message(2 * len(block.data)))
    return None
