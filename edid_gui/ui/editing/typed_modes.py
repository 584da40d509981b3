"""Reads the modes that are typed or pasted into a form."""

import re
from collections.abc import Iterator, Mapping
from itertools import groupby

from edid_gui.edid.timing.timing import Timing
from edid_gui.edid.timing.typed_mode import ModePattern, TypedMode, find_mode_pattern, parse_mode
from edid_gui.editing.new import WantedMode
from edid_gui.editing.timings.choice import pattern_of
from edid_gui.editing.timings.report import Calculation
from edid_gui.errors import EdidError
from edid_gui.formats.timing_input import MAX_TEXT_CHARACTERS, read_timing

MOST_MODES = 64  # the preview is worked out again after each key
_SEPARATOR = re.compile(r";|,(?!\d{1,3} ?(?:[ip]|hz|fps)?(?:[,;]| *$))", re.IGNORECASE)  # but not the comma of 59,94
_MEANT_AS_MODE = re.compile(r"[1-9]\d{2,}(?: ?[x×*@] ?\w|[pi])\S*|\d\S*@\S*", re.IGNORECASE)
_INVISIBLE = re.compile("[\\u200b-\\u200f\\ufeff]")  # these come along with text from a web page or a file
_HEX_BYTES = re.compile(r"\d\d(?: +\d\d)*")  # the last line of a DTD can look like a size


def wanted_modes(text: str, known: Mapping[str, Timing] | None = None) -> list[WantedMode]:
    """Read whole modes and timings. A text in `known` stands for that very timing."""
    return [(known or {}).get(entry) or _read(entry) for entry in _entries(text)]


def mode_patterns(text: str) -> list[ModePattern]:
    """Read modes of which the size or the rate may be left open."""
    return [find_mode_pattern(entry) or pattern_of(without_notes(_read(entry))) for entry in _entries(text)]


def without_notes(mode: WantedMode) -> TypedMode | Timing:
    return mode.timing if isinstance(mode, Calculation) else mode


def _read(entry: str) -> TypedMode | Calculation:
    return parse_mode(entry) if _is_typed_mode(entry) else read_timing(entry)


def _entries(text: str) -> list[str]:
    if len(text) > MAX_TEXT_CHARACTERS:
        raise EdidError(f"this is more than {MAX_TEXT_CHARACTERS} characters; paste only the timing")
    entries = list(dict.fromkeys(_split(_INVISIBLE.sub("", text))))
    if len(entries) > MOST_MODES:
        raise EdidError(f"these are {len(entries)} modes; give {MOST_MODES} at most, and add the others afterwards")
    return entries


def _split(text: str) -> Iterator[str]:
    """Split at commas and line breaks, except within a pasted timing that spans several lines."""
    for is_typed, run in groupby(text.splitlines(), key=lambda line: any(map(_is_typed_mode, _parts(line)[:1]))):
        lines = list(run)
        parts = [part for line in lines if not line.lstrip().startswith("#") for part in _parts(line)]
        if is_typed or all(_is_typed_mode(part) or _is_timing(part) for part in parts):
            yield from parts
        else:
            yield "\n".join(lines)


def _parts(line: str) -> list[str]:
    return [part.strip() for part in _SEPARATOR.split(line) if part.strip()]


def _is_typed_mode(text: str) -> bool:
    return not _HEX_BYTES.fullmatch(text) and bool(find_mode_pattern(text) or _MEANT_AS_MODE.fullmatch(text))


def _is_timing(text: str) -> bool:
    try:
        read_timing(text)
    except EdidError:
        return False
    return True
