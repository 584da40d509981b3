"""What reading a source gives."""

from typing import TYPE_CHECKING, NamedTuple

from edid_gui.formats.found import Found

if TYPE_CHECKING:
    from pathlib import Path


class Capture(NamedTuple):
    source: str  # reads it again: a file's path, or the source as typed
    found: Found
    file: str | None = None  # the file that it was found in

    @property
    def path(self) -> "Path | None":
        from pathlib import Path  # slow to import, and checking a file has no use for it

        return None if self.file is None else Path(self.file)
