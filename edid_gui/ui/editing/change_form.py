"""The base of the forms that change an open EDID."""

from collections.abc import Callable

from edid_gui.analysis.edid import Edid
from edid_gui.analysis.findings import Severity
from edid_gui.edid.model import Node
from edid_gui.editing.changes import Changes, EditResult, apply_changes
from edid_gui.editing.perform import Edit, NoRoomError
from edid_gui.ui.editing.inputs import Form
from edid_gui.ui.editing.preview import PreviewSection
from edid_gui.ui.widgets import plain


class ChangeForm(Form):
    title = ""
    purpose = ""
    prompt = "It appears once the form can be applied."

    def __init__(self) -> None:
        super().__init__()
        self.add("", plain.label(self.purpose, wrap=True))

    def changes(self) -> Changes:
        raise NotImplementedError

    def result(self, edid: Edid) -> EditResult | None:
        """Give None while nothing is asked for."""
        changes = self.changes()
        return None if changes == Changes() else apply_changes(edid, changes)

    def grown_result(self, edid: Edid, full: NoRoomError) -> EditResult:
        return apply_changes(edid, self.changes(), grow=True)

    def background(self, edid: Edid) -> list[PreviewSection]:
        """Give what the preview says ahead of the gains and losses."""
        return []

    def changed_row(self, edid: Edid) -> Node | None:
        """Give the row to select afterwards."""
        return None


class SingleEditForm(ChangeForm):
    """Previews an edit that was chosen elsewhere, and so has no inputs."""

    def __init__(self, title: str, purpose: str, make: Callable[[Edid], Edit], risk: str | None = None) -> None:
        self.title, self.purpose = title, purpose
        super().__init__()
        self._make, self._risk, self._node_id = make, risk, ""

    def result(self, edid: Edid) -> EditResult:
        return self._result_of(edid, self._make(edid))

    def grown_result(self, edid: Edid, full: NoRoomError) -> EditResult:
        return self._result_of(edid, full.with_extension)

    def background(self, edid: Edid) -> list[PreviewSection]:
        return [PreviewSection("Risk", [self._risk], Severity.WARNING)] if self._risk else []

    def changed_row(self, edid: Edid) -> Node | None:
        return edid.node(self._node_id)

    def _result_of(self, edid: Edid, edit: Edit) -> EditResult:
        self._node_id = edit.node_id
        return EditResult(edid, edid).then(edit)
