"""The declared loudspeakers, on a plan of the room."""

from collections.abc import Collection

from PySide6.QtCore import QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from edid_gui.ui import theme

# Across (a pair is mirrored) and from the screen to the back wall, both from -1 to 1; then the label.
_PLACES = {
    "fl_fr": (0.72, -0.72, "F{}"),
    "fc": (0, -0.72, "C"),
    "flc_frc": (0.36, -0.72, "F{}c"),
    "flw_frw": (0.95, -0.38, "F{}w"),
    "lfe1": (-0.4, 0.08, "LFE"),
    "lfe2": (0.4, 0.08, "LFE2"),
    "sil_sir": (0.95, -0.03, "Si{}"),
    "ls_rs": (0.95, 0.32, "{}S"),
    "surround": (0.9, 0.67, "{}S"),
    "bl_br": (0.42, 0.95, "B{}"),
    "bc": (0, 0.95, "BC"),
    "tpfl_tpfr": (0.45, -0.35, "↑F{}"),
    "tpfc": (0, -0.35, "↑FC"),
    "tpc": (0, 0.35, "↑C"),
    "tpsil_tpsir": (0.62, 0.3, "↑Si{}"),
    "tpbl_tpbr": (0.4, 0.62, "↑B{}"),
    "tpbc": (0, 0.65, "↑BC"),
    "tpls_tprs": (0.85, 0.98, "↑{}S"),
    "btfl_btfr": (0.85, -1.02, "↓F{}"),
    "btfc": (0.45, -1.02, "↓FC"),
}


class SpeakerView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._present: Collection[str] = ()
        self.setAccessibleName("Loudspeakers in the room")

    def set_speakers(self, keys: Collection[str]) -> None:
        if keys != self._present:
            self._present = keys
            self.update()

    def minimumSizeHint(self) -> QSize:
        line = self.fontMetrics().height()
        return QSize(13 * line, 9 * line)

    def paintEvent(self, event: QPaintEvent) -> None:
        size, palette = self.minimumSizeHint(), self.palette()
        room = QRectF((self.width() - size.width()) / 2, 1, size.width() - 1, size.height() - 2)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(theme.scaled_font(self.font(), 0.8))
            painter.setPen(theme.muted(palette))
            painter.drawRoundedRect(room, 6, 6)
            painter.drawEllipse(room.center(), 5, 5)
            painter.setPen(QPen(theme.muted(palette), 3))
            painter.drawLine(
                QPointF(room.center().x() - 24, room.top() + 6), QPointF(room.center().x() + 24, room.top() + 6)
            )
            for key in self._present:
                across, down, label = _PLACES[key]
                for x, side in ((-across, "L"), (across, "R")) if "{}" in label else ((across, ""),):
                    centre = room.center() + QPointF(x * room.width() * 0.42, down * room.height() * 0.41)
                    self._paint_speaker(painter, centre, label.format(side))

    def _paint_speaker(self, painter: QPainter, centre: QPointF, label: str) -> None:
        metrics = painter.fontMetrics()
        box = QRectF(0, 0, max(metrics.horizontalAdvance(label) + 6, 22), metrics.height() + 3)
        box.moveCenter(centre)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(self.palette().highlight())
        painter.drawRoundedRect(box, 3, 3)
        painter.setPen(self.palette().highlightedText().color())
        painter.drawText(box, int(Qt.AlignmentFlag.AlignCenter), label)
