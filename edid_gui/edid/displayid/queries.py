"""What an EDID's DisplayID blocks declare, as plain values. Each gives None or nothing where they are silent."""

from typing import NamedTuple

from edid_gui.edid.model import Field, Group, Tree
from edid_gui.edid.model.by_name import load

_COLOUR_CHARACTERISTICS = "displayid.colour.COLOUR_CHARACTERISTICS"
_PRIMARY = "displayid.colour.PRIMARY"
_WHITE = "displayid.colour.WHITE"
_TYPE_7_TIMINGS = "displayid.detailed_timings.TYPE_7_TIMINGS"
_COMBINATION = "displayid.interface.COMBINATION"
_INTERFACE = "displayid.interface.INTERFACE"
_INTERFACE_FEATURES = "displayid.interface.INTERFACE_FEATURES"
_PARAMETERS_1 = "displayid.parameters.PARAMETERS_1"
_PARAMETERS_2 = "displayid.parameters.PARAMETERS_2"
_PRODUCT_1 = "displayid.product.PRODUCT_1"
_PRODUCT_2 = "displayid.product.PRODUCT_2"
_ADAPTIVE_SYNC_RANGE = "displayid.ranges.ADAPTIVE_SYNC_RANGE"
_DYNAMIC_RANGE = "displayid.ranges.DYNAMIC_RANGE"
_TILES_1 = "displayid.tiles.TILES_1"
_TILES_2 = "displayid.tiles.TILES_2"
_VESA = "displayid.vendors.VESA"

Point = tuple[float, float]

_HDR_CURVES = {8: "pq", 9: "hlg"}  # by their codes in a combination of colour space and curve


class Tile(NamedTuple):
    columns: int
    rows: int
    column: int  # from 0
    row: int
    tile_width: int
    tile_height: int


class Luminance(NamedTuple):
    """A panel's luminance levels in cd/m²."""

    black: float | None
    full_screen: float | None
    window: float | None


class Primaries(NamedTuple):
    """The primaries as CIE 1931 x and y, converted if the block uses the 1976 diagram."""

    red: Point
    green: Point
    blue: Point
    white: Point


def product_name(tree: Tree) -> str | None:
    block = _first_whole(tree, _PRODUCT_1, _PRODUCT_2)
    return (block.text_of("name") or None) if block else None


def tile_layout(tree: Tree) -> Tile | None:
    block = _first_whole(tree, _TILES_1, _TILES_2)
    return Tile(*map(block.integer, Tile._fields)) if block else None


def adaptive_sync_ranges(tree: Tree) -> list[tuple[int, int]]:
    """Lowest and highest refresh rates in Hz, from adaptive sync blocks or else from seamless dynamic ranges."""
    groups = tree.find(_ADAPTIVE_SYNC_RANGE) or [block for block in tree.find(_DYNAMIC_RANGE) if block.flag("seamless")]
    return list(dict.fromkeys((group.integer("v_min"), group.integer("v_max")) for group in groups if group.complete))


def colour_depths(tree: Tree) -> dict[str, tuple[int, ...]]:
    """The bits per colour that the input takes, under "rgb", "ycbcr444", "ycbcr422" and "ycbcr420"."""
    if not (blocks := tree.find(_INTERFACE, _INTERFACE_FEATURES)):
        return {}
    from edid_gui.edid.displayid.interface import ENCODINGS

    depths = {
        encoding: tuple(bits for bits in range(6, 17, 2) if any(b.flag(f"{encoding}.bpc{bits}") for b in blocks))
        for encoding in ENCODINGS
    }
    return {encoding: bits for encoding, bits in depths.items() if bits}


def hdr_curves(tree: Tree) -> dict[str, Field]:
    """The fields of the interface features that declare an HDR curve, under "pq" and "hlg"."""
    standard = tree.first_set(_INTERFACE_FEATURES, "colour_spaces.bt2020_pq")
    curves = {"pq": standard} if standard else {}
    for combination in tree.find(_COMBINATION):
        if (field := combination.field("eotf")) and field.raw in _HDR_CURVES:
            curves.setdefault(_HDR_CURVES[field.raw], field)
    return curves


def sign_of_dsc(tree: Tree) -> Field | None:
    """Find a field that is set only by a display whose timings use DSC."""
    return tree.first_set(_TYPE_7_TIMINGS, "dsc_passthrough") or tree.first_set(_VESA, "dsc_bpp")


def native_depth(tree: Tree) -> int | None:
    """The panel's own bits per colour."""
    block = _first_whole(tree, _PARAMETERS_1, _PARAMETERS_2)
    if block is None:
        return None
    from edid_gui.edid.displayid.parameters import NATIVE_DEPTHS, PARAMETERS_2

    code = block.integer("native_depth")
    return NATIVE_DEPTHS.get(code) if block.structure is PARAMETERS_2 else code


def native_resolution(tree: Tree) -> tuple[int, int] | None:
    block = _first_whole(tree, _PARAMETERS_1, _PARAMETERS_2)
    width, height = (block.raw("native_width"), block.raw("native_height")) if block else (0, 0)
    return (width, height) if width and height else None


def image_size_mm(tree: Tree) -> tuple[float, float] | None:
    block = _first_whole(tree, _PARAMETERS_1, _PARAMETERS_2)
    width, height = (block.number("width_mm"), block.number("height_mm")) if block else (None, None)
    return (width, height) if width and height else None


def luminance(tree: Tree) -> Luminance | None:
    block = _first_whole(tree, _PARAMETERS_2)
    if block is None:
        return None
    amounts = [block.number(key) for key in ("min_luminance", "max_luminance", "max_luminance_window")]
    levels = Luminance(*(amount if amount is not None and amount >= 0 else None for amount in amounts))
    return levels if any(levels) else None


def primaries(tree: Tree) -> Primaries | None:
    for block in tree.find(_PARAMETERS_2, _COLOUR_CHARACTERISTICS):
        points = block.groups()
        if block in tree.find(_COLOUR_CHARACTERISTICS):
            points = block.groups(load(_PRIMARY)) + block.groups(load(_WHITE))[:1]
        three_and_white = len(points) == 4 and points[3].key.startswith("white")
        if three_and_white and all(point.complete and point.raw("y") for point in points):
            converted = [xy for point in points if (xy := _xy(point, block.flag("cie1976")))]
            if len(converted) == 4:
                return Primaries(*converted)
    return None


def _xy(point: Group, cie1976: bool) -> Point | None:
    across, up = point.number("x") or 0, point.number("y") or 0
    if not cie1976:
        return across, up
    divisor = 6 * across - 16 * up + 12
    return (9 * across / divisor, 4 * up / divisor) if divisor > 0 else None


def _first_whole(tree: Tree, *structures: str) -> Group | None:
    return next((block for block in tree.find(*structures) if block.complete), None)
