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

HISTORY_LIMIT = 100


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


class Snapshot(NamedTuple):
    capture: Capture
    first_seen: datetime
    last_appeared: datetime


class Watcher:
    """Call `poll` and `close` from one thread at a time; `history` and `captures` can be read from any."""

    def __init__(self, source: str, known: Sequence[Capture] = ()) -> None:
        """Opens nothing. `known` is what the caller has read already, so that it is no news."""
        plugin, self._address = resolve(source)
        self._poller = plugin.poller(self._address)
        self._trouble: tuple[EventKind, str] | None = None
        self.source = source
        self.interval_s = plugin.poll_interval_s
        self.captures = tuple(known)
        self.history: tuple[Snapshot, ...] = ()  # distinct captures, the latest last
        self._remember(_now())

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
        self._remember(now)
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

    def _remember(self, now: datetime) -> None:
        by_data = {snapshot.capture.found.data: snapshot for snapshot in self.history}
        for capture in self.captures:
            earlier = by_data.pop(capture.found.data, None)
            by_data[capture.found.data] = Snapshot(capture, earlier.first_seen if earlier else now, now)
        self.history = tuple(by_data.values())[-HISTORY_LIMIT:]


def _now() -> datetime:
    return datetime.now().astimezone()
