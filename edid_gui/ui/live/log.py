"""What was sent to each device and what came back."""

from functools import cached_property

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QApplication, QDockWidget, QPlainTextEdit

from edid_gui.sources.job import Direction, LogEntry
from edid_gui.text import printable
from edid_gui.ui import theme
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import button, holding, row

_MOST_LINES = 20_000
_LONGEST_LINE = 1536  # a longer entry goes on over more lines, since Qt is slow to wrap one huge line
_ARROWS = {Direction.SENT: "→", Direction.RECEIVED: "←", Direction.NOTE: " "}


class LogDock(QDockWidget):
    def __init__(self) -> None:
        super().__init__("Exchange log")
        self._source = ""
        self.setObjectName("log")
        self.setFeatures(QDockWidget.DockWidgetFeature.DockWidgetClosable)

    @cached_property
    def text(self) -> QPlainTextEdit:
        """Make the view on first use, as Qt's text engine is slow to start and most runs read no device."""
        text = QPlainTextEdit(readOnly=True, maximumBlockCount=_MOST_LINES)
        text.setPlaceholderText("Requests (→) and replies (←) appear here when a device is read.")
        text.setAccessibleName("Exchange log")
        text.setFont(theme.fixed_font())
        self.setWidget(text)
        buttons = button("Copy All", self._copy), button("Clear", self.clear), button("Close", self.close)
        self.setTitleBarWidget(holding(row(plain.label(self.windowTitle()), None, *buttons, margin=3)))
        return text

    def clear(self) -> None:
        self._source = ""
        self.text.clear()

    def showEvent(self, event: QShowEvent) -> None:
        self.text.show()

    def add(self, source: str, entry: LogEntry) -> None:
        if source != self._source:
            self._source = source
            self.text.appendPlainText(printable(source))
        text, prefix = entry.text, f"{entry.clock} {_ARROWS[entry.direction]}"
        for start in range(0, len(text), _LONGEST_LINE):
            self.text.appendPlainText(f"{prefix} {text[start : start + _LONGEST_LINE]}")

    def _copy(self) -> None:
        QApplication.clipboard().setText(self.text.toPlainText())
