"""The strips around the trees: controls for the whole comparison and for each side, and the key to the marks."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QCheckBox, QLabel, QPushButton, QToolButton, QWidget

from edid_gui.analysis.diff import Comparison, Mark
from edid_gui.edid.model import Group
from edid_gui.text import printable
from edid_gui.ui import theme
from edid_gui.ui.compare import marks
from edid_gui.ui.compare.side import Side
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import holding, row


class Toolbar(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.headline, self.place = plain.ElidedLabel(), plain.label(faint=True)
        self.headline.setFont(theme.scaled_font(self.font(), bold=True))
        self.previous = _arrow(Qt.ArrowType.UpArrow, "Previous difference", "Shift+F8")
        self.next = _arrow(Qt.ArrowType.DownArrow, "Next difference", "F8")
        self.differences_only = QCheckBox("&Differences only")
        self.ignore_identity = QCheckBox("&Ignore serials, dates and checksums")
        self.swap, self.export = QPushButton("Swap Sides"), QPushButton("Export…")
        steps = row(self.previous, self.next, spacing=3)
        switches = self.differences_only, self.ignore_identity
        self.setLayout(row(self.headline, steps, self.place, None, *switches, self.swap, self.export, spacing=8))


class Legend(QWidget):
    """How many differences there are of each kind, each beside its mark."""

    def __init__(self) -> None:
        super().__init__()
        self._icons = {mark: QLabel() for mark in (*marks.HUES, Mark.IGNORED)}
        self.counts = {mark: plain.label() for mark in self._icons}
        self._entries = {mark: holding(row(icon, self.counts[mark], spacing=3)) for mark, icon in self._icons.items()}
        self.setLayout(row(*self._entries.values(), margin=4, spacing=12))
        self._paint_icons()

    def set_comparison(self, comparison: Comparison) -> None:
        counts = comparison.counts | {Mark.IGNORED: comparison.ignored}
        for mark, entry in self._entries.items():
            self.counts[mark].setText(f"{counts.get(mark, 0)} {mark}")
            entry.setVisible(bool(counts.get(mark)))

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._paint_icons()

    def _paint_icons(self) -> None:
        for mark, icon in self._icons.items():
            icon.setPixmap(marks.icon(self.palette(), mark).pixmap(self.fontMetrics().height() - 3))


class SideBar(QWidget):
    def __init__(self, letter: str, other: str) -> None:
        super().__init__()
        self._letter, self._other = letter, other
        self.name, self._origin = plain.ElidedLabel(), plain.ElidedLabel(faint=True)
        self.name.setFont(theme.scaled_font(self.font(), bold=True))
        self.copy, self.open = QToolButton(), QToolButton()
        self.copy.setText(f"Copy to {other}")
        self.open.setAccessibleName(f"Show {letter} in its own tab")
        self.setLayout(row(self.name, (self._origin, 1), self.copy, self.open))

    def show_side(self, side: Side) -> None:
        self.name.setText(f"{self._letter}  {side.title}")
        self._origin.setText(side.edid.title if side.capture.path else printable(side.capture.source))
        self.name.setToolTip(plain.tooltip(printable(side.capture.source)))
        self.open.setText("Go to Tab" if side.document else "Open in Tab")

    def offer_copy(self, part: Group | None) -> None:
        self.copy.setEnabled(part is not None)
        tip = f"Copy {part.label} to {self._other}" if part else "Select a block, a descriptor or a mode to copy it"
        self.copy.setToolTip(plain.tooltip(tip))


def _arrow(direction: Qt.ArrowType, name: str, keys: str) -> QToolButton:
    made = QToolButton(arrowType=direction)
    made.setAccessibleName(name)
    made.setToolTip(f"{name} ({keys})")
    return made
