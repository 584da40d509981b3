"""How each mark looks. The shapes differ as well as the colours."""

from functools import cache

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QIcon, QPalette, QPixmap

from edid_gui.analysis.diff import Mark
from edid_gui.ui import symbols, theme

HUES = {Mark.CHANGED: 38, Mark.ADDED: 135, Mark.REMOVED: 295, Mark.MOVED: 205}  # red is kept for faults
MEANINGS = {
    Mark.FOLLOWS: "This differs only because of a change elsewhere.",
    Mark.IGNORED: "Serial numbers, dates and checksums are being ignored.",
}
# These draw an unequal sign, a plus, a minus and a double arrow.
_STROKES: dict[Mark, list[list[tuple[float, float]]]] = {
    Mark.CHANGED: [[(12, 24), (52, 24)], [(12, 41), (52, 41)], [(41, 10), (23, 55)]],
    Mark.ADDED: [[(12, 32), (52, 32)], [(32, 12), (32, 52)]],
    Mark.REMOVED: [[(12, 32), (52, 32)]],
    Mark.MOVED: [[(32, 8), (32, 56)], [(19, 21), (32, 8), (45, 21)], [(19, 43), (32, 56), (45, 43)]],
}


def wash(palette: QPalette, mark: Mark, strength: float = 0.2) -> QColor | None:
    return theme.wash(palette, HUES[mark], strength) if mark in HUES else None


def colour(palette: QPalette, mark: Mark) -> QColor:
    return theme.accent(palette, HUES[mark]) if mark in HUES else theme.muted(palette)


def icon(palette: QPalette, mark: Mark, *, holds_changes: bool = False) -> QIcon:
    """Give a mark's symbol. A dot stands for changes further down, and a ring for one that does not count."""
    dotted = holds_changes and mark not in HUES
    ink = colour(palette, Mark.CHANGED if dotted else mark)
    return _icon(mark, dotted, ink.rgb(), palette.highlightedText().color().rgb())


@cache
def _icon(mark: Mark, dotted: bool, ink: int, selected_ink: int) -> QIcon:
    made = QIcon(_pixmap(mark, dotted, QColor(ink)))
    made.addPixmap(_pixmap(mark, dotted, QColor(selected_ink)), QIcon.Mode.Selected)
    return made


def _pixmap(mark: Mark, dotted: bool, ink: QColor) -> QPixmap:
    with symbols.drawing(ink, 8 if mark in HUES else 4) as (pixmap, painter):
        symbols.stroke(painter, *_STROKES.get(mark, ()))
        if dotted:
            painter.setBrush(ink)
        if dotted or mark in MEANINGS:
            painter.drawEllipse(QRectF(20, 20, 24, 24))
    return pixmap
