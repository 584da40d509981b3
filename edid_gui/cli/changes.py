"""The CHANGE options that `edit`, `new` and `common` share."""

import argparse

from edid_gui.analysis.edid import decode
from edid_gui.analysis.targets import TARGETS
from edid_gui.cli.inputs import read_one
from edid_gui.edid.timing.typed_mode import find_mode_pattern
from edid_gui.editing.changes import Changes
from edid_gui.errors import EdidError
from edid_gui.formats.job_input import AUDIO_LAYOUTS, read_changes
from edid_gui.formats.timing_input import timing_text
from edid_gui.text import listing

_PLAIN_OPTIONS = ("force_rgb", "hdr", "vrr", "audio", "name", "serial", "cec", "size", "target")
MODE_HELP = "such as 3840x2160@120, or in one argument any timing that `edid-cli timing` reads"


def add_change_options(parser: argparse.ArgumentParser) -> None:
    """Add every CHANGE, and with them -o and --dry-run."""
    add = parser.add_argument_group("changes").add_argument
    add("--add-mode", action="append", default=[], metavar="MODE", help=f"add a mode, {MODE_HELP}; may be repeated")
    add(
        "--remove-mode",
        action="append",
        default=[],
        metavar="MODE",
        help="remove a mode, or every mode with a size (1920x1080) or a rate (50Hz); may be repeated",
    )
    add("--prefer", metavar="MODE", help="make sources start in this mode, adding it if need be")
    add("--force-rgb", action="store_true", help="withdraw every offer of YCbCr")
    add("--hdr", metavar="NITS|off", help="declare PQ, BT.2020 and 10 bits with this peak luminance, or remove HDR")
    add("--vrr", metavar="MIN-MAX|off", help="set the range of variable refresh in Hz, or remove it")
    add("--audio", choices=AUDIO_LAYOUTS, type=str.lower, help="offer LPCM in this layout at most")
    add("--audio-from", metavar="SOURCE", help="take the audio of a receiver's EDID")
    add("--name", metavar="TEXT", help="set the display's name, up to 13 characters")
    add("--serial", metavar="TEXT", help="set the serial number text, up to 13 characters")
    add("--cec", metavar="ADDRESS", help="set the CEC address, such as 1.0.0.0")
    add("--size", metavar="WxH", help="set the screen size in centimetres")
    add("--for", dest="target", metavar="TARGET", help=f"trim to the limits of one of: {listing(TARGETS)}")
    parser.add_argument("--dry-run", action="store_true", help="print the report and write nothing")
    parser.add_argument("-o", "--output", metavar="FILE", help="where to write; - is standard output")


def changes_from(arguments: argparse.Namespace) -> Changes:
    if arguments.output is None and not arguments.dry_run:
        raise EdidError("no output is named; give -o FILE, or --dry-run to see the report alone")
    return read_changes(
        add_modes=list(map(mode_text, arguments.add_mode)),
        remove_modes=list(map(mode_text, arguments.remove_mode)),
        prefer=arguments.prefer and mode_text(arguments.prefer),
        audio_from=None if arguments.audio_from is None else decode(read_one(arguments.audio_from).found.data),
        **{key: getattr(arguments, key) for key in _PLAIN_OPTIONS},
    )


def mode_text(argument: str) -> str:
    """On the command line, a MODE may also be a file that holds a timing."""
    return argument if find_mode_pattern(argument) else timing_text(argument)
