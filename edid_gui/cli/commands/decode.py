"""edid-cli decode"""

import argparse
import io
import json
import os
import sys
from functools import partial

from edid_gui.cli.batch import run_batch
from edid_gui.cli.terminal import OK, add_sources_argument
from edid_gui.errors import EdidError
from edid_gui.formats.display_table import COLUMN_KEYS, CsvTable, cells_of, parse_columns, place_below, unread_cells
from edid_gui.formats.record import edid_record, error_record, reading_record
from edid_gui.sources.capture import Capture
from edid_gui.text import listing, printable, sentence


def configure(parser: argparse.ArgumentParser) -> None:
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="print one JSON object a line")
    form.add_argument("--csv", action="store_true", help="print a table for a spreadsheet, one row for each EDID")
    parser.add_argument("--fields", action="store_true", help="with --json, add the tree of fields")
    parser.add_argument("--columns", metavar="LIST", help=f"with --csv, these of: {listing(COLUMN_KEYS)}")
    parser.add_argument("--semicolons", action="store_true", help="with --csv, for Excel where 1,5 is a number")
    add_sources_argument(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.csv:
        return _print_csv(arguments)
    if arguments.columns is not None or arguments.semicolons:
        raise EdidError("--columns and --semicolons apply to the table; add --csv")
    if arguments.json:
        return run_batch(arguments.sources, partial(_as_json, with_fields=arguments.fields), _error_as_json)
    return run_batch(arguments.sources, _as_text)


def _print_csv(arguments: argparse.Namespace) -> int:
    keys = COLUMN_KEYS if arguments.columns is None else parse_columns(arguments.columns)
    table = CsvTable(keys, ";" if arguments.semicolons else ",")
    first, *others = arguments.sources
    folder = first if not others and os.path.isdir(first) else None  # noqa: PTH112 - it never raises
    if isinstance(sys.stdout, io.TextIOWrapper):  # the same bytes on every system and in every locale
        sys.stdout.reconfigure(encoding="utf-8", newline="")
    sys.stdout.write(table.header)
    return run_batch(arguments.sources, partial(_as_csv, table, folder), partial(_error_as_csv, table, folder))


def _as_csv(table: CsvTable, folder: str | None, capture: Capture) -> tuple[str, int]:
    return table.row(cells_of(place_below(folder, capture.source), capture.found, table.keys)), OK


def _error_as_csv(table: CsvTable, folder: str | None, source: str, message: str) -> str:
    return table.row(unread_cells(place_below(folder, source), message))


def _as_json(capture: Capture, with_fields: bool) -> tuple[str, int]:
    found = capture.found
    record = edid_record(found.decode(), capture.source, with_fields=with_fields)
    return json.dumps(record | reading_record(found)) + "\n", OK


def _error_as_json(source: str, message: str) -> str:
    return json.dumps(error_record(source, message)) + "\n"


def _as_text(capture: Capture) -> tuple[str, int]:
    from edid_gui.formats.export.text_report import text_report  # --json should not wait for the exports to load

    found = capture.found
    source = f"{capture.source} ({listing([found.name or '', found.form])})"
    notes = "".join(f"Note: {printable(sentence(note))}\n" for note in found.notes)
    return f"{text_report(found.decode(), source)}{notes}\n", OK
