"""edid-cli edit"""

import argparse

from edid_gui.cli.changes import add_change_options, change_and_write, changes_from
from edid_gui.cli.inputs import read_one
from edid_gui.cli.terminal import SOURCE_HELP
from edid_gui.editing.changes import Changes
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
    return change_and_write(capture.found.decode(), arguments, changes, capture, grow=arguments.grow)
