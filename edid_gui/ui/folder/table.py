"""The table of displays, with a menu to choose its columns."""

from collections.abc import Collection
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QHeaderView, QMenu

from edid_gui.analysis.findings import Severity
from edid_gui.formats.display_table import COLUMN_KEYS, COLUMNS, FILE, FINDINGS, DisplayColumn
from edid_gui.ui import symbols
from edid_gui.ui.folder.scanning import FolderRow
from edid_gui.ui.widgets.layouts import action, toggle
from edid_gui.ui.widgets.table import Column, Table

DEFAULT_KEYS = ("file", "name", "best", "hdr", "vrr", "audio", "findings")
_ALWAYS_SHOWN_DIGITS = 20  # a column is not narrowed below this to make the others fit
_ROWS_MEASURED = 100


class DisplayTable(Table[FolderRow]):
    columns_chosen = Signal()
    """The user showed or hid a column."""

    def __init__(self) -> None:
        super().__init__("EDIDs", [_table_column(column) for column in COLUMNS])
        self.setSelectionMode(Table.SelectionMode.ExtendedSelection)
        self.setHorizontalScrollMode(Table.ScrollMode.ScrollPerPixel)
        self.column_menu = QMenu(self)
        self._switches = {
            column.key: toggle(self, column.title, True, partial(self._switch, column.key)) for column in COLUMNS
        }
        self._switches[FILE.key].setEnabled(False)
        self.column_menu.addActions(list(self._switches.values()))
        self.column_menu.addSeparator()
        for text, keys in (("All Columns", COLUMN_KEYS), ("The Usual Columns", DEFAULT_KEYS)):
            self.column_menu.addAction(action(self, text, partial(self._choose, keys)))
        header = self.horizontalHeader()
        header.setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        header.setResizeContentsPrecision(_ROWS_MEASURED)
        header.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        header.customContextMenuRequested.connect(lambda point: self.column_menu.popup(header.mapToGlobal(point)))

    @property
    def shown_keys(self) -> list[str]:
        return [key for section, key in enumerate(COLUMN_KEYS) if not self.isColumnHidden(section)]

    def show_columns(self, keys: Collection[str]) -> None:
        """Show these columns and the file's name. Unknown keys are ignored."""
        before = self.shown_keys
        for section, key in enumerate(COLUMN_KEYS):
            is_shown = key in keys or key == FILE.key
            self.setColumnHidden(section, not is_shown)
            self._switches[key].setChecked(is_shown)
        if self.shown_keys != before:
            self.fit_columns()

    def fit_columns(self) -> None:
        """Fit each column to its cells. If they do not all fit, the widest give way."""
        header = self.horizontalHeader()
        header.setStretchLastSection(False)  # the last column takes spare room, but no less than it is given here
        self.resizeColumnsToContents()
        digit = self.fontMetrics().horizontalAdvance("0")
        wanted = {section: self.columnWidth(section) + digit for section in map(COLUMN_KEYS.index, self.shown_keys)}
        room = self.width() - 2 * self.frameWidth() - self.verticalScrollBar().sizeHint().width()
        for placed, (section, width) in enumerate(sorted(wanted.items(), key=lambda each: each[1])):
            share = max(room // (len(wanted) - placed), _ALWAYS_SHOWN_DIGITS * digit)
            self.setColumnWidth(section, min(width, share))
            room -= min(width, share)
        header.setStretchLastSection(True)

    def _switch(self, key: str, is_on: bool) -> None:
        self._choose({*self.shown_keys, key} if is_on else set(self.shown_keys) - {key})

    def _choose(self, keys: Collection[str]) -> None:
        self.show_columns(keys)
        self.columns_chosen.emit()


def _table_column(column: DisplayColumn) -> Column[FolderRow]:
    key = column.key
    return Column(
        column.title,
        lambda row: row.cells[key].text,
        sort_key=lambda row: (row.cells[key].rank, row.cells[key].text.casefold()),
        icon=_worst_severity_icon if column is FINDINGS else None,
    )


def _worst_severity_icon(row: FolderRow) -> QIcon | None:
    counts = zip(Severity, row.cells[FINDINGS.key].rank, strict=True)
    return next((symbols.severity_icon(severity) for severity, count in counts if count), None)
