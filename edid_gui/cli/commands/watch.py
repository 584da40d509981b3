"""edid-cli watch"""

import argparse
import json
import sys
from collections.abc import Iterator
from contextlib import closing
from datetime import datetime
from pathlib import Path

from edid_gui.analysis.diff import Comparison
from edid_gui.analysis.edid import decode
from edid_gui.cli.exchange_log import LOG_HELP, print_log
from edid_gui.cli.terminal import OK, complain
from edid_gui.errors import EdidError
from edid_gui.formats.record import SCHEMA, Record, edid_record
from edid_gui.sources.capture import Capture
from edid_gui.sources.history import digest, save_capture
from edid_gui.sources.job import Job
from edid_gui.sources.registry import read_source
from edid_gui.sources.watch import Event, EventKind, Watcher
from edid_gui.text import plural, printable

_CHANGES_SHOWN = 12
_SHORTEST_INTERVAL_S, _LONGEST_INTERVAL_S = 0.05, 86400


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object for each event")
    parser.add_argument("--log", action="store_true", help=LOG_HELP)
    parser.add_argument("--once", action="store_true", help="read once and exit; with --log, to debug a port")
    parser.add_argument("--interval", type=_interval, metavar="SECONDS", help="between polls (default: 1 or 2)")
    parser.add_argument("--save", type=Path, metavar="FOLDER", help="keep each distinct EDID in this folder")
    parser.add_argument("source", metavar="SOURCE", help="a file, or a device that `edid-cli sources` lists")


def run(arguments: argparse.Namespace) -> int:
    if arguments.save and not arguments.save.is_dir():
        raise EdidError(f"{arguments.save} is not a folder; create it first")
    job = Job(on_log=print_log if arguments.log else None)
    try:
        for event in _events(arguments, job):
            if arguments.save and event.kind is EventKind.CHANGED:
                _save(event, arguments.save)
            print(json.dumps(_record(event, arguments.source)) if arguments.json else _text(event), flush=True)
    except EdidError as error:
        raise EdidError(f"{arguments.source}: {error}") from None
    return OK


def _interval(text: str) -> float:
    try:
        if _SHORTEST_INTERVAL_S <= float(text) <= _LONGEST_INTERVAL_S:
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"give a number of seconds from {_SHORTEST_INTERVAL_S} to {_LONGEST_INTERVAL_S}")


def _events(arguments: argparse.Namespace, job: Job) -> Iterator[Event]:
    if arguments.once:
        captures = tuple(read_source(arguments.source, job))
        yield Event(EventKind.CHANGED, datetime.now().astimezone(), captures)
        return
    with closing(Watcher(arguments.source)) as watcher:
        if sys.stderr.isatty():
            complain(f"watching {arguments.source}; press Ctrl+C to stop")
        while True:
            if event := watcher.poll(job):
                yield event
            job.sleep(arguments.interval or watcher.interval_s)


def _save(event: Event, folder: Path) -> None:
    for capture in event.captures:
        try:
            save_capture(capture, event.time, folder)
        except EdidError as error:  # a full disk is no reason to miss the next change
            complain(str(error))


def _record(event: Event, source: str) -> Record:
    record: Record = {"schema": SCHEMA, "source": source, "time": event.time.isoformat(), "event": event.kind}
    if event.message:
        return record | {"error": event.message}
    edids = [edid_record(each.found.decode(), source) | {"notes": each.found.notes} for each in event.captures]
    return record | {"edids": edids}


def _text(event: Event) -> str:
    time = f"{event.time:%Y-%m-%d %H:%M:%S}"
    if event.message:
        return printable(f"{time}  {event.kind}: {event.message}")
    word = "read" if event.kind is EventKind.CHANGED and not event.previous else event.kind
    lines = []
    for capture in event.captures:
        title = decode(capture.found.data).title
        lines.append(f"{time}  {word}: {title}, {len(capture.found.data)} bytes ({digest(capture.found.data)})")
        lines += [f"    {note}" for note in capture.found.notes]
    if len(event.previous) == len(event.captures) == 1:
        lines += [f"    {change}" for change in _changes(event.previous[0], event.captures[0])]
    return "\n".join(map(printable, lines))


def _changes(before: Capture, after: Capture) -> list[str]:
    comparison = Comparison(decode(before.found.data), decode(after.found.data))
    changes = [f"{change.kind} {change}" for change in comparison.changes]
    hidden = len(changes) - _CHANGES_SHOWN
    return changes if hidden <= 0 else [*changes[:_CHANGES_SHOWN], f"and {plural(hidden, 'more change')}"]
