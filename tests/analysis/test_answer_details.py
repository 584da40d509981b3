"""Which mode an answer is about, and which row it rests on."""

import pytest

from edid_gui.analysis.answers.answer import suggested_questions
from edid_gui.analysis.edid import decode
from edid_gui.analysis.reasons import Outcome
from edid_gui.errors import EdidError
from tests.analysis.asking import UHD_60, UHD_120, ask, said, television
from tests.analysis.linux.displays import displayid_timing, dtd, limits, model
from tests.build import DTD_1080P, cta, data_block, displayid, displayid_block, edid
from tests.faults import CONTINUOUS_DP, DIGITAL_1_4, STEREO, extended, forum, hdmi, tv, vics

PQ = extended(6, 5, 1, 128)
ONLY_420 = television(16, more=[extended(0x0E, UHD_60)])
ALSO_420 = television(UHD_60, 95, more=[extended(0x0F, 1)])
BOTH_420 = television(UHD_60, more=[extended(0x0E, 96), extended(0x0F, 1)])
SURROUND = data_block(1, [0x09, 7, 7, 0x0D, 7, 7])


def at_rate(centihertz, *extensions):
    """A display whose only mode is 800×480, with 500,000 pixels in all."""
    timing = dtd(800, 480, clock=centihertz // 2, h=(40, 40, 200), v=(5, 5, 20))
    return edid(*extensions, descriptors=[timing], patch={0x23: 0})


@pytest.mark.parametrize(
    ("dump", "question", "words", "row"),
    [
        (ONLY_420, ("4K60", 8, "ycbcr420"), "4:2:0 is declared for VIC 97", "cta.video_420"),
        (ONLY_420, ("4K60",), "for YCbCr 4:2:0 only", "cta.video_420"),
        (ONLY_420, ("4K60", 10, "ycbcr420"), "not 10", "cta.hdmi_forum"),
        (ALSO_420, ("4K60", 8, "ycbcr420"), "4:2:0 is declared for VIC 97", "cta.map_420"),
        (BOTH_420, ("4K50", 8, "ycbcr420"), "4:2:0 is declared for VIC 96", "cta.video_420"),
        (BOTH_420, ("4K60", 8, "ycbcr420"), "4:2:0 is declared for VIC 97", "cta.map_420"),
        (ALSO_420, ("4K30", 8, "ycbcr420"), "not for this one", "cta.map_420"),
        (tv(hdmi()), ("1080p60", 8, "ycbcr444"), "4:4:4 is not declared", "cta.ycbcr444"),
        (tv(hdmi(), flags=0x10), ("1080p60", 8, "ycbcr422"), "4:2:2 is declared", "cta.ycbcr422"),
        (tv(hdmi(0x10), flags=0x20), ("1080p60", 10, "ycbcr444"), "not 10", "cta.hdmi.deep_colour_444"),
        (tv(flags=0x30), ("1080p60", 8, "ycbcr444"), "needs an HDMI data block", "base.input"),
        (edid(revision=4, patch=DIGITAL_1_4), ("1080p60", 10), "declared at 8 bits, not 10", "base.input.depth"),
        (edid(patch=model("LGD", 764)), ("1080p60", 10), "drives it at 10 bits", "base.identity.product_code"),
        (tv(hdmi()), ("1080p60",), "within the 165 MHz that needs no declaring", "cta.hdmi"),
        (television(UHD_120), ("4K120",), "no FRL is declared", "cta.hdmi_forum.max_frl"),
        (television(UHD_60, scdc=0), ("4K60",), "That takes SCDC", "cta.hdmi_forum.scdc"),
        (television(95, UHD_60, 96), ("4K120",), "declared at 30, 50, 60 Hz", "cta.video.svd2"),
        (television(16), ("4K120",), "nor is this size at any rate", "cta.video"),
        (television(16), ("1080p60",), "declared by DTD 1: 1920×1080 @ 60 Hz.", "base.dtd1"),
        (television(UHD_60), ("4K59.94",), "which also stands for 59.94 Hz", "cta.video.svd1"),
        (edid(revision=4, patch=CONTINUOUS_DP), ("1234x567@76",), "a custom mode may work", "base.range_limits"),
        (tv(hdmi(), PQ), ("hdr",), "HDR10 (the PQ curve), up to 800 cd/m².", "cta.hdr_static.eotfs.pq"),
        (tv(hdmi(), extended(6, 1, 1)), ("hdr",), "neither PQ nor HLG", "cta.hdr_static.eotfs"),
        (tv(hdmi(), PQ, extended(5, 0x01, 0)), ("hdr",), "BT.2020 colour is not", "cta.colorimetry"),
        (tv(hdmi(), flags=0), ("audio",), "Neither basic audio", "cta.basic_audio"),
        (tv(hdmi()), ("5.1",), "the most that any format has is 2", "cta.basic_audio"),
        (tv(hdmi(), SURROUND), ("7.1",), "the most that any format has is 6", "cta.audio.sad2"),
        (tv(hdmi(), SURROUND), ("5.1",), "beyond the front pair", "cta.audio.sad2"),
        (tv(hdmi(), STEREO), ("atmos",), "neither is declared", "cta.audio.sad1"),
        (edid(cta(flags=0x40), patch={0x14: 0}), ("audio",), "carries no audio", "base.input"),
        (tv(hdmi(), forum(120, 0x80, 0, 0)), ("allm",), "is not declared", "cta.hdmi_forum.allm"),
        (tv(hdmi(), forum(120, 0x80, 0, 0, 48, 58)), ("vrr",), "more than 10 Hz above", "cta.hdmi_forum.vrr_min"),
        (tv(hdmi(), forum(120, 0x80, 0, 0, 48, 59)), ("vrr",), "is declared: 48–59 Hz", "cta.hdmi_forum.vrr_min"),
        (edid(descriptors=[DTD_1080P, limits((50, 60))]), ("vrr",), "give 50–60 Hz", "base.range_limits"),
        (edid(descriptors=[DTD_1080P, limits((49, 60))]), ("vrr",), "only in EDID 1.4", "base.version"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_reason_points_at_the_row_that_decides(dump, question, words, row):
    assert [reason.node.id for reason in ask(dump, *question).reasons if words in reason.text] == [row]


@pytest.mark.parametrize(
    ("centihertz", "rate", "works"),
    [
        (5952, "60", True),
        (5950, "60", False),
        (6048, "60", True),
        (6050, "60", False),
        (5994, "59.95", True),
        (5994, "59.96", False),
        (5994, "59.93", True),
        (5994, "59.92", False),
    ],
)
def test_a_whole_rate_is_rounded_and_a_fraction_is_exact(centihertz, rate, works):
    assert ask(at_rate(centihertz), f"800x480@{rate}").works is works
    assert ask(at_rate(centihertz), f"{rate}Hz").works is works


def test_a_dtd_stands_for_its_twin_rate_only_beside_a_cta_block():
    assert [ask(dump, "1080p59.94").works for dump in (edid(), edid(cta()))] == [False, True]


def test_a_custom_mode_is_suggested_only_within_continuous_limits():
    assert "custom" not in said(ask(edid(revision=4, patch=CONTINUOUS_DP), "1234x567@77"), Outcome.INFO)
    assert "custom" not in said(ask(edid(revision=4, patch=DIGITAL_1_4), "1234x567@76"), Outcome.INFO)


@pytest.mark.parametrize(
    ("video_input", "encoding", "works"), [(0xA5, "rgb", True), (0xA5, "ycbcr444", False), (0xA1, "rgb", False)]
)
def test_only_displayport_always_takes_6_bit_rgb(video_input, encoding, works):
    assert ask(edid(revision=4, patch={0x14: video_input, 0x18: 0x0E}), "1080p60", 6, encoding).works is works


def test_hdmi_sends_422_at_12_bits_without_deep_colour():
    assert str(ask(tv(hdmi(), flags=0x10), "1080p60", 12, "ycbcr422").verdict) == "Yes"


def test_displayid_may_declare_420_for_the_whole_interface():
    features = displayid(displayid_block(0x26, [2, 0, 0, 1, 0, 0, 0, 0, 0]))
    answer = ask(edid(features, revision=4, patch=DIGITAL_1_4), "1080p60", 8, "ycbcr420")
    assert answer.works and "interface as a whole" in said(answer, Outcome.YES)


def test_a_size_that_is_only_interlaced_says_so():
    assert said(ask(tv(video=vics(21)), "1440x576"), Outcome.NO).endswith("There is only 1440×576i @ 50 Hz.")


def test_a_size_is_answered_for_its_fastest_declared_rate():
    continuous = edid(descriptors=[DTD_1080P, limits((50, 90))], revision=4, patch=CONTINUOUS_DP)
    assert ask(continuous, "640x480").mode.rate_hz == 59.94
    assert ask(television(95, UHD_60, tmds=165), "3840x2160").mode.rate_hz == 60


def test_the_suggested_questions_start_with_the_best_mode():
    def first(dump):
        return suggested_questions(decode(dump).display)[:4]

    assert first(television(63)) == ["1920x1080@120", "3840x2160@60", "3840x2160@120", "120Hz"]
    assert first(television(UHD_60)) == ["3840x2160@60", "3840x2160@120", "120Hz", "HDR"]
    assert first(edid(descriptors=[], patch={0x23: 0}))[0] == "3840x2160@60"


@pytest.mark.parametrize(
    ("dump", "question", "nearest"),
    [
        (television(31, 63), ("1080p100",), ["1920×1080 @ 120 Hz in 8-bit RGB"]),
        (television(31, 63), ("1080p75",), ["1920×1080 @ 60 Hz in 8-bit RGB"]),
        (television(4, UHD_60), ("2560x1440@60",), ["1920×1080 @ 60 Hz in 8-bit RGB"]),
        (television(4, UHD_60), ("3440x1440@60",), ["3840×2160 @ 60 Hz in 8-bit RGB"]),
        (television(20, 63), ("1080p50",), ["1920×1080 @ 60 Hz in 8-bit RGB"]),
        (television(4), ("5120x2880@144",), ["1920×1080 @ 60 Hz in 8-bit RGB"]),
        (television(16), ("1080p60", 16), ["1920×1080 @ 60 Hz in 12-bit RGB"]),
        (television(16), ("1080p60", 8, "ycbcr420"), ["1920×1080 @ 60 Hz in 8-bit YCbCr 4:2:2"]),
        (
            television(16, deep=0x20),
            ("1080p60", 10),
            ["1920×1080 @ 60 Hz in 12-bit RGB", "1920×1080 @ 60 Hz in 10-bit YCbCr 4:2:2"],
        ),
        (
            television(UHD_60, tmds=300, more=[extended(0x0F, 1)]),
            ("4K60", 8, "ycbcr422"),
            ["3840×2160 @ 60 Hz in 8-bit YCbCr 4:2:0", "1920×1080 @ 60 Hz in 8-bit YCbCr 4:2:2"],
        ),
        (
            television(UHD_60, more=[extended(0x0F, 1)], deep_420=1),
            ("4K60", 10),
            [
                "3840×2160 @ 60 Hz in 8-bit RGB",
                "3840×2160 @ 60 Hz in 10-bit YCbCr 4:2:2",
                "1920×1080 @ 60 Hz in 10-bit RGB",
            ],
        ),
        (ONLY_420, ("4K60", 10), ["3840×2160 @ 60 Hz in 8-bit YCbCr 4:2:0", "1920×1080 @ 60 Hz in 10-bit RGB"]),
    ],
    ids=lambda value: str(value) if isinstance(value, tuple) else "",
)
def test_the_nearest_mode_that_works(dump, question, nearest):
    assert list(map(str, ask(dump, *question).nearest)) == nearest


def test_a_long_text_that_is_no_question_is_quoted_in_part():
    for text, quoted in (("q" * 40, "q" * 40), ("q" * 41, "q" * 40 + "…")):
        with pytest.raises(EdidError, match=f"^'{quoted}' is not a question"):
            ask(edid(), text)


def test_a_displayid_timing_may_allow_420_by_its_own_flag():
    timings = displayid_block(0x22, displayid_timing(clock=590_000, flags=0x80), revision=2)
    dump = edid(displayid(timings), revision=4, patch=DIGITAL_1_4)
    assert [ask(dump, mode, 8, "ycbcr420").works for mode in ("2560x1440@145", "1080p60")] == [True, False]


def test_a_mode_is_typed_to_a_thousandth_of_a_hertz():
    assert ask(edid(), "1920x1080i@23.9761").mode.typed == "1920x1080i@23.976"
