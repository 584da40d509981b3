"""The list of findings."""

from PySide6.QtWidgets import QHeaderView

from edid_gui.edid.findings import Finding
from edid_gui.text import printable
from edid_gui.ui import theme
from edid_gui.ui.document import Document
from edid_gui.ui.inspector.panels import Panel
from edid_gui.ui.selection import Selection
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import column
from edid_gui.ui.widgets.table import Column, Table

_COLUMNS: list[Column[Finding]] = [
    Column(
        "Severity", lambda f: f.severity, 10, lambda f: f.severity.rank, icon=lambda f: theme.severity_icon(f.severity)
    ),
    Column("What is wrong", lambda f: printable(f.problem)),
    Column("What you will notice", lambda f: f.consequence),
    Column("Byte", lambda f: f"0x{f.offset:02X}", 6, lambda f: f.offset),
    Column("Rule", lambda f: f.rule, 19),
]


class FindingsPanel(Panel):
    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__(document, selection)
        self.table = Table("Findings", _COLUMNS)
        self.table.setWordWrap(True)
        self.table.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.table.chosen.connect(selection.select_finding)
        self._none = plain.label("No faults found.", faint=True)
        self.setLayout(column((self.table, 1), self._none))

    def refresh(self) -> None:
        findings = self.document.edid.findings
        self.table.set_items(findings)
        self._none.setVisible(not findings)
