import contextlib
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from edid_gui.edid.timing.tables import VICS
from edid_gui.editing.timings.calculator import FORMULAS, FormulaInputs, from_code, from_dtd, from_formula
from edid_gui.errors import EdidError
from edid_gui.formats.timing_input import read_timing
from tests import build

DTD = build.DTD_1080P


@pytest.mark.parametrize(
    "text",
    [
        DTD.hex(),
        "0x" + DTD.hex(),
        DTD.hex(" ").upper() + "\r\n",
        DTD.hex(":"),
        DTD.hex("-"),
        DTD.hex(" ", 2),
        " ".join(f"{byte:X}" for byte in DTD),
        ",".join(f"0x{byte:02X}" for byte in DTD),
        "".join(f"0x{byte:02x}" for byte in DTD),
        "b'" + "".join(f"\\x{byte:02x}" for byte in DTD) + "'",
        " ".join(f"${byte:02X}" for byte in DTD),
        ", ".join(f"{byte:03X}h" for byte in DTD),
        ", ".join(f"8'h{byte:02X}" for byte in DTD),
        str(list(DTD)),
        f"static const uint8_t dtd[18] = {{ /* 1080p */\n{', '.join(map(hex, DTD))}, // a = 60\n}};",
        f"DTD 1: {DTD.hex(' ')}",
        f"0x36: {DTD[:10].hex(' ')}\n0x40: {DTD[10:].hex(' ')}\n",
        f"0036  {DTD[:10].hex(' ')}\n0040  {DTD[10:].hex(' ')}\n",
    ],
)
def test_spellings_of_a_dtd(text):
    calculation = read_timing(text)
    assert (calculation.timing, calculation.dtd.data) == (VICS[16].timing, DTD)
    assert calculation.standards == ["VIC 16", "VIC 76", "DMT 0x52"]


def test_a_stray_interlace_bit_is_explained():
    calculation = read_timing(build.case("stray-interlace-dtd.txt").decode())
    assert str(calculation.timing) == "1920×2160i @ 59.973 Hz"
    (note,) = calculation.notes
    assert "VIC 16" in note
    assert "0x1E" in note
    assert from_dtd(build.DTD_1080I).notes == ()


def test_the_rate_follows_the_rounded_clock():
    calculation = from_code("vic", 1)
    assert calculation.timing.refresh == Fraction(25_175_000, 800 * 525)
    assert calculation.dtd.timing.refresh == Fraction(25_180_000, 800 * 525)
    rows = dict(calculation.rows())
    assert rows["DTD rate"] == "59.952381 Hz at 25.18 MHz (rounded)"
    assert rows["DisplayID type VII rate"] == "59.940476 Hz at 25.175 MHz (exact)"


def test_a_mode_too_large_for_a_dtd():
    rows = dict(from_code("vic", 118).rows())
    assert "655.35 MHz" in rows["DTD"]
    assert rows["DisplayID type VII"].startswith("9F 20 12 04 FF 0E")


def test_hdmi_vics_match_their_vics():
    assert from_code("hdmi-vic", 1).standards == ["VIC 95", "VIC 105", "HDMI VIC 1"]


def test_notes():
    assert "width is 1360" in from_formula("cvt", FormulaInputs(1366, 768, 60)).notes[0]
    assert from_formula("cvt-rb2", FormulaInputs(1366, 768, 60)).notes == ()
    assert "polarity" in read_timing("148.5 1920 2008 2052 2200 1080 1084 1089 1125").notes[0]
    assert "below 10 MHz" in from_dtd(b"\1" * 18).notes[0]
    overrun = from_dtd(DTD[:8] + b"\xff" + DTD[9:])
    assert "do not add up" in overrun.notes[0]
    assert overrun.modeline is None


@pytest.mark.parametrize(
    ("key", "asked", "refusal"),
    [
        ("cvt", FormulaInputs(0, 1080, 60), "width of 0 .* 64 to 32768"),
        ("cvt", FormulaInputs(1920, 40000, 60), "64 to 32768 lines"),
        ("gtf", FormulaInputs(1920, 1080, 2000), "1 to 1000 Hz"),
        ("gtf", FormulaInputs(320, 200, 24), "no room for the sync"),
        ("cvt", FormulaInputs(1920, 1081, 60, interlaced=True), "even height"),
        ("cvt-rb3", FormulaInputs(1920, 1080, 60, h_blank=84), "80 to 200 pixels, in steps of 8"),
        ("cvt-rb3", FormulaInputs(1920, 1080, 60, v_blank_us=100), "300 to 705"),
        ("cvt-rb1", FormulaInputs(1920, 1080, 60, video_rate=True), "use CVT-RB2"),
        ("ovt", FormulaInputs(1920, 1080, 60, interlaced=True), "not part of OVT"),
        ("ovt", FormulaInputs(7680, 4320, 997), "1 to 480 Hz"),
        ("ovt", FormulaInputs(1920, 1080, Fraction("59.94")), "whole rates"),
    ],
)
def test_formula_refusals(key, asked, refusal):
    with pytest.raises(EdidError, match=refusal):
        from_formula(key, asked)


@pytest.mark.parametrize(
    ("text", "refusal"),
    [
        ("", "neither"),
        ("hello", "neither"),
        (DTD.hex()[1:], "neither"),
        (DTD[1:].hex(" "), "18 bytes, not 17"),
        (build.RANGE_LIMITS.hex(), "display descriptor"),
        ("00 " * 30_000, "more than 65536"),
    ],
    ids=lambda text: text[:20],
)
def test_text_refusals(text, refusal):
    with pytest.raises(EdidError, match=refusal):
        read_timing(text)


@given(st.sampled_from(list(FORMULAS)), st.integers(64, 32768), st.integers(64, 32768), st.integers(1, 1000))
def test_any_request_in_range_is_answered_or_refused(key, width, height, rate):
    with contextlib.suppress(EdidError):
        calculation = from_formula(key, FormulaInputs(width, height, rate))
        assert read_timing(dict(calculation.rows())["Modeline"]).timing == calculation.timing


@given(st.binary(min_size=18, max_size=18).filter(lambda data: any(data[:2])))
def test_any_dtd_is_explained(data):
    assert dict(read_timing(data.hex(" ")).rows())["DTD"] == data.hex(" ").upper()
