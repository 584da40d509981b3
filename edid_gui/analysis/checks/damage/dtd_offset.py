"""Finds a CTA block whose data blocks were added to without raising its DTD offset."""

from edid_gui.analysis.checks.damage.causes import Cause, Damage
from edid_gui.analysis.checks.damage.landmarks import is_descriptor, resembles_dtd
from edid_gui.analysis.checks.overrun import likely_structure
from edid_gui.analysis.wording import address, block_name, in_sentence, some
from edid_gui.edid.checksums import keep_checksums
from edid_gui.edid.cta.block import FIRST_REVISION_WITH_DATA_BLOCKS, HEADER_SIZE
from edid_gui.edid.cta.header import MAX_PAYLOAD
from edid_gui.edid.framing import CTA_TAG, DESCRIPTOR_SIZE
from edid_gui.edid.model import BLOCK_SIZE

_OFFSET_BYTE = 2


def short_dtd_offset(dump: bytes, start: int) -> Damage | None:
    """Follow the data blocks past the offset. They must be of known kinds, and end at a DTD or at the padding."""
    block = dump[start : start + BLOCK_SIZE - 1]
    if len(block) < BLOCK_SIZE - 1 or block[0] != CTA_TAG or block[1] < FIRST_REVISION_WITH_DATA_BLOCKS:
        return None
    stated = block[_OFFSET_BYTE]
    offset = max(stated, HEADER_SIZE)
    if not any(block[offset:]) or is_descriptor(block, offset):
        return None
    end, unread = HEADER_SIZE, []
    while end < offset or (any(block[end:]) and not is_descriptor(block, end)):
        size = 1 + (block[end] & MAX_PAYLOAD)
        if end + size > offset:
            if not (structure := likely_structure(block[end:])):
                return None
            unread.append(f"the {in_sentence(structure.label)}")
        end += size
    is_odd_dtd = resembles_dtd(block[offset : offset + DESCRIPTOR_SIZE]) and not is_descriptor(block, end)
    if not unread or is_odd_dtd:
        return None
    evidence = (
        f"The DTD offset of {block_name(start)} is {stated}, but its data blocks go on to {address(start + end - 1)}, "
        f"so it should be {end}. It cuts off {some(unread)}."
    )
    raised = dump[: start + _OFFSET_BYTE] + bytes([end]) + dump[start + _OFFSET_BYTE + 1 :]
    return Damage(Cause.DTD_OFFSET, range(start + offset, start + len(block)), evidence, keep_checksums(dump, raised))
