"""edid-cli check"""

import argparse
from functools import partial

from edid_gui.analysis.edid import decode
from edid_gui.analysis.findings import Severity
from edid_gui.cli.batch import run_batch
from edid_gui.cli.terminal import NO, OK, add_sources_argument
from edid_gui.sources.capture import Capture
from edid_gui.text import printable, sentence


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--severity",
        choices=list(map(str, Severity)),
        default="note",
        help="the mildest finding to show (default: note)",
    )
    add_sources_argument(parser)


def run(arguments: argparse.Namespace) -> int:
    return run_batch(arguments.sources, partial(_render, mildest=Severity(arguments.severity)))


def _render(capture: Capture, mildest: Severity) -> tuple[str, int]:
    findings = decode(capture.found.data).findings
    where = printable(f"{capture.source} ({capture.found.name})" if capture.found.name else capture.source)
    lines = [
        f"{where}: {finding.severity} at 0x{finding.offset:02X} [{finding.rule}]: {printable(finding.message)}\n"
        for finding in findings
        if finding.severity.rank <= mildest.rank
    ]
    status = NO if any(finding.severity is Severity.ERROR for finding in findings) else OK
    lines += [f"{where}: {printable(sentence(note))}\n" for note in capture.found.notes]
    return "".join(lines if findings else [f"{where}: no findings\n", *lines]), status
