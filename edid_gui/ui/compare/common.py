"""Makes the EDID that several displays have in common, for the compare view and the folder table."""

from collections.abc import Sequence

from edid_gui.analysis.edid import decode
from edid_gui.errors import EdidError
from edid_gui.text import first_few
from edid_gui.ui.background import Task
from edid_gui.ui.widgets.layouts import button
from edid_gui.ui.widgets.progress import ProgressStrip
from edid_gui.ui.workspace import Workspace

COMMON_TEXT = "Make Common EDID"
COMMON_TIP = "Make a new EDID that offers only what all these displays take, for a splitter or a matrix."
_BANNER = "common"
_MOST_NAMED = 8


def open_common_edid(workspace: Workspace, displays: Sequence[tuple[str, bytes]]) -> None:
    """Make the common EDID of these named dumps in the background, open it as an unsaved tab, and report on it."""
    # These are slow to load, and few comparisons or folders need them.
    from edid_gui.editing.common import common_edid
    from edid_gui.editing.new import MadeEdid
    from edid_gui.ui.compare.common_report import CommonReport

    names = [f"{name} ({number})" for number, (name, _) in enumerate(displays, 1)]
    task: Task[MadeEdid] = Task(lambda _: common_edid([decode(dump) for _, dump in displays]))

    def end() -> None:
        task.cancel()
        strip.hide()
        strip.deleteLater()

    def refuse(error: EdidError) -> None:
        end()
        workspace.complain(f"No common EDID was made of {first_few(names, _MOST_NAMED)}: {error}.", key=_BANNER)

    def show(made: MadeEdid) -> None:
        end()
        page = workspace.add_new(made.edid.dump)
        report = CommonReport(names, made, page)
        page.headline.add_button(button("Kept and Dropped…", report.show))
        report.show()

    workspace.banners.dismiss(_BANNER)
    strip = ProgressStrip("Finding what the displays have in common", end)
    strip.destroyed.connect(task.job.cancel)  # the window may close first
    workspace.strips.addWidget(strip)
    task.succeeded.connect(show)
    task.failed.connect(refuse)
    task.start()
