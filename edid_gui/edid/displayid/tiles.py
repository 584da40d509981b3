"""Tiled topology: one screen that takes its picture in parts, over several links (DisplayID 1.3 section 4.14)."""

from edid_gui.edid.displayid.codecs import LINES_LESS_1, PIXELS_LESS_1
from edid_gui.edid.displayid.data_block import data_block
from edid_gui.edid.displayid.product import unit_fields
from edid_gui.edid.model import Choice, Field, Group, Layout, Number, Spec, Structure, flag
from edid_gui.text import decimal

_ALONE = Choice(["not given", "shown in its place", "scaled to the whole screen", "copied to every tile"])
_AMONG_SOME = Choice(["not given", "shown in its place"])
_COUNT = Number(offset=1)


def _show_bezel(field: Field) -> str:
    multiplier = field.parent.raw("bezel_multiplier")
    return f"{field.raw} ({decimal(field.raw * multiplier / 10)} pixels)" if multiplier else field.plain_text


_TILE = (
    flag("one_enclosure", "One enclosure", "0[7]", "All the tiles are parts of one physical display."),
    flag("has_bezels", "Bezel sizes given", "0[6]", "The bezel fields below hold sizes."),
    Spec("with_some", "With some tiles driven", "0[4:3]", _AMONG_SOME, "What becomes of this tile's picture then."),
    Spec("alone", "With only this tile driven", "0[2:0]", _ALONE, "What becomes of this tile's picture then."),
    Spec("columns", "Tiles across", "3[7:6] 1[7:4]", _COUNT, "How many tiles lie side by side."),
    Spec("rows", "Tiles down", "3[5:4] 1[3:0]", _COUNT, "How many tiles lie one above another."),
    Spec("column", "This tile's column", "3[3:2] 2[7:4]", Number(), "Counted from 0 at the left."),
    Spec("row", "This tile's row", "3[1:0] 2[3:0]", Number(), "Counted from 0 at the top."),
    Spec("tile_width", "Tile width", "5 4", PIXELS_LESS_1, "This tile's own columns."),
    Spec("tile_height", "Tile height", "7 6", LINES_LESS_1, "This tile's own rows."),
    Spec("bezel_multiplier", "Bezel multiplier", "8", Number(), "A bezel's step, in tenths of a pixel."),
    *(
        Spec(
            f"bezel_{side}", f"{side.capitalize()} bezel", str(byte), Number(), "Its width in steps.", show=_show_bezel
        )
        for byte, side in enumerate(("top", "bottom", "right", "left"), 9)
    ),
)


def _describe(block: Group) -> str:
    figure = block.integer
    place = f"column {figure('column')}, row {figure('row')} of {figure('columns')} × {figure('rows')} tiles"
    return f"{figure('tile_width')}×{figure('tile_height')} at {place}"


def _topology(*, oui: bool) -> Structure:
    return data_block(
        "tiles",
        "Tiled topology",
        "This input drives one part of the screen. Sources join the tiles whose maker, product and serial match.",
        Layout(*_TILE, *unit_fields(13, oui=oui)),
        describe=_describe,
    )


TILES_1, TILES_2 = _topology(oui=False), _topology(oui=True)
