"""Makes an edit in the window as one undo step, or shows a banner that says why it cannot be made."""

from collections.abc import Callable

from edid_gui.analysis.findings import Severity
from edid_gui.edid.model import Field, Value
from edid_gui.editing.new_faults import new_faults
from edid_gui.editing.perform import Edit, NoRoomError
from edid_gui.editing.values import encode_value, misreading, settle, side_effects, with_bits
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
        page.banners.post(_UNTIL_NEXT_EDIT, Severity.WARNING, sentence(str(full)), steps)
    except EdidError as error:
        page.refuse(sentence(str(error)))
    else:
        apply_edit(page, edit)


def apply_edit(page: InspectorPage, edit: Edit) -> None:
    before = page.document.edid
    page.document.apply(edit.dump, edit.description)
    if node := page.document.edid.node(edit.node_id):
        page.selection.select(node)
    _tell(page, *edit.notes, *new_faults(before, page.document.edid))


def set_value(page: InspectorPage, field: Field, value: Value) -> None:
    document = page.document
    before = document.edid
    if field.parent.tree.dump != document.dump:
        page.refuse(f"{field.label} was not set, as the EDID changed while it was being typed. Type it again.")
        return
    try:
        raw = encode_value(field, value)
    except EdidError as error:
        page.refuse(sentence(str(error)))
        return
    dump = settle(before, with_bits(field, raw), mend_checksums=document.settings.keep_checksums)
    document.apply(dump, f"Set {field.label}")
    misread = misreading(field, raw, document.edid)
    _tell(page, *([sentence(misread)] if misread else []), *side_effects(before, document.edid))


def _tell(page: InspectorPage, *sentences: str) -> None:
    """Say what else an edit did."""
    if sentences:
        page.banners.post(_UNTIL_NEXT_EDIT, Severity.NOTE, " ".join(sentences))
