"""DisplayID 1.3's display device and power sequencing blocks, which describe the panel itself."""

from edid_gui.edid.displayid.codecs import RATIO
from edid_gui.edid.displayid.data_block import data_block
from edid_gui.edid.model import Choice, Flag, Layout, Number, Spec, flag

PITCH = Number("mm", divisor=100, special={0: "not given"})
CORNERS = Choice(["top left", "top right", "bottom left", "bottom right"])
SCAN_DIRECTIONS = Choice(["not given", "lines along the long side", "lines along the short side"])

_FAMILIES = {
    0x30: "electroluminescent",
    0x40: "inorganic LED",
    0x50: "OLED",
    0x60: "field emission",
    0x70: "electrophoretic",
    0x80: "electrochromic",
    0x90: "electromechanical",
    0xA0: "electrowetting",
    0xF0: "other",
}
_TECHNOLOGIES = {
    0x00: "monochrome CRT",
    0x01: "colour CRT",
    0x02: "other CRT",
    0x10: "passive-matrix TN LCD",
    0x11: "passive-matrix cholesteric LCD",
    0x12: "passive-matrix ferroelectric LCD",
    0x13: "other passive-matrix LCD",
    0x14: "active-matrix TN LCD",
    0x15: "active-matrix IPS LCD",
    0x16: "active-matrix VA LCD",
    0x17: "active-matrix OCB LCD",
    0x18: "active-matrix ferroelectric LCD",
    0x1F: "other LCD",
    0x20: "DC plasma",
    0x21: "AC plasma",
} | {
    family + kind: f"{name}, kind {kind}" if kind else name for family, name in _FAMILIES.items() for kind in range(16)
}
_OPERATING_MODES = [
    "reflective, by ambient light",
    "reflective, by ambient light or its own",
    "reflective, by its own light",
    "transmissive, by ambient light",
    "transmissive, by ambient light or its own",
    "transmissive, by its own light",
    "emissive",
    "transflective, backlight normally off",
    "transflective, backlight normally on",
    "transparent, by ambient light",
    "transparent and emissive",
    "projector with a reflective modulator",
    "projector with a transmissive modulator",
    "projector with an emissive imager",
]
SUBPIXELS = [
    "not given",
    "RGB vertical stripes",
    "RGB horizontal stripes",
    "vertical stripes in the primaries' order",
    "horizontal stripes in the primaries' order",
    "quad, red at top left",
    "quad, red at bottom left",
    "delta",
    "mosaic",
    "RGB and one more colour",
    "RGB and two more colours",
    "RGB and three more colours",
    "PenTile",
]
ORIENTATIONS = Choice(["landscape", "portrait", "not fixed", "not given"])
ROTATIONS = Choice(["none", "90° clockwise", "90° anticlockwise", "90° either way"])
_UNFIXED = {0: "not fixed"}

DEVICE = data_block(
    "device",
    "Display device",
    "The panel's technology, pixel structure and speed.",
    Layout(
        Spec("technology", "Technology", "0", Choice(_TECHNOLOGIES), "How the picture is made."),
        Spec("operating_mode", "Operating mode", "1[7:4]", Choice(_OPERATING_MODES), "Where its light comes from."),
        flag("backlight_switch", "Switchable backlight", "1[3]", "The source can turn the backlight on and off."),
        flag("backlight_dimming", "Dimmable backlight", "1[2]", "The source can set the backlight's intensity."),
        Spec("native_width", "Native width", "3 2", Number("pixels", 1, 1, special=_UNFIXED), "The panel's columns."),
        Spec("native_height", "Native height", "5 4", Number("lines", 1, 1, special=_UNFIXED), "The panel's rows."),
        Spec("aspect", "Aspect ratio", "6", RATIO, "The long side divided by the short one."),
        Spec("orientation", "Default orientation", "7[7:6]", ORIENTATIONS, "How the screen normally stands."),
        Spec("rotation", "Rotation", "7[5:4]", ROTATIONS, "How the screen can be turned."),
        Spec("first_pixel", "First pixel", "7[3:2]", CORNERS, "The corner where the scan starts."),
        Spec("scan", "Scan direction", "7[1:0]", SCAN_DIRECTIONS, "Which way the lines run."),
        Spec("subpixels", "Subpixel layout", "8", Choice(SUBPIXELS), "Font smoothing depends on it."),
        Spec("h_pitch", "Horizontal pitch", "9", PITCH, "From one pixel to the next in a row."),
        Spec("v_pitch", "Vertical pitch", "10", PITCH, "From one row to the next."),
        Spec("native_depth", "Colour depth", "11[3:0]", Number("bits", offset=1), "Bits per colour of the panel."),
        Spec(
            "response_edge", "Response measured", "12[7]", Flag("white to black", "black to white"), "The change timed."
        ),
        Spec("response_time", "Response time", "12[6:0]", Number("ms"), "How long a pixel takes to change."),
    ),
    describe=lambda block: block.text_of("technology"),
)

_MS_2, _MS_10 = Number("ms", 2), Number("ms", 10)
POWER_SEQUENCING = data_block(
    "power_sequencing",
    "Power sequencing",
    "The delays that a bare panel needs between its supply, its signal and its backlight.",
    Layout(
        Spec("t1_min", "T1, least", "0[7:4]", Number("ms", divisor=10), "The supply's shortest rise time."),
        Spec("t1_max", "T1, most", "0[3:0]", _MS_2, "The supply's longest rise time."),
        Spec("t2_max", "T2, most", "1[5:0]", _MS_2, "From power on to a valid signal."),
        Spec("t3_max", "T3, most", "2[5:0]", _MS_2, "From the signal's end to power off."),
        Spec("t4_min", "T4, least", "3[6:0]", _MS_10, "From power off to power on again."),
        Spec("t5_min", "T5, least", "4[5:0]", _MS_10, "From a valid signal to backlight on."),
        Spec("t6_min", "T6, least", "5[5:0]", _MS_10, "From backlight off to the signal's end."),
    ),
    describe=lambda block: f"signal within {block.text_of('t2_max')}, off for at least {block.text_of('t4_min')}",
)
