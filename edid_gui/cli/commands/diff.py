"""edid-cli diff"""

import argparse
import json
import sys

from edid_gui.analysis.diff import Comparison
from edid_gui.cli.inputs import is_source, read_one
from edid_gui.cli.output import write_output
from edid_gui.cli.terminal import NO, OK, SOURCE_HELP
from edid_gui.errors import EdidError
from edid_gui.formats.export.comparison import comparison_record, comparison_text
from edid_gui.sources.file import STANDARD_INPUT


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("a", metavar="A", help=f"the EDID before: {SOURCE_HELP}")
    parser.add_argument("b", metavar="B", help="the EDID after")
    parser.add_argument("--json", action="store_true", help="print one JSON object in place of the text")
    parser.add_argument("--ignore-identity", action="store_true", help="leave out serial numbers, dates and checksums")
    parser.add_argument("--html", metavar="FILE", help="also write a page; - prints it in place of the text")
    parser.add_argument("--hide-serials", action="store_true", help="blank the page's serial numbers, to post it")


def run(arguments: argparse.Namespace) -> int:
    if arguments.a == arguments.b == STANDARD_INPUT:
        raise EdidError("standard input can be only one of the two sides; put the other in a file")
    if arguments.json and arguments.html == "-":
        raise EdidError("--json and --html - would both print; give --html a file")
    if arguments.hide_serials and not arguments.html:
        raise EdidError("--hide-serials applies to the page; add --html FILE, or use --ignore-identity")
    captures = read_one(arguments.a), read_one(arguments.b)
    a, b = (capture.found.decode() for capture in captures)
    sources = arguments.a, arguments.b
    comparison = Comparison(a, b, ignore_identity=arguments.ignore_identity)
    if arguments.html:
        from edid_gui.formats.export.comparison_html import comparison_html

        if any(is_source(capture, arguments.html) for capture in captures):
            raise EdidError(f"{arguments.html} is one of the two EDIDs; choose another file for the page")
        write_output(arguments.html, comparison_html(comparison, sources, hide_serials=arguments.hide_serials).encode())
    if arguments.json:
        print(json.dumps(comparison_record(comparison)))
    elif arguments.html != "-":
        sys.stdout.write(comparison_text(comparison, sources))
    return NO if comparison.changes else OK
