"""The cursor byte's eight bits, each under the name of its field."""

from itertools import groupby

from PySide6.QtCore import QEvent, QRect, QSize, Qt
from PySide6.QtGui import QFontMetrics, QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from edid_gui.edid.model import Field
from edid_gui.ui import theme
from edid_gui.ui.document import Document
from edid_gui.ui.selection import Selection
from edid_gui.ui.widgets import plain

_CENTRED = int(Qt.AlignmentFlag.AlignCenter)
_WRAPPED = int(Qt.AlignmentFlag.AlignHCenter | Qt.AlignmentFlag.AlignTop) | int(Qt.TextFlag.TextWordWrap)


class BitView(QWidget):
    """A click or the arrow keys select a bit's field; a double click or Space flips the bit."""

    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__()
        self._document, self._selection = document, selection
        self._bit = 7
        self._small, self._bold = theme.scaled_font(self.font(), 0.85), theme.scaled_font(self.font(), bold=True)
        self._small_height, self._height = QFontMetrics(self._small).height(), self.fontMetrics().height() + 3
        self._gutter = self.fontMetrics().horizontalAdvance("0x0000") + 4
        self.setAccessibleName("Bits of the current byte")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.setMouseTracking(True)
        selection.changed.connect(self.update)

    def owners(self) -> dict[int, Field]:
        """Give the field that each bit of the current byte belongs to."""
        owners = self._document.edid.owners(self._selection.cursor)
        return {bit: field for field, mask in owners for bit in range(8) if mask >> bit & 1}

    def cell(self, bit: int) -> QRect:
        width = (self.width() - self._gutter - 2) // 8
        return QRect(self._gutter + (7 - bit) * width, self._small_height, width, self._height)

    def sizeHint(self) -> QSize:
        return QSize(300, self.cell(0).bottom() + 2 * self._small_height + 3)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if (bit := self._bit_under(event)) is not None:
            self._choose(bit)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self._bit_under(event) is not None:
            self._flip()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        bit = self._bit_under(event)
        field = None if bit is None else self.owners().get(bit)
        self.setToolTip(plain.tooltip(f"{field.label}: {field.text}", "Double-click to flip the bit.") if field else "")
        self._selection.hover(field)

    def leaveEvent(self, event: QEvent) -> None:
        self._selection.hover(None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            self._choose(min(max(self._bit + (1 if event.key() == Qt.Key.Key_Left else -1), 0), 7))
        elif event.key() == Qt.Key.Key_Space:
            self._flip()
        else:
            event.ignore()

    def paintEvent(self, event: QPaintEvent) -> None:
        offset, dump, palette = self._selection.cursor, self._document.dump, self.palette()
        if offset >= len(dump):
            return
        owners, selected = self.owners(), dict(self._selection.bits).get(offset, 0)
        with QPainter(self) as painter:
            painter.drawText(
                QRect(0, self.cell(7).top(), self.cell(7).left(), self.cell(7).height()), _CENTRED, f"0x{offset:02X}"
            )
            for bit in range(8):
                value = "?" if offset in self._document.edid.unknown else str(dump[offset] >> bit & 1)
                self._paint_bit(painter, bit, value, bool(selected >> bit & 1))
            painter.setFont(self._small)
            painter.setPen(theme.muted(palette))
            for bit in range(8):
                painter.drawText(self.cell(bit).translated(0, 2 - self._height), _CENTRED, f"bit {bit}")
            for field, run in groupby(range(7, -1, -1), key=owners.get):
                bits = list(run)
                span = self.cell(bits[0]).united(self.cell(bits[-1])).adjusted(1, 0, -1, 0)
                painter.setPen(theme.muted(palette))
                painter.drawRect(span.adjusted(0, 0, -1, -1))
                painter.setPen(palette.windowText().color())
                area = QRect(span.left(), span.bottom() + 2, span.width(), 2 * painter.fontMetrics().height())
                name = field.label if field else "After the declared blocks"
                words = (
                    painter.fontMetrics().elidedText(w, Qt.TextElideMode.ElideRight, area.width()) for w in name.split()
                )
                painter.drawText(area, _WRAPPED, " ".join(words))

    def _paint_bit(self, painter: QPainter, bit: int, value: str, selected: bool) -> None:
        palette, cell = self.palette(), self.cell(bit).adjusted(1, 0, -1, 0)
        ink = palette.highlightedText().color() if selected else palette.text().color()
        painter.fillRect(cell, palette.highlight() if selected else palette.base())
        painter.setPen(ink)
        painter.setFont(self._bold)
        painter.drawText(cell, _CENTRED, value)
        if self.hasFocus() and bit == self._bit:
            painter.drawRect(cell.adjusted(2, 2, -3, -3))

    def _bit_under(self, event: QMouseEvent) -> int | None:
        x = event.position().x()
        return next((bit for bit in range(8) if self.cell(bit).left() <= x <= self.cell(bit).right() + 1), None)

    def _choose(self, bit: int) -> None:
        self._bit = bit
        self._selection.select_byte(self._selection.cursor, 1 << bit)

    def _flip(self) -> None:
        offset = self._selection.cursor
        if byte := self._document.dump[offset : offset + 1]:
            self._document.overwrite(
                offset, bytes([byte[0] ^ 1 << self._bit]), f"Flip bit {self._bit} of 0x{offset:02X}"
            )
