"""The distinct captures of one source."""

from datetime import datetime
from typing import NamedTuple

from edid_gui.sources.capture import Capture

HISTORY_LIMIT = 100


class Snapshot(NamedTuple):
    capture: Capture
    first_seen: datetime
    last_appeared: datetime


class History:
    """Bounded, so that a source that never stops changing cannot use up memory."""

    def __init__(self) -> None:
        self._by_data: dict[bytes, Snapshot] = {}

    @property
    def snapshots(self) -> list[Snapshot]:
        """The latest last."""
        return list(self._by_data.values())

    @property
    def latest(self) -> Snapshot:
        return next(reversed(self._by_data.values()))

    def add(self, capture: Capture, time: datetime) -> None:
        earlier = self._by_data.pop(capture.found.data, None)
        self._by_data[capture.found.data] = Snapshot(capture, earlier.first_seen if earlier else time, time)
        if len(self._by_data) > HISTORY_LIMIT:
            del self._by_data[next(iter(self._by_data))]
