import struct

import pytest

from edid_gui.edid.displayid import queries
from edid_gui.edid.model import Kind, Role, ValueRefusedError
from edid_gui.editing.values import set_field
from tests.edid.displayid.blocks import block, edid_with, modes
from tests.edits import values

POINTS = "000a50 0004b0 000210 000550"
PRIMARIES = queries.Primaries((0.625, 0.3125), (0.25, 0.6875), (0.125, 0.0625), (0.3125, 0.3125))


def parameters_2(features=0, luminances=(400, 1000, 0.5), points=POINTS):
    size = struct.pack("<4HB", 5970, 3360, 3840, 2160, features)
    return size + bytes.fromhex(points) + struct.pack("<3e", *luminances) + bytes([0xA3, 120])


@pytest.mark.parametrize(("tag", "maker"), [(0x00, "ABC"), (0x20, "41-42-43")])
def test_product_identification(tag, maker):
    product = block(tag, b"ABC" + bytes.fromhex("3412 07000000 05 18 04") + b"Demo")
    assert product.text == f"Demo, {maker}, 0x1234, week 5 of 2024"
    assert [product.field(key).spec.role for key in ("serial", "week", "year")] == [Role.SERIAL, Role.DATE, Role.DATE]
    assert (product.raw("serial"), queries.product_name(product.tree)) == (7, "Demo")


def test_a_name_longer_than_its_block_is_incomplete():
    assert not block(0x20, bytes(11) + b"\x09Demo").complete


def test_strings():
    assert (block(0x0A, b"SN42").text, block(0x0A, b"SN42").field("text").spec.role) == ("SN42", Role.SERIAL)
    assert block(0x0B, b"a\x1b[0m").text == "a\\x1b[0m"


def test_container_id():
    uuid = block(0x29, bytes(range(16))).field("uuid")
    assert (uuid.value, uuid.spec.role) == ("00010203-0405-0607-0809-0a0b0c0d0e0f", Role.SERIAL)
    with pytest.raises(ValueRefusedError, match="32 hex digits"):
        set_field(uuid, "0001")


def test_parameters_1():
    found = block(0x01, struct.pack("<4H4B", 5971, 3360, 2560, 1440, 0x90, 120, 78, 0x97))
    assert found.text == "2560×1440, 597.1 × 336 mm, 8 bits"
    assert values(found, "gamma", "aspect", "overall_depth") == [2.2, 1.78, 10]
    assert found.text_of("features") == "Audio on the video link, Power management"
    assert (queries.native_depth(found.tree), queries.native_resolution(found.tree)) == (8, (2560, 1440))


def test_parameters_2():
    found = block(0x21, parameters_2(), 1)
    assert found.text == "3840×2160, 597 × 336 mm, 10 bits, up to 1000 cd/m²"
    assert (found.text_of("technology"), found.flag("dark_theme")) == ("OLED", True)
    assert (queries.luminance(found.tree), queries.native_depth(found.tree)) == ((0.5, 400, 1000), 10)
    assert queries.primaries(found.tree) == PRIMARIES


def test_parameters_2_in_whole_millimetres():
    assert queries.image_size_mm(edid_with(0x21, parameters_2(), 0x80)) == (5970, 3360)


def test_cie_1976_coordinates_are_converted():
    found = block(0x21, parameters_2(0x40, points="2ae377" * 4))
    assert found.text_of("white") == "u′ 0.1978, v′ 0.4683"
    assert queries.primaries(found.tree).white == pytest.approx((0.3127, 0.3290), abs=0.0003)


def test_luminance_zero_absent_and_reserved():
    found = block(0x21, parameters_2(luminances=(-0.0, -5, 0)))
    assert values(found, "max_luminance", "min_luminance") == ["not given", 0]
    assert queries.luminance(found.tree) is None
    with pytest.raises(ValueRefusedError, match="out of range"):
        set_field(found.field("min_luminance"), -1)


def test_colour_characteristics():
    found = block(0x02, "31" + POINTS, 0x11)
    assert (found.text, found.raw("transfer_id")) == ("3 primaries, white x 0.3125, y 0.3125", 2)
    assert queries.primaries(found.tree) == PRIMARIES


