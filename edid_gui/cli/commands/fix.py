"""edid-cli fix"""

import argparse
import sys
from collections.abc import Iterator, Sequence

from edid_gui.analysis.checks import all_rules
from edid_gui.analysis.edid import Edid
from edid_gui.analysis.findings import Severity, count_findings
from edid_gui.cli.inputs import read_one, write_edited
from edid_gui.cli.terminal import OK, SOURCE_HELP
from edid_gui.editing.repair import REPAIRABLE_RULES, Repair, mend, repairs
from edid_gui.errors import EdidError
from edid_gui.text import listing, printable


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", metavar="SOURCE", help=SOURCE_HELP)
    parser.add_argument("-o", "--output", required=True, metavar="FILE", help="where to write; - for standard output")
    parser.add_argument(
        "--rule",
        action="append",
        default=[],
        dest="rules",
        metavar="ID",
        help=f"also repair this finding; may be repeated. One of: {listing(REPAIRABLE_RULES)}",
    )


def run(arguments: argparse.Namespace) -> int:
    for rule in arguments.rules:
        if rule not in REPAIRABLE_RULES:
            cause = f"{rule} has no safe repair" if rule in all_rules() else f"there is no rule {rule!r}"
            raise EdidError(f"{cause}; --rule takes {listing(REPAIRABLE_RULES)}")
    capture = read_one(arguments.source)
    mended, done = mend(capture.found.decode(), arguments.rules)
    write_edited(capture, mended.dump, arguments.output)
    for line in (*_what_was_done(done), *_what_is_left(mended, done, arguments.rules)):
        print(printable(line), file=sys.stderr if arguments.output == "-" else sys.stdout)
    return OK


def _what_was_done(done: Sequence[Repair]) -> Iterator[str]:
    for repair in done:
        yield f"[{repair.rule}] {repair.description}"
        if repair.caveat:
            yield f"  {repair.caveat}"
    if not done:
        yield "Nothing was repaired; the EDID is written unchanged."


def _what_is_left(edid: Edid, done: Sequence[Repair], asked: Sequence[str]) -> Iterator[str]:
    present = {finding.rule for finding in edid.findings}
    for rule in dict.fromkeys(asked):
        if rule in present:
            yield f"[{rule}] What is left of this has no safe repair."
        elif all(repair.rule != rule for repair in done):
            yield f"[{rule}] The EDID does not have this fault."
    yield f"Left: {count_findings(edid.findings)}."
    for finding in edid.findings:
        if finding.severity is not Severity.NOTE:
            yield f"  {finding.severity} at 0x{finding.offset:02X} [{finding.rule}]: {finding.message}"
    if not edid.fragment and (rejection := edid.linux.rejection):
        yield f"The result is still not usable. {rejection.text}"
    if offered := dict.fromkeys(repair.rule for repair in repairs(edid)):
        yield f"More can be repaired with: {' '.join(f'--rule {rule}' for rule in offered)}"
