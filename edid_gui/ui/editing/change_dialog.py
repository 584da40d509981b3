"""Previews one change to an open EDID, and applies it as one undo step."""

from PySide6.QtWidgets import QCheckBox, QWidget

from edid_gui.analysis.findings import Severity
from edid_gui.editing.changes import EditResult
from edid_gui.editing.perform import NoRoomError
from edid_gui.text import sentence
from edid_gui.ui.editing.change_form import ChangeForm
from edid_gui.ui.editing.form_dialog import FormDialog
from edid_gui.ui.editing.preview import EditPreview, PreviewSection
from edid_gui.ui.selection import Selection

_USUAL_EEPROM_BYTES = 256


class ChangeDialog(FormDialog):
    def __init__(self, parent: QWidget, selection: Selection, form: ChangeForm) -> None:
        super().__init__(parent, form.title, "&Apply")
        self._document, self._selection, self.form = selection.document, selection, form
        self._result: EditResult | None = None
        self._asked_size = 0
        self.edit_preview, self.grow = EditPreview(), QCheckBox(self)
        self.grow.clicked.connect(self.refresh)
        self.lay_out(form, self.edit_preview, self.grow)
        self._document.changed.connect(self.refresh)  # a live source may change while this is open

    def preview(self) -> bool:
        edid = self._document.edid
        self._result, full = None, None
        sections = self.form.background(edid)
        try:
            self._result = self.form.result(edid)
        except NoRoomError as error:
            self._result, full = self.form.grown_result(edid, error), error
            sections.append(PreviewSection("What could go instead, to make room", error.removable))
        finally:
            if not (self._result or sections):
                sections = [PreviewSection("No preview yet", [self.form.prompt])]
            self.edit_preview.show_result(self._result, sections)
            self.grow.setVisible(full is not None)
        if full and self._result:
            self._ask_to_grow(full, len(self._result.edid.data))
            return self.grow.isChecked()
        return bool(self._result and self._result.edid.dump != edid.dump)

    def has_news(self) -> bool:
        return bool(self._result and (self._result.new_faults or self._result.unseen))

    def finish(self) -> None:
        document = self._document
        document.changed.disconnect(self.refresh)
        if self._result:
            edit = self._result.as_edit()
            document.apply(edit.dump, edit.description)
            if node := self.form.changed_row(document.edid):
                self._selection.select(node)

    def _ask_to_grow(self, full: NoRoomError, size: int) -> None:
        if size > self._asked_size:  # the user agreed only to the smaller size
            self.grow.setChecked(False)
        self._asked_size = size
        self.grow.setText(f"Let the EDID &grow to {size} bytes")
        warning = f" The usual EEPROM holds only {_USUAL_EEPROM_BYTES} bytes." if size > _USUAL_EEPROM_BYTES else ""
        self.notice.say(Severity.WARNING, f"{sentence(full.cause)} Tick the box below to add a block.{warning}")
