"""What each link carries, at both sides of its limit.

HDMI 2.1 is not public. The FRL figures are those of Intel's drm_frl_dfm_helper.c for Linux. DisplayPort's coding
efficiencies are those of drm_dp_bw_channel_coding_efficiency().
"""

import pytest

from edid_gui.analysis.display.encodings import Encoding
from edid_gui.analysis.display.link_need import frl_payload_gbps, least_link
from edid_gui.analysis.reasons import Outcome
from edid_gui.edid.cta.hdmi_forum import FRL_LINKS
from edid_gui.edid.timing.tables import VICS
from tests import build
from tests.analysis.asking import EIGHT_K_60, UHD_60, UHD_120, WIDE_LIMITS, ask, said, television
from tests.faults import forum, hdmi, vics

DISPLAYPORT, DVI, ANALOG = 0xC5, 0xA1, 0x08


def at_clock(khz, *data_blocks, video_input=0xA2):
    """A display with one timing of 4000×2500 pixels in all, so that it has 1 Hz for each 10 MHz."""
    figures = (3840, 160, 48, 32, 2160, 340, 3, 5)
    timing = (khz - 1).to_bytes(3, "little") + b"\4" + b"".join((each - 1).to_bytes(2, "little") for each in figures)
    extensions = build.cta(*data_blocks, flags=0x30), build.displayid(build.displayid_block(0x22, timing))
    return build.edid(*extensions, descriptors=[build.DTD_1080P], revision=4, patch={0x14: video_input})


def answer_at(khz, *data_blocks, depth=8, encoding="rgb", **options):
    return ask(at_clock(khz, *data_blocks, **options), f"3840x2160@{khz / 10_000:.3f}", depth, encoding)


def dsc(flags=0x89, link=6, slices=7, chunk=0):
    return bytes([0, 0, 0, flags, link << 4 | slices, chunk])


@pytest.mark.parametrize(
    ("code", "lanes", "lane_gbps"), [(1, 3, 3), (2, 3, 6), (3, 4, 6), (4, 4, 8), (5, 4, 10), (6, 4, 12)]
)
def test_what_an_frl_link_carries(code, lanes, lane_gbps):
    framing, parity, map_characters, margin, slow_clock = lanes, 4 * 8, 2.5, 0.003, 300e-6
    overhead = (framing + parity + map_characters) / (4 * 510 + lanes) + margin
    payload = lanes * lane_gbps * 16 / 18 * (1 - slow_clock) * (1 - overhead)
    assert 0.9985 * payload < frl_payload_gbps(FRL_LINKS[code]) <= payload


def test_a_line_may_borrow_400_tribytes_from_its_blanking():
    tribytes = 3840 * 36 / 24
    gbps = 1.188 * 1.005 * 36 * tribytes / (tribytes + 400)
    assert least_link(VICS[UHD_120].timing, Encoding.RGB, 12).frl_gbps == pytest.approx(gbps)


def test_a_line_cannot_borrow_more_than_its_blanking():
    timing = VICS[UHD_120].timing._replace(h_front=8, h_sync=32, h_back=40)
    assert least_link(timing).frl_gbps == pytest.approx(1.188 * 1.005 * 24 * 3840 / 3920)


def test_the_frl_answer_shows_both_figures():
    text = said(ask(television(UHD_120, frl=5), "4K120", 12), Outcome.NO)
    assert text.startswith("FRL needs 40.19 Gbit/s, which takes a link of 48 Gbit/s; the declared 40 carries 34.7")


@pytest.mark.parametrize(
    ("khz", "blocks", "verdict"),
    [
        (165_000, [hdmi()], "Yes"),
        (165_001, [hdmi()], "Yes, with a caveat"),
        (600_000, [hdmi()], "Yes, with a caveat"),
        (600_001, [hdmi()], "No"),
        (300_000, [hdmi(0, 60)], "Yes"),
        (300_001, [hdmi(0, 60)], "No"),
        (340_000, [hdmi(0, 60), forum(120, 0)], "Yes"),
        (340_001, [hdmi(0, 60), forum(120, 0)], "Yes, with a caveat"),
        (600_000, [hdmi(0, 60), forum(130)], "Yes"),
        (600_001, [hdmi(0, 60), forum(130)], "No"),
        (300_000, [hdmi(), forum(0, 0x80, 0x10)], "Yes"),
        (400_000, [hdmi(), forum(0, 0x80, 0x10)], "No"),
    ],
)
def test_the_limits_of_tmds(khz, blocks, verdict):
    assert str(answer_at(khz, *blocks).verdict) == verdict


@pytest.mark.parametrize(
    ("encoding", "depth", "mhz"),
    [("rgb", 8, 594), ("rgb", 16, 1188), ("ycbcr444", 12, 891), ("ycbcr422", 8, 594), ("ycbcr420", 10, 371.25)],
)
def test_the_tmds_rate_of_4k60(encoding, depth, mhz):
    assert least_link(VICS[UHD_60].timing, Encoding(encoding), depth).tmds_mhz == mhz


@pytest.mark.parametrize(
    ("khz", "video_input", "dual"), [(165_000, DVI, False), (165_001, DVI, True), (165_001, DISPLAYPORT, False)]
)
def test_dvi_needs_a_second_link_above_165_mhz(khz, video_input, dual):
    assert ("dual link" in said(answer_at(khz, video_input=video_input), Outcome.INFO)) is dual


