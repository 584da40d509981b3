"""Timings in a Linux driver's source: `struct drm_display_mode`, its DRM_MODE macro, and `struct display_timing`."""

import re
from collections.abc import Iterator, Mapping, Sequence

from edid_gui.edid.timing.c_source import bare_code, c_integer
from edid_gui.edid.timing.device_tree import TYPICAL_NOTE
from edid_gui.edid.timing.edges import BoardTiming, Edges, double_scan_refusal, edges_of, timing_from_edges
from edid_gui.edid.timing.timing import Timing
from edid_gui.errors import EdidError

_HORIZONTAL = ("hdisplay", "hsync_start", "hsync_end", "htotal")
_VERTICAL = ("vdisplay", "vsync_start", "vsync_end", "vtotal")
_MACRO_ARGUMENTS = ("name", "type", "clock", *_HORIZONTAL, "hskew", *_VERTICAL, "vscan", "flags")
_H_LENGTHS = ("hactive", "hfront_porch", "hsync_len", "hback_porch")
_V_LENGTHS = ("vactive", "vfront_porch", "vsync_len", "vback_porch")
# A member ends at a comma, a semicolon or a brace, unless it is a list in braces. A brace alone ends the struct.
_MEMBER_OR_END = re.compile(r"(?:\.|->)(\w+)\s*=\s*(\{[^{}.]*\}|[^,;{}]*)|\}")
_MACRO = re.compile(r"\bDRM_MODE\(([^{};]{1,600})\)")

_Members = Mapping[str, str]


def find_drm_modes(text: str) -> Iterator[BoardTiming]:
    if not re.search(r"[.>][hv](?:display|active)\s*=|DRM_MODE\(", text):
        return
    code = bare_code(text)
    for arguments in _MACRO.findall(code):
        yield _display_mode(dict(zip(_MACRO_ARGUMENTS, arguments.split(","), strict=False)))
    for members in _structs(code):
        if "hdisplay" in members or "vdisplay" in members:
            yield _display_mode(members)
        elif "hactive" in members or "vactive" in members:
            yield _display_timing(members)


def format_drm_mode(timing: Timing, size_mm: tuple[int, int] | None = None) -> str:
    """Write the edges as sums, as panel drivers do, so that the porches can be read off."""
    members = {"clock": str((timing.pixel_clock_hz + 500) // 1000)}
    for keys, axis in zip((_HORIZONTAL, _VERTICAL), edges_of(timing), strict=True):
        members |= {key: " + ".join(map(str, axis.lengths[:count])) for count, key in enumerate(keys, 1)}
    if size_mm:
        members |= {"width_mm": str(size_mm[0]), "height_mm": str(size_mm[1])}
    polarities = {"H": timing.h_positive, "V": timing.v_positive}
    flags = [f"{'NP'[positive]}{axis}SYNC" for axis, positive in polarities.items() if positive is not None]
    if flags := flags + ["INTERLACE"] * timing.interlaced:
        members["flags"] = " | ".join(f"DRM_MODE_FLAG_{flag}" for flag in flags)
    lines = (f"\t.{key} = {value}," for key, value in members.items())
    return "\n".join([f"static const struct drm_display_mode mode_{timing.width}x{timing.height} = {{", *lines, "};"])


def _structs(code: str) -> Iterator[_Members]:
    members: dict[str, str] = {}
    for key, value in _MEMBER_OR_END.findall(code):
        if key:
            members[key] = value
        else:
            yield members
            members = {}
    yield members


def _display_mode(members: _Members) -> BoardTiming:
    form = "drm_display_mode"
    clock_khz, *edges = _numbers(form, members, ("clock", *_HORIZONTAL, *_VERTICAL))
    flags = _flag_names(members.get("flags", ""))
    if "DBLSCAN" in flags:
        raise double_scan_refusal()
    polarities = _polarity(flags, "PHSYNC", "NHSYNC"), _polarity(flags, "PVSYNC", "NVSYNC")
    axes = Edges(*edges[:4]), Edges(*edges[4:])
    timing = timing_from_edges(clock_khz * 1000, *axes, polarities, interlaced="INTERLACE" in flags)
    width_mm, height_mm = (c_integer(f".{key}", members.get(key, "0")) for key in ("width_mm", "height_mm"))
    return BoardTiming(form, timing, (), (width_mm, height_mm))


def _display_timing(members: _Members) -> BoardTiming:
    form = "display_timing"
    typical = {key: (value.split(",")[1:] or [value])[0].strip("{} ") for key, value in members.items()}
    clock_hz, *lengths = _numbers(form, typical, ("pixelclock", *_H_LENGTHS, *_V_LENGTHS))
    flags = members.get("flags", "")
    if "DOUBLESCAN" in flags:
        raise double_scan_refusal()
    polarities = _polarity(flags, "HSYNC_HIGH", "HSYNC_LOW"), _polarity(flags, "VSYNC_HIGH", "VSYNC_LOW")
    axes = Edges.of_lengths(*lengths[:4]), Edges.of_lengths(*lengths[4:])
    timing = timing_from_edges(clock_hz, *axes, polarities, interlaced="INTERLACED" in flags)
    return BoardTiming(form, timing, (TYPICAL_NOTE,))


def _numbers(form: str, members: _Members, keys: Sequence[str]) -> list[int]:
    if missing := [f".{key}" for key in keys if key not in members]:
        raise EdidError(f"the {form} has no {', '.join(missing)}; give the whole struct")
    return [c_integer(f".{key}", members[key]) for key in keys]


def _flag_names(flags: str) -> str:
    """Spell out flags that are given as a number."""
    if not re.fullmatch(r"\s*\d\w*\s*", flags):
        return flags
    bits = c_integer(".flags", flags)
    names = ("PHSYNC", "NHSYNC", "PVSYNC", "NVSYNC", "INTERLACE", "DBLSCAN")
    return " ".join(name for bit, name in enumerate(names) if bits >> bit & 1)


def _polarity(flags: str, positive: str, negative: str) -> bool | None:
    return True if positive in flags else False if negative in flags else None
