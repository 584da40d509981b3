"""Recognises the marks that a bad read or a stray write leaves. Decoding cannot see these, so this works on bytes."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from functools import reduce
from operator import and_, or_, xor
from typing import NamedTuple

from edid_gui.analysis.wording import address, block_name, byte_range, sentence, some, spelt
from edid_gui.edid.dtd import MIN_CLOCK_HZ
from edid_gui.edid.extensions.framing import EXTENSION_NAMES
from edid_gui.edid.framing import CTA_TAG, DESCRIPTOR_SIZE, DISPLAYID_TAG
from edid_gui.edid.model import BLOCK_SIZE, HEADER, Tree
from edid_gui.edid.tail import is_blank
from edid_gui.text import plural


class Cause(Enum):
    SLIP = auto()  # bytes lost or gained, so that the rest are out of place
    STUCK_BITS = auto()
    SILENCE = auto()  # a block that ends in FF
    BLANK = auto()
    WRAP = auto()
    STRAY_WRITE = auto()


class Damage(NamedTuple):
    cause: Cause
    span: range
    evidence: str

    @property
    def spoils_the_rest(self) -> bool:
        """Whether no byte from here on means what it seems to."""
        return self.cause in (Cause.SLIP, Cause.STUCK_BITS)


_BASE_SLOTS = range(0x36, 0x7E, DESCRIPTOR_SIZE)
_SHIFTS = (-1, 1, -2, 2, -3, 3)
_DISPLAY_DESCRIPTOR = re.compile(rb"\0\0\0(?:[\xf7-\xff]\0|\xfd[\0-\x0f]|\x10\0{8})")
_EXTENSION_START = re.compile(rb"\x02\x03[\x04-\x7f]|\x70[\x12\x13\x20\x21][\x03-\x79]")  # CTA-861 or DisplayID
_SILENCE = re.compile(rb"\xff{4,}.\Z", re.DOTALL)  # the last byte may be a checksum made afterwards
_SLID_ENDS = {
    CTA_TAG: re.compile(rb"\0{18}[^\0\xff][\0\xff]?"),  # alone in the padding
    DISPLAYID_TAG: re.compile(rb".{18}\x90[\0\xff]?", re.DOTALL),  # a section sums to zero, so 0x90 offsets the tag
}

# A DDC/CI request begins with the host's address, 0x51, which an EEPROM takes for the offset to write at.
_DDC_CI_OFFSET = 0x51
_DDC_CI_DESTINATIONS = (0x6E, 0xA0)  # the request's own check byte covers either
_DDC_CI_LENGTHS = {0x01: 2, 0x03: 4, 0x07: 1, 0x0C: 1, 0xB1: 1, 0xE2: 4, 0xF3: 3}  # by opcode


def find_damage(tree: Tree) -> list[Damage]:
    """In byte order, up to the first that spoils the rest."""
    found: list[Damage] = []
    for start in range(BLOCK_SIZE if tree.fragment else 0, len(tree.data), BLOCK_SIZE):
        if damage := _extension_damage(tree.dump, start) if start else _base_damage(tree.dump):
            found.append(damage)
            if damage.spoils_the_rest:
                break
    return found


def is_bad_read(tree: Tree) -> bool:
    """Whether some damage leaves the bytes after it without meaning."""
    return any(damage.spoils_the_rest for damage in find_damage(tree))


def _sums_to_zero(dump: bytes, start: int) -> bool:
    return start + BLOCK_SIZE <= len(dump) and sum(dump[start : start + BLOCK_SIZE]) % 256 == 0


def _base_damage(dump: bytes) -> Damage | None:
    if dump.startswith(HEADER) and _sums_to_zero(dump, 0):
        return _stray_write(dump)
    return (
        _blank(dump, 0) or _stuck_bits(dump) or _stray_write(dump) or _slip(dump, 0, _BASE_SLOTS) or _silence(dump, 0)
    )


def _extension_damage(dump: bytes, start: int) -> Damage | None:
    damage = _blank(dump, start) or _wrap(dump, start)
    if damage or _sums_to_zero(dump, start):
        return damage
    return _silence(dump, start) or _slip(dump, start, _dtd_slots(dump, start)) or _slid_checksum(dump, start)


def _dtd_slots(dump: bytes, start: int) -> range:
    """A wrong DTD offset also puts DTDs out of place, so they count only if the block's end looks slid too."""
    end = start + BLOCK_SIZE
    ends_slid = dump[end - 1 : end] in (b"", b"\0", b"\xff") or any(_is_block(dump, end + shift) for shift in _SHIFTS)
    if dump[start] != CTA_TAG or start + 2 >= len(dump) or dump[start + 2] < 4 or not ends_slid:
        return range(0)
    return range(start + dump[start + 2], end - DESCRIPTOR_SIZE, DESCRIPTOR_SIZE)


def _blank(dump: bytes, start: int) -> Damage | None:
    block = dump[start : start + BLOCK_SIZE]
    if len(block) < BLOCK_SIZE or not is_blank(block):
        return None
    evidence = f"Every byte of {block_name(start)} is {block[0]:02X}: it was never programmed, or it was not read."
    return Damage(Cause.BLANK, range(start, start + BLOCK_SIZE), evidence)


def _wrap(dump: bytes, start: int) -> Damage | None:
    """Without the E-DDC segment pointer a read starts again after 256 bytes, and in a small EEPROM after 128."""
    span = range(start, min(start + BLOCK_SIZE, len(dump)))
    if dump.startswith(HEADER, start):
        what = "repeats the base block" if dump.startswith(dump[start : span.stop]) else "is another base block"
    elif (
        dump.startswith(HEADER, start - BLOCK_SIZE)
        and start > BLOCK_SIZE
        and dump.startswith(dump[start : span.stop], BLOCK_SIZE)
    ):
        what = "repeats block 1"
    else:
        return None
    return Damage(
        Cause.WRAP, span, sentence(f"{block_name(start)} {what}; this looks like a bad read that wrapped round")
    )


