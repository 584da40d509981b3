"""A sortable table of any objects, described by its columns."""

from collections.abc import Callable, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from PySide6.QtCore import (
    QAbstractTableModel,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    QSize,
    Qt,
    Signal,
)
from PySide6.QtGui import QIcon, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QAbstractItemView,
    QApplication,
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
)

from edid_gui.formats.found import runs
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.outlined import Outlined

T = TypeVar("T")
Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()

# Qt asks for seven roles for each cell that it paints, and looking an enum up each time is slow.
DISPLAY, DECORATION = int(Qt.ItemDataRole.DisplayRole), int(Qt.ItemDataRole.DecorationRole)
TOOLTIP, ALIGNMENT = int(Qt.ItemDataRole.ToolTipRole), int(Qt.ItemDataRole.TextAlignmentRole)
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class Column(NamedTuple, Generic[T]):
    title: str
    text: Callable[[T], str]
    width: int = 0  # in digits; 0 shares the room that is left
    sort_key: Callable[[T], Any] | None = None  # by default the text
    numeric: bool = False
    icon: Callable[[T], QIcon | None] | None = None


class TableModel(QAbstractTableModel, Generic[T]):
    def __init__(self, columns: Sequence[Column[T]]) -> None:
        super().__init__()
        self.columns = columns
        self.items: list[T] = []
        self._given: Sequence[T] = ()
        self._texts: dict[int, tuple[str, ...]] = {}  # of the rows that a view has asked for
        self._order = -1, Qt.SortOrder.AscendingOrder

    def set_items(self, items: Sequence[T]) -> None:
        """Replace the items in place, so that the view keeps its scroll position and repaints only what differs."""
        self._given = items
        arranged, old_count = self._arranged(), len(self.items)
        shown, self._texts = self._texts, {}
        if len(arranged) > old_count:
            self.beginInsertRows(ROOT, old_count, len(arranged) - 1)
            self.items = arranged
            self.endInsertRows()
        elif len(arranged) < old_count:
            self.beginRemoveRows(ROOT, len(arranged), old_count - 1)
            self.items, self._texts = arranged, {}
            self.endRemoveRows()
        self.items = arranged
        for row, texts in shown.items():
            if row < len(arranged) and self._row_texts(row) != texts:
                self.dataChanged.emit(self.index(row, 0), self.index(row, len(self.columns) - 1))

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.items)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> object:
        if role == DISPLAY and orientation == Qt.Orientation.Horizontal:
            return self.columns[section].title
        return (
            _RIGHT
            if role == ALIGNMENT and orientation == Qt.Orientation.Horizontal and self.columns[section].numeric
            else None
        )

    def data(self, index: Index, role: int = DISPLAY) -> object:
        if role == DISPLAY and index.isValid():
            return self._row_texts(index.row())[index.column()]
        if role == ALIGNMENT:
            return _RIGHT if self.columns[index.column()].numeric else None
        if role == DECORATION and (icon := self.columns[index.column()].icon):
            return icon(self.items[index.row()])
        return plain.tooltip(self._row_texts(index.row())[index.column()]) if role == TOOLTIP else None

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self.layoutAboutToBeChanged.emit()
        old = self.items
        self._order = column, order
        self.items, self._texts = self._arranged(), {}
        rows = {id(item): row for row, item in enumerate(self.items)}
        for index in self.persistentIndexList():
            self.changePersistentIndex(index, self.index(rows[id(old[index.row()])], index.column()))
        self.layoutChanged.emit()

    def _arranged(self) -> list[T]:
        section, order = self._order
        if section < 0:
            return list(self._given)
        column = self.columns[section]
        key = column.sort_key or (lambda item: column.text(item).casefold())
        return sorted(self._given, key=key, reverse=order == Qt.SortOrder.DescendingOrder)

    def _row_texts(self, row: int) -> tuple[str, ...]:
        if row not in self._texts:
            self._texts[row] = tuple(column.text(self.items[row]) for column in self.columns)
        return self._texts[row]


