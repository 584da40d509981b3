import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

from edid_gui.edid.timing.modeline import fits_modeline, format_modeline, parse_modeline
from edid_gui.edid.timing.tables import DMTS, VICS
from edid_gui.errors import EdidError

FIGURES = "1920 2008 2052 2200 1080 1084 1089 1125"
XRANDR_VERBOSE = """\
  1920x1080 (0x48) 148.500MHz +HSync +VSync *current +preferred
        h: width  1920 start 2008 end 2052 total 2200 skew    0 clock  67.50KHz
        v: height 1080 start 1084 end 1089 total 1125           clock  60.00Hz
"""


@pytest.mark.parametrize(
    "text",
    [
        f'Modeline "1920x1080_60.00" 148.50 {FIGURES} +hsync +vsync',
        f'\tModeLine\t"full hd 60"  148.5  {FIGURES}  +HSync +VSync  # not Interlace',
        f'# 1920x1080 60.00 Hz (CVT 2.07M9) hsync: 67.50 kHz\nModeline "a"  148,50  {FIGURES} +hsync +vsync\n',
        f"$ xrandr --newmode 1920x1080_60 148.5 \\\n  {FIGURES} +hsync +vsync",
        f"xrandr --newmode “1080p”\xa0148.5 {FIGURES} +hsync +vsync\r\n",
        f'[ 12.345] (II) modeset(0): Modeline "1920x1080"x60.0  148.50  {FIGURES} +hsync +vsync (67.5 kHz eP)',
        f'[    2.1] [drm:drm_mode_debug_printmodeline] Modeline "1920x1080": 60 148500 {FIGURES} 0x48 0x5',
        f'Dec 20 06:00:01 host kernel: [drm] Modeline 32:"1920x1080" 60 148500 {FIGURES} 0x48 0x100005',
        f"  #0 1920x1080 60.00 {FIGURES} 148500 flags: phsync, pvsync; type: preferred, driver",
        f"148.5 {FIGURES} +hsync +vsync\n" * 2,
        XRANDR_VERBOSE,
    ],
)
def test_spellings(text):
    assert parse_modeline(text) == VICS[16].timing


def test_kernel_flags():
    interlaced = '"1920x1080i": 60 74250 1920 2008 2052 2200 1080 1084 1094 1125 0x40 0x15'
    assert parse_modeline(interlaced) == VICS[5].timing
    assert parse_modeline('"640x480": 60 25175 640 656 752 800 480 490 492 525 0x40 0xa') == VICS[1].timing


def test_polarity_may_be_missing_or_typeset():
    timing = parse_modeline(f"148.5 {FIGURES} –vsync")
    assert (timing.h_positive, timing.v_positive) == (None, False)


def test_odd_interlaced_porches_keep_the_total():
    timing = parse_modeline("82.00 1920 1984 2176 2432 1080 1083 1093 1125 interlace")
    assert (timing.v_front, timing.v_sync, timing.v_total) == (2, 5, 1125)


def test_every_standard_timing_reads_back():
    for standard in (*VICS.values(), *DMTS.values()):
        modeline = format_modeline(standard.timing)
        assert format_modeline(parse_modeline(modeline)) == modeline
        assert parse_modeline(modeline).refresh == standard.timing.refresh


@pytest.mark.parametrize(
    ("text", "refusal"),
    [
        ("", "no modeline"),
        (FIGURES, "no modeline"),
        (f"60 148500 {FIGURES}", "9 numbers, not 10"),
        (f"0 {FIGURES}", "clock is zero"),
        ("148.5 1920 88 44 148 1080 4 5 36", "horizontal figures 1920 88 44 148 are not rising"),
        ("148.5 1920 2008 2052 2200 1080 1084.5 1089 1125", "vertical figures"),
        (f"148.5 {FIGURES} DoubleScan", "double-scanned"),
        ("74.25 1920 2008 2052 2200 1081 1084 1094 1125 Interlace", "two fields"),
        (f'"a" 148.5 {FIGURES}\n"b" 74.25 {FIGURES}', "2 different modelines"),
    ],
)
def test_refusals(text, refusal):
    with pytest.raises(EdidError, match=refusal):
        parse_modeline(text)


@given(st.lists(st.sampled_from([*FIGURES.split(), "0", "1,5", "0x5", "flags:", "interlace", "\n", "²", "9" * 40])))
def test_any_words_give_a_sound_timing_or_a_refusal(words):
    with contextlib.suppress(EdidError):
        assert fits_modeline(parse_modeline(" ".join(words)))
