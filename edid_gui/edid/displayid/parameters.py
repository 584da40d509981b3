"""The display parameters blocks of DisplayID 1.3 (section 4.2) and 2: size, native format, colour and luminance."""

from functools import cache

from edid_gui.edid.displayid.codecs import RATIO
from edid_gui.edid.displayid.colour import cie_1976, coordinates, describe_point, luminance
from edid_gui.edid.displayid.data_block import data_block, options
from edid_gui.edid.model import Choice, Flag, Group, Layout, Number, Section, Spec, flag, flag_set
from edid_gui.text import decimal, listing

NATIVE_DEPTHS = {1: 6, 2: 8, 3: 10, 4: 12, 5: 16}

_GAMMA = Number(divisor=100, offset=100, special={0xFF: "not given"})
_DEPTH = Number("bits", offset=1)


def _size_and_format(steps_per_mm: int) -> tuple[Spec, ...]:
    absent = {0: "not given"}
    length = Number("mm", divisor=steps_per_mm, special=absent)
    return (
        Spec("width_mm", "Image width", "1 0", length, "The picture's width; sources work out DPI from it."),
        Spec("height_mm", "Image height", "3 2", length, "The picture's height; sources work out DPI from it."),
        Spec("native_width", "Native width", "5 4", Number("pixels", special=absent), "The panel's own columns."),
        Spec("native_height", "Native height", "7 6", Number("lines", special=absent), "The panel's own rows."),
    )


def _gamma(bits: str) -> Spec:
    return Spec("gamma", "Gamma", bits, _GAMMA, "The exponent of the display's transfer curve.")


def _describe(block: Group) -> str:
    width, height, peak = block.number("width_mm"), block.number("height_mm"), block.number("max_luminance_window")
    return listing(
        [
            f"{block.raw('native_width')}×{block.raw('native_height')}" if block.raw("native_width") else "",
            f"{decimal(width)} × {decimal(height)} mm" if width and height else "",
            block.text_of("native_depth") if block.raw("native_depth") else "",
            f"up to {block.text_of('max_luminance_window')}" if peak else "",
        ],
        "no size given",
    )


PARAMETERS_1 = data_block(
    "parameters",
    "Display parameters",
    "The picture's size, the panel's own format and its colour depth.",
    Layout(
        *_size_and_format(10),
        flag_set(
            "features",
            "Features",
            "What the display can do besides showing a picture.",
            flag("audio", "Audio on the video link", "8[7]", "Plays audio that comes with the picture."),
            flag("separate_audio", "Separate audio inputs", "8[6]", "Has audio inputs of its own."),
            flag("audio_override", "Audio input override", "8[5]", "Audio on the video link takes over from them."),
            flag("power_management", "Power management", "8[4]", "Follows VESA DPM."),
            flag("fixed_timing", "Fixed timing", "8[3]", "Takes one timing only."),
            flag("fixed_format", "Fixed pixel format", "8[2]", "Takes one picture size only."),
            flag("ai_packets", "ACP and ISRC packets", "8[1]", "Takes audio protection and recording code packets."),
            flag("deinterlacing", "De-interlacing", "8[0]", "Shows interlaced video as progressive."),
        ),
        _gamma("9"),
        Spec("aspect", "Aspect ratio", "10", RATIO, "The long side divided by the short one."),
        Spec("overall_depth", "Overall colour depth", "11[7:4]", _DEPTH, "Bits per colour, dithering included."),
        Spec("native_depth", "Native colour depth", "11[3:0]", _DEPTH, "Bits per colour of the panel itself."),
    ),
    describe=_describe,
)

_SCANS = [
    "left to right, top to bottom",
    "right to left, top to bottom",
    "top to bottom, right to left",
    "bottom to top, right to left",
    "right to left, bottom to top",
    "left to right, bottom to top",
    "bottom to top, left to right",
    "top to bottom, left to right",
]


@cache
def _version_2(whole_millimetres: bool, has_theme: bool) -> Layout:
    depths = Choice({0: "not given"} | {code: f"{bits} bits" for code, bits in NATIVE_DEPTHS.items()})
    technologies = Choice(["not given", "active-matrix LCD", "OLED"])
    meanings = Choice(["guaranteed minimum", "guidance for the source"])
    points = {"primary1": "Primary 1", "primary2": "Primary 2", "primary3": "Primary 3", "white": "White point"}
    theme = flag("dark_theme", "Dark theme preferred", "27[7]", "A dark desktop suits this panel.")
    return Layout(
        *_size_and_format(1 if whole_millimetres else 10),
        Spec("scan", "Scan orientation", "8[2:0]", Choice(_SCANS), "The order in which pixels are drawn."),
        Spec("luminance_meaning", "Luminance figures", "8[4:3]", meanings, "How to take the three luminances."),
        cie_1976("8[6]"),
        Spec("external_speakers", "Speakers", "8[7]", Flag("external", "built in"), "Where sound comes from."),
        *(
            Section(key, label, "A native colour of the panel.", *coordinates(9 + 3 * place), describe=describe_point)
            for place, (key, label) in enumerate(points.items())
        ),
        luminance("max_luminance", "Highest luminance, full screen", 21, "With every pixel white."),
        luminance("max_luminance_window", "Highest luminance, 10 % window", 23, "With a tenth of the screen white."),
        luminance("min_luminance", "Lowest luminance", 25, "The black level."),
        Spec("native_depth", "Native colour depth", "27[2:0]", depths, "Bits per colour of the panel itself."),
        Spec("technology", "Technology", "27[6:4]", technologies, "The kind of panel."),
        *([theme] if has_theme else []),
        _gamma("28"),
    )


PARAMETERS_2 = data_block(
    "parameters",
    "Display parameters",
    "The picture's size, and the panel's own format, colours, luminance and depth.",
    lambda block: block.read(_version_2(block.group.flag("whole_millimetres"), block.group.raw("revision") >= 1)),
    options=options(Spec("whole_millimetres", "Size unit", "0[7]", Flag("1 mm", "0.1 mm"), "The image size's step.")),
    describe=_describe,
)
