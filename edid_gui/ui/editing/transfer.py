"""Copies a part from the other side of a comparison into a document."""

from PySide6.QtWidgets import QWidget

from edid_gui.analysis.findings import Severity
from edid_gui.edid.model import Group
from edid_gui.editing.new_faults import new_faults
from edid_gui.editing.perform import Edit, NoRoomError
from edid_gui.editing.structure.copying import copy_part, counterpart, may_repeat
from edid_gui.errors import EdidError
from edid_gui.text import sentence
from edid_gui.ui.document import Document
from edid_gui.ui.editing.applying import NEW_EXTENSION
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.banners import Banners

COPY_BANNER = "copy"
_REPLACE, _KEEP_BOTH = "Replace", "Keep Both"


def copy_into(document: Document, group: Group, banners: Banners) -> None:
    """Copy a part as one undo step. A banner gives a refusal, or says what else the copy did."""
    before = document.edid
    banners.dismiss(COPY_BANNER)
    try:
        if group.tree.masks(group):
            raise EdidError("some of its bytes are unknown, as its source masks the serial numbers")
        edit = _agreed_edit(document, group, banners)
        if edit and document.dump != before.dump:  # a live source goes on being read behind a question
            raise EdidError(f"{document.title} changed in the meantime; copy it again")
    except EdidError as error:
        banners.post(COPY_BANNER, Severity.WARNING, f"{group.label} was not copied: {str(error).rstrip('.')}.")
        return
    if edit:
        document.apply(edit.dump, edit.description)
        unchanged = [f"{document.title} already has this {group.label}."] if edit.dump == before.dump else []
        if remarks := unchanged or [*edit.notes, *new_faults(before, document.edid)]:
            banners.post(COPY_BANNER, Severity.NOTE, " ".join(remarks))


def _agreed_edit(document: Document, group: Group, parent: QWidget) -> Edit | None:
    answer: str | None = _REPLACE
    if (old := counterpart(document.edid, group)) and may_repeat(group):
        answer = plain.ask(parent, f"Replace {old.label} in {document.title}?", old.text, _REPLACE, _KEEP_BOTH)
    try:
        return copy_part(document.edid, group, replace=answer == _REPLACE) if answer else None
    except NoRoomError as full:
        question = f"Add an extension to {document.title} for {group.label}?"
        return full.with_extension if plain.ask(parent, question, sentence(str(full)), NEW_EXTENSION) else None
