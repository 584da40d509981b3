"""Chooses a command and turns failures into one line and exit status 2."""

import argparse
import codecs
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from edid_gui import __version__
from edid_gui.cli.terminal import FAILED, complain
from edid_gui.errors import EdidError
from edid_gui.log import VERBOSE_HELP, show_log

# Each is a module of edid_gui.cli.commands with configure(parser) and run(arguments); only the chosen one is loaded.
COMMANDS = {
    "decode": "show every field, mode and finding",
    "check": "show the findings; exit 1 if any is an error",
    "diff": "compare two EDIDs; exit 1 if they differ",
    "convert": "write an EDID in another form, as an override or as a report",
    "set": "change fields by their ids",
    "fix": "mend the header, the extension count and the checksums",
    "sources": "list connected displays, buses and ports",
    "watch": "report each change of a source",
    "timing": "calculate a timing, or explain a modeline or a DTD",
    "explain": "say whether a display gives a mode or a feature, and why; exit 1 for no",
    "predict": "show what Linux makes of an EDID",
    "new": "make an EDID from a list of modes",
    "edit": "change an EDID's modes, colour, HDR, VRR, audio or identity",
    "common": "make an EDID that offers only what several displays all take",
    "test-link": "read a bus or port many times; exit 1 if a read fails or differs",
}
INTERRUPTED = 130
_IN_ASCII = str.maketrans({"×": "x", "÷": "/", "–": "-", "−": "-", "²": "2", "µ": "u", "→": "->", "…": "...", "·": "-"})


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        codecs.register_error("plainer", _plainer)
        sys.stdout.reconfigure(errors="plainer")
    arguments = _parser(next((word for word in words if word in COMMANDS), "")).parse_args(words)
    if arguments.verbose:
        show_log()
    try:
        status: int = arguments.run(arguments)
        sys.stdout.flush()
    except EdidError as error:
        complain(str(error))
        return FAILED
    except KeyboardInterrupt:
        return INTERRUPTED
    except OSError as error:
        if not isinstance(error, BrokenPipeError):
            complain(f"{error.filename or 'output'}: {error.strerror or error}")
        # Python flushes again at exit, which would fail again, and loudly.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return FAILED
    return status


def _plainer(error: UnicodeError) -> tuple[str, int]:
    """For a terminal whose code page lacks our symbols."""
    assert isinstance(error, UnicodeEncodeError)
    text = error.object[error.start : error.end].translate(_IN_ASCII)
    return text.encode("ascii", "backslashreplace").decode(), error.end


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        complain(f"{message}; see `{self.prog} --help`")
        sys.exit(FAILED)


def _parser(chosen: str) -> argparse.ArgumentParser:
    parser = _Parser(prog="edid-cli", description="Decode, check, compare, convert and edit EDIDs.")
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    parser.add_argument("--verbose", action="store_true", help=VERBOSE_HELP)
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, purpose in COMMANDS.items():
        command = commands.add_parser(name, help=purpose, description=f"{purpose[0].upper()}{purpose[1:]}.")
        if name == chosen:
            module = import_module(f"edid_gui.cli.commands.{name.replace('-', '_')}")
            module.configure(command)
            command.add_argument("--verbose", action="store_true", default=argparse.SUPPRESS, help=VERBOSE_HELP)
            command.set_defaults(run=module.run)
    return parser
