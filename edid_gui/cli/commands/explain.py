"""edid-cli explain"""

import argparse
import json
import textwrap

from edid_gui.analysis.answers.modes import ModeAnswers, Verdict
from edid_gui.analysis.answers.nearest import nearest_working
from edid_gui.analysis.answers.question import DEPTHS, ModeQuestion, parse_question
from edid_gui.analysis.display.encodings import Encoding
from edid_gui.analysis.edid import decode
from edid_gui.analysis.reasons import Reason
from edid_gui.cli.inputs import read_one
from edid_gui.cli.terminal import NO, OK, SOURCE_HELP
from edid_gui.formats.record import SCHEMA, Record


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", metavar="SOURCE", help=SOURCE_HELP)
    parser.add_argument("mode", metavar="MODE", help="such as 3840x2160@120 or 1920x1080i@59.94")
    parser.add_argument("--bpc", type=int, choices=DEPTHS, default=8, help="bits per colour (default: 8)")
    parser.add_argument("--format", choices=list(map(str, Encoding)), default="rgb", help="default: rgb")
    parser.add_argument("--json", action="store_true", help="print the answer as one JSON object")


def run(arguments: argparse.Namespace) -> int:
    request = parse_question(arguments.mode, arguments.bpc, Encoding(arguments.format))
    judge = ModeAnswers(decode(read_one(arguments.source).found.data).display)
    verdict = judge.verdict(request)
    nearest = [] if verdict.works else nearest_working(judge, request)
    if arguments.json:
        print(json.dumps(_record(verdict, nearest)))
    else:
        print(f"{verdict}: {request}", *map(_paragraph, verdict.reasons), sep="\n")
        if nearest:
            print("Nearest that works:", *(f"  {each}" for each in nearest), sep="\n")
    return OK if verdict.works else NO


def _paragraph(reason: Reason) -> str:
    place = f" [{reason.node.id} at 0x{reason.node.offset:02X}]" if reason.node else ""
    return textwrap.fill(reason.text + place, 100, initial_indent=f"  {reason.outcome:8}", subsequent_indent=" " * 10)


def _record(verdict: Verdict, nearest: list[ModeQuestion]) -> Record:
    return {
        "schema": SCHEMA,
        "works": verdict.works,
        "dsc": verdict.compressed,
        "reasons": [
            {"outcome": outcome, "message": text, "field": node and node.id, "offset": node and node.offset}
            for outcome, text, node in verdict.reasons
        ],
        "nearest": [
            {
                "width": width,
                "height": height,
                "refresh_hz": rate,
                "interlaced": interlaced,
                "bpc": depth,
                "format": encoding,
            }
            for width, height, rate, interlaced, depth, encoding in nearest
        ],
    }
