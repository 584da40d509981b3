"""The panels under the tree, in the order of their tabs. Most are imported when first opened, for a quick start."""

from collections.abc import Callable

from edid_gui.ui.document import Document
from edid_gui.ui.inspector.panels import Panel
from edid_gui.ui.selection import Selection
from edid_gui.ui.timings.panel import TimingPanel

TIMINGS, OVERVIEW, ASK, LINUX, FINDINGS = "Timings", "Overview", "Ask", "Linux", "Findings"
READING_PANELS = OVERVIEW, ASK, LINUX, FINDINGS
"""These are read on their own, so they get most of the window."""
WHOLE_EDID_PANELS = (LINUX,)
"""These have nothing to say about a fragment."""


def _findings(document: Document, selection: Selection) -> Panel:
    from edid_gui.ui.inspector.findings_panel import FindingsPanel

    return FindingsPanel(document, selection)


def _overview(document: Document, selection: Selection) -> Panel:
    from edid_gui.ui.overview.panel import OverviewPanel

    return OverviewPanel(document, selection)


def _ask(document: Document, selection: Selection) -> Panel:
    from edid_gui.ui.ask.panel import AskPanel

    return AskPanel(document, selection)


def _linux(document: Document, selection: Selection) -> Panel:
    from edid_gui.ui.inspector.linux_panel import LinuxPanel

    return LinuxPanel(document, selection)


PANELS: dict[str, Callable[[Document, Selection], Panel]] = {
    TIMINGS: TimingPanel,
    OVERVIEW: _overview,
    ASK: _ask,
    LINUX: _linux,
    FINDINGS: _findings,
}
PANEL_TIPS = {
    TIMINGS: "Every declared mode, figure by figure",
    OVERVIEW: "What the display can do",
    ASK: "Does a mode or a feature work, and if not, why not? (Ctrl+M)",
    LINUX: "What Linux makes of this EDID",
    FINDINGS: "What is wrong with this EDID, and how to repair it",
}
