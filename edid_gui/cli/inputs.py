"""Reading the one EDID that a command works on, and writing it back without harming where it came from."""

import os
import sys
from pathlib import Path

from edid_gui.cli.output import output_file, write_output
from edid_gui.errors import EdidError
from edid_gui.formats.saving import dump_content, refuse_stand_ins
from edid_gui.sources import origin
from edid_gui.sources.capture import Capture
from edid_gui.sources.file import STANDARD_INPUT
from edid_gui.sources.registry import read_source
from edid_gui.text import listing, plural

_MOST_NAMED = 8


def read_one(typed: str) -> Capture:
    """Read one EDID. Of several, `SOURCE#2` picks one by its place and `SOURCE#HDMI-1` by its output."""
    source, _, choice = typed.rpartition("#")
    if os.path.lexists(typed) or not (source == "-" or os.path.lexists(source)):
        source, choice = typed, ""
    try:
        captures = read_source(source)
    except EdidError as error:
        raise EdidError(f"{source}: {error}") from None
    numbered = list(enumerate(captures, 1))
    chosen = [capture for number, capture in numbered if choice in ("", str(number), capture.found.name)]
    if len(chosen) != 1:
        names = listing(f"#{number} {capture.found.name or ''}".strip() for number, capture in numbered[:_MOST_NAMED])
        raise EdidError(f"{source} holds {plural(len(captures), 'EDID')} ({names}); name one, as in '{source}#1'")
    return chosen[0]


def is_source(capture: Capture, destination: str) -> bool:
    """Tell whether writing there would replace the file that was read, by its name or as standard input."""
    if not (path := output_file(destination)):
        return False
    if capture.source != STANDARD_INPUT:
        return origin.is_origin(capture, path)
    try:
        return path.is_file() and os.path.samestat(path.stat(), os.fstat(sys.stdin.fileno()))
    except (OSError, ValueError):
        return False


def refuse_to_replace(capture: Capture, destination: str, *, lossy: bool = False) -> None:
    if is_source(capture, destination):
        path = Path(destination)
        origin.refuse_to_replace(capture._replace(file=destination), path, lossy=lossy)


def write_edited(capture: Capture, dump: bytes, destination: str) -> None:
    """Write raw bytes, except that a hex file edited in place stays hex."""
    refuse_to_replace(capture, destination)
    refuse_stand_ins(capture.found, dump)
    form = capture.found.rewrite_as if is_source(capture, destination) else None
    write_output(destination, dump_content(dump, form or "bin"))
