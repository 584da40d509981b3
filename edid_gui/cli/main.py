"""Chooses a command and turns failures into one line and exit status 2."""

import argparse
import atexit
import errno
import gc
import os
import sys
from collections.abc import Container, Sequence
from importlib import import_module
from itertools import pairwise
from typing import Any, NoReturn

from edid_gui import __version__
from edid_gui.cli.streams import abandon_broken_streams, prepare_streams
from edid_gui.cli.terminal import FAILED, complain
from edid_gui.errors import EdidError
from edid_gui.log import VERBOSE_HELP, show_log
from edid_gui.sources.wildcards import expand_wildcards

# Each is a module of edid_gui.cli.commands with configure(parser) and run(arguments); only the chosen one is loaded.
COMMANDS = {
    "decode": "show every field, mode and finding",
    "check": "show the findings; exit 1 if any is an error",
    "diff": "compare two EDIDs; exit 1 if they differ",
    "convert": "write an EDID in another form, as an override or as a report",
    "set": "change fields by their ids",
    "fix": "repair a damaged read, and the findings that you name",
    "sources": "list connected displays, buses and ports",
    "watch": "report each change of a source",
    "timing": "calculate a timing, or explain a modeline or a DTD",
    "explain": "say whether a display gives a mode or a feature, and why; exit 1 for no",
    "predict": "show what Linux makes of an EDID",
    "new": "make an EDID from a list of modes",
    "edit": "change an EDID's modes, colour, HDR, VRR, audio or identity",
    "common": "make an EDID that offers only what several displays all take",
    "test-link": "read a bus or port many times; exit 1 if a read fails or differs",
    "completion": "print a script that completes these commands in a shell",
}
INTERRUPTED = 130
_OBJECTS_BETWEEN_COLLECTIONS = 50_000  # by default Python would search for garbage while modules and trees are built


def main(argv: Sequence[str] | None = None) -> int:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # spares a last search of every object, whose memory the system takes back anyway
    prepare_streams()
    try:
        return _run(list(sys.argv[1:] if argv is None else argv))
    except EdidError as error:
        complain(str(error))
    except KeyboardInterrupt:
        return INTERRUPTED
    except OSError as error:
        _report(error)
    finally:
        abandon_broken_streams()
    return FAILED


def _run(words: list[str]) -> int:
    try:
        chosen = [word for word in words if word in COMMANDS][:1]
        arguments = build_parser(chosen, lists_others=not chosen or chosen != words[:1]).parse_args(words)
        if arguments.verbose:
            show_log()
        status: int = arguments.run(arguments)
    finally:
        sys.stdout.flush()  # also after --help, which leaves by SystemExit
    return status


def _report(error: OSError) -> None:
    # A reader that has seen enough, as `head` does, needs no message. Windows reports that as EINVAL.
    reader_left = error.errno == errno.EPIPE or (sys.platform == "win32" and error.errno == errno.EINVAL)
    if error.filename:
        complain(f"{error.filename}: {error.strerror or error}")
    elif not reader_left:
        cause = "it is closed" if error.errno == errno.EBADF else error.strerror or error
        complain(f"cannot write the output: {cause}; check where it is sent")


def _help_formatter(prog: str) -> argparse.HelpFormatter:
    """argparse makes one for every option, and would import shutil and three compressors to learn the width."""
    try:
        columns = int(os.environ.get("COLUMNS") or os.get_terminal_size(1).columns)
    except (OSError, ValueError):
        columns = 0
    return argparse.HelpFormatter(prog, width=(columns if columns > 0 else 80) - 2)


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        super().__init__(formatter_class=_help_formatter, **options)

    def error(self, message: str) -> NoReturn:
        complain(f"{message}; see `{self.prog} --help`")
        sys.exit(FAILED)


class _CommandParser(_Parser):
    def parse_known_args(self, args: Any = None, namespace: Any = None) -> Any:
        """Expand wildcards, but not in an option's value: `-o *.bin` must not pick a file to replace."""
        with_values = [flag for action in self._actions if action.nargs != 0 for flag in action.option_strings]
        words: list[str] = []
        for before, word in pairwise(["", *args]):
            is_value = before.strip("-") and any(flag.startswith(before) for flag in with_values)
            words += [word] if is_value else expand_wildcards(word)
        return super().parse_known_args(words, namespace)


def build_parser(chosen: Container[str] = COMMANDS, *, lists_others: bool = True) -> argparse.ArgumentParser:
    """Load the chosen commands and their options. The others are only listed, for the help and for errors."""
    parser = _Parser(prog="edid-cli", description="Decode, check, compare, convert and edit EDIDs.")
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    parser.add_argument("--verbose", action="store_true", help=VERBOSE_HELP)
    commands = parser.add_subparsers(metavar="COMMAND", required=True, parser_class=_CommandParser)
    for name, purpose in COMMANDS.items():
        if name not in chosen and not lists_others:
            continue
        command = commands.add_parser(name, help=purpose, description=f"{purpose[0].upper()}{purpose[1:]}.")
        if name in chosen:
            module = import_module(f"edid_gui.cli.commands.{name.replace('-', '_')}")
            module.configure(command)
            command.add_argument("--verbose", action="store_true", default=argparse.SUPPRESS, help=VERBOSE_HELP)
            command.set_defaults(run=module.run)
    return parser
