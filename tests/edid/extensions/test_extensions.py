import random

import pytest

from edid_gui.analysis.edid import decode
from edid_gui.edid.extensions.block_map import mapped_tags
from edid_gui.edid.extensions.registry import EXTENSIONS
from edid_gui.edid.model import Kind, Role
from edid_gui.edid.timing.tables import DMTS, VICS
from edid_gui.editing.values import set_field
from tests import build
from tests.edits import assert_editable, values


def extension(content, *others):
    edid = decode(build.edid(build.extension(content), *others))
    build.assert_sound_tree(edid)
    return edid.blocks[1]


def test_a_block_map_has_an_entry_for_each_later_block():
    block_map = extension([0xF0, 0x02], build.cta(), build.displayid())
    assert (mapped_tags(block_map), block_map.text) == ({2: 2}, "1 block: CTA-861")
    assert (block_map.text_of("block3"), block_map.get("block4")) == ("unused", None)


def test_a_block_map_may_list_blocks_that_are_not_there():
    assert mapped_tags(extension([0xF0, 0x02, 0, 0x70])) == {2: 0x02, 4: 0x70}


def test_the_second_block_map_counts_from_129():
    edid = decode(build.edid(*[build.extension([0x60])] * 127, build.extension([0xF0, 0x70]), build.displayid()))
    assert mapped_tags(edid.blocks[128]) == {129: 0x70}


def test_video_timing_block():
    block = extension(bytes([0x10, 1, 1, 1, 2]) + build.DTD_1080P + bytes.fromhex("572828 d1c0 7140"))
    modes = [mode for mode in block.tree.modes if mode.origin == "vtb"]
    assert [mode.timing for mode in modes[:3]] == [VICS[16].timing, DMTS[0x45].timing, DMTS[0x52].timing]
    assert [(mode.name, mode.width, mode.height) for mode in modes[3:]] == [("GTF", 1152, 864)]
    assert (block.text, sum(mode.origin == "dtd" for mode in block.tree.modes)) == ("4 timings", 1)


def test_counts_that_do_not_fit_spare_the_checksum():
    block = extension(bytes([0x10, 1, 7, 1, 1]) + build.DTD_1080P * 6 + b"\x57\x28\x28")
    assert (len(block.groups()), block.complete, block.field("data").kind) == (6, False, Kind.OPAQUE)
    assert "correct" in block.text_of("checksum")


def string_table(code, encoding, *strings):
    body = b"".join(bytes([len(each.encode(encoding))]) + each.encode(encoding) for each in strings)
    return bytes([6 + len(body), code]) + bytes.fromhex("0114 10b5") + body


@pytest.mark.parametrize(("code", "encoding"), [(0, "utf-8"), (1, "utf-16-be"), (2, "utf-32-be")])
def test_localised_strings(code, encoding):
    tables = string_table(code, encoding, "Müller", "画面", "42") + string_table(0, "utf-8", "", "B", "")
    block = extension(bytes([0x50, 1, 0, 0x32, 0]) + tables)
    assert block.text == "DEU, Müller, 画面; DEU, B"
    assert (block.raw("table1.country"), block.field("table1.serial").spec.role) == (276, Role.SERIAL)
    edited = decode(set_field(block.field("table1.manufacturer"), "Öl"))
    assert edited.node("strings.table1").text == "DEU, Öl, 画面"


def test_a_string_table_that_overruns_is_incomplete():
    block = extension(bytes([0x50, 1, 0, 0x30, 0, 200]))
    assert (block.group("table1").complete, block.group("table1").end) == (False, 255)


def display_information(edition="41000000", curves=b""):
    interface = f"02 {edition} d8 24 19 a500 ffff"
    rest = "01 02 03 1b 1c aa  88 a0 7017 0019 62  01 01 8004 80 080808000000  a0"
    return extension(bytes.fromhex("4001" + interface + rest).ljust(0x51, b"\0") + curves)


def test_display_information():
    block = display_information()
    assert block.text == "single-link DVI"
    assert values(block.group("interface"), "hdcp", "min_clock", "max_clock", "crossover") == [
        True,
        25,
        165,
        "single link",
    ]
    assert values(block.group("device"), "h_pitch", "v_pitch", "ddc_ci") == [0.27, 0.28, True]
    assert [block.text_of(f"capabilities.{key}") for key in ("v_rate", "h_rate")] == ["60 Hz", "64 kHz"]
    assert (block.text_of("colour.decodings"), block.raw("colour.red_depth")) == ("BGR, Monochrome", 8)
    assert block.text_of("aspect_conversion") == "Full, Squeeze"


@pytest.mark.parametrize(
    ("edition", "key", "value"), [("41020304", "release", 3), ("80420000", "letter", "B"), ("c0090402", "year", 1999)]
)
def test_the_three_forms_of_an_interface_edition(edition, key, value):
    assert display_information(edition).field(f"interface.{key}").value == value


def test_display_information_curves():
    assert display_information(curves=b"\x43\0\x40\xff").field("transfer.white").value == "00 40 ff"
    three = display_information(curves=b"\x82" + b"".join(bytes([level, 255]).ljust(15, b"\0") for level in (1, 2, 3)))
    assert values(three.group("transfer"), "blue", "green", "red") == ["01 ff", "02 ff", "03 ff"]


def test_an_unknown_extension_keeps_its_bytes():
    block = extension([0x60, 1, 2])
    assert (block.text, block.field("data").kind) == ("Digital packet video link", Kind.OPAQUE)


@pytest.mark.parametrize("tag", sorted(EXTENSIONS.keys() - {0x02, 0x70}))
def test_random_content_decodes_whole_and_cut_short(tag):
    chance = random.Random(tag)
    for length in range(1, 128, 3):
        content = bytes(chance.randrange(chance.choice([3, 16, 256])) for _ in range(127))
        build.assert_sound_tree(decode(build.edid(bytes([tag]) + content)[: 129 + length]))


@pytest.mark.parametrize("tag", sorted(EXTENSIONS.keys() - {0x02, 0x70}))
def test_every_value_can_be_set(tag):
    chance = random.Random(tag)
    first, second = (extension(bytes([tag, 1, 2, 3, 4]) + chance.randbytes(122)) for _ in range(2))
    assert_editable(first, second)
