"""The small drawn symbols, such as a finding's severity. They differ in shape as well as in colour."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPen, QPixmap

from edid_gui.analysis.findings import Severity
from edid_gui.ui import theme

_SIZE = 64
_GREY = (135, 135, 135)


@contextmanager
def drawing(ink: QColor, line_width: float) -> Iterator[tuple[QPixmap, QPainter]]:
    """Give a clear picture of 64 × 64 pixels, and a painter on it with a round pen."""
    pixmap = QPixmap(_SIZE, _SIZE)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(_round_pen(ink, line_width))
        yield pixmap, painter


def stroke(painter: QPainter, *lines: list[tuple[float, float]]) -> None:
    """Draw each line through its points."""
    for line in lines:
        painter.drawPolyline([QPointF(*point) for point in line])


@cache
def severity_icon(severity: Severity) -> QIcon:
    """Give a crossed square for an error, a triangle for a warning or a ring for a note."""
    colour = QColor.fromHsl(theme.SEVERITY_HUES[severity], 215, 130)
    with drawing(colour, 6) as (pixmap, painter):
        if severity is Severity.NOTE:
            painter.setBrush(QColor("white"))  # or it vanishes in a selected row
            painter.drawEllipse(QRectF(10, 10, 44, 44))
            stroke(painter, [(32, 31), (32, 43)], [(32, 21), (32, 21.5)])
        elif severity is Severity.WARNING:
            painter.setBrush(colour)
            painter.drawPolygon([QPointF(32, 9), QPointF(58, 54), QPointF(6, 54)])
            painter.setPen(_round_pen(QColor("black"), 6))
            stroke(painter, [(32, 24), (32, 38)], [(32, 48), (32, 48.5)])
        else:
            painter.setBrush(colour)
            painter.drawRoundedRect(QRectF(9, 9, 46, 46), 8, 8)
            painter.setPen(_round_pen(QColor("white"), 7))
            stroke(painter, [(22, 22), (42, 42)], [(42, 22), (22, 42)])
    icon = QIcon(pixmap)
    icon.addPixmap(pixmap, QIcon.Mode.Selected)  # or Qt muddies it with the selection's colour
    return icon


@cache
def tick_icon() -> QIcon:
    return _stroked_icon(QColor.fromHsl(135, 170, 100), [(12, 35), (26, 49), (53, 17)])


@cache
def cross_icon() -> QIcon:
    """Give the symbol for a "no". That is not a fault, so it is not red."""
    return _stroked_icon(QColor(*_GREY), [(16, 16), (48, 48)], [(48, 16), (16, 48)])


@cache
def arrow_icon() -> QIcon:
    return _stroked_icon(QColor(*_GREY), [(12, 32), (50, 32)], [(36, 18), (50, 32), (36, 46)])


def _stroked_icon(ink: QColor, *lines: list[tuple[float, float]]) -> QIcon:
    with drawing(ink, 9) as (pixmap, painter):
        stroke(painter, *lines)
    return QIcon(pixmap)


def _round_pen(colour: QColor, width: float) -> QPen:
    return QPen(colour, width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin)
