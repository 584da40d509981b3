"""The question, and the parts of an answer."""

from typing import NamedTuple

from edid_gui.analysis.display.encodings import Encoding
from edid_gui.edid.model import Mode
from edid_gui.edid.timing.timing import mode_name
from edid_gui.edid.timing.typed_mode import parse_mode

DEPTHS = (6, 8, 10, 12, 14, 16)


class ModeQuestion(NamedTuple):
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

    def for_mode(self, mode: Mode) -> "ModeQuestion":
        rate_hz = round(mode.refresh_hz or 0, 3)
        return self._replace(width=mode.width, height=mode.height, rate_hz=rate_hz, interlaced=mode.interlaced)

    def __str__(self) -> str:
        return f"{self.mode} in {self.colour}"


def parse_question(text: str, depth: int = 8, encoding: Encoding = Encoding.RGB) -> ModeQuestion:
    mode = parse_mode(text)
    return ModeQuestion(mode.width, mode.height, float(mode.rate), mode.interlaced, depth, encoding)
