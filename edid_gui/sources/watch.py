"""Following a source as it changes. The caller owns the clock: it calls `poll` every `interval_s`."""

from collections.abc import Sequence
from datetime import datetime
from enum import StrEnum
from typing import NamedTuple

from edid_gui.errors import EdidError
from edid_gui.sources.capture import Capture
from edid_gui.sources.failures import Cancelled, ConsentNeeded, NotConnected
from edid_gui.sources.job import Job
from edid_gui.sources.registry import captures_of, resolve


class EventKind(StrEnum):
    CHANGED = "changed"  # also the first read
    RESTORED = "restored"  # readable again, with the same bytes as before
    UNPLUGGED = "unplugged"
    FAILED = "failed"


class Event(NamedTuple):
    kind: EventKind
    time: datetime
    captures: tuple[Capture, ...]  # the last that could be read
    previous: tuple[Capture, ...] = ()  # what a change replaced
    message: str = ""  # why it is unplugged or failed


class Watcher:
    """Call it from one thread at a time."""

    def __init__(self, source: str, known: Sequence[Capture] = ()) -> None:
        """Opens nothing. `known` is what the caller has read already, so that it is no news."""
        plugin, self._address = resolve(source)
        self._poller = plugin.poller(self._address)
        self._trouble: tuple[EventKind, str] | None = None
        self.source = source
        self.interval_s = plugin.poll_interval_s
        self.captures = tuple(known)

    def poll(self, job: Job) -> Event | None:
        """Look once. A lasting state is reported once. Raises only `Cancelled` and `ConsentNeeded`."""
        try:
            edids = self._poller.poll(job)
        except (Cancelled, ConsentNeeded):
            raise
        except EdidError as error:
            return self._troubled(error)
        if edids is None:
            return None
        now, previous, trouble = _now(), self.captures, self._trouble
        self.captures, self._trouble = tuple(captures_of(self.source, self._address, edids)), None
        if [capture.found.data for capture in previous] == [found.data for found in edids]:
            return Event(EventKind.RESTORED, now, self.captures) if trouble else None
        return Event(EventKind.CHANGED, now, self.captures, previous)

    def close(self) -> None:
        """Release the port, if one was kept open. A later `poll` opens it again."""
        self._poller.close()

    def _troubled(self, error: EdidError) -> Event | None:
        unplugged = isinstance(error, NotConnected)
        trouble = (EventKind.UNPLUGGED, "") if unplugged else (EventKind.FAILED, str(error))
        if trouble == self._trouble:
            return None
        self._trouble = trouble
        return Event(trouble[0], _now(), self.captures, message=str(error))


def _now() -> datetime:
    return datetime.now().astimezone()
