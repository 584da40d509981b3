"""VESA's display information extension (DI-EXT), from 2001. It is rare, so its layouts are built on first use."""

from functools import cache

from edid_gui.edid.checksums import finish_block, room_before_checksum
from edid_gui.edid.displayid.device import CORNERS, PITCH, SCAN_DIRECTIONS
from edid_gui.edid.model import Choice, Flag, Layout, Number, Reader, Role, Spec, Structure, Text, flag, flag_set
from edid_gui.text import listing

_NOT_GIVEN = {0: "not given"}
_INTERFACES = [
    "analog",
    "DVI",
    "single-link DVI",
    "dual-link DVI, high resolution",
    "dual-link DVI, high colour",
    "DVI for consumer electronics",
    "Plug and Display",
    "DFP",
    "single-link OpenLDI",
    "dual-link OpenLDI",
    "OpenLDI for consumer electronics",
]
_DATA_FORMATS = {
    0x15: "8-bit over 8-bit RGB",
    0x19: "12-bit over 12-bit RGB",
    0x24: "24-bit RGB, single link",
    0x48: "48-bit RGB, dual link, high resolution",
    0x49: "48-bit RGB, dual link, high colour",
}
_DECODINGS = {
    "bgr": "BGR",
    "s_video_ntsc": "S-Video NTSC",
    "s_video_pal": "S-Video PAL",
    "s_video_secam": "S-Video SECAM",
    "ycbcr444": "YCbCr 4:4:4 (SMPTE 293M)",
    "ycbcr422": "YCbCr 4:2:2 (SMPTE 293M)",
    "ycbcr420": "YCbCr 4:2:0 (SMPTE 293M)",
    "ycbcr_260m": "YCbCr (SMPTE 260M)",
    "ypbpr_240m": "YPbPr (SMPTE 240M)",
    "ycbcr_274m": "YCbCr (SMPTE 274M)",
    "ypbpr_274m": "YPbPr (SMPTE 274M)",
    "betacam": "Betacam component",
    "m2": "M-II component",
    "monochrome": "Monochrome",
}


def _choice(key: str, label: str, bits: str, help: str, *names: str, role: Role = Role.CONTENT) -> Spec:
    return Spec(key, label, bits, Choice(names), help, role=role)


def _edition(form: int) -> tuple[Spec, ...]:
    """Read the edition of the interface standard, which may be absent, two numbers, a letter or a date."""
    numbers = (
        Spec("version", "Version", "1[5:0]", Number(), "The whole part of the standard's version."),
        Spec("version_fraction", "Version, decimals", "2", Number(), "The part after the point."),
        Spec("release", "Release", "3", Number(), "The whole part of the standard's release."),
        Spec("release_fraction", "Release, decimals", "4", Number(), "The part after the point."),
    )
    letter = (Spec("letter", "Letter", "2", Text(terminator=b""), "The standard's edition."),)
    date = (
        Spec("year", "Year", "2", Number(offset=1990), "When the standard came out."),
        Spec("month", "Month", "3", Number(), "When the standard came out."),
        Spec("day", "Day", "4", Number(), "When the standard came out."),
    )
    forms = "not given", "numbers", "letter", "date"
    help = "How the edition of the interface's standard is given."
    return _choice("edition", "Edition", "1[7:6]", help, *forms, role=Role.FRAMING), *((), numbers, letter, date)[form]


@cache
def _interface(digital: bool, edition_form: int) -> Layout:
    kind = _choice("kind", "Interface", "0", "The kind of input.", *_INTERFACES, role=Role.FRAMING)
    if not digital:
        return Layout(kind, size=12)
    clock = Number("MHz", special=_NOT_GIVEN)
    crossover = Number("MHz", special=_NOT_GIVEN | {0xFFFF: "single link"})
    edges = "not given", "rising", "falling", "both"
    return Layout(
        kind,
        *_edition(edition_form),
        flag("data_enable", "Data enable signal", "5[7]", "The display uses the data enable signal."),
        Spec("data_enable_high", "Data enable level", "5[6]", Flag("high", "low"), "That signal's active level."),
        _choice("clock_edge", "Clock edge", "5[5:4]", "The edge that strobes the data.", *edges),
        flag("hdcp", "HDCP", "5[3]", "Takes protected content."),
        flag("double_clocking", "Double clocking", "5[2]", "Takes each pixel twice, for slow modes."),
        flag("packet_video", "Packet video", "5[1]", "Takes packetised digital video."),
        Spec("data_format", "Data format", "6", Choice(_DATA_FORMATS), "How pixels are laid on the link."),
        Spec("min_clock", "Lowest pixel clock", "7", clock, "On each link."),
        Spec("max_clock", "Highest pixel clock", "9 8", clock, "On each link."),
        Spec("crossover", "Crossover frequency", "11 10", crossover, "Above this clock the second link is used."),
    )


