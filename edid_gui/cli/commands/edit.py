"""edid-cli edit"""

import argparse

from edid_gui.cli.changes import add_change_options, changes_from
from edid_gui.cli.inputs import read_one
from edid_gui.cli.job_output import write_changed
from edid_gui.cli.terminal import SOURCE_HELP
from edid_gui.editing.changes import Changes, apply_changes
from edid_gui.editing.perform import NoRoomError
from edid_gui.errors import EdidError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "example: edid-cli edit tv.bin --add-mode 2560x1440@60 --force-rgb -o lobby.bin"
    parser.add_argument("source", metavar="SOURCE", help=SOURCE_HELP)
    add_change_options(parser)
    parser.add_argument("--grow", action="store_true", help="allow another block if there is no room without one")


def run(arguments: argparse.Namespace) -> int:
    if arguments.source == arguments.audio_from == "-":
        raise EdidError("standard input can be only one of the two EDIDs; put the other in a file")
    changes = changes_from(arguments)
    if changes == Changes():
        raise EdidError("no change is named; `edid-cli edit --help` lists them")
    capture = read_one(arguments.source)
    try:
        result = apply_changes(capture.found.decode(), changes, grow=arguments.grow)
    except NoRoomError as full:
        raise EdidError(full.advice(f"add --grow to allow {len(full.with_extension.dump)} bytes")) from None
    return write_changed(result, arguments, capture)
