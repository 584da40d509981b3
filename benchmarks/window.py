"""A keystroke to repainted panes, and memory over many live updates."""

import gc
import os
import statistics
import tempfile
import time
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

from edid_gui.bundled import SAMPLES
from edid_gui.edid.checksums import with_checksums

if TYPE_CHECKING:
    from edid_gui.ui.inspector.page import InspectorPage
    from edid_gui.ui.main_window import MainWindow

_DUMP = (SAMPLES / "invecas-hdmi21.bin").read_bytes()
_LARGEST = with_checksums(_DUMP[:126] + b"\xff\0" + _DUMP[128:] * 255)
_PIXEL_CLOCK = 0x36  # every pane shows it


def measure() -> Iterator[str]:
    from PySide6.QtWidgets import QApplication

    from edid_gui.ui.main_window import MainWindow
    from edid_gui.ui.settings import Settings

    application = QApplication()
    with tempfile.TemporaryDirectory() as folder:
        window = MainWindow(Settings(f"{folder}/window.ini"))
        gc.freeze()  # as edid-gui does
        for dump, keys in ((_DUMP, 300), (_LARGEST, 10)):
            page = _open(window, Path(folder, f"{len(dump)}.bin"), dump)
            for panel in ("Timings", "Overview", "Ask", "Linux", "Findings") if dump is _DUMP else ("Timings",):
                page.panels.open(panel)
                times = _keystrokes(page, keys)
                figures = f"median {statistics.median(times):.1f} ms, worst {max(times):.1f} ms"
                yield f"keystroke, {len(dump)} bytes, {panel}: {figures}"
            start = time.perf_counter()
            page.hex.clearFocus()  # a large EDID is decoded only when the typing stops
            application.processEvents()
            if dump is _LARGEST:
                yield f"decoding {len(dump)} bytes after the typing: {time.perf_counter() - start:.2f} s"
            page.document.undo_stack.setIndex(0)
            window.workspace.close_page(page)
        yield _live_updates(window, _open(window, Path(folder, "live.bin"), _DUMP))
        window.close()
    application.quit()


def _open(window: "MainWindow", path: Path, dump: bytes) -> "InspectorPage":
    from PySide6.QtTest import QTest

    path.write_bytes(dump)
    window.open_launched([str(path)])
    QTest.qWaitForWindowExposed(window)
    assert window.workspace.inspector
    return window.workspace.inspector


def _keystrokes(page: "InspectorPage", count: int) -> list[float]:
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    times = []
    page.hex.setFocus()
    for number in range(count):
        page.selection.select_byte(_PIXEL_CLOCK + 1)
        page.selection.select_byte(_PIXEL_CLOCK)
        QApplication.processEvents()
        start = time.perf_counter()
        QTest.keyClicks(page.hex, "123456789"[number % 9])
        QApplication.processEvents()  # layouts
        QApplication.processEvents()  # and the painting that they ask for
        times.append(1000 * (time.perf_counter() - start))
    return times


def _live_updates(window: "MainWindow", page: "InspectorPage") -> str:
    from PySide6.QtCore import QEvent
    from PySide6.QtWidgets import QApplication

    from edid_gui.formats.found import Found
    from edid_gui.sources.capture import Capture

    watch, sizes = window.live.watches[page], []
    watch.stop()
    for number in range(1, 10_001):
        dump = with_checksums(
            _DUMP[:_PIXEL_CLOCK] + (20_000 + number).to_bytes(2, "little") + _DUMP[_PIXEL_CLOCK + 2 :]
        )
        watch.take(Capture(watch.source, Found(dump, "raw bytes"), watch.source), datetime.now())
        QApplication.processEvents()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        if number in (100, 1000, 5000, 10_000):
            pages = int(Path("/proc/self/statm").read_text().split()[1])
            sizes.append(f"{pages * os.sysconf('SC_PAGE_SIZE') / 2**20:.1f} MiB after {number}")
    return f"live updates: {', '.join(sizes)}"
