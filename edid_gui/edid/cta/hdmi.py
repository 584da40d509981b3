"""The HDMI 1.x vendor-specific data block (HDMI 1.4b section 8.3.2)."""

import re
from collections.abc import Iterator

from edid_gui.edid.cta.common import named_flags, presence_flag, read_reserved_tail, text_if_set
from edid_gui.edid.cta.hdmi_3d import MULTI_3D, read_3d
from edid_gui.edid.model import (
    Choice,
    Codec,
    Group,
    Layout,
    Mode,
    Number,
    Reader,
    Role,
    Spec,
    Structure,
    Tree,
    ValueRefusedError,
    flag,
    flag_set,
)
from edid_gui.edid.model.typed_numbers import folded
from edid_gui.edid.timing.tables import HDMI_VICS
from edid_gui.text import listing

VIC_FOR_HDMI_VIC = {1: 95, 2: 94, 3: 93, 4: 98}
TMDS_RATE = Number("MHz", 5, special={0: "not given"})
_DEPTHS = {"deep_colour_30": 10, "deep_colour_36": 12, "deep_colour_48": 16}


class _CecAddress(Codec):
    def value(self, raw: int, width: int) -> str:
        return ".".join(f"{raw:04x}")

    def encode(self, typed: str, width: int) -> int:
        if not re.fullmatch(r"[0-9a-f](\.[0-9a-f]){3}", folded(typed)):
            raise ValueRefusedError(f"{typed!r} is not a CEC address; give four hex digits with dots, such as 1.0.0.0")
        return int(folded(typed).replace(".", ""), 16)


_ADDRESS = Layout(
    Spec(
        "cec_address", "CEC address", "0 1", _CecAddress(), "The source's place in the HDMI tree: a port at each level."
    )
)
_FEATURES = Layout(
    flag("supports_ai", "Audio information packets", "0[7]", "Takes ACP, ISRC1 and ISRC2 packets (Supports_AI)."),
    flag("deep_colour_48", "48-bit colour", "0[6]", "Takes 16 bits a component in RGB."),
    flag("deep_colour_36", "36-bit colour", "0[5]", "Takes 12 bits a component in RGB."),
    flag("deep_colour_30", "30-bit colour", "0[4]", "Takes 10 bits a component in RGB."),
    flag("deep_colour_444", "Deep colour in YCbCr 4:4:4", "0[3]", "The depths above also work in YCbCr 4:4:4."),
    flag("dvi_dual", "Dual-link DVI", "0[0]", "Takes dual-link DVI."),
    Spec("max_tmds", "Maximum TMDS clock", "1", TMDS_RATE, "Up to 340 MHz; the HDMI Forum block gives higher rates."),
    presence_flag("latency_present", "Latencies follow", "2[7]", "Two bytes give the video and audio delays."),
    presence_flag(
        "interlaced_latency_present", "Interlaced latencies follow", "2[6]", "Two more give interlaced ones."
    ),
    presence_flag("video_present", "Video details follow", "2[5]", "Further bytes give HDMI VICs and 3D formats."),
    flag_set(
        "content_types",
        "Content types",
        "Kinds of content for which the display changes its processing when the source announces them.",
        flag("graphics", "Graphics", "2[0]", "Shows pixels unfiltered, for text."),
        flag("photo", "Photo", "2[1]", "Has a mode for still pictures."),
        flag("cinema", "Cinema", "2[2]", "Has a mode for films."),
        flag("game", "Game", "2[3]", "Has a mode with little delay."),
    ),
)
_LATENCY = Number("ms", 2, -1, special={0: "unknown", 255: "unsupported"}, codes=range(252))
_LATENCIES = Layout(
    Spec("video_latency", "Video latency", "0", _LATENCY, "From the input to the screen; sources use it for lip sync."),
    Spec("audio_latency", "Audio latency", "1", _LATENCY, "From the input to the loudspeakers."),
)
_INTERLACED_LATENCIES = Layout(
    Spec("interlaced_video_latency", "Interlaced video latency", "0", _LATENCY, "The video delay in interlaced modes."),
    Spec("interlaced_audio_latency", "Interlaced audio latency", "1", _LATENCY, "The audio delay in interlaced modes."),
)
_IN_UNITS_OF_5_CM = 3
_IMAGE_SIZE = Choice(["no further information", "aspect ratio only", "right to 1 cm", "in units of 5 cm"])
_VIDEO = Layout(
    flag("stereo_3d", "3D", "0[7]", "Takes HDMI's mandatory 3D formats."),
    MULTI_3D,
    Spec("image_size", "Image size", "0[4:3]", _IMAGE_SIZE, "How to read the screen size in the base block."),
    Spec("vic_count", "HDMI VIC count", "1[7:5]", Number(), "How many HDMI VICs follow.", role=Role.FRAMING),
    Spec("length_3d", "3D length", "1[4:0]", Number("bytes"), "The 3D data after the HDMI VICs.", role=Role.FRAMING),
)


