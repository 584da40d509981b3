"""Many EDIDs as a table that fills in the background."""

import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from edid_gui.analysis.edid import decode
from edid_gui.analysis.findings import Severity, count_findings
from edid_gui.errors import EdidError
from edid_gui.formats.found import NoEdidError
from edid_gui.sources.capture import Capture
from edid_gui.sources.failures import Cancelled
from edid_gui.sources.file import files_below
from edid_gui.sources.job import Job
from edid_gui.sources.registry import read_source
from edid_gui.text import listing, plural, printable
from edid_gui.ui import theme
from edid_gui.ui.background import Task
from edid_gui.ui.page import Page
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import column, row
from edid_gui.ui.widgets.progress import ProgressStrip
from edid_gui.ui.widgets.table import Column, Table
from edid_gui.ui.widgets.text_fields import filter_field

_BATCH_S = 0.2


class FolderRow(NamedTuple):
    """Texts and sort keys only: thousands of decoded trees would take gigabytes."""

    place: str
    findings: str  # or why the file could not be read
    capture: Capture | None = None
    vendor: str = ""
    name: str = ""
    mode: str = ""
    hdr: str = ""
    mode_order: tuple[float, ...] = ()
    severity_counts: tuple[int, ...] = ()
    worst: Severity | None = None


_COLUMNS: list[Column[FolderRow]] = [
    Column("File", lambda entry: entry.place),
    Column("Vendor", lambda entry: entry.vendor, 19),
    Column("Name", lambda entry: entry.name, 14),
    Column("Preferred mode", lambda entry: entry.mode, 23, lambda entry: entry.mode_order),
    Column("HDR", lambda entry: entry.hdr, 13),
    Column(
        "Findings",
        lambda e: e.findings,
        0,
        lambda e: e.severity_counts,
        icon=lambda e: theme.severity_icon(e.worst) if e.worst else None,
    ),
]


class FolderPage(Page):
    def __init__(
        self, source: str, captures: Sequence[Capture] | None, open_capture: Callable[[Capture], None]
    ) -> None:
        """Lists `captures`, or if they are None, every EDID below the folder `source`."""
        super().__init__()
        self._source = source
        self._entries: list[FolderRow] = []
        self._stopped = False
        self.table = Table("EDIDs", _COLUMNS)
        self.table.opened.connect(lambda entry: open_capture(entry.capture) if entry.capture else None)
        self.table.chosen.connect(lambda entry: self.status_changed.emit(f"{entry.place}: {entry.findings}"))
        self.filter = filter_field("Filter by any column")
        self.filter.setAccessibleName("Filter the EDIDs")
        self.filter.textChanged.connect(self._show_entries)
        self.filter.returnPressed.connect(self._go_to_first)
        self.count = plain.label()
        self.progress = ProgressStrip("Reading", self._stop)
        self.setLayout(column(row((self.filter, 1), self.count), (self.table, 1), self.progress, margin=4))

        self._task: Task[None] = Task(lambda task: _scan(task, source, captures))
        self._task.reported.connect(self._add)
        self._task.progressed.connect(self.progress.show_progress)
        self._task.succeeded.connect(self.progress.hide)
        self._task.failed.connect(self._stop)
        self._task.start()

    @property
    def title(self) -> str:
        return Path(self._source).name or self._source

    @property
    def description(self) -> str:
        return printable(self._source)

    def take_focus(self) -> None:
        self.table.setFocus()

    def focus_filter(self) -> None:
        self.filter.setFocus()
        self.filter.selectAll()

    def shut(self) -> None:
        self._task.cancel()

    def _go_to_first(self) -> None:
        self.table.selectRow(0)
        self.table.setFocus()

    def _stop(self) -> None:
        self._task.cancel()
        self._stopped = True
        self.progress.hide()
        self._show_entries()

    def _add(self, entries: list[FolderRow]) -> None:
        self._entries += entries
        self._show_entries()

    def _show_entries(self) -> None:
        words, current = self.filter.text().casefold().split(), self.table.current
        shown = [entry for entry in self._entries if not words or _has_words(entry, words)]
        self.table.set_items(shown)
        if current and any(entry is current for entry in shown):
            self.table.set_current(current)
        unread = sum(entry.capture is None for entry in self._entries)
        counts = [
            f"{len(shown)} shown" if words else "",
            plural(len(self._entries) - unread, "EDID"),
            f"{plural(unread, 'file')} not read" if unread else "",
            "stopped early" if self._stopped else "",
        ]
        self.count.setText(listing(counts))


def _has_words(entry: FolderRow, words: list[str]) -> bool:
    text = " ".join(column.text(entry) for column in _COLUMNS).casefold()
    return all(word in text or word in text.replace("×", "x") for word in words)


def _scan(task: Task[None], source: str, captures: Sequence[Capture] | None) -> None:
    work: Sequence[Capture | str] = list(files_below(source)) if captures is None else captures
    batch: list[FolderRow] = []
    due = time.monotonic() + _BATCH_S
    for done, item in enumerate(work):
        task.job.check()
        batch += _entries_of(item, source, task.job) if isinstance(item, str) else [_entry(item, f"EDID {done + 1}")]
        if time.monotonic() >= due:
            task.report(batch)
            task.job.progress(done, len(work), f"{done} of {len(work)}")
            batch, due = [], time.monotonic() + _BATCH_S
    task.report(batch)


def _entries_of(path: str, folder: str, job: Job) -> Iterator[FolderRow]:
    place = printable(str(Path(path).relative_to(folder)))
    try:
        yield from (_entry(capture, place) for capture in read_source(path, job))
    except Cancelled:
        raise
    except NoEdidError:  # such as a README or a picture
        return
    except EdidError as error:
        yield FolderRow(place, printable(f"not read: {error}"))


def _entry(capture: Capture, place: str) -> FolderRow:
    edid = decode(capture.found.data)
    mode, findings = edid.display.preferred_mode, edid.findings
    return FolderRow(
        printable(f"{place} ({capture.found.name})" if capture.found.name else place),
        count_findings(findings),
        capture,
        edid.blocks[0].text_of("identity.manufacturer"),
        edid.title,
        str(mode or ""),
        listing(edid.display.hdr.formats, ""),
        (mode.width, mode.height, mode.refresh_hz or 0) if mode else (),
        tuple(sum(finding.severity is severity for finding in findings) for severity in Severity),
        findings[0].severity if findings else None,
    )
