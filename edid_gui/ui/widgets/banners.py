"""Messages shown in place, each with its next step."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtWidgets import QSizePolicy, QToolButton, QWidget

from edid_gui.analysis.findings import Severity
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import button, column
from edid_gui.ui.widgets.notice import Notice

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
        self._banners[key] = banner = _Banner(steps, lambda: self.dismiss(key))
        self._column.addWidget(banner)
        banner.say(severity, text)
        self.show()

    def dismiss(self, key: str) -> None:
        if banner := self._banners.pop(key, None):
            banner.hide()
            banner.deleteLater()
            self.setVisible(bool(self._banners))


class _Banner(Notice):
    def __init__(self, steps: Sequence[Step], dismiss: Callable[[], None]) -> None:
        def dismiss_and(step: Callable[[], object]) -> None:
            dismiss()
            step()

        close = QToolButton(autoRaise=True)
        close.setText("×")
        close.setAccessibleName("Dismiss")
        close.clicked.connect(dismiss)
        super().__init__(*(button(plain.caption(name), partial(dismiss_and, step)) for name, step in steps), close)
        self.has_steps = bool(steps)