def _hdmi_vic_modes(item: Group) -> Iterator[Mode]:
    if standard := HDMI_VICS.get(item.raw("code")):
        yield Mode.of("hdmi_vic", standard.name, item, standard.timing, code=standard.code)


_HDMI_VIC_CODES = Choice({code: str(standard.timing) for code, standard in HDMI_VICS.items()}, "unknown format")
HDMI_VIC = Structure(
    "hdmi_vic",
    "HDMI VIC",
    "A 4K format as HDMI 1.4 numbers it. Later sources use VICs 93 to 95 and 98 instead.",
    Layout(Spec("code", "Code", "0", _HDMI_VIC_CODES, "The format's number in HDMI 1.4.")),
    describe=lambda item: item.text_of("code"),
    title=lambda item: f"HDMI VIC {item.raw('code')}",
    modes=_hdmi_vic_modes,
)


def _read(block: Reader) -> None:
    fields = block.group
    block.read(_ADDRESS)
    block.read(_FEATURES, optional=True)
    if fields.flag("latency_present"):
        block.read(_LATENCIES)
        if fields.flag("interlaced_latency_present"):
            block.read(_INTERLACED_LATENCIES)
    if fields.flag("video_present"):
        block.read(_VIDEO)
        block.repeat(HDMI_VIC, 1, fields.raw("vic_count"))
        read_3d(block, fields.raw("length_3d"))
    if fields.complete:
        read_reserved_tail(block)


def _describe(block: Group) -> str:
    address = f"CEC {block.text_of('cec_address')}" if block.get("cec_address") else "cut short"
    features = named_flags(block, {key: f"{3 * depth}-bit" for key, depth in _DEPTHS.items()} | {"stereo_3d": "3D"})
    return listing([address, text_if_set(block, "max_tmds"), *features])


HDMI = Structure(
    "hdmi",
    "HDMI data block",
    "Marks the display as HDMI. Without it a source sends DVI: no audio, no YCbCr and no InfoFrames.",
    _read,
    describe=_describe,
    template="67 030c00 1000 00 00",
)


def cec_address(tree: Tree) -> str | None:
    return next(filter(None, (block.text_of("cec_address") for block in tree.find(HDMI))), None)


def deep_colour_depths(tree: Tree) -> list[int]:
    """Give the depths above 8 bits that work in RGB. With `deep_colour_444` they work in YCbCr 4:4:4 too."""
    return [depth for key, depth in _DEPTHS.items() if any(block.flag(key) for block in tree.find(HDMI))]


def size_unit_mm(tree: Tree) -> int:
    """Give the unit of the base block's screen size. HDMI can make it 5 cm, for screens over 2.55 m."""
    block = tree.first(HDMI)
    return 50 if block and block.raw("image_size") == _IN_UNITS_OF_5_CM else 10
