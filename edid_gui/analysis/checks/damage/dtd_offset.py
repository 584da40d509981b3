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
_OPEN_ENDED_TAGS = (2, 3, 7)  # video, vendor and extended blocks, whose content can be almost anything


def short_dtd_offset(dump: bytes, start: int) -> Damage | None:
    """Follow the data blocks past the offset. They must end at a DTD, or be of known kinds and end at the padding."""
    block = dump[start : start + BLOCK_SIZE - 1]
    if len(block) < BLOCK_SIZE - 1 or block[0] != CTA_TAG or block[1] < FIRST_REVISION_WITH_DATA_BLOCKS:
        return None
    stated = block[_OFFSET_BYTE]
    offset = max(stated, HEADER_SIZE)
    if not any(block[offset:]) or is_descriptor(block, offset):
        return None
    end, unread, all_known = HEADER_SIZE, [], True
    while end < offset or (any(block[end:]) and not is_descriptor(block, end)):
        size = 1 + (block[end] & MAX_PAYLOAD)
        if end + size > offset:
            if structure := likely_structure(block[end:]):
                unread.append(f"the {in_sentence(structure.label)}")
            elif block[end] >> 5 in _OPEN_ENDED_TAGS and size > 1 and all_known:
                unread.append(f"the data block at {address(start + end)}")
                all_known = False
            else:
                return None
        end += size
    could_be_other_fault = not all_known or resembles_dtd(block[offset : offset + DESCRIPTOR_SIZE])
    if not unread or (could_be_other_fault and not is_descriptor(block, end)):
        return None
    evidence = (
        f"The DTD offset of {block_name(start)} is {stated}, but its data blocks go on to {address(start + end - 1)}, "
        f"so it should be {end}. It cuts off {some(unread)}."
    )
    raised = dump[: start + _OFFSET_BYTE] + bytes([end]) + dump[start + _OFFSET_BYTE + 1 :]
    # One block of unknown kind is weak evidence, so it does not set aside the findings in the bytes after it.
    is_weak = not all_known and len(unread) == 1
    misread = range(start + offset, start + (offset if is_weak else len(block)))
    return Damage(Cause.DTD_OFFSET, misread, evidence, keep_checksums(dump, raised))
