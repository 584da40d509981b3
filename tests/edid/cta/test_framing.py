import random

import pytest

from edid_gui.analysis.edid import decode
from edid_gui.edid.cta.collection import data_blocks
from edid_gui.edid.cta.header import MAX_PAYLOAD
from edid_gui.edid.cta.registry import DATA_BLOCKS
from edid_gui.edid.cta.unknown import OVERRUN, UNKNOWN
from edid_gui.edid.dtd import DTD
from edid_gui.edid.model import Field, Kind, Role, ValueRefusedError
from edid_gui.editing.values import set_field
from tests.build import DTD_1080I, assert_sound_tree, case, cta, data_block, edid, extension, text_descriptor
from tests.edid.cta.blocks import block, decoded, extended, read, values, video

every_block = pytest.mark.parametrize("code", DATA_BLOCKS, ids=lambda code: "-".join(f"{part:x}" for part in code))


def random_blocks(code, seed):
    """A block of this kind at every length."""
    chance = random.Random(seed)
    tag, *rest = code
    prefix = bytes([rest.pop(0)]) if tag == 7 else b""
    prefix += b"".join(oui.to_bytes(3, "little") for oui in rest)
    for size in range(MAX_PAYLOAD + 1 - len(prefix)):
        # Small bytes reach the versions and counts that uniform ones would miss.
        yield data_block(tag, prefix + bytes(chance.randrange(chance.choice((4, 64, 256, 256))) for _ in range(size)))


@every_block
def test_any_payload_of_any_length_gives_a_sound_tree(code):
    blocks = list(random_blocks(code, seed=1))
    tree = decode(edid(*(cta(*blocks[start : start + 3]) for start in range(0, len(blocks), 3))))
    assert_sound_tree(tree)
    assert [(group.structure, group.data) for group in data_blocks(tree)] == [(DATA_BLOCKS[code], b) for b in blocks]
    assert all(mode.node.id and str(mode) for mode in tree.modes)


@every_block
def test_a_value_that_is_set_reads_back_and_touches_no_other_bits(code):
    chance, changed = random.Random(2), 0
    for raw in list(random_blocks(code, seed=3))[3::7]:
        (group,) = data_blocks(decode(edid(cta(raw))))
        for field in group.walk():
            if not isinstance(field, Field) or field.spec.role is Role.FRAMING:
                continue
            width = field.spec.bits.width
            value = field.spec.codec.value(chance.getrandbits(width), width)
            try:
                dump = set_field(field, value, mend_checksums=False)
            except ValueRefusedError:
                assert field.key in ("vic", "name") or field.key.endswith("latency"), field.id
                continue
            own = dict(field.bits)
            pairs = enumerate(zip(group.tree.dump, dump, strict=True))
            assert not any((old ^ new) & ~own.get(offset, 0) for offset, (old, new) in pairs), field.id
            assert decode(dump).node(field.id).value == value, field.id
            changed += 1
    assert changed


def test_the_flags_byte_is_not_a_data_block():
    header = decoded(video(16), flags=0xD2).blocks[1]
    assert values(header, "underscan", "basic_audio", "ycbcr444", "ycbcr422", "native_dtds") == [
        True,
        True,
        False,
        True,
        2,
    ]
    assert [group.key for group in header.groups()] == ["video"]


def test_header_fields_are_framing():
    group = read(extended(0x01, "8b8490 01"))
    assert values(group, "tag", "length", "extended_tag", "oui") == [7, 5, 1, "90-84-8B"]
    assert {group.field(key).spec.role for key in ("tag", "length", "extended_tag", "oui")} == {Role.FRAMING}


def test_an_overrun_swallows_later_blocks_but_not_the_dtds():
    tree = decode(case("cta-block-overruns.bin"))
    assert tree.first(OVERRUN).start == 0x8F
    assert tree.first(OVERRUN).end == 128 + tree.blocks[1].raw("dtd_offset")
    assert (tree.summary.cec_address, tree.summary.max_audio_channels) == (None, None)
    assert [dtd.text for dtd in tree.find(DTD)] == [dtd.text for dtd in decode(case("mxx-matrix.bin")).find(DTD)]


def test_an_overrun_names_the_block_that_is_lost():
    assert read(bytes.fromhex("e6 06 05 01 59 59")).text == "HDR static metadata: claims 6 bytes, has room for 5"


def test_a_dump_that_ends_inside_a_block_is_no_overrun():
    tree = decode(edid(cta(video(16, 4, 1)))[:135])
    (group,) = data_blocks(tree)
    assert (group.key, group.complete, group.text) == ("video", False, "2 formats: VIC 16, 4")


@pytest.mark.parametrize(
    ("raw", "label", "text"),
    [
        (block(0, "0102"), "Unknown data block", "reserved (0), 2 bytes"),
        (extended(0x55, "0102"), "Unknown data block", "reserved (0x55), 3 bytes"),
        (extended(0x03, "0102"), "Unknown data block", "VESA video timing, 3 bytes"),
        (block(3, "563412 0102"), "Vendor-specific data block", "12-34-56, 5 bytes"),
        (block(3, "fa1000 0102"), "Apple data block", "00-10-FA (Apple), 5 bytes"),
        (extended(0x01, "fa1000 0102"), "Apple video data block", "00-10-FA (Apple), 6 bytes"),
        (extended(0x11, "563412 0102"), "Vendor-specific audio data block", "12-34-56, 6 bytes"),
    ],
)
def test_unknown_blocks_keep_their_bytes_under_a_name(raw, label, text):
    group = read(raw)
    assert (group.label, group.text) == (label, text)
    assert (group.field("data").kind, group.field("data").value) == (Kind.OPAQUE, "01 02")


def test_a_header_cannot_borrow_from_the_next_block():
    no_extended_tag, half_an_oui, formats = data_blocks(decoded(block(7, ""), block(3, "030c"), video(0)))
    assert (no_extended_tag.structure, no_extended_tag.complete) == (UNKNOWN, False)
    assert (half_an_oui.key, half_an_oui.complete, formats.key) == ("vendor", False, "video")


def test_revisions_before_3_have_dtds_but_no_data_blocks():
    tree = decoded(video(4), dtds=[DTD_1080I], revision=2)
    assert not data_blocks(tree)
    assert len(tree.find(DTD)) == 2


@pytest.mark.parametrize("offset", [0, 3, 128, 255])
def test_a_dtd_offset_outside_the_block_leaves_nothing_to_read(offset):
    tree = decode(edid(extension(bytes([2, 3, offset, 0]) + video(4))))
    assert_sound_tree(tree)
    assert not tree.blocks[1].groups()


def test_a_display_descriptor_does_not_hide_later_dtds():
    tree = decoded(dtds=[text_descriptor(0xFF, b"123"), DTD_1080I])
    assert [group.key for group in tree.blocks[1].groups()] == ["serial", "dtd2"]
