"""The distinct captures of one source."""

from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from edid_gui.formats.saving import refuse_stand_ins, write_atomic
from edid_gui.sources.capture import Capture

HISTORY_LIMIT = 100


class Snapshot(NamedTuple):
    capture: Capture
    first_seen: datetime
    last_appeared: datetime
    saved: bool = False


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

    @property
    def unsaved(self) -> list[Snapshot]:
        """The captures that only this history holds: a device gave them, gives another now, and no file has them."""
        return [each for each in self.snapshots[:-1] if not each.saved and each.capture.path is None]

    def mark_saved(self, data: bytes) -> None:
        if data in self._by_data:
            self._by_data[data] = self._by_data[data]._replace(saved=True)

    def add(self, capture: Capture, time: datetime) -> None:
        earlier = self._by_data.pop(capture.found.data, Snapshot(capture, time, time))
        self._by_data[capture.found.data] = earlier._replace(capture=capture, last_appeared=time)
        if len(self._by_data) > HISTORY_LIMIT:
            del self._by_data[next(iter(self._by_data))]


def digest(data: bytes) -> str:
    """Give a short hash that tells two EDIDs of one name apart."""
    from hashlib import sha256  # slow to import, and the window starts without it

    return sha256(data).hexdigest()[:12]


def save_capture(capture: Capture, time: datetime, folder: Path) -> None:
    """Write a capture as DATE-TIME-DIGEST.bin, unless the folder has these bytes under such a name already."""
    data = capture.found.data
    refuse_stand_ins(capture.found, data)
    if not any(folder.glob(f"*-{digest(data)}.bin")):
        write_atomic(folder / f"{time:%Y%m%d-%H%M%S}-{digest(data)}.bin", data)
