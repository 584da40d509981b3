"""Ways of storing a value that several DisplayID blocks share."""

import math
import re
import struct
from fractions import Fraction

from edid_gui.edid.model import Codec, Number, Text, Value, ValueRefusedError
from edid_gui.edid.model.codecs import parse_number

PIXELS_LESS_1, LINES_LESS_1 = Number("pixels", offset=1), Number("lines", offset=1)
CLOCK_10_KHZ = Number("MHz", Fraction(1, 100), 1)
CLOCK_1_KHZ = Number("MHz", Fraction(1, 1000), 1)
STRING = Text(terminator=b"")
RATIO = Number("", Fraction(1, 100), 100)


def _half_precision(code: int) -> float:
    exponent, fraction = code >> 10 & 31, code & 0x3FF
    size = math.ldexp(fraction | 0x400, exponent - 25) if exponent else math.ldexp(fraction, -24)
    return -size if code >> 15 else size


LUMINANCE = Number("cd/m²", special={0x8000: "not given"}, curve=_half_precision, codes=range(0x7C00))
"""IEEE 754 half precision. Negative and infinite amounts are reserved, so they cannot be typed."""


class Version(Codec):
    """A major and a minor number in the two halves of the bits."""

    def value(self, raw: int, width: int) -> str:
        major, minor = divmod(raw, 1 << width // 2)
        return f"{major}.{minor}"

    def encode(self, typed: str, width: int) -> int:
        limit = 1 << width // 2
        match = re.fullmatch(r"([0-9]{1,3})(?:\.([0-9]{1,3}))?", typed.strip())
        if not match or max(int(match[1]), int(match[2] or 0)) >= limit:
            raise ValueRefusedError(f"{typed!r} is not a version from 0.0 to {limit - 1}.{limit - 1}")
        return int(match[1]) * limit + int(match[2] or 0)


class Uuid(Codec):
    def value(self, raw: int, width: int) -> str:
        digits = f"{raw:032x}"
        return "-".join((digits[:8], digits[8:12], digits[12:16], digits[16:20], digits[20:]))

    def encode(self, typed: str, width: int) -> int:
        digits = re.sub("[-{} ]", "", typed)
        if not re.fullmatch("[0-9a-fA-F]{32}", digits):
            raise ValueRefusedError(f"{typed!r} is not a UUID; give 32 hex digits, as in {self.value(0, width)}")
        return int(digits, 16)


class Float(Codec):
    """IEEE 754 single precision, shown with the fewest digits that give the same bits."""

    def value(self, raw: int, width: int) -> Value:
        amount: float = struct.unpack(">f", raw.to_bytes(4))[0]
        if not math.isfinite(amount):
            return f"not a number (0x{raw:08X})"
        return next(short for digits in range(1, 10) if _single(short := float(f"{amount:.{digits}g}")) == raw)

    def encode(self, typed: str, width: int) -> int:
        raw = None if (wanted := parse_number(typed)) is None else _single(float(wanted))
        if wanted is None or raw is None:
            raise ValueRefusedError(f"{typed!r} is not a number that single precision can hold")
        if self.value(raw, width) != float(wanted):
            raise ValueRefusedError(f"{typed} cannot be stored; the nearest value is {self.value(raw, width)}")
        return raw


def _single(amount: float) -> int | None:
    try:
        return int.from_bytes(struct.pack(">f", amount))
    except OverflowError:
        return None
