"""The decoded tree as an item model that changes in place, so a view keeps its selection, scroll and expansion."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QAbstractItemModel, QModelIndex, Qt
from PySide6.QtGui import QColor, QFont
from PySide6.QtWidgets import QApplication

from edid_gui.analysis.edid import Edid
from edid_gui.analysis.findings import Severity
from edid_gui.edid.model import Field, Group, Kind, Node
from edid_gui.ui import symbols, theme
from edid_gui.ui.changed_bytes import ChangedBytes, is_changed
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.table import DECORATION, DISPLAY, ROOT, TOOLTIP, Index
from edid_gui.ui.widgets.word_filter import WordFilter

LABEL_COLUMN, VALUE_COLUMN = 0, 1
_FOREGROUND, _FONT = int(Qt.ItemDataRole.ForegroundRole), int(Qt.ItemDataRole.FontRole)
_ROLES = {DISPLAY, DECORATION, _FOREGROUND, _FONT, TOOLTIP}
_SELECTABLE = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_LEAF = _SELECTABLE | Qt.ItemFlag.ItemNeverHasChildren
_EDITABLE = _LEAF | Qt.ItemFlag.ItemIsEditable


class _Look(NamedTuple):
    label: str
    text: str
    severity: Severity | None
    changed: bool
    faint: bool
    matches: bool


class _Row:
    """What an index points at. It stays while its key does, as the nodes behind it are replaced."""

    __slots__ = ("children", "look", "node", "parent", "position")

    def __init__(self, node: Node, parent: _Row | None, position: int) -> None:
        self.node, self.parent, self.position = node, parent, position
        self.children: list[_Row] | None = None  # made when a view first asks
        self.look: _Look | None = None


class FieldModel(QAbstractItemModel):
    def __init__(self, edid: Edid, changes: ChangedBytes) -> None:
        super().__init__()
        self._filter = WordFilter("")
        self._bold = QFont()
        self._bold.setBold(True)
        self._adopt(edid, changes)
        self._top = self._rows(edid.blocks, None)

    def set_edid(self, edid: Edid, changes: ChangedBytes) -> None:
        self._adopt(edid, changes)
        self._reconcile(self._top, None, edid.blocks)

    def set_filter(self, text: str) -> None:
        """Keep the rows whose label, value or id has every word, with their ancestors and all below them."""
        self.beginResetModel()
        self._filter = WordFilter(text)
        self._adopt(self._edid, self._changes)
        self._top = self._rows(self._edid.blocks, None)
        self.endResetModel()

    def node_at(self, index: Index) -> Node | None:
        row: _Row | None = index.internalPointer() if index.isValid() else None
        return row.node if row else None

    def index_of(self, node_id: str) -> QModelIndex:
        row: _Row | None = None
        for key in node_id.split("."):
            row = next((child for child in self._children(row) if child.node.key == key), None)
            if row is None:
                break
        return self._index(row)

    def index(self, row: int, column: int, parent: Index = ROOT) -> QModelIndex:
        rows = self._children(parent.internalPointer())
        valid = 0 <= row < len(rows) and 0 <= column <= VALUE_COLUMN and parent.column() <= 0
        return self.createIndex(row, column, rows[row]) if valid else ROOT

    def parent(self, index: Index) -> QModelIndex:  # type: ignore[override]
        row: _Row | None = index.internalPointer()
        return self._index(row.parent if row else None)

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.column() > 0 else len(self._children(parent.internalPointer()))

    def hasChildren(self, parent: Index = ROOT) -> bool:
        row: _Row | None = parent.internalPointer()
        return parent.column() <= 0 and (isinstance(row.node, Group) if row else bool(self._top))

    def columnCount(self, parent: Index = ROOT) -> int:
        return 2

    def flags(self, index: Index) -> Qt.ItemFlag:
        row: _Row | None = index.internalPointer()
        if row is None or isinstance(row.node, Group):
            return _SELECTABLE if row else Qt.ItemFlag.NoItemFlags
        return _EDITABLE if isinstance(row.node, Field) and index.column() == VALUE_COLUMN else _LEAF

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> object:
        return ("Field", "Value")[section] if role == DISPLAY else None

    def data(self, index: Index, role: int = DISPLAY) -> object:
        if role not in _ROLES or not (row := index.internalPointer()):
            return None
        look = row.look = row.look or self._look(row.node)
        if role == DISPLAY:
            return look.text if index.column() else look.label
        if role == DECORATION:
            return symbols.severity_icon(look.severity) if look.severity and not index.column() else None
        if role == _FOREGROUND:
            return _colour(look)
        if role == _FONT:
            return self._bold if look.matches else None
        findings = [finding.message for finding in self._edid.findings if row.node in finding.nodes]
        return plain.tooltip(f"{look.label}: {look.text}" if look.text else look.label, row.node.help, *findings)

    def _adopt(self, edid: Edid, changes: ChangedBytes) -> None:
        self._edid, self._changes = edid, changes
        self._severities: dict[Node, Severity] = {}
        for finding in edid.findings:  # the gravest come first, and win
            owners = [field for field, _ in edid.owners(finding.offset)] if finding.span else []
            for node in (*finding.nodes, *owners):
                for marked in (node, *node.ancestors()):
                    self._severities.setdefault(marked, finding.severity)
        self.matches = [node for node in edid.walk() if self._matches(node)] if self._filter else []
        self._matching = set(self.matches)
        self._shown = {shown for node in self.matches for shown in (*node.walk(), *node.ancestors())}

    def _matches(self, node: Node) -> bool:
        return self._filter.matches(f"{node.label} {node.text} {node.id}")

    def _look(self, node: Node) -> _Look:
        changed = is_changed(node, self._edid.dump, self._changes)
        faint = isinstance(node, Field) and node.kind in (Kind.RESERVED, Kind.PADDING)
        return _Look(node.label, node.text, self._severities.get(node), changed, faint, node in self._matching)

    def _visible(self, nodes: Sequence[Node]) -> Sequence[Node]:
        return [node for node in nodes if node in self._shown] if self._filter else nodes

    def _rows(self, nodes: Sequence[Node], parent: _Row | None) -> list[_Row]:
        return [_Row(node, parent, position) for position, node in enumerate(self._visible(nodes))]

    def _children(self, row: _Row | None) -> list[_Row]:
        if row is None:
            return self._top
        if row.children is None:
            row.children = self._rows(row.node.children, row)
        return row.children

    def _index(self, row: _Row | None, column: int = 0) -> QModelIndex:
        return self.createIndex(row.position, column, row) if row else ROOT

    def _reconcile(self, rows: list[_Row], parent: _Row | None, nodes: Sequence[Node]) -> None:
        nodes = self._visible(nodes)
        if [_identity(row.node) for row in rows] != [_identity(node) for node in nodes]:
            self._rearrange(rows, parent, nodes)
        for row, node in zip(rows, nodes, strict=True):
            row.node = node
            if row.look and (look := self._look(node)) != row.look:
                row.look = look
                self.dataChanged.emit(self._index(row), self._index(row, VALUE_COLUMN))
            if row.children is not None:
                self._reconcile(row.children, row, node.children)

    def _rearrange(self, rows: list[_Row], parent: _Row | None, nodes: Sequence[Node]) -> None:
        """Remove the rows that are gone or out of order, then insert the new ones."""
        places = {_identity(node): place for place, node in enumerate(nodes)}
        following = len(nodes)
        for position in reversed(range(len(rows))):
            place = places.get(_identity(rows[position].node), following)
            if place < following:
                following = place
                continue
            self.beginRemoveRows(self._index(parent), position, position)
            removed = rows.pop(position)  # Qt may still follow its pointer until the removal ends
            _renumber(rows, position)
            self.endRemoveRows()
            del removed
        for position, node in enumerate(nodes):
            if position == len(rows) or _identity(rows[position].node) != _identity(node):
                self.beginInsertRows(self._index(parent), position, position)
                rows.insert(position, _Row(node, parent, position))
                _renumber(rows, position)
                self.endInsertRows()


def _identity(node: Node) -> tuple[str, type]:
    return node.key, type(node)


def _renumber(rows: list[_Row], start: int) -> None:
    for position in range(start, len(rows)):
        rows[position].position = position


def _colour(look: _Look) -> QColor | None:
    if look.changed:
        return theme.changed_colour(QApplication.palette())
    return theme.muted(QApplication.palette()) if look.faint else None
