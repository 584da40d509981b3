"""The figures of the overview and the headline, for EDIDs that are built to declare them."""

import pytest

from edid_gui.analysis.capabilities import capabilities
from edid_gui.analysis.display.gamut import STANDARD_GAMUTS
from edid_gui.analysis.display.range_limits import Rates
from edid_gui.analysis.edid import decode
from edid_gui.analysis.headline import highlights
from edid_gui.analysis.wording import some
from tests.analysis.linux.displays import dtd, limits
from tests.build import DTD_1080P, cta, data_block, displayid, displayid_block, edid, text_descriptor
from tests.faults import CONTINUOUS_DP, PARAMETERS, STEREO, changed, extended, forum, hdmi, section, tv, vics

# CTA-861 codes the peak as 50 × 2^(n/32) cd/m², and black as the peak × (n/255)² / 100.
HDR = extended(6, 0x0D, 1, 128, 96, 50)
TILES = displayid_block(0x12, bytes.fromhex("80 21 10 00 7f07 3704 0000000000") + b"TST\1\0\1\0\0\0")
LPCM_7_1 = data_block(1, [0x0F, 0x7F, 0x07, 0x09, 0x07, 0x01])


def overview(dump):
    return {each.key: each for each in capabilities(decode(dump).display)}


def freesync(low, high):
    return data_block(3, bytes([0x1A, 0, 0, 1, 1, low, high, 0]))


def adaptive_sync(low, high):
    return edid(descriptors=[DTD_1080P, limits((low, high))], revision=4, patch=CONTINUOUS_DP)


def with_dsc(flags, link):
    return tv(hdmi(), forum(120, 0x80, 0x60, 0, 0, 0, flags, link << 4 | 4, 0))


