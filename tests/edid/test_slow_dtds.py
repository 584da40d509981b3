import pytest

from edid_gui.analysis.edid import decode
from edid_gui.edid.dtd import counts_as_mode
from edid_gui.edid.timing.timing import Timing
from tests.build import edid

DTD_240P = bytes.fromhex("8002405610f01600101e4300132b21000018")


def test_a_15_khz_mode_is_a_mode():
    decoded = decode(edid(descriptors=[DTD_240P]))
    assert str(decoded.display.preferred_mode) == "320×240 @ 60.166 Hz"
    assert "clock-too-low" not in [finding.rule for finding in decoded.findings]


@pytest.mark.parametrize(
    ("width", "height", "clock_hz", "expected"),
    [
        (32, 32, 61_440, True),
        (31, 32, 61_440, False),
        (32, 31, 61_440, False),
        (100, 100, 200_000, True),
        (100, 100, 199_999, False),
        (100, 100, 2_500_000, True),
        (100, 100, 2_500_001, False),
        (1, 1, 9_999_999, False),
        (1, 1, 10_000_000, True),
    ],
)
def test_below_10_mhz_the_raster_and_the_rate_decide(width, height, clock_hz, expected):
    assert counts_as_mode(Timing(width, height, clock_hz, 0, 0, 0, 0, 0, 0)) is expected
