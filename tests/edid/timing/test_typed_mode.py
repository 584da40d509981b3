from fractions import Fraction

import pytest

from edid_gui.edid.timing.typed_mode import find_mode_pattern, parse_mode
from edid_gui.errors import EdidError


@pytest.mark.parametrize(
    ("text", "mode"),
    [
        ("3840x2160@120", (3840, 2160, 120, False)),
        ("4K120", (3840, 2160, 120, False)),
        ("1080i50", (1920, 1080, 50, True)),
        ("1920 1080 60", (1920, 1080, 60, False)),
        ("1920 X 1080 at 59,94 HZ", (1920, 1080, Fraction("59.94"), False)),
        ("1920x1080i@60000/1001", (1920, 1080, Fraction(60000, 1001), True)),
        ("1920x1080_60.00", (1920, 1080, 60, False)),
        ("1920×1080@50i", (1920, 1080, 50, True)),
        ("１９２０ｘ１０８０＠６０", (1920, 1080, 60, False)),
    ],
)
def test_a_whole_mode(text, mode):
    assert parse_mode(text) == mode


def test_a_size_or_a_rate_alone():
    assert find_mode_pattern("3840x2160") == ((3840, 2160), None, None)
    assert find_mode_pattern("1080i") == ((1920, 1080), None, True)
    assert find_mode_pattern("144Hz") == find_mode_pattern("@144") == (None, 144, None)
    with pytest.raises(EdidError, match="size and rate"):
        parse_mode("3840x2160")


@pytest.mark.parametrize("text", ["", "5.1", "144", "0x1080@60", "1920x1080@0", "999p60Hz", "1080p60i", "hdr"])
def test_what_is_not_a_mode(text):
    assert find_mode_pattern(text) is None
