"""edid-gui: arguments, then the window. Qt is imported late, so that --help and --register work without a screen."""

import argparse
import builtins
import gc
import os
import sys
from collections.abc import Sequence
from importlib import import_module

from edid_gui import __version__
from edid_gui.errors import EdidError
from edid_gui.log import VERBOSE_HELP, show_log
from edid_gui.sources.origin import absolute
from edid_gui.sources.wildcards import expand_wildcards
from edid_gui.text import printable
from edid_gui.ui.hand_over import hand_over


def main(argv: Sequence[str] | None = None) -> int:
    parser = build_parser()
    words = sys.argv[1:] if argv is None else argv
    arguments = parser.parse_intermixed_args([each for word in words for each in expand_wildcards(word)])
    if arguments.verbose:
        show_log()
    if arguments.compare and arguments.sources:
        parser.error("--compare takes exactly two sources")
    try:
        if arguments.register or arguments.unregister:
            from edid_gui import desktop

            print(desktop.register() if arguments.register else desktop.unregister())
            return 0
        return _show_window(arguments.compare or arguments.sources, bool(arguments.compare), arguments.new_window)
    except EdidError as error:
        print(f"edid-gui: {printable(str(error))}", file=sys.stderr)
        return 2


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="edid-gui", description="Inspect, compare and edit EDIDs.")
    parser.add_argument("sources", nargs="*", metavar="SOURCE", help="a file, a folder, - or a device; each gets a tab")
    parser.add_argument("--compare", nargs=2, metavar=("A", "B"), help="compare two sources side by side")
    parser.add_argument("--new-window", action="store_true", help="do not hand the sources to a running window")
    parser.add_argument("--register", action="store_true", help="open EDID files on double-click, for this user")
    parser.add_argument("--unregister", action="store_true", help="undo --register")
    parser.add_argument("--verbose", action="store_true", help=VERBOSE_HELP)
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    return parser


def _show_window(sources: list[str], compare: bool, new_window: bool) -> int:
    if sys.platform == "linux" and not any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))):
        raise EdidError("there is no screen to open a window on; start it from a desktop, or use edid-cli")
    gc.disable()  # until the window is up: starting makes many lasting objects and no garbage
    sources = [absolute(source) for source in sources]
    # Another process cannot read this one's standard input or pipes.
    shares = not new_window and not any(source == "-" or source.startswith("/dev/fd/") for source in sources)
    if shares and hand_over(sources, compare):
        return 0
    try:
        _load_qt()
        from edid_gui.ui.application import run
    except ImportError as error:
        raise EdidError(f"Qt cannot be loaded ({error}); install its system libraries, as the README says") from None
    return run(sources, compare=compare, listens=shares)


def _load_qt() -> None:
    """Load Qt without its import hook, which reads the source of every later module to look for `__feature__`."""
    plain_import = builtins.__import__
    import_module("PySide6.QtCore")
    builtins.__import__ = plain_import
