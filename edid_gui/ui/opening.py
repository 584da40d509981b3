"""Opens sources in the window: by name, from the file dialog, from the clipboard or from a drop."""

import os
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QMimeData, QObject, Signal
from PySide6.QtWidgets import QApplication, QFileDialog, QInputDialog

from edid_gui.analysis.findings import Severity
from edid_gui.bundled import SAMPLES
from edid_gui.errors import EdidError
from edid_gui.formats.read import read_edids
from edid_gui.sources.capture import Capture
from edid_gui.sources.failures import ConsentNeeded, NotConnected
from edid_gui.sources.job import Job
from edid_gui.sources.origin import absolute
from edid_gui.sources.registry import read_source
from edid_gui.text import printable
from edid_gui.ui.background import Task
from edid_gui.ui.document import PASTED
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.banners import Step
from edid_gui.ui.widgets.progress import ProgressStrip
from edid_gui.ui.workspace import Workspace

Receiver = Callable[[list[Capture]], object]

_QUICK_BYTES = 64 * 1024  # read at once, so that the first paint already shows the EDID
_MOST_TABS_AT_ONCE = 8


class Opener(QObject):
    logged = Signal(str, object)
    """A source and one `LogEntry` of its exchange."""
    log_wanted = Signal()
    read_again = Signal(object, object)
    """A tab, and a fresh capture of the source that it shows."""

    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self._reads: dict[str, tuple[Task[list[Capture]], ProgressStrip]] = {}
        self._has_log: set[str] = set()

    def open(self, source: str) -> None:
        source = absolute(source)
        if os.path.isdir(source):  # noqa: PTH112 - unlike Path.is_dir, it never raises
            self._workspace.settings.add_recent(source)
            self._list(source, None)
        else:
            self.read(source, self.show)

    def open_any(self, sources: Sequence[str], what: str) -> None:
        """Open those of these sources that have something connected."""

        def read(job: Job) -> list[Capture]:
            captures: list[Capture] = []
            failure: EdidError = NotConnected(
                "no display answers; check the cables, or choose it under Displays in the sidebar"
            )
            for done, source in enumerate(sources):
                job.progress(done, len(sources), source)
                try:
                    captures += read_source(source, job)
                except EdidError as error:
                    job.check()
                    job.note(f"{source}: {error}")
                    failure = failure if isinstance(error, NotConnected) else error
            if not captures:
                raise failure
            return captures

        self._run(what, read, self.show, quick=False)

    def compare(self, first: str, second: str) -> None:
        self.read_one(first, lambda a: self.read_one(second, lambda b: self._workspace.compare_wanted.emit(a, b)))

    def read_one(self, source: str, receive: Callable[[Capture], object]) -> None:
        """Read one EDID. If the source holds several, the user picks one."""

        def pick(captures: list[Capture]) -> None:
            if len(captures) == 1:
                receive(captures[0])
                return
            names = [printable(f"{n}. {c.found.name or c.found.form}") for n, c in enumerate(captures, 1)]
            question = "This source holds several EDIDs. Which one?"
            name, confirmed = QInputDialog.getItem(self._workspace, "Choose an EDID", question, names, editable=False)
            if confirmed:
                receive(captures[names.index(name)])

        self.read(absolute(source), pick)

    def read(self, source: str, receive: Receiver) -> None:
        """Read without blocking, with progress and Cancel. A failure becomes a banner, and `receive` is not called."""
        quick = os.path.isfile(source) and 0 < os.path.getsize(source) <= _QUICK_BYTES  # noqa: PTH113, PTH202
        self._run(source, lambda job: read_source(source, job), receive, quick=quick)

    def choose_files(self) -> None:
        for path in self.ask_for_files("Open"):
            self.open(path)

    def ask_for_files(self, title: str) -> list[str]:
        settings = self._workspace.settings
        paths, _ = QFileDialog.getOpenFileNames(self._workspace, title, str(settings.folder))
        if paths:
            settings.remember_folder(Path(paths[0]).parent)
        return paths

    def choose_folder(self) -> None:
        if folder := QFileDialog.getExistingDirectory(
            self._workspace, "Open Folder", str(self._workspace.settings.folder)
        ):
            self.open(folder)

    def paste(self) -> None:
        self.open_data(QApplication.clipboard().mimeData())

    def open_data(self, data: QMimeData | None) -> None:
        """Open the files or the text of the clipboard or a drop."""
        if paths := local_paths(data):
            for path in paths:
                self.open(path)
        elif data and (content := data.text().encode("utf-8", "replace")).strip():

            def read(job: Job) -> list[Capture]:
                return [Capture(PASTED, found) for found in read_edids(content)]

            self._run(PASTED, read, self.show, quick=len(content) <= _QUICK_BYTES)
        else:
            self._workspace.complain("There is no text to open. Copy a hex dump, a log or a file first.", key=PASTED)

    def show(self, captures: Sequence[Capture]) -> None:
        """Give each capture a tab, or list them if there are many. One that is open already comes to the front."""
        if (path := captures[0].path) and path.parent != SAMPLES:
            self._workspace.settings.add_recent(str(path))
        if len(captures) > _MOST_TABS_AT_ONCE:
            self._list(captures[0].source, captures)
            return
        for capture in captures:
            same = [page for page in self._workspace.inspectors if page.document.capture.source == capture.source]
            exact = [page for page in same if page.document.capture.found.data == capture.found.data]
            renewed = same if len(captures) == len(same) == 1 and same[0].document.is_from_device else []
            if page := next(iter(exact or renewed), None):
                self._workspace.show_page(page)
                self.read_again.emit(page, capture)
            else:
                self._workspace.add_capture(capture)

    def cancel_all(self) -> None:
        for source in list(self._reads):
            self._end(source)

    def _list(self, source: str, captures: Sequence[Capture] | None) -> None:
        from edid_gui.ui.folder.page import FolderPage

        self._workspace.add_page(FolderPage(self._workspace, source, captures, lambda capture: self.show([capture])))

    def _run(self, source: str, read: Callable[[Job], list[Capture]], receive: Receiver, *, quick: bool) -> None:
        self._workspace.banners.dismiss(source)
        again = partial(self._run, source, read, receive, quick=quick)
        if quick:
            try:
                captures = read(Job())
            except EdidError as error:
                self._failed(source, error, receive, again)
            else:
                receive(captures)
        elif source in self._reads:
            self._workspace.banners.post(source, Severity.NOTE, f"{source} is being read. Wait for that, or cancel it.")
        else:
            self._start(source, Task(lambda task: read(task.job)), receive, again)

    def _start(self, source: str, task: Task[list[Capture]], receive: Receiver, again: Callable[[], None]) -> None:
        strip = ProgressStrip(f"Reading {source}", lambda: self._end(source))
        self._workspace.strips.addWidget(strip)
        self._reads[source] = task, strip

        def log(entry: object) -> None:
            self._has_log.add(source)
            self.logged.emit(source, entry)

        def end(outcome: list[Capture] | EdidError) -> None:
            self._end(source)
            if isinstance(outcome, EdidError):
                self._failed(source, outcome, receive, again)
            else:
                receive(outcome)

        task.progressed.connect(strip.show_progress)
        task.logged.connect(log)
        task.succeeded.connect(end)
        task.failed.connect(end)
        task.start()

    def _end(self, source: str) -> None:
        task, strip = self._reads.pop(source)
        task.cancel()
        self._workspace.banners.dismiss(source)
        strip.hide()
        strip.deleteLater()

    def _failed(self, source: str, error: EdidError, receive: Receiver, again: Callable[[], None]) -> None:
        if isinstance(error, ConsentNeeded):
            if plain.ask(self._workspace, f"Read {source}?", error.question, "Read It", cautious=True):
                self.read(error.source, receive)
            return
        steps: list[Step] = []
        if source in self._has_log:
            steps = [("Try Again", again), ("Show Log", self.log_wanted.emit)]
        self._workspace.complain(f"Cannot read {source}: {error}.", *steps, key=source)


def local_paths(data: QMimeData | None) -> list[str]:
    return [url.toLocalFile() for url in data.urls() if url.isLocalFile()] if data else []
