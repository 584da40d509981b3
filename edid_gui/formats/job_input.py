"""Reads the modes and changes of an editing job as people write them, for the command line and the API."""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import Literal, TypedDict, Unpack, get_args

from edid_gui.analysis.edid import Edid
from edid_gui.analysis.targets import target_named
from edid_gui.edid.model.typed_numbers import folded, parse_number
from edid_gui.edid.timing.timing import Timing
from edid_gui.edid.timing.typed_mode import ModePattern, TypedMode, find_mode_pattern
from edid_gui.editing.changes import Changes
from edid_gui.editing.jobs import AudioLayout
from edid_gui.editing.new import PRESETS, MadeEdid, WantedMode, new_edid
from edid_gui.editing.timings.choice import pattern_of
from edid_gui.editing.timings.report import Calculation
from edid_gui.errors import EdidError
from edid_gui.formats.timing_input import read_timing
from edid_gui.text import listing

AUDIO_LAYOUTS: tuple[AudioLayout, ...] = get_args(AudioLayout)
_SHORTEST_WHOLE_TIMING = 24  # in one word; a DTD in base64 has as many characters


class TypedChanges(TypedDict, total=False):
    """The changes of `edid-cli edit`, as keywords. None leaves a thing as it is."""

    add_modes: Sequence[str]
    remove_modes: Sequence[str]
    prefer: str | None
    force_rgb: bool
    hdr: float | str | None
    vrr: tuple[int, int] | str | None
    audio: str | None
    audio_from: Edid | None
    name: str | None
    serial: str | None
    cec: str | None
    size: tuple[float, float] | str | None
    target: str | None


def read_changes(**typed: Unpack[TypedChanges]) -> Changes:
    if unknown := sorted(typed.keys() - TypedChanges.__annotations__.keys()):
        raise TypeError(f"{unknown[0]!r} is not a change; choose from {listing(TypedChanges.__annotations__)}")
    prefer, hdr, vrr = typed.get("prefer"), typed.get("hdr"), typed.get("vrr")
    audio, size, target = typed.get("audio"), typed.get("size"), typed.get("target")
    added = [_read_mode(text) for text in _texts(typed.get("add_modes", ()))]
    preferred = None if prefer is None else _read_mode(prefer)
    return Changes(
        add_modes=tuple(map(_bare, added)),
        remove_modes=tuple(map(_read_pattern, _texts(typed.get("remove_modes", ())))),
        prefer=None if preferred is None else _bare(preferred),
        force_rgb=typed.get("force_rgb", False),
        hdr=None if hdr is None else _read_hdr(_as_text(hdr)),
        vrr=None if vrr is None else _read_vrr(_as_text(vrr, "-")),
        audio=None if audio is None else _read_audio(audio),
        audio_from=typed.get("audio_from"),
        name=typed.get("name"),
        serial=typed.get("serial"),
        cec=typed.get("cec"),
        size=None if size is None else _read_size(_as_text(size, "x")),
        target=None if target is None else target_named(target),
        notes=tuple(note for mode in (preferred, *added) if isinstance(mode, Calculation) for note in mode.notes),
    )


def new_from_text(modes: Sequence[str], kind: str | None, preset_name: str | None, changes: Changes) -> MadeEdid:
    """Make a new EDID. What is given takes the place of the preset's own modes, input and changes."""
    wanted: list[WantedMode] = [_read_mode(text) for text in _texts(modes)]
    if preset_name is not None:
        if not (preset := PRESETS.get(folded(preset_name))):
            raise EdidError(f"there is no preset {preset_name!r}; choose from {listing(PRESETS)}")
        wanted, kind, changes = wanted or list(preset.modes), kind or preset.input, preset.changes_with(changes)
    if not (wanted or changes.wanted_modes):
        raise EdidError("no mode is named; give one, such as 1920x1080@60, or a preset")
    return new_edid(wanted, folded(kind or "hdmi"), changes)


def _texts(modes: Sequence[str]) -> Sequence[str]:
    """A lone text is one mode, not a mode for each character."""
    return [modes] if isinstance(modes, str) else modes


def _as_text(value: float | str | Sequence[float], separator: str = "") -> str:
    """Write numbers out, so that they get the same checks as typed ones."""
    if isinstance(value, str):
        return value
    return separator.join(
        f"{number:.2f}".removesuffix(".00") for number in (value if isinstance(value, Sequence) else [value])
    )


def _read_mode(text: str) -> TypedMode | Calculation:
    """Read a MODE: a size and a rate, or a whole timing with its notes and the panel's size."""
    pattern = find_mode_pattern(text)
    if pattern and pattern.mode:
        return pattern.mode
    if pattern or (len(text.split()) < 2 and len(text) < _SHORTEST_WHOLE_TIMING):
        raise EdidError(f"{text!r} is not a mode; write its size and rate, as in 1920x1080@60, or give a whole timing")
    return read_timing(text)


def _bare(mode: TypedMode | Calculation) -> TypedMode | Timing:
    return mode.timing if isinstance(mode, Calculation) else mode


def _read_pattern(text: str) -> ModePattern:
    return find_mode_pattern(text) or pattern_of(_bare(_read_mode(text)))


def _numbers(pattern: str, text: str, expected: str) -> list[Fraction]:
    """Read the numbers that stand where `pattern` has braces."""
    match = re.fullmatch(pattern.replace("{}", r"(\d[\d.,]{0,12}) ?"), " ".join(folded(text).split()), re.ASCII)
    numbers = [parse_number(group) for group in match.groups()] if match else [None]
    if None in numbers:
        raise EdidError(f"{text!r} is not {expected}")
    return [number for number in numbers if number is not None]


def _read_hdr(text: str) -> float | Literal["off"]:
    if folded(text) == "off":
        return "off"
    return float(_numbers("{}(?:nits?|cd/m[2²])?", text, "a peak luminance; write it as 600, or off")[0])


def _read_vrr(text: str) -> tuple[int, int] | Literal["off"]:
    if folded(text) == "off":
        return "off"
    expected = "a range of whole rates; write it as 48-144, or off"
    low, high = _numbers("{}(?:hz ?)?(?:[-‐‑–—−]|to) ?{}(?:hz)?", text, expected)
    if low.denominator != 1 or high.denominator != 1:
        raise EdidError(f"{text!r} is not {expected}")
    return int(low), int(high)


def _read_size(text: str) -> tuple[float, float]:
    width, height = _numbers("{}(?:cm ?)?[x×*] ?{}(?:cm)?", text, "a size in centimetres; write it as 60x34")
    return float(width), float(height)


def _read_audio(text: str) -> AudioLayout:
    for layout in AUDIO_LAYOUTS:
        if layout == folded(text).replace(",", "."):
            return layout
    raise EdidError(f"{text!r} is not an audio layout; choose from {listing(AUDIO_LAYOUTS)}")
