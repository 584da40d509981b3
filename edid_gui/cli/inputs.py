"""Reading the one EDID that a command works on, and writing it back without harming where it came from."""

from pathlib import Path

from edid_gui.cli.terminal import write_output
from edid_gui.errors import EdidError
from edid_gui.formats.saving import write_dump
from edid_gui.sources import origin
from edid_gui.sources.capture import Capture
from edid_gui.sources.registry import read_source


def read_one(source: str) -> Capture:
    try:
        captures = read_source(source)
    except EdidError as error:
        raise EdidError(f"{source}: {error}") from None
    if len(captures) > 1:
        raise EdidError(f"{source} holds {len(captures)} EDIDs and this command takes one")
    return captures[0]


def refuse_to_replace(capture: Capture, destination: str, *, lossy: bool = False) -> None:
    if destination != "-":
        origin.refuse_to_replace(capture, Path(destination), lossy=lossy)


def write_edited(capture: Capture, dump: bytes, destination: str) -> None:
    """Write raw bytes, except that a hex file edited in place stays hex."""
    refuse_to_replace(capture, destination)
    if destination != "-" and origin.is_origin(capture, Path(destination)):
        write_dump(Path(destination), dump, capture.found.rewrite_as or "bin")
    else:
        write_output(destination, dump)
