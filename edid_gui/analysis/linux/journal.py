"""The reasons that the rules give as they run."""

from collections.abc import Iterable

from edid_gui.analysis.linux.eeprom import Eeprom
from edid_gui.analysis.reasons import Outcome, Reason
from edid_gui.edid.model import Node


class Journal:
    """Collects reasons, and remembers which rows of the tree each one makes Linux skip."""

    def __init__(self, eeprom: Eeprom) -> None:
        self._row = eeprom.row
        self._skipped: dict[Node, Reason | None] = {}
        self.reasons: list[Reason] = []

    def note(self, outcome: Outcome, text: str, node: Node | None, rule: str | None = None) -> Reason:
        self.reasons.append(Reason(outcome, text, self._row(node), rule))
        return self.reasons[-1]

    def skip(self, skipped: Iterable[Node], text: str, cause: Node | None, rule: str | None = None) -> Reason:
        """Record that Linux makes no use of these rows, or of anything inside them."""
        reason = self.note(Outcome.NO, text, cause, rule)
        for node in skipped:
            if (row := self._row(node)) and row.key == node.key:
                self._skipped.setdefault(row, reason)
        return reason

    def spare(self, nodes: Iterable[Node]) -> None:
        """Record that Linux does use these rows, although it skips the group that holds them."""
        self._skipped.update(dict.fromkeys(filter(None, map(self._row, nodes))))

    def why_skipped(self, node: Node) -> Reason | None:
        """Find the reason for a row, or for the nearest skipped group that holds it."""
        return next((self._skipped[each] for each in (node, *node.ancestors()) if each in self._skipped), None)
