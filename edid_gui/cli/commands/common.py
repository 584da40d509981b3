"""edid-cli common"""

import argparse
import os

from edid_gui.analysis.edid import decode
from edid_gui.cli.changes import add_change_options, changes_from
from edid_gui.cli.inputs import read_one
from edid_gui.cli.job_output import write_made
from edid_gui.cli.terminal import SOURCE_HELP
from edid_gui.editing.common import common_edid
from edid_gui.errors import EdidError
from edid_gui.formats.found import NoEdidError
from edid_gui.sources.capture import Capture
from edid_gui.sources.file import files_below
from edid_gui.sources.registry import read_source


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "example: edid-cli common tv.bin projector.bin --audio-from receiver.bin -o splitter.bin"
    parser.add_argument("sources", nargs="+", metavar="SOURCE", help=f"two or more; each is a folder, {SOURCE_HELP}")
    add_change_options(parser)


def run(arguments: argparse.Namespace) -> int:
    if [*arguments.sources, arguments.audio_from].count("-") > 1:
        raise EdidError("standard input can be only one of the EDIDs; put the others in files")
    changes = changes_from(arguments)
    captures = [capture for source in arguments.sources for capture in _read(source)]
    return write_made(common_edid([decode(capture.found.data) for capture in captures], changes), arguments, *captures)


def _read(source: str) -> list[Capture]:
    """A folder stands for every EDID below it."""
    if not os.path.isdir(source):  # noqa: PTH112 - unlike Path.is_dir, it never raises
        return [read_one(source)]
    captures = []
    for path in files_below(source):
        try:
            captures += read_source(path)
        except NoEdidError:
            continue
        except EdidError as error:
            raise EdidError(f"{path}: {error}") from None
    if not captures:
        raise EdidError(f"{source}: no file in this folder holds an EDID; check the path")
    return captures
