from pytest import approx

from edid_gui.edid.model import Kind, Role
from tests.edid.cta.blocks import AMD_OUI, DOLBY_OUI, block, edited, extended, flags, read, values


def vision(payload):
    return read(extended(0x01, DOLBY_OUI + payload))


def freesync(payload):
    return read(block(3, AMD_OUI + payload))


def coordinates(group):
    return [field.value for field in group.group("primaries").children]


def test_dolby_vision_0():
    group = vision("07 12a050 3440b0 562010 785054 0f00ff 29 00000000")
    assert group.complete
    assert flags(group) == {"ycbcr422_12", "uhd_60", "global_dimming"}
    assert values(group, "dm_version", "min_luminance", "max_luminance") == ["2.9", 0, 10000]
    assert coordinates(group) == approx(
        [code / 4096 for code in (0xA01, 0x502, 0x403, 0xB04, 0x205, 0x106, 0x507, 0x548)]
    )


def test_dolby_vision_1_with_whole_coordinates():
    group = vision("26 25 ff 00 a050 40b0 2010")
    assert group.text == "version 1, up to 1000 cd/m², standard"
    assert flags(group) == {"uhd_60", "global_dimming", "p3"}
    assert values(group, "dm_version", "min_luminance") == [3, 1]
    assert coordinates(group) == [0.625, 0.3125, 0.25, 0.6875, 0.125, 0.0625]


def test_dolby_vision_1_with_packed_coordinates():
    group = vision("20 00 00 4d 81 60 54")
    assert group.text == "version 1, up to 100 cd/m², standard and low-latency"
    assert coordinates(group) == approx([code / 256 for code in (170, 81, 64, 176, 34, 11)])


def test_dolby_vision_2():
    group = vision("4b 0f 82 81 60 52 8b")
    assert flags(group) == {"ycbcr422_12", "backlight_control", "global_dimming"}
    assert values(group, "dm_version", "backlight_min", "interface") == [4, 100, 2]
    assert values(group, "min_luminance", "max_luminance") == approx([0.00063665, 1037], rel=0.001)
    assert group.text_of("depth_444") == "12 bits"
    assert coordinates(group) == approx([code / 256 for code in (170, 81, 64, 176, 34, 11)])


def test_a_later_dolby_vision_is_not_guessed_at():
    group = vision("a1 0203")
    assert group.text == "version 5"
    assert [field.kind for field in group.children[-2:]] == [Kind.OPAQUE] * 2


def test_dolby_audio():
    group = read(extended(0x11, DOLBY_OUI + "50 01"))
    assert (group.integer("version"), flags(group)) == (1, {"centre", "height", "mat_pcm_only"})


def test_hdr10_plus():
    assert values(read(extended(0x01, "8b8490 79")), "version", "full_frame_index", "peak_index") == [1, 2, 7]


def test_freesync_1():
    group = freesync("01 01 28 4b e3")
    assert (group.complete, group.text, group.text_of("mccs_code")) == (True, "40–75 Hz", "0xE3")
    assert group.tree.display.vrr[1:3] == (40, 75)


def test_freesync_that_is_switched_off_has_no_range():
    group = freesync("01 00 28 4b 00")
    assert (group.text, group.tree.display.vrr) == ("40–75 Hz, switched off", None)


def test_freesync_2_gives_each_minimum_as_a_share_of_its_own_maximum():
    group = freesync("02 0b 30 90 00 84 80 33 60 33")
    assert flags(group) == {"supported", "hdr", "local_dimming", "pq"}
    assert group.text_of("panel") == "OLED"
    assert values(group, "max_luminance", "min_luminance") == [800, 0.32]
    assert values(group, "dimmed_max_luminance", "dimmed_min_luminance") == [400, 0.16]


def test_freesync_3_goes_above_255_hz():
    group = freesync("03 41 30 ff 00 00 00000000 6801 000000")
    assert (group.text, group.raw("legacy_max_rate"), group.flag("panel_replay")) == ("48–360 Hz", 255, True)
    assert edited(group, "max_rate", 540).tree.display.vrr[1:3] == (48, 540)


def test_microsoft():
    group = read(block(3, "5c12ca 03 31" + bytes(range(16)).hex()))
    assert (group.text, flags(group)) == ("medical imaging", {"third_party"})
    assert group.field("container_id").value == "00010203-0405-0607-0809-0a0b0c0d0e0f"
    assert group.field("container_id").spec.role is Role.SERIAL


def test_nvidia():
    assert read(block(3, "4b0400 01 28")).text == "variable refresh from 40 Hz"


def test_filmmaker_mode():
    assert values(read(block(3, "fbbb1a 01 02")), "content_type", "content_subtype") == [1, 2]
