from fractions import Fraction

import pytest

from edid_gui.edid.model import Bytes, Choice, Flag, Number, Text, ValueRefusedError

CLOCK = Number("MHz", Fraction(1, 100))
COORDINATE = Number(scale=Fraction(1, 1024), digits=4)
LATENCY = Number("ms", 2, -1, special={0: "unknown", 255: "unsupported"})


@pytest.mark.parametrize(
    ("codec", "width", "typed", "raw"),
    [
        (CLOCK, 16, "148.5", 14850),
        (CLOCK, 16, " 148.50 mhz ", 14850),
        (COORDINATE, 10, "0.64", 655),
        (LATENCY, 8, "0", 1),
        (LATENCY, 8, "Unsupported", 255),
        (Number(), 16, "0x661D", 0x661D),
        (Number(signed=True), 8, "-2", 254),
        (Flag("positive", "negative"), 1, "negative", 0),
        (Choice(["none", "DVI"]), 4, "dvi", 1),
        (Text(), 32, "TV", int.from_bytes(b"TV\n ")),
    ],
)
def test_what_people_type(codec, width, typed, raw):
    assert codec.encode(typed, width) == raw


@pytest.mark.parametrize(
    ("codec", "width", "typed", "message"),
    [
        (Number("pixels"), 10, "1024", "0 to 1023 pixels"),
        (Number(), 8, "-1", "0 to 255"),
        (Number(), 8, "nan", "not a number"),
        (CLOCK, 16, "655.4", "0 to 655.35 MHz"),
        (CLOCK, 16, "148.352", "nearest value is 148.35 MHz"),
        (LATENCY, 8, "7", "nearest value"),
        (LATENCY, 8, "508", "0 to 506 ms"),
        (Choice(["none"]), 2, "4", "0 to 3"),
        (Text(), 16, "abc", "the most is 2"),
        (Text(), 32, "a\nb", "end the text early"),
        (Text(), 32, "€", "character set"),
        (Bytes(), 16, "00", "exactly 2 bytes"),
    ],
)
def test_what_does_not_fit_is_refused_and_never_cut(codec, width, typed, message):
    with pytest.raises(ValueRefusedError, match=message):
        codec.encode(typed, width)