def _silence(dump: bytes, start: int) -> Damage | None:
    end = start + BLOCK_SIZE
    run = _SILENCE.search(dump, start + len(HEADER), end) if end <= len(dump) else None
    if not run:
        return None
    evidence = f"From {address(run.start())} on, {block_name(start)} reads FF, as when a display stops answering."
    return Damage(Cause.SILENCE, range(run.start(), end), evidence)


def _stuck_bits(dump: bytes) -> Damage | None:
    block = dump[:BLOCK_SIZE]
    if len(block) < BLOCK_SIZE:
        return None
    high, low = reduce(and_, block), ~reduce(or_, block)
    stuck = [f"bit {bit} is {high >> bit & 1}" for bit in range(8) if (high | low) >> bit & 1]
    if not stuck:
        return None
    evidence = f"In every byte of the base block {some(stuck)}, as with a stuck data line or a 7-bit serial link."
    return Damage(Cause.STUCK_BITS, range(BLOCK_SIZE), evidence)


def _stray_write(dump: bytes) -> Damage | None:
    if len(dump) < BLOCK_SIZE:
        return None
    length, opcode = dump[_DDC_CI_OFFSET] - 0x80, dump[_DDC_CI_OFFSET + 1]
    if length != _DDC_CI_LENGTHS.get(opcode):
        return None
    span = range(_DDC_CI_OFFSET, _DDC_CI_OFFSET + length + 2)
    request = dump[span.start : span.stop]
    if reduce(xor, request, _DDC_CI_OFFSET) not in _DDC_CI_DESTINATIONS:
        return None
    evidence = f"{byte_range(span)} are {spelt(request)}, which reads as a DDC/CI request"
    return Damage(Cause.STRAY_WRITE, span, sentence(f"{evidence} sent to the EEPROM's address by mistake"))


def _slip(dump: bytes, start: int, slots: range) -> Damage | None:
    """Find the first landmark that is out of place, where no later one is in place."""
    sound_to, slipped = start + (len(HEADER) if dump.startswith(HEADER, start) else 0), None
    for what, offset, shifts in _landmarks(dump, start, slots):
        if 0 in shifts:
            sound_to, slipped = offset, None
        elif shifts and not slipped:
            slipped = what, offset, shifts[0]
    if not slipped:
        return None
    what, offset, shift = slipped
    span = range(sound_to, offset + shift)
    fate = "lost, and the rest slid down" if shift < 0 else "inserted, and the rest slid up"
    evidence = (
        f"{what} starts at {address(offset + shift)} instead of {address(offset)}: somewhere in {byte_range(span)}, "
        f"{plural(abs(shift), 'byte')} {'was' if abs(shift) == 1 else 'were'} {fate}."
    )
    return Damage(Cause.SLIP, span, evidence)


def _landmarks(dump: bytes, start: int, slots: range) -> Iterator[tuple[str, int, list[int]]]:
    """Things with a fixed place, each with the shifts at which it is found."""
    for slot in slots:
        yield "A descriptor", slot, [shift for shift in (0, *_SHIFTS) if _is_descriptor(dump, slot + shift)]
    following = start + BLOCK_SIZE
    shifts = [shift for shift in (0, *_SHIFTS) if _is_block(dump, following + shift)]
    yield "The next block", following, shifts


def _is_block(dump: bytes, start: int) -> bool:
    if dump.startswith(HEADER, start) or _EXTENSION_START.match(dump, start):
        return True
    return _sums_to_zero(dump, start) and dump[start] in EXTENSION_NAMES and dump[start] != 0xFF


def _is_descriptor(dump: bytes, start: int) -> bool:
    slot = dump[start : start + DESCRIPTOR_SIZE]
    return len(slot) == DESCRIPTOR_SIZE and (bool(_DISPLAY_DESCRIPTOR.match(slot)) or _is_likely_dtd(slot))


def _is_likely_dtd(slot: bytes) -> bool:
    """Strict enough that a DTD read from the wrong byte fails."""
    clock_hz = int.from_bytes(slot[:2], "little") * 10_000
    width, h_blank = slot[2] | slot[4] >> 4 << 8, slot[3] | (slot[4] & 15) << 8
    lines, v_blank = slot[5] | slot[7] >> 4 << 8, slot[6] | (slot[7] & 15) << 8
    if clock_hz < MIN_CLOCK_HZ or not (h_blank < width and v_blank < lines <= width and width % 2 == lines % 2 == 0):
        return False
    syncs_fit = 0 < slot[9] < h_blank - slot[8] and 0 < slot[10] & 15 < v_blank
    return syncs_fit and not slot[15] and 23 <= clock_hz / ((width + h_blank) * (lines + v_blank)) <= 500


def _slid_checksum(dump: bytes, start: int) -> Damage | None:
    """The last resort where there are no DTDs to go by: the block's checksum, one place early."""
    end = start + BLOCK_SIZE
    pattern = _SLID_ENDS.get(dump[start])
    if not pattern or not pattern.fullmatch(dump, end - 2 - DESCRIPTOR_SIZE, end):
        return None
    evidence = f"The checksum of {block_name(start)} seems to be at {address(end - 2)}: a byte before it was lost."
    return Damage(Cause.SLIP, range(start, end - 1), evidence)
