"""Finds bytes that were lost or inserted, from the descriptors and blocks that they put out of place."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from edid_gui.analysis.checks.damage.causes import Cause, Damage
from edid_gui.analysis.checks.damage.landmarks import has_block_header, is_block, is_descriptor
from edid_gui.analysis.wording import address, block_name, byte_range
from edid_gui.edid.base.panels import SLOTS
from edid_gui.edid.framing import CTA_TAG, DESCRIPTOR_SIZE, DISPLAYID_TAG, block_holds
from edid_gui.edid.model import BLOCK_SIZE, HEADER
from edid_gui.text import plural

_NEAR = 3  # within this many bytes, weaker signs of a block will do
_FURTHEST = 64
_SHIFTS = sorted(range(-_FURTHEST, _FURTHEST + 1), key=abs)
# A block's checksum, followed only by what filled the dump up.
_EARLY_CHECKSUMS = {
    CTA_TAG: re.compile(rb"\0{18}([^\0\xff])(?:\0{0,32}|\xff{0,32})\Z"),  # alone in the padding
    DISPLAYID_TAG: re.compile(rb"(\x90)(?:\0{0,32}|\xff{0,32})\Z"),  # a section sums to zero, so 0x90 offsets the tag
}


class _Landmark(NamedTuple):
    name: str
    offset: int  # where it belongs
    shift: int


def slip(dump: bytes, start: int, *, is_extension: bool = False) -> Damage | None:
    """Find the first landmark of a block that is out of place, where no later one is in place."""
    end = _end_of_block(dump, start)
    slots = _dtd_slots(dump, start, end) if is_extension else SLOTS
    expected_shift = end.shift if end else _missing_at_end(dump, start)
    sound_to = start + (len(HEADER) if dump.startswith(HEADER, start) else 0)
    slipped: list[_Landmark] = []
    for landmark in (*_descriptors(dump, start, slots, expected_shift), *([end] if end else [])):
        if landmark.shift:
            slipped.append(landmark)
        else:
            sound_to, slipped = landmark.offset, []
    if not slipped:
        return None
    (name, offset, shift), last = slipped[0], slipped[-1]
    span = range(min(sound_to, offset + shift - 1), offset + shift)
    evidence = (
        f"{name} is at {address(offset + shift)} instead of {address(offset)}: "
        f"somewhere in {byte_range(span)}, {_fate(shift)}, and the rest slid {'down' if shift < 0 else 'up'}."
    )
    if last.shift != shift:
        evidence += f" Further on, {_fate(last.shift - shift, 'more byte')}."
    if (short := -len(dump) % BLOCK_SIZE) > -last.shift > 0:
        evidence += f" In all the dump is {short} bytes short, so more were lost later, or its end is cut off."
    return Damage(Cause.SLIP, span, evidence)


def _fate(shift: int, noun: str = "byte") -> str:
    return f"{plural(abs(shift), noun)} {'was' if abs(shift) == 1 else 'were'} {'lost' if shift < 0 else 'inserted'}"


def _end_of_block(dump: bytes, start: int) -> _Landmark | None:
    """Find the next block, or else this block's own checksum if it came early."""
    end = start + BLOCK_SIZE
    if has_block_header(dump, end):
        return _Landmark("The next block", end, 0)
    headed = [shift for shift in _SHIFTS if has_block_header(dump, end + shift)]
    proven = (shift for shift in headed if block_holds(dump, end + shift) or end + shift + BLOCK_SIZE == len(dump))
    near = (shift for shift in _SHIFTS if abs(shift) <= _NEAR and is_block(dump, end + shift))
    if (shift := next(chain(proven, near), None)) is not None:
        return _Landmark("The next block", end, shift)
    pattern = _EARLY_CHECKSUMS.get(dump[start])
    found = pattern.search(dump, start + BLOCK_SIZE // 2, end) if pattern else None
    if found and (shift := found.end(1) - end) and _is_checksum(dump, start, found.start(1)):
        return _Landmark(f"The checksum of {block_name(start)}", end - 1, shift)
    return None


def _is_checksum(dump: bytes, start: int, offset: int) -> bool:
    """Rule out the other things that leave one byte alone in the padding."""
    is_lone_wrong_byte = start + BLOCK_SIZE <= len(dump) and sum(dump[start : start + BLOCK_SIZE]) % 256 == dump[offset]
    # A display that stops answering in the middle of a zero leaves ones in its low bits, and FF from there on.
    stopped_in_it = dump[offset] & (dump[offset] + 1) == 0 and dump.startswith(b"\xff" * 4, offset + 1)
    return not (is_lone_wrong_byte or stopped_in_it)


def _missing_at_end(dump: bytes, start: int) -> int:
    """Guess a block's shift from where the dump ends, or from the FF that fills it up."""
    content = dump[start:].rstrip(b"\xff")
    return len(content) - BLOCK_SIZE if abs(len(content) - BLOCK_SIZE) <= _FURTHEST else 0


def _descriptors(dump: bytes, start: int, slots: Sequence[int], final_shift: int) -> Iterator[_Landmark]:
    """Find each descriptor, and how far it is from its slot.

    Slots are 18 bytes apart, so 16 bytes lost look like 2 gained. The shift of the block's end tells them apart.
    """
    reach = range(min(final_shift, 0) - _NEAR, max(final_shift, 0) + _NEAR + 1)
    likeliest: dict[int, int] = {}
    for shift in (final_shift, *_SHIFTS):
        if shift in reach:
            likeliest.setdefault(shift % DESCRIPTOR_SIZE, shift)
    taken = start
    for slot in slots:
        shifts = (shift for shift in (final_shift, 0, *likeliest.values()) if slot + shift > taken)
        if (found := next((shift for shift in shifts if is_descriptor(dump, slot + shift)), None)) is not None:
            taken = slot + found
            yield _Landmark("A descriptor", slot, found)


def _dtd_slots(dump: bytes, start: int, end: _Landmark | None) -> range:
    """Give the offsets at which a CTA block's DTDs belong, if the block's end looks out of place.

    Otherwise misplaced DTDs are more likely due to a wrong DTD offset.
    """
    checksum = start + BLOCK_SIZE - 1
    ends_slid = end or dump[checksum : checksum + 1] in (b"", b"\0", b"\xff")
    if dump[start] != CTA_TAG or start + 2 >= len(dump) or dump[start + 2] < 4 or not ends_slid:
        return range(0)
    return range(start + dump[start + 2], checksum - DESCRIPTOR_SIZE + 1, DESCRIPTOR_SIZE)
