"""A remark or a refusal on a tinted strip. Unlike a banner, it stays until its owner takes it away."""

from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QWidget

from edid_gui.analysis.findings import Severity
from edid_gui.text import printable
from edid_gui.ui import symbols, theme
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import row


class Notice(QWidget):
    def __init__(self, *buttons: QWidget) -> None:
        super().__init__()
        self._severity = Severity.NOTE
        self._icon, self._label = QLabel(), plain.message()
        self.setLayout(row(self._icon, (self._label, 1), *buttons, margin=4))
        self.hide()

    @property
    def text(self) -> str:
        return self._label.text()

    def say(self, severity: Severity, text: str) -> None:
        """Show a text, or hide the notice if it is empty."""
        self._severity = severity
        self._icon.setPixmap(symbols.severity_icon(severity).pixmap(16))
        self._label.setText(printable(text))
        self.setAccessibleName(f"{severity}: {self.text}")
        self.setVisible(bool(text))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.severity_wash(self.palette(), self._severity))
