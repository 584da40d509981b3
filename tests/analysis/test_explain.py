import pytest
from hypothesis import given

from edid_gui.analysis.answers.modes import ModeAnswers
from edid_gui.analysis.answers.nearest import nearest_working
from edid_gui.analysis.answers.question import ModeQuestion, parse_question
from edid_gui.analysis.display.encodings import Encoding
from edid_gui.analysis.edid import decode
from edid_gui.analysis.reasons import Outcome
from edid_gui.errors import EdidError
from tests import build
from tests.build import data_block
from tests.strategies import dumps

UHD_60, UHD_120, EIGHT_K_60 = 97, 118, 199
WIDE_LIMITS = build.descriptor(0xFD, bytes([23, 144, 15, 255, 255, 0]) + b"\n      ")


def television(*vics, tmds=600, frl=0, deep=0x38, deep_420=0, dsc=b"", more=(), limits=WIDE_LIMITS):
    hdmi = data_block(3, bytes([0x03, 0x0C, 0, 0x10, 0, deep, min(tmds, 300) // 5]))
    forum = data_block(3, bytes([0xD8, 0x5D, 0xC4, 1, tmds // 5 if tmds > 340 else 0, 0x80, frl << 4 | deep_420]) + dsc)
    return build.edid(
        build.cta(data_block(2, vics), hdmi, forum, *more, flags=0x30), descriptors=[build.DTD_1080P, limits]
    )


def ask(dump, mode, depth=8, encoding="rgb"):
    return ModeAnswers(decode(dump).display).verdict(parse_question(mode, depth, Encoding(encoding)))


def said(verdict, outcome):
    return " ".join(reason.text for reason in verdict.reasons if reason.outcome is outcome)


@pytest.mark.parametrize(
    ("depth", "encoding", "works"),
    [(8, "rgb", True), (10, "rgb", False), (10, "ycbcr444", False), (12, "ycbcr422", True), (8, "ycbcr420", False)],
)
def test_4k60_on_hdmi_2_0(depth, encoding, works):
    assert ask(television(UHD_60), "3840x2160@60", depth, encoding).works is works


def test_the_arithmetic_is_shown_and_points_at_the_limit():
    verdict = ask(television(UHD_60), "3840x2160@60", 10)
    assert "594 MHz × 30 bits a pixel ÷ 24 = 742.5 MHz, above the declared 600 MHz" in said(verdict, Outcome.NO)
    assert "cta.hdmi_forum.max_tmds" in [reason.node.id for reason in verdict.reasons if reason.node]


@pytest.mark.parametrize(("depth", "least_link"), [(8, 4), (10, 5), (12, 6)])
def test_4k120_needs_32_40_and_48_gigabits(depth, least_link):
    assert ask(television(UHD_120, frl=least_link), "3840x2160@120", depth).works
    assert not ask(television(UHD_120, frl=least_link - 1), "3840x2160@120", depth).works


def test_dsc_carries_8k60_if_its_depth_and_slices_allow():
    def with_slices(code):
        return television(EIGHT_K_60, frl=6, dsc=bytes([0, 0, 0, 0x81, 0x50 | code, 0x0F]))

    assert ask(with_slices(4), "7680x4320@60", 10).compressed
    assert "not declared for 12 bits" in said(ask(with_slices(4), "7680x4320@60", 12), Outcome.NO)
    assert "slices cannot decode" in said(ask(with_slices(3), "7680x4320@60", 10), Outcome.NO)


def test_a_vic_stands_for_both_of_its_rates():
    assert ask(television(UHD_60), "3840x2160@59.94").works
    assert ask(television(2), "720x480@60").works
    assert not ask(television(96), "3840x2160@49.95").works


def test_420_only_formats_and_their_depths():
    dump = television(16, tmds=300, more=[data_block(7, [14, UHD_60])])
    assert ask(dump, "3840x2160@60", 8, "ycbcr420").works
    assert "4:2:0 only" in said(ask(dump, "3840x2160@60"), Outcome.NO)
    assert "8 bits, not 10" in said(ask(dump, "3840x2160@60", 10, "ycbcr420"), Outcome.NO)
    assert not ask(dump, "1920x1080@60", 8, "ycbcr420").works


def test_deep_colour_in_444_has_its_own_flag():
    dump = television(16, deep=0x30)
    assert ask(dump, "1920x1080@60", 12).works
    assert not ask(dump, "1920x1080@60", 12, "ycbcr444").works


def test_range_limits_are_a_caveat():
    verdict = ask(television(UHD_120, frl=6, limits=build.RANGE_LIMITS), "3840x2160@120")
    assert str(verdict) == "Yes, with a caveat"
    assert "120 Hz against a highest refresh rate of 76 Hz" in said(verdict, Outcome.CAVEAT)


def test_displayport_names_the_rate_that_is_needed():
    dump = build.edid(build.cta(data_block(2, [UHD_60])), revision=4, patch={0x14: 0xB5})
    verdict = ask(dump, "3840x2160@60", 10)
    assert verdict.works
    assert "17.82 Gbit/s: HBR3" in said(verdict, Outcome.INFO)


def test_a_missing_block_is_named_as_a_possible_cause():
    assert "missing" in said(ask(television(UHD_120)[:128], "3840x2160@120"), Outcome.CAVEAT)


def test_the_nearest_alternatives_work():
    judge = ModeAnswers(decode(television(UHD_60, 95, 16)).display)
    nearest = nearest_working(judge, parse_question("3840x2160@60", 10))
    assert list(map(str, nearest)) == [
        "3840×2160 @ 60 Hz in 8-bit RGB",
        "3840×2160 @ 30 Hz in 10-bit RGB",
        "1920×1080 @ 60 Hz in 10-bit RGB",
    ]


@pytest.mark.parametrize("text", ["1920x1080i@60", "1920×1080i @ 60 Hz", "1920X1080i60", "1920x1080@60i", "1080i60"])
def test_spellings_of_a_mode(text):
    assert parse_question(text) == ModeQuestion(1920, 1080, 60, interlaced=True)


@pytest.mark.parametrize("text", ["4K120", "4k @ 120 Hz", "2160p120", "2160p@120"])
def test_everyday_names_of_a_mode(text):
    assert parse_question(text) == ModeQuestion(3840, 2160, 120)


@pytest.mark.parametrize(
    "text", ["", "4k", "1080p", "999p60", "1920x1080", "0x1080@60", "1920x1080@0", "1920x1080@nan"]
)
def test_what_is_not_a_mode_is_refused(text):
    with pytest.raises(EdidError, match="3840x2160@120"):
        parse_question(text)


@given(dumps)
def test_any_bytes_get_an_answer_and_every_suggestion_works(dump):
    judge, request = ModeAnswers(decode(dump).display), ModeQuestion(1920, 1080, 60, depth=10)
    assert judge.verdict(request).reasons
    assert all(judge.verdict(each).works for each in nearest_working(judge, request))
