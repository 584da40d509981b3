"""edid-cli explain"""

import argparse
import json
import textwrap
from collections.abc import Iterator

from edid_gui.analysis.answers.question import DEPTHS, Feature, ModeQuestion, parse_question
from edid_gui.analysis.display.encodings import Encoding
from edid_gui.analysis.edid import decode
from edid_gui.cli.inputs import read_one
from edid_gui.cli.terminal import NO, OK, SOURCE_HELP
from edid_gui.editing.advice import Explanation, explain_question
from edid_gui.formats.prediction_record import reason_record
from edid_gui.formats.record import SCHEMA, Record
from edid_gui.text import listing, printable


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", metavar="SOURCE", help=SOURCE_HELP)
    parser.add_argument(
        "question",
        nargs="+",
        metavar="QUESTION",
        help=f"a mode (3840x2160@120, 4K120, 1080i50), a size (3840x2160), a rate (144Hz) or one of {listing(Feature)}",
    )
    parser.add_argument("--bpc", type=int, choices=DEPTHS, help="bits per colour (default: 8, or 6 on a 6-bit panel)")
    parser.add_argument("--format", choices=list(map(str, Encoding)), default="rgb", help="default: rgb")
    parser.add_argument("--json", action="store_true", help="print the answer as one JSON object")


def run(arguments: argparse.Namespace) -> int:
    question = parse_question(" ".join(arguments.question), arguments.bpc, arguments.format)
    explanation = explain_question(decode(read_one(arguments.source).found.data), question)
    if arguments.json:
        print(json.dumps(_record(explanation, arguments.source)))
    else:
        print(*_lines(explanation, arguments.source), sep="\n")
    return OK if explanation.works else NO


def _lines(explanation: Explanation, source: str) -> Iterator[str]:
    yield str(explanation)
    for outcome, text, node, _ in explanation.reasons:
        yield _paragraph(f"  {outcome:8}", f"{text} [{node.id} at 0x{node.offset:02X}]" if node else text)
    if explanation.nearest:
        yield "Nearest that works:"
        yield from (f"  {each}" for each in explanation.nearest)
    if step := explanation.next_step:
        yield "Next step:"
        yield _paragraph("  ", step.text)
        if command := step.command(source):
            yield f"    {printable(command)}"
        if step.risk:
            yield _paragraph("  ", f"Risk: {step.risk}")


def _paragraph(opening: str, text: str) -> str:
    return textwrap.fill(printable(text), 100, initial_indent=opening, subsequent_indent=" " * len(opening))


def _record(explanation: Explanation, source: str) -> Record:
    step = explanation.next_step
    return {
        "schema": SCHEMA,
        "question": explanation.subject,
        "works": explanation.works,
        "dsc": explanation.compressed,
        "mode": explanation.mode and _mode_record(explanation.mode),
        "reasons": [reason_record(reason) for reason in explanation.reasons],
        "nearest": [_mode_record(each) for each in explanation.nearest],
        "next_step": step and {"message": step.text, "command": step.command(source), "risk": step.risk},
    }


def _mode_record(mode: ModeQuestion) -> Record:
    return {
        "width": mode.width,
        "height": mode.height,
        "refresh_hz": mode.rate_hz,
        "interlaced": mode.interlaced,
        "bpc": mode.depth,
        "format": mode.encoding,
    }
