"""The strips around the trees: controls for the whole comparison and for each side, and the key to the marks."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QCheckBox, QLabel, QPushButton, QToolButton, QWidget

from edid_gui.analysis.diff import Comparison, Mark
from edid_gui.edid.model import Group
from edid_gui.text import printable
from edid_gui.ui import theme
from edid_gui.ui.compare import marks
from edid_gui.ui.compare.common import COMMON_TEXT, COMMON_TIP
from edid_gui.ui.compare.outline import Outline
from edid_gui.ui.compare.side import Side
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import column, holding, row
from edid_gui.ui.widgets.text_fields import filter_field


class Controls(QWidget):
    """The count of differences and the actions, above the controls that choose which rows are shown."""

    def __init__(self) -> None:
        super().__init__()
        self.headline, self.place = plain.ElidedLabel(), plain.label(faint=True)
        self.headline.setFont(theme.scaled_font(self.font(), bold=True))
        self.previous = _arrow(Qt.ArrowType.UpArrow, "Previous difference", "Shift+F8")
        self.next = _arrow(Qt.ArrowType.DownArrow, "Next difference", "F8")
        self.swap, self.common, self.export = map(QPushButton, ("Swap Sides", COMMON_TEXT, "Export…"))
        self.swap.setToolTip("Exchange A and B")
        self.common.setToolTip(plain.tooltip(COMMON_TIP))
        self.export.setToolTip("Save this comparison as a web page")
        self.filter = filter_field("Filter by name or value")
        self.filter.setAccessibleName("Filter the rows")
        self.differences_only = QCheckBox("&Differences only")
        self.ignore_identity = QCheckBox("&Ignore serials, dates and checksums")
        self.ignore_identity.setToolTip("Two units of the same model then compare as equal")
        steps = row(self.previous, self.next, spacing=3)
        actions = row(self.headline, steps, self.place, None, self.swap, self.common, self.export, spacing=8)
        switches = row((self.filter, 1), self.differences_only, self.ignore_identity, spacing=8)
        self.setLayout(column(actions, switches, spacing=4))

    def show_count(self, outline: Outline) -> None:
        headline = outline.comparison.headline
        if outline.filter and not outline.children(None):
            headline += "; no row matches the filter"
        elif outline.filter and outline.comparison.changes:
            headline += f", {len(outline.changes)} shown"
        self.headline.setText(headline)
        for arrow in (self.previous, self.next):
            arrow.setEnabled(bool(outline.changes))


class Legend(QWidget):
    """Shows each mark with the number of differences of its kind."""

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


class SideHeading(QWidget):
    def __init__(self, letter: str, other: str) -> None:
        super().__init__()
        self._letter, self._other = letter, other
        self.name, self._origin = plain.ElidedLabel(), plain.ElidedLabel(faint=True)
        self.name.setFont(theme.scaled_font(self.font(), bold=True))
        self.copy, self.open = QToolButton(), QToolButton()
        self.copy.setText(f"Copy to {other}")
        self.open.setText("Open in Tab")
        self.open.setAccessibleName(f"Show {letter} in its own tab")
        self.open.setToolTip(f"Show {letter} in a tab of its own, at the selected row")
        self.setLayout(row(self.name, (self._origin, 1), self.copy, self.open))

    def show_side(self, side: Side) -> None:
        self.name.setText(f"{self._letter}: {side.title}")
        self._origin.setText(side.edid.title if side.capture.path else printable(side.capture.source))
        self.name.setToolTip(plain.tooltip(printable(side.capture.source)))

    def offer_copy(self, part: Group | None) -> None:
        self.copy.setEnabled(part is not None)
        tip = f"Copy {part.label} to {self._other}" if part else "Select a block, a descriptor or a mode to copy it"
        self.copy.setToolTip(plain.tooltip(tip))


def _arrow(direction: Qt.ArrowType, name: str, keys: str) -> QToolButton:
    made = QToolButton(arrowType=direction)
    made.setAccessibleName(name)
    made.setToolTip(f"{name} ({keys})")
    return made
