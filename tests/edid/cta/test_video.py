import pytest

from edid_gui.edid.cta.preference import SVR, referenced_mode
from edid_gui.edid.cta.video import MAP_420, marked_indices, svds, vics_420
from edid_gui.edid.cta.video_formats import RIDS, vfd_rates
from edid_gui.edid.model import ValueRefusedError
from tests.edid.cta.blocks import block, decoded, edited, extended, flags, read, rows, values, video

TYPE_7 = extended(0x22, "02 7f1a06 04 ff09 9f00 2f80 1f00 9f05 2800 0200 0400")
TYPE_8 = extended(0x23, "01 52")
TYPE_10 = extended(0x2A, "00 02 ff09 9f05 77")


def modes_of(tree, origin):
    return [mode for mode in tree.modes if mode.origin == origin]


def test_bit_7_means_native_only_for_vics_1_to_64():
    assert rows(read(video(0x90, 0x61, 0xC0, 0xC2, 0xFF, 0x80))) == [
        ("VIC 16", "1920×1080 @ 60 Hz, 16:9, native"),
        ("VIC 97", "3840×2160 @ 60 Hz, 16:9"),
        ("VIC 64", "1920×1080 @ 100 Hz, 16:9, native"),
        ("VIC 194", "7680×4320 @ 24 Hz, 16:9"),
        ("VIC 255", "unknown format"),
        ("VIC 128", "no format"),
    ]


def test_known_vics_are_modes():
    modes = modes_of(decoded(video(0x90, 0, 255), extended(0x0E, "61")), "vic")
    assert [(mode.code, mode.native, mode.ycbcr420_only) for mode in modes] == [(16, True, False), (97, False, True)]


@pytest.mark.parametrize(
    ("code", "typed", "result"),
    [(16, 97, 97), (0x90, "VIC 4", 0x84), (97, 194, 194), (16, 194, 194), (194, "VIC 16  1920×1080 @ 60 Hz, 16:9", 16)],
)
def test_setting_a_vic(code, typed, result):
    assert edited(read(video(code)), "svd1.vic", typed).data == video(result)


@pytest.mark.parametrize(("code", "typed"), [(0x90, 97), (0x90, 0), (16, 144), (97, 144), (97, 256), (97, "4 k")])
def test_a_vic_that_would_read_back_as_another_is_refused(code, typed):
    with pytest.raises(ValueRefusedError):
        edited(read(video(code)), "svd1.vic", typed)


def test_the_420_map_indexes_all_video_blocks_as_one_list():
    tree = decoded(extended(0x0F, "0a 01"), video(16, 96, 0), extended(0x0E, "66"), video(97))
    capability_map = tree.first(MAP_420)
    assert [svd.raw("vic") for svd in svds(tree)] == [16, 96, 0, 97]
    assert marked_indices(capability_map) == [1, 3, 8]
    assert capability_map.text == "2 formats: VIC 96, 97"
    assert capability_map.text_of("svd4") == "yes: VIC 97  3840×2160 @ 60 Hz, 16:9"
    assert capability_map.text_of("svd9") == "yes: past the end of the video list"
    assert vics_420(tree) == {96, 97, 102}


def test_a_420_map_with_no_bitmap_marks_every_format():
    assert vics_420(decoded(video(96, 97), extended(0x0F))) == {96, 97}
    assert vics_420(decoded(video(96, 97), extended(0x0F, "00"))) == set()


@pytest.mark.parametrize(
    ("payload", "rates"),
    [
        ("00 08", [30, 60]),
        ("00 c8", [24, 25, 30, 50, 60]),
        ("01 08 cc", [120, 144, 240]),
        ("01 88 30", [300, 400]),
        ("02 08 b0 01", [48, 360, 480]),
    ],
)
def test_video_format_rates(payload, rates):
    (vfd,) = read(block(6, payload)).groups()
    assert vfd_rates(vfd) == rates
    assert [str(mode) for mode in modes_of(vfd.tree, "ovt")] == [f"2560×1440 @ {rate} Hz" for rate in rates]


def test_video_formats_that_are_unknown_or_cut_short_give_no_modes():
    group = read(block(6, "c1 3f82 08"))
    assert flags(group) >= {"ycbcr420", "video_rates"}
    assert rows(group) == [("RID 63", "unknown resolution (63) @ 60 Hz"), ("RID 8", "cut short")]
    assert not modes_of(group.tree, "ovt")


