"""The distinct captures of a watched source."""

from collections.abc import Callable
from functools import lru_cache

from edid_gui.analysis.edid import decode
from edid_gui.analysis.findings import count_findings
from edid_gui.analysis.headline import highlights
from edid_gui.errors import EdidError
from edid_gui.formats.saving import refuse_stand_ins, write_dump
from edid_gui.sources.history import History, Snapshot
from edid_gui.sources.origin import refuse_to_replace
from edid_gui.ui.inspector.page import InspectorPage
from edid_gui.ui.inspector.panels import Panel
from edid_gui.ui.live.closing import save_history
from edid_gui.ui.saving import ask_for_path
from edid_gui.ui.widgets.layouts import button, column, row
from edid_gui.ui.widgets.table import Column, Table


@lru_cache(maxsize=256)
def _describe(dump: bytes) -> tuple[str, str]:
    edid = decode(dump)
    return " · ".join([edid.title, *highlights(edid)]), count_findings(edid.findings)


_COLUMNS: list[Column[Snapshot]] = [
    Column("Last appeared", lambda snapshot: f"{snapshot.last_appeared:%Y-%m-%d %H:%M:%S}", 18),
    Column("First appeared", lambda snapshot: f"{snapshot.first_seen:%Y-%m-%d %H:%M:%S}", 18),
    Column("Display", lambda snapshot: _describe(snapshot.capture.found.data)[0]),
    Column("Findings", lambda snapshot: _describe(snapshot.capture.found.data)[1], 26),
    Column("Bytes", lambda s: str(len(s.capture.found.data)), 6, lambda s: len(s.capture.found.data), numeric=True),
]


class HistoryPanel(Panel):
    def __init__(
        self,
        page: InspectorPage,
        history: History,
        open_snapshot: Callable[[Snapshot], object],
        compare: Callable[[Snapshot, Snapshot], object],
    ) -> None:
        super().__init__(page.document, page.selection)
        self._page, self._history, self._compare = page, history, compare
        self.table = Table("Captures", _COLUMNS)
        self.table.setSelectionMode(Table.SelectionMode.ExtendedSelection)
        self.table.opened.connect(open_snapshot)
        self.open_button = button("Open", lambda: open_snapshot(self._chosen))
        self.save_button = button("Save…", self._save)
        self.compare_button = button("Compare", self._compare_chosen)
        self.compare_button.setToolTip("Compare two selected captures, or one with the capture before it")
        save_all = button("Save All…", lambda: save_history(page, history))
        buttons = column(self.open_button, self.compare_button, self.save_button, save_all, None, margin=2, spacing=3)
        self.setLayout(row((self.table, 1), buttons))

    @property
    def _chosen(self) -> Snapshot:
        return self.table.current or self._history.latest

    def refresh(self) -> None:
        self.table.set_items(self._history.snapshots[::-1])
        self.compare_button.setEnabled(len(self.table.items) > 1)

    def _save(self) -> None:
        snapshot = self._chosen
        name = f"capture-{snapshot.last_appeared:%Y%m%d-%H%M%S}.bin"
        if path := ask_for_path(self, self.document.settings, "Save Capture", name):
            try:
                refuse_to_replace(snapshot.capture, path)
                refuse_stand_ins(snapshot.capture.found, snapshot.capture.found.data)
                write_dump(path, snapshot.capture.found.data, "bin")
                self._history.mark_saved(snapshot.capture.found.data)
            except EdidError as error:
                self._page.refuse(f"Not saved: {error}.")

    def _compare_chosen(self) -> None:
        snapshots = self._history.snapshots
        places = sorted(
            snapshots.index(self.table.items[index.row()]) for index in self.table.selectionModel().selectedRows()
        )
        later = max(places[-1] if places else len(snapshots) - 1, 1)
        self._compare(snapshots[places[0] if len(places) > 1 else later - 1], snapshots[later])
