"""Reads a mode as people type it: "3840x2160@120", "4K120", "1080i50", or only a size or only a rate."""

import re
import unicodedata
from fractions import Fraction
from typing import NamedTuple

from edid_gui.edid.timing.timing import mode_name
from edid_gui.errors import EdidError
from edid_gui.text import decimal

_SHORT_SIZES = {
    "480": (720, 480),
    "576": (720, 576),
    "720": (1280, 720),
    "1080": (1920, 1080),
    "1440": (2560, 1440),
    "2160": (3840, 2160),
    "4k": (3840, 2160),
    "4320": (7680, 4320),
    "5k": (5120, 2880),
    "8k": (7680, 4320),
}
_SIZE = r"(?P<width>\d{1,9})(?: *[x×*] *| +)(?P<height>\d{1,9})|(?P<short>[458]k|\d{3,4}(?=[ip]))"
_RATE = r"(?<!\d)(?P<rate>\d{1,9}(?:[.,]\d{0,12})?)(?:/(?P<divisor>[1-9]\d{0,8}))? *(?P<unit>hz|fps)? *(?P<after>[ip]?)"
_MODE = re.compile(rf"(?:(?:{_SIZE}) *(?P<scan>[ip]?))?(?:(?P<at>[ @_]*| at ){_RATE})?", re.ASCII)


class TypedMode(NamedTuple):
    """When it is interlaced, `height` counts the lines of a frame and `rate` counts fields."""

    width: int
    height: int
    rate: Fraction
    interlaced: bool = False

    def __str__(self) -> str:
        return mode_name(self.width, self.height, self.interlaced, float(self.rate))


class ModePattern(NamedTuple):
    """A mode of which the size or the rate may be left open."""

    size: tuple[int, int] | None
    rate: Fraction | None
    interlaced: bool | None  # None where it was not said

    @property
    def mode(self) -> TypedMode | None:
        return TypedMode(*self.size, self.rate, bool(self.interlaced)) if self.size and self.rate else None

    def __str__(self) -> str:
        if self.size:
            return mode_name(*self.size, bool(self.interlaced), float(self.rate) if self.rate else None)
        return f"{decimal(self.rate or 0, 3)} Hz"


def find_mode_pattern(text: str) -> ModePattern | None:
    """Give None if the text is neither a mode, a size nor a rate. A rate alone needs "Hz" or "@"."""
    match = _MODE.fullmatch(" ".join(unicodedata.normalize("NFKC", text).lower().split()))
    if not match:
        return None
    size = (int(match["width"]), int(match["height"])) if match["width"] else _SHORT_SIZES.get(match["short"] or "")
    rate = Fraction(match["rate"].replace(",", ".")) / int(match["divisor"] or 1) if match["rate"] else None
    is_marked_as_rate = not match["short"] and (match["unit"] or "@" in (match["at"] or ""))
    if rate == 0 or not (all(size) if size else is_marked_as_rate):
        return None
    scans = {match["scan"], match["after"]} - {None, ""}
    return ModePattern(size, rate, "i" in scans if scans else None) if len(scans) < 2 else None


def parse_mode(text: str) -> TypedMode:
    pattern = find_mode_pattern(text)
    if not (pattern and pattern.mode):
        raise EdidError(f"{text!r} is not a mode; write its size and rate, as in 3840x2160@120 or 1920x1080i@59.94")
    return pattern.mode
