"""The display's identity, its size and its best modes."""

import math
from collections.abc import Iterator

from edid_gui.analysis.capabilities.capability import Area, Capability
from edid_gui.analysis.display import Display
from edid_gui.edid.base.descriptors import NAME, SERIAL_STRING
from edid_gui.edid.base.identity import IDENTITY, describe_date
from edid_gui.edid.base.parameters import SIZE
from edid_gui.edid.cta.hdmi import size_unit_mm
from edid_gui.edid.displayid import queries as displayid
from edid_gui.edid.displayid.parameters import PARAMETERS_1, PARAMETERS_2
from edid_gui.edid.displayid.product import PRODUCT_1, PRODUCT_2
from edid_gui.edid.displayid.tiles import TILES_1, TILES_2
from edid_gui.edid.dtd import DTD
from edid_gui.edid.model import Mode, Node, Tree
from edid_gui.text import listing

_MM_PER_INCH = 25.4
_NO_SERIAL = (0, 0x01010101)


def identity(display: Display) -> Iterator[Capability]:
    tree = display.tree
    if (name := tree.first(NAME)) and name.text:
        yield Capability(Area.IDENTITY, "name", "Name", name.text, name)
    elif product := displayid.product_name(tree):
        yield Capability(Area.IDENTITY, "name", "Name", product, tree.first(PRODUCT_1, PRODUCT_2))
    if not (unit := tree.first(IDENTITY)) or not unit.complete:
        return
    for key, label in (("manufacturer", "Maker"), ("product_code", "Product")):
        yield Capability(Area.IDENTITY, key, label, unit.text_of(key), unit.get(key))
    yield Capability(Area.IDENTITY, "date", "Made", describe_date(unit), unit.get("year"))
    string = tree.first(SERIAL_STRING)
    number = None if unit.raw("serial") in _NO_SERIAL else unit.get("serial")
    if serial := string if string and string.text else number:
        yield Capability(Area.IDENTITY, "serial", "Serial", serial.text, serial)


def screen(display: Display) -> Iterator[Capability]:
    tree = display.tree
    tile, mode = displayid.tile_layout(tree), display.preferred_mode
    if size := _size_mm(tree):
        width, height, node = size
        inches = math.hypot(width, height) / _MM_PER_INCH
        yield Capability(Area.SCREEN, "size", "Size", f"{inches:.1f} in ({width:.0f} × {height:.0f} mm)", node)
        if mode:
            pixels = (
                (tile.columns * tile.tile_width, tile.rows * tile.tile_height) if tile else (mode.width, mode.height)
            )
            density = f"{math.hypot(*pixels) / inches:.0f} pixels an inch at {pixels[0]}×{pixels[1]}"
            yield Capability(Area.SCREEN, "density", "Density", density, mode.node)
    native, depth = displayid.native_resolution(tree), displayid.native_depth(tree)
    if native or depth:
        text = listing([f"{native[0]}×{native[1]}" if native else "", f"{depth} bits" if depth else ""])
        yield Capability(Area.SCREEN, "panel", "Panel", text, tree.first(PARAMETERS_1, PARAMETERS_2))
    if tile:
        layout = f"{tile.columns} × {tile.rows} of {tile.tile_width}×{tile.tile_height}"
        text = f"{layout}; this input is column {tile.column + 1}, row {tile.row + 1}"
        yield Capability(Area.SCREEN, "tiles", "Tiles", text, tree.first(TILES_1, TILES_2))


def modes(display: Display) -> Iterator[Capability]:
    tree = display.tree
    if not (pictures := [mode for mode in tree.modes if mode.width and mode.height]):
        return

    def fastest(mode: Mode) -> tuple[float, ...]:
        return not mode.interlaced, round(mode.refresh_hz or 0), mode.width * mode.height, not mode.ycbcr420_only

    picks = {
        "best": display.best_mode,
        "preferred": display.preferred_mode,
        "largest": display.largest_mode,
        "fastest": max(pictures, key=fastest),
    }
    for key, mode in picks.items():
        if mode:
            text = f"{mode}, 4:2:0 only" if mode.ycbcr420_only else str(mode)
            yield Capability(Area.MODES, f"mode.{key}", key.capitalize(), text, mode.node)


def _size_mm(tree: Tree) -> tuple[float, float, Node | None] | None:
    """Give the screen's size. The first DTD's millimetres are used if they agree with the base block's centimetres."""
    size, dtd, unit_mm = tree.first(SIZE), tree.first(DTD), size_unit_mm(tree)
    coarse = (size.raw("width") * unit_mm, size.raw("height") * unit_mm) if size else (0, 0)
    fine = (dtd.raw("width_mm"), dtd.raw("height_mm")) if dtd else (0, 0)
    if all(coarse):
        agree = all(abs(a - b) <= unit_mm for a, b in zip(coarse, fine, strict=True)) and all(fine)
        return (*fine, dtd.get("width_mm")) if dtd and agree else (*coarse, size)
    exact = displayid.image_size_mm(tree)
    return (*exact, tree.first(PARAMETERS_1, PARAMETERS_2)) if exact else None
