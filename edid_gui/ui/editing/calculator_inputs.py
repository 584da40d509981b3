"""The calculator's inputs: a formula, a standard's number or pasted text."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QWidget

from edid_gui.editing.timings import calculator
from edid_gui.editing.timings.calculator import FORMULAS, TABLES, FormulaInputs
from edid_gui.editing.timings.report import Calculation
from edid_gui.errors import EdidError
from edid_gui.formats.timing_input import read_timing
from edid_gui.ui import theme
from edid_gui.ui.editing.editors import HintedEdit
from edid_gui.ui.editing.inputs import PASTED_FORMS, ModeBox
from edid_gui.ui.editing.typed import amount, whole

PASTED = "pasted"
_LINES = {
    "width": ("&Width", "1920", "pixels"),
    "height": ("&Height", "1080", "lines"),
    "rate": ("&Refresh rate", "60", "Hz"),
    "h_blank": ("Horizontal &blanking", "80", "pixels"),
    "v_blank_us": ("Least vertical blan&king", "460", "µs"),
}
_BOXES = {
    "interlaced": "&Interlaced",
    "video_rate": "&Video rate (59.94 for 60)",
    "early_vsync": "&Early vertical sync",
}


class CalculatorInputs(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._form = form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        self.method, self.code, self.pasted = QComboBox(), QComboBox(), ModeBox()
        for key, label in (
            *((key, each.label) for key, each in (FORMULAS | TABLES).items()),
            (PASTED, "Pasted text"),
        ):
            self.method.addItem(label, key)
        self.method.setCurrentIndex(self.method.findData("cvt-rb2"))
        self.lines = {key: HintedEdit(text, unit) for key, (_, text, unit) in _LINES.items()}
        self.boxes = {key: QCheckBox(label) for key, label in _BOXES.items()}
        form.addRow("Me&thod", self.method)
        for key, line in self.lines.items():
            form.addRow(_LINES[key][0], line)
            line.setAccessibleName(_LINES[key][0].replace("&", ""))
            line.textChanged.connect(self.changed)
        for box in self.boxes.values():
            form.addRow(box)
            box.toggled.connect(self.changed)
        form.addRow("&Mode", self.code)
        form.addRow(self.pasted)
        self._prepare_widgets()
        self._show_method()

    def calculate(self) -> Calculation:
        key = self.method.currentData()
        if key in TABLES:
            return calculator.from_code(key, self.code.currentData())
        if key == PASTED:
            if not self.pasted.toPlainText().strip():
                raise EdidError(f"paste {PASTED_FORMS}")
            return read_timing(self.pasted.toPlainText())
        used = self._used()
        numbers = {
            k: whole(line.accessibleName(), line.text(), line.hint)
            for k, line in self.lines.items()
            if k in used - {"rate"}
        }
        options = {k: box.isChecked() for k, box in self.boxes.items() if k in used}
        rate = amount("Refresh rate", self.lines["rate"].text(), "Hz")
        return calculator.from_formula(key, FormulaInputs(rate=rate, **numbers, **options))  # type: ignore[arg-type]

    def _prepare_widgets(self) -> None:
        self.method.setAccessibleName("Where the timing comes from")
        self.method.setMaxVisibleItems(self.method.count())
        self.code.setAccessibleName("Mode")
        self.code.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.pasted.setAccessibleName("Pasted timing")
        self.pasted.setFont(theme.fixed_font())
        self.method.currentIndexChanged.connect(self._show_method)
        self.code.currentIndexChanged.connect(self.changed)
        self.pasted.textChanged.connect(self.changed)

    def _used(self) -> set[str]:
        formula = FORMULAS.get(self.method.currentData())
        return {"width", "height", "rate", *formula.options} if formula else set()

    def _show_method(self) -> None:
        key, used = self.method.currentData(), self._used()
        for name, widget in (*self.lines.items(), *self.boxes.items()):
            self._form.setRowVisible(widget, name in used)
        self._form.setRowVisible(self.code, key in TABLES)
        self._form.setRowVisible(self.pasted, key == PASTED)
        self.code.blockSignals(True)
        self.code.clear()
        for standard in TABLES[key].standards.values() if key in TABLES else ():
            self.code.addItem(f"{standard.name}  {standard.timing}{' RB' * standard.reduced_blanking}", standard.code)
        self.code.blockSignals(False)
        self.changed.emit()
