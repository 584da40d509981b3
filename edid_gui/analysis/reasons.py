"""One step of an explanation, linked to the row that it rests on."""

from enum import StrEnum
from typing import NamedTuple

from edid_gui.edid.model import Node


class Outcome(StrEnum):
    YES = "yes"
    CAVEAT = "caveat"
    NO = "no"
    INFO = "info"


class Reason(NamedTuple):
    outcome: Outcome
    text: str
    node: Node | None = None
    rule: str | None = None  # the finding for this kind of cause; its repair, if it has one, is the remedy

    @property
    def field(self) -> str | None:
        return self.node.id if self.node else None