def test_colour_characteristics_by_name():
    found = block(0x02, "01 04 000550")
    assert (found.text, queries.primaries(found.tree)) == ("DCI-P3, white x 0.3125, y 0.3125", None)


def test_transfer_characteristics():
    sampled = block(0x0E, "c0 03 00 ff 02 66")
    assert [curve.text_of("levels") for curve in sampled.groups()] == ["0.00 %, 24.93 %, 100.00 %", "9.97 %, 100.00 %"]
    assert values(block(0x0E, "20 05 01 02 03 04 78").group("curve1"), "a0", "a3", "gamma") == [1, 4, 2.2]


def test_brightness_range():
    found = block(0x2E, struct.pack("<3e", 2, 350, 500))
    assert (found.text, found.number("boost_sdr")) == ("2 cd/m² to 350 cd/m²", 500)


def test_device():
    found = block(0x0C, "15 5c 7f07 3704 4e 59 01 19 1a 07 85")
    assert found.text == "active-matrix IPS LCD"
    assert values(found, "native_width", "native_height", "h_pitch", "v_pitch") == [1920, 1080, 0.25, 0.26]
    assert values(found, "native_depth", "response_time", "backlight_dimming") == [8, 5, True]
    assert [found.text_of(key) for key in ("orientation", "first_pixel")] == ["portrait", "bottom left"]


def test_power_sequencing():
    keys = "t1_min", "t1_max", "t2_max", "t3_max", "t4_min", "t5_min", "t6_min"
    assert values(block(0x0D, "55 19 14 32 14 0a"), *keys) == [0.5, 10, 50, 40, 500, 200, 100]


def test_interface():
    found = block(0x0F, "a4 14 06 02 04 01 22 83 00 00")
    assert found.text.startswith("DisplayPort 1.4, RGB up to 10 bits")
    assert values(found, "links", "protection_version", "spread_amount") == [4, "2.2", 0.3]
    assert queries.colour_depths(found.tree) == {"rgb": (8, 10), "ycbcr444": (8,), "ycbcr422": (12,)}


def test_interface_attributes_follow_its_kind():
    assert values(block(0x0F, "12" + "00" * 7 + "11 01"), "six_bit_mapping", "supply_3_3", "rising_edge") == [True] * 3
    assert block(0x0F, "b1" + "00" * 7 + "04 00").text_of("fixed_mode") == "fixed"
    assert block(0x0F, "01" + "00" * 9).text_of("connector") == "NAVI-V"


def test_interface_features():
    found = block(0x26, "07 00 00 03 08 60 41 00 01 69")
    assert queries.colour_depths(found.tree) == {"rgb": (6, 8, 10), "ycbcr420": (8, 10)}
    texts = [found.text_of(key) for key in ("ycbcr420_min_rate", "audio", "colour_spaces", "combination1")]
    assert texts == ["594 MHz", "44.1 kHz, 48 kHz", "sRGB, BT.2020 with PQ", "BT.2020 with HLG"]


def test_timing_range():
    found = block(0x09, "c30900 5fea00 1e a0 5000 30 90 1700 60")
    assert found.text == "48–144 Hz, up to 600 MHz"
    assert values(found, "min_clock", "h_max", "min_h_blank", "min_v_blank", "cvt") == [25, 160, 80, 23, True]


@pytest.mark.parametrize(("revision", "highest"), [(0, 104), (1, 360)])
def test_dynamic_range_gains_two_bits_at_revision_1(revision, highest):
    assert queries.adaptive_sync_ranges(edid_with(0x25, "9f8601 3f420f 30 68 81", revision)) == [(48, highest)]


def test_a_dynamic_range_that_is_not_seamless_is_not_adaptive_sync():
    assert queries.adaptive_sync_ranges(edid_with(0x25, "9f8601 3f420f 30 68 00")) == []


def test_adaptive_sync():
    found = block(0x2B, "05 0a 30 67 01 00 ee  10 00 28 3b 00 11 ee", 0x10)
    assert (found.text, queries.adaptive_sync_ranges(found.tree)) == ("48–360 Hz, 40–60 Hz", [(48, 360), (40, 60)])
    assert values(found, "range1.max_increase", "range1.max_decrease", "range2.max_decrease") == [2.5, "no limit", 4.25]
    assert [item.text_of("no_seamless") for item in found.groups()] == ["supported", "not supported"]


