"""The CHANGE options that `edit`, `new` and `common` share, and the report that they print."""

import argparse
import re
import sys
from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import Path
from typing import Literal

from edid_gui.analysis.edid import Edid, decode
from edid_gui.analysis.targets import TARGETS, target_named
from edid_gui.cli.inputs import read_one, write_edited
from edid_gui.cli.terminal import OK, write_output
from edid_gui.edid.model.typed_numbers import folded, parse_number
from edid_gui.edid.timing.timing import Timing
from edid_gui.edid.timing.typed_mode import ModePattern, TypedMode, find_mode_pattern
from edid_gui.editing.changes import Changes, EditResult, apply_changes
from edid_gui.editing.perform import NoRoomError
from edid_gui.editing.timings.choice import pattern_of
from edid_gui.errors import EdidError
from edid_gui.formats.timing_input import read_timing, timing_text
from edid_gui.sources.capture import Capture
from edid_gui.sources.origin import is_origin
from edid_gui.text import listing, printable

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
    add("--audio", choices=("stereo", "5.1", "7.1", "off"), type=str.lower, help="offer LPCM in this layout at most")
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
    return Changes(
        add_modes=tuple(map(read_mode, arguments.add_mode)),
        remove_modes=tuple(map(_read_pattern, arguments.remove_mode)),
        prefer=None if arguments.prefer is None else read_mode(arguments.prefer),
        force_rgb=arguments.force_rgb,
        hdr=None if arguments.hdr is None else _read_hdr(arguments.hdr),
        vrr=None if arguments.vrr is None else _read_vrr(arguments.vrr),
        audio=arguments.audio,
        audio_from=None if arguments.audio_from is None else decode(read_one(arguments.audio_from).found.data),
        name=arguments.name,
        serial=arguments.serial,
        cec=arguments.cec,
        size=None if arguments.size is None else _read_size(arguments.size),
        target=None if arguments.target is None else target_named(arguments.target),
    )


def read_mode(text: str) -> TypedMode | Timing:
    """Read a MODE: a size and a rate, or a whole timing."""
    pattern = find_mode_pattern(text)
    if pattern and pattern.mode:
        return pattern.mode
    if pattern or (len(text.split()) < 2 and "@" in text):
        raise EdidError(f"{text!r} is not a mode; write its size and rate, as in 1920x1080@60, or give a whole timing")
    return read_timing(timing_text(text)).timing


def _read_pattern(text: str) -> ModePattern:
    return find_mode_pattern(text) or pattern_of(read_mode(text))


def _numbers(pattern: str, text: str, expected: str) -> list[Fraction]:
    """Read the numbers that stand where `pattern` has braces."""
    match = re.fullmatch(pattern.replace("{}", r"(\d[\d.,]{0,12}) ?"), " ".join(folded(text).split()), re.ASCII)
    numbers = [parse_number(group) for group in match.groups()] if match else [None]
    if None in numbers:
        raise EdidError(f"{text!r} is not {expected}")
    return [number for number in numbers if number is not None]


def _read_hdr(text: str) -> float | Literal["off"]:
    if folded(text) == "off":
        return "off"
    return float(_numbers("{}(?:nits?|cd/m[2²])?", text, "a peak luminance; write it as in --hdr 600, or off")[0])


def _read_vrr(text: str) -> tuple[int, int] | Literal["off"]:
    if folded(text) == "off":
        return "off"
    expected = "a range of whole rates; write it as in --vrr 48-144, or off"
    low, high = _numbers("{}(?:hz ?)?(?:[-‐‑–—−]|to) ?{}(?:hz)?", text, expected)
    if low.denominator != 1 or high.denominator != 1:
        raise EdidError(f"{text!r} is not {expected}")
    return int(low), int(high)


def _read_size(text: str) -> tuple[float, float]:
    width, height = _numbers("{}(?:cm ?)?[x×*] ?{}(?:cm)?", text, "a size in centimetres; write it as in --size 60x34")
    return float(width), float(height)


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
