import struct

import pytest

from edid_gui.edid.timing.tables import DMTS, VICS
from edid_gui.edid.timing.timing import Timing
from tests.edid.displayid.blocks import block, modes

FULL_HD = VICS[16].timing


def twenty_bytes(clock, flags, horizontal=(1920, 280, 0x8000 + 88, 44), vertical=(1080, 45, 0x8000 + 4, 5)):
    figures = struct.pack("<8H", *(figure - 1 for figure in horizontal + vertical))
    return (clock - 1).to_bytes(3, "little") + bytes([flags]) + figures


def timings(*arguments):
    return [mode.timing for mode in modes(*arguments)]


def test_type_1_counts_its_clock_in_10_khz():
    first, second = modes(0x03, twenty_bytes(14850, 0x84) + twenty_bytes(29700, 0x04))
    assert (first.timing, first.preferred, first.name) == (FULL_HD, True, "Type I timing 1")
    assert (second.refresh, second.preferred, second.node.id) == (120, False, "displayid.type1.timing2")


def test_an_interlaced_timing_counts_the_frame():
    assert timings(0x03, twenty_bytes(7425, 0x14, vertical=(1080, 45, 0x8004, 10))) == [VICS[5].timing]


def test_an_even_interlaced_total_has_no_half_line():
    payload = twenty_bytes(7200, 0x14, (1920, 384, 0x8020, 168), (1080, 170, 46, 10))
    assert timings(0x03, payload) == [VICS[39].timing]


def test_type_2():
    (mode,) = modes(0x04, "01 3a 00 88 ef 44 a4 37 04 2c 34")
    assert mode.timing == Timing(1920, 1080, 148_500_000, 88, 40, 152, 4, 5, 36, False, True, False)
    assert mode.preferred


def test_type_6_with_and_without_an_image_size():
    plain = "13 44 02 7f 87 37 84 17 57 01 2b 2c 03 04"
    payload = plain.replace("44 02", "44 c2") + " 98 2b 11" + plain
    assert [(mode.timing, mode.preferred) for mode in modes(0x13, payload)] == [(FULL_HD, True), (FULL_HD, False)]
    assert block(0x13, payload).text_of("timing1.image_size") == "1069 × 600 mm"


def test_type_7_counts_its_clock_in_khz():
    assert timings(0x22, twenty_bytes(148_352, 4)) == [FULL_HD._replace(pixel_clock_hz=148_352_000)]


@pytest.mark.parametrize(("revision", "preferred"), [(0, True), (1, True), (2, False)])
def test_type_7_turns_preferred_into_420_at_revision_2(revision, preferred):
    (mode,) = modes(0x22, twenty_bytes(148_500, 0x84), revision)
    assert (mode.preferred, mode.node.flag("ycbcr420"), mode.ycbcr420_only) == (preferred, not preferred, False)


def test_type_7_entries_may_be_longer():
    assert timings(0x22, (twenty_bytes(148_500, 4) + b"\xaa") * 2, 0x12) == [FULL_HD, FULL_HD]


def test_spare_bytes_are_an_entry_that_is_cut_short():
    payload = twenty_bytes(148_500, 4) + b"\1\2\3"
    assert [item.text for item in block(0x22, payload).groups()] == ["1920×1080 @ 60 Hz", "cut short"]
    assert timings(0x22, payload) == [FULL_HD]


def test_a_long_list_says_how_many_it_leaves_out():
    assert block(0x06, "10 10 10 10 10 10", 0x41).text.endswith("1920×1080 @ 60 Hz and 2 more")


def test_type_3():
    standard, reduced = modes(0x05, "85 ef 3b  15 ef 3b  08 ef 3b")
    assert (standard.timing, standard.preferred, reduced.timing) == (DMTS[0x45].timing, True, DMTS[0x44].timing)


def test_type_5():
    assert timings(0x11, "00 00 ff0f 6f08 3b") == [DMTS[0x57].timing]


@pytest.mark.parametrize("tag", [0x24, 0x2A])
def test_types_9_and_10_name_their_formula(tag):
    payload = "00 7f07 af04 3b  01 7f07 af04 3b  02 ff0f 6f08 3b  07 ff0f 6f08 3b"
    assert timings(tag, payload) == [DMTS[code].timing for code in (0x45, 0x44, 0x57)]


def test_type_10_video_rate():
    assert timings(0x2A, "12 ff0f 6f08 3b") == [DMTS[0x58].timing]


@pytest.mark.parametrize(
    ("first", "extra", "h_blank", "v_blank", "v_back"),
    [
        ("03", "00", 80, 31, 6),
        ("13", "00", 160, 31, 6),
        ("03", "1c", 136, 31, 6),
        ("13", "1c", 144, 31, 6),
        ("0b", "00", 80, 31, 15),
        ("03", "40", 80, 36, 6),
        ("03", "40 01", 80, 23, 6),
    ],
)
def test_type_10_reduced_blanking_3(first, extra, h_blank, v_blank, v_back):
    (timing,) = timings(0x2A, f"{first} 7f07 3704 3b {extra}", len(extra.split()) << 4)
    assert (timing.h_blank, timing.v_blank, timing.v_back) == (h_blank, v_blank, v_back)


def test_type_10_rates_above_256():
    assert modes(0x2A, "03 7f07 3704 df 01", 0x10)[0].refresh_hz == pytest.approx(480, abs=0.001)


@pytest.mark.parametrize(
    ("tag", "options", "payload", "names"),
    [
        (0x06, 0x01, "52 00", ["DMT 0x52"]),
        (0x06, 0x81, "01", ["HDMI VIC 1"]),
        (0x23, 0x40, "10 61", ["VIC 16", "VIC 97"]),
        (0x23, 0x48, "1000 1001", ["VIC 16"]),
        (0x23, 0xC0, "10", []),
        (0x07, 0, "08 00 00 00 00 00 00 00 00 80", ["DMT 0x04", "DMT 0x50"]),
        (0x08, 0, "01 80", ["VIC 1", "VIC 16"]),
    ],
)
def test_codes_and_bitmaps(tag, options, payload, names):
    assert [mode.name for mode in modes(tag, payload, options)] == names
