"""Reading the one EDID that a command works on, and writing it back without harming where it came from."""

from pathlib import Path

from edid_gui.cli.terminal import write_output
from edid_gui.errors import EdidError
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


def refuse_to_replace(capture: Capture, destination: str) -> None:
    """A file that holds more than the EDID must not be lost to it."""
    if _is_origin(capture, destination) and not capture.found.rewrite_as:
        raise EdidError(f"{destination} holds more than this EDID ({capture.found.form}); give -o another file")


def write_edited(capture: Capture, dump: bytes, destination: str) -> None:
    """Write raw bytes, except that a hex file edited in place stays hex."""
    refuse_to_replace(capture, destination)
    stays_hex = _is_origin(capture, destination) and capture.found.rewrite_as == "hex"
    write_output(destination, dump.hex(" ").encode() if stays_hex else dump)


def _is_origin(capture: Capture, destination: str) -> bool:
    target = Path(destination)
    return destination != "-" and capture.path is not None and target.exists() and target.samefile(capture.path)
