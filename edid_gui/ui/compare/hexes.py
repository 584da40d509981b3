"""Two hex panes that scroll and select together."""

from functools import partial

from PySide6.QtCore import QEvent, QPointF, QRect, QSize, Signal
from PySide6.QtGui import QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from edid_gui.analysis.diff import Comparison, Mark
from edid_gui.analysis.edid import Edid
from edid_gui.edid.model import Node
from edid_gui.ui import theme
from edid_gui.ui.compare import marks
from edid_gui.ui.selection import bits_of
from edid_gui.ui.widgets.hex_grid import COLUMNS, HexGrid
from edid_gui.ui.widgets.hex_view import HexView
from edid_gui.ui.widgets.layouts import row

_FONT_SCALES = (1, 0.95, 0.9, 0.85, 0.8, 0.75)


class MarkedHex(HexView):
    """Marked bytes are washed, and each run of them begins with its mark's shape."""

    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.byte_marks: dict[int, Mark] = {}

    def show_marks(self, edid: Edid, byte_marks: dict[int, Mark]) -> None:
        self.byte_marks, palette = byte_marks, self.palette()
        faint = theme.blend(palette.base().color(), palette.text().color(), 0.1)
        washes = {mark: marks.wash(palette, mark, 0.3) or faint for mark in Mark}
        self.set_content(edid, washes={offset: washes[mark] for offset, mark in byte_marks.items()})

    def reveal_marked(self) -> None:
        """If any of the selected bytes is out of view, bring them to the middle."""
        bar, rows = self.verticalScrollBar(), [offset // COLUMNS for offset in self.marked]
        if rows and not bar.value() <= min(rows) <= max(rows) < bar.value() + bar.pageStep():
            bar.setValue(min(min(rows), (min(rows) + max(rows) + 1 - bar.pageStep()) // 2))

    def minimumSizeHint(self) -> QSize:
        return QSize(200, 4 * self.grid.row_height)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self.show_marks(self.edid, self.byte_marks)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Shrink the digits a little before the pane has to scroll, as half a window is narrow for a whole row."""
        room = self.width() - self.verticalScrollBar().sizeHint().width() - 2 * self.frameWidth()
        fonts = [theme.scaled_font(theme.fixed_font(), scale) for scale in _FONT_SCALES]
        self.setFont(next((font for font in fonts if HexGrid(font).width <= room), fonts[-1]))
        self.grid = HexGrid(self.font())
        super().resizeEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        first, size = self.verticalScrollBar().value() * COLUMNS, round(self.grid.char_width) + 1
        with QPainter(self.viewport()) as painter:
            for offset in range(first, first + self.viewport().height() // self.grid.row_height * COLUMNS):
                mark = self.byte_marks.get(offset)
                if mark and mark in marks.HUES and self.byte_marks.get(offset - 1) is not mark:
                    corner = self.point_of(offset) - QPointF(1.55 * self.grid.char_width, self.grid.row_height / 2)
                    marks.icon(self.palette(), mark).paint(painter, QRect(corner.toPoint(), QSize(size, size)))

    def _paint_cursor(self, painter: QPainter) -> None:
        if self.marked or self.hasFocus():  # it would point at nothing where this side lacks the selected row
            super()._paint_cursor(painter)


class HexPair(QWidget):
    chosen = Signal(object, int)
    """The user picked a byte of this field on this side."""

    def __init__(self) -> None:
        super().__init__()
        self.views = MarkedHex("Bytes of A"), MarkedHex("Bytes of B")
        self._lead = 0  # rows by which B is ahead of A, so that bytes that moved stay side by side
        self._following = False
        for side, view in enumerate(self.views):
            view.verticalScrollBar().valueChanged.connect(partial(self._scroll, side))
            view.horizontalScrollBar().valueChanged.connect(self.views[1 - side].horizontalScrollBar().setValue)
            view.byte_chosen.connect(partial(self._choose, side))
        self.setLayout(row(*((view, 1) for view in self.views)))

    def set_comparison(self, comparison: Comparison) -> None:
        for side, (view, edid) in enumerate(zip(self.views, (comparison.a, comparison.b), strict=True)):
            view.show_marks(edid, comparison.byte_marks(side))

    def show_nodes(self, nodes: tuple[Node | None, Node | None], *, picked_in: int | None = None) -> None:
        """Select each side's bits and bring them level. The pane that a byte was picked in stays as it is."""
        for side, (view, node) in enumerate(zip(self.views, nodes, strict=True)):
            bits = bits_of(node)
            view.set_marks(bits, None, bits[0][0] if bits and side != picked_in else view.spot.offset)
        leader = picked_in if picked_in is not None else int(nodes[0] is None)
        if node := nodes[leader]:
            a, b = (each or node for each in nodes)
            self._lead = b.offset // COLUMNS - a.offset // COLUMNS
            if picked_in is None:
                self.views[leader].reveal_marked()
            self._scroll(leader, self.views[leader].verticalScrollBar().value())

    def _scroll(self, side: int, value: int) -> None:
        if not self._following:
            self._following = True
            self.views[1 - side].verticalScrollBar().setValue(value - self._lead if side else value + self._lead)
            self._following = False

    def _choose(self, side: int, offset: int, mask: int) -> None:
        owners = (field for field, owned in self.views[side].edid.owners(offset) if owned & mask)
        self.chosen.emit(next(owners, None), side)
