"""Save, Save As, and the question before unsaved work is dropped."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from edid_gui.errors import EdidError
from edid_gui.formats.read import read_edids
from edid_gui.formats.saving import refuse_stand_ins, write_dump
from edid_gui.sources.origin import refuse_to_replace
from edid_gui.ui.document import Document
from edid_gui.ui.settings import Settings
from edid_gui.ui.widgets import plain

Complain = Callable[[str], object]

_RAW, _HEX = "Raw bytes (*.bin *.edid)", "Hex text (*.txt)"


def save(document: Document, parent: QWidget, complain: Complain) -> bool:
    if not (path := document.save_path):
        return save_as(document, parent, complain)
    if _changed_on_disk(document, path):
        question, detail = f"{document.title} has changed on disk.", "Replacing it loses what is there now."
        answer = plain.ask(parent, question, detail, "Save As…", "Replace")
        if answer != "Replace":
            return answer is not None and save_as(document, parent, complain)
    return _attempt(lambda: document.save(path, document.capture.found.rewrite_as or "bin"), complain)


def save_as(document: Document, parent: QWidget, complain: Complain) -> bool:
    from edid_gui.formats.export.names import file_stem  # the export package is not needed to start

    if not _attempt(lambda: refuse_stand_ins(document.capture.found, document.dump), complain):
        return False
    suggestion = document.save_path or f"{file_stem(document.edid)}.bin"
    kinds = (_HEX, _RAW) if Path(suggestion).suffix.lower() == ".txt" else (_RAW, _HEX)
    if not (
        path := ask_for_path(parent, document.settings, "Save As", suggestion, ";;".join([*kinds, "All files (*)"]))
    ):
        return False
    form = "hex" if path.suffix.lower() == ".txt" else "bin"
    if path == document.save_path:
        form = document.capture.found.rewrite_as or form

    def write() -> None:
        refuse_to_replace(document.capture, path)
        if document.is_from_device and not document.modified:
            write_dump(path, document.dump, form)  # a copy: the tab goes on following its device
        else:
            document.save(path, form)
        document.settings.add_recent(str(path))

    return _attempt(write, complain)


def may_discard(document: Document, parent: QWidget, complain: Complain) -> bool:
    answer = plain.ask(parent, f"Save the changes to {document.title}?", "They are lost otherwise.", "Save", "Discard")
    return answer == "Discard" or (answer == "Save" and save(document, parent, complain))


def ask_for_path(
    parent: QWidget, settings: Settings, title: str, suggestion: Path | str, filters: str = ""
) -> Path | None:
    """Ask where to save. A bare file name is offered in the folder that was used last."""
    chosen, _ = QFileDialog.getSaveFileName(parent, title, str(settings.folder / suggestion), filters)
    if chosen:
        settings.remember_folder(Path(chosen).parent)
    return Path(chosen) if chosen else None


def _changed_on_disk(document: Document, path: Path) -> bool:
    """Tell whether the file holds anything but the dump that the tab started from."""
    known = document.capture.found
    try:
        content = path.read_bytes()
    except OSError:  # gone, or the write will say what is wrong
        return False
    # What Save wrote need not read back as an EDID, since any byte can be typed over.
    if content == known.data or b"".join(content.split()) == known.data.hex().encode():
        return False
    try:
        return [(found.data, found.rewrite_as) for found in read_edids(content)] != [(known.data, known.rewrite_as)]
    except EdidError:
        return True


def _attempt(write: Callable[[], None], complain: Complain) -> bool:
    try:
        write()
    except EdidError as error:
        complain(f"Not saved: {error}.")
        return False
    return True
