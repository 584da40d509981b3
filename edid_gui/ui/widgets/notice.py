"""A remark or a refusal that belongs to a form, and so cannot be dismissed as a banner can."""

from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QWidget

from edid_gui.analysis.findings import Severity
from edid_gui.text import printable
from edid_gui.ui import theme
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import row


class Notice(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._severity = Severity.NOTE
        self._icon, self._label = QLabel(), plain.message()
        self.setLayout(row(self._icon, (self._label, 1), margin=4))
        self.hide()

    @property
    def text(self) -> str:
        return self._label.text()

    def say(self, severity: Severity, text: str) -> None:
        """An empty text hides it."""
        self._severity = severity
        self._icon.setPixmap(theme.severity_icon(severity).pixmap(16))
        self._label.setText(printable(text))
        self.setAccessibleName(f"{severity}: {self.text}")
        self.setVisible(bool(text))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.severity_wash(self.palette(), self._severity))
