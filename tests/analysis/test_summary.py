from edid_gui.analysis.edid import decode
from edid_gui.analysis.summary import Summary
from edid_gui.edid.cta.audio import sads
from edid_gui.edid.cta.hdmi import HDMI, deep_colour_depths
from edid_gui.edid.cta.video import VIDEO, svds, vics_420
from tests.build import case, cta, displayid, displayid_block, edid
from tests.edid.cta.blocks import DOLBY_OUI, FORUM_OUI, HDMI_OUI, block, extended

BASE = {"manufacturer": "TST", "product_code": 1, "year": 2020, "name": "Test", "vertical_range_hz": (23, 76)}
HDR, AUDIO, VISION = extended(0x06, "0c 01 80"), block(1, "090707 150750"), extended(0x01, DOLBY_OUI + "48" + "00" * 6)


def test_no_bytes_declare_nothing():
    assert decode(b"").summary == Summary()


def test_a_base_block_alone():
    assert decode(edid()).summary == Summary(**BASE)


def test_facts_are_gathered_from_every_extension():
    hdmi, forum = block(3, HDMI_OUI + "2100 00 3c"), block(3, FORUM_OUI + "01 78 80 50 00 30 90")
    assert decode(edid(cta(hdmi, forum, AUDIO), cta(HDR, VISION))).summary == Summary(
        **BASE,
        cec_address="2.1.0.0",
        max_tmds_mhz=600,
        max_frl_gbps=40,
        hdmi_vrr_hz=(48, 144),
        hdr_eotfs=("pq", "hlg"),
        hdr_max_luminance=800,
        dolby_vision=True,
        max_audio_channels=6,
    )


def test_blocks_nested_in_displayid_count():
    nested = decode(edid(displayid(displayid_block(0x81, HDR + AUDIO + VISION))))
    assert nested.summary == decode(edid(cta(HDR, AUDIO, VISION))).summary != Summary(**BASE)


def test_a_vrr_maximum_alone_is_no_range():
    assert decode(edid(cta(block(3, FORUM_OUI + "01 78 80 00 00 00 90")))).summary.hdmi_vrr_hz is None


def test_dolby_audio_is_not_dolby_vision():
    assert not decode(edid(cta(extended(0x11, DOLBY_OUI + "7000")))).summary.dolby_vision


def test_the_hdmi_2_1_sample():
    tree = decode(case("invecas-hdmi21.bin"))
    summary = tree.summary
    assert (summary.cec_address, summary.max_tmds_mhz, summary.max_frl_gbps) == ("1.0.0.0", 600, 48)
    assert ("pq" in summary.hdr_eotfs, summary.hdr_max_luminance) == (True, None)
    assert [len(video.groups()) for video in tree.find(VIDEO)] == [31, 8]
    assert [svd.raw("vic") for svd in svds(tree) if svd.flag("native")] == [16]
    assert 194 in vics_420(tree)
    assert (len(sads(tree)), deep_colour_depths(tree), tree.first(HDMI).integer("max_tmds")) == (8, [10, 12], 300)
    assert [mode.code for mode in tree.modes if mode.origin == "hdmi_vic"] == [1, 3, 4]
    assert tree.first(HDMI).flag("stereo_3d")


def test_the_matrix_sample_has_six_channel_audio():
    tree = decode(case("mxx-matrix.bin"))
    assert [(sad.label, sad.integer("channels")) for sad in sads(tree)] == [("LPCM", 6), ("AC-3", 6), ("DTS", 6)]