def test_resolution_ids():
    assert [str(RIDS[rid]) for rid in (1, 11, 17, 28)] == [
        "1280×720, 16:9",
        "3840×2160, 16:9",
        "6880×2880, 64:27",
        "20480×8640, 64:27",
    ]


def test_displayid_timings_are_modes():
    detailed, coded, formula = modes_of(decoded(TYPE_7, TYPE_8, TYPE_10), "displayid")
    assert detailed.timing[:9] == (2560, 1440, 400_000_000, 48, 32, 80, 3, 5, 33)
    assert (coded.name, str(coded)) == ("DMT 0x52", "1920×1080 @ 60 Hz")
    assert (formula.width, formula.timing.h_blank, round(formula.refresh_hz)) == (2560, 80, 120)


def test_preferences_point_to_declared_modes():
    tree = decoded(
        extended(0x0D, "61 81 91 92 a6 fe 10 82 93 a7 80"), video(97), TYPE_7, TYPE_8, TYPE_10, block(6, "0008")
    )
    modes = [referenced_mode(svr) for svr in tree.find(SVR)]
    assert [mode.node.id for mode in modes[:6]] == [
        "cta.video.svd1",
        tree.node("base.dtd1").id,
        "cta.type7.timing1",
        "cta.type10.timing1",
        "cta.video_formats.vfd1",
        "cta.type8.timing1",
    ]
    assert modes[4].refresh == 60
    assert modes[6:] == [None] * 5


@pytest.mark.parametrize(
    ("payload", "text"),
    [
        ("81", "1920×1080 @ 60 Hz"),
        ("81 01 3175 ed41", "1920×1080 @ 60 Hz, 3000.1 mm × 1687.7 mm"),
        ("81 81 b80b 9806", "1920×1080 @ 60 Hz, 3000 mm × 1688 mm"),
        ("81 81 b80b", "cut short"),
    ],
)
def test_native_resolution(payload, text):
    assert read(extended(0x08, payload)).text == text


def test_video_capability():
    group = read(extended(0x00, "5b"))
    assert flags(group) == {"rgb_range_selectable"}
    assert values(group, "preferred_scan", "it_scan", "ce_scan") == [1, 2, 3]


def test_colorimetry():
    assert (
        read(extended(0x05, "c2 a1")).text == "xvYCC 709, BT.2020 YCC, BT.2020 RGB, Gamut metadata P0, sRGB, DCI-P3 RGB"
    )
    assert not read(extended(0x05, "c0")).complete


def test_infoframes():
    group = read(extended(0x20, "20 02 aa  03  21 46d000 bb  07"))
    assert [item.text for item in group.groups()] == [
        "Source product description",
        "Vendor-specific, 00-D0-46 (Dolby)",
        "Dynamic range and mastering",
    ]
    assert group.text.endswith("3 vendor-specific InfoFrames at a time")


def test_product_information():
    group = read(extended(0x21, "123456 00" + b"Wall 3000".hex()))
    assert values(group, "maker", "version", "name") == ["12-34-56", 0, "Wall 3000"]
    assert edited(group, "name", "Wall").text == "Wall, 12-34-56"


def test_vesa_display_device():
    payload = "94 14 01 2a1c 000f 7008 4e 66 01 1011 a8 c0 85 4a 78 97 c0 01 4080 0000 0000 85 23"
    group = read(extended(0x02, payload))
    assert group.text == "DisplayPort, 3840×2160"
    assert values(group, "lanes", "interface_version", "min_clock", "max_clock", "aspect") == [4, "1.4", 10, 540, 1.78]
    assert values(group, "orientation", "rotation", "first_pixel", "scan", "h_pitch") == [1, 2, 1, 2, 0.16]
    assert values(group, "audio_delay", "rate_range", "native_rate", "interface_depth", "panel_depth") == [
        10,
        10,
        120,
        10,
        8,
    ]
    assert values(group.group("extra_primaries"), "count", "x4", "y4") == [1, 259 / 1024, 0.5]
    assert values(group, "response_time", "h_overscan", "v_overscan") == [5, 2, 3]
    assert flags(group) == {"direct_drive", "deinterlacing", "audio", "separate_audio", "delay_positive", "to_black"}


def test_vesa_transfer_curve_adds_up_its_steps():
    group = read(block(5, "42 10 20 40 80 c0 f0"))
    assert (group.text, group.text_of("curve")) == ("red, 8 points", "2 18 50 114 242 434 674 1023")