@pytest.mark.parametrize(
    ("dump", "key", "text", "amount"),
    [
        (edid(), "size", "24.0 in (531 × 299 mm)", None),
        (edid(patch={0x15: b"\x36\x1e"}), "size", "24.0 in (531 × 299 mm)", None),
        (edid(patch={0x15: b"\x34\x1e"}), "size", "23.6 in (520 × 300 mm)", None),
        (edid(descriptors=[dtd()], patch={0x15: b"\1\1"}), "size", "0.6 in (10 × 10 mm)", None),
        (edid(section(PARAMETERS), patch={0x15: bytes(2)}), "size", "24.0 in (531 × 299 mm)", None),
        (edid(), "density", "92 pixels an inch at 1920×1080", None),
        (edid(section(TILES)), "density", "256 pixels an inch at 5760×2160", None),
        (edid(section(TILES)), "tiles", "3 × 2 of 1920×1080; this input is column 2, row 1", None),
        (edid(section(PARAMETERS)), "panel", "1920×1080, 8 bits", None),
        (edid(descriptors=[text_descriptor(0xFF, b"A7")], patch={0x0C: 9}), "serial", "A7", None),
        (edid(descriptors=[text_descriptor(0xFF, b"")], patch={0x0C: 1}), "serial", "1", None),
        (tv(video=vics(46, 19)), "mode.fastest", "1920×1080 @ 60 Hz", None),
        (tv(video=vics(95, 97, 96)), "mode.largest", "3840×2160 @ 60 Hz", None),
        (tv(extended(0x0E, 97)), "mode.fastest", "3840×2160 @ 60 Hz, 4:2:0 only", None),
        (tv(extended(0x0E, 97), video=vics(107)), "mode.fastest", "3840×2160 @ 60 Hz", None),
        (edid(), "colour.rgb", "8 bits", 8),
        (edid(patch={0x14: 0}), "colour.rgb", "analog", 8),
        (edid(revision=4, patch={0x14: 0x95}), "colour.rgb", "6 bits", 6),
        (edid(revision=4, patch={0x14: 0xC5}), "colour.rgb", "8, 10, 12 bits", 12),
        (tv(hdmi(0x50)), "colour.rgb", "8, 10, 16 bits", 16),
        (tv(hdmi(0x30), flags=0x30), "colour.ycbcr444", "8 bits", 8),
        (tv(hdmi(), flags=0x30), "colour.ycbcr422", "8, 10, 12 bits", 12),
        (tv(hdmi(), forum(120, 0x80, 2), extended(0x0E, 97)), "colour.ycbcr420", "8, 12 bits", 12),
        (edid(revision=4, patch={0x14: 0xA0, 0x18: 0x0E}), "colour.ycbcr444", "8 bits", 8),
        (edid(), "colour.gamut", "100% sRGB, 74% DCI-P3, 53% BT.2020", 0.529),
        (tv(HDR), "hdr.hlg", "yes", 1),
        (tv(HDR), "hdr.max_luminance", "800 cd/m²", 800),
        (tv(HDR), "hdr.max_average", "400 cd/m²", 400),
        (tv(HDR), "hdr.min_luminance", "0.3076 cd/m²", -0.3076),
        (tv(forum(120, 0x80, 0, 0, 40, 120)), "vrr.hdmi", "40–120 Hz", 80),
        (tv(forum(120, 0x80, 0, 0, 40, 0)), "vrr.hdmi", "from 40 Hz", None),
        (tv(freesync(48, 75)), "vrr.freesync", "48–75 Hz", 27),
        (adaptive_sync(49, 60), "vrr.adaptive_sync", "49–60 Hz, if the link offers it", 11),
        (tv(forum(120, 0x80, 0, 2)), "vrr.allm", "yes", None),
        (tv(hdmi(0, 33)), "link.tmds", "165 MHz (5 Gbit/s)", 165),
        (tv(hdmi(0, 68)), "link.tmds", "340 MHz (10.2 Gbit/s)", 340),
        (with_dsc(0x83, 5), "link.dsc", "up to 12 bits, on 40 Gbit/s", 40),
        (with_dsc(0x80, 0), "link.dsc", "up to 8 bits", 0),
        (edid(), "link.pixel_clock", "up to 600 MHz", 600),
        (tv(hdmi()), "link.cec", "1.0.0.0", None),
        (tv(), "audio.LPCM", "2 channels, 48 kHz (basic audio)", 2),
        (tv(LPCM_7_1), "audio.LPCM", "8 channels, 192 kHz, 24 bit / 2 channels, 48 kHz, 16 bit", 8),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_capability(dump, key, text, amount):
    found = overview(dump)[key]
    assert found.text == text
    assert found.amount == (None if amount is None else pytest.approx(amount, abs=0.001))


@pytest.mark.parametrize(
    ("dump", "key"),
    [
        (edid(), "serial"),
        (edid(), "panel"),
        (edid()[:12], "date"),
        (edid(patch={0x15: b"\x4f\0"}), "size"),
        (edid(descriptors=[limits(clock=0)]), "link.pixel_clock"),
        (adaptive_sync(50, 60), "vrr.adaptive_sync"),
        (tv(changed(freesync(48, 75), {5: 0})), "vrr.freesync"),
        (tv(forum(120, 0x80, 0, 0)), "vrr.allm"),
        (tv(forum()), "link.frl"),
        (with_dsc(0x03, 5), "link.dsc"),
        (tv(extended(5, 0, 0)), "colour.spaces"),
        (tv(data_block(4, bytes(3))), "audio.speakers"),
        (tv(flags=0), "audio.LPCM"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_not_declared_is_not_listed(dump, key):
    assert key not in overview(dump)


def test_the_primaries_of_bt_709_dci_p3_and_bt_2020():
    assert STANDARD_GAMUTS == {
        "sRGB": ((0.64, 0.33), (0.3, 0.6), (0.15, 0.06)),
        "DCI-P3": ((0.68, 0.32), (0.265, 0.69), (0.15, 0.06)),
        "BT.2020": ((0.708, 0.292), (0.17, 0.797), (0.131, 0.046)),
    }


@pytest.mark.parametrize(
    ("width", "height", "best"),
    [(1500, 1000, (1500, 1000)), (1499, 1000, (1000, 1000)), (1000, 1500, (1000, 1500)), (3000, 999, (1000, 1000))],
)
def test_a_size_with_half_as_many_pixels_again_is_the_better_one(width, height, best):
    def at_60_hz(width, height):
        return dtd(width, height, clock=(width + 370) * (height + 30) * 60 // 10_000)

    assert (
        decode(edid(descriptors=[at_60_hz(1000, 1000), at_60_hz(width, height)])).display.best_mode.timing[:2] == best
    )


def test_the_widest_adaptive_sync_range_stands_for_the_display():
    ranges = [bytes([0, 0, low, high - 1, 0, 0]) for low, high in ((100, 165), (48, 144), (40, 60))]
    display = decode(edid(displayid(displayid_block(0x2B, b"".join(ranges))))).display
    assert (display.vrr.low, display.vrr.high) == (48, 144)


def test_a_range_with_both_ends_stands_for_the_display():
    assert decode(tv(forum(120, 0x80, 0, 0, 40, 0), freesync(48, 75))).display.vrr.kind == "FreeSync"


def test_range_limits_alone_make_vrr_only_possible():
    assert highlights(decode(adaptive_sync(48, 75)))[-1] == "possibly VRR"


def test_basic_audio_stands_for_stereo():
    dumps = edid(cta()), edid(cta(flags=0x40)), edid(cta(STEREO)), edid(cta(LPCM_7_1, flags=0x40))
    assert [decode(dump).display.audio.channels for dump in dumps] == [None, 2, 2, 8]


@pytest.mark.parametrize(
    ("items", "text"),
    [("", ""), ("aa", "a"), ("ab", "a and b"), ("abcde", "a, b, c, d and e"), ("abcdef", "a, b, c, d and 2 more")],
)
def test_a_list_in_a_sentence(items, text):
    assert some(items) == text


def test_a_rate_that_is_not_known_breaks_no_range_limit():
    range_limits = decode(edid()).display.range_limits
    assert range_limits.breaches(Rates(60, 0, 0)) == []
    assert [(each.limit.key, each.too_high) for each in range_limits.breaches(Rates(22, 141, 0))] == [
        ("v_min", False),
        ("h_max", True),
    ]


def test_a_white_point_does_not_make_up_for_blank_primaries():
    on_a_line = bytes([0, 0, 20, 20, 60, 60, 100, 100, 80, 200])
    assert "colour.gamut" not in overview(edid(patch={0x19: on_a_line}))


def test_at_one_size_and_rate_full_colour_is_better_than_420():
    assert not decode(edid(cta(extended(0x0E, 97), vics(107)))).display.best_mode.ycbcr420_only
