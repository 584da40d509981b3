"""The list of findings, and beside it the chosen one in full with its remedy."""

from PySide6.QtCore import QRect, Qt
from PySide6.QtWidgets import QLabel, QSplitter, QWidget

from edid_gui.analysis.edid import Edid, decode
from edid_gui.analysis.findings import Finding, Severity
from edid_gui.edid.tail import undeclared_blocks
from edid_gui.editing.repair import Repair, repair_for
from edid_gui.text import printable
from edid_gui.ui import symbols, theme
from edid_gui.ui.document import Document
from edid_gui.ui.inspector.finding_detail import FindingDetail
from edid_gui.ui.inspector.panels import Panel
from edid_gui.ui.selection import Selection
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.banners import Banners, Step
from edid_gui.ui.widgets.layouts import column, holding, row
from edid_gui.ui.widgets.scrolling import scrolling
from edid_gui.ui.widgets.table import Column, Table

_UNDECLARED = "undeclared"
_PROBLEM_COLUMN = 1
_MOST_WRAPPED = 300  # each is measured at every change


class FindingsPanel(Panel):
    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__(document, selection)
        self._repairs: dict[int, Repair | None] = {}
        self.table = Table("Findings", self._columns())
        self.table.setWordWrap(True)
        self.table.horizontalHeader().sectionResized.connect(self._fit_rows)
        self.table.table_model.layoutChanged.connect(self._fit_rows)
        self._heights: dict[tuple[str, int], int] = {}
        self.detail = FindingDetail(self._repair_current, lambda: document.show_undeclared(True))
        self.banners = Banners()
        self._findings = QSplitter(childrenCollapsible=False)
        self._findings.addWidget(self.table)
        self._detail_area = scrolling("The chosen finding", self.detail)
        self._findings.addWidget(self._detail_area)
        self._findings.setSizes([6000, 4000])
        self.all_clear = _all_clear()
        self.setLayout(column(self.banners, (self._findings, 1), (self.all_clear, 1), spacing=2))
        self.table.chosen.connect(self._choose)
        self.table.opened.connect(self._go_to_remedy)

    def refresh(self) -> None:
        findings, old = self.document.edid.findings, self.table.current
        self._repairs = {}
        self.table.set_items(findings)
        self._fit_rows()
        self._findings.setVisible(bool(findings))
        self.all_clear.setVisible(not findings)
        if findings:
            same = (each for each in findings if old and (each.rule, each.offset) == (old.rule, old.offset))
            self._show(next(same, self.table.items[0]))
        self._show_undeclared_banner()

    def _fit_rows(self) -> None:
        """Make each row as high as its wrapped text. Qt's own way would work out the repair of every row."""
        metrics, known = self.table.fontMetrics(), self._heights
        width = self.table.columnWidth(_PROBLEM_COLUMN) - 10
        self._heights = {}
        for place, finding in enumerate(self.table.items[:_MOST_WRAPPED]):
            key = text, _ = printable(finding.problem), width
            self._heights[key] = (
                known.get(key) or metrics.boundingRect(QRect(0, 0, width, 0), Qt.TextFlag.TextWordWrap, text).height()
            )
            self.table.setRowHeight(place, self._heights[key] + 8)

    def _columns(self) -> list[Column[Finding]]:
        return [
            Column(
                "Severity",
                lambda f: f.severity,
                10,
                lambda f: f.severity.rank,
                icon=lambda f: symbols.severity_icon(f.severity),
            ),
            Column("What is wrong", lambda f: printable(f.problem)),
            Column("Repair", lambda f: "available" if self._repair(f) else "", 8),
        ]

    def _repair(self, finding: Finding) -> Repair | None:
        """Give a finding's repair. It is worked out on demand, so only for the rows in view."""
        if id(finding) not in self._repairs:
            self._repairs[id(finding)] = repair_for(self.document.edid, finding)
        return self._repairs[id(finding)]

    def _choose(self, finding: Finding) -> None:
        self._show(finding)
        self.selection.select_finding(finding)

    def _show(self, finding: Finding) -> None:
        self.table.set_current(finding)
        self.detail.show_finding(finding, self._repair(finding), viewable=_is_undeclared(self.document.edid, finding))

    def _go_to_remedy(self) -> None:
        """Move to the repair button without pressing it, so that a caveat is seen first."""
        if self.detail.repair_button.isVisible():
            self.detail.repair_button.setFocus(Qt.FocusReason.TabFocusReason)
            self._detail_area.ensureWidgetVisible(self.detail.repair_button)

    def _repair_current(self) -> None:
        if (finding := self.table.current) and (repair := self._repair(finding)):
            self.table.setFocus()  # the button may go
            self.document.apply(repair.dump, repair.title)

    def _show_undeclared_banner(self) -> None:
        """Offer to declare the undeclared blocks. While they are decoded, no finding does that."""
        document = self.document
        self.banners.dismiss(_UNDECLARED)
        if not document.shows_undeclared:
            return
        declared = decode(document.dump)
        offers = (repair_for(declared, each) for each in declared.findings if _is_undeclared(declared, each))
        text = "The blocks after the declared ones are decoded too. No source reads them."
        steps: list[Step] = [("Hide Them", lambda: document.show_undeclared(False))]
        if adoption := next(filter(None, offers), None):
            text = f"{text} {adoption.caveat or ''}"
            steps.insert(0, (adoption.title, lambda: self._adopt(adoption)))
        self.banners.post(_UNDECLARED, Severity.NOTE, text, steps)

    def _adopt(self, adoption: Repair) -> None:
        self.document.show_undeclared(False)
        self.document.apply(adoption.dump, adoption.title)


def _is_undeclared(edid: Edid, finding: Finding) -> bool:
    return finding.offset == len(edid.data) and undeclared_blocks(edid) > 0


def _all_clear() -> QWidget:
    tick, headline = QLabel(), plain.label("No faults found")
    tick.setPixmap(symbols.tick_icon().pixmap(24))
    headline.setFont(theme.scaled_font(headline.font(), 1.15, bold=True))
    scope = plain.label("These bytes passed every check that applies to them.", faint=True)
    scope.setAlignment(Qt.AlignmentFlag.AlignCenter)
    return holding(column(None, row(None, tick, headline, None), scope, None))
