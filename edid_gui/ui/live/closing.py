"""The question before a live tab's history is discarded."""

from pathlib import Path

from PySide6.QtWidgets import QFileDialog

from edid_gui.errors import EdidError
from edid_gui.sources.history import History, save_capture
from edid_gui.text import plural
from edid_gui.ui.inspector.page import InspectorPage
from edid_gui.ui.widgets import plain
from edid_gui.ui.workspace import Workspace

_SAVE, _DISCARD = "Save All…", "Discard"


def may_discard_history(workspace: Workspace, page: InspectorPage, history: History) -> bool:
    """Offer to save the captures that the device no longer gives. False means that the tab stays open."""
    if not (count := len(history.unsaved)):
        return True
    workspace.show_page(page)
    question = f"Save the history of {page.document.title}?"
    detail = f"Closing discards {plural(count, 'earlier capture')} that you have not saved."
    answer = plain.ask(workspace, question, detail, _SAVE, _DISCARD)
    return answer == _DISCARD or (answer == _SAVE and save_history(page, history))


def save_history(page: InspectorPage, history: History) -> bool:
    """Write every capture into a folder that the user chooses."""
    settings = page.document.settings
    if not (folder := QFileDialog.getExistingDirectory(page, "Save Captures In", str(settings.folder))):
        return False
    settings.remember_folder(Path(folder))
    try:
        for snapshot in history.snapshots:
            save_capture(snapshot.capture, snapshot.first_seen, Path(folder))
            history.mark_saved(snapshot.capture.found.data)
    except EdidError as error:
        page.refuse(f"Not saved: {error}.")
        return False
    return True
