"""Writes the EDID that `edit`, `new` or `common` gives, and prints the report on it."""

import argparse
import sys
from collections.abc import Iterator, Sequence

from edid_gui.analysis.edid import Edid
from edid_gui.cli.inputs import is_source, write_edited
from edid_gui.cli.output import write_output
from edid_gui.cli.terminal import OK
from edid_gui.editing.changes import EditResult
from edid_gui.editing.new import MadeEdid
from edid_gui.sources.capture import Capture
from edid_gui.text import printable


def write_changed(result: EditResult, arguments: argparse.Namespace, origin: Capture) -> int:
    return _write_and_report(result.edid, arguments, list(_report_lines(result)), origin)


def write_made(made: MadeEdid, arguments: argparse.Namespace, *origins: Capture) -> int:
    faults = (f"{finding.severity.capitalize()} [{finding.rule}]: {finding.message}" for finding in made.faults)
    summary = f"The EDID has {len(made.edid.data)} bytes."
    return _write_and_report(made.edid, arguments, [*made.report, *faults, summary], *origins)


def _write_and_report(edid: Edid, arguments: argparse.Namespace, report: Sequence[str], *origins: Capture) -> int:
    """Write the EDID unless this is a dry run, without harming the sources that it came from. Then print the report."""
    if not arguments.dry_run:
        replaced = (each for each in origins if is_source(each, arguments.output))
        if capture := next(replaced, next(iter(origins), None)):
            write_edited(capture, edid.dump, arguments.output)
        else:
            write_output(arguments.output, edid.dump)
    for line in (*report, *(["This was a dry run; nothing was written."] if arguments.dry_run else [])):
        print(printable(line), file=sys.stderr)
    return OK


def _report_lines(result: EditResult) -> Iterator[str]:
    """Say what was done, what followed, what is gained and lost, and what is wrong now."""
    yield from (f"{line}." for line in result.done)
    yield from (f"  {line}" for line in result.followed)
    if len(result.edid.data) != len(result.before.data):
        yield f"  The EDID goes from {len(result.before.data)} to {len(result.edid.data)} bytes."
    yield from (f"{effect.direction.capitalize()}: {effect.text}" for effect in result.effects)
    yield from (f"New {finding.severity} [{finding.rule}]: {finding.message}" for finding in result.new_faults)
    yield from result.unseen