@cache
def _device() -> Layout:
    orders = "not given", "RGB", "BGR", "quad, green at bottom left and top right", "quad, green at the other corners"
    patterns = "not given", "delta", "stripes", "offset stripes", "quad"
    shapes = "not given", "round", "square", "rectangular", "oval", "elliptical"
    views = "not given", "direct", "reflected", "direct and reflected"
    builds = "not given", "large, for groups", "desktop or personal", "eyepiece"
    return Layout(
        _choice("subpixel_order", "Subpixel order", "0", "The order of the colours in a pixel.", *orders),
        _choice("subpixel_pattern", "Subpixel pattern", "1", "How the subpixels are arranged.", *patterns),
        _choice("subpixel_shape", "Subpixel shape", "2", "The outline of one subpixel.", *shapes),
        Spec("h_pitch", "Horizontal pitch", "3", PITCH, "The spacing of dots in a row."),
        Spec("v_pitch", "Vertical pitch", "4", PITCH, "The spacing of the rows."),
        flag("fixed_format", "Fixed pixel format", "5[7]", "The screen has a fixed grid of pixels."),
        _choice("view", "Viewing", "5[6:5]", "How the picture reaches the eye.", *views),
        flag("transparent", "Transparent background", "5[4]", "What lies behind the picture shows through."),
        _choice("build", "Build", "5[3:2]", "Who the display is made for.", *builds),
        flag("ddc_ci", "DDC/CI", "5[1]", "The source can change the display's settings."),
    )


@cache
def _capabilities() -> Layout:
    stereo = "none", "field sequential", "autostereoscopic by columns", "autostereoscopic by lines"
    conversions = "none", "vertical", "horizontal", "vertical and horizontal"
    mounts = "not given", "fixed", "pivots; default orientation", "pivots; current orientation"
    hertz, kilohertz = (Number(unit, divisor=100, special=_NOT_GIVEN) for unit in ("Hz", "kHz"))
    return Layout(
        flag("legacy_modes", "Legacy modes", "0[7]", "Takes all the VGA and DOS modes."),
        _choice("stereo", "Stereo", "0[6:4]", "How the display shows 3D.", *stereo),
        flag("scaler", "Scaler", "0[3]", "Scales other sizes to fit."),
        flag("centring", "Centring", "0[2]", "Can show a small picture in the middle."),
        flag("conditional_update", "Conditional update", "0[1]", "Needs only the parts that change."),
        flag("interlaced", "Interlaced", "0[0]", "Takes interlaced video."),
        flag("frame_lock", "Frame lock", "1[7]", "The screen follows the input's frame rate."),
        _choice("conversion", "Rate conversion", "1[6:5]", "The rates that it turns into fixed ones.", *conversions),
        Spec("v_rate", "Converted refresh rate", "3 2", hertz, "The fixed vertical rate."),
        Spec("h_rate", "Converted line rate", "5 4", kilohertz, "The fixed horizontal rate."),
        _choice("mount", "Mount", "6[7:6]", "Whether the screen turns, and which position is meant.", *mounts),
        Spec("portrait", "Orientation", "6[5]", Flag("portrait", "landscape"), "How the screen stands."),
        Spec("first_pixel", "First pixel", "6[4:3]", CORNERS, "Where the scan starts."),
        Spec("scan", "Scan direction", "6[2:1]", SCAN_DIRECTIONS, "The way in which lines run."),
        flag("projector", "Standalone projector", "6[0]", "The display is a projector with no screen of its own."),
    )


