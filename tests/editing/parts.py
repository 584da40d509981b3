"""EDIDs and shorthand that the editing tests share."""

from edid_gui.analysis.edid import decode
from edid_gui.edid.checksums import find_checksums
from edid_gui.edid.cta.video import svds
from edid_gui.edid.timing.tables import DMTS, VICS
from edid_gui.editing.perform import NoRoomError
from edid_gui.editing.timings.encoding import encode_type_1
from tests import build
from tests.build import DTD_1080I, DTD_1080P, cta, data_block, displayid, displayid_block

XGA, UHD_120 = DMTS[0x10].timing, VICS[118].timing
HDMI = data_block(3, bytes.fromhex("030c00 1000 38 3c"))
FORUM = data_block(3, bytes.fromhex("d85dc4 01 78 80 03"))
STEREO = data_block(1, [0x09, 0x07, 0x07])
NO_SPARE_SLOT = (*build.DESCRIPTORS, build.text_descriptor(0xFF, b"A1"))
FULL_BASE = (DTD_1080P, DTD_1080I, *build.DESCRIPTORS[1:])


def video(*codes):
    return data_block(2, codes)


def extended(tag, *payload):
    return data_block(7, [tag, *payload])


def hdmi_3d(mask, *entries):
    return data_block(
        3, bytes.fromhex("030c00 1000 00 3c 20 c0") + bytes([4 + len(entries), 0, 1, *mask.to_bytes(2), *entries])
    )


def filler(size):
    """Vendor blocks that take exactly so many bytes."""
    sizes = [16] * (size // 16 - 1) + [16 + size % 16]
    return b"".join(data_block(3, bytes([1, 2, 3]).ljust(each - 1, b"\1")) for each in sizes)


def type_1(*timings):
    return displayid_block(0x03, b"".join(map(encode_type_1, timings)))


def television(revision=3):
    """Each kind of part and of reference, and room for more."""
    blocks = video(16, 4, 97, 96, 1), STEREO, hdmi_3d(0b11, 0x10), FORUM, extended(0x0F, 0b1100), extended(0x0D, 131, 4)
    return build.edid(cta(*blocks, dtds=[DTD_1080I], flags=0x71), descriptors=FULL_BASE, revision=revision)


def monitor():
    sections = displayid(type_1(UHD_120, VICS[117].timing), version=0x13)
    return build.edid(cta(video(16, 4, 1), STEREO, flags=0x40), sections, revision=4)


def extending(make):
    """The edit, taking the offer of a new extension if there is one."""
    try:
        return make()
    except NoRoomError as full:
        return full.with_extension


def result(edit):
    """The edited EDID, whose checksums must all hold."""
    edid = decode(edit.dump)
    assert all(checksum.holds(edid.data) for checksum in find_checksums(edid.data))
    return edid


def vics(edid):
    return [svd.raw("vic") for svd in svds(edid)]


def kinds(edid):
    return [block.structure.key for block in edid.blocks]
