"""Keeps one tab up to date with its source."""

from collections.abc import Sequence
from datetime import datetime

from PySide6.QtCore import QObject, Signal

from edid_gui.analysis.findings import Severity
from edid_gui.errors import EdidError
from edid_gui.sources.capture import Capture
from edid_gui.sources.history import History
from edid_gui.sources.watch import Event, EventKind, Watcher
from edid_gui.text import sentence
from edid_gui.ui.background import Task
from edid_gui.ui.inspector.page import InspectorPage

_BANNER = "source"


class Watch(QObject):
    logged = Signal(str, object)
    history_changed = Signal()
    state_changed = Signal()
    open_wanted = Signal(object)

    def __init__(self, page: InspectorPage, history: History | None = None) -> None:
        super().__init__(page)
        self.page = page
        self.source = page.document.capture.source
        self.was_started = False
        self.history = history or History()
        self.history.add(page.document.capture, datetime.now().astimezone())
        self._task: Task[None] | None = None
        page.banners.dismiss(_BANNER)  # it spoke of the source before Save As

    @property
    def running(self) -> bool:
        return self._task is not None

    def start(self, *, quietly: bool = False) -> None:
        """Start polling. A quiet watch stays out of the log, where a line each second would bury a port's exchange."""
        if self._task:
            return
        self.was_started = True
        try:
            watcher = Watcher(self.source, [self.history.latest.capture])
        except EdidError as error:
            self._give_up(error)
            return
        self._task = Task(lambda task: _follow(task, watcher))
        self._task.reported.connect(self.handle)
        self._task.failed.connect(self._give_up)
        if not quietly:
            self._task.logged.connect(lambda entry: self.logged.emit(self.source, entry))
        self._task.start()
        self._show_state("● live")

    def stop(self) -> None:
        if self._task:
            self._task.cancel()
            self._task = None
            self._show_state("")

    def handle(self, event: Event) -> None:
        if event.kind in (EventKind.CHANGED, EventKind.RESTORED) and (capture := self._ours(event.captures)):
            self.take(capture, event.time)
            return
        reason = sentence(event.message or "the source no longer holds this EDID")
        text = f"At {event.time:%H:%M:%S}: {reason} This is the last EDID that was read."
        self.page.banners.post(_BANNER, Severity.WARNING, text)
        self._show_state("○ unplugged" if event.kind is EventKind.UNPLUGGED else "○ unreadable")

    def take(self, capture: Capture, time: datetime) -> None:
        """Record a fresh capture and show it, unless the user's edits are in the way."""
        document, banners = self.page.document, self.page.banners
        self.history.add(capture, time)
        self.history_changed.emit()
        self._show_state("● live" if self.running else "")
        banners.dismiss(_BANNER)
        if capture.found.data == document.capture.found.data:  # as after our own Save
            if capture.found != document.capture.found:
                document.learn(capture)
        elif document.modified:
            text = f"The source changed at {time:%H:%M:%S}. Your edits are kept here, and the new EDID in History."
            banners.post(
                _BANNER,
                Severity.WARNING,
                text,
                [("Open the New EDID", lambda: self.open_wanted.emit(self.history.latest))],
            )
        else:
            document.take(capture)
            self.page.status_changed.emit(f"The source changed at {time:%H:%M:%S}; what differs is marked")

    def _ours(self, captures: Sequence[Capture]) -> Capture | None:
        """Pick the EDID that this tab shows from the several that a log can hold."""
        shown = self.history.latest.capture.found
        same = [capture for capture in captures if capture.found.data == shown.data]
        named = [capture for capture in captures if capture.found.name == shown.name]
        return same[0] if same else named[0] if len(named) == 1 else None

    def _give_up(self, error: EdidError) -> None:
        self.stop()
        self.page.banners.post(_BANNER, Severity.WARNING, f"Not watching: {error}.")
        self.state_changed.emit()

    def _show_state(self, badge: str) -> None:
        self.page.set_badge(badge if self.page.document.is_from_device else "")
        self.state_changed.emit()


def _follow(task: Task[None], watcher: Watcher) -> None:
    try:
        while True:
            task.job.sleep(watcher.interval_s)
            if event := watcher.poll(task.job):
                task.report(event)
    finally:
        watcher.close()
