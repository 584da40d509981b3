"""edid-cli predict"""

import argparse
import json
import textwrap
from collections.abc import Iterator

from edid_gui.analysis.edid import decode
from edid_gui.analysis.linux import Prediction
from edid_gui.analysis.linux.summary import SCOPE, fact_lines, verdict
from edid_gui.analysis.reasons import Outcome, Reason
from edid_gui.analysis.wording import megahertz
from edid_gui.cli.batch import run_batch
from edid_gui.cli.terminal import OK, add_sources_argument
from edid_gui.formats.prediction_record import prediction_record
from edid_gui.formats.record import error_record
from edid_gui.sources.capture import Capture
from edid_gui.text import printable, sentence

_WIDTH = 100
_HEADINGS = {Outcome.NO: "Dropped", Outcome.CAVEAT: "Changed or tolerated", Outcome.INFO: "Added or renamed"}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object a line")
    add_sources_argument(parser)


def run(arguments: argparse.Namespace) -> int:
    if arguments.json:
        return run_batch(arguments.sources, _as_json, _error_as_json)
    return run_batch(arguments.sources, _as_text)


def _as_json(capture: Capture) -> tuple[str, int]:
    found = capture.found
    record = prediction_record(decode(found.data).linux, capture.source)
    return json.dumps(record | {"output": found.name, "notes": found.notes}) + "\n", OK


def _error_as_json(source: str, message: str) -> str:
    return json.dumps(error_record(source, message)) + "\n"


def _as_text(capture: Capture) -> tuple[str, int]:
    found = capture.found
    prediction = decode(found.data).linux
    where = f"{capture.source} ({found.name})" if found.name else capture.source
    lines = [
        f"{where}: {verdict(prediction)}.",
        *(f"  {line.label:17}{line.text}" for line in fact_lines(prediction)),
        *_reason_lines(prediction),
        *_mode_lines(prediction),
        "",
        *(f"Note: {sentence(note)}" for note in found.notes),
        *textwrap.wrap(SCOPE, _WIDTH),
        "",
    ]
    return "".join(f"{printable(line)}\n" for line in lines), OK


def _reason_lines(prediction: Prediction) -> Iterator[str]:
    for outcome, heading in _HEADINGS.items():
        if reasons := [reason for reason in prediction.reasons if reason.outcome is outcome]:
            yield from ("", f"{heading}:")
            for reason in reasons:
                yield from _paragraph(reason)


def _paragraph(reason: Reason) -> list[str]:
    place = f" [{reason.node.id} at 0x{reason.node.offset:02X}]" if reason.node else ""
    return textwrap.wrap(reason.text + place, _WIDTH, initial_indent="  - ", subsequent_indent="    ")


def _mode_lines(prediction: Prediction) -> Iterator[str]:
    if prediction.modes:
        yield from ("", "Modes, in Linux's order:")
    for mode in prediction.modes:
        yield f"  {mode!s:26}{megahertz(mode.pixel_clock_hz):>13}  {', '.join([mode.origin, *mode.marks])}"
