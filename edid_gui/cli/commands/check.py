"""edid-cli check"""

import argparse
import sys
from collections.abc import Callable
from functools import partial

from edid_gui.analysis.display import Display
from edid_gui.analysis.findings import Finding, Severity
from edid_gui.cli.batch import run_batch
from edid_gui.cli.terminal import FAILED, NO, OK, add_sources_argument
from edid_gui.sources.capture import Capture
from edid_gui.text import printable, sentence


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--severity",
        choices=list(map(str, Severity)),
        default="note",
        help="the mildest finding to show (default: note)",
    )
    parser.add_argument(
        "--for",
        dest="target",
        metavar="TARGET",
        help="also check the limits of a device or link, such as eeprom-256, hdmi-1.4, tc358743 or pi4; "
        "a name that is not known lists them all",
    )
    add_sources_argument(parser)


def run(arguments: argparse.Namespace) -> int:
    render = partial(_render, mildest=Severity(arguments.severity))
    if arguments.target is None:
        return run_batch(arguments.sources, render)

    from edid_gui.analysis.targets import broken_limits, target_named  # a plain check starts faster without it

    target = target_named(arguments.target)
    status = run_batch(arguments.sources, partial(render, more_checks=partial(broken_limits, target=target)))
    if status != FAILED:
        sys.stdout.flush()
        print(target.caveat, file=sys.stderr)
    return status


def _render(
    capture: Capture, mildest: Severity, more_checks: Callable[[Display], list[Finding]] | None = None
) -> tuple[str, int]:
    edid = capture.found.decode()
    findings = edid.findings
    if more_checks:
        findings = sorted([*more_checks(edid.display), *findings], key=lambda finding: finding.severity.rank)
    where = printable(f"{capture.source} ({capture.found.name})" if capture.found.name else capture.source)
    lines = [
        f"{where}: {finding.severity} at 0x{finding.offset:02X} [{finding.rule}]: {printable(finding.message)}\n"
        for finding in findings
        if finding.severity.rank <= mildest.rank
    ]
    status = NO if any(finding.severity is Severity.ERROR for finding in findings) else OK
    lines += [f"{where}: {printable(sentence(note))}\n" for note in capture.found.notes]
    return "".join(lines if findings else [f"{where}: no findings\n", *lines]), status
