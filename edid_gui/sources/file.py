"""Files, folders and standard input."""

import os
import sys
from collections.abc import Iterator
from pathlib import Path

from edid_gui.errors import EdidError
from edid_gui.formats.found import MAX_INPUT_BYTES
from edid_gui.formats.read import read_edids
from edid_gui.sources.capture import Capture


def files_below(folder: str) -> Iterator[str]:
    for parent, folders, names in os.walk(folder):
        folders.sort()
        yield from (str(Path(parent, name)) for name in sorted(names))


def read_file(source: str) -> list[Capture]:
    path = None if source == "-" else Path(source)
    try:
        with path.open("rb") if path else sys.stdin.buffer as file:
            content = file.read(MAX_INPUT_BYTES + 1)
    except OSError as error:
        raise EdidError(f"{error.strerror}; check the path") from None
    return [Capture(source, found, path) for found in read_edids(content)]
