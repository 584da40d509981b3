"""Every declared mode in a table, and the chosen one's figures beside it."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame, QScrollArea, QSplitter

from edid_gui.edid.model import Mode, Node
from edid_gui.text import decimal, listing
from edid_gui.ui.document import Document
from edid_gui.ui.inspector.panels import Panel
from edid_gui.ui.selection import Selection
from edid_gui.ui.timings.figures import TimingFigures
from edid_gui.ui.widgets.layouts import column
from edid_gui.ui.widgets.table import Column, Table


def _clock_mhz(mode: Mode) -> float:
    return mode.timing.pixel_clock_hz / 1e6 if mode.timing else 0


def _declared_as(mode: Mode) -> str:
    origin = mode.origin if mode.origin in ("established", "standard") else ""
    marks = {"preferred": mode.preferred, "native": mode.native, "4:2:0 only": mode.ycbcr420_only}
    return listing([mode.name, origin, *(mark for mark, holds in marks.items() if holds)])


_COLUMNS: list[Column[Mode]] = [
    Column(
        "Size",
        lambda m: f"{m.width}×{m.height}{'i' * m.interlaced}",
        11,
        lambda m: (m.width, m.height, m.refresh_hz or 0),
    ),
    Column("Hz", lambda m: f"{m.refresh_hz:.3f}" if m.refresh_hz else "", 7, lambda m: m.refresh_hz or 0, numeric=True),
    Column("MHz", lambda m: decimal(_clock_mhz(m), 3) if m.timing else "", 7, _clock_mhz, numeric=True),
    Column("Declared as", _declared_as),
]


class TimingPanel(Panel):
    mode_shown = Signal(object)

    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__(document, selection)
        self.mode: Mode | None = None
        self.table = Table("Modes", _COLUMNS)
        self.figures = TimingFigures()
        scroller = QScrollArea(widgetResizable=True)
        scroller.setAccessibleName("Figures of the chosen mode")
        scroller.setFrameShape(QFrame.Shape.NoFrame)
        scroller.setWidget(self.figures)
        splitter = QSplitter(childrenCollapsible=False)
        splitter.addWidget(self.table)
        splitter.addWidget(scroller)
        splitter.setSizes([3700, 6300])
        self.setLayout(column(splitter))
        self.table.chosen.connect(self._choose)
        selection.chosen.connect(self._follow_selection)

    def refresh(self) -> None:
        modes, old = self.document.edid.modes, self.mode
        # Detailed timings are what people come for, so they lead until a column is sorted.
        self.table.set_items(sorted(modes, key=lambda mode: mode.origin not in ("dtd", "displayid")))
        same_row = [mode for mode in modes if old and mode.node.key == old.node.key and mode.node.id == old.node.id]
        self.mode = next((mode for mode in same_row if old and mode.name == old.name), next(iter(same_row), None))
        self._show(self._mode_of(self.selection.node) or self.mode or next(iter(self.table.items), None))

    def _choose(self, mode: Mode) -> None:
        self._show(mode)
        self.selection.select(mode.node)

    def _follow_selection(self) -> None:
        if not self.stale and (mode := self._mode_of(self.selection.node)):
            self._show(mode)

    def _mode_of(self, node: Node | None) -> Mode | None:
        """The mode that this row is or lies in. One row can declare several, and the one shown stays."""
        rows = {node, *node.ancestors()} if node else set()
        candidates = [self.mode, *self.table.items] if self.mode else self.table.items
        return next((mode for mode in candidates if mode.node in rows), None)

    def _show(self, mode: Mode | None) -> None:
        self.mode = mode
        if mode:
            self.table.set_current(mode)
            why_none = "No standard gives a timing for this mode; the source chooses one."
            self.figures.show_timing(f"{mode.name}: {mode}", mode.timing, why_none)
        else:
            self.figures.show_timing("No modes", None, "This EDID declares no mode.")
        self.mode_shown.emit(mode)
