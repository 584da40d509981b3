"""The display range limits descriptor, with its GTF and CVT forms (E-EDID 1.4 section 3.10.3.3)."""

from functools import cache

from edid_gui.edid.base.identity import revision
from edid_gui.edid.model import (
    Choice,
    Group,
    Layout,
    Number,
    Reader,
    Role,
    Section,
    Spec,
    Structure,
    Tree,
    flag,
    flag_set,
)
from edid_gui.text import listing

DEFAULT_GTF, LIMITS_ONLY, SECONDARY_GTF, CVT = 0, 1, 2, 4
_FORMULA = Choice({DEFAULT_GTF: "default GTF", LIMITS_ONLY: "none", SECONDARY_GTF: "secondary GTF", CVT: "CVT"})


def _rate(key: str, label: str, unit: str, byte: int, offset_bit: int | None, help: str) -> Spec:
    if offset_bit is None:
        return Spec(key, label, str(byte), Number(unit), help)
    codec = Number(unit, curve=lambda code: (code & 0xFF) + 255 * (code >> 8))
    return Spec(key, label, f"0[{offset_bit}] {byte}", codec, f"{help} A flag in the descriptor's byte 4 adds 255.")


@cache
def _limits(has_offsets: bool, v_max_offset: bool, h_max_offset: bool) -> Layout:
    """Build the layout, whose offsets count from the descriptor's byte 4.

    A minimum can have the flag that adds 255 only if its maximum has that flag too.
    """
    clock = Number("MHz", 10, special={0: "not given"})
    return Layout(
        _rate("v_min", "Lowest refresh rate", "Hz", 1, 0 if v_max_offset else None, "The slowest vertical rate."),
        _rate("v_max", "Highest refresh rate", "Hz", 2, 1 if has_offsets else None, "The fastest vertical rate."),
        _rate("h_min", "Lowest line rate", "kHz", 3, 2 if h_max_offset else None, "The slowest horizontal rate."),
        _rate("h_max", "Highest line rate", "kHz", 4, 3 if has_offsets else None, "The fastest horizontal rate."),
        Spec("max_clock", "Highest pixel clock", "5", clock, "Rounded up to 10 MHz. Sources may drop faster modes."),
        Spec("formula", "Timing formula", "6", _FORMULA, "How sources may make unlisted modes.", role=Role.FRAMING),
    )


_HALF_PERCENT = Number("%", divisor=2)
_SECONDARY_CURVE = Layout(
    Section(
        "gtf",
        "Secondary GTF curve",
        "Other blanking constants for the higher line rates.",
        Spec("start", "Start frequency", "1", Number("kHz", 2), "The line rate from which this curve applies."),
        Spec("c", "C", "2", _HALF_PERCENT, "The blanking formula's offset."),
        Spec("m", "M", "4 3", Number("%/kHz"), "The blanking formula's gradient."),
        Spec("k", "K", "5", Number(), "The blanking formula's scaling factor."),
        Spec("j", "J", "6", _HALF_PERCENT, "The weight of the scaling factor."),
        describe=lambda curve: f"from {curve.text_of('start')}",
    )
)

_ASPECTS = ("4:3", "16:9", "16:10", "5:4", "15:9")
_CVT_SUPPORT = Layout(
    Section(
        "cvt",
        "CVT support",
        "Which CVT timings a source may make for this display.",
        Spec("version", "CVT version", "0[7:4]", Number(), "The major version of the CVT standard."),
        Spec("revision", "CVT revision", "0[3:0]", Number(), "The minor version of the CVT standard."),
        Spec(
            "clock_trim",
            "Pixel clock reduction",
            "1[7:2]",
            Number("MHz", divisor=4),
            "Taken off the highest pixel clock to give it more exactly.",
        ),
        Spec("max_width", "Greatest width", "1[1:0] 2", Number("pixels", 8, special={0: "no limit"}), "Active pixels."),
        flag_set(
            "aspects",
            "Aspect ratios",
            "The picture shapes that the display takes.",
            *(
                flag(f"ratio_{name.replace(':', '_')}", name, f"3[{7 - place}]", "Takes CVT modes of this shape.")
                for place, name in enumerate(_ASPECTS)
            ),
        ),
        Spec("preferred_aspect", "Preferred aspect ratio", "4[7:5]", Choice(_ASPECTS), "The best of those shapes."),
        flag("reduced_blanking", "Reduced blanking", "4[4]", "Takes CVT modes with reduced blanking."),
        flag("standard_blanking", "Standard blanking", "4[3]", "Takes CVT modes with CRT blanking."),
        flag("h_shrink", "Horizontal shrink", "5[7]", "Can scale down a picture that is too wide."),
        flag("h_stretch", "Horizontal stretch", "5[6]", "Can scale up a picture that is too narrow."),
        flag("v_shrink", "Vertical shrink", "5[5]", "Can scale down a picture that is too tall."),
        flag("v_stretch", "Vertical stretch", "5[4]", "Can scale up a picture that is too short."),
        Spec("preferred_rate", "Preferred refresh rate", "6", Number("Hz", special={0: "not given"}), "The best rate."),
        describe=lambda support: f"version {support.raw('version')}.{support.raw('revision')}",
    )
)


def _read(reader: Reader) -> None:
    has_offsets = revision(reader.group) >= 4
    offsets = reader.peek() if has_offsets else 0
    reader.read(_limits(has_offsets, bool(offsets & 2), bool(offsets & 8)))
    formula = reader.group.raw("formula")
    if formula in (SECONDARY_GTF, CVT):
        reader.read(_CVT_SUPPORT if formula == CVT else _SECONDARY_CURVE)
    else:
        reader.padding(help="A line feed and six spaces.")


def _describe(limits: Group) -> str:
    if not limits.get("max_clock"):
        return "cut short"
    return listing(
        [
            f"{limits.integer('v_min')}–{limits.text_of('v_max')}",
            f"{limits.integer('h_min')}–{limits.text_of('h_max')}",
            f"up to {limits.text_of('max_clock')}" if limits.raw("max_clock") else "",
        ]
    )


RANGE_LIMITS = Structure(
    "range_limits",
    "Range limits",
    "The rates that the display can follow. On DisplayPort the vertical range is also the adaptive-sync range.",
    _read,
    describe=_describe,
)


def takes_standard_cvt(tree: Tree) -> bool:
    """Say whether the display declares CVT with standard blanking, the form that a standard timing has."""
    return any(limits.flag("cvt.standard_blanking") and revision(limits) >= 4 for limits in tree.find(RANGE_LIMITS))
