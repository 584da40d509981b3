"""The question, and the parts of an answer."""

import re
from enum import StrEnum
from typing import NamedTuple

from edid_gui.edid.capabilities.encodings import Encoding
from edid_gui.edid.model import Mode, Node
from edid_gui.edid.timing.timing import mode_name
from edid_gui.errors import EdidError

DEPTHS = (6, 8, 10, 12, 14, 16)

_MODE = re.compile(
    r"(\d{1,5}) *[x×*] *(\d{1,5}) *([ip]?)[ @_]*(?<=\D)(\d{1,4}(?:[.,]\d{1,9})?) *(?:hz)? *(i?)", re.ASCII
)
_SIZES = {
    "720": "1280x720",
    "1080": "1920x1080",
    "1440": "2560x1440",
    "2160": "3840x2160",
    "4k": "3840x2160",
    "4320": "7680x4320",
    "8k": "7680x4320",
}
_SHORT_SIZE = re.compile(r"^(?:[48]k|\d+(?=[ip]))")


class Request(NamedTuple):
    width: int
    height: int
    rate_hz: float  # fields a second when interlaced
    interlaced: bool = False
    depth: int = 8
    encoding: Encoding = Encoding.RGB

    @property
    def mode(self) -> str:
        return mode_name(self.width, self.height, self.interlaced, self.rate_hz)

    @property
    def colour(self) -> str:
        return f"{self.depth}-bit {self.encoding.label}"

    def for_mode(self, mode: Mode) -> "Request":
        rate_hz = round(mode.refresh_hz or 0, 3)
        return self._replace(width=mode.width, height=mode.height, rate_hz=rate_hz, interlaced=mode.interlaced)

    def __str__(self) -> str:
        return f"{self.mode} in {self.colour}"


class Outcome(StrEnum):
    YES = "yes"
    CAVEAT = "caveat"
    NO = "no"
    INFO = "info"


class Reason(NamedTuple):
    outcome: Outcome
    text: str
    node: Node | None = None


def parse_request(text: str, depth: int = 8, encoding: Encoding = Encoding.RGB) -> Request:
    """Takes "3840x2160@120", and the everyday "4K120" and "1080i50"."""
    match = _MODE.fullmatch(_SHORT_SIZE.sub(lambda size: f"{_SIZES.get(size[0], size[0])} ", text.strip().lower()))
    width, height, rate = (int(match[1]), int(match[2]), float(match[4].replace(",", "."))) if match else (0, 0, 0)
    if not (match and width and height and rate):
        raise EdidError(f"{text!r} is not a mode; write it as 3840x2160@120 or 1920x1080i@59.94")
    return Request(width, height, rate, "i" in (match[3], match[5]), depth, encoding)
