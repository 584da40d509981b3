"""What all commands share: exit statuses, arguments and the standard streams."""

import argparse
import os
import sys
from pathlib import Path

from edid_gui.formats.saving import write_atomic
from edid_gui.text import printable

OK, NO, FAILED = 0, 1, 2

SOURCE_HELP = "a file in any form, - for standard input, or a device that `edid-cli sources` lists"


def add_sources_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("sources", nargs="+", metavar="SOURCE", help=f"a folder, {SOURCE_HELP}")


def complain(message: str) -> None:
    print(f"edid-cli: {printable(message)}", file=sys.stderr)


def write_output(destination: str, content: bytes) -> None:
    """Write to a file, or to standard output for "-"."""
    if destination == "-":
        sys.stdout.flush()
        sys.stdout.buffer.write(content)
    elif destination != os.devnull:
        write_atomic(Path(destination), content)
