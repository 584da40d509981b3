"""What can be asked: a mode, a size or a rate alone, or a feature."""

import re
import unicodedata
from enum import StrEnum
from typing import NamedTuple

from edid_gui.analysis.display.encodings import Encoding
from edid_gui.edid.model import Mode
from edid_gui.edid.timing.timing import mode_name
from edid_gui.edid.timing.typed_mode import ModePattern, find_mode_pattern
from edid_gui.errors import EdidError
from edid_gui.text import decimal, listing

DEPTHS = (6, 8, 10, 12, 14, 16)
_LONGEST_QUOTED = 40


class Feature(StrEnum):
    HDR = "hdr"
    DOLBY_VISION = "dolby-vision"
    VRR = "vrr"
    AUDIO = "audio"
    SURROUND_5_1 = "5.1"
    SURROUND_7_1 = "7.1"
    ATMOS = "atmos"
    TEN_BIT = "10-bit"
    DSC = "dsc"
    ALLM = "allm"
    CEC = "cec"

    @property
    def label(self) -> str:
        return _LABELS.get(self, self.upper())


_LABELS = {
    Feature.DOLBY_VISION: "Dolby Vision",
    Feature.AUDIO: "Audio",
    Feature.ATMOS: "Atmos",
    Feature.TEN_BIT: "10-bit",
}
# Spelt without spaces and hyphens, which people put anywhere.
_FEATURES = {feature.replace("-", ""): feature for feature in Feature} | {
    "freesync": Feature.VRR,
    "adaptivesync": Feature.VRR,
    "sound": Feature.AUDIO,
    "stereo": Feature.AUDIO,
    "dolbyatmos": Feature.ATMOS,
    "10bits": Feature.TEN_BIT,
    "10bpc": Feature.TEN_BIT,
}


class Question(NamedTuple):
    """A question as it was asked. The depth and encoding apply to modes, sizes and rates."""

    subject: ModePattern | Feature
    depth: int | None = None  # None for the display's ordinary depth
    encoding: Encoding = Encoding.RGB


class ModeQuestion(NamedTuple):
    """One mode in one colour format, with nothing left open."""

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
    def shape(self) -> tuple[int, int, bool]:
        return self.width, self.height, self.interlaced

    @property
    def typed(self) -> str:
        """The mode as it is typed on a command line."""
        return f"{self.width}x{self.height}{'i' if self.interlaced else ''}@{decimal(self.rate_hz, 3)}"

    @property
    def colour(self) -> str:
        return f"{self.depth}-bit {self.encoding.label}"

    def for_mode(self, mode: Mode) -> "ModeQuestion":
        rate_hz = round(mode.refresh_hz or 0, 3)
        return self._replace(width=mode.width, height=mode.height, rate_hz=rate_hz, interlaced=mode.interlaced)

    def __str__(self) -> str:
        return f"{self.mode} in {self.colour}"


def parse_question(text: str, depth: int | None = None, encoding: str = Encoding.RGB) -> Question:
    if depth not in (None, *DEPTHS):
        raise EdidError(f"{depth!r} is not a depth; give one of {listing(map(str, DEPTHS))}")
    if encoding not in list(Encoding):
        raise EdidError(f"{encoding!r} is not a colour format; give one of {listing(Encoding)}")
    word = re.sub(r"[\s_‐–-]", "", unicodedata.normalize("NFKC", text).lower())
    subject = _FEATURES.get(word) or find_mode_pattern(text)
    if subject is None or (isinstance(subject, ModePattern) and subject.rate and not round(subject.rate, 3)):
        quoted = text if len(text) <= _LONGEST_QUOTED else f"{text[:_LONGEST_QUOTED]}…"
        raise EdidError(
            f"{quoted!r} is not a question; ask for a mode (3840x2160@120), a size (3840x2160), a rate (144Hz)"
            f" or one of {listing(Feature)}"
        )
    return Question(subject, depth, Encoding(encoding))
