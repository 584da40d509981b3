"""Two blocks of VESA's standards: Display Device Data Block 1 and Display Transfer Characteristics 1.0."""

from functools import cache
from itertools import accumulate

from edid_gui.edid.displayid.codecs import RATIO
from edid_gui.edid.displayid.device import CORNERS, ORIENTATIONS, PITCH, ROTATIONS, SCAN_DIRECTIONS, SUBPIXELS
from edid_gui.edid.model import (
    Choice,
    Derived,
    Flag,
    Group,
    Layout,
    Number,
    Reader,
    Section,
    Spec,
    Structure,
    flag,
    when_complete,
)
from edid_gui.edid.model.identifiers import Version

_INTERFACES = Choice(
    [
        "analog",
        "LVDS",
        "RSDS",
        "DVI-D",
        "DVI-I analog",
        "DVI-I digital",
        "HDMI-A",
        "HDMI-B",
        "MDDI",
        "DisplayPort",
        "IEEE 1394",
        "M1 analog",
        "M1 digital",
    ]
)
_INTERFACE = Spec("interface", "Interface", "0[7:4]", _INTERFACES, "The kind of video input.")
_CONNECTORS = Choice(["VGA", "NAVI-V", "NAVI-D"])
_ANALOG = Layout(_INTERFACE, Spec("connector", "Connector", "0[3:0]", _CONNECTORS, "The kind of analog input."))
_DIGITAL = Layout(_INTERFACE, Spec("lanes", "Lanes", "0[3:0]", Number(), "Lanes or channels, where they can vary."))

_PROTECTION = Choice(["none", "HDCP", "DTCP", "DPCP"])
_DITHERING = Choice(["none", "spatial", "temporal", "spatial and temporal"])
_CONVERSION = Choice(["none", "single buffering", "double buffering", "advanced"])
_DEPTH, _COORDINATE = Number("bits", offset=1), Number(divisor=1024)
_EXTRA_PRIMARY_BITS = {
    (4, "x"): "21 19[7:6]",
    (4, "y"): "22 19[5:4]",
    (5, "x"): "23 19[3:2]",
    (5, "y"): "24 19[1:0]",
    (6, "x"): "25 20[7:6]",
    (6, "y"): "26 20[5:4]",
}

