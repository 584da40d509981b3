"""Reads a timing from text: a request such as "vic 16", a modeline, a board file's timing or a DTD's bytes."""

import os
import re
import sys
from pathlib import Path
from typing import Any

from edid_gui.edid.framing import DESCRIPTOR_SIZE
from edid_gui.edid.model.codecs import parse_number
from edid_gui.edid.timing.device_tree import find_device_tree_timings
from edid_gui.edid.timing.drm_mode import find_drm_modes
from edid_gui.edid.timing.modeline import find_modelines, parse_modeline
from edid_gui.edid.timing.pi_config import find_cvt_settings, find_pi_timings
from edid_gui.edid.timing.typed_mode import find_mode_pattern, parse_mode
from edid_gui.editing.timings import calculator
from edid_gui.editing.timings.calculator import FORMULAS, TABLES, FormulaInputs
from edid_gui.editing.timings.report import Calculation
from edid_gui.errors import EdidError
from edid_gui.formats.readers.characters import plain_text
from edid_gui.formats.readers.pasted_bytes import pasted_bytes
from edid_gui.text import first_few, listing

MAX_TEXT_CHARACTERS = 65536
_FILE_NAME = re.compile(r"\S*\.[a-z]+|\S*/\S*")
_MOST_NAMED = 3


def read_timing(text: str, **formula_options: Any) -> Calculation:
    """Read any timing that the calculator takes. The options are those of `FormulaInputs`."""
    if len(text) > MAX_TEXT_CHARACTERS:
        raise EdidError(f"this is more than {MAX_TEXT_CHARACTERS} characters; give one timing")
    kind, _, rest = " ".join(text.lower().split()).replace("hdmi vic", "hdmi-vic").partition(" ")
    kind = "cvt-rb1" if kind == "cvt-rb" else kind
    if kind in FORMULAS and "modeline" not in rest:  # a paste of `cvt 1920 1080` may include what it printed
        return calculator.from_formula(kind, FormulaInputs(*parse_mode(rest), **formula_options))
    if formula_options:
        raise EdidError(f"--{next(iter(formula_options)).replace('_', '-')} is an option of a formula; leave it out")
    if kind in TABLES:
        code = parse_number(rest)
        if code is None or code.denominator != 1:
            raise EdidError(f"{kind} takes a number; the range is {TABLES[kind].codes}")
        return calculator.from_code(kind, int(code))
    if (pattern := find_mode_pattern(text)) and pattern.mode:
        raise EdidError(f"{text.strip()} needs a formula before it; choose from {listing(FORMULAS)}")
    plain = plain_text(text.encode(errors="replace"))
    return _from_board_file(plain) or _from_modeline_or_bytes(plain)


def timing_text(argument: str) -> str:
    """Give the text that a command's argument stands for: that of a file, of standard input for "-", or its own."""
    # Unlike Path.is_file, this does not raise on a paste that is too long for a file's name.
    if argument == "-" or os.path.isfile(argument):  # noqa: PTH113
        most = 4 * (MAX_TEXT_CHARACTERS + 2)  # too many characters in any encoding, so `read_timing` refuses it
        if argument == "-":
            return plain_text(sys.stdin.buffer.read(most))
        with Path(argument).open("rb") as file:
            return plain_text(file.read(most))
    if _FILE_NAME.fullmatch(argument) and not find_mode_pattern(argument):
        raise EdidError(f"{argument}: no such file; check the path")
    return argument


def _from_board_file(text: str) -> Calculation | None:
    finders = find_pi_timings, find_device_tree_timings, find_drm_modes
    found = [calculator.from_board(each) for find in finders for each in find(text)]
    found += map(calculator.from_cvt_setting, find_cvt_settings(text))
    if len(timings := dict.fromkeys(each.timing for each in found)) > 1:
        names = first_few(list(map(str, timings)), _MOST_NAMED)
        raise EdidError(f"there are {len(timings)} different timings here ({names}); give one")
    return next(iter(found), None)


def _from_modeline_or_bytes(text: str) -> Calculation:
    data = pasted_bytes(text)
    if data and len(data) == DESCRIPTOR_SIZE:
        return calculator.from_dtd(data)
    if re.search(r"#\s*(?:hdmi|dpi)_(?:timings|cvt)", text) and "modeline" not in text.lower():
        raise EdidError("the timing in this config.txt is commented out; remove the # before it")
    if find_modelines(text):
        return calculator.from_modeline(parse_modeline(text))
    if data:
        raise EdidError(f"a DTD has {DESCRIPTOR_SIZE} bytes, not {len(data)}; give exactly one descriptor")
    raise EdidError(
        f"this is neither a modeline nor {DESCRIPTOR_SIZE} bytes; give one of those, hdmi_timings, hdmi_cvt, "
        "a panel-timing node, a drm_display_mode, or a request such as 'cvt-rb2 1920x1080@60'"
    )
