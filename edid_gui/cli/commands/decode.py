"""edid-cli decode"""

import argparse
import json
from functools import partial

from edid_gui.analysis.edid import decode
from edid_gui.cli.batch import run_batch
from edid_gui.cli.terminal import OK, add_sources_argument
from edid_gui.formats.record import edid_record, error_record, reading_record
from edid_gui.sources.capture import Capture
from edid_gui.text import listing, printable, sentence


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object a line")
    parser.add_argument("--fields", action="store_true", help="with --json, add the tree of fields")
    add_sources_argument(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.json:
        return run_batch(arguments.sources, partial(_as_json, with_fields=arguments.fields), _error_as_json)
    return run_batch(arguments.sources, _as_text)


def _as_json(capture: Capture, with_fields: bool) -> tuple[str, int]:
    found = capture.found
    record = edid_record(decode(found.data), capture.source, with_fields=with_fields)
    return json.dumps(record | reading_record(found)) + "\n", OK


def _error_as_json(source: str, message: str) -> str:
    return json.dumps(error_record(source, message)) + "\n"


def _as_text(capture: Capture) -> tuple[str, int]:
    from edid_gui.formats.export.text_report import text_report  # --json should not wait for the exports to load

    found = capture.found
    source = f"{capture.source} ({listing([found.name or '', found.form])})"
    notes = "".join(f"Note: {printable(sentence(note))}\n" for note in found.notes)
    return f"{text_report(decode(found.data), source)}{notes}\n", OK
