"""Dolby Vision, versions 0 to 2, and Dolby audio."""

from edid_gui.edid.cta.common import flag_labels, primaries
from edid_gui.edid.cta.luminance import NITS, pq_luminance
from edid_gui.edid.model import (
    Choice,
    Codec,
    Flag,
    Group,
    Hex,
    Kind,
    Layout,
    Number,
    Reader,
    Role,
    Spec,
    Structure,
    flag,
    when_complete,
)
from edid_gui.edid.model.identifiers import Version
from edid_gui.text import listing

_VERSION = Spec("version", "Version", "0[7:5]", Number(), "It decides the layout of the rest.", role=Role.FRAMING)
_YCBCR_422 = flag("ycbcr422_12", "12-bit YCbCr 4:2:2", "0[0]", "Takes Dolby Vision as such, not only tunnelled in RGB.")
_UHD_60 = flag("uhd_60", "2160p at 60 Hz", "0[1]", "Takes Dolby Vision in 4K at 60 Hz, not only up to 30 Hz.")


def _dm_version(bits: str, codec: Codec) -> Spec:
    return Spec("dm_version", "Display management version", bits, codec, "The edition of Dolby's tone mapping.")


def _global_dimming(bits: str) -> Spec:
    return flag("global_dimming", "Global dimming", bits, "The whole backlight follows the picture.")


def _min_luminance(bits: str, codec: Number) -> Spec:
    return Spec("min_luminance", "Minimum luminance", bits, codec, "The darkest level to map content to.")


def _max_luminance(bits: str, codec: Number) -> Spec:
    return Spec("max_luminance", "Maximum luminance", bits, codec, "The brightest level to map content to.")


def _interface(bits: str, *names: str) -> Spec:
    help = "In standard mode the display maps the picture; in low-latency mode the source does."
    return Spec("interface", "Interface", bits, Choice(names), help)


def _from(lowest: int) -> Number:
    """Give the codec of a coordinate in 256ths, counted from the lowest value that its primary can have."""
    return Number(divisor=256, offset=lowest)


_RED_X, _RED_Y, _GREEN_Y, _BLUE_X, _BLUE_Y, _WHOLE = map(_from, (160, 64, 128, 32, 8, 0))
_FINE = Number(divisor=4096)
_DM_MAJOR = _dm_version("0[4:2]", Number(offset=2))

_VERSION_0 = Layout(
    _VERSION,
    _dm_version("16", Version()),
    _YCBCR_422,
    _UHD_60,
    _global_dimming("0[2]"),
    _min_luminance("14 13[7:4]", pq_luminance(1, digits=6)),
    _max_luminance("15 13[3:0]", pq_luminance(1)),
    primaries((bits, _FINE) for at in range(1, 13, 3) for bits in (f"{at + 1} {at}[7:4]", f"{at + 2} {at}[3:0]")),
    size=21,
)
_VERSION_1 = (
    _VERSION,
    _DM_MAJOR,
    _YCBCR_422,
    _UHD_60,
    _global_dimming("1[0]"),
    _min_luminance("2[7:1]", Number(NITS, curve=lambda code: (code / 127) ** 2)),
    _max_luminance("1[7:1]", Number(NITS, 50, 2)),
    Spec("p3", "Colorimetry", "2[0]", Flag("P3-D65", "BT.709"), "The standard gamut that the display is nearest to."),
    _interface("3[1:0]", "standard", "standard and low-latency"),
)
_VERSION_1_LONG = Layout(*_VERSION_1, primaries((str(byte), _WHOLE) for byte in range(4, 10)))
_VERSION_1_SHORT = Layout(
    *_VERSION_1,
    primaries(
        [
            ("6[7:3]", _RED_X),
            ("6[2:0] 5[0] 4[0]", _RED_Y),
            ("4[7:1]", _WHOLE),
            ("5[7:1]", _GREEN_Y),
            ("3[7:5]", _BLUE_X),
            ("3[4:2]", _BLUE_Y),
        ]
    ),
)
_DEPTH_444 = Choice(["not supported", "10 bits", "12 bits"])
_VERSION_2 = Layout(
    _VERSION,
    _DM_MAJOR,
    _YCBCR_422,
    flag("backlight_control", "Backlight control", "0[1]", "The source may steer the backlight."),
    Spec("backlight_min", "Lowest backlight", "1[1:0]", Number(NITS, 25, 1), "The luminance at its lowest setting."),
    _global_dimming("1[2]"),
    _min_luminance("1[7:3]", pq_luminance(20, digits=6)),
    _max_luminance("2[7:3]", pq_luminance(65, 2055)),
    flag("parity", "Parity", "2[2]", "Graphics drivers know this bit by that name; Dolby does not publish its use."),
    _interface(
        "2[1:0]",
        "low-latency",
        "low-latency and low-latency HDMI",
        "standard and low-latency",
        "standard, low-latency and low-latency HDMI",
    ),
    Spec("depth_444", "Depth in 4:4:4", "3[0] 4[0]", _DEPTH_444, "Low-latency mode as RGB or YCbCr 4:4:4."),
    primaries(
        [
            ("5[7:3]", _RED_X),
            ("6[7:3]", _RED_Y),
            ("3[7:1]", _WHOLE),
            ("4[7:1]", _GREEN_Y),
            ("5[2:0]", _BLUE_X),
            ("6[2:0]", _BLUE_Y),
        ]
    ),
)
_LATER_VERSION = Layout(
    _VERSION, Spec("flags", "Flags", "0[4:0]", Hex(), "Not public for this version.", kind=Kind.OPAQUE)
)


def _read_vision(block: Reader) -> None:
    version_1 = _VERSION_1_LONG if block.remaining == _VERSION_1_LONG.size else _VERSION_1_SHORT
    block.read({0: _VERSION_0, 1: version_1, 2: _VERSION_2}.get(block.peek() >> 5, _LATER_VERSION))


def _describe_vision(block: Group) -> str:
    peak = f"up to {block.integer('max_luminance')} {NITS}" if block.get("max_luminance") else ""
    return listing([f"version {block.raw('version')}", peak, block.text_of("interface")])


DOLBY_VISION = Structure(
    "dolby_vision",
    "Dolby Vision data block",
    "The display takes Dolby Vision, mapped to this luminance and gamut.",
    _read_vision,
    describe=when_complete(_describe_vision),
)

DOLBY_AUDIO = Structure(
    "dolby_audio",
    "Dolby audio data block",
    "How the display plays Dolby Atmos.",
    Layout(
        Spec("version", "Version", "0[2:0]", Number(offset=1), "The version of this block."),
        flag("centre", "Centre speakers", "0[4]", "Plays a centre zone, real or virtual."),
        flag("surround", "Surround speakers", "0[5]", "Plays a surround zone, real or virtual."),
        flag("height", "Height speakers", "0[6]", "Plays a height zone, real or virtual."),
        flag("headphones", "Headphones only", "0[7]", "Plays to headphones alone."),
        flag("mat_pcm_only", "MAT PCM only", "1[0]", "Decodes PCM in MAT at 48 kHz only, and no Dolby TrueHD."),
    ),
    describe=lambda block: flag_labels(block, "no speaker zones"),
)
