"""Copying a part from the other side of a comparison into a document."""

from PySide6.QtWidgets import QWidget

from edid_gui.edid.edit.copying import can_copy, copy_part, counterpart, may_repeat
from edid_gui.edid.edit.perform import Edit, NoRoomError
from edid_gui.edid.findings import Severity
from edid_gui.edid.model import Group
from edid_gui.errors import EdidError
from edid_gui.text import sentence
from edid_gui.ui.document import Document
from edid_gui.ui.editing.applying import NEW_EXTENSION
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.banners import Banners

__all__ = ["can_copy", "copy_into"]

_REPLACE, _KEEP_BOTH = "Replace", "Keep Both"
_BANNER = "copy"


def copy_into(document: Document, group: Group, parent_widget: QWidget) -> None:
    """One undo step. A refusal appears in the `banners` of the widget, or of its nearest ancestor that has them."""
    banners = _banners_around(parent_widget)
    banners.dismiss(_BANNER)
    try:
        edit = _agreed_edit(document, group, parent_widget)
    except EdidError as error:
        banners.post(_BANNER, Severity.WARNING, f"{group.label} was not copied: {str(error).rstrip('.')}.")
        return
    if edit:
        document.apply(edit.dump, edit.description)
        if edit.notes:
            banners.post(_BANNER, Severity.NOTE, " ".join(edit.notes))


def _agreed_edit(document: Document, group: Group, parent: QWidget) -> Edit | None:
    answer: str | None = _REPLACE
    if (old := counterpart(document.edid, group)) and may_repeat(group):
        answer = plain.ask(parent, f"Replace {old.label} in {document.title}?", old.text, _REPLACE, _KEEP_BOTH)
    try:
        return copy_part(document.edid, group, replace=answer == _REPLACE) if answer else None
    except NoRoomError as full:
        question = f"Add an extension to {document.title} for {group.label}?"
        return full.with_extension if plain.ask(parent, question, sentence(full.cause), NEW_EXTENSION) else None


def _banners_around(widget: QWidget | None) -> Banners:
    assert widget is not None, "every page lies in the workspace, which has banners"
    banners = getattr(widget, "banners", None)
    return banners if isinstance(banners, Banners) else _banners_around(widget.parentWidget())
