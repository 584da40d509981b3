"""A timing's raster, drawn to scale."""

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from edid_gui.edid.timing.timing import Timing
from edid_gui.ui import theme

_HUES = {"Active": 210, "Front": 140, "Sync": 255, "Back": 42}


class RasterView(QWidget):
    """The picture at the top left, then front porch, sync and back porch to its right and below it."""

    def __init__(self) -> None:
        super().__init__()
        self._timing: Timing | None = None
        self.setAccessibleName("The raster, to scale")
        self.setMinimumSize(130, 56)

    def set_timing(self, timing: Timing | None) -> None:
        if timing != self._timing:
            self._timing = timing
            self.update()

    def sizeHint(self) -> QSize:
        return QSize(220, 140)

    def paintEvent(self, event: QPaintEvent) -> None:
        timing = self._timing
        if not timing or timing.h_total <= 0 or timing.v_total <= 0:
            return
        with QPainter(self) as painter:
            painter.setFont(theme.scaled_font(self.font(), 0.85))
            legend_height = painter.fontMetrics().height() + 4
            scale = min((self.width() - 1) / timing.h_total, (self.height() - legend_height - 1) / timing.v_total)
            frame = QRectF(0, 0, timing.h_total * scale, timing.v_total * scale)
            self._paint_raster(painter, timing, frame, scale)
            self._paint_legend(painter, frame.bottom() + 4)

    def _paint_raster(self, painter: QPainter, timing: Timing, frame: QRectF, scale: float) -> None:
        fields = 2 if timing.interlaced else 1
        right, bottom = timing.width + 2 * timing.h_border, timing.height + 2 * fields * timing.v_border
        sync_x, sync_y = right + timing.h_front, bottom + fields * timing.v_front
        ends = {
            "Back": (timing.h_total, timing.v_total),
            "Sync": (sync_x + timing.h_sync, sync_y + fields * timing.v_sync),
            "Front": (sync_x, sync_y),
            "Active": (right, bottom),
        }
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)  # a sync thinner than a pixel still shows
        for part, (x, y) in ends.items():
            painter.fillRect(QRectF(0, 0, x * scale, y * scale).intersected(frame), self._colour(part))
        painter.setPen(self.palette().text().color())
        picture = QRectF(0, 0, right * scale, bottom * scale)
        painter.drawText(picture, int(Qt.AlignmentFlag.AlignCenter), f"{timing.width} × {timing.height}")

    def _paint_legend(self, painter: QPainter, top: float) -> None:
        metrics, left = painter.fontMetrics(), 0
        for part in list(_HUES)[1:]:
            painter.fillRect(QRectF(left, top + metrics.height() / 2 - 4, 8, 8), self._colour(part))
            painter.drawText(left + 11, round(top + metrics.ascent()), part.lower())
            left += metrics.horizontalAdvance(part) + 17

    def _colour(self, part: str) -> QColor:
        return theme.wash(self.palette(), _HUES[part], 0.3 if part == "Active" else 0.85)
