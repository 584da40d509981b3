"""Every declared mode in a table, and the chosen one's figures beside it."""

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSizePolicy, QSplitter

from edid_gui.analysis.findings import Severity
from edid_gui.edid.dtd import DTD
from edid_gui.edid.model import Group, Mode, Node
from edid_gui.edid.model.by_name import if_loaded
from edid_gui.edid.timing.timing import Timing
from edid_gui.text import decimal, listing
from edid_gui.ui.document import Document
from edid_gui.ui.inspector.panels import Panel
from edid_gui.ui.selection import Selection
from edid_gui.ui.timings.figures import TimingFigures
from edid_gui.ui.widgets.layouts import button, column, holding, tab_stops, tab_through
from edid_gui.ui.widgets.notice import Notice
from edid_gui.ui.widgets.scrolling import scrolling
from edid_gui.ui.widgets.table import Column, Table

if TYPE_CHECKING:
    from edid_gui.ui.editing.timing_form import TimingForm


def _clock_mhz(mode: Mode) -> float:
    return mode.timing.pixel_clock_hz / 1e6 if mode.timing else 0


def _declared_as(mode: Mode) -> str:
    origin = mode.origin if mode.origin in ("established", "standard") else ""
    return listing([mode.name, origin, *mode.marks])


def _is_detailed(mode: Mode) -> bool:
    in_displayid = if_loaded("displayid.detailed_timings.DETAILED_TIMINGS") or ()
    return isinstance(mode.node, Group) and mode.node.structure in (DTD, *in_displayid)


def _dtd_bytes(mode: Mode) -> bytes | None:
    return mode.node.data if isinstance(mode.node, Group) and mode.node.structure is DTD else None


_COLUMNS: list[Column[Mode]] = [
    Column(
        "Size",
        lambda m: f"{m.width}×{m.height}{'i' * m.interlaced}",
        10,
        lambda m: (m.width, m.height, m.refresh_hz or 0),
    ),
    Column("Hz", lambda m: f"{m.refresh_hz:.3f}" if m.refresh_hz else "", 7, lambda m: m.refresh_hz or 0, numeric=True),
    Column("MHz", lambda m: decimal(_clock_mhz(m), 3) if m.timing else "", 7, _clock_mhz, numeric=True),
    Column("Listed as", _declared_as),
]


class TimingPanel(Panel):
    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__(document, selection)
        self.mode: Mode | None = None
        self.table = Table("Modes", _COLUMNS)
        self.figures = TimingFigures()
        self.form: TimingForm | None = None
        self.edit_button = button("Edit Timing", self.edit_mode)
        self.figures.buttons.addWidget(self.edit_button)
        self.figures.raster.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Ignored)  # buttons first
        self._form_area = scrolling("Timing editor")
        self._form_area.hide()
        splitter = QSplitter(childrenCollapsible=False)
        splitter.addWidget(holding(column(self.table, self._form_area)))
        splitter.addWidget(scrolling("Figures of the chosen mode", self.figures))
        splitter.setSizes([3700, 6300])
        self.notice = Notice()
        self.setLayout(column((splitter, 1), self.notice, spacing=0))
        self.table.chosen.connect(self._choose)
        self.table.opened.connect(self.edit_mode)
        selection.chosen.connect(self._follow_selection)

    def edit_mode(self) -> None:
        """Swap the table for a form, if the mode shown is a detailed timing."""
        from edid_gui.ui.editing.timing_form import TimingForm

        if not (self.mode and _is_detailed(self.mode) and isinstance(self.mode.node, Group)):
            return
        if not self.form:
            self.form = TimingForm(self.document, self.mode.node, self.notice)
            self.form.previewed.connect(self._preview)
            self.form.closed.connect(self._finish_editing)
            self._form_area.setWidget(self.form)
            tab_through([self.table, *tab_stops(self.form)])
            self._show_form()
        self.form.setFocus(Qt.FocusReason.TabFocusReason)

    def finish_edits(self) -> bool:
        if self.form and self.stale:
            self.refresh()  # the form may be hidden behind another panel, and its row may have changed since
        return not self.form or self.form.finish()

    def refresh(self) -> None:
        modes, old = self.document.edid.modes, self.mode
        if self.form:
            was_typed_in = self.form.has_changes and not self.form.is_applied
            edited = self.document.edid.node(self.form.node_id)
            if not (isinstance(edited, Group) and edited.data == self.form.data):
                self._close_form()
                if was_typed_in:
                    self.notice.say(Severity.WARNING, "The timing's bytes changed, so what you typed was not applied.")
        else:
            self.notice.hide()
        # Detailed timings are what people come for, so they lead until a column is sorted.
        self.table.set_items(sorted(modes, key=lambda mode: mode.origin not in ("dtd", "displayid")))
        same_row = [mode for mode in modes if old and mode.node.key == old.node.key and mode.node.id == old.node.id]
        self.mode = next((mode for mode in same_row if old and mode.name == old.name), next(iter(same_row), None))
        self._show(self._mode_of(self.selection.node) or self.mode or next(iter(self.table.items), None))

    def _preview(self, timing: Timing) -> None:
        if mode := self.mode:
            self.figures.show_timing(f"{mode.name} as edited: {timing}", timing, template=_dtd_bytes(mode))

    def _finish_editing(self, node_id: str) -> None:
        self._close_form()
        self._show(self.mode)
        self.table.setFocus()
        if node := self.document.edid.node(node_id):
            self.selection.select(node)

    def _close_form(self) -> None:
        if self.form:
            self._form_area.takeWidget()
            self.form.deleteLater()
            self.form = None
            self.notice.hide()
            self._show_form()

    def _show_form(self) -> None:
        self._form_area.setVisible(self.form is not None)
        self.table.setVisible(self.form is None)
        self.edit_button.setEnabled(self.form is None)

    def _choose(self, mode: Mode) -> None:
        self._show(mode)
        self.selection.select(mode.node)

    def _follow_selection(self) -> None:
        if not self.stale and (mode := self._mode_of(self.selection.node)):
            self._show(mode)

    def _mode_of(self, node: Node | None) -> Mode | None:
        """Give the mode that this row is or lies in. If the row declares several, the one that is shown stays."""
        if self.form:  # what is being edited stays in view, whatever is selected
            node = self.document.edid.node(self.form.node_id)
        rows = {node, *node.ancestors()} if node else set()
        candidates = [self.mode, *self.table.items] if self.mode else self.table.items
        return next((mode for mode in candidates if mode.node in rows), None)

    def _show(self, mode: Mode | None) -> None:
        self.mode = mode
        if mode:
            self.table.set_current(mode)
            why_none = "No standard gives a timing for this mode; the source chooses one."
            self.figures.show_timing(f"{mode.name}: {mode}", mode.timing, why_none, _dtd_bytes(mode))
        else:
            self.figures.show_timing("No modes", None, "No mode is declared here.")
        self.edit_button.setEnabled(bool(mode and _is_detailed(mode)) and not self.form)
        if self.form:
            self.form.recalculate()
