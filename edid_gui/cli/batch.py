"""Runs one function over many sources: in order, on every core, with flat memory and progress on a terminal."""

import gc
import os
import sys
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from edid_gui.cli.terminal import FAILED, OK, complain
from edid_gui.errors import EdidError
from edid_gui.formats.found import NoEdidError
from edid_gui.sources.capture import Capture
from edid_gui.sources.file import files_below
from edid_gui.sources.registry import read_source
from edid_gui.text import plural

_CHUNK = 64
_WORTH_A_POOL = 2 * _CHUNK
_PROGRESS_INTERVAL_S = 0.2

Render = Callable[[Capture], tuple[str, int]]
"""Gives the text to print for one EDID, and its exit status. It goes to other processes, so it has to pickle."""


class _Task(NamedTuple):
    source: str
    in_folder: bool


class _Outcome(NamedTuple):
    source: str
    text: str = ""
    status: int = OK
    error: str | None = None
    is_passed_over: bool = False  # a file in a folder that holds no EDID


def run_batch(sources: Sequence[str], render: Render, render_error: Callable[[str, str], str] | None = None) -> int:
    """Print every source's text and return the worst status."""
    status, progress = OK, _Progress()
    try:
        for outcome in _outcomes(sources, render):
            progress.count(outcome)
            if outcome.error:
                complain(f"{outcome.source}: {outcome.error}")
            sys.stdout.write(
                render_error(outcome.source, outcome.error) if outcome.error and render_error else outcome.text
            )
            status = max(status, outcome.status)
    finally:
        progress.clear()
    return status


def _outcomes(sources: Sequence[str], render: Render) -> Iterator[_Outcome]:
    # Only plain files go to other processes: they have no standard input, and a bus takes one reader at a time.
    files: list[_Task] = []
    for source in sources:
        if os.path.isfile(source):  # noqa: PTH113 - unlike Path.is_file, it never raises
            files.append(_Task(source, in_folder=False))
            continue
        yield from _spread(files, render)
        files = []
        if os.path.isdir(source):  # noqa: PTH112
            yield from _folder(source, render)
        else:
            yield from _work([_Task(source, in_folder=False)], render)
    yield from _spread(files, render)


def _folder(folder: str, render: Render) -> Iterator[_Outcome]:
    empty = True
    for outcome in _spread((_Task(path, in_folder=True) for path in files_below(folder)), render):
        empty = empty and outcome.is_passed_over
        yield outcome
    if empty:
        yield _Outcome(folder, status=FAILED, error="no file in this folder holds an EDID; check the path")


def _spread(tasks: Iterable[_Task], render: Render) -> Iterator[_Outcome]:
    pending = iter(tasks)
    first = list(islice(pending, _WORTH_A_POOL))
    if len(first) < _WORTH_A_POOL:
        for task in first:
            yield from _work([task], render)
        return
    pending = chain(first, pending)
    chunks = iter(lambda: list(islice(pending, _CHUNK)), [])
    if (cores := os.cpu_count() or 1) == 1:
        for chunk in chunks:
            yield from _work(chunk, render)
        return

    import signal
    from concurrent.futures import ProcessPoolExecutor

    sys.stdout.flush()  # a forked worker would write the buffer again
    workers = min(cores, 8)
    with ProcessPoolExecutor(workers, initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN)) as pool:
        running = deque(pool.submit(_work, chunk, render) for chunk in islice(chunks, 3 * workers))
        while running:
            yield from running.popleft().result()
            running.extend(pool.submit(_work, chunk, render) for chunk in islice(chunks, 1))


def _work(tasks: Sequence[_Task], render: Render) -> list[_Outcome]:
    outcomes: list[_Outcome] = []
    for task in tasks:
        if outcomes:
            gc.collect(0)  # freeing the last tree while it is still in the processor's cache saves a tenth of the time
        try:
            outcomes += [_Outcome(task.source, *render(capture)) for capture in read_source(task.source)]
        except EdidError as error:
            if task.in_folder and isinstance(error, NoEdidError):
                outcomes.append(_Outcome(task.source, is_passed_over=True))
            else:
                outcomes.append(_Outcome(task.source, status=FAILED, error=str(error)))
    return outcomes


class _Progress:
    """A counter on standard error, if that is a terminal, once the work has lasted long enough to need one."""

    def __init__(self) -> None:
        self._enabled, self._shares_screen = sys.stderr.isatty(), sys.stdout.isatty()
        self._files = self._edids = 0
        self._last_source = self._shown = ""
        self._due = time.monotonic() + _PROGRESS_INTERVAL_S

    def count(self, outcome: _Outcome) -> None:
        """Count an outcome before it is printed, and make way if it will be printed on the same screen."""
        self._files += outcome.source != self._last_source
        self._edids += not (outcome.error or outcome.is_passed_over)
        self._last_source = outcome.source
        if outcome.error or (outcome.text and self._shares_screen):
            self.clear()
        elif self._enabled and time.monotonic() >= self._due:
            self._shown = f"{plural(self._files, 'file')} read, {plural(self._edids, 'EDID')} found"
            print(f"\r{self._shown}", end="", file=sys.stderr, flush=True)
            self._due = time.monotonic() + _PROGRESS_INTERVAL_S

    def clear(self) -> None:
        if self._shown:
            print(f"\r{' ' * len(self._shown)}\r", end="", file=sys.stderr, flush=True)
            self._shown = ""
