"""Small EDIDs built from parts, and the files that tests share."""

from pathlib import Path

from edid_gui.bundled import SAMPLES
from edid_gui.edid.checksums import with_checksums
from edid_gui.edid.model import Field

DATA = Path(__file__).parent / "data"

DTD_1080P = bytes.fromhex("023a801871382d40582c4500132b2100001e")
DTD_1080I = bytes.fromhex("011d8018711c1620582c2500132b2100009e")


def case_path(name):
    """A file from samples/ or tests/data/cases/."""
    return SAMPLES / name if (SAMPLES / name).exists() else DATA / "cases" / name


def case(name):
    return case_path(name).read_bytes()


def descriptor(tag, payload=b"", byte4=0):
    return bytes([0, 0, 0, tag, byte4]) + bytes(payload).ljust(13, b"\0")


def text_descriptor(tag, text):
    return descriptor(tag, (text + b"\n").ljust(13)[:13])


RANGE_LIMITS = descriptor(0xFD, bytes([23, 76, 15, 140, 60, 0]) + b"\n      ")
DESCRIPTORS = (DTD_1080P, text_descriptor(0xFC, b"Test"), RANGE_LIMITS)


def edid(*extensions, descriptors=DESCRIPTORS, revision=3, patch=None):
    """A sound digital sRGB base block, then the extensions. `patch` maps offsets to bytes; checksums come out right."""
    slots = [*descriptors, *[descriptor(0x10)] * 4][:4]
    data = bytearray.fromhex("00ffffffffffff00 5274 0100 00000000 011e")
    data += bytes([1, revision]) + bytes.fromhex("80 351e 78 0e ee91a3544c99260f5054 200000") + b"\1" * 16
    data += b"".join(slots) + bytes([len(extensions), 0]) + b"".join(extensions)
    for offset, replacement in (patch or {}).items():
        replacement = bytes([replacement]) if isinstance(replacement, int) else replacement
        data[offset : offset + len(replacement)] = replacement
    return with_checksums(bytes(data))


def extension(content):
    assert len(content) <= 127
    return bytes(content).ljust(128, b"\0")


def data_block(tag, payload):
    return bytes([tag << 5 | len(payload)]) + bytes(payload)


def cta(*data_blocks, dtds=(), flags=0, revision=3):
    collection = b"".join(data_blocks)
    return extension(bytes([2, revision, 4 + len(collection), flags]) + collection + b"".join(dtds))


def displayid_block(tag, payload, revision=0):
    return bytes([tag, revision, len(payload)]) + bytes(payload)


def displayid(*data_blocks, version=0x20, product_type=3):
    payload = b"".join(data_blocks)
    return extension(bytes([0x70, version, len(payload), product_type, 0]) + payload)


def assert_sound_tree(decoded):
    """Every bit has one owner, ids are unique, and every row has its texts."""
    owned, ids = bytearray(len(decoded.data)), set()
    for node in decoded.walk():
        assert node.id not in ids
        ids.add(node.id)
        assert node.label and node.help and node.text.isprintable(), node.id
        if isinstance(node, Field):
            assert node.value is not None
            for offset, mask in node.bits:
                assert not owned[offset] & mask, node.id
                owned[offset] |= mask
    assert owned == b"\xff" * len(owned)
