"""The link between a read and whoever waits for it: progress, cancelling and the exchange log."""

import threading
import time
from collections.abc import Callable
from enum import StrEnum
from typing import NamedTuple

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

    @property
    def text(self) -> str:
        """One printable line: text with its controls spelled out, or hex for binary data."""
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
        if self._on_log:
            self._on_log(LogEntry(time.time(), direction, content))
