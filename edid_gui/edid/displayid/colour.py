"""DisplayID 1.3's colour and transfer characteristics blocks, and DisplayID 2.1's brightness range."""

from itertools import accumulate

from edid_gui.edid.displayid.codecs import LUMINANCE, RATIO
from edid_gui.edid.displayid.data_block import data_block, options
from edid_gui.edid.model import (
    Choice,
    Derived,
    Flag,
    Group,
    Layout,
    Number,
    Reader,
    Role,
    Spec,
    Structure,
    flag,
    little_endian,
    when_complete,
)
from edid_gui.text import listing, plural

_COORDINATE = Number(divisor=4096, digits=4)
_ID = Number(special={0: "none"})


def cie_1976(bits: str) -> Spec:
    return Spec("cie1976", "Coordinates", bits, Flag("CIE 1976", "CIE 1931"), "Whether colours are u′, v′ or x, y.")


def coordinates(first: int) -> tuple[Spec, Spec]:
    """Declare two 12-bit coordinates that share three bytes."""
    help = "A chromaticity coordinate in steps of 1/4096, on the diagram that the block names."
    return (
        Spec("x", "x or u′", f"{first + 1}[3:0] {first}", _COORDINATE, help),
        Spec("y", "y or v′", f"{first + 2} {first + 1}[7:4]", _COORDINATE, help),
    )


@when_complete
def describe_point(point: Group) -> str:
    across, up = ("u′", "v′") if point.parent and point.parent.flag("cie1976") else ("x", "y")
    return f"{across} {point.number('x'):.4f}, {up} {point.number('y'):.4f}"


def luminance(key: str, label: str, first: int, help: str) -> Spec:
    return Spec(key, label, little_endian(first, 2), LUMINANCE, help)


_POINT = Layout(*coordinates(0))
PRIMARY = Structure("primary", "Primary", "One of the display's primary colours.", _POINT, describe=describe_point)
WHITE = Structure("white", "White point", "A white that the display can be set to.", _POINT, describe=describe_point)

_COUNTS = Layout(
    Spec(
        "temporal", "Colour mixing", "0[7]", Flag("temporal", "spatial"), "Primaries take turns, or lie side by side."
    ),
    Spec("primaries", "Primaries", "0[6:4]", Number(), "How many follow; 0 names a colour space.", role=Role.FRAMING),
    Spec("white_points", "White points", "0[3:0]", Number(), "How many follow the primaries.", role=Role.FRAMING),
)
_SPACES = ["sRGB", "BT.601", "BT.709", "Adobe RGB", "DCI-P3", "NTSC", "EBU", "Adobe Wide Gamut RGB", "DICOM"]
_SPACE = Layout(Spec("colour_space", "Colour space", "0", Choice(_SPACES), "The standard that gives the primaries."))


def _read_colour(block: Reader) -> None:
    block.read(_COUNTS)
    if primaries := block.group.raw("primaries"):
        block.repeat(PRIMARY, _POINT.size, primaries)
    else:
        block.read(_SPACE)
    block.repeat(WHITE, _POINT.size, block.group.raw("white_points"))


def _describe_colour(block: Group) -> str:
    gamut = block.text_of("colour_space") or f"{block.raw('primaries')} primaries"
    return listing([gamut, *(f"white {point.text}" for point in block.groups(WHITE)[:1])])


COLOUR_CHARACTERISTICS = data_block(
    "colour",
    "Colour characteristics",
    "Primaries and white points, four times as fine as the base block's.",
    _read_colour,
    options=options(
        Spec(
            "transfer_id", "Transfer curves", "0[6:3]", _ID, "The transfer characteristics block that goes with this."
        ),
        cie_1976("0[7]"),
    ),
    describe=_describe_colour,
)


def _levels(curve: Group) -> str:
    steps = field.raw_bytes if (field := curve.field("steps")) else b""
    return listing(f"{100 * level / 1023:.2f} %" for level in (*accumulate(steps), 1023))


_SAMPLE_COUNT = Layout(Spec("count", "Values", "0", Number(), "How many values the curve has.", role=Role.FRAMING))
_LEVELS = Layout(Derived("levels", "Levels", _levels, "Luminance at evenly spaced inputs; the last is not stored."))
_PARAMETERS = Layout(
    *(Spec(f"a{place}", f"A{place}", str(place), Number(), "A constant of the curve.") for place in range(4)),
    Spec("gamma", "Gamma", "4", RATIO, "The curve's exponent."),
)


def _read_curve(curve: Reader) -> None:
    curve.read(_SAMPLE_COUNT)
    if curve.group.parent and curve.group.parent.flag("parametric"):
        curve.read(_PARAMETERS)
    else:
        curve.run("steps", "Steps", "Each byte is the rise from the level before, of 1023 in all.")
        curve.read(_LEVELS)


CURVE = Structure(
    "curve",
    "Curve",
    "How luminance follows the input, for white or for one primary.",
    _read_curve,
    describe=when_complete(
        lambda curve: f"gamma {curve.text_of('gamma')}" if curve.get("gamma") else plural(curve.raw("count"), "level")
    ),
)

_CURVE_KINDS = Layout(
    flag("white_first", "First curve is white", "0[7]", "The curves of the primaries, if any, follow it."),
    flag("individual", "Individual curves", "0[6]", "Each primary has a curve of its own."),
    Spec("parametric", "Curve form", "0[5]", Flag("parameters", "samples"), "How curves are given.", role=Role.FRAMING),
)


def _read_transfer(block: Reader) -> None:
    block.read(_CURVE_KINDS)
    ordinal = 0
    while count := block.peek():
        ordinal += 1
        block.enter(CURVE, count + block.group.flag("parametric"), ordinal=ordinal)


TRANSFER_CHARACTERISTICS = data_block(
    "transfer",
    "Transfer characteristics",
    "The display's response curves.",
    _read_transfer,
    options=options(Spec("transfer_id", "Identifier", "0[7:4]", _ID, "Colour characteristics refer to this number.")),
    describe=lambda block: plural(len(block.groups()), "curve"),
)

BRIGHTNESS_RANGE = data_block(
    "brightness",
    "Brightness range",
    "The luminance that a brightness slider should span for SDR pictures.",
    Layout(
        luminance("min_sdr", "Lowest SDR luminance", 0, "A full white screen at the dimmest setting."),
        luminance("max_sdr", "Highest suggested SDR luminance", 2, "A full white screen at the usual top setting."),
        luminance("boost_sdr", "Boosted SDR luminance", 4, "The most that may be asked for, as in sunlight."),
    ),
    describe=lambda block: f"{block.text_of('min_sdr')} to {block.text_of('max_sdr')}",
)
