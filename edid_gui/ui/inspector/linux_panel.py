"""What Linux makes of the EDID: its facts, what it drops, changes and infers, and the modes that it offers."""

from typing import Any

from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QHeaderView, QLabel, QSplitter

from edid_gui.analysis.findings import Severity
from edid_gui.analysis.linux.mode_list import LinuxMode
from edid_gui.analysis.linux.summary import SCOPE, FactLine, drops_something, fact_lines, verdict
from edid_gui.analysis.reasons import Outcome, Reason
from edid_gui.text import listing, printable
from edid_gui.ui import symbols, theme
from edid_gui.ui.document import Document
from edid_gui.ui.inspector.panels import SlowPanel
from edid_gui.ui.selection import Selection
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import column, row
from edid_gui.ui.widgets.table import Column, Table

MOST_REASONS = 100  # Qt measures every wrapped row whenever the width changes
_SEVERITIES = {Outcome.NO: Severity.ERROR, Outcome.CAVEAT: Severity.WARNING, Outcome.INFO: Severity.NOTE}


class LinuxPanel(SlowPanel):
    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__(document, selection)
        self._icon, self.verdict = QLabel(), plain.message()
        self.verdict.setFont(theme.scaled_font(self.font(), bold=True))
        self.facts: Table[FactLine] = Table(
            "Facts", [Column("Fact", lambda line: line.label, 13), Column("Value", lambda line: line.text)]
        )
        self.reasons: Table[Reason] = Table(
            "Reasons",
            [
                Column(
                    "Dropped, changed or inferred",
                    lambda each: printable(each.text),
                    icon=lambda each: _icon(each.outcome),
                )
            ],
        )
        self.modes: Table[LinuxMode] = Table(
            "Modes on offer",
            [
                Column("Mode", str, 21, lambda mode: (mode.timing.area, mode.refresh_hz)),
                Column("From", self._origin),
            ],
        )
        splitter = QSplitter(childrenCollapsible=False)
        tables: list[Table[Any]] = [self.facts, self.reasons, self.modes]
        for table in tables:
            splitter.addWidget(table)
            table.chosen.connect(lambda item: self.select(item.node))
        for table in tables[:2]:
            table.setSortingEnabled(False)
            table.setWordWrap(True)
            table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        splitter.setSizes([2500, 3900, 3600])
        heading = row(self._icon, (self.verdict, 1), margin=3)
        self.setLayout(
            column(heading, (splitter, 1), row(plain.label(SCOPE, wrap=True, faint=True), margin=3), spacing=0)
        )

    def fill(self) -> None:
        prediction = self.edid.linux
        outcome = Outcome.NO if not prediction.modes else Outcome.CAVEAT if drops_something(prediction) else Outcome.YES
        self._icon.setPixmap(_icon(outcome).pixmap(self.fontMetrics().height()))
        self.verdict.setText(verdict(prediction))
        self.facts.set_items(fact_lines(prediction))
        self.reasons.set_items(_shown(prediction.reasons))
        self.modes.set_items(prediction.modes)
        self.facts.setVisible(prediction.accepted)
        self.modes.setVisible(bool(prediction.modes))

    def _origin(self, mode: LinuxMode) -> str:
        first = self.edid.linux.modes[:1]
        return listing(["★ first" if mode in first else "", mode.origin, *mode.marks])


def _shown(reasons: list[Reason]) -> list[Reason]:
    if (more := len(reasons) - MOST_REASONS) > 0:
        return [*reasons[:MOST_REASONS], Reason(Outcome.INFO, f"And {more} more, which edid-cli predict lists.")]
    return reasons or [Reason(Outcome.YES, "Linux takes the EDID as it is declared.")]


def _icon(outcome: Outcome) -> QIcon:
    severity = _SEVERITIES.get(outcome)
    return symbols.severity_icon(severity) if severity else symbols.tick_icon()
