"""Makes the EDID that several displays have in common, for the compare view and the folder table."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from PySide6.QtWidgets import QDialog, QTextBrowser, QWidget

from edid_gui.analysis.capabilities import Area, capabilities
from edid_gui.analysis.diff.effects import describe_capability
from edid_gui.analysis.edid import decode
from edid_gui.analysis.findings import Severity
from edid_gui.analysis.headline import highlights
from edid_gui.errors import EdidError
from edid_gui.formats.export.page import join, tag
from edid_gui.formats.found import Found
from edid_gui.sources.capture import Capture
from edid_gui.text import first_few, listing, plural, printable
from edid_gui.ui.background import Task
from edid_gui.ui.document import PASTED
from edid_gui.ui.widgets.layouts import button, column, row
from edid_gui.ui.widgets.progress import ProgressStrip
from edid_gui.ui.workspace import Workspace

COMMON_TEXT = "Make Common EDID"
COMMON_TIP = "Make a new EDID that offers only what all these displays take, for a splitter or a matrix."
_BANNER = "common"
_MOST_NAMED = 8
_FEATURE_AREAS = (Area.COLOUR, Area.HDR, Area.VRR, Area.LINK, Area.AUDIO)


class _CommonResult(NamedTuple):
    dump: bytes
    headline: str
    kept: list[str]
    dropped: list[str]  # and whatever else had to be decided
    faults: list[str]


def open_common_edid(workspace: Workspace, displays: Sequence[tuple[str, bytes]]) -> None:
    """Make the common EDID of these named dumps in the background, open it as an unsaved tab, and report on it."""
    names = [f"{number}. {name}" for number, (name, _) in enumerate(displays, 1)]
    task: Task[_CommonResult] = Task(lambda _: _make([dump for _, dump in displays]))

    def end() -> None:
        task.cancel()
        strip.hide()
        strip.deleteLater()

    def refuse(error: EdidError) -> None:
        end()
        workspace.complain(f"No common EDID was made of {first_few(names, _MOST_NAMED)}: {error}.", key=_BANNER)

    def show(result: _CommonResult) -> None:
        end()
        page = workspace.add_capture(Capture(PASTED, Found(b"", "a new EDID")))
        page.document.baseline = result.dump
        page.document.apply(result.dump, "Make Common EDID")
        page.document.undo_stack.clear()
        report = CommonReport(names, result, page)
        page.banners.post(_BANNER, Severity.WARNING if result.faults else Severity.NOTE, result.headline)
        page.tools.addWidget(button("Kept and Dropped…", report.show))
        report.show()

    workspace.banners.dismiss(_BANNER)
    strip = ProgressStrip("Finding what the displays have in common", end)
    strip.destroyed.connect(lambda: task.cancel())  # the window may close first
    workspace.strips.addWidget(strip)
    task.succeeded.connect(show)
    task.failed.connect(refuse)
    task.start()


def _make(dumps: Sequence[bytes]) -> _CommonResult:
    from edid_gui.editing.common import common_edid  # the jobs are slow to load, and few comparisons need them

    made = common_edid([decode(dump) for dump in dumps])
    edid = made.edid
    modes = sorted(edid.modes, key=lambda mode: (mode.width * mode.height, mode.refresh_hz or 0), reverse=True)
    names = dict.fromkeys(f"{mode} (4:2:0 only)" if mode.ycbcr420_only else str(mode) for mode in modes)
    features = (each for each in capabilities(edid.display) if each.area in _FEATURE_AREAS)
    kept = [f"{Area.MODES}: {listing(names)}"]
    kept += [
        f"{area}: {'; '.join(map(describe_capability, each))}" for area, each in groupby(features, lambda f: f.area)
    ]
    best = listing([*highlights(edid), plural(len(names), "mode") + " in all"])
    headline = f"This new EDID offers what all {len(dumps)} displays take: {best}. It is not saved yet."
    return _CommonResult(edid.dump, headline, kept, list(made.report), [fault.message for fault in made.faults])


class CommonReport(QDialog):
    """Lists what the common EDID kept and what each display gives up."""

    def __init__(self, names: Sequence[str], result: _CommonResult, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Common EDID: Kept and Dropped")
        sections = {"Kept": result.kept, "Dropped or decided": result.dropped, "Faults": result.faults}
        parts = [tag("p", printable(f"Made from {listing(names)}."))]
        for heading, lines in sections.items():
            if lines:
                parts += [tag("h3", heading), tag("ul", *(tag("li", printable(line)) for line in lines))]
        self.text = QTextBrowser()
        self.text.setAccessibleName("Kept and dropped")
        self.text.document().setIndentWidth(18)
        self.text.setHtml(join(parts))
        close = button("Close", self.accept)
        close.setDefault(True)
        self.setLayout(column((self.text, 1), row(None, close), margin=10))
        self.resize(680, 460)
