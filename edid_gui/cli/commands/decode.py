"""edid-cli decode"""

import argparse
import json
from pathlib import Path

from edid_gui.cli.terminal import FAILED, OK, complain
from edid_gui.edid.decoder import decode
from edid_gui.errors import EdidError
from edid_gui.formats.record import edid_record, error_record
from edid_gui.sources.file import files_below
from edid_gui.sources.registry import read_source


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object a line")
    parser.add_argument("--fields", action="store_true", help="with --json, add the tree of fields")
    parser.add_argument("sources", nargs="+", metavar="SOURCE")


def run(arguments: argparse.Namespace) -> int:
    status = OK
    for typed in arguments.sources:
        for source in files_below(typed) if Path(typed).is_dir() else [typed]:
            try:
                captures = read_source(source)
            except EdidError as error:
                complain(f"{source}: {error}")
                if arguments.json:
                    print(json.dumps(error_record(source, str(error))))
                status = FAILED
                continue
            for capture in captures:
                edid = decode(capture.found.data)
                if arguments.json:
                    print(json.dumps(edid_record(edid, source, with_fields=arguments.fields)))
                else:
                    for node in edid.walk():
                        print(f"{'  ' * len(list(node.ancestors()))}{node.label}: {node.text}")
    return status
