"""Where each byte of a hex dump is drawn."""

from collections.abc import Iterator
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QStaticText

COLUMNS = 16
UNKNOWN = "??"
_HEX_START = 6  # in characters, after the offset
_TEXT_START = _HEX_START + 3 * COLUMNS + 2
_DIGITS = "0123456789ABCDEF"
_PAIRS = [high + low for high in _DIGITS for low in _DIGITS]
_LETTERS = [chr(byte) if 32 <= byte < 127 else "·" for byte in range(256)]


class Spot(NamedTuple):
    offset: int
    in_text: bool
    low_nibble: bool


class HexGrid:
    """Row 0 starts at y = 0, under the ruler. Each cell is placed by itself, so the font need not be of fixed width."""

    def __init__(self, font: QFont) -> None:
        self._metrics = metrics = QFontMetricsF(font)
        self.char_width = metrics.horizontalAdvance(_DIGITS * 4) / 64
        self._letter_width = max(self.char_width, 0.9 * metrics.horizontalAdvance("W"))
        self._text_left = _TEXT_START * self.char_width
        self.row_height = round(metrics.height()) + 1
        self.width = round(self._text_left + COLUMNS * self._letter_width + self.char_width)
        self._hex_middles = [self.hex_cell(column).center().x() for column in range(COLUMNS)]
        self._text_middles = [self.text_cell(column).center().x() for column in range(COLUMNS)]
        self._texts: dict[str, tuple[QStaticText, float]] = {}  # each laid out once, with half its width

    def hex_cell(self, offset: int) -> QRectF:
        row, column = divmod(offset, COLUMNS)
        left = _HEX_START + 3 * column + column // 8 - 0.5
        return QRectF(left * self.char_width, row * self.row_height, 3 * self.char_width, self.row_height)

    def text_cell(self, offset: int) -> QRectF:
        row, column = divmod(offset, COLUMNS)
        return QRectF(
            self._text_left + column * self._letter_width, row * self.row_height, self._letter_width, self.row_height
        )

    def strips(self, start: int, end: int) -> Iterator[QRectF]:
        """Give the rectangles that cover a run of bytes in both columns."""
        while start < end:
            last = min(end, start - start % COLUMNS + COLUMNS) - 1
            yield self.hex_cell(start).united(self.hex_cell(last))
            yield self.text_cell(start).united(self.text_cell(last))
            start = last + 1

    def spot_at(self, point: QPointF) -> Spot:
        row, x = int(point.y() // self.row_height), point.x() / self.char_width
        if x >= _TEXT_START - 1:
            column = int((point.x() - self._text_left) / self._letter_width)
            return Spot(row * COLUMNS + min(max(column, 0), COLUMNS - 1), True, False)
        x -= _HEX_START - 0.5
        x = min(max(x - 1 if x >= 24.5 else min(x, 23.9), 0), 3 * COLUMNS - 0.1)
        return Spot(row * COLUMNS + int(x // 3), False, x % 3 >= 1.5)

    def draw_ruler(self, painter: QPainter) -> None:
        for column, middle in enumerate(self._hex_middles):
            self._draw(painter, _PAIRS[column], middle, 0)

    def draw_offset(self, painter: QPainter, offset: int) -> None:
        self._draw(painter, f"{offset:04X}", 2.5 * self.char_width, offset // COLUMNS * self.row_height)

    def draw_byte(self, painter: QPainter, offset: int, byte: int | None) -> None:
        """Draw a byte in both columns. None stands for one that is unknown."""
        row, column = divmod(offset, COLUMNS)
        self._draw(painter, UNKNOWN if byte is None else _PAIRS[byte], self._hex_middles[column], row * self.row_height)
        self._draw(painter, "?" if byte is None else _LETTERS[byte], self._text_middles[column], row * self.row_height)

    def _draw(self, painter: QPainter, text: str, middle: float, top: int) -> None:
        if text not in self._texts:
            self._texts[text] = QStaticText(text), self._metrics.horizontalAdvance(text) / 2
            self._texts[text][0].setTextFormat(Qt.TextFormat.PlainText)
        laid_out, half_width = self._texts[text]
        painter.drawStaticText(round(middle - half_width), top, laid_out)
