"""Presents one side of a comparison's rows as an item model."""

from typing import NamedTuple

from PySide6.QtCore import QAbstractItemModel, QModelIndex, QObject, Qt
from PySide6.QtWidgets import QApplication

from edid_gui.analysis.diff import Change, Mark, Row
from edid_gui.ui import theme
from edid_gui.ui.compare import marks
from edid_gui.ui.compare.outline import Outline
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.table import DECORATION, DISPLAY, ROOT, TOOLTIP, Index

_FOREGROUND, _BACKGROUND = int(Qt.ItemDataRole.ForegroundRole), int(Qt.ItemDataRole.BackgroundRole)
_ACCESSIBLE = int(Qt.ItemDataRole.AccessibleDescriptionRole)
_ROLES = frozenset((DISPLAY, DECORATION, TOOLTIP, _FOREGROUND, _BACKGROUND, _ACCESSIBLE))


class _Look(NamedTuple):
    label: str
    text: str
    mark: Mark
    faint: bool = False


class RowModel(QAbstractItemModel):
    def __init__(self, outline: Outline, side: int, parent: QObject) -> None:
        super().__init__(parent)
        self._outline, self._side = outline, side
        self._looks: dict[Row, _Look] = {}

    def set_outline(self, outline: Outline) -> None:
        self.beginResetModel()
        old, self._outline, self._looks = self._outline, outline, {}  # Qt may follow its pointers until the reset ends
        self.endResetModel()
        del old

    def row_at(self, index: Index) -> Row | None:
        row: Row | None = index.internalPointer()
        return row

    def index_of(self, row: Row | None) -> QModelIndex:
        place = self._outline.place(row) if row else None
        return ROOT if place is None else self.createIndex(place, 0, row)

    def index(self, row: int, column: int, parent: Index = ROOT) -> QModelIndex:
        rows = self._outline.children(self.row_at(parent))
        valid = 0 <= row < len(rows) and column in (0, 1) and parent.column() <= 0
        return self.createIndex(row, column, rows[row]) if valid else ROOT

    def parent(self, index: Index) -> QModelIndex:  # type: ignore[override]
        row = self.row_at(index)
        return self.index_of(row.parent if row else None)

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.column() > 0 else len(self._outline.children(self.row_at(parent)))

    def columnCount(self, parent: Index = ROOT) -> int:
        return 2

    def data(self, index: Index, role: int = DISPLAY) -> object:
        if role not in _ROLES or not (row := self.row_at(index)):
            return None
        look = self._looks.get(row) or self._looks.setdefault(row, self._look(row))
        if role == DISPLAY:
            return look.text if index.column() else look.label
        palette = QApplication.palette()
        if role == DECORATION:
            return None if index.column() else marks.icon(palette, look.mark, holds_changes=row.holds_changes)
        if role == _FOREGROUND:
            return theme.muted(palette) if look.faint else None
        if role == _BACKGROUND:
            return marks.wash(palette, row.mark, 0.07 if look.faint else 0.2)
        if role == _ACCESSIBLE:
            return "holds differences" if row.holds_changes and not row.is_change else str(row.shown_mark)
        change = f"{row.mark.title()}: {Change(row)}" if row.is_change else marks.MEANINGS.get(look.mark, "")
        return plain.tooltip(change or f"{look.label}: {look.text}".strip(": "), row.node.help)

    def _look(self, row: Row) -> _Look:
        node, side = row.sides[self._side], self._side
        if row.mark is Mark.MOVED and (node is None or (side == 0 and row.b)):
            arrival = self._outline.comparison.arrival_of(row)
            place = Change(arrival).texts[side]
            return _Look((node or row.node).label, f"moved {'to' if side else 'from'} {place}", Mark.SAME, faint=True)
        if node is None:
            return _Look(f"not in {'AB'[side]}" if row.is_change else "", "", Mark.SAME, faint=True)
        if row.subjects[side] is None:
            return _Look(node.label, node.text, Mark.SAME, faint=True)
        text = Change(row).texts[side] or "" if row.mark is Mark.CHANGED else node.text
        return _Look(node.label, text, row.shown_mark, faint=row.mark is Mark.IGNORED)
