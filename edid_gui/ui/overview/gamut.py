"""Primaries on the CIE 1931 chromaticity diagram, against the standard gamuts."""

from collections.abc import Sequence
from functools import cache

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QBrush, QColor, QImage, QPainter, QPainterPath, QPaintEvent, QPen, QPolygonF, QTransform
from PySide6.QtWidgets import QWidget

from edid_gui.analysis.display.gamut import STANDARD_GAMUTS, coverage
from edid_gui.analysis.edid import Edid
from edid_gui.edid.displayid.queries import Point, Primaries
from edid_gui.ui import theme

# The spectral locus of the 2° observer, from 380 to 700 nm.
_LOCUS = (
    (0.1741, 0.0050), (0.1644, 0.0109), (0.1440, 0.0297), (0.1241, 0.0578), (0.1096, 0.0868), (0.0913, 0.1327),
    (0.0687, 0.2007), (0.0454, 0.2950), (0.0235, 0.4127), (0.0082, 0.5384), (0.0039, 0.6548), (0.0139, 0.7502),
    (0.0389, 0.8120), (0.0743, 0.8338), (0.1142, 0.8262), (0.1547, 0.8059), (0.2296, 0.7543), (0.3016, 0.6923),
    (0.3731, 0.6245), (0.5125, 0.4866), (0.6270, 0.3725), (0.6915, 0.3083), (0.7347, 0.2653),
)  # fmt: skip
_XYZ_TO_SRGB = ((3.2406, -1.5372, -0.4986), (-0.9689, 1.8758, 0.0415), (0.0557, -0.2040, 1.0570))
_X_MAX, _Y_MAX = 0.8, 0.9
_STANDARD_LINES = (Qt.PenStyle.DotLine, Qt.PenStyle.DashLine, Qt.PenStyle.DashDotLine)
_SECOND_HUE = 215
_AXIS_LABELS = {at: str(n) for n in (0.2, 0.4, 0.6) for at in ((n, 0), (0, n))} | {(0.78, 0): "x", (0, 0.87): "y"}


class GamutView(QWidget):
    """The diagram, and beside it a legend with each display's coverage."""

    def __init__(self) -> None:
        super().__init__()
        self._gamuts: list[tuple[str, Primaries | None]] = []
        self.setAccessibleName("Chromaticity diagram")

    def set_gamuts(self, displays: Sequence[tuple[str, Edid]]) -> None:
        gamuts = [(name, edid.display.primaries) for name, edid in displays]
        if gamuts != self._gamuts:  # most keystrokes leave the colours alone
            self._gamuts = gamuts
            self.setAccessibleDescription("; ".join(text for text, _ in self._legend()))
            self.update()

    def sizeHint(self) -> QSize:
        line = self.fontMetrics().height()
        return QSize(23 * line, 13 * line)

    def minimumSizeHint(self) -> QSize:
        line = self.fontMetrics().height()
        return QSize(19 * line, 9 * line)

    def paintEvent(self, event: QPaintEvent) -> None:
        line = self.fontMetrics().height()
        scale = min((self.height() - line - 6) / _Y_MAX, (self.width() - 11 * line) / _X_MAX)
        left = 1.6 * line
        to_screen = QTransform(scale, 0, 0, -scale, left, _Y_MAX * scale + 3)
        with QPainter(self) as painter:
            painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform)
            self._paint_diagram(painter, to_screen)
            painter.setBrush(Qt.BrushStyle.NoBrush)
            for index, triangle in enumerate(STANDARD_GAMUTS.values()):
                painter.setPen(self._standard_pen(index))
                painter.drawPolygon(_polygon(triangle, to_screen))
            for index, (_, primaries) in enumerate(self._gamuts):
                if primaries:
                    painter.setPen(self._display_pen(index))
                    painter.drawPolygon(_polygon(primaries[:3], to_screen))
                    painter.drawEllipse(to_screen.map(QPointF(*primaries.white)), 2, 2)
            painter.setFont(self.font())
            self._paint_legend(painter, left + _X_MAX * scale + 6)

    def _paint_diagram(self, painter: QPainter, to_screen: QTransform) -> None:
        frame = to_screen.mapRect(QRectF(0, 0, _X_MAX, _Y_MAX))
        shape, colours = QPainterPath(), QBrush(_colours())
        shape.addPolygon(_polygon(_LOCUS, to_screen))
        step = frame.width() / _colours().width()
        colours.setTransform(QTransform(step, 0, 0, step, frame.left(), frame.top()))
        painter.setOpacity(0.5)
        painter.fillPath(shape, colours)
        painter.setOpacity(1)
        painter.setPen(theme.muted(self.palette()))
        painter.setFont(theme.scaled_font(self.font(), 0.8))
        painter.drawPolyline([frame.topLeft(), frame.bottomLeft(), frame.bottomRight()])
        centred = int(Qt.AlignmentFlag.AlignCenter)
        for (x, y), text in _AXIS_LABELS.items():
            point = to_screen.map(QPointF(x, y)) + (QPointF(0, 8) if x else QPointF(-12, 0))
            painter.drawText(QRectF(point.x() - 15, point.y() - 10, 30, 20), centred, text)

    def _paint_legend(self, painter: QPainter, left: float) -> None:
        metrics = self.fontMetrics()
        for place, (text, pen) in enumerate(self._legend()):
            y = (place + 0.6) * (metrics.height() + 2)
            painter.setPen(pen)
            painter.drawLine(QPointF(left, y), QPointF(left + 18, y))
            painter.setPen(self.palette().windowText().color())
            shown = metrics.elidedText(text, Qt.TextElideMode.ElideRight, round(self.width() - left - 23))
            painter.drawText(QPointF(left + 23, y + metrics.capHeight() / 2), shown)

    def _legend(self) -> list[tuple[str, QPen]]:
        lines = [
            (name if primaries else f"{name}: not given", self._display_pen(n))
            for n, (name, primaries) in enumerate(self._gamuts)
        ]
        for index, (name, triangle) in enumerate(STANDARD_GAMUTS.items()):
            shares = " → ".join(
                f"{coverage(primaries, triangle):.0%}" if primaries else "–" for _, primaries in self._gamuts
            )
            lines.append((f"{name} {shares}", self._standard_pen(index)))
        return lines

    def _standard_pen(self, index: int) -> QPen:
        return QPen(theme.muted(self.palette()), 1, _STANDARD_LINES[index])

    def _display_pen(self, index: int) -> QPen:
        colour = theme.accent(self.palette(), _SECOND_HUE) if index else self.palette().windowText().color()
        style = Qt.PenStyle.DashLine if index else Qt.PenStyle.SolidLine
        return QPen(colour, 2, style, Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.RoundJoin)


def _polygon(points: Sequence[Point], to_screen: QTransform) -> QPolygonF:
    return to_screen.map(QPolygonF([QPointF(*point) for point in points]))


@cache
def _colours() -> QImage:
    """Paint the diagram's hues coarsely, as near as sRGB comes. Scaling smooths them."""
    across, down = 32, 36
    image = QImage(across, down, QImage.Format.Format_RGB32)
    for column in range(across):
        for row in range(down):
            x, y = (column + 0.5) / across * _X_MAX, (1 - (row + 0.5) / down) * _Y_MAX
            linear = [max(a * x + b * y + c * (1 - x - y), 0) for a, b, c in _XYZ_TO_SRGB]
            red, green, blue = ((channel / max(linear)) ** (1 / 2.2) for channel in linear)
            image.setPixelColor(column, row, QColor.fromRgbF(red, green, blue))
    return image
