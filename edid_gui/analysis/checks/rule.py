"""How a rule is declared, and what it reports."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from edid_gui.analysis.checks.subject import Subject
from edid_gui.analysis.findings import Severity
from edid_gui.edid.model import Node

ERROR, WARNING, NOTE = Severity.ERROR, Severity.WARNING, Severity.NOTE
HARMLESS = "Sources are not known to mind."


class Grade(NamedTuple):
    """A case that matters more, or less, than its rule's usual one."""

    severity: Severity
    when: str  # for the manual's table
    consequence: str


class Fault(NamedTuple):
    problem: str
    node: Node | None
    grade: Grade | None = None
    span: range | None = None
    others: tuple[Node, ...] = ()  # further rows that the problem speaks of


Check = Callable[[Subject], Iterable[Fault]]


class Rule(NamedTuple):
    id: str
    severity: Severity
    summary: str
    consequence: str
    check: Check
    grades: tuple[Grade, ...]
    merges: bool  # whether its faults of one grade become one finding


class Topic:
    """The rules of one module, which are one table in the manual. `topics.py` says when they run."""

    def __init__(self, title: str) -> None:
        self.title = title
        self.rules: list[Rule] = []

    def rule(
        self, id: str, severity: Severity, summary: str, consequence: str, *grades: Grade, merges: bool = True
    ) -> Callable[[Check], Check]:
        def declare(check: Check) -> Check:
            self.rules.append(Rule(id, severity, summary, consequence, check, grades, merges))
            return check

        return declare