_DEVICE = Layout(
    Spec("interface_version", "Interface version", "0", Version(), "The edition of the interface's standard."),
    Spec("protection", "Content protection", "1", _PROTECTION, "The copy protection on this input."),
    Spec("min_clock", "Minimum clock", "2[7:2]", Number("MHz"), "The lowest clock of each lane."),
    Spec("max_clock", "Maximum clock", "2[1:0] 3", Number("MHz"), "The highest clock of each lane."),
    Spec("width", "Native width", "5 4", Number("pixels"), "The panel's own pixels in a line."),
    Spec("height", "Native height", "7 6", Number("lines"), "The panel's own lines."),
    Spec("aspect", "Aspect ratio", "8", RATIO, "The long side divided by the short side."),
    Spec("orientation", "Orientation", "9[7:6]", ORIENTATIONS, "How the screen normally stands."),
    Spec("rotation", "Rotation", "9[5:4]", ROTATIONS, "How the screen can be turned."),
    Spec("first_pixel", "First pixel", "9[3:2]", CORNERS, "The corner where the scan starts."),
    Spec("scan", "Scan direction", "9[1:0]", SCAN_DIRECTIONS, "The direction in which lines run."),
    Spec("subpixels", "Subpixel layout", "10", Choice(SUBPIXELS), "Text rendering can use this to smooth edges."),
    Spec("h_pitch", "Horizontal pitch", "11", PITCH, "From one pixel to the next in a line."),
    Spec("v_pitch", "Vertical pitch", "12", PITCH, "From one line to the next."),
    Spec("dithering", "Dithering", "13[7:6]", _DITHERING, "How the display makes levels that its panel lacks."),
    flag("direct_drive", "Direct drive", "13[5]", "There is no scaler or other processing before the panel."),
    Spec("no_overdrive", "Source overdrive", "13[4]", Flag("not recommended", "recommended"), "To speed up pixels."),
    flag("deinterlacing", "Deinterlacing", "13[3]", "The display turns interlaced video into progressive."),
    flag("audio", "Audio", "14[7]", "This input carries audio."),
    flag("separate_audio", "Separate audio inputs", "14[6]", "The display has audio inputs apart from this one."),
    flag("audio_override", "Audio override", "14[5]", "Audio on this input replaces that of the others."),
    Spec("delay_positive", "Audio delay sign", "15[7]", Flag("positive", "negative"), "The sign of the delay below."),
    Spec("audio_delay", "Audio delay", "15[6:0]", Number("ms", 2), "Against the video; negative zero means not given."),
    Spec("conversion", "Frame rate conversion", "16[7:6]", _CONVERSION, "How other rates are fitted to the panel's."),
    Spec("rate_range", "Frame rate range", "16[5:0]", Number("Hz"), "How far either side of the native rate it goes."),
    Spec("native_rate", "Native frame rate", "17", Number("Hz"), "The panel's own rate."),
    Spec("interface_depth", "Interface depth", "18[7:4]", _DEPTH, "Bits a component on the input."),
    Spec("panel_depth", "Panel depth", "18[3:0]", _DEPTH, "Bits a component at the panel, without dithering."),
    Section(
        "extra_primaries",
        "Additional primaries",
        "Primary colours beyond red, green and blue.",
        Spec("count", "Count", "20[1:0]", Number(), "How many of the three below are valid."),
        *(
            Spec(f"{axis}{number}", f"Primary {number} {axis}", bits, _COORDINATE, "A CIE 1931 coordinate.")
            for (number, axis), bits in _EXTRA_PRIMARY_BITS.items()
        ),
        describe=lambda group: group.text_of("count"),
    ),
    Spec("to_black", "Response measured", "27[7]", Flag("white to black", "black to white"), "The transition timed."),
    Spec("response_time", "Response time", "27[6:0]", Number("ms"), "How long a pixel takes to change."),
    Spec("h_overscan", "Horizontal overscan", "28[7:4]", Number("%"), "The share of the width that is cut off."),
    Spec("v_overscan", "Vertical overscan", "28[3:0]", Number("%"), "The share of the height that is cut off."),
)


def _read_device(block: Reader) -> None:
    block.read(_DIGITAL if block.peek() >> 4 else _ANALOG)
    block.read(_DEVICE)


DISPLAY_DEVICE = Structure(
    "display_device",
    "VESA display device data block",
    "The panel and its input: native pixels, subpixel layout, depth and response time.",
    _read_device,
    describe=when_complete(lambda block: f"{block.text_of('interface')}, {block.raw('width')}×{block.raw('height')}"),
    once_only=True,
)

_FULL_LUMINANCE = 1023


def _levels(block: Group) -> list[int]:
    """Declare the relative luminance at evenly spaced input levels. The last is always full and is not stored."""
    steps = (block.raw(f"step{point}") for point in range(2, block.raw("length") + 1))
    return [*accumulate(steps, initial=block.raw("first")), _FULL_LUMINANCE]


_CURVE_START = Layout(
    Spec("colour", "Colour", "0[7:6]", Choice(["white", "red", "green", "blue"]), "The channel that was measured."),
    Derived("curve", "Curve", lambda block: " ".join(map(str, _levels(block))), "Luminance at each point, of 1023."),
    Spec("first", "Point 1", "0[5:0]", Number(), "The luminance at the lowest input level, of 1023."),
)


@cache
def _step(point: int) -> Layout:
    return Layout(Spec(f"step{point}", f"Step to point {point}", "0", Number(), "The rise from the point before."))


def _read_curve(block: Reader) -> None:
    block.read(_CURVE_START)
    for point in range(2, block.remaining + 2):
        block.read(_step(point))


TRANSFER_CURVE = Structure(
    "transfer_curve",
    "VESA transfer characteristic data block",
    "The display's measured curve from input level to luminance, in 8, 16 or 32 points.",
    _read_curve,
    describe=when_complete(lambda block: f"{block.text_of('colour')}, {len(_levels(block))} points"),
    once_only=True,
)
