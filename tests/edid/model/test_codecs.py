from fractions import Fraction

import pytest

from edid_gui.edid.model import Bytes, Choice, Flag, Hex, Number, Text, ValueRefusedError
from edid_gui.edid.model.codecs import parse_number
from edid_gui.edid.model.identifiers import Oui, Uuid, Version

CLOCK = Number("MHz", divisor=100)
COORDINATE = Number(divisor=1024, digits=4)
LATENCY = Number("ms", 2, -1, special={0: "unknown", 255: "unsupported"})


@pytest.mark.parametrize(
    ("codec", "width", "typed", "raw"),
    [
        (CLOCK, 16, "148.5", 14850),
        (CLOCK, 16, " 148.50 mhz ", 14850),
        (CLOCK, 16, "148,5", 14850),
        (CLOCK, 16, "148,500", 14850),
        (CLOCK, 16, "１４８．５　ＭＨｚ", 14850),
        (CLOCK, 16, "148。5", 14850),
        (CLOCK, 24, "1.250", 125),
        (CLOCK, 24, "1,188.5", 118850),
        (CLOCK, 24, "1.188,5", 118850),
        (COORDINATE, 10, "0.64", 655),
        (COORDINATE, 10, "0,640", 655),
        (Number("pixels"), 12, "1,920", 1920),
        (Number("pixels"), 12, "1\u202f920", 1920),
        (Number("pixels"), 12, "1e3", 1000),
        (Number("pixels"), 9, "1,000", 1),
        (Number("cd/m²"), 12, "400 CD/M2", 400),
        (Number("cd/m²"), 12, "400 cd/m²", 400),
        (Number("µs"), 12, "４０ µs", 40),
        (Number(signed=True), 8, "−２", 254),
        (Number(), 32, "1234ABCD", 0x1234ABCD),
        (Hex(), 16, "0X1e02", 0x1E02),
        (Hex(), 16, "1E02h", 0x1E02),
        (Hex(), 16, "a0c4", 0xA0C4),
        (Hex(), 16, "1E10", 0x1E10),
        (Hex(), 16, "1234", 1234),
        (Hex(), 16, "0009", 9),
        (Hex(), 8, "0b11", 3),
        (Flag(), 1, "ＹＥＳ", 1),
        (Choice(["none", "4×3"]), 4, "４×３", 1),
        (Choice(["none"]), 4, "１２", 12),
        (Text(), 32, "ＴＶ²", int.from_bytes(b"TV\xfd\n")),
        (Bytes(), 16, "０Ｘ１Ａ，２ｂ", 0x1A2B),
        (Oui(), 24, "００－０Ｃ－０３", 0xC03),
        (Version(), 8, "１,４", 0x14),
        (Uuid(), 128, "Ｆ" * 32, 2**128 - 1),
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
        (CLOCK, 16, "148,352", "nearest value is 148.35 MHz"),
        (CLOCK, 24, "1,250", "could be 1.25 or 1250"),
        (Number("pixels"), 10, "1,000", "could be 1 or 1000"),
        (Number("pixels"), 10, "1.000", "could be 1 or 1000"),
        (Number("pixels"), 12, "1.920", "cannot be stored"),
        (Number(), 8, "10²", "not a number"),
        (Number(), 8, "1,2,3", "not a number"),
        (Number(), 8, "ff", "not a number"),
        (Number(), 32, "1E02", "could be 100 or 0x1E02"),
        (Hex(), 16, "1E02", "'1E02' could be 100 or 0x1E02"),
        (Hex(), 16, "0B01", "could be 1 or 0x0B01"),
        (Hex(), 16, "0100", "could be 100 or 0x0100"),
        (Hex(), 16, "1A2B3", "not a number"),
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


@pytest.mark.parametrize(
    ("typed", "number"), [("59,94", Fraction("59.94")), ("36h", 54), ("1,000,000", 10**6), ("1,000", None), ("", None)]
)
def test_a_number_with_no_field_to_settle_its_reading(typed, number):
    assert parse_number(typed) == number
