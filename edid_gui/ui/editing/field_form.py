"""The form that sets a field which lies past the end of a short block."""

from PySide6.QtWidgets import QCheckBox, QWidget

from edid_gui.analysis.edid import Edid
from edid_gui.edid.model import Field, Node
from edid_gui.editing.assignments import assign
from edid_gui.editing.changes import EditResult
from edid_gui.ui.editing.change_form import ChangeForm
from edid_gui.ui.editing.editors import Editor, make_editor
from edid_gui.ui.editing.inputs import Choices
from edid_gui.ui.widgets.layouts import column, empty, holding, tab_through


class AbsentFieldForm(ChangeForm):
    title = "Add a Missing Field"
    purpose = "This block ends before the fields below. Setting one lengthens the block, and the others stay zero."

    def __init__(self, fields: dict[str, Field]) -> None:
        super().__init__()
        self._fields = fields
        self.field = self.add("&Field", Choices((_full_label(field), key) for key, field in fields.items()))
        self._slot = column()
        self._holder = self.add("&Value", holding(self._slot))
        self._help = self.add_hint()
        self.field.currentIndexChanged.connect(self._show_editor)
        self._show_editor()

    def result(self, edid: Edid) -> EditResult:
        assert isinstance(self.editor, Editor)
        assigned = assign(edid, [(self.field.value, self.editor.typed())])
        return EditResult(edid, assigned.edid, (f"Set {self.editor.field.label}",), tuple(assigned.notes))

    def changed_row(self, edid: Edid) -> Node | None:
        return edid.node(self.field.value)

    def _show_editor(self) -> None:
        field = self._fields[self.field.value]
        empty(self._slot)
        self.editor: QWidget = make_editor(field, self._holder, lambda _: None)
        if isinstance(self.editor, QCheckBox):
            self.editor.setAutoFillBackground(False)
            self.editor.setChecked(True)  # an absent flag already counts as clear
        self._slot.addWidget(self.editor)
        self._holder.setFocusProxy(self.editor)
        self._help.setText(field.help)
        self.watch(self.editor)
        tab_through([self.field, self.editor])


def _full_label(field: Field) -> str:
    """Name a field with its section, such as DSC, without which it would make no sense."""
    is_in_section = field.parent.parent is not field.parent.block
    return f"{field.parent.label}: {field.label}" if is_in_section else field.label
