"""Measures the room in a block, and says whether its bytes are sound enough to move."""

from edid_gui.analysis.wording import block_name
from edid_gui.edid.base.descriptors import DUMMY, EMPTY
from edid_gui.edid.checksums import DISPLAYID_MAX_PAYLOAD
from edid_gui.edid.cta import unknown
from edid_gui.edid.cta.block import CTA_BLOCK, HEADER_SIZE
from edid_gui.edid.cta.collection import is_data_block
from edid_gui.edid.cta.header import MAX_PAYLOAD
from edid_gui.edid.displayid import data_block
from edid_gui.edid.displayid.block import DISPLAYID_BLOCK
from edid_gui.edid.extensions.video_timings import VIDEO_TIMING_BLOCK
from edid_gui.edid.framing import DESCRIPTOR_SIZE
from edid_gui.edid.model import BLOCK_SIZE, Group
from edid_gui.errors import EdidError

CHECKSUM_OFFSET = BLOCK_SIZE - 1
_OVERRUNS = (unknown.OVERRUN, data_block.OVERRUN)


def damage(block: Group) -> str | None:
    """Give the reason if the parts of this block cannot be told apart."""
    if len(block.data) < BLOCK_SIZE:
        return "it is cut short"
    offset = block.raw("dtd_offset")
    if block.structure is CTA_BLOCK and offset and not HEADER_SIZE <= offset < BLOCK_SIZE:
        return "its DTD offset is impossible"
    if block.structure is DISPLAYID_BLOCK and block.raw("length") > DISPLAYID_MAX_PAYLOAD:
        return "its section is longer than the block"
    if block.structure is VIDEO_TIMING_BLOCK and not block.complete:
        return "its counts are too high"
    if any(group.block is block for group in block.tree.find(*_OVERRUNS)):
        return "a data block's length runs past its end"
    return None


def require_sound(group: Group) -> None:
    if reason := damage(group.block):
        raise EdidError(f"{block_name(group.start)} cannot be rearranged safely, as {reason}; mend that first")


def unused_descriptors(block: Group) -> list[Group]:
    return [group for group in block.groups() if group.structure in (DUMMY, EMPTY)]


def collection_end(block: Group) -> int:
    """Find where a CTA or DisplayID block's data blocks end."""
    if block.structure is CTA_BLOCK:
        return block.start + (block.raw("dtd_offset") or HEADER_SIZE)
    return min(node.offset for key in ("filler", "section_checksum") if (node := block.get(key)))


def padding_start(block: Group) -> int:
    padding = block.field("padding")
    return padding.offset if padding else block.start + CHECKSUM_OFFSET


def blank_padding(block: Group) -> int:
    """Count the zeros at the start of a block's padding. Anything else there may be someone's data, and is kept."""
    padding = block.tree.data[padding_start(block) : block.start + CHECKSUM_OFFSET]
    return len(padding) - len(padding.lstrip(b"\0"))


def blank_filler(section: Group) -> int:
    filler = section.field("filler")
    return len(filler.raw_bytes) if filler and not filler.raw else 0


def free_bytes(block: Group) -> int | None:
    """Count the bytes that a block can still take. Give None if it is damaged or has a fixed layout."""
    if damage(block):
        return None
    if not block.start:
        return DESCRIPTOR_SIZE * len(unused_descriptors(block))
    if block.structure not in (CTA_BLOCK, DISPLAYID_BLOCK, VIDEO_TIMING_BLOCK):
        return None
    free = blank_padding(block) + blank_filler(block)
    # Data in a CTA block's padding needs a blank descriptor before it, or it would be read as one.
    return max(0, free - DESCRIPTOR_SIZE) if exposes_padding(block, free) else free


def exposes_padding(block: Group, growth: int) -> bool:
    """Say whether this growth would make sources read stray bytes in a CTA block's padding as a descriptor."""
    stray, end = padding_start(block) + blank_padding(block), padding_start(block) + growth
    return block.structure is CTA_BLOCK and stray < end + DESCRIPTOR_SIZE <= block.start + CHECKSUM_OFFSET


def has_room(parent: Group, size: int) -> bool:
    """Say whether a block, or a data block in it, can grow by so many bytes."""
    within_limit = not is_data_block(parent) or parent.raw("length") + size <= MAX_PAYLOAD
    return within_limit and size <= (free_bytes(parent.block) or 0) and not exposes_padding(parent.block, size)
