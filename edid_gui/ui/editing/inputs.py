"""The inputs that the forms share."""

from collections.abc import Iterable
from typing import Any, TypeVar

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QLabel, QLineEdit, QPlainTextEdit, QSizePolicy, QWidget

from edid_gui.analysis.targets import TARGETS
from edid_gui.text import decimal, printable
from edid_gui.ui.editing.editors import HintedEdit
from edid_gui.ui.editing.typed import amount, whole
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import row

AUDIO_LAYOUTS = (("Stereo", "stereo"), ("5.1 surround", "5.1"), ("7.1 surround", "7.1"))
TARGET_CHOICES = tuple((target.label, target) for target in TARGETS.values())
PASTED_FORMS = "a modeline, the 18 bytes of a DTD, hdmi_timings, hdmi_cvt, a panel-timing node or a drm_display_mode"
_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_MODE_LINES = 3
W = TypeVar("W", bound=QWidget)


class ModeBox(QPlainTextEdit):
    """Takes typed modes and pasted timings. Enter confirms the form, and Shift+Enter starts a new line."""

    def __init__(self, example: str = "") -> None:
        super().__init__(placeholderText=example and f"For example {example}", tabChangesFocus=True)
        self.setAcceptDrops(False)  # as in TextField
        self.setTabStopDistance(2 * self.fontMetrics().averageCharWidth())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in _ENTER:
            super().keyPressEvent(event)
        elif event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self.insertPlainText("\n")
        else:
            event.ignore()

    def minimumSizeHint(self) -> QSize:
        return QSize(super().minimumSizeHint().width(), (_MODE_LINES + 1) * self.fontMetrics().lineSpacing())

    def sizeHint(self) -> QSize:
        return self.minimumSizeHint()


class Choices(QComboBox):
    """A list of labelled values that does not widen its form. Qt would turn a tuple into a list, so they stay here."""

    def __init__(self, choices: Iterable[tuple[str, object]] = ()) -> None:
        super().__init__()
        self._values: list[object] = []
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.setMaxVisibleItems(16)
        for label, value in choices:
            self.offer(label, value)

    @property
    def value(self) -> Any:
        return self._values[self.currentIndex()]

    def offer(self, label: str, value: object) -> None:
        self._values.append(value)
        self.addItem(printable(label))

    def choose(self, value: object) -> None:
        self.setCurrentIndex(self._values.index(value))

    def showPopup(self) -> None:
        view = self.view()
        view.setMinimumWidth(view.sizeHintForColumn(0) + view.verticalScrollBar().sizeHint().width())
        super().showPopup()


class NumberPair(QWidget):
    """Two numbers on one line, such as the ends of a range."""

    def __init__(self, first: str, between: str, second: str, unit: str) -> None:
        super().__init__()
        self.lines = HintedEdit("", unit), HintedEdit("", unit)
        for line, name in zip(self.lines, (first, second), strict=True):
            line.setAccessibleName(name)
        self.setLayout(row(self.lines[0], plain.label(between), self.lines[1]))
        self.setFocusProxy(self.lines[0])

    @property
    def is_empty(self) -> bool:
        return not any(line.text().strip() for line in self.lines)

    def show_numbers(self, numbers: tuple[float, float] | None) -> None:
        for line, text in zip(self.lines, map(decimal, numbers) if numbers else ("", ""), strict=True):
            line.setText(text)

    def wholes(self) -> tuple[int, int]:
        first, second = (whole(line.accessibleName(), line.text(), line.hint) for line in self.lines)
        return first, second

    def amounts(self) -> tuple[float, float]:
        first, second = (float(amount(line.accessibleName(), line.text(), line.hint)) for line in self.lines)
        return first, second


def rate_range() -> NumberPair:
    return NumberPair("Lowest rate", "to", "Highest rate", "Hz")


def screen_size() -> NumberPair:
    return NumberPair("Screen width", "×", "Screen height", "cm")


class Form(QWidget):
    """Labelled inputs, one below the other."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.rows = QFormLayout(self)
        self.rows.setContentsMargins(0, 0, 0, 0)
        self.rows.setVerticalSpacing(7)
        self.rows.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)

    def add(self, label: str, widget: W) -> W:
        """Add an input and watch it. One without a label takes the whole width."""
        if label:
            self.rows.addRow(label, widget)
            widget.setAccessibleName(label.replace("&", ""))
        else:
            self.rows.addRow(widget)
        self.watch(widget)
        return widget

    def add_hint(self, text: str = "") -> QLabel:
        return self.add("", plain.label(text, wrap=True, faint=True))

    def watch(self, widget: QWidget) -> None:
        for each in widget.lines if isinstance(widget, NumberPair) else (widget,):
            if isinstance(each, QLineEdit | QPlainTextEdit):
                each.textChanged.connect(self.changed)
            elif isinstance(each, QComboBox):
                each.currentTextChanged.connect(self.changed)
            elif isinstance(each, QCheckBox):
                each.toggled.connect(self.changed)
