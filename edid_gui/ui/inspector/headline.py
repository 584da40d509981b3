"""The line at the top of an EDID's tab: its name, the best that it can do, its findings and where it came from."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QWidget

from edid_gui.analysis.findings import count_findings
from edid_gui.analysis.headline import highlights
from edid_gui.text import printable
from edid_gui.ui import symbols, theme
from edid_gui.ui.document import Document
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import button, row


class Headline(QWidget):
    def __init__(self, document: Document, show_findings: Callable[[], object]) -> None:
        super().__init__()
        self._document = document
        self._name, self._highlights = plain.ElidedLabel(), plain.ElidedLabel()
        self._name.setFont(theme.scaled_font(self.font(), 1.15, bold=True))
        self._findings = button("", show_findings)
        self._findings.setFlat(True)
        self._findings.setToolTip("Show the findings")
        self.origin = plain.ElidedLabel(faint=True)
        self.origin.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._buttons = row()
        self.setLayout(row(self._name, self._highlights, self._findings, (self.origin, 1), self._buttons, spacing=10))
        document.changed.connect(self._show_document)
        self._show_document()

    def add_button(self, added: QWidget) -> None:
        self._buttons.addWidget(added)

    def _show_document(self) -> None:
        edid = self._document.edid
        self._name.setText(edid.title)
        self._highlights.setText(" · ".join(highlights(edid)))
        self.origin.setText(printable(f"{len(edid.dump)} bytes · {_describe_origin(self._document)}"))
        if (text := count_findings(edid.findings)) != self._findings.text():
            self._findings.setText(text)
            self._findings.setIcon(symbols.severity_icon(edid.findings[0].severity) if edid.findings else QIcon())


def _describe_origin(document: Document) -> str:
    if document.is_new:
        return "not saved yet"
    form = document.capture.found.form
    return f"{document.capture.source} · {form}" if document.is_from_device else f"read as {form}"
