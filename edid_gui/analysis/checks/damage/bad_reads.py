"""The marks of a read that went wrong as a whole, and of a stray write."""

import re
from functools import reduce
from operator import and_, or_, xor

from edid_gui.analysis.checks.damage.causes import Cause, Damage
from edid_gui.analysis.wording import address, block_name, byte_range, sentence, some, spelt
from edid_gui.edid.framing import turned_back
from edid_gui.edid.model import BLOCK_SIZE, HEADER
from edid_gui.edid.tail import is_blank

_RUN_OF_FF = re.compile(rb"\xff{4,}")
# Serial numbers are often FF by design, or overwritten so.
_SERIAL_NUMBER = range(0x0C, 0x12)  # with the date
_SERIAL_TEXT = re.compile(rb"\0\0\0\xff\0(.{13})", re.DOTALL)

# A DDC/CI request begins with the host's address, 0x51, which an EEPROM takes for the offset to write at.
_DDC_CI_OFFSET = 0x51
_DDC_CI_DESTINATIONS = (0x6E, 0xA0)  # the request's own check byte covers either
_DDC_CI_LENGTHS = {0x01: 2, 0x03: 4, 0x07: 1, 0x0C: 1, 0xB1: 1, 0xE2: 4, 0xF3: 3}  # by opcode


def shifted(dump: bytes) -> Damage | None:
    if not (restored := turned_back(dump)):
        return None
    wraps_at = len(dump) if restored in dump + dump else BLOCK_SIZE
    start = (2 * dump[:wraps_at]).index(restored[:wraps_at])
    evidence = (
        f"The header is at {address(start)}, and the bytes before it belong at the end of the "
        f"{'dump' if wraps_at == len(dump) else 'block'}: the read began at offset {address(wraps_at - start)} "
        "instead of 0, and wrapped round. The checksums confirm that."
    )
    return Damage(Cause.SHIFT, range(start), evidence, restored)


def blank(dump: bytes, start: int) -> Damage | None:
    block = dump[start : start + BLOCK_SIZE]
    if len(block) < BLOCK_SIZE or not is_blank(block):
        return None
    evidence = f"Every byte of {block_name(start)} is {block[0]:02X}: it was never programmed, or it was not read."
    return Damage(Cause.BLANK, range(start, start + BLOCK_SIZE), evidence)


def wrap(dump: bytes, start: int) -> Damage | None:
    """Find an extension that is a copy of an earlier block.

    Without the E-DDC segment pointer a read starts again after 256 bytes, and in a small EEPROM after 128.
    """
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


def dropouts(dump: bytes, start: int) -> list[Damage]:
    """Find the runs of FF in a block whose checksum is wrong. Sound blocks have hardly any, but for serial numbers."""
    end = start + BLOCK_SIZE
    if end > len(dump):
        return []
    texts = (range(*text.span(1)) for text in _SERIAL_TEXT.finditer(dump, start, end))
    is_base = not start and dump[: len(HEADER)].count(0xFF) > len(HEADER) // 2
    serials = [*texts, _SERIAL_NUMBER if is_base else range(0)]
    found = []
    for run in _RUN_OF_FF.finditer(dump, len(HEADER) - 1 if is_base else start, end):
        span = range(*run.span())
        if span.stop >= end - 1:  # the last byte may be a checksum that was made afterwards
            evidence = (
                f"From {address(span.start)} on, {block_name(start)} reads FF, as when a display stops answering."
            )
            found.append(Damage(Cause.DROPOUT, range(span.start, end), evidence))
        elif not any(_is_filling(dump, span, serial) for serial in serials):
            evidence = sentence(f"{byte_range(span)} all read FF, as when a display stops answering for a moment")
            found.append(Damage(Cause.DROPOUT, span, evidence))
    return found


def _is_filling(dump: bytes, run: range, serial: range) -> bool:
    """Say whether a run of FF stands for a whole serial number, or pads its end."""
    is_inside = run.start in serial and run[-1] in serial
    return is_inside and (run.start == serial.start or run.stop == serial.stop or dump[run.start - 1] == ord("\n"))


def stuck_bits(dump: bytes) -> Damage | None:
    block = dump[:BLOCK_SIZE]
    if len(block) < BLOCK_SIZE:
        return None
    high, low = reduce(and_, block), ~reduce(or_, block)
    stuck = [f"bit {bit} is {high >> bit & 1}" for bit in range(8) if (high | low) >> bit & 1]
    if not stuck:
        return None
    evidence = f"In every byte of the base block {some(stuck)}, as with a stuck data line or a 7-bit serial link."
    return Damage(Cause.STUCK_BITS, range(BLOCK_SIZE), evidence)


def stray_write(dump: bytes) -> Damage | None:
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
