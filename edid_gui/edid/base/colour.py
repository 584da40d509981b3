"""Chromaticity, and the descriptors for more white points and colour management (E-EDID 1.4 sections 3.7, 3.10.3)."""

from edid_gui.edid.base.parameters import GAMMA_CODEC
from edid_gui.edid.model import Group, Layout, Number, Reader, Section, Spec, Structure, little_endian
from edid_gui.text import listing

COORDINATE = Number(divisor=1024, digits=4)


def describe_point(point: Group) -> str:
    return f"x {point.number('x') or 0:.4f}, y {point.number('y') or 0:.4f}" if point.complete else "cut short"


def _coordinates(x_bits: str, y_bits: str) -> tuple[Spec, Spec]:
    help = "A CIE 1931 coordinate in steps of 1/1024; its two low bits are stored apart."
    return Spec("x", "x", x_bits, COORDINATE, help), Spec("y", "y", y_bits, COORDINATE, help)


def _point(key: str, x_bits: str, y_bits: str) -> Section:
    help = f"Where the display's {key} lies on the chromaticity diagram."
    return Section(key, key.capitalize(), help, *_coordinates(x_bits, y_bits), describe=describe_point)


CHROMATICITY = Structure(
    "chromaticity",
    "Chromaticity",
    "The colours of the three primaries and of white. Colour management builds a profile from them.",
    Layout(
        _point("red", "2 0[7:6]", "3 0[5:4]"),
        _point("green", "4 0[3:2]", "5 0[1:0]"),
        _point("blue", "6 1[7:6]", "7 1[5:4]"),
        _point("white", "8 1[3:2]", "9 1[1:0]"),
    ),
    describe=lambda group: f"white {group.text_of('white')}" if group.complete else "cut short",
)

WHITE_POINT = Structure(
    "white",
    "White point",
    "A further white point that the display can be set to.",
    Layout(
        Spec("index", "Index", "0", Number(special={0: "unused"}), "This white point's number; the default one is 1."),
        *_coordinates("2 1[3:2]", "3 1[1:0]"),
        Spec("gamma", "Gamma", "4", GAMMA_CODEC, "The transfer curve's exponent with this white point."),
    ),
    describe=lambda point: describe_point(point) if point.raw("index") else "unused",
)


def _read_colour_points(reader: Reader) -> None:
    reader.repeat(WHITE_POINT, 5, count=2)
    reader.padding(help="A line feed and two spaces.")


COLOUR_POINTS = Structure(
    "colour_points",
    "Colour points",
    "Up to two more white points.",
    _read_colour_points,
    describe=lambda group: listing(point.text for point in group.groups() if point.raw("index")),
)

COLOUR_MANAGEMENT = Structure(
    "colour_management",
    "Colour management",
    "Coefficients of the VESA DCM model of each channel's response.",
    Layout(
        Spec("version", "Version", "0", Number(), "The descriptor's version; 3."),
        *(
            Spec(
                f"{colour}_{term}",
                f"{colour.capitalize()} {term}",
                little_endian(1 + 4 * channel + 2 * place, 2),
                Number(divisor=100, signed=True),
                f"The {power} coefficient of the {colour} channel's curve.",
            )
            for channel, colour in enumerate(("red", "green", "blue"))
            for place, (term, power) in enumerate((("a3", "cubic"), ("a2", "square")))
        ),
    ),
    describe=lambda group: f"version {group.raw('version')}",
)
