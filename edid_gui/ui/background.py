"""Work that must not block the window."""

import threading
from collections.abc import Callable
from typing import Generic, TypeVar

from PySide6.QtCore import QObject, Qt, Signal

from edid_gui.errors import EdidError
from edid_gui.sources.failures import Cancelled
from edid_gui.sources.job import Job

T = TypeVar("T")


class Task(QObject, Generic[T]):
    """Runs `work(task)` on a thread of its own. The signals arrive on the window's thread, and none after `cancel`."""

    progressed = Signal(object)
    logged = Signal(object)
    reported = Signal(object)
    """Whatever the work passes to `report`."""
    succeeded = Signal(object)
    failed = Signal(object)
    _relayed = Signal(object)

    def __init__(self, work: Callable[["Task[T]"], T]) -> None:
        super().__init__()
        self._work = work
        self._relayed.connect(self._deliver, Qt.ConnectionType.QueuedConnection)
        self.job = Job(
            on_progress=lambda progress: self._relay(lambda: self.progressed.emit(progress)),
            on_log=lambda entry: self._relay(lambda: self.logged.emit(entry)),
        )
        # A daemon, so that a driver stuck in a system call cannot keep the program from ending.
        self._thread = threading.Thread(target=self._run, daemon=True)

    def start(self) -> None:
        self._thread.start()

    def cancel(self) -> None:
        self.job.cancel()

    def wait(self, seconds: float) -> None:
        self._thread.join(seconds)

    def report(self, news: object) -> None:
        self._relay(lambda: self.reported.emit(news))

    def _run(self) -> None:
        try:
            result = self._work(self)
        except Cancelled:
            return
        except Exception as error:  # whoever waits for the end must hear of it
            failure = error if isinstance(error, EdidError) else EdidError(f"unexpected failure: {error!r}")
            self._relay(lambda: self.failed.emit(failure))
        else:
            self._relay(lambda: self.succeeded.emit(result))

    def _relay(self, emit: Callable[[], None]) -> None:
        if not self.job.cancelled:
            self._relayed.emit(emit)

    def _deliver(self, emit: Callable[[], None]) -> None:
        if not self.job.cancelled:
            emit()