def test_an_analog_input_has_no_link_to_fit():
    answer = answer_at(900_000, video_input=ANALOG)
    assert answer.works and "Gbit/s" not in said(answer, Outcome.INFO)


@pytest.mark.parametrize(
    ("name", "gbps", "following"),
    [
        ("RBR", 5.184, "HBR ("),
        ("HBR", 8.64, "HBR2"),
        ("HBR2", 17.28, "HBR3"),
        ("HBR3", 25.92, "UHBR10"),
        ("UHBR10", 38.684, "UHBR13.5"),
        ("UHBR13.5", 52.2234, "UHBR20"),
        ("UHBR20", 77.368, "more than UHBR20"),
    ],
)
def test_what_four_displayport_lanes_carry(name, gbps, following):
    khz = int(gbps * 1e6 / 24)
    within, beyond = (said(answer_at(khz + step, video_input=DISPLAYPORT), Outcome.INFO) for step in (-1, 1))
    assert f"Gbit/s: {name} ({gbps:.2f} Gbit/s) on four lanes" in within
    assert f"Gbit/s: {following}" in beyond
    assert ("with DSC" in within, "with DSC" in beyond) == (gbps > 17.28, gbps >= 17.28)


@pytest.mark.parametrize(
    ("encoding", "plain", "compressed"),
    [
        ("rgb", "30 bits a pixel = 60.00", "8 bits a pixel, HBR2"),
        ("ycbcr444", "30 bits a pixel = 60.00", "8 bits a pixel, HBR2"),
        ("ycbcr422", "20 bits a pixel = 40.00", "7 bits a pixel, HBR2"),
        ("ycbcr420", "15 bits a pixel = 30.00", "6 bits a pixel, HBR2"),
    ],
)
def test_the_bits_of_each_encoding_on_displayport(encoding, plain, compressed):
    text = said(answer_at(2_000_000, depth=10, encoding=encoding, video_input=DISPLAYPORT), Outcome.INFO)
    assert f"2000 MHz × {plain} Gbit/s" in text and f"with DSC at {compressed} " in text


@pytest.mark.parametrize(
    ("slices", "encoding", "most_khz"),
    [(2, "rgb", 680_000), (3, "rgb", 1_360_000), (3, "ycbcr422", 2_720_000), (5, "rgb", 3_200_000)],
)
def test_the_slices_limit_the_clock_that_dsc_decodes(slices, encoding, most_khz):
    blocks = hdmi(0, 60), forum(120, 0x80, 0x10, *dsc(slices=slices))
    assert answer_at(most_khz, *blocks, encoding=encoding).compressed
    assert "slices cannot decode" in said(answer_at(most_khz + 1, *blocks, encoding=encoding), Outcome.NO)


def test_dsc_is_held_to_its_own_link():
    # At 8 bits a pixel, 7.816 Gbit/s take the 3840 active pixels in 4000 of a clock of 1012.6 MHz, plus 0.5%.
    blocks = hdmi(0, 60), forum(120, 0x80, 0x10, *dsc(link=1))
    assert [str(answer_at(khz, *blocks).verdict) for khz in (1_011_000, 1_014_000)] == ["Yes, with DSC", "No"]


@pytest.mark.parametrize(("width", "vic", "works"), [(4096, 219, True), (5120, 193, False)])
def test_a_line_must_fit_the_chunks_of_the_decoder(width, vic, works):
    assert ask(television(vic, frl=1, dsc=dsc(chunk=3)), f"{width}x2160@120").works is works  # 4096 bytes


@pytest.mark.parametrize(("flags", "works"), [(0xC9, True), (0x89, False)])
def test_dsc_in_420_has_its_own_flag(flags, works):
    dump = television(EIGHT_K_60, frl=1, dsc=dsc(flags), more=[build.data_block(7, [15, 1])])
    assert ask(dump, "8K60", 8, "ycbcr420").works is works


def test_dsc_without_a_link_rate_carries_nothing():
    assert "(DSC) is not declared" in said(ask(television(UHD_120, frl=1, dsc=dsc(link=0)), "4K120"), Outcome.NO)


def test_only_vics_of_2160_lines_or_more_have_a_preset_bit_rate():
    blocks = hdmi(0, 60), forum(120, 0x80, 0x10, *dsc(0x81))
    assert "DSC at 8 bits" in said(answer_at(900_000, *blocks), Outcome.YES)
    full_hd = build.edid(build.cta(vics(63), *blocks), descriptors=[build.DTD_1080P, WIDE_LIMITS])
    assert "DSC at 8 bits" in said(ask(full_hd, "1080p120", 10), Outcome.YES)
    assert "DSC at 12 bits" in said(ask(television(UHD_120, frl=1, dsc=dsc(0x81)), "4K120"), Outcome.YES)


@pytest.mark.parametrize("encoding", ["rgb", "ycbcr422", "ycbcr420"])
def test_the_usual_preset_is_12_bits_in_every_encoding(encoding):
    dump = television(UHD_60, tmds=165, dsc=dsc(0xC1), more=[build.data_block(7, [15, 1])])
    assert "DSC at 12 bits" in said(ask(dump, "4K60", 8, encoding), Outcome.YES)
