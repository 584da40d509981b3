"""The tab that lists many EDIDs, and what can be done with its rows."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QLocale, Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QPushButton

from edid_gui.analysis.findings import Severity
from edid_gui.errors import EdidError
from edid_gui.formats.display_table import FINDINGS, CsvTable
from edid_gui.formats.saving import write_atomic
from edid_gui.sources.capture import Capture
from edid_gui.text import listing, plural, printable
from edid_gui.ui.background import Task
from edid_gui.ui.compare.common import COMMON_TEXT, COMMON_TIP, open_common_edid
from edid_gui.ui.folder.scanning import FolderRow, scan
from edid_gui.ui.folder.table import DEFAULT_KEYS, DisplayTable
from edid_gui.ui.page import Page
from edid_gui.ui.saving import ask_for_path
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.banners import Banners
from edid_gui.ui.widgets.layouts import button, column, row
from edid_gui.ui.widgets.progress import ProgressStrip
from edid_gui.ui.widgets.text_fields import filter_field
from edid_gui.ui.widgets.word_filter import WordFilter
from edid_gui.ui.workspace import Workspace

_COLUMNS_SETTING = "folder/columns"
_EXPORT_BANNER = "export"


class FolderPage(Page):
    def __init__(
        self,
        workspace: Workspace,
        source: str,
        captures: Sequence[Capture] | None,
        open_capture: Callable[[Capture], None],
    ) -> None:
        """List `captures`, or if they are None, every EDID below the folder `source`."""
        super().__init__()
        self._workspace, self._source = workspace, source
        self._entries: list[FolderRow] = []
        self._stopped = False
        self.banners, self.table, self.count = Banners(), DisplayTable(), plain.ElidedLabel()
        self.filter = filter_field("Filter by the columns shown")
        self.filter.setAccessibleName("Filter the EDIDs")
        self.compare_button = button("Compare", self._compare)
        self.common_button = button(COMMON_TEXT, self._make_common)
        self.export_button = button("Export CSV…", self._export)
        self.hint = plain.ElidedLabel(faint=True)
        self.hint.setText("Double-click a row to open it. Hold Ctrl or Shift to select several.")
        self.progress = ProgressStrip("Reading", self._stop)
        self._lay_out()

        self.table.opened.connect(lambda entry: open_capture(entry.capture) if entry.capture else None)
        self.table.selectionModel().selectionChanged.connect(self._show_selection)
        self.table.columns_chosen.connect(self._remember_columns)
        self.filter.textChanged.connect(self._show_entries)
        self.filter.returnPressed.connect(self._go_to_first)
        self._task: Task[None] = Task(lambda task: scan(task, source, captures))
        self._task.reported.connect(self._add)
        self._task.progressed.connect(self.progress.show_progress)
        self._task.succeeded.connect(self._finish)
        self._task.failed.connect(self._fail)
        self._task.start()

    @property
    def title(self) -> str:
        return Path(self._source).name or self._source

    @property
    def description(self) -> str:
        return printable(self._source)

    @property
    def own_export(self) -> Callable[[], None]:
        return self._export

    def take_focus(self) -> None:
        self.table.setFocus()

    def focus_filter(self) -> None:
        self.filter.setFocus()
        self.filter.selectAll()

    def shut(self) -> None:
        self._task.cancel()

    def showEvent(self, event: QShowEvent) -> None:
        """Take up the columns that were chosen last, which may have been in another tab."""
        self.table.show_columns(self._workspace.settings.text(_COLUMNS_SETTING).split() or DEFAULT_KEYS)
        QTimer.singleShot(0, self, self._show_entries)  # the status line is cleared just after a tab appears

    def _lay_out(self) -> None:
        columns = QPushButton("Columns")
        columns.setMenu(self.table.column_menu)
        self.compare_button.setToolTip("Select two rows to see how they differ")
        self.common_button.setToolTip(plain.tooltip(COMMON_TIP, "Select two or more rows first."))
        self.export_button.setToolTip("Save the rows and columns that are shown, for a spreadsheet")
        self.count.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        top = row((self.filter, 1), columns, self.export_button)
        bottom = row(self.compare_button, self.common_button, (self.hint, 1), self.count)
        self.setLayout(column(self.banners, top, (self.table, 1), bottom, self.progress, margin=4))

    def _add(self, entries: list[FolderRow]) -> None:
        is_first = not self._entries
        self._entries += entries
        self._show_entries()
        if is_first:
            self.table.fit_columns()

    def _finish(self) -> None:
        self.progress.hide()
        self._show_entries()
        self.table.fit_columns()
        if not self._entries and not self._stopped:
            self.banners.post("empty", Severity.NOTE, "No file in this folder, or below it, holds an EDID.")

    def _stop(self) -> None:
        self._task.cancel()
        self._stopped = True
        self._finish()

    def _fail(self, error: EdidError) -> None:
        self.banners.post("failure", Severity.ERROR, f"Reading stopped: {error}.")
        self._stop()

    def _go_to_first(self) -> None:
        self.table.selectRow(0)
        self.table.setFocus()

    def _remember_columns(self) -> None:
        self._workspace.settings.store(_COLUMNS_SETTING, " ".join(self.table.shown_keys))
        self._show_entries()

    def _show_entries(self) -> None:
        shown, keys = self._entries, self.table.shown_keys
        if wanted := WordFilter(self.filter.text()):
            shown = [entry for entry in shown if wanted.matches(" ".join(entry.cells[key].text for key in keys))]
        self.table.set_items_keeping_selection(shown)
        unread = sum(entry.capture is None for entry in self._entries)
        counts = [
            f"{len(shown)} shown" if wanted else "",
            plural(len(self._entries) - unread, "EDID"),
            f"{plural(unread, 'file')} not read" if unread else "",
            "stopped early" if self._stopped else "",
        ]
        self.count.setText(listing(counts))
        self.export_button.setEnabled(bool(shown) and self.progress.isHidden())
        self._show_selection()

    def _show_selection(self) -> None:
        selected, edids = self.table.selected, len(self._selected_edids())
        self.compare_button.setEnabled(edids == 2)
        self.common_button.setEnabled(edids >= 2)
        if len(selected) == 1:
            self.status_changed.emit(f"{selected[0].place}: {selected[0].cells[FINDINGS.key].text}")
        else:
            self.status_changed.emit(f"{plural(edids, 'EDID')} selected" if selected else "")

    def _selected_edids(self) -> list[tuple[str, Capture]]:
        return [(entry.place, entry.capture) for entry in self.table.selected if entry.capture]

    def _compare(self) -> None:
        self._workspace.compare_wanted.emit(*(capture for _, capture in self._selected_edids()))

    def _make_common(self) -> None:
        open_common_edid(self._workspace, [(place, capture.found.data) for place, capture in self._selected_edids()])

    def _export(self) -> None:
        if not self.export_button.isEnabled():
            why = "No row is shown." if self.progress.isHidden() else "The folder is still being read."
            self.banners.post(_EXPORT_BANNER, Severity.NOTE, f"There is nothing to export yet. {why}")
            return
        name = f"{Path(self._source).stem or 'displays'}.csv"
        if not (path := ask_for_path(self, self._workspace.settings, "Export CSV", name, "CSV files (*.csv)")):
            return
        # Excel expects semicolons wherever the comma is the decimal mark.
        table = CsvTable(self.table.shown_keys, ";" if QLocale().decimalPoint() == "," else ",")
        entries = self.table.items
        try:
            if any(entry.is_from(path) for entry in self._entries):
                raise EdidError(f"{path} is one of the files in the table; choose another file")
            write_atomic(path, "".join([table.header, *(table.row(entry.cells) for entry in entries)]).encode())
        except EdidError as error:
            self.banners.post(_EXPORT_BANNER, Severity.ERROR, f"Not saved: {error}.")
        else:
            self.banners.post(_EXPORT_BANNER, Severity.NOTE, f"Saved {plural(len(entries), 'row')} to {path}.")
