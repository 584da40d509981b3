import random

import pytest

from edid_gui.analysis.edid import decode
from edid_gui.edid.checksums import find_checksums
from edid_gui.edid.displayid.data_block import OVERRUN, UNKNOWN_BLOCK
from edid_gui.edid.displayid.registry import DATA_BLOCKS
from edid_gui.edid.model import Kind, Role
from tests import build
from tests.edid.displayid.blocks import block, edid_with
from tests.edits import assert_editable

TEXT = build.displayid_block(0x0B, b"abc")
LONGEST_PAYLOAD = 118


def section(dump):
    edid = decode(dump)
    build.assert_sound_tree(edid)
    return edid.blocks[1]


@pytest.mark.parametrize(
    ("version", "text", "product"),
    [(0x12, "1.2", "standalone display"), (0x13, "1.3", "standalone display"), (0x20, "2.0", "television")],
)
def test_the_product_code_is_read_by_version(version, text, product):
    found = section(build.edid(build.displayid(TEXT, version=version, product_type=3)))
    assert (found.text_of("version"), found.text_of("product_type")) == (text, product)
    assert found.text == f"version {text}: Text"


@pytest.mark.parametrize("length", [0, 1, 6, 120, 121, 122, 255])
def test_the_inner_checksum_is_where_repairs_look_for_it(length):
    dump = build.edid(build.displayid(TEXT), patch={130: length})
    checksum = section(dump).field("section_checksum")
    assert [each.offset for each in find_checksums(dump) if each.inner] == [checksum.offset]
    assert checksum.text.endswith("(correct)")


def test_a_wrong_inner_checksum_keeps_the_mode():
    edid = decode(build.case("displayid-inner-checksum.bin"))
    assert "wrong" in edid.node("displayid.section_checksum").text
    assert "correct" in edid.node("displayid.checksum").text
    assert edid.node("displayid.type1.timing1.refresh").text == "143.964011 Hz"


def test_each_data_block_is_one_child_with_a_framing_header():
    first, second = section(build.edid(build.displayid(TEXT, TEXT))).groups()
    assert (first.id, first.start, first.end, second.id, second.start) == (
        "displayid.text",
        133,
        139,
        "displayid.text_2",
        139,
    )
    assert {first.field(key).spec.role for key in ("tag", "revision", "length")} == {Role.FRAMING}


def test_an_overrun_stops_at_the_end_of_the_section():
    found = section(build.edid(build.displayid(TEXT, bytes([0x22, 0, 20, 1, 2]))))
    assert [(group.structure, group.end) for group in found.groups()][1] == (OVERRUN, 144)
    assert found.field("section_checksum").offset == 144


def test_a_block_that_the_dump_cuts_off_is_incomplete_but_no_overrun():
    (text,) = section(build.edid(build.displayid(TEXT))[:137]).groups()
    assert (text.key, text.complete, text.text) == ("text", False, "cut short")


@pytest.mark.parametrize(
    ("filler", "kind"), [(bytes(9), Kind.PADDING), (b"\0\0\0SN1", Kind.OPAQUE), (b"\x22\0", Kind.OPAQUE)]
)
def test_filler_is_padding_only_while_it_is_zero(filler, kind):
    found = section(build.edid(build.displayid(TEXT, filler)))
    assert (len(found.groups()), found.field("filler").kind, found.field("filler").raw_bytes) == (1, kind, filler)


def test_an_unknown_tag_keeps_its_bytes():
    found = block(0x55, "010203")
    assert (found.structure, found.text, found.field("data").kind) == (UNKNOWN_BLOCK, "tag 0x55, 3 bytes", Kind.OPAQUE)


def test_nested_cta_blocks_reach_the_summary():
    edid = edid_with(0x81, build.data_block(7, [6, 5, 1, 96]) + build.data_block(2, [97]))
    assert (edid.summary.hdr_eotfs, edid.summary.hdr_max_luminance) == (("sdr", "pq"), 400)
    assert [mode.code for mode in edid.modes if mode.origin == "vic"] == [97]


def test_a_dump_cut_within_the_section_decodes():
    whole = build.case("displayid-vrr-hdr.bin")
    for length in range(256, len(whole), 3):
        build.assert_sound_tree(decode(whole[:length]))


PREFIXES = [(tag, b"") for tag in DATA_BLOCKS] + [(0x7E, b"\x3a\x02\x92"), (0x7F, b"\xfa\x10\x00")]


def random_section(chance, tag, prefix, length, options):
    payload = (prefix + chance.randbytes(length))[:length]
    return build.displayid(build.displayid_block(tag, payload, options))


@pytest.mark.parametrize(("tag", "prefix"), PREFIXES)
def test_random_payloads_of_every_length_decode(tag, prefix):
    chance = random.Random(tag)
    sections = [
        random_section(chance, tag, prefix, length, chance.choice([0, 1, 2, chance.randrange(256)]))
        for length in range(LONGEST_PAYLOAD + 1)
    ]
    edid = decode(build.edid(*sections))
    build.assert_sound_tree(edid)
    assert [len(each.groups()[0].data) for each in edid.blocks[2:]] == list(range(4, LONGEST_PAYLOAD + 4))


@pytest.mark.parametrize(("tag", "prefix"), [each for each in PREFIXES if each[0] != 0x81])
def test_every_value_can_be_set(tag, prefix):
    chance = random.Random(tag)
    length = 79 if tag == 0x2C else 29
    for options in (0, 0x49):
        (group,) = decode(build.edid(random_section(chance, tag, prefix, length, options))).blocks[1].groups()
        # Below 0x7C no byte makes a negative or infinite luminance, which cannot be typed.
        donor = block(tag, prefix + bytes(chance.randrange(0x7C) for _ in range(length - len(prefix))), options)
        assert_editable(group, donor)
