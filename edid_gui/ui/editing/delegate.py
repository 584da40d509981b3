"""The tree's value column: it opens an editor on a field, and shows each block's free bytes."""

from PySide6.QtCore import QAbstractItemModel, QModelIndex, Qt
from PySide6.QtWidgets import QStyleOptionViewItem, QWidget

from edid_gui.edid.model import Field, Group
from edid_gui.editing.drafting.free_space import free_bytes
from edid_gui.text import plural
from edid_gui.ui.inspector.field_model import VALUE_COLUMN
from edid_gui.ui.inspector.page import InspectorPage
from edid_gui.ui.widgets.table import Index, RoomyRows


class ValueDelegate(RoomyRows):
    def __init__(self, page: InspectorPage) -> None:
        super().__init__(page.tree)
        self._page, self._model = page, page.tree.field_model

    def install(self) -> None:
        tree = self._page.tree
        tree.setItemDelegateForColumn(VALUE_COLUMN, self)
        tree.doubleClicked.connect(self._open)
        self._page.document.changed.connect(self._repaint_blocks)

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        node = self._model.node_at(index)
        if isinstance(node, Group) and not node.parent and (free := free_bytes(node)) is not None:
            option.text = f"{option.text} · {plural(free, 'byte')} free"
            option.textElideMode = Qt.TextElideMode.ElideMiddle

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        from edid_gui.ui.editing.editors import make_editor

        field = self._model.node_at(index)
        assert isinstance(field, Field)
        return make_editor(field, parent, self._finish)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """Do nothing: an editor is made with its value, and a later change must not overwrite what is being typed."""

    def updateEditorGeometry(self, editor: QWidget, option: QStyleOptionViewItem, index: Index) -> None:
        spare = max(0, editor.sizeHint().height() - option.rect.height()) // 2
        editor.setGeometry(option.rect.adjusted(0, -spare, 0, spare))

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        from edid_gui.ui.editing.applying import set_value
        from edid_gui.ui.editing.editors import Editor

        if isinstance(editor, Editor) and (typed := editor.take_change()) is not None:
            set_value(self._page, editor.field, typed)

    def _finish(self, editor: QWidget) -> None:
        self.commitData.emit(editor)
        self.closeEditor.emit(editor)

    def _open(self, index: QModelIndex) -> None:
        if isinstance(self._model.node_at(index), Field):
            self._page.tree.edit(index.siblingAtColumn(VALUE_COLUMN))

    def _repaint_blocks(self) -> None:
        for row in range(self._model.rowCount()):
            self._page.tree.update(self._model.index(row, VALUE_COLUMN))
