"""Two units that differ only in their serial numbers must give the same export."""

import pytest

from edid_gui.analysis.edid import decode
from edid_gui.edid.checksums import find_checksums
from edid_gui.formats.export import FORMATS, Options
from edid_gui.formats.export.serials import without_serials
from tests import build

UNITS = [(b"AB12345XY", (0x1234ABCD).to_bytes(4, "little")), (b"QZ98761KL", (0x2765FE42).to_bytes(4, "little"))]


def sound(text, number, *extensions, name=b"Test"):
    descriptors = build.DTD_1080P, build.text_descriptor(0xFF, text), build.text_descriptor(0xFC, name)
    return build.edid(*extensions, descriptors=descriptors, patch={12: number})


def repeated_tail(text, number):
    return sound(text, number) * 2


def base_block_as_extension(text, number):
    return sound(text, number, build.cta())[:128] + sound(text[::-1], number[::-1])


def in_the_name(text, number):
    return sound(text, number, name=b"TV " + text)


def in_unknown_data(text, number):
    return sound(text, number, build.extension(b"\xee" + text + b"\0" + number))


def never_summed(text, number):
    return sound(text, number)[:127] + b"\0"


def byte_dropped(text, number):
    data = sound(text, number)
    return data[:40] + data[41:127] + b"\0\0"


def in_displayid(text, number):
    product = build.displayid_block(0x20, b"\x00\x10\xfa\x01\x00" + number[::-1] + b"\x01\x14\x00")
    container = build.displayid_block(0x29, (number + text).ljust(16, b"\7"))
    serial = build.displayid_block(0x0A, text[::-1])
    return sound(text, number, build.displayid(product, container), build.displayid(serial, version=0x13))


def in_a_tiled_display(text, number):
    tiles = build.displayid_block(0x12, bytes(13) + b"TST\x01\x00" + number)
    return sound(b"", bytes(4), build.displayid(tiles, version=0x13))


def in_utf_16(text, number):
    serial = text[:4].decode().encode("utf-16-be")
    table = bytes([9 + len(serial), 1, 0, 0, 0, 0, 0, 0, len(serial)]) + serial
    return sound(b"", number, build.extension(b"\x50\x01\x00\x00\x00" + table))


SHAPES = [
    sound, repeated_tail, base_block_as_extension, in_the_name, in_unknown_data, never_summed, byte_dropped,
    in_displayid, in_a_tiled_display, in_utf_16,
]  # fmt: skip


@pytest.mark.parametrize("shape", SHAPES)
def test_units_cannot_be_told_apart(shape):
    first, second = (without_serials(decode(shape(*unit))) for unit in UNITS)
    assert first.dump == second.dump


@pytest.mark.parametrize("form", [form for form in FORMATS.values() if "hide_serials" in form.options])
def test_every_format_hides_them_in_its_content_and_its_name(form):
    exports = set()
    for text, number in UNITS:
        edid, options = decode(in_the_name(text, number)), Options(f"/home/me/{text.decode()}.bin", hide_serials=True)
        exports.add((form.export(edid, options), form.file_name(edid, options)))
    assert len(exports) == 1


@pytest.mark.parametrize("shape", [sound, never_summed, in_displayid])
def test_checksums_stay_right_or_wrong(shape):
    before = shape(*UNITS[0])
    after = without_serials(decode(before)).data
    assert all(checksum.holds(after) == checksum.holds(before) for checksum in find_checksums(before))


def test_nothing_else_changes():
    before = build.case("nec-lcd71v.bin")  # its serial number, 01 01 01 01, also marks unused standard timings
    after = without_serials(decode(before)).data
    assert after[:127] == before[:12] + bytes(4) + before[16:113] + b"hidden\n      " + before[126:127]
