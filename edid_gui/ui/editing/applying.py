"""Making a structure edit in the window: one undo step, or a banner that says why not."""

from collections.abc import Callable

from edid_gui.edid.edit.perform import Edit, NoRoomError
from edid_gui.edid.findings import Severity
from edid_gui.errors import EdidError
from edid_gui.text import sentence
from edid_gui.ui.inspector.page import InspectorPage

NEW_EXTENSION = "Add in a New Extension"
_UNTIL_NEXT_EDIT = "refusal"
"""The key of the page's banner that any change clears, so an offer never outlives the bytes it was made for."""


def attempt(page: InspectorPage, make: Callable[[], Edit]) -> None:
    try:
        edit = make()
    except NoRoomError as full:
        extended = full.with_extension
        steps = [(NEW_EXTENSION, lambda: apply_edit(page, extended))]
        page.banners.post(_UNTIL_NEXT_EDIT, Severity.WARNING, sentence(full.cause), steps)
    except EdidError as error:
        page.refuse(sentence(str(error)))
    else:
        apply_edit(page, edit)


def apply_edit(page: InspectorPage, edit: Edit) -> None:
    page.document.apply(edit.dump, edit.description)
    if node := page.document.edid.node(edit.node_id):
        page.selection.select(node)
    tell(page, *edit.notes)


def tell(page: InspectorPage, *sentences: str) -> None:
    """Say what else an edit did."""
    if sentences:
        page.banners.post(_UNTIL_NEXT_EDIT, Severity.NOTE, " ".join(sentences))
