"""What `new` and `common` share: writing the EDID that they made, and the report on it."""

import argparse

from edid_gui.cli.changes import write_and_report
from edid_gui.editing.new import MadeEdid
from edid_gui.sources.capture import Capture


def write_made(made: MadeEdid, arguments: argparse.Namespace, *origins: Capture) -> int:
    faults = (f"{finding.severity.capitalize()} [{finding.rule}]: {finding.message}" for finding in made.faults)
    summary = f"The EDID has {len(made.edid.data)} bytes."
    return write_and_report(made.edid, arguments, [*made.report, *faults, summary], *origins)
