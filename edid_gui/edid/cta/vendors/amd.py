"""AMD FreeSync over HDMI. AMD publishes no layout: this is what its drivers and real displays show."""

from functools import cache

from edid_gui.edid.cta.common import read_undocumented
from edid_gui.edid.cta.luminance import MAX_LUMINANCE, min_luminance
from edid_gui.edid.model import Choice, Group, Hex, Kind, Layout, Number, Reader, Role, Spec, Structure, flag
from edid_gui.text import listing

_HERTZ = Number("Hz")
_VERSION_3_SIZE = 12


def _undocumented(key: str, bits: str) -> Spec:
    return Spec(key, "Undocumented flags", bits, Hex(), "No public source gives their meaning.", kind=Kind.OPAQUE)


def _max_rate(bits: str) -> Spec:
    return Spec("max_rate", "Maximum refresh rate", bits, _HERTZ, "The top of the FreeSync range.")


def _start(max_rate: Spec, *features: Spec) -> Layout:
    mccs_code = Hex(special={0: "none"})
    return Layout(
        Spec("version", "Version", "0", Number(), "2 adds HDR, and 3 rates above 255 Hz.", role=Role.FRAMING),
        flag("supported", "FreeSync", "1[0]", "Drivers use the range below only with this set."),
        *features,
        Spec("min_rate", "Minimum refresh rate", "2", _HERTZ, "The bottom of the FreeSync range."),
        max_rate,
        Spec("mccs_code", "MCCS code", "4", mccs_code, "The DDC/CI control with which the driver switches FreeSync."),
    )


_FEATURES = (
    flag("hdr", "FreeSync HDR", "1[1]", "The colour and luminance figures below are valid."),
    flag("backlight_control", "Backlight control", "1[2]", "The source may steer the whole backlight."),
    flag("local_dimming", "Local dimming", "1[3]", "The source may switch local dimming."),
    flag("replay_switch", "Replay and PSR switching", "1[4]", "Can change between Panel Replay and self refresh."),
    flag("panel_replay", "Panel Replay", "1[6]", "Has FreeSync Panel Replay, which saves power (from version 3)."),
    _undocumented("other_features", "1[7] 1[5]"),
)
_START_1 = _start(_max_rate("3"), _undocumented("other_features", "1[7:1]"))
_START_2 = _start(_max_rate("3"), *_FEATURES)
_START_3 = _start(Spec("legacy_max_rate", "Maximum rate for old drivers", "3", _HERTZ, "At most 255 Hz."), *_FEATURES)

_COLOUR = Layout(
    Spec("panel", "Panel", "0[7:6]", Choice(["not given", "mini LED", "OLED"]), "The kind of panel."),
    flag("pq_interim", "Interim PQ", "0[4]", "Takes what AMD's driver calls the interim PQ curve."),
    flag("pq", "PQ and gamma 2.2", "0[2]", "Takes HDR in BT.2020 with the PQ curve, or with gamma 2.2."),
    _undocumented("other_colour", "0[5] 0[3] 0[1:0]"),
)
_WIDE_MAX_RATE = Layout(_max_rate("1[1:0] 0"))
_LUMINANCE_PAIRS = {
    "": ("", "With the backlight at its brightest and any local dimming on."),
    "dimmed_": (", dimmed", "With local dimming off; on a display without it, at the lowest backlight."),
}


@cache
def _luminances(prefix: str, max_code: int) -> Layout:
    suffix, help = _LUMINANCE_PAIRS[prefix]
    return Layout(
        Spec(f"{prefix}max_luminance", f"Maximum luminance{suffix}", "0", MAX_LUMINANCE, help),
        Spec(f"{prefix}min_luminance", f"Minimum luminance{suffix}", "1", min_luminance(max_code), help),
    )


def _read(block: Reader) -> None:
    version = block.peek()
    has_wide_rate = version >= 3 and block.remaining >= _VERSION_3_SIZE
    block.read(_START_3 if has_wide_rate else _START_2 if version >= 2 else _START_1)
    if version >= 2:
        block.read(_COLOUR)
        for prefix in _LUMINANCE_PAIRS:
            block.read(_luminances(prefix, block.peek()))
    if has_wide_rate:
        block.read(_WIDE_MAX_RATE)
    read_undocumented(block)


def _describe(block: Group) -> str:
    if not block.get("max_rate"):
        return "cut short"
    rates = f"{block.raw('min_rate')}–{block.raw('max_rate')} Hz"
    return listing([rates, "HDR" if block.flag("hdr") else "", "" if block.flag("supported") else "switched off"])


FREESYNC = Structure(
    "freesync",
    "AMD FreeSync data block",
    "Variable refresh over HDMI for AMD graphics, apart from HDMI's own VRR.",
    _read,
    describe=_describe,
    template="68 1a0000 01 01 30 3c 00",
)
