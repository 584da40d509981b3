"""A read-only hex dump, tinted by structure, with marks that reach down to the bit."""

from collections.abc import Iterable, Mapping, Set
from itertools import groupby

from PySide6.QtCore import QEvent, QPointF, QRect, QRectF, QSize, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QResizeEvent,
)
from PySide6.QtWidgets import QAbstractScrollArea, QApplication, QWidget

from edid_gui.analysis.edid import Edid, decode
from edid_gui.edid.model import BLOCK_SIZE, BitList, Group, Tree
from edid_gui.formats.found import runs
from edid_gui.ui import theme
from edid_gui.ui.widgets.hex_grid import COLUMNS, UNKNOWN, HexGrid, Spot
from edid_gui.ui.widgets.outlined import Outlined


class HexView(Outlined, QAbstractScrollArea):
    byte_chosen = Signal(int, int)
    """An offset, and the mask of the nibble that was clicked, or 0xFF."""
    byte_hovered = Signal(int, int)
    """The same; -1 when the pointer is on no byte."""

    def __init__(self, name: str = "Bytes") -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFont(theme.fixed_font())
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setViewport(QWidget(mouseTracking=True))  # given Qt's own, PySide loads every widget class to identify it
        self.grid = HexGrid(self.font())
        self.edid = decode(b"")
        self.changed: Set[int] = frozenset()
        self.spot = Spot(0, in_text=False, low_nibble=False)
        self.marked: dict[int, int] = {}
        self._anchor = 0
        self._structure = range(0)
        self._preview: BitList = ()
        self._washes: Mapping[int, QColor] | None = None

    def set_content(
        self, edid: Edid, changed: Set[int] = frozenset(), washes: Mapping[int, QColor] | None = None
    ) -> None:
        """Show an EDID and mark the `changed` offsets. `washes` colours bytes by offset in place of the tints."""
        old, remarked = self.edid, changed ^ self.changed
        same_look = washes is self._washes and old.unknown == edid.unknown and len(old.dump) == len(edid.dump)
        self.edid, self.changed, self._washes = edid, changed, washes
        self._fit_scroll_bars()
        visible = self._visible()
        if same_look and len(old.data) == len(edid.data) and _tinted(old, visible) == _tinted(edid, visible):
            self._update_rows(
                *(offset for offset in visible if old.dump[offset] != edid.dump[offset] or offset in remarked)
            )
        else:
            self.viewport().update()

    def set_marks(self, bits: BitList, structure: Group | None, cursor: int) -> None:
        before = self.marked, self._structure, self.dragged
        self.marked = dict(bits)
        offsets = [offset for offset, _ in structure.bits] if structure and structure.parent else []
        self._structure = range(offsets[0], offsets[-1] + 1) if offsets else range(0)
        self._update_rows(self.spot.offset, cursor)
        if cursor != self.spot.offset:
            self.spot, self._anchor = Spot(cursor, self.spot.in_text, low_nibble=False), cursor
        self.setAccessibleDescription(f"Offset {cursor:#04x}: {self.edid.dump[cursor : cursor + 1].hex()}")
        if before != (self.marked, self._structure, self.dragged):
            self.viewport().update()

    def set_preview(self, bits: BitList) -> None:
        self._preview = bits
        self.viewport().update()

    def reveal_cursor(self) -> None:
        bar, row = self.verticalScrollBar(), self.spot.offset // COLUMNS
        bar.setValue(min(max(bar.value(), row - self._rows_in_view() + 1), row))

    @property
    def dragged(self) -> range:
        """Give the bytes that were swept with the mouse or Shift, if any."""
        low, high = sorted((self._anchor, self.spot.offset))
        return range(low, high + 1) if high > low else range(0)

    def copy(self) -> None:
        offsets = self.dragged or self.marked or [self.spot.offset]
        QApplication.clipboard().setText(spell_bytes(self.edid, offsets))

    def point_of(self, offset: int, *, low_nibble: bool = False) -> QPointF:
        """Give the middle of one of a byte's digits, in the viewport."""
        across = self.grid.char_width / 2
        return self.grid.hex_cell(offset).center() + QPointF(across if low_nibble else -across, 0) + self._origin()

    def sizeHint(self) -> QSize:
        return QSize(self.grid.width + self.verticalScrollBar().sizeHint().width() + 4, 17 * self.grid.row_height + 4)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_scroll_bars()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        spot = self._spot_under(event)
        if spot and (event.button() == Qt.MouseButton.LeftButton or spot.offset not in self.dragged):
            extend = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
            self._go(spot._replace(low_nibble=False), _mask_of(spot), extend=extend)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        spot = self._spot_under(event)
        if not event.buttons() & Qt.MouseButton.LeftButton:
            self.byte_hovered.emit(spot.offset if spot else -1, _mask_of(spot) if spot else 0)
        elif spot and spot.offset != self.spot.offset:
            self._go(self.spot._replace(offset=spot.offset), 0xFF, extend=True)

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Leave:
            self.byte_hovered.emit(-1, 0)
        return super().viewportEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        target = self._target_of(event)
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        elif event.matches(QKeySequence.StandardKey.SelectAll) and self.edid.dump:
            self._anchor = 0
            self._go(self.spot._replace(offset=len(self.edid.dump) - 1), 0xFF, extend=True)
        elif target is not None and self.edid.dump:
            spot = Spot(min(max(target, 0), len(self.edid.dump) - 1), self.spot.in_text, low_nibble=False)
            self._go(spot, 0xFF, extend=bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))
        else:
            event.ignore()

    def paintEvent(self, event: QPaintEvent) -> None:
        origin, height, region = self._origin(), self.grid.row_height, event.region()
        due = [start for start in self._visible()[::COLUMNS] if region.intersects(self._row_rect(start))]
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), self.palette().base())
            if event.rect().top() < height:
                painter.setPen(theme.muted(self.palette()))
                painter.translate(origin.x(), 0)
                self.grid.draw_ruler(painter)
                painter.resetTransform()
            painter.translate(origin)
            for rows in runs(start // COLUMNS for start in due):
                visible = range(rows.start * COLUMNS, min(rows.stop * COLUMNS, len(self.edid.dump)))
                self._paint_tints(painter, visible)
                self._paint_marks(painter, visible)
                for start in visible[::COLUMNS]:
                    self._paint_row(painter, start)
                self._paint_outlines(painter, visible)

    def _visible(self) -> range:
        first = self.verticalScrollBar().value() * COLUMNS
        return range(first, min(first + (self._rows_in_view() + 1) * COLUMNS, len(self.edid.dump)))

    def _row_rect(self, offset: int) -> QRect:
        height = self.grid.row_height
        return QRect(0, (offset // COLUMNS + 1 - self.verticalScrollBar().value()) * height, self.width(), height)

    def _update_rows(self, *offsets: int) -> None:
        """Repaint only these rows. Painting all of them for a keystroke would take a quarter of a frame."""
        for offset in offsets:
            self.viewport().update(self._row_rect(offset))

    def _paint_tints(self, painter: QPainter, visible: range) -> None:
        if self._washes is not None:
            for offset in self._washes.keys() & visible:
                self._fill(painter, range(offset, offset + 1), visible, self._washes[offset])
            return
        palette = self.palette()
        for span, index in _tinted(self.edid, visible):
            self._fill(painter, span, visible, theme.tint(palette, index))

    def _paint_marks(self, painter: QPainter, visible: range) -> None:
        highlight = self.palette().highlight().color()
        self._fill(painter, self._structure, visible, theme.blend(self.palette().base().color(), highlight, 0.3))
        for run in runs(offset for offset in visible if offset in self.changed):
            self._fill(painter, run, visible, theme.changed_wash(self.palette()))
        self._fill(painter, self.dragged, visible, highlight)
        for run in [] if self.dragged else runs(sorted(self.marked.keys() & visible)):
            self._fill(painter, run, visible, highlight)

    def _paint_row(self, painter: QPainter, start: int) -> None:
        palette, dump, chosen = self.palette(), self.edid.dump, self.dragged or self.marked
        top, muted = start // COLUMNS * self.grid.row_height, theme.muted(palette)
        painter.setPen(muted)
        self.grid.draw_offset(painter, start)
        if start and start % BLOCK_SIZE == 0:
            painter.drawLine(0, top, self.grid.width, top)
        usual = palette.text().color() if start < len(self.edid.data) else muted
        offsets = range(start, min(start + COLUMNS, len(dump)))
        for (selected, changed), run in groupby(offsets, lambda offset: (offset in chosen, offset in self.changed)):
            ink = palette.highlightedText().color() if selected else theme.changed_colour(palette) if changed else usual
            painter.setPen(ink)
            for offset in run:
                self.grid.draw_byte(painter, offset, None if offset in self.edid.unknown else dump[offset])
                if changed:  # a corner mark, for those who cannot tell the colour
                    painter.fillRect(QRectF(self.grid.hex_cell(offset).left() + 1, top + 1, 3, 3), ink)

    def _paint_outlines(self, painter: QPainter, visible: range) -> None:
        palette = self.palette()
        for offset, mask in () if self.dragged else self.marked.items():
            if mask != 0xFF and offset in visible:
                self._paint_bit_ticks(painter, offset, mask)
        painter.setPen(QPen(palette.highlight().color(), 1))
        for run in runs(sorted(offset for offset, _ in self._preview if offset in visible)):
            for strip in self.grid.strips(run.start, run.stop):
                painter.drawRect(strip.adjusted(0, 0, -1, -1))
        if self.spot.offset in visible:
            self._paint_cursor(painter)

    def _paint_bit_ticks(self, painter: QPainter, offset: int, mask: int) -> None:
        """Eight ticks under a byte show which of its bits are selected."""
        cell = self.grid.hex_cell(offset)
        step = (cell.width() - 2) / 8
        for place in range(8):
            if mask & 0x80 >> place:
                tick = QRectF(cell.left() + 1 + place * step, cell.bottom() - 3, step, 2)
                painter.fillRect(tick, self.palette().highlightedText())

    def _paint_cursor(self, painter: QPainter) -> None:
        cells = [self.grid.hex_cell(self.spot.offset), self.grid.text_cell(self.spot.offset)]
        active = cells[self.spot.in_text]
        painter.setPen(QPen(self.palette().text().color() if self.hasFocus() else theme.muted(self.palette()), 1))
        painter.drawRect(active.adjusted(0, 0, -1, -1))
        if self.spot.low_nibble:
            painter.drawLine(QPointF(active.center().x(), active.top()), QPointF(active.center().x(), active.bottom()))

    def _fill(self, painter: QPainter, span: range, visible: range, colour: QColor) -> None:
        for strip in self.grid.strips(max(span.start, visible.start), min(span.stop, visible.stop)):
            painter.fillRect(strip, colour)

    def _go(self, spot: Spot, mask: int, *, extend: bool) -> None:
        self.spot = spot
        if not extend:
            self._anchor = spot.offset
        self.reveal_cursor()
        self.viewport().update()
        self.byte_chosen.emit(spot.offset, mask)

    def _target_of(self, event: QKeyEvent) -> int | None:
        offset, page = self.spot.offset, self._rows_in_view() * COLUMNS
        whole = event.modifiers() & Qt.KeyboardModifier.ControlModifier
        targets: dict[int, int] = {
            Qt.Key.Key_Left: offset - 1,
            Qt.Key.Key_Right: offset + 1,
            Qt.Key.Key_Up: offset - COLUMNS,
            Qt.Key.Key_Down: offset + COLUMNS,
            Qt.Key.Key_PageUp: offset - page,
            Qt.Key.Key_PageDown: offset + page,
            Qt.Key.Key_Home: 0 if whole else offset - offset % COLUMNS,
            Qt.Key.Key_End: len(self.edid.dump) if whole else offset | COLUMNS - 1,
        }
        return targets.get(event.key())

    def _spot_under(self, event: QMouseEvent) -> Spot | None:
        spot = self.grid.spot_at(event.position() - self._origin())
        return spot if 0 <= spot.offset < len(self.edid.dump) and event.position().y() >= self.grid.row_height else None

    def _origin(self) -> QPointF:
        return QPointF(
            -self.horizontalScrollBar().value(), (1 - self.verticalScrollBar().value()) * self.grid.row_height
        )

    def _rows_in_view(self) -> int:
        return max(1, self.viewport().height() // self.grid.row_height - 1)

    def _fit_scroll_bars(self) -> None:
        self.verticalScrollBar().setPageStep(self._rows_in_view())
        self.verticalScrollBar().setRange(0, max(0, -(-len(self.edid.dump) // COLUMNS) - self._rows_in_view()))
        self.horizontalScrollBar().setPageStep(self.viewport().width())
        self.horizontalScrollBar().setRange(0, max(0, self.grid.width - self.viewport().width()))


def spell_bytes(edid: Edid, offsets: Iterable[int]) -> str:
    """Write these bytes in hex. A masked byte stays unknown, so that its stand-in is not taken for its value."""
    present = (offset for offset in offsets if offset < len(edid.dump))
    return " ".join(UNKNOWN if offset in edid.unknown else f"{edid.dump[offset]:02X}" for offset in present)


def _tinted(tree: Tree, visible: range) -> list[tuple[range, int]]:
    """List the bytes of each structure in view, with its place in its block."""
    return [
        (range(group.start, group.end), index)
        for block in tree.blocks[visible.start // BLOCK_SIZE : visible.stop // BLOCK_SIZE + 1]
        for index, group in enumerate(block.groups())
        if group.start < visible.stop and group.end > visible.start
    ]


def _mask_of(spot: Spot) -> int:
    return 0xFF if spot.in_text else 0x0F if spot.low_nibble else 0xF0
