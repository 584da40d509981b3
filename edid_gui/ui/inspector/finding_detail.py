"""One finding in full, with its remedy."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from edid_gui.analysis.findings import Finding, Severity
from edid_gui.editing.repair import Repair
from edid_gui.text import printable
from edid_gui.ui import theme
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import button, column, row
from edid_gui.ui.widgets.notice import Notice


class FindingDetail(QWidget):
    def __init__(self, repair: Callable[[], None], view_undeclared: Callable[[], None]) -> None:
        super().__init__()
        self.problem, self.consequence, self.remedy = (plain.label(wrap=True, selectable=True) for _ in range(3))
        self.problem.setFont(theme.scaled_font(self.font(), bold=True))
        self.origin = plain.label(faint=True)
        self.caveat = Notice()
        self.repair_button = button("Repair", repair)
        self.view_button = button("View the Blocks", view_undeclared)
        offer = row(self.repair_button, self.view_button, (self.remedy, 1), spacing=8)
        # The caveat comes before the button, so that it cannot be scrolled out of sight.
        self.setLayout(
            column(self.problem, self.consequence, self.caveat, offer, self.origin, None, margin=6, spacing=5)
        )

    def show_finding(self, finding: Finding, repair: Repair | None, *, viewable: bool) -> None:
        self.problem.setText(printable(finding.problem))
        self.consequence.setText(printable(finding.consequence))
        self.origin.setText(f"{finding.severity.capitalize()} · byte 0x{finding.offset:02X} · {finding.rule}")
        self.caveat.say(Severity.WARNING, (repair and repair.caveat) or "")
        self.remedy.setText(printable(repair.description) if repair else "")
        self.remedy.setVisible(bool(repair) or viewable)
        self.repair_button.setText(plain.caption(printable(repair.title)) if repair else "Repair")
        self.repair_button.setVisible(repair is not None)
        self.view_button.setVisible(viewable)
