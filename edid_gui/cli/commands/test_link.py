"""edid-cli test-link"""

import argparse
import json
import sys

from edid_gui.cli.exchange_log import LOG_HELP, print_log
from edid_gui.cli.terminal import NO, OK
from edid_gui.errors import EdidError
from edid_gui.formats.record import SCHEMA
from edid_gui.sources.job import Job, Progress
from edid_gui.sources.link.reading import READS, read_repeatedly
from edid_gui.sources.link.report import LinkReport, Reading
from edid_gui.text import printable

_BYTES_SHOWN = 16
_PROGRESS_WIDTH = 50


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--reads", default=READS.default, metavar="N", help="how many times (default: %(default)s)")
    parser.add_argument("--json", action="store_true", help="print the report as one JSON object")
    parser.add_argument("--log", action="store_true", help=LOG_HELP)
    parser.add_argument("source", metavar="SOURCE", help="a bus or port that `edid-cli sources` lists")


def run(arguments: argparse.Namespace) -> int:
    reads = int(READS.parse(arguments.reads))
    shows_progress = sys.stderr.isatty() and not (arguments.log or arguments.verbose)
    job = Job(_print_progress if shows_progress else None, print_log if arguments.log else None)
    readings: list[Reading] = []
    interrupted = False
    try:
        for reading in read_repeatedly(arguments.source, reads, job):
            readings.append(reading)
    except EdidError as error:
        if arguments.json:
            print(json.dumps({"schema": SCHEMA, "source": arguments.source, "error": str(error)}))
        raise EdidError(f"{arguments.source}: {error}") from None
    except KeyboardInterrupt:  # the reads so far are still worth a report
        interrupted = True
    finally:
        if shows_progress:
            print(f"\r{'':{_PROGRESS_WIDTH}}\r", end="", file=sys.stderr, flush=True)
    report = LinkReport(arguments.source, reads, readings)
    print(json.dumps(report.record()) if arguments.json else _text(report))
    if interrupted:
        raise KeyboardInterrupt
    return OK if report.passed else NO


def _print_progress(progress: Progress) -> None:
    print(f"\r{progress.text}; Ctrl+C stops", end="", file=sys.stderr, flush=True)


def _text(report: LinkReport) -> str:
    evidence = [f"  {line}" for line in report.evidence(_BYTES_SHOWN)]
    return "\n".join(map(printable, [f"{report.source}: {report.summary}", *evidence, *report.suggestions]))
