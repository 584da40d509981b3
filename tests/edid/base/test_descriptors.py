import random

import pytest

from edid_gui.analysis.edid import decode
from edid_gui.edid.base.descriptors import DESCRIPTORS
from edid_gui.edid.model import Kind, Role
from edid_gui.edid.timing.tables import DMTS, VICS
from tests import build
from tests.edits import assert_editable, values


def slots(*descriptors, revision=4):
    edid = decode(build.edid(descriptors=descriptors, revision=revision))
    build.assert_sound_tree(edid)
    return edid.blocks[0].groups()[-4:]


def descriptor(tag, payload="", byte4=0, revision=4):
    return slots(build.descriptor(tag, bytes.fromhex(payload), byte4), revision=revision)[0]


def timings(group):
    return [mode.timing for mode in group.tree.modes if group in mode.node.ancestors()]


@pytest.mark.parametrize(("tag", "key"), [(0xFF, "serial"), (0xFE, "text"), (0xFC, "name")])
def test_strings(tag, key):
    found = slots(build.text_descriptor(tag, b"Hello"))[0]
    assert (found.key, found.text, found.field("text").spec.role is Role.SERIAL) == (key, "Hello", tag == 0xFF)


@pytest.mark.parametrize(
    ("revision", "offsets", "text"),
    [
        (3, 0x0F, "48–105 Hz, 30–145 kHz, up to 600 MHz"),
        (4, 0x0A, "48–360 Hz, 30–400 kHz, up to 600 MHz"),
        (4, 0x0F, "303–360 Hz, 285–400 kHz, up to 600 MHz"),
        (4, 0x05, "48–105 Hz, 30–145 kHz, up to 600 MHz"),
    ],
)
def test_range_limits_gain_offsets_in_1_4(revision, offsets, text):
    assert descriptor(0xFD, "30 69 1e 91 3c 01", offsets, revision).text == text


def test_secondary_gtf():
    curve = descriptor(0xFD, "384c1e5311 02 00 28 51 5802 80 28").group("gtf")
    assert values(curve, "start", "c", "m", "k", "j") == [80, 40.5, 600, 128, 20]


def test_cvt_support():
    support = descriptor(0xFD, "384c1e5311 04 11 0d 40 60 50 90 3c").group("cvt")
    assert values(support, "clock_trim", "max_width", "preferred_rate") == [0.75, 2560, 60]
    assert (support.text_of("aspects"), support.text_of("preferred_aspect")) == ("16:9, 16:10", "16:10")
    assert [field.key for field in support.set_flags()] == ["reduced_blanking", "h_shrink", "v_stretch"]


def test_colour_points():
    points = descriptor(0xFB, "02 01 50 54 78 00 00 00 00 00 0a 20 20")
    assert (points.text, points.number("white1.gamma")) == ("x 0.3125, y 0.3291", 2.2)


def test_more_standard_timings():
    assert timings(descriptor(0xFA, "d1c0 8180" + "0101" * 4 + "0a")) == [DMTS[0x52].timing, DMTS[0x23].timing]


def test_colour_management():
    assert values(descriptor(0xF9, "03 6400 9cff 0000 0000 0000 fa00"), "red_a3", "red_a2", "blue_a2") == [1, -1, 2.5]


def test_cvt_codes():
    assert timings(descriptor(0xF8, "01 572829")) == [DMTS[0x45].timing, DMTS[0x44].timing]
    assert timings(descriptor(0xF8, "02 572829")) == []


def test_established_timings_iii():
    assert timings(descriptor(0xF7, "0a 80 00 00 00 00 10")) == [DMTS[0x01].timing, DMTS[0x4A].timing]


def test_unused_slots():
    assert [slot.key for slot in slots(bytes(18))[:2]] == ["empty", "dummy"]


@pytest.mark.parametrize(
    ("tag", "key"), [(0x00, "manufacturer_data"), (0x0E, "manufacturer_data"), (0x42, "unknown_descriptor")]
)
def test_data_with_no_public_layout_stays_opaque(tag, key):
    found = descriptor(tag, "0102")
    assert (found.key, found.field("data").kind) == (key, Kind.OPAQUE)


def test_epi():
    panel = descriptor(0x0E, "09 10 02 53 00 9f 00 0000000000 10")
    assert (panel.text, panel.text_of("pixels_per_clock")) == ("LVDS TFT, 24 bits", "2 pixels")
    assert values(panel, "power_on_delay", "power_off_delay", "backlight", "h_reversed") == [30, 50, 31, True]


def spwg(channels=2):
    first, second = build.DTD_1080P[:17] + b"\x1f", build.DTD_1080P[:17] + b"\x83"
    panel = bytes([1, 2, 3, 4, 5, 6, 7, 8, channels, 1]) + b"\n  "
    return slots(first, second, build.descriptor(0xFE, b"AB123\x04PANEL\n "), build.descriptor(0xFE, panel))


def test_spwg():
    first, second, parts, panel = spwg()
    assert (first.flag("de_only"), second.raw("module_revision")) == (True, 0x83)
    assert (parts.text, parts.raw("edid_revision")) == ("AB123, PANEL", 4)
    assert (panel.text, panel.raw("brightness8"), panel.flag("self_test")) == ("2 LVDS channels", 8, True)


def test_the_second_spwg_dtd_shares_the_flags_of_the_first():
    assert [mode.timing for mode in spwg()[0].tree.modes if mode.origin == "dtd"] == [VICS[16].timing] * 2


def test_two_texts_are_not_spwg_without_a_channel_count():
    assert [slot.key for slot in spwg(channels=ord("A"))] == ["dtd1", "dtd2", "text", "text_2"]


@pytest.mark.parametrize("tag", [tag for tag in DESCRIPTORS if tag >= 0x0E])
def test_every_value_can_be_set(tag):
    chance = random.Random(tag)
    first, second = (descriptor(tag, f"01{chance.randbytes(11).hex()}10") for _ in range(2))
    assert_editable(first, second)
