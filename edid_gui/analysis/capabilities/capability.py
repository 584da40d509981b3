"""One thing that a display says it can do."""

from enum import StrEnum
from typing import NamedTuple

from edid_gui.edid.model import Node


class Area(StrEnum):
    IDENTITY = "Identity"
    SCREEN = "Screen"
    MODES = "Modes"
    COLOUR = "Colour"
    HDR = "HDR"
    VRR = "Variable refresh"
    LINK = "Link"
    AUDIO = "Audio"


class Capability(NamedTuple):
    area: Area
    key: str
    label: str
    text: str
    node: Node | None
    amount: float | None = None  # where more is better
