import pytest

from edid_gui.analysis.display.link import Dsc
from edid_gui.edid.cta.hdmi import deep_colour_depths
from edid_gui.edid.cta.hdmi_forum import (
    DscSlices,
    FrlLink,
    deep_colour_420_depths,
    forum_block,
)
from edid_gui.edid.model import Kind, ValueRefusedError
from tests.edid.cta.blocks import (
    FORUM_OUI,
    HDMI_OUI,
    block,
    decoded,
    edited,
    extended,
    flags,
    read,
    rows,
    values,
    video,
)


def hdmi(payload):
    return block(3, HDMI_OUI + payload)


def forum(payload):
    return block(3, FORUM_OUI + payload)


def test_only_the_address_is_mandatory():
    group = read(hdmi("12a0"))
    assert (group.complete, group.text) == (True, "CEC 1.2.a.0")
    assert not read(hdmi("10"), video(0)).complete


def test_features():
    group = read(hdmi("1000 b9 3c 09"))
    assert group.text == "CEC 1.0.0.0, 300 MHz, 30-bit, 36-bit"
    assert flags(group) == {
        "supports_ai",
        "deep_colour_30",
        "deep_colour_36",
        "deep_colour_444",
        "dvi_dual",
        "graphics",
        "game",
    }
    assert deep_colour_depths(group.tree) == [10, 12]


def test_latencies():
    keys = "video_latency", "audio_latency", "interlaced_video_latency", "interlaced_audio_latency"
    assert values(read(hdmi("1000 00 00 c0 01 fb 00 ff")), *keys) == [0, 500, "unknown", "unsupported"]


@pytest.mark.parametrize("tail", ["80", "c0 0101", "20", "20 00 40 01", "20 00 02 16"])
def test_parts_that_are_announced_must_be_there(tail):
    assert not read(hdmi("1000 00 00" + tail), video(1, 2, 3, 4)).complete


@pytest.mark.parametrize(
    ("key", "typed", "payload"),
    [
        ("cec_address", "2.1.F.0", "21f0 00 00 80 0000"),
        ("max_tmds", "340 MHz", "1000 00 44 80 0000"),
        ("audio_latency", 40, "1000 00 00 80 0015"),
        ("video_latency", "unsupported", "1000 00 00 80 ff00"),
    ],
)
def test_values_are_set_in_their_units(key, typed, payload):
    assert edited(read(hdmi("1000 00 00 80 0000")), key, typed).data == hdmi(payload)


@pytest.mark.parametrize(
    ("key", "typed"), [("cec_address", "1.0.0"), ("cec_address", "16.0.0.0"), ("audio_latency", 502)]
)
def test_values_that_do_not_fit_are_refused(key, typed):
    with pytest.raises(ValueRefusedError):
        edited(read(hdmi("1000 00 00 80 0000")), key, typed)


def test_hdmi_vics_and_3d():
    group = read(hdmi("1000 00 00 20 d0 47 0409  8141 0005  16 28 10  00"), video(16), video(32, 5))
    assert group.complete
    assert rows(group)[1:] == [
        ("HDMI VIC 4", "4096×2160 @ 24 Hz"),
        ("HDMI VIC 9", "unknown format (0x09)"),
        ("3D structures", "Frame packing, Top and bottom, Side by side (half), Side by side (half, quincunx)"),
        ("3D formats", "2 formats: VIC 16, 5"),
        ("3D for VIC 32", "top and bottom"),
        ("3D for VIC 5", "side by side (half), horizontal"),
    ]
    assert group.text_of("image_size") == "right to 1 cm"
    assert group.field("reserved").kind is Kind.RESERVED
    assert [mode.code for mode in group.tree.modes if mode.origin == "hdmi_vic"] == [4]


def test_3d_structures_for_all_formats_have_no_mask():
    assert rows(read(hdmi("1000 00 00 20 a0 03 0001 f0")))[1:] == [
        ("3D structures", "Frame packing"),
        ("3D for missing format 16", "frame packing"),
    ]


CAPABILITIES = "01 78 88 6b 42 68 68 eb 54 0f"


@pytest.mark.parametrize("raw", [forum(CAPABILITIES), extended(0x79, "0000" + CAPABILITIES)], ids=["vsdb", "scdb"])
def test_forum_capabilities_read_alike_in_both_wrappers(raw):
    tree = decoded(hdmi("1000 00 3c"), raw)
    group = forum_block(tree)
    assert group.id == "cta.hdmi_forum"
    assert group.text == "TMDS 600 MHz, FRL 48 Gbit/s (4 lanes of 12), DSC, VRR, ALLM, QMS"
    assert flags(group) >= {"scdc", "scrambling_340", "uhd_vic", "qms_max_is_vrr"}
    assert (tree.summary.max_tmds_mhz, tree.display.link.frl, tree.summary.hdmi_vrr_hz) == (
        600,
        FrlLink(4, 12),
        (40, 360),
    )
    assert deep_colour_420_depths(tree) == [10, 12]
    assert tree.display.link.dsc == Dsc(FrlLink(4, 10), DscSlices(8, 340), (8, 10, 12), True, 16384)


def test_an_hdmi_2_0_block_does_not_borrow_hdmi_2_1_fields():
    tree = decoded(forum("01 00 00 00"), video(0xFF, 0xFF, 0xFF, 0xFF))
    assert forum_block(tree).complete
    assert (tree.summary.max_tmds_mhz, tree.display.link.frl, tree.summary.hdmi_vrr_hz, tree.display.link.dsc) == (
        None,
    ) * 4


def test_the_vrr_maximum_is_split_around_the_minimum():
    assert edited(read(forum("01 00 00 00 00 30 00")), "vrr_max", 480).data == forum("01 00 00 00 00 70 e0")


def test_extension_override():
    assert read(extended(0x78, "03")).text == "3 extensions"