@cache
def _colour() -> Layout:
    families = "the default", "BGR", "S-Video", "component", "monochrome"
    channels = {"blue": "Blue", "green": "Green", "red": "Red", "cb": "Cb", "y": "Y", "cr": "Cr"}
    depth = Number("bits", special=_NOT_GIVEN)
    return Layout(
        _choice("default", "Default decoding", "0", "What the display expects.", "not given", *_DECODINGS.values()),
        _choice("preferred", "Preferred decoding", "1", "What gives the best picture.", *families),
        flag_set(
            "decodings",
            "Decodings",
            "The colour encodings that the display takes.",
            *(
                flag(key, label, f"{2 + place // 8}[{7 - place % 8}]", "Takes this encoding.")
                for place, (key, label) in enumerate(_DECODINGS.items())
            ),
        ),
        flag("dithering", "Dithering", "4[7]", "Dithers to show more levels."),
        *(
            Spec(f"{key}_depth", f"{name} depth", str(byte), depth, "The bits that this channel takes.")
            for byte, (key, name) in enumerate(channels.items(), 5)
        ),
    )


def _read_transfer(transfer: Reader) -> None:
    transfer.read(_CURVE_HEADER)
    curves = {1: ["white"], 2: ["blue", "green", "red"]}.get(transfer.group.raw("curves"), [])
    for name in curves:
        room = _CURVE_BYTES // len(curves)
        count = min(transfer.group.raw("count"), room)
        transfer.run(name, f"{name.capitalize()} curve", "Luminance at evenly spaced inputs, from 00 to FF.", count)
        transfer.padding(room - count)
    transfer.padding()


_CURVE_BYTES = 45
_CURVE_HEADER = Layout(
    _choice("curves", "Curves", "0[7:6]", "Which follow.", "none", "white", "one for each primary", role=Role.FRAMING),
    Spec("count", "Values", "0[5:0]", Number(), "How many values each curve has.", role=Role.FRAMING),
)
_INTERFACE = Structure(
    "interface",
    "Digital interface",
    "The kind of input and its clock range.",
    lambda part: part.read(_interface(bool(part.peek()), part.peek(1) >> 6)),
    describe=lambda part: part.text_of("kind"),
)
_DEVICE = Structure(
    "device",
    "Display device",
    "How the screen is built.",
    lambda part: part.read(_device()),
    describe=lambda part: f"subpixel order {part.text_of('subpixel_order')}",
)
_CAPABILITIES = Structure(
    "capabilities",
    "Capabilities",
    "Scaling, rate conversion and orientation.",
    lambda part: part.read(_capabilities()),
    describe=lambda part: listing(field.label for field in part.set_flags()),
)
_COLOUR = Structure(
    "colour",
    "Colour decoding",
    "The encodings and depths that the display takes.",
    lambda part: part.read(_colour()),
    describe=lambda part: f"default {part.text_of('default')}",
)
_TRANSFER = Structure(
    "transfer",
    "Transfer curves",
    "The display's response, for when one gamma figure will not do.",
    _read_transfer,
    describe=lambda part: part.text_of("curves"),
)

_VERSION = Layout(Spec("version", "Version", "0", Number(), "The extension's version; 1."))
_FITTING = Layout(
    flag_set(
        "aspect_conversion",
        "Aspect ratio conversion",
        "How the display can fit a picture of another shape.",
        flag("full", "Full", "0[7]", "Stretches it to fill the screen."),
        flag("zoom", "Zoom", "0[6]", "Enlarges it and crops the rest."),
        flag("squeeze", "Squeeze", "0[5]", "Shows all of it, with bars."),
        flag("variable", "Variable", "0[4]", "Stretches its edges more than its middle."),
    ),
    size=43,  # the rest was set aside for packet video and audio, and never defined
)


def _read(block: Reader) -> None:
    block.read(_VERSION)
    for part, size in ((_INTERFACE, 12), (_DEVICE, 6), (_CAPABILITIES, 7), (_COLOUR, 11)):
        block.enter(part, size)
    block.read(_FITTING)
    block.enter(_TRANSFER, room_before_checksum(block))
    finish_block(block)


DISPLAY_INFORMATION = Structure(
    "display_information",
    "Display information extension",
    "Details of a DVI-era display's interface, panel and gamma. Few sources read it.",
    _read,
    describe=lambda block: block.text_of("interface") or "cut short",
)
