"""The CHANGE options that `edit`, `new` and `common` share, and the report that they print."""

import argparse
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from edid_gui.analysis.edid import Edid, decode
from edid_gui.analysis.targets import TARGETS
from edid_gui.cli.inputs import read_one, write_edited
from edid_gui.cli.output import write_output
from edid_gui.cli.terminal import OK
from edid_gui.edid.timing.typed_mode import find_mode_pattern
from edid_gui.editing.changes import Changes, EditResult, apply_changes
from edid_gui.editing.perform import NoRoomError
from edid_gui.errors import EdidError
from edid_gui.formats.job_input import AUDIO_LAYOUTS, read_changes
from edid_gui.formats.timing_input import timing_text
from edid_gui.sources.capture import Capture
from edid_gui.sources.origin import is_origin
from edid_gui.text import listing, printable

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


def change_and_write(
    edid: Edid, arguments: argparse.Namespace, changes: Changes, *origins: Capture, grow: bool, said: Sequence[str] = ()
) -> int:
    """Apply the changes, write the result and print the report. `said` holds the lines that go before it."""
    try:
        result = apply_changes(edid, changes, grow=grow)
    except NoRoomError as full:
        raise EdidError(full.advice(f"add --grow to allow {len(full.with_extension.dump)} bytes")) from None
    return write_and_report(result.edid, arguments, [*said, *report_lines(result)], *origins)


def write_and_report(edid: Edid, arguments: argparse.Namespace, report: Sequence[str], *origins: Capture) -> int:
    """Write the EDID unless this is a dry run, without harming the sources that it came from. Then print the report."""
    if not arguments.dry_run:
        replaced = (each for each in origins if arguments.output != "-" and is_origin(each, Path(arguments.output)))
        if capture := next(replaced, next(iter(origins), None)):
            write_edited(capture, edid.dump, arguments.output)
        else:
            write_output(arguments.output, edid.dump)
    for line in (*report, *(["This was a dry run; nothing was written."] if arguments.dry_run else [])):
        print(printable(line), file=sys.stderr)
    return OK


def report_lines(result: EditResult) -> Iterator[str]:
    """Say what was done, what followed, what is gained and lost, and what is wrong now."""
    yield from (f"{line}." for line in result.done)
    yield from (f"  {line}" for line in result.followed)
    if len(result.edid.data) != len(result.before.data):
        yield f"  The EDID goes from {len(result.before.data)} to {len(result.edid.data)} bytes."
    yield from (f"{effect.direction.capitalize()}: {effect.text}" for effect in result.effects)
    yield from (f"New {finding.severity} [{finding.rule}]: {finding.message}" for finding in result.new_faults)
    yield from result.unseen
