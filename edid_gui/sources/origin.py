"""The file that an EDID was found in: naming it, and keeping it from harm."""

import os
from pathlib import Path

from edid_gui.errors import EdidError
from edid_gui.sources.capture import Capture


def absolute(source: str) -> str:
    """A path that still holds in another process or on another day; other sources stay as they are."""
    return os.path.abspath(source) if source != "-" and os.path.lexists(source) else source  # noqa: PTH100


def is_origin(capture: Capture, path: Path) -> bool:
    try:
        return capture.path is not None and path.samefile(capture.path)
    except OSError:
        return False


def refuse_to_replace(capture: Capture, path: Path, *, lossy: bool = False) -> None:
    """A log or a source file must not be lost to the EDID in it, nor a dump to a `lossy` export of itself."""
    if lossy and capture.found.rewrite_as and is_origin(capture, path):
        raise EdidError(f"{path} is the source, and this export does not keep all its bytes; choose another file")
    if is_origin(capture, path) and not capture.found.rewrite_as:
        raise EdidError(f"{path} holds more than this EDID ({capture.found.form}); choose another file")
