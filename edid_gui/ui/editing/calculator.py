"""The timing calculator. It needs no EDID, and is not modal: the tab and the row to change can be chosen beside it."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QDialog, QFormLayout

from edid_gui.analysis.findings import Severity
from edid_gui.edid.model import Group
from edid_gui.editing.adding import add_timing, replace_timing
from edid_gui.editing.timing_report import Calculation
from edid_gui.editing.timings import stored_timing
from edid_gui.errors import EdidError
from edid_gui.text import sentence
from edid_gui.ui.editing.applying import attempt
from edid_gui.ui.editing.calculator_inputs import CalculatorInputs
from edid_gui.ui.timings.figures import TimingFigures
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import button, column, row
from edid_gui.ui.widgets.notice import Notice
from edid_gui.ui.workspace import Workspace

_ROWS_BESIDE_THE_FIGURES = ("Modeline", "Raspberry Pi", "DTD", "DisplayID")


class CalculatorDialog(QDialog):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self.calculation: Calculation | None = None
        self.setWindowTitle("Timing Calculator")
        self.inputs, self.figures, self.notice = CalculatorInputs(), TimingFigures(), Notice()
        self.inputs.setFixedWidth(42 * self.fontMetrics().averageCharWidth())
        self.descriptors = QFormLayout()
        self.descriptors.setContentsMargins(4, 6, 4, 0)
        self.descriptors.setHorizontalSpacing(12)
        self.add_button = button("&Add to the EDID", self._add)
        self.replace_button = button("", self._replace)
        results = column(self.figures, self.descriptors, None, self.notice)
        buttons = row(None, self.add_button, self.replace_button, button("Close", self.reject))
        self.setLayout(column((row(self.inputs, (results, 1), spacing=16), 1), buttons, margin=12))
        self.resize(1000, 420)
        self.inputs.changed.connect(self._calculate)
        workspace.state_changed.connect(self._enable)
        workspace.status_changed.connect(self._enable)  # the selection has moved
        self._calculate()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._enable()

    def _calculate(self) -> None:
        while self.descriptors.rowCount():
            self.descriptors.removeRow(0)
        try:
            self.calculation = result = self.inputs.calculate()
        except EdidError as error:
            self.calculation = None
            self.figures.show_timing("No timing", None)
            self.notice.say(Severity.WARNING, sentence(str(error)))
        else:
            self.figures.show_timing(f"{result.origin}: {result.timing}", result.timing, template=result.template)
            self.notice.say(Severity.NOTE, " ".join(result.notes))
            for label, text in result.rows():
                if label.startswith(_ROWS_BESIDE_THE_FIGURES):
                    name = plain.label(label, faint=True)
                    name.setAlignment(Qt.AlignmentFlag.AlignTop)
                    self.descriptors.addRow(name, plain.label(text, wrap=True, selectable=True))
        self._enable()

    def _selected_timing(self) -> Group | None:
        page = self._workspace.inspector
        node = page.selection.node if page else None
        rows = (node, *node.ancestors()) if node else ()
        return next((each for each in rows if isinstance(each, Group) and stored_timing(each)), None)

    def _enable(self) -> None:
        if self.isVisible():
            target = self._selected_timing()
            self.add_button.setEnabled(bool(self.calculation and self._workspace.inspector))
            self.replace_button.setEnabled(bool(self.calculation and target))
            self.replace_button.setText(f"Re&place {target.label if target else 'the Selected Timing'}")

    def _add(self) -> None:
        page, result = self._workspace.inspector, self.calculation
        if page and result:
            self.accept()
            attempt(
                page, lambda: add_timing(page.document.edid, result.timing, result.template, near=page.selection.node)
            )

    def _replace(self) -> None:
        page, result, target = self._workspace.inspector, self.calculation, self._selected_timing()
        if page and result and target:
            self.accept()
            mend = page.document.settings.keep_checksums
            attempt(page, lambda: replace_timing(page.document.edid, target, result.timing, mend_checksums=mend))
