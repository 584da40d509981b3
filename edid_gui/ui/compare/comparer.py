"""Works out comparisons off the window's thread."""

from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from edid_gui.analysis.diff import Comparison
from edid_gui.analysis.edid import Edid
from edid_gui.errors import EdidError
from edid_gui.ui.background import Task

_SLOW_MS = 250


class Comparer(QObject):
    """Runs one comparison at a time. Of those that are asked for meanwhile, only the last is run and delivered."""

    finished = Signal(object)
    """The `Comparison`."""
    failed = Signal(object)
    is_slow = Signal()
    """The user has waited long enough to be told why."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._running: Task[Comparison] | None = None
        self._next: Task[Comparison] | None = None
        self._patience = QTimer(self, singleShot=True, interval=_SLOW_MS)
        self._patience.timeout.connect(self.is_slow)

    @property
    def is_busy(self) -> bool:
        return self._running is not None

    def request(self, a: Edid, b: Edid, *, ignore_identity: bool) -> None:
        self._next = Task(partial(_compare, a, b, ignore_identity))
        if not self._running:
            self._patience.start()
            self._start(self._next)

    def cancel(self) -> None:
        if self._running:
            self._running.cancel()
        self._running = self._next = None
        self._patience.stop()

    def _start(self, task: Task[Comparison]) -> None:
        self._running, self._next = task, None
        task.succeeded.connect(self._end)
        task.failed.connect(self._end)
        task.start()

    def _end(self, outcome: Comparison | EdidError) -> None:
        if self._next:
            self._start(self._next)
            return
        self.cancel()
        (self.failed if isinstance(outcome, EdidError) else self.finished).emit(outcome)


def _compare(a: Edid, b: Edid, ignore_identity: bool, _task: Task[Comparison]) -> Comparison:
    comparison = Comparison(a, b, ignore_identity=ignore_identity)
    _ = comparison.effects, comparison.caveats  # these are cached, and would otherwise hold up the window
    return comparison
