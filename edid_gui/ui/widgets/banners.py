"""Messages shown in place, each with its next step."""

from collections.abc import Callable, Sequence

from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QSizePolicy, QToolButton, QWidget

from edid_gui.analysis.findings import Severity
from edid_gui.text import printable
from edid_gui.ui import theme
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import button, column, row

Step = tuple[str, Callable[[], object]]
"""A button's text and what it does. Pressing it also removes the banner."""

_MOST_BANNERS = 4


class Banners(QWidget):
    """A stack of banners. One with the same key as another replaces it."""

    def __init__(self) -> None:
        super().__init__()
        self._banners: dict[str, _Banner] = {}
        self.posted = 0
        """How many banners there have been."""
        self._column = column(spacing=1)
        self.setLayout(self._column)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self.hide()

    @property
    def texts(self) -> list[str]:
        return [banner.text for banner in self._banners.values()]

    def post(self, key: str, severity: Severity, text: str, steps: Sequence[Step] = ()) -> None:
        self.dismiss(key)
        self.posted += 1
        passing = [other for other, banner in self._banners.items() if not banner.has_steps]
        if len(self._banners) >= _MOST_BANNERS and passing:
            self.dismiss(passing[0])
        self._banners[key] = _Banner(severity, printable(text), steps, lambda: self.dismiss(key))
        self._column.addWidget(self._banners[key])
        self.show()

    def dismiss(self, key: str) -> None:
        if banner := self._banners.pop(key, None):
            banner.hide()
            banner.deleteLater()
            self.setVisible(bool(self._banners))


class _Banner(QWidget):
    def __init__(self, severity: Severity, text: str, steps: Sequence[Step], dismiss: Callable[[], None]) -> None:
        super().__init__()
        self.text, self.has_steps, self._severity = text, bool(steps), severity
        self.setAccessibleName(f"{severity}: {text}")
        icon = QLabel()
        icon.setPixmap(theme.severity_icon(severity).pixmap(18))
        close = QToolButton()
        close.setText("×")
        close.setAutoRaise(True)
        close.setAccessibleName("Dismiss")
        close.clicked.connect(dismiss)

        def dismissing(step: Callable[[], object]) -> Callable[[], object]:
            def run() -> None:
                dismiss()
                step()

            return run

        buttons = [button(plain.caption(name), dismissing(step)) for name, step in steps]
        self.setLayout(row(icon, (plain.message(text), 1), *buttons, close, margin=5))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.severity_wash(self.palette(), self._severity))
