"""Reads a dump whose serial numbers were masked for privacy, as with `XX XX XX XX`.

The text is read twice, with two different digits in place of the mask. The bytes that differ are the masked ones, so
this works in every layout and notation. Masks anywhere but in a serial number are a failed read, and stay refused.
"""

import re
from collections.abc import Iterable, Iterator

from edid_gui.analysis.checks.serials import serial_fields
from edid_gui.analysis.edid import decode
from edid_gui.edid.checksums import Checksum, find_checksums
from edid_gui.edid.model import BLOCK_SIZE, Text
from edid_gui.formats.found import STAND_IN, Found, runs
from edid_gui.formats.readers.characters import FOREIGN
from edid_gui.formats.readers.raw import declared_size

_LETTER_MASKS = ("X", "x", "?", "Z", "z", "N", "n", "Y", "y", "S", "s")
_PUNCTUATION_MASKS = "*#-_.%$@" + FOREIGN
_LONE_MASKS = re.compile(r"(?<!\S)([Xx?*])(?: \1(?!\S))++")  # one character for each byte
_HEX = "[0-9a-fA-F]"
_LOWEST_CHARACTER = ord("!")


def unmaskings(text: str) -> Iterator[tuple[str, str]]:
    """Give two copies of the text, with 1 and with 2 in place of a mask. Each mask is tried alone, then all at once."""
    text = _LONE_MASKS.sub(lambda run: run[0].replace(run[1], "XX"), text)
    masks = [pattern for pattern in _mask_patterns(text) if pattern.search(text)]
    if len(masks) > 1:
        masks.append(re.compile("|".join(mask.pattern for mask in masks)))
    for mask in masks:
        yield _fill(mask, text, "1"), _fill(mask, text, "2")


def with_unknown_serials(ones: Found, twos: Found) -> Found | None:
    """Compare the two readings of one dump. Give None unless only serial numbers and their checksums were masked."""
    size = min(len(ones.data), declared_size(ones.data))
    if len(ones.data) != len(twos.data) or size % BLOCK_SIZE:
        return None
    unknown = [offset for offset in range(size) if ones.data[offset] != twos.data[offset]]
    if not unknown:
        return ones
    serials = _serial_bytes(twos.data[:size])
    masked = [offset for offset in unknown if offset in serials]
    covering = [c for c in find_checksums(twos.data[:size]) if any(c.start <= offset < c.offset for offset in masked)]
    if not {*masked, *(checksum.offset for checksum in covering)}.issuperset(unknown):
        return None
    data = bytearray(ones.data[:size])
    for offset in masked:
        data[offset] = ord(" ") if serials[offset] and data[offset - 1] in b"\n " else STAND_IN
    for checksum in covering:
        if checksum.offset in unknown:
            data[checksum.offset] = checksum.expected(data)
        else:
            _make_hold(checksum, data, {at: serials[at] for at in masked if checksum.start <= at < checksum.offset})
    return ones._replace(data=bytes(data), notes=(masked_note(unknown), *ones.notes), unknown=tuple(unknown))


def masked_note(unknown: Iterable[int]) -> str:
    places = ", ".join(f"0x{run[0]:02X}" + (f" to 0x{run[-1]:02X}" if run[1:] else "") for run in runs(unknown))
    return (
        f"The serial numbers are masked, so bytes {places} are unknown and their checksum cannot be tested. "
        "Stand-ins take their place."
    )


def _mask_patterns(text: str) -> Iterator[re.Pattern[str]]:
    for mask in _LETTER_MASKS:
        if mask * 2 in text:
            # The x of 0x is no part of a mask.
            start = r"(?:(?<=\b0x)|(?<=\\x)|(?<=\d'h)|(?<![g-zG-Z\\?~])(?!(?<=\b0)x(?:xx)++(?!x)))"
            yield re.compile(rf"{start}{re.escape(mask)}{{2,}}+(?![gi-zGI-Z])")
    for mask in map(re.escape, _PUNCTUATION_MASKS):
        if mask[-1] * 2 in text:
            pair = rf"(?<![^\s,x:]){mask}{{2}}(?![^\s,:}};])"
            yield re.compile(rf"{pair}|(?<={_HEX}{{2}})(?:{mask}{{2}})++|(?<!\S)(?:{mask}{{2}})++(?={_HEX}{{2}})")


def _fill(mask: re.Pattern[str], text: str, digit: str) -> str:
    return mask.sub(lambda masked: digit * len(masked[0]), text)


def _serial_bytes(data: bytes) -> dict[int, bool]:
    """Map the offset of each byte of a serial number to whether it is text."""
    fields = serial_fields(decode(data))
    return {offset: isinstance(field.spec.codec, Text) for field in fields for offset, _ in field.bits}


def _make_hold(checksum: Checksum, data: bytearray, stand_ins: dict[int, bool]) -> None:
    """Adjust the stand-ins until the checksum holds, or the mask would be reported as damage. Text stays printable."""
    excess = (data[checksum.offset] - checksum.expected(data)) % 256
    if numbers := [offset for offset, is_text in stand_ins.items() if not is_text]:
        data[numbers[0]] = (data[numbers[0]] - excess) % 256
        return
    for offset in reversed(stand_ins):
        step = max(0, min(excess, data[offset] - _LOWEST_CHARACTER))
        data[offset] -= step
        excess -= step
