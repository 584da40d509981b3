"""edid-cli timing"""

import argparse
import json
import textwrap
from typing import Any

from edid_gui.cli.terminal import OK
from edid_gui.editing.timings.calculator import FORMULAS, TABLES
from edid_gui.editing.timings.report import TIMING_FORMS, Calculation
from edid_gui.formats.timing_input import read_timing, timing_text
from edid_gui.formats.timing_record import calculation_record
from edid_gui.text import listing

_FORMULA_OPTIONS = ("video_rate", "h_blank", "v_blank_us", "early_vsync")
_NEGATIVE_SYNCS = [f"-{axis}{sync}" for axis in "hHvV" for sync in ("sync", "Sync")]
_EXAMPLES = f"""\
requests:
  FORMULA WIDTHxHEIGHT[i]@RATE    FORMULA is {listing(FORMULAS)}
  TABLE NUMBER                    TABLE is {listing(TABLES)}
  a modeline, or the 18 bytes of a DTD
  hdmi_timings, dpi_timings, hdmi_cvt, a device tree's panel-timing, or a drm_display_mode
  a file that holds one of these, or - for standard input

examples:
  edid-cli timing cvt-rb2 3840x2160@144
  edid-cli timing dmt 0x52 --to panel_timing
  edid-cli timing hdmi_cvt=1024 600 60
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
    add("request", nargs="+", metavar="REQUEST", help="a formula and a mode, a numbered timing, or a whole timing")
    output = parser.add_mutually_exclusive_group().add_argument
    output("--json", action="store_true", help="print one JSON object")
    output(
        "--to",
        choices=TIMING_FORMS,
        type=lambda form: form.replace("-", "_"),
        metavar="FORM",
        help=f"print only this form: {listing(TIMING_FORMS)}",
    )
    add("--video-rate", action="store_true", default=None, help="cvt-rb2: multiply the rate by 1000/1001")
    add("--h-blank", type=int, metavar="PIXELS", help="cvt-rb3: the horizontal blanking (default 80)")
    add("--v-blank-us", type=int, metavar="TIME", help="cvt-rb3: the least vertical blanking in µs (default 460)")
    add("--early-vsync", action="store_true", default=None, help="cvt-rb3: put the sync in mid-blanking")
    add(*_NEGATIVE_SYNCS, dest="flags", nargs="*", default=[], action=_ModelineFlag, help=argparse.SUPPRESS)


def run(arguments: argparse.Namespace) -> int:
    options = {key: value for key in _FORMULA_OPTIONS if (value := getattr(arguments, key)) is not None}
    calculation = read_timing(timing_text(" ".join([*arguments.request, *arguments.flags])), **options)
    if arguments.to:
        print(calculation.require_text_in(arguments.to))
    else:
        print(json.dumps(calculation_record(calculation)) if arguments.json else _report(calculation))
    return OK


def _report(calculation: Calculation) -> str:
    rows = calculation.rows()
    width = max(len(label) for label, _ in rows)
    lines = [f"{calculation.origin}: {calculation.timing}", *(f"  {label:{width}}  {text}" for label, text in rows)]
    return "\n\n".join(["\n".join(lines), *(textwrap.fill(note, 100) for note in calculation.notes)])
