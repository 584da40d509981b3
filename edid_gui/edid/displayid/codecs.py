"""Ways of storing a value that several DisplayID blocks share."""

import math
import struct

from edid_gui.edid.model import Codec, Number, Text, Value, ValueRefusedError
from edid_gui.edid.model.typed_numbers import exact, spell_number

PIXELS_LESS_1, LINES_LESS_1 = Number("pixels", offset=1), Number("lines", offset=1)
CLOCK_10_KHZ = Number("MHz", divisor=100, offset=1)
CLOCK_1_KHZ = Number("MHz", divisor=1000, offset=1)
STRING = Text(terminator=b"")
RATIO = Number(divisor=100, offset=100)


def _half_precision(code: int) -> float:
    exponent, fraction = code >> 10 & 31, code & 0x3FF
    size = math.ldexp(fraction | 0x400, exponent - 25) if exponent else math.ldexp(fraction, -24)
    return -size if code >> 15 else size


LUMINANCE = Number("cd/m²", special={0x8000: "not given"}, curve=_half_precision, codes=range(0x7C00))
"""IEEE 754 half precision. Negative and infinite amounts are reserved, so they cannot be typed."""


class Float(Codec):
    """IEEE 754 single precision, shown with the fewest digits that give the same bits."""

    def value(self, raw: int, width: int) -> Value:
        amount: float = struct.unpack(">f", raw.to_bytes(4))[0]
        if not math.isfinite(amount):
            return f"not a number (0x{raw:08X})"
        return next(short for digits in range(1, 10) if _single(short := float(f"{amount:.{digits}g}")) == raw)

    def encode(self, typed: str, width: int) -> int:
        wanted = exact(spelling) if (spelling := spell_number(typed)) else None
        raw = None if wanted is None else _single(float(wanted))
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
