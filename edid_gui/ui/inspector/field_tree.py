"""The tree of fields, tied to the shared selection."""

from PySide6.QtCore import QEvent, QModelIndex, Signal
from PySide6.QtGui import QContextMenuEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractItemDelegate, QAbstractItemView, QApplication, QMenu, QTreeView

from edid_gui.edid.model import Node
from edid_gui.ui.document import Document
from edid_gui.ui.inspector.field_model import LABEL_COLUMN, VALUE_COLUMN, FieldModel
from edid_gui.ui.selection import Selection
from edid_gui.ui.widgets.layouts import popup_menu
from edid_gui.ui.widgets.outlined import Outlined
from edid_gui.ui.widgets.table import RoomyRows

_MOST_BLOCKS_OPEN = 4


class FieldTree(Outlined, QTreeView):
    menu_requested = Signal(QMenu, object)
    """The context menu for this node is about to show; others may add to it."""

    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__()
        self._document, self._selection = document, selection
        self._following = False  # the model or the selection is moving the current row, not the user
        self._filter = ""
        self._open_ids: set[str] = set()
        self.field_model = FieldModel(document.edid, document.changes)
        self.field_model.setParent(self)
        self.setModel(self.field_model)
        self.setAccessibleName("Fields")
        self.setItemDelegate(RoomyRows(self))
        self.setUniformRowHeights(True)
        self.setAllColumnsShowFocus(True)
        self.setMouseTracking(True)
        self.setIndentation(14)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)

        self.expanded.connect(lambda index: self._remember(index, is_open=True))
        self.collapsed.connect(lambda index: self._remember(index, is_open=False))
        self.entered.connect(lambda index: selection.hover(self.field_model.node_at(index)))
        self.clicked.connect(self._choose)
        self.selectionModel().currentRowChanged.connect(self._choose)
        document.changed.connect(self._show_document)
        selection.chosen.connect(self._reveal_selection)
        self._open({block.id for block in document.edid.blocks[:_MOST_BLOCKS_OPEN]})

    @property
    def current_node(self) -> Node | None:
        return self.field_model.node_at(self.currentIndex())

    def set_filter(self, text: str) -> None:
        """Open the way to every match; clearing the filter brings back the rows that were open before."""
        self._filter = text.strip()
        self.field_model.set_filter(text)
        self._open(self._ways_to_matches() if self._filter else self._open_ids)
        self.scrollToTop()
        self._reveal_selection()

    def commit_editor(self) -> None:
        """Take the value that is being typed, as Enter would."""
        if editor := self.indexWidget(self.currentIndex().siblingAtColumn(VALUE_COLUMN)):
            self.commitData(editor)
            self.closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)

    def copy(self) -> None:
        """Copy the current row and all below it as indented text."""
        if top := self.current_node:
            depth = top.id.count(".")
            lines = (f"{'  ' * (node.id.count('.') - depth)}{node.label}: {node.text}" for node in top.walk())
            QApplication.clipboard().setText("\n".join(lines))

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if not (node := self.current_node):
            return
        menu = popup_menu(self)
        self.menu_requested.emit(menu, node)
        menu.addSeparator()
        clipboard = QApplication.clipboard()
        menu.addAction("&Copy", self.copy)
        menu.addAction("Copy &Value", lambda: clipboard.setText(node.text))
        menu.addAction("Copy Field &Id", lambda: clipboard.setText(node.id))
        if node.children:
            menu.addAction("E&xpand All Below", lambda: self.expandRecursively(self.field_model.index_of(node.id)))
        menu.popup(event.globalPos())

    def leaveEvent(self, event: QEvent) -> None:
        self._selection.hover(None)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self.setColumnWidth(
                LABEL_COLUMN, min(event.size().width() // 2, 42 * self.fontMetrics().averageCharWidth())
            )

    def _ways_to_matches(self) -> set[str]:
        return {group.id for group in {group for node in self.field_model.matches for group in node.ancestors()}}

    def _open(self, node_ids: set[str]) -> None:
        if node_ids:
            self.scheduleDelayedItemsLayout()  # or Qt lays the tree out again for each row
        for node_id in node_ids:
            self.expand(self.field_model.index_of(node_id))

    def _remember(self, index: QModelIndex, *, is_open: bool) -> None:
        if not self._filter and (node := self.field_model.node_at(index)):
            (self._open_ids.add if is_open else self._open_ids.discard)(node.id)

    def _choose(self, index: QModelIndex) -> None:
        if not self._following and (node := self.field_model.node_at(index)):
            self._selection.select(node)

    def _show_document(self) -> None:
        opened = self._ways_to_matches()
        self._following = True
        self.field_model.set_edid(self._document.edid, self._document.changes)
        self._open(self._ways_to_matches() - opened)  # an edit can bring new matches
        self._following = False
        self._follow_selection()

    def _follow_selection(self) -> None:
        node = self._selection.node
        if node is not self.current_node:
            self._following = True
            self.setCurrentIndex(self.field_model.index_of(node.id) if node else QModelIndex())
            self._following = False

    def _reveal_selection(self) -> None:
        self._follow_selection()
        self.scrollTo(self.currentIndex())
