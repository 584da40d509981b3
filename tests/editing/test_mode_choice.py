import pytest

from edid_gui.analysis.display.link import Interface
from edid_gui.edid.timing.tables import VICS
from edid_gui.edid.timing.typed_mode import parse_mode
from edid_gui.editing.timings.choice import choose_timing
from edid_gui.editing.timings.encoding import fits_dtd

HDMI, ANALOG, DISPLAYPORT = Interface.HDMI, Interface.ANALOG, Interface.DISPLAYPORT


@pytest.mark.parametrize(
    ("typed", "interface", "origin"),
    [
        ("1080p60", HDMI, "VIC 16"),
        ("1080i50", HDMI, "VIC 20"),
        ("720x480i@60", HDMI, "VIC 6"),
        ("2560x1080@60", HDMI, "VIC 90"),
        ("1080p60", ANALOG, "DMT 0x52"),
        ("720p50", ANALOG, "VIC 19"),
        ("1680x1050@60", HDMI, "DMT 0x3A"),
        ("1920x1200@60", HDMI, "DMT 0x44"),
        ("1920x1200@60", ANALOG, "DMT 0x45"),
        ("2560x1440@60", HDMI, "CVT-RB1"),
        ("2560x1440@60", ANALOG, "CVT"),
        ("1080p72", HDMI, "CVT-RB2"),  # RB1 would pass 165 MHz
        ("2732x2048@60", DISPLAYPORT, "CVT-RB2"),  # RB1 has no such width
    ],
)
def test_the_choice(typed, interface, origin):
    assert choose_timing(parse_mode(typed), interface).origin == origin


def test_a_vic_gives_the_rate_that_was_typed():
    assert choose_timing(parse_mode("1080p59.94"), HDMI).timing.pixel_clock_hz == 148_351_648


def test_a_whole_timing_is_named_if_a_standard_has_it():
    assert choose_timing(VICS[4].timing, HDMI).origin == "VIC 4"
    assert choose_timing(VICS[4].timing._replace(h_back=8), HDMI).origin == "the timing given"


def test_a_small_mode_is_padded_to_the_slowest_tmds_clock():
    padded, plain = (choose_timing(parse_mode("480x272@60"), each).timing for each in (HDMI, DISPLAYPORT))
    assert plain.pixel_clock_hz < 25_000_000 <= padded.pixel_clock_hz < 25_200_000
    assert padded.refresh == 60


def test_a_long_front_porch_is_shortened_for_a_dtd():
    chosen = choose_timing(parse_mode("2560x1440@165"), HDMI)
    timing = choose_timing(parse_mode("1366x768@240"), HDMI).timing
    assert (timing.v_front, fits_dtd(timing), fits_dtd(chosen.timing)) == (63, True, False)