@pytest.mark.parametrize(("tag", "maker"), [(0x12, "ABC"), (0x28, "41-42-43")])
def test_tiles(tag, maker):
    found = block(tag, "c2 12 31 44 7f07 6f08 05 01 02 03 04 414243 0100 09000000")
    assert queries.tile_layout(found.tree) == queries.Tile(18, 3, 19, 1, 1920, 2160)
    assert (found.text_of("bezel_right"), found.text_of("manufacturer")) == ("3 (1.5 pixels)", maker)
    assert found.field("serial").spec.role is Role.SERIAL


@pytest.mark.parametrize(
    ("payload", "key", "text"),
    [
        ("02 00 01", "right_eye", "right eye"),
        ("02 01 00", "right_eye", "left eye"),
        ("09 02" + "f0" * 8, "row8", "LLLLRRRR"),
        ("02 03 04", "mirroring", "top to bottom"),
        ("03 04 09 01", "views", "9"),
        ("02 05 01", "code", "stacked frames"),
    ],
)
def test_stereo_methods(payload, key, text):
    assert block(0x10, payload).text_of(f"method.{key}") == text


def test_stereo_timing_lists():
    assert [mode.name for mode in modes(0x27, "02 01 00 42 10 04 01 52", 0xC1)] == ["VIC 16", "VIC 4", "DMT 0x52"]


def test_headset():
    payload = bytearray(79)
    payload[1], payload[16:18], payload[27:29], payload[35:37] = 1, b"\0\x90", b"\0\xf0", b"\0\x38"
    payload[57:61], payload[65:69] = b"\0\x80\xe8\x03", struct.pack("<f", 960.1)
    found = block(0x2C, payload, 1)
    assert found.text == "2 displays, field of view 1.75 rad"
    keys = "right_lens_diameter", "ipd_offset", "left_focal_length", "right_centre_x"
    assert values(found, *keys) == [4.5, -0.5, 1000.5, 960.1]


@pytest.mark.parametrize("typed", ["nan", "1e39", "960.123456789"])
def test_a_float_that_would_change_is_refused(typed):
    with pytest.raises(ValueRefusedError):
        set_field(block(0x2C, bytes(79)).field("right_centre_x"), typed)


def test_headset_layer():
    found = block(0x2D, "acde48 0100 02000000 21 00 00 10 00 25 30000000 02")
    assert (found.text, found.text_of("scaling")) == ("layer 1", "2×, 4×, 8×")
    assert values(found, "cropping", "mura", "other_factor1", "stacked") == [True, True, 1.5, True]


def test_vesa():
    assert block(0x7E, "3a0292 00 22").text == "embedded DisplayPort, two streams"
    assert block(0x7E, "3a0292 81 00 0a 08").text == "DisplayPort, DSC at 10.5 bits per pixel"


def test_apple_reverses_its_oui_and_may_hold_a_serial_number():
    found = block(0x7F, "fa1000 01 01 aabb")
    assert (found.field("oui").value, found.text) == ("00-10-FA", "backlight correction, version 1")
    assert block(0x7F, "fa1000 03 01 aabb").field("data").spec.role is Role.SERIAL


def test_an_unknown_vendor():
    found = block(0x7E, "acde48 0102")
    assert (found.text, found.field("data").kind) == ("AC-DE-48, 2 bytes", Kind.OPAQUE)


@pytest.mark.parametrize("tag", [0x01, 0x09, 0x0C, 0x0D, 0x0F, 0x12, 0x20, 0x21, 0x25, 0x26, 0x29, 0x2C, 0x2D, 0x2E])
def test_a_short_block_says_so_and_answers_no_query(tag):
    found = block(tag, "00 00 00 00 00")
    assert (found.complete, found.text) == (False, "cut short")
    asked = (
        queries.tile_layout,
        queries.luminance,
        queries.primaries,
        queries.native_depth,
        queries.adaptive_sync_ranges,
    )
    assert not any(query(found.tree) for query in asked)
