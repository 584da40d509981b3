"""Shows what a form would give, before anything is changed."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QFrame, QHeaderView, QLabel, QLayout, QScrollArea, QTabWidget

from edid_gui.analysis.diff import Change, Comparison
from edid_gui.analysis.diff.effects import Trend
from edid_gui.analysis.findings import Finding, Severity, count_findings
from edid_gui.analysis.linux.summary import fact_lines, verdict
from edid_gui.editing.changes import EditResult
from edid_gui.editing.new import MadeEdid
from edid_gui.text import printable
from edid_gui.ui import symbols, theme
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import column, holding, row
from edid_gui.ui.widgets.table import Column, Table

_COLUMNS: list[Column[Change]] = [
    Column("Change", lambda change: change.kind, 8),
    Column("What", lambda change: printable(change.label)),
    Column("Before", lambda change: printable(change.texts[0] or "")),
    Column("After", lambda change: printable(change.texts[1] or "")),
]


class PreviewSection(NamedTuple):
    """A heading and its lines. One with no lines is left out."""

    title: str
    lines: Sequence[str]
    severity: Severity | None = None


def finding_sections(title: str, findings: Sequence[Finding]) -> Iterator[PreviewSection]:
    """Group findings by severity. The braces in `title` take "errors", "warnings" or "notes"."""
    for severity in Severity:
        messages = [finding.message for finding in findings if finding.severity is severity]
        yield PreviewSection(title.format(f"{severity}s").capitalize(), messages, severity)


def edit_sections(result: EditResult, background: Iterable[PreviewSection]) -> Iterator[PreviewSection]:
    """Describe an edit. New faults come first, so that they are seen without scrolling."""
    before, after = result.before, result.edid
    yield from finding_sections("New {}", result.new_faults)
    yield PreviewSection("Linux will not see this", result.unseen, Severity.WARNING)
    yield from background
    if after.dump == before.dump:
        yield PreviewSection("Nothing changes", result.followed or ["The EDID already says this."])
        return
    for trend in Trend:
        yield PreviewSection(
            trend.capitalize(), [effect.text for effect in result.effects if effect.direction is trend]
        )
    yield PreviewSection("What this does", [f"{line}." for line in result.done])
    yield PreviewSection("What else has to change", result.followed)
    sizes = len(before.data), len(after.data)
    size = f"It stays at {sizes[0]} bytes" if sizes[0] == sizes[1] else f"It goes from {sizes[0]} to {sizes[1]} bytes"
    yield PreviewSection("The result", [f"{size}.", f"{verdict(after.linux)}."])


def made_sections(made: MadeEdid) -> Iterator[PreviewSection]:
    edid = made.edid
    yield PreviewSection("The result", [f"{len(edid.data)} bytes, {count_findings(edid.findings)}."])
    yield from finding_sections("{}", edid.findings)
    facts = " · ".join(f"{line.label}: {line.text}" for line in fact_lines(edid.linux))
    yield PreviewSection("What Linux sees", [f"{verdict(edid.linux)}.", facts])
    yield PreviewSection("What was picked, and why", made.report)


class Report(QScrollArea):
    """Sections of wrapped plain text."""

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.sections: list[PreviewSection] = []
        self.setAccessibleName("Preview")
        self.setBackgroundRole(QPalette.ColorRole.Base)

    def show_sections(self, sections: Iterable[PreviewSection]) -> None:
        self.sections = [section for section in sections if section.lines]
        position = self.verticalScrollBar().value()
        content = holding(column(*map(self._section_layout, self.sections), None, margin=10, spacing=10))
        content.setBackgroundRole(QPalette.ColorRole.Base)
        self.setWidget(content)
        self.verticalScrollBar().setValue(position)

    def _section_layout(self, section: PreviewSection) -> QLayout:
        title = plain.label(section.title)
        title.setFont(theme.scaled_font(self.font(), bold=True))
        heading = row(title, None)
        if section.severity:
            heading.insertWidget(0, icon := QLabel())
            icon.setPixmap(symbols.severity_icon(section.severity).pixmap(self.fontMetrics().height()))
        return column(heading, *map(self._line_layout, section.lines), spacing=3)

    def _line_layout(self, line: str) -> QLayout:
        """Give a line its bullet. An indented line belongs to the one before it, and is set in further."""
        is_indented = line.startswith(" ")
        bullet = plain.label("–" if is_indented else "•", faint=True)
        bullet.setFixedWidth(self.fontMetrics().height() * (3 if is_indented else 1) // 2)
        bullet.setAlignment(Qt.AlignmentFlag.AlignTop | Qt.AlignmentFlag.AlignRight)
        return row(bullet, (plain.message(printable(line.strip())), 1), spacing=4)


class EditPreview(QTabWidget):
    """The report on an edit, and behind it every field that differs."""

    def __init__(self) -> None:
        super().__init__()
        self._result: EditResult | None = None
        self.setAccessibleName("Preview")
        self.report, self.fields = Report(), Table("Fields that change", _COLUMNS)
        self.report.setFrameShape(QFrame.Shape.NoFrame)
        self.fields.setWordWrap(True)
        self.fields.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.addTab(self.report, "Preview")
        self.addTab(self.fields, "Fields That Change")
        self.currentChanged.connect(self._show_fields)

    def show_result(self, result: EditResult | None, background: Iterable[PreviewSection] = ()) -> None:
        self._result = result
        self.report.show_sections(edit_sections(result, background) if result else background)
        self._show_fields()

    def _show_fields(self) -> None:
        if self.currentWidget() is self.fields:  # comparing is the slowest part, so it waits until it is asked for
            result = self._result
            self.fields.set_items(Comparison(result.before, result.edid).changes if result else [])
