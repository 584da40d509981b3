"""One step of an explanation, linked to the row that it rests on."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any

from edid_gui.edid.model import Node


class Outcome(StrEnum):
    YES = "yes"
    CAVEAT = "caveat"
    NO = "no"
    INFO = "info"


@dataclass(frozen=True, slots=True)
class Reason:
    outcome: Outcome
    text: str
    node: Node | None = None
    rule: str | None = None
    """The id of the finding for this kind of cause. That finding's repair, if it has one, is the remedy."""

    def _replace(self, **changes: Any) -> "Reason":
        return replace(self, **changes)

    def __iter__(self) -> Iterator[Any]:
        return iter((self.outcome, self.text, self.node))
