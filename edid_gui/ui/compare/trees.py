"""Two trees that scroll, open and select together."""

from collections import deque
from functools import partial

from PySide6.QtCore import QModelIndex, QObject, QSize, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QApplication, QTreeView

from edid_gui.analysis.diff import Change, Row
from edid_gui.ui.compare.outline import Outline
from edid_gui.ui.compare.row_model import RowModel
from edid_gui.ui.widgets.table import RoomyRows

_MOST_ROWS_OPENED = 600
_Key = tuple[str | None, ...]


class SideTree(QTreeView):
    def __init__(self, outline: Outline, side: int) -> None:
        super().__init__()
        self._side = side
        self.rows = RowModel(outline, side, self)
        self.setModel(self.rows)
        self.setAccessibleName(f"Fields of {'AB'[side]}")
        self.setItemDelegate(RoomyRows(self))
        self.setHeaderHidden(True)
        self.setUniformRowHeights(True)
        self.setAllColumnsShowFocus(True)
        self.setIndentation(14)
        self.setIconSize(QSize(1, 1) * (self.fontMetrics().height() - 3))
        self.header().setMinimumSectionSize(1)

    def copy(self) -> None:
        """Copy the current difference as a sentence, or else this side's value."""
        if row := self.rows.row_at(self.currentIndex()):
            node = row.sides[self._side] or row.node
            QApplication.clipboard().setText(str(Change(row)) if row.is_change else f"{node.label}: {node.text}")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        # Both columns always fit: a scroll bar under one tree alone would put the two out of step.
        width = event.size().width()
        self.setColumnWidth(0, width // 2)
        self.setColumnWidth(1, width - width // 2)


class TreePair(QObject):
    chosen = Signal(object, int)
    """The user moved to this row in this side's tree."""

    def __init__(self, outline: Outline, parent: QObject) -> None:
        super().__init__(parent)
        self.views = SideTree(outline, 0), SideTree(outline, 1)
        self.outline = outline
        self._following = False
        self._toggled: dict[_Key, bool] = {}  # the rows that the user opened or closed
        for side, view in enumerate(self.views):
            view.verticalScrollBar().valueChanged.connect(partial(self._scroll, self.views[1 - side]))
            view.expanded.connect(partial(self._mirror, view, True))
            view.collapsed.connect(partial(self._mirror, view, False))
            view.selectionModel().currentRowChanged.connect(partial(self._choose, side))
            view.clicked.connect(partial(self._choose, side))
        self._open_rows()

    def set_outline(self, outline: Outline) -> None:
        """Show other rows. Those that were open stay open, and the view stays where it was."""
        scrolled = self.views[0].verticalScrollBar().value()
        self.outline, self._following = outline, True
        for view in self.views:
            view.rows.set_outline(outline)
        self._open_rows()
        for view in self.views:
            view.doItemsLayout()
        self.views[0].verticalScrollBar().setValue(scrolled)

    def show_row(self, row: Row | None, *, scroll: bool = True) -> None:
        """Make a row current in both trees; if it is not shown, the nearest one around it."""
        way = [each for each in (row, *row.ancestors()) if self.outline.place(each) is not None] if row else []
        self._following = True
        for view in self.views:
            view.setAutoScroll(False)
            view.setCurrentIndex(view.rows.index_of(way[0] if way else None))
            view.setAutoScroll(True)
        self._following = False
        if way and scroll:
            first = self.views[0]
            for holder in reversed(way[1:]):
                first.expand(first.rows.index_of(holder))
            index = first.currentIndex()
            if not first.viewport().rect().contains(first.visualRect(index)):
                first.scrollTo(index, QTreeView.ScrollHint.PositionAtCenter)

    def _open_rows(self) -> None:
        """Open the way to the differences or the matches, as far as that stays quick. No match stays closed away."""
        self._following, shown = True, 0
        waiting = deque(self.outline.children(None))
        while waiting:
            row = waiting.popleft()
            is_wanted = self.outline.starts_open(row) and shown < _MOST_ROWS_OPENED
            if is_wanted if self.outline.filter else self._toggled.get(_key(row), is_wanted):
                children = self.outline.children(row)
                shown += len(children)
                waiting.extendleft(reversed(children))
                for view in self.views:
                    view.expand(view.rows.index_of(row))
        self._following = False

    def _scroll(self, other: SideTree, value: int) -> None:
        other.executeDelayedItemsLayout()  # or its range may still be too short
        other.verticalScrollBar().setValue(value)

    def _mirror(self, view: SideTree, is_open: bool, index: QModelIndex) -> None:
        if not self._following and (row := view.rows.row_at(index)):
            if not self.outline.filter:  # clearing the filter brings back the rows that were open before
                self._toggled[_key(row)] = is_open
            for each in self.views:
                each.setExpanded(each.rows.index_of(row), is_open)

    def _choose(self, side: int, index: QModelIndex, _previous: QModelIndex | None = None) -> None:
        if not self._following and (row := self.views[side].rows.row_at(index)):
            self.chosen.emit(row, side)


def _key(row: Row) -> _Key:
    return tuple(node.id if node else None for node in row.sides)
