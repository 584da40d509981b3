"""An EDID with nothing left in it that tells one unit from another."""

import re
from collections.abc import Iterator

from edid_gui.analysis.edid import Edid, decode
from edid_gui.edid.checksums import find_checksums
from edid_gui.edid.model import BLOCK_SIZE, HEADER, Field, Kind, Role, Text

_PLACEHOLDER = "hidden"
_SHORTEST_SERIAL = 4  # anything shorter turns up in other bytes by chance
_SERIAL_DESCRIPTOR = re.compile(rb"\x00\x00\x00?\xff\x00([ -~][ -~\n]{3,12})")


def without_serials(edid: Edid) -> Edid:
    """Blank the serial numbers in the bytes and decode again, so that no text or finding can hold one."""
    fields = _fields(edid)
    for start in range(BLOCK_SIZE, len(edid.data), BLOCK_SIZE):
        if edid.data.startswith(HEADER, start):  # a read that wrapped round has a base block as an extension
            fields += _fields(decode(edid.data[start : start + BLOCK_SIZE]), start)
    serials = [(field, start) for field, start in fields if field.spec.role is Role.SERIAL]
    data = bytearray(edid.data)
    hidden = _blank_copies(data, edid, [field for field, _ in serials])
    for field, start in serials:
        field.spec.bits.write(data, start + field.base, _blank(field))
        hidden.add(start + field.offset)
    for checksum in find_checksums(edid.data):
        if any(checksum.start <= offset < checksum.offset for offset in hidden):
            # A wrong checksum stays wrong, but always by one: its true error could give the serial's sum away.
            data[checksum.offset] = (checksum.expected(data) + (not checksum.holds(edid.data))) % 256
    return decode(bytes(data), blocks=edid.declared_blocks)


def _fields(edid: Edid, start: int = 0) -> list[tuple[Field, int]]:
    return [(node, start) for node in edid.walk() if isinstance(node, Field)]


def _blank(field: Field) -> int:
    codec, width = field.spec.codec, field.spec.bits.width
    if not isinstance(codec, Text):
        return 0
    size = width // 8
    return int.from_bytes((_PLACEHOLDER.encode(codec.encoding) + codec.terminator + codec.fill * size)[:size])


def _blank_copies(data: bytearray, edid: Edid, serials: list[Field]) -> set[int]:
    """Overwrite serial numbers outside their own fields, and return the offsets."""
    # After a bad read the descriptors have slid, so a serial number's is no longer decoded as one.
    own = {offset for field in serials for offset, _ in field.bits}
    slid = [match.span(1) for match in _SERIAL_DESCRIPTOR.finditer(edid.data) if match.start(1) not in own]
    offsets = {offset for start, end in slid for offset in range(start, end)}
    free_form = {
        offset
        for field, _ in _fields(edid)
        if field.kind is not Kind.VALUE or isinstance(field.value, str)
        for offset, _ in field.bits
    }
    for spelling in {spelling for field in serials for spelling in _spellings(field)}:
        for match in re.finditer(re.escape(spelling), edid.data):
            if free_form.issuperset(copy := range(*match.span())):
                offsets.update(copy)
    for offset in offsets:
        data[offset] = ord("X")
    return offsets


def _spellings(field: Field) -> Iterator[bytes]:
    spellings = [str(field.value).strip().encode("cp437", "replace")]
    if not isinstance(field.spec.codec, Text):
        if len(set(field.raw_bytes)) <= 1 or field.raw < 0x100:  # 0, 1 and 0x01010101 stand for "none"
            return
        spellings += [field.raw_bytes, field.raw_bytes[::-1]]
    yield from (spelling for spelling in spellings if len(spelling) >= _SHORTEST_SERIAL and len(set(spelling)) > 1)
