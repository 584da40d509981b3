"""A strip that shows how far some work has come, with a way to stop it."""

from collections.abc import Callable

from PySide6.QtWidgets import QProgressBar, QWidget

from edid_gui.sources.job import Progress
from edid_gui.text import printable
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import button, row


class ProgressStrip(QWidget):
    def __init__(self, what: str, cancel: Callable[[], object]) -> None:
        super().__init__()
        self._what = what
        self._text = plain.ElidedLabel()
        self._bar = QProgressBar(textVisible=False)
        self._bar.setAccessibleName(printable(what))
        self._bar.setFixedWidth(200)
        self.cancel_button = button("Cancel", cancel)
        self.setLayout(row((self._text, 1), self._bar, self.cancel_button, margin=5))
        self.show_progress(Progress(0, 0, ""))

    def show_progress(self, progress: Progress) -> None:
        self._text.setText(printable(f"{self._what}: {progress.text}" if progress.text else f"{self._what}…"))
        self._bar.setRange(0, progress.total)
        self._bar.setValue(progress.done)
