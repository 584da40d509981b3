"""Reads a source by its name."""

from edid_gui.sources.capture import Capture
from edid_gui.sources.file import read_file


def read_source(source: str) -> list[Capture]:
    """At least one capture, or an `EdidError`."""
    return read_file(source)
