"""Keeps unsaved edits on disk, so that they outlive a crash or a kill."""

import os
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer

from edid_gui.analysis.findings import Severity
from edid_gui.errors import EdidError
from edid_gui.formats.found import Found
from edid_gui.formats.saving import write_atomic
from edid_gui.sources.capture import Capture
from edid_gui.text import listing
from edid_gui.ui.document import Document
from edid_gui.ui.inspector.page import InspectorPage
from edid_gui.ui.page import Page
from edid_gui.ui.workspace import Workspace

FORMAT_VERSION = 1
_DELAY_MS = 200


class Recovery(QObject):
    """One JSON file for each edited tab. A lock beside it tells a running window's file from an orphan."""

    def __init__(self, workspace: Workspace, folder: Path) -> None:
        super().__init__(workspace)
        self._workspace, self._folder = workspace, folder
        self._drafts: dict[Document, _Draft] = {}
        self._due: set[Document] = set()
        self._timer = QTimer(self, singleShot=True, interval=_DELAY_MS)
        self._timer.timeout.connect(self.flush)
        workspace.inspector_added.connect(self._follow)
        workspace.page_closed.connect(self._forget)

    def offer_orphans(self) -> None:
        """Offer the edits that an earlier run left. If the banner is only dismissed, the next start asks again."""
        drafts = [draft for path in sorted(self._folder.glob("*.json")) if (draft := _Draft(path)).claim()]
        readable = [(draft, content) for draft in drafts if (content := draft.load())]
        if unreadable := [str(draft.path) for draft in drafts if draft not in dict(readable)]:
            text = f"Unsaved edits in {listing(unreadable)} are damaged or from a newer version; they are left there."
            self._workspace.banners.post("unreadable drafts", Severity.WARNING, text)
        if not readable:
            return

        def restore() -> None:
            for draft, (capture, edited) in readable:
                page = self._workspace.add_capture(capture) if capture.found.data else self._workspace.add_new(edited)
                self._drafts[page.document] = draft
                page.document.apply(edited, "Recovered edits")

        def discard() -> None:
            for draft, _ in readable:
                draft.remove()

        names = listing(capture.path.name if capture.path else capture.source for _, (capture, _) in readable)
        text = f"The program ended with unsaved edits to {names}."
        self._workspace.banners.post("drafts", Severity.WARNING, text, [("Restore", restore), ("Discard", discard)])

    def flush(self) -> None:
        while self._due:
            document = self._due.pop()
            if document.modified:
                self._keep(document)
            else:
                self._drop(document)

    def _keep(self, document: Document) -> None:
        try:
            if document not in self._drafts:
                self._folder.mkdir(parents=True, exist_ok=True)
                self._drafts[document] = _Draft(self._folder / f"{os.urandom(8).hex()}.json")
                self._drafts[document].claim()
            self._drafts[document].store(document)
        except (OSError, EdidError) as error:
            text = f"Edits would not survive a crash, so save them soon: {error}."
            self._workspace.banners.post("no drafts", Severity.WARNING, text)

    def _drop(self, document: Document) -> None:
        self._due.discard(document)
        if draft := self._drafts.pop(document, None):
            draft.remove()

    def _follow(self, page: InspectorPage) -> None:
        document = page.document
        document.changed.connect(lambda: self._schedule(document))
        if document.is_new:
            self._schedule(document)

    def _schedule(self, document: Document) -> None:
        self._due.add(document)
        if not self._timer.isActive():
            self._timer.start()

    def _forget(self, page: Page) -> None:
        if isinstance(page, InspectorPage):
            self._drop(page.document)


class _Draft:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._lock = QLockFile(str(path.with_suffix(".lock")))
        self._lock.setStaleLockTime(0)  # stale only when its process is gone

    def claim(self) -> bool:
        return self._lock.tryLock(0)

    def store(self, document: Document) -> None:
        capture, found = document.capture, document.capture.found
        record = {
            "format": FORMAT_VERSION,
            "source": capture.source,
            "path": capture.path and str(capture.path),
            "form": found.form,
            "name": found.name,
            "rewrite_as": found.rewrite_as,
            "unknown": found.unknown,
            "original": found.data.hex(),
            "edited": document.dump.hex(),
        }
        import json  # not needed before the first paint

        write_atomic(self.path, json.dumps(record, indent=1).encode())

    def load(self) -> tuple[Capture, bytes] | None:
        import json

        try:
            record = json.loads(self.path.read_bytes())
            if record["format"] != FORMAT_VERSION:
                return None
            found = Found(
                bytes.fromhex(record["original"]),
                record["form"],
                record["name"],
                (),
                record["rewrite_as"],
                tuple(map(int, record.get("unknown", ()))),
            )
            path = str(Path(record["path"])) if record["path"] else None
            return Capture(str(record["source"]), found, path), bytes.fromhex(record["edited"])
        except (OSError, ValueError, KeyError, TypeError):
            return None

    def remove(self) -> None:
        self.path.unlink(missing_ok=True)
        self._lock.unlock()
