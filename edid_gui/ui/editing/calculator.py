"""The timing calculator. It needs no EDID, and is not modal: the tab and the row to change can be chosen beside it."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QDialog, QFormLayout

from edid_gui.analysis.edid import Edid
from edid_gui.analysis.findings import Severity
from edid_gui.edid.model import Group
from edid_gui.editing.perform import Edit
from edid_gui.editing.structure.adding import add_timing, replace_timing
from edid_gui.editing.timings.encoding import set_timing, stored_timing
from edid_gui.editing.timings.report import Calculation
from edid_gui.errors import EdidError
from edid_gui.text import sentence
from edid_gui.ui.editing.calculator_inputs import CalculatorInputs
from edid_gui.ui.editing.change_dialog import ChangeDialog
from edid_gui.ui.editing.change_form import SingleEditForm
from edid_gui.ui.inspector.page import InspectorPage
from edid_gui.ui.timings.figures import TimingFigures
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import button, column, fit_screen, holding, row
from edid_gui.ui.widgets.notice import Notice
from edid_gui.ui.widgets.scrolling import scrolling
from edid_gui.ui.workspace import Workspace

_ROWS_BESIDE_THE_FIGURES = ("Modeline", "Raspberry Pi", "DTD", "DisplayID")
_USUAL_SIZE = QSize(1000, 440)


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
        self.add_button = button("&Add to the EDID…", self._add)
        self.replace_button = button("", self._replace)
        self.why_disabled = plain.label(wrap=True, faint=True)
        results = scrolling("The timing", holding(column(self.figures, self.descriptors, None)))
        buttons = row((self.why_disabled, 1), self.add_button, self.replace_button, button("Close", self.reject))
        self.setLayout(column((row(self.inputs, (results, 1), spacing=16), 1), self.notice, buttons, margin=12))
        self.add_button.setDefault(True)
        fit_screen(self, _USUAL_SIZE)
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
                    self.descriptors.addRow(name, plain.message(text))
        self._enable()

    def _selected_timing(self) -> Group | None:
        page = self._workspace.inspector
        node = page.selection.node if page else None
        rows = (node, *node.ancestors()) if node else ()
        return next((each for each in rows if isinstance(each, Group) and stored_timing(each)), None)

    def _enable(self) -> None:
        if not self.isVisible():
            return
        page, target = self._workspace.inspector, self._selected_timing()
        obstacle = self._obstacle_to_replacing(target) if page else "Open an EDID to put this timing into it."
        self.why_disabled.setText(obstacle)
        self.add_button.setEnabled(bool(self.calculation and page and not page.document.edid.fragment))
        self.replace_button.setEnabled(bool(self.calculation and not obstacle))
        self.replace_button.setText(f"Re&place {target.label if target else 'the Selected Timing'}…")

    def _obstacle_to_replacing(self, target: Group | None) -> str:
        if not target:
            return "To replace a detailed timing, select it in the main window."
        try:
            if self.calculation:
                set_timing(target, self.calculation.timing)
        except EdidError as error:
            return f"{target.label} cannot hold this timing. {sentence(str(error))}"
        return ""

    def _add(self) -> None:
        page, result = self._workspace.inspector, self.calculation
        if page and result:

            def add(edid: Edid) -> Edit:
                return add_timing(edid, result.timing, result.template, near=page.selection.node)

            self._preview(
                page, SingleEditForm("Add a Detailed Timing", f"Adds {result.timing} ({result.origin}).", add)
            )

    def _replace(self) -> None:
        page, result, target = self._workspace.inspector, self.calculation, self._selected_timing()
        if page and result and target:

            def replace(edid: Edid) -> Edit:
                group, mend = edid.node(target.id), page.document.settings.keep_checksums
                if not isinstance(group, Group) or group.data != target.data:
                    raise EdidError(f"{target.label} has changed in the meantime; select it again")
                return replace_timing(edid, group, result.timing, mend_checksums=mend, follow=True)

            purpose = f"Puts {result.timing} ({result.origin}) in place of {target.text}."
            self._preview(page, SingleEditForm(f"Replace {target.label}", purpose, replace))

    def _preview(self, page: InspectorPage, form: SingleEditForm) -> None:
        self.accept()
        dialog = ChangeDialog(page, page.selection, form)
        dialog.rejected.connect(self.show)
        dialog.open()
