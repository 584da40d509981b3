"""Where each byte of a hex dump is drawn."""

from collections.abc import Iterator
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QFont, QFontMetricsF

COLUMNS = 16
_HEX_START = 6  # in characters, after the offset
_TEXT_START = _HEX_START + 3 * COLUMNS + 2
_ASCII = bytes(byte if 32 <= byte < 127 else 0xB7 for byte in range(256))


class Spot(NamedTuple):
    offset: int
    in_text: bool
    low_nibble: bool


class HexGrid:
    """Row 0 starts at y = 0, under the ruler."""

    def __init__(self, font: QFont) -> None:
        metrics = QFontMetricsF(font)
        self.char_width = metrics.horizontalAdvance("0" * 64) / 64
        self.row_height = round(metrics.height()) + 1
        self.baseline = metrics.ascent()
        self.width = round((_TEXT_START + COLUMNS + 1) * self.char_width)

    def hex_cell(self, offset: int) -> QRectF:
        row, column = divmod(offset, COLUMNS)
        left = _HEX_START + 3 * column + column // 8 - 0.5
        return QRectF(left * self.char_width, row * self.row_height, 3 * self.char_width, self.row_height)

    def text_cell(self, offset: int) -> QRectF:
        row, column = divmod(offset, COLUMNS)
        return QRectF((_TEXT_START + column) * self.char_width, row * self.row_height, self.char_width, self.row_height)

    def strips(self, start: int, end: int) -> Iterator[QRectF]:
        """Rectangles that cover a run of bytes in both columns."""
        while start < end:
            last = min(end, start - start % COLUMNS + COLUMNS) - 1
            yield self.hex_cell(start).united(self.hex_cell(last))
            yield self.text_cell(start).united(self.text_cell(last))
            start = last + 1

    def spot_at(self, point: QPointF) -> Spot:
        row, x = int(point.y() // self.row_height), point.x() / self.char_width
        if x >= _TEXT_START - 1:
            return Spot(row * COLUMNS + min(max(int(x - _TEXT_START), 0), COLUMNS - 1), True, False)
        x -= _HEX_START - 0.5
        x = min(max(x - 1 if x >= 24.5 else min(x, 23.9), 0), 3 * COLUMNS - 0.1)
        return Spot(row * COLUMNS + int(x // 3), False, x % 3 >= 1.5)

    @staticmethod
    def line(data: bytes, shown: int = 0xFFFF) -> str:
        """One row's text, to be drawn from x = 0. Bytes whose bit in `shown` is clear are left blank."""
        digits, letters = data.hex(" ").upper().split(), list(data.translate(_ASCII).decode("latin-1"))
        if shown != 0xFFFF:
            for column in range(len(data)):
                if not shown >> column & 1:
                    digits[column], letters[column] = "  ", " "
        return f"{' ' * _HEX_START}{' '.join(digits[:8])}  {' '.join(digits[8:])}".ljust(_TEXT_START) + "".join(letters)
