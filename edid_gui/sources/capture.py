"""What reading a source gives."""

from dataclasses import dataclass
from pathlib import Path

from edid_gui.formats.found import Found


@dataclass(frozen=True, slots=True)
class Capture:
    source: str  # reads it again: a file's path, or the source as typed
    found: Found
    path: Path | None = None  # the file that it was found in
