"""edid-cli timing"""

import argparse
import codecs
import json
import os
import re
import sys
import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from edid_gui.cli.terminal import OK
from edid_gui.edid.model.codecs import parse_number
from edid_gui.edid.timing.typed_mode import find_mode_pattern, parse_mode
from edid_gui.editing import timing_calculator
from edid_gui.editing.timing_calculator import FORMULAS, TABLES, FormulaInputs
from edid_gui.editing.timing_report import Calculation
from edid_gui.errors import EdidError
from edid_gui.formats.timing_input import MAX_TEXT_CHARACTERS, read_timing
from edid_gui.formats.timing_record import calculation_record
from edid_gui.text import listing

_FORMULA_OPTIONS = ("video_rate", "h_blank", "v_blank_us", "early_vsync")
_FILE_NAME = re.compile(r"\S*\.[a-z]+|\S*/\S*")
_NEGATIVE_SYNCS = [f"-{axis}{sync}" for axis in "hHvV" for sync in ("sync", "Sync")]
_EXAMPLES = f"""\
requests:
  FORMULA WIDTHxHEIGHT[i]@RATE    FORMULA is {listing(FORMULAS)}
  TABLE NUMBER                    TABLE is {listing(TABLES)}
  a modeline, or the 18 bytes of a DTD; or a file that holds one, or - for standard input

examples:
  edid-cli timing cvt-rb2 3840x2160@144
  edid-cli timing dmt 0x52
  edid-cli timing 148.5 1920 2008 2052 2200 1080 1084 1089 1125 +hsync +vsync
  edid-cli timing 02 3A 80 18 71 38 2D 40 58 2C 45 00 C4 8E 21 00 00 1E"""


class _ModelineFlag(argparse.Action):
    """An unquoted modeline's -hsync looks like an option: hand it back, with the words after it."""

    def __call__(self, parser: object, namespace: argparse.Namespace, values: Any, flag: str | None = None) -> None:
        namespace.flags = [*namespace.flags, flag, *values]


def configure(parser: argparse.ArgumentParser) -> None:
    parser.formatter_class = argparse.RawDescriptionHelpFormatter
    parser.epilog = _EXAMPLES
    add = parser.add_argument
    add("request", nargs="+", metavar="REQUEST", help="see below")
    add("--json", action="store_true", help="print one JSON object")
    add("--video-rate", action="store_true", default=None, help="cvt-rb2: multiply the rate by 1000/1001")
    add("--h-blank", type=int, metavar="PIXELS", help="cvt-rb3: the horizontal blanking (default 80)")
    add("--v-blank-us", type=int, metavar="TIME", help="cvt-rb3: the least vertical blanking in µs (default 460)")
    add("--early-vsync", action="store_true", default=None, help="cvt-rb3: put the sync in mid-blanking")
    add(*_NEGATIVE_SYNCS, dest="flags", nargs="*", default=[], action=_ModelineFlag, help=argparse.SUPPRESS)


def run(arguments: argparse.Namespace) -> int:
    options = {key: value for key in _FORMULA_OPTIONS if (value := getattr(arguments, key)) is not None}
    calculation = _calculate([*arguments.request, *arguments.flags], options)
    print(json.dumps(calculation_record(calculation)) if arguments.json else _report(calculation))
    return OK


def _calculate(words: Sequence[str], options: dict[str, Any]) -> Calculation:
    text = " ".join(words)
    kind, _, rest = text.strip().lower().partition(" ")
    kind = "cvt-rb1" if kind == "cvt-rb" else kind
    if kind in FORMULAS:
        return timing_calculator.from_formula(kind, FormulaInputs(*parse_mode(rest), **options))
    if options:
        raise EdidError(f"--{next(iter(options)).replace('_', '-')} is an option of a formula; leave it out")
    if kind in TABLES:
        code = parse_number(rest)
        if code is None or code.denominator != 1:
            raise EdidError(f"{kind} takes a number; the range is {TABLES[kind].codes}")
        return timing_calculator.from_code(kind, int(code))
    if (pattern := find_mode_pattern(text)) and pattern.mode:
        raise EdidError(f"{text} needs a formula before it; choose from {listing(FORMULAS)}")
    # Unlike Path.is_file, this does not raise on a paste that is too long for a file's name.
    is_file = os.path.isfile(text)  # noqa: PTH113
    if not is_file and _FILE_NAME.fullmatch(text):
        raise EdidError(f"{text}: no such file; check the path")
    return read_timing(_read(text) if text == "-" or is_file else text)


def _read(source: str) -> str:
    most = 4 * (MAX_TEXT_CHARACTERS + 1)  # too many characters in any encoding, so the calculator refuses it
    with Path(source).open("rb") if source != "-" else sys.stdin.buffer as file:
        content = file.read(most)
    is_utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return content.decode("utf-16" if is_utf16 else "utf-8-sig", "replace")


def _report(calculation: Calculation) -> str:
    rows = calculation.rows()
    width = max(len(label) for label, _ in rows)
    lines = [f"{calculation.origin}: {calculation.timing}", *(f"  {label:{width}}  {text}" for label, text in rows)]
    return "\n\n".join(["\n".join(lines), *(textwrap.fill(note, 100) for note in calculation.notes)])
