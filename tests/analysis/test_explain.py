import pytest
from hypothesis import given

from edid_gui.analysis.answers.question import Feature, ModeQuestion, parse_question
from edid_gui.analysis.edid import decode
from edid_gui.analysis.reasons import Outcome
from edid_gui.editing.advice import explain
from edid_gui.errors import EdidError
from tests import build
from tests.analysis.asking import EIGHT_K_60, UHD_60, UHD_120, ask, fast_section, said, spoilt, television
from tests.build import data_block, displayid_block
from tests.strategies import dumps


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
    assert str(verdict.verdict) == "Yes, with a caveat"
    assert "120 Hz against a highest refresh rate of 76 Hz" in said(verdict, Outcome.CAVEAT)


def test_displayport_names_the_rate_that_is_needed():
    dump = build.edid(build.cta(data_block(2, [UHD_60])), revision=4, patch={0x14: 0xB5})
    verdict = ask(dump, "3840x2160@60", 10)
    assert verdict.works
    assert "17.82 Gbit/s: HBR3" in said(verdict, Outcome.INFO)


def test_a_missing_block_is_named_as_a_possible_cause():
    assert "missing" in said(ask(television(UHD_120)[:128], "3840x2160@120"), Outcome.CAVEAT)


def test_the_nearest_alternatives_keep_the_encoding_or_the_depth():
    assert list(map(str, ask(television(UHD_60, 95, 16), "3840x2160@60", 10).nearest)) == [
        "3840×2160 @ 60 Hz in 8-bit RGB",
        "3840×2160 @ 60 Hz in 10-bit YCbCr 4:2:2",
        "3840×2160 @ 30 Hz in 10-bit RGB",
        "1920×1080 @ 60 Hz in 10-bit RGB",
    ]


