"""A fault in an EDID, and how much it matters."""

from collections import Counter
from collections.abc import Iterable
from enum import StrEnum
from typing import NamedTuple

from edid_gui.edid.model import BitList, Node
from edid_gui.text import listing, plural


class Severity(StrEnum):
    ERROR = "error"  # damage, or something that sources reject or lose features over
    WARNING = "warning"  # may cause trouble
    NOTE = "note"  # conformance only

    @property
    def rank(self) -> int:
        """0 for the gravest."""
        return _RANKS[self]


_RANKS = {severity: rank for rank, severity in enumerate(Severity)}


class Finding(NamedTuple):
    rule: str
    severity: Severity
    problem: str  # what is wrong
    consequence: str  # what the user will notice
    node: Node | None = None  # the row at fault
    span: range | None = None  # the bytes at fault, where they are not just the row's
    others: tuple[Node, ...] = ()  # further rows with the same fault
    in_damage: bool = False  # it lies in bytes that another finding shows to be damaged
    related: tuple["Finding", ...] = ()  # for a checksum: the faults that could have caused it, the gravest first

    @property
    def nodes(self) -> tuple[Node, ...]:
        """Every row at fault."""
        return (self.node, *self.others) if self.node else self.others

    @property
    def message(self) -> str:
        return f"{self.problem} {self.consequence}"

    @property
    def offset(self) -> int:
        if self.span is not None:
            return self.span.start
        return self.node.offset if self.node else 0

    @property
    def bits(self) -> BitList:
        if self.span is not None:
            return tuple((offset, 0xFF) for offset in self.span)
        return self.node.bits if self.node else ()


def count_findings(findings: Iterable[Finding]) -> str:
    """Count the findings by severity, as in "1 error, 2 warnings"."""
    counts = Counter(finding.severity for finding in findings)
    return listing((plural(counts[severity], severity) for severity in Severity if counts[severity]), "no findings")
