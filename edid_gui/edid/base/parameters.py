"""Video input, screen size, gamma and features (E-EDID 1.4 section 3.6)."""

from edid_gui.edid.base.identity import revision
from edid_gui.edid.model import Choice, Flag, Group, Layout, Number, Reader, Spec, Structure, Tree, flag
from edid_gui.text import decimal, listing

_DISPLAYPORT = 5
BITS_PER_COLOUR = {1: 6, 2: 8, 3: 10, 4: 12, 5: 14, 6: 16}

_DIGITAL = Spec("digital", "Signal", "0[7]", Flag("digital", "analog"), "It decides what the byte's other bits mean.")
_LEVELS = Choice(["+0.700 / −0.300 V", "+0.714 / −0.286 V", "+1.000 / −0.400 V", "+0.700 / 0.000 V"])
_ANALOG_INPUT = Layout(
    _DIGITAL,
    Spec("levels", "Signal levels", "0[6:5]", _LEVELS, "White and sync levels, measured from blanking."),
    flag("setup", "Blank-to-black setup", "0[4]", "Black lies on a pedestal above the blanking level."),
    flag("separate_sync", "Separate sync", "0[3]", "Takes horizontal and vertical sync on their own lines."),
    flag("composite_sync", "Composite sync", "0[2]", "Takes both syncs on the horizontal sync line."),
    flag("sync_on_green", "Sync on green", "0[1]", "Takes both syncs on the green signal."),
    flag("serrated", "Serrated vertical sync", "0[0]", "Composite sync must keep its line pulses in vertical sync."),
)
_DEPTH = Choice({0: "not given"} | {code: f"{bits} bits" for code, bits in BITS_PER_COLOUR.items()})
_INTERFACE = Choice(["not given", "DVI", "HDMI type A", "HDMI type B", "MDDI", "DisplayPort"])
_DIGITAL_INPUT_1_4 = Layout(
    _DIGITAL,
    Spec("depth", "Bits per colour", "0[6:4]", _DEPTH, "The greatest depth of each primary that the input takes."),
    Spec("interface", "Interface", "0[3:0]", _INTERFACE, "The kind of digital input."),
)
_DIGITAL_INPUT_1_2 = Layout(_DIGITAL, flag("dfp", "DFP 1.x compatible", "0[0]", "Takes VESA DFP's TMDS signal."))
_DIGITAL_INPUT_1_0 = Layout(_DIGITAL)


def _read_input(reader: Reader) -> None:
    minor = revision(reader.group)
    if not reader.peek() & 0x80:
        reader.read(_ANALOG_INPUT)
    else:
        reader.read(_DIGITAL_INPUT_1_4 if minor >= 4 else _DIGITAL_INPUT_1_2 if minor >= 2 else _DIGITAL_INPUT_1_0)


def _describe_input(group: Group) -> str:
    details = [group.text_of(key) for key in ("interface", "depth") if group.raw(key)]
    return listing([group.text_of("digital"), *details, group.text_of("levels")])


INPUT = Structure("input", "Video input", "The signal that this input takes.", _read_input, describe=_describe_input)

_CENTIMETRES = Number("cm", special={0: "not given"})
_WIDTH = Spec("width", "Width", "0", _CENTIMETRES, "The greatest picture width. Zero for a projector.")
_HEIGHT = Spec("height", "Height", "1", _CENTIMETRES, "The greatest picture height. Zero for a projector.")
_SIZE = Layout(_WIDTH, _HEIGHT)


def _describe_size(size: Group) -> str:
    width, height = size.raw("width"), size.raw("height")
    if width and height:
        return f"{width} × {height} cm ({(width**2 + height**2) ** 0.5 / 2.54:.1f} in)"
    if revision(size) >= 4 and (width or height):
        # With one of the two zero, the other holds an aspect ratio instead of a length.
        ratio = (width + 99) / 100 if width else 100 / (height + 99)
        return f"aspect ratio {decimal(ratio, 2)}:1 ({'landscape' if width else 'portrait'})"
    return "variable or not given"


def _aspect(spec: Spec, label: str, help: str) -> Spec:
    return Spec(spec.key, label, spec.bits, Number(divisor=100, offset=99, special={0: "not given"}), help)


_LANDSCAPE = Layout(_aspect(_WIDTH, "Width ÷ height", "With no height, this byte is a landscape ratio."), _HEIGHT)
_PORTRAIT = Layout(_WIDTH, _aspect(_HEIGHT, "Height ÷ width", "With no width, this byte is a portrait ratio."))


def _read_size(reader: Reader) -> None:
    width, height = reader.peek(), reader.peek(1)
    is_ratio = revision(reader.group) >= 4 and reader.size == 2 and bool(width) != bool(height)
    reader.read((_LANDSCAPE if width else _PORTRAIT) if is_ratio else _SIZE)


SIZE = Structure("size", "Screen size", "The picture's size or shape.", _read_size, describe=_describe_size)

GAMMA_CODEC = Number(divisor=100, offset=100, special={0xFF: "given in an extension"})
GAMMA = Layout(Spec("gamma", "Gamma", "0", GAMMA_CODEC, "The exponent of the display's transfer curve."))

_POWER = (
    flag("standby", "Standby", "0[7]", "Has the DPMS standby state."),
    flag("suspend", "Suspend", "0[6]", "Has the DPMS suspend state."),
    flag("active_off", "Active off", "0[5]", "Goes to very low power when the signal stops."),
)
_COLOUR_TYPE = Spec(
    "colour_type", "Colour type", "0[4:3]", Choice(["monochrome", "RGB", "non-RGB", "not given"]), "The kind of screen."
)
_ENCODINGS = (
    flag("ycbcr422", "YCbCr 4:2:2", "0[4]", "Takes YCbCr 4:2:2 as well as RGB."),
    flag("ycbcr444", "YCbCr 4:4:4", "0[3]", "Takes YCbCr 4:4:4 as well as RGB."),
)
_SRGB = flag("srgb", "sRGB by default", "0[2]", "sRGB is the default colour space; the primaries should then match it.")
_TIMINGS_1_4 = (
    flag("preferred_is_native", "DTD 1 is native", "0[1]", "The preferred mode has the panel's own size and rate."),
    flag("continuous", "Continuous frequency", "0[0]", "Takes any timing within the range limits, listed or not."),
)
_FEATURES_1_3 = Layout(
    *_POWER,
    _COLOUR_TYPE,
    _SRGB,
    flag("preferred_timing", "DTD 1 is preferred", "0[1]", "The first descriptor is the mode that sources should use."),
    flag("default_gtf", "GTF timings", "0[0]", "Takes timings made by the default GTF within the range limits."),
)
_FEATURES_1_4_ANALOG = Layout(*_POWER, _COLOUR_TYPE, _SRGB, *_TIMINGS_1_4)
_FEATURES_1_4_DIGITAL = Layout(*_POWER, *_ENCODINGS, _SRGB, *_TIMINGS_1_4)


def _read_features(reader: Reader) -> None:
    if revision(reader.group) < 4:
        reader.read(_FEATURES_1_3)
    else:
        reader.read(_FEATURES_1_4_DIGITAL if reader.group.block.flag("input.digital") else _FEATURES_1_4_ANALOG)


FEATURES = Structure(
    "features",
    "Features",
    "Power states, colour encodings and how to treat the timings.",
    _read_features,
    describe=lambda group: listing(field.label for field in group.set_flags()),
)


def is_displayport(tree: Tree) -> bool:
    return any(video_input.raw("interface") == _DISPLAYPORT for video_input in tree.find(INPUT))
