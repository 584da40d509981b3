"""Reads the rows of the table, off the window's thread."""

import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from edid_gui.errors import EdidError
from edid_gui.formats.display_table import FILE, Cells, cells_of, place_below, unread_cells
from edid_gui.formats.found import NoEdidError
from edid_gui.sources.capture import Capture
from edid_gui.sources.failures import Cancelled
from edid_gui.sources.file import files_below
from edid_gui.sources.job import Job
from edid_gui.sources.registry import read_source
from edid_gui.ui.background import Task

_BATCH_S = 0.2


class FolderRow(NamedTuple):
    """One line of the table. It keeps only texts and bytes, since thousands of decoded trees would take gigabytes."""

    cells: Cells
    path: Path | None
    capture: Capture | None = None  # None for a file that could not be read

    def is_from(self, path: Path) -> bool:
        try:
            return self.path is not None and path.samefile(self.path)
        except OSError:
            return False

    @property
    def place(self) -> str:
        return self.cells[FILE.key].text


def scan(task: Task[None], source: str, captures: Sequence[Capture] | None) -> None:
    """Report the rows in batches: one for each capture, or without captures, for each EDID below the folder."""
    work: Sequence[Capture | str] = list(files_below(source)) if captures is None else captures
    batch: list[FolderRow] = []
    due = time.monotonic() + _BATCH_S
    for done, item in enumerate(work):
        task.job.check()
        batch += _rows_of_file(item, source, task.job) if isinstance(item, str) else [_row(item, f"EDID {done + 1}")]
        if time.monotonic() >= due:
            task.report(batch)
            task.job.progress(done, len(work), f"{done} of {len(work)}")
            batch, due = [], time.monotonic() + _BATCH_S
    task.report(batch)


def _rows_of_file(path: str, folder: str, job: Job) -> Iterator[FolderRow]:
    place = place_below(folder, path)
    try:
        yield from (_row(capture, place) for capture in read_source(path, job))
    except Cancelled:
        raise
    except NoEdidError:  # such as a README or a picture
        return
    except EdidError as error:
        yield FolderRow(unread_cells(place, str(error)), Path(path))


def _row(capture: Capture, place: str) -> FolderRow:
    return FolderRow(cells_of(place, capture.found), capture.path, capture)