class RoomyRows(QStyledItemDelegate):
    """Some styles set a tree's rows with no space between them."""

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        size = super().sizeHint(option, index)
        return QSize(size.width(), max(size.height(), option.fontMetrics.height() + 4))


class Table(Outlined, QTableView, Generic[T]):
    chosen = Signal(object)
    """The user moved to this item or clicked it."""
    opened = Signal(object)

    def __init__(self, name: str, columns: Sequence[Column[T]]) -> None:
        super().__init__()
        self.table_model = TableModel(columns)
        self.table_model.setParent(self)
        self._quiet = False
        self.setModel(self.table_model)
        self.setAccessibleName(name)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setVerticalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setAlternatingRowColors(True)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(0)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)
        self._arrange_header(columns)
        self.selectionModel().currentRowChanged.connect(self._announce)
        self.clicked.connect(self._announce)
        self.doubleClicked.connect(lambda: self.opened.emit(self.current))

    @property
    def items(self) -> list[T]:
        return self.table_model.items

    @property
    def current(self) -> T | None:
        index = self.currentIndex()
        return self.items[index.row()] if index.isValid() else None

    @property
    def selected(self) -> list[T]:
        """Give the selected items, from the top."""
        ranges = self.selectionModel().selection()  # asking for each selected index is slow with thousands of rows
        rows = {row for n in range(ranges.count()) for row in range(ranges.at(n).top(), ranges.at(n).bottom() + 1)}
        return [self.items[row] for row in sorted(rows)]

    def set_items(self, items: Sequence[T]) -> None:
        self._quiet = True
        self.table_model.set_items(items)
        self._quiet = False

    def set_items_keeping_selection(self, items: Sequence[T]) -> None:
        """Replace the items. The selection follows its items to their new rows, and lets go of those that went."""
        selected, current, model = self.selected, self.current, self.table_model
        self.set_items(items)
        if self.selected == selected and self.current is current:
            return
        rows = {id(item): row for row, item in enumerate(self.items)}
        selection = QItemSelection()
        kept = sorted(rows[id(item)] for item in selected if id(item) in rows)
        for run in runs(kept):
            selection.select(model.index(run[0], 0), model.index(run[-1], len(model.columns) - 1))
        flags, self._quiet = QItemSelectionModel.SelectionFlag, True
        self.setAutoScroll(False)
        self.selectionModel().setCurrentIndex(model.index(rows.get(id(current), -1), 0), flags.NoUpdate)
        self.selectionModel().select(selection, flags.ClearAndSelect)
        self.setAutoScroll(True)
        self._quiet = False

    def set_current(self, item: T) -> None:
        """Move to an item without announcing it."""
        if item is not self.current:
            self._quiet = True
            self.setCurrentIndex(self.table_model.index([id(each) for each in self.items].index(id(item)), 0))
            self._quiet = False

    def copy(self) -> None:
        """Copy the selected rows, with tabs between the cells that are shown."""
        columns = [each for section, each in enumerate(self.table_model.columns) if not self.isColumnHidden(section)]
        if lines := ["\t".join(column.text(item) for column in columns) for item in self.selected]:
            QApplication.clipboard().setText("\n".join(lines))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.current is not None:
            self.chosen.emit(self.current)
            self.opened.emit(self.current)
        else:
            super().keyPressEvent(event)

    def _arrange_header(self, columns: Sequence[Column[T]]) -> None:
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorClearable(True)
        self.setSortingEnabled(True)
        for section, column in enumerate(columns):
            if column.width:
                header.resizeSection(section, self.fontMetrics().horizontalAdvance("0") * column.width + 12)
            else:
                header.setSectionResizeMode(section, QHeaderView.ResizeMode.Stretch)

    def _announce(self) -> None:
        if not self._quiet and self.current is not None:
            self.chosen.emit(self.current)
