"""What all commands share: exit statuses, arguments and complaints."""

import argparse
import contextlib
import sys

from edid_gui.text import printable

OK, NO, FAILED = 0, 1, 2

SOURCE_HELP = "a file in any form, - for standard input, or a device that `edid-cli sources` lists"


def add_sources_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("sources", nargs="+", metavar="SOURCE", help=f"a folder, {SOURCE_HELP}")


def complain(message: str) -> None:
    with contextlib.suppress(OSError):  # the exit status still tells
        print(f"edid-cli: {printable(message)}", file=sys.stderr)
