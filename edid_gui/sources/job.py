"""The link between a read and whoever waits for it: progress, cancelling and the exchange log."""

import threading
import time
from collections.abc import Callable
from enum import StrEnum
from typing import NamedTuple

from edid_gui.log import trace
from edid_gui.sources.failures import Cancelled
from edid_gui.text import printable


class Direction(StrEnum):
    SENT = "sent"
    RECEIVED = "received"
    NOTE = "note"


class LogEntry(NamedTuple):
    time: float  # seconds since the epoch
    direction: Direction
    content: bytes | str

    def __str__(self) -> str:
        return self.text if self.direction is Direction.NOTE else f"{self.direction} {self.text}"

    @property
    def clock(self) -> str:
        """Give the local time of day, to the millisecond."""
        return f"{time.strftime('%H:%M:%S', time.localtime(self.time))}.{int(self.time % 1 * 1000):03}"

    @property
    def text(self) -> str:
        """Give one printable line: text with its controls spelled out, or hex for binary data."""
        if isinstance(self.content, str):
            return printable(self.content)
        if self.content.isascii() and 0 not in self.content:
            return printable(self.content.decode())
        return self.content.hex(" ")


class Progress(NamedTuple):
    done: int
    total: int  # 0 while it is unknown
    text: str


class Job:
    """The callbacks run on the reading thread. `cancel` may be called from any thread."""

    def __init__(
        self,
        on_progress: Callable[[Progress], object] | None = None,
        on_log: Callable[[LogEntry], object] | None = None,
    ) -> None:
        self._on_progress = on_progress
        self._on_log = on_log
        self._cancelled = threading.Event()
        self.retries = True
        """False in a link test, where trying again would hide a fault."""
        self.has_traffic = False
        """Whether anything has been sent or received."""

    def without_retries(self) -> "Job":
        """Make a job for single attempts. It shares this job's log and cancelling, and shows no progress."""
        job = Job(on_log=self._on_log)
        job._cancelled, job.retries = self._cancelled, False
        return job

    def cancel(self) -> None:
        self._cancelled.set()

    @property
    def cancelled(self) -> bool:
        return self._cancelled.is_set()

    def check(self) -> None:
        """Raise `Cancelled` if the user has asked to stop."""
        if self.cancelled:
            raise Cancelled

    def sleep(self, seconds: float) -> None:
        """Wait, unless cancelled."""
        self._cancelled.wait(seconds)
        self.check()

    def progress(self, done: int, total: int, text: str) -> None:
        self.check()
        if self._on_progress:
            self._on_progress(Progress(done, total, text))

    def sent(self, content: bytes | str) -> None:
        self._log(Direction.SENT, content)

    def received(self, content: bytes | str) -> None:
        self._log(Direction.RECEIVED, content)

    def note(self, text: str) -> None:
        self._log(Direction.NOTE, text)

    def _log(self, direction: Direction, content: bytes | str) -> None:
        entry = LogEntry(time.time(), direction, content)
        self.has_traffic |= direction is not Direction.NOTE
        trace(__name__, "%s", entry)
        if self._on_log:
            self._on_log(entry)