@pytest.mark.parametrize(("any_bit_rate", "works", "bits"), [(0x08, True, 8), (0, False, 12)])
def test_without_any_bit_rate_dsc_uses_the_preset(any_bit_rate, works, bits):
    dump = television(UHD_120, frl=1, dsc=bytes([0, 0, 0, 0x80 | any_bit_rate, 0x14, 0x0F]))
    answer = ask(dump, "4K120")
    assert f"DSC at {bits} bits a pixel needs {1.042 * bits:.2f} Gbit/s" in said(answer, Outcome.NO)
    faster = television(196, frl=1, dsc=bytes([0, 0, 0, 0x80 | any_bit_rate, 0x24, 0x02]))
    assert "a line takes " + str(7680 * bits // 8) in said(ask(faster, "8K30"), Outcome.NO)
    wide = television(196, frl=1, dsc=bytes([0, 0, 0, 0x80 | any_bit_rate, 0x24, 0x07]))
    assert ask(wide, "8K30").works is works


def test_8k60_without_compression_needs_64_gigabits():
    assert ask(television(EIGHT_K_60, frl=7), "8K60").works
    assert "takes a link of 64 Gbit/s" in said(ask(television(EIGHT_K_60, frl=6), "8K60"), Outcome.NO)


@pytest.mark.parametrize(
    ("scdc", "mode", "depth", "warned"),
    [
        (0, "4K60", 8, True),
        (0, "4K30", 8, False),
        (0, "4K30", 10, True),
        (0, "4K120", 8, True),
        (0x80, "4K60", 8, False),
    ],
)
def test_a_fast_link_without_scdc_is_a_caveat(scdc, mode, depth, warned):
    answer = ask(television(UHD_60, 95, UHD_120, frl=6, scdc=scdc), mode, depth)
    assert (answer.works, "SCDC" in said(answer, Outcome.CAVEAT)) == (True, warned)


@pytest.mark.parametrize("encoding", ["rgb", "ycbcr420"])
def test_a_420_mode_is_held_to_the_clock_that_it_uses(encoding):
    limits = build.descriptor(0xFD, bytes([23, 76, 15, 140, 30, 1]) + b"\n      ")
    dump = television(16, tmds=300, more=[data_block(7, [14, UHD_60])], limits=limits)
    assert said(ask(dump, "4K60", 8, encoding), Outcome.CAVEAT) == ""


def test_a_format_that_is_also_listed_as_420_only_is_420_only_in_linux():
    dump = television(UHD_60, more=[data_block(7, [14, UHD_60])])
    assert "Linux offers it as YCbCr 4:2:0 only" in said(ask(dump, "4K60"), Outcome.NO)
    assert ask(dump, "4K60", 8, "ycbcr420").works


def test_a_6_bit_panel_shows_its_own_mode():
    panel = build.edid(revision=4, patch={0x14: 0x95})
    assert str(ask(panel, "1080p60")) == "Yes: 1920×1080 @ 60 Hz in 6-bit RGB"
    assert not ask(panel, "1080p60", 8).works


def test_a_depth_that_linux_forces_is_the_usual_one():
    panel = build.edid(revision=4, patch={0x08: bytes.fromhex("04af 0000"), 0x14: 0xA5})  # AEO, model 0
    assert str(ask(panel, "1080p60")) == "Yes: 1920×1080 @ 60 Hz in 6-bit RGB"
    assert "drives it at 6 bits" in said(ask(panel, "1080p60", 8), Outcome.NO)


@pytest.mark.parametrize("question", ["1080p60", "1080p", "60Hz", "8K60", "8K", "500Hz", *Feature])
def test_a_rejected_edid_gives_nothing(question):
    answer = ask(spoilt(television(UHD_60), 0x7F), question)
    assert "checksum is wrong" in said(answer, Outcome.NO)
    assert answer.nearest == ()


@pytest.mark.parametrize("question", ["1440p144", "1440p", "144Hz"])
def test_a_mode_in_a_skipped_section_is_not_offered(question):
    dump = build.edid(fast_section())
    assert ask(dump, question).works
    assert "checksum is wrong" in said(ask(spoilt(dump, 0xFF), question), Outcome.NO)
    assert ask(spoilt(dump, 0xFF), "1080p60").works


def test_a_dropped_dtd_counts_only_if_nothing_else_declares_its_mode():
    stereo = [build.DTD_1080P[:17] + b"\x3e"]
    assert "stereo" in said(ask(build.edid(descriptors=stereo), "1080p60"), Outcome.NO)
    assert ask(build.edid(build.cta(data_block(2, [16])), descriptors=stereo), "1080p60").works


def test_a_mode_that_linux_infers_works_with_a_caveat():
    continuous = build.edid(revision=4, patch={0x14: 0xA5, 0x18: 0x0F})
    assert "Linux infers 1024×768 @ 75.029 Hz" in said(ask(continuous, "1024x768@75"), Outcome.CAVEAT)
    assert not ask(build.edid(revision=4, patch={0x14: 0xA5}), "1024x768@75").works


def test_linux_s_own_spelling_of_a_mode_works_too():
    dump = build.edid(build.cta(data_block(2, [6])), patch={0x25: 0x80})
    assert [str(ask(dump, mode).verdict) for mode in ("720x480i60", "1440x480i60")] == ["Yes", "Yes"]
    for mode in ("1152x864@75", "1152x870@75"):
        assert said(ask(dump, mode), Outcome.CAVEAT) == "Linux lists it as 1152×864 @ 75 Hz."


def test_a_size_alone_lists_its_rates_and_says_why_a_faster_one_fails():
    answer = ask(television(95, UHD_60, UHD_120), "3840x2160")
    assert (str(answer), answer.mode) == ("Yes: 3840×2160 in 8-bit RGB", ModeQuestion(3840, 2160, 60))
    assert answer.reasons[0].text == "This size works at 30, 60 Hz."
    assert answer.reasons[1].text.startswith("3840×2160 @ 120 Hz in 8-bit RGB does not work. TMDS needs 1188 MHz")
    assert not ask(television(UHD_60), "2560x1440").works


def test_a_rate_alone_warns_if_it_costs_the_full_size():
    limits = build.descriptor(0xFD, bytes([23, 144, 15, 255, 255, 1]) + b"\n      ")
    answer = ask(television(63, UHD_120, frl=6, limits=limits), "120Hz")
    assert (str(answer.verdict), answer.reasons[0].text) == ("Yes", "120 Hz works in 3840×2160 and 1920×1080.")
    assert (
        said(ask(television(47, limits=limits), "120Hz"), Outcome.CAVEAT) == "It does not work in the full 1920×1080."
    )


def test_interlaced_fields_do_not_count_as_a_rate():
    assert said(ask(television(46), "120Hz"), Outcome.NO) == (
        "No mode is declared at 120 Hz. The fastest is 1920×1080 @ 60 Hz."
    )


def test_a_tiled_display_gives_its_whole_size_over_several_links():
    tiles = bytes([0x82, 0x10, 0, 0]) + (1919).to_bytes(2, "little") + (1079).to_bytes(2, "little") + bytes(14)
    dump = build.edid(build.displayid(displayid_block(0x28, tiles)))
    for question in ("3840x1080@60", "3840x1080"):
        assert said(ask(dump, question), Outcome.CAVEAT) == "This takes 2 links, each with 1920×1080."


def test_a_lone_extension_is_judged_by_what_it_declares():
    lone = television(UHD_60)[128:]
    assert str(ask(lone, "4K60").verdict) == "Yes, with a caveat"
    assert ask(lone, "4K120").next_step.text == "Ask about the whole EDID that this extension belongs to."


@pytest.mark.parametrize("text", ["1920x1080i@60", "1920×1080i @ 60 Hz", "1920X1080i60", "1920x1080@60i", "1080i60"])
def test_spellings_of_a_mode(text):
    assert ask(build.edid(), text).mode == ModeQuestion(1920, 1080, 60, interlaced=True)


@pytest.mark.parametrize("text", ["4K120", "4k @ 120 Hz", "2160p120", "2160p@120"])
def test_everyday_names_of_a_mode(text):
    assert ask(build.edid(), text).mode == ModeQuestion(3840, 2160, 120)


@pytest.mark.parametrize("feature", Feature)
def test_spellings_of_a_feature(feature):
    spellings = (feature.value, feature.label, f" {feature.upper().replace('-', ' ')}\n")
    assert [parse_question(text).subject for text in spellings] == [feature] * 3


@pytest.mark.parametrize(
    "text", ["", "120", "hdmi", "999p60", "0x1080@60", "1920x1080@0", "1080p0.0001", "1920x1080@nan"]
)
def test_what_is_not_a_question_is_refused(text):
    with pytest.raises(EdidError, match="3840x2160@120"):
        parse_question(text)


def test_an_unknown_depth_or_format_is_refused():
    with pytest.raises(EdidError, match="9 is not a depth"):
        parse_question("4K60", 9)
    with pytest.raises(EdidError, match="'yuv' is not a colour format"):
        parse_question("4K60", 8, "yuv")


@given(dumps)
def test_any_bytes_get_an_answer_and_every_suggestion_works(dump):
    edid = decode(dump)
    answer = explain(edid, "1080p60", bpc=10)
    assert answer.reasons
    assert answer.works is (answer.next_step is None)
    assert all(explain(edid, each.typed, bpc=each.depth, format=each.encoding).works for each in answer.nearest)


def test_the_fastest_mode_is_not_a_larger_one_that_is_a_little_slower():
    assert ask(build.case("mxx-matrix.bin"), "144Hz").reasons[0].text.endswith("The fastest is 1920×1080 @ 60 Hz.")
