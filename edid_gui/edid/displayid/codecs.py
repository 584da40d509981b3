"""Ways of storing a value that several DisplayID blocks share."""

import re
from fractions import Fraction

from edid_gui.edid.model import Codec, Number, Text, ValueRefusedError

PIXELS_LESS_1, LINES_LESS_1 = Number("pixels", offset=1), Number("lines", offset=1)
CLOCK_10_KHZ = Number("MHz", Fraction(1, 100), 1)
CLOCK_1_KHZ = Number("MHz", Fraction(1, 1000), 1)
STRING = Text(terminator=b"")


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
