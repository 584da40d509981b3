"""Every figure of one timing, with the arithmetic shown."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QGridLayout, QMenu, QPushButton, QWidget

from edid_gui.edid.timing.tables import matching_standards
from edid_gui.edid.timing.timing import Timing
from edid_gui.text import decimal, listing
from edid_gui.ui import theme
from edid_gui.ui.timings.raster import RasterView
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import action, column, row

_PARTS = ("Active", "Front", "Sync", "Back", "Blanking", "Total", "Polarity")
_ROWS = ("H pixels", "H µs", "V lines", "V µs")
_POLARITIES = {True: "positive", False: "negative", None: "none"}


class TimingFigures(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.timing: Timing | None = None
        self.heading, self.standards = plain.label(), plain.ElidedLabel(faint=True)
        self.heading.setFont(theme.scaled_font(self.font(), bold=True))
        self.arithmetic = plain.label(wrap=True)
        # Not selectable, which would give each label a text engine and cost a third of a frame for each keystroke.
        self.cells = [[plain.label() for _ in _PARTS] for _ in _ROWS]
        self.raster = RasterView()
        self._template: bytes | None = None
        self.copy_button, self.copy_menu = QPushButton("Copy As"), QMenu(self)
        self.copy_button.setAutoDefault(False)
        self.copy_button.setMenu(self.copy_menu)
        self.copy_menu.aboutToShow.connect(self._offer_forms)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.addAction(action(self, "Copy &Figures", self.copy))
        self.buttons = column(self.copy_button, spacing=3)
        """Others may add to these."""
        figures = column(row(self.heading, (self.standards, 1)), self._grid(), self.arithmetic, None, spacing=4)
        self.setLayout(row((figures, 3), (column((self.raster, 1), self.buttons), 1), margin=4, spacing=12))

    def show_timing(
        self, heading: str, timing: Timing | None, why_none: str = "", template: bytes | None = None
    ) -> None:
        """Show a timing. `template` is a DTD whose image size and flags go with it when it is copied."""
        self.timing, self._template = timing, template
        self.heading.setText(heading)
        self.raster.set_timing(timing)
        self.copy_button.setEnabled(timing is not None)
        self.standards.setText(_standards(timing) if timing else "")
        self.arithmetic.setText("\n".join(_arithmetic(timing)) if timing else why_none)
        texts = _cell_texts(timing) if timing else [[""] * len(_PARTS)] * len(_ROWS)
        for cells, row_texts in zip(self.cells, texts, strict=True):
            for cell, text in zip(cells, row_texts, strict=True):
                cell.setText(text)

    def copy(self) -> None:
        rows = [
            "\t".join([name, *(cell.text() for cell in cells)]) for name, cells in zip(_ROWS, self.cells, strict=True)
        ]
        QApplication.clipboard().setText(
            "\n".join([self.heading.text(), "\t".join(["", *_PARTS]), *rows, self.arithmetic.text()])
        )

    def _grid(self) -> QGridLayout:
        grid, right = QGridLayout(), Qt.AlignmentFlag.AlignRight
        grid.setHorizontalSpacing(8)
        grid.setVerticalSpacing(1)
        for across, part in enumerate(_PARTS, 1):
            grid.addWidget(plain.label(part, faint=True), 0, across, right)
        for down, (name, cells) in enumerate(zip(_ROWS, self.cells, strict=True), 1):
            grid.addWidget(plain.label(name, faint=True), down, 0)
            for across, cell in enumerate(cells, 1):
                cell.setAlignment(right)
                grid.addWidget(cell, down, across)
        return grid

    def _offer_forms(self) -> None:
        from edid_gui.editing.timings.report import TIMING_FORMS, Calculation  # kept off the path of the launch

        self.copy_menu.clear()
        if not self.timing:
            return
        calculation = Calculation(self.heading.text(), self.timing, template=self._template)
        for form in TIMING_FORMS.values():
            text = form.write(calculation)
            item = action(self.copy_menu, form.label, partial(QApplication.clipboard().setText, text or ""))
            item.setEnabled(text is not None)
            self.copy_menu.addAction(item)
        self.copy_menu.addSeparator()
        self.copy_menu.addAction(action(self.copy_menu, "Table of figures", self.copy))


def _cell_texts(timing: Timing) -> list[list[str]]:
    """Give the table's cells. For an interlaced timing, the vertical figures are those of one field."""
    field_total = timing.v_total / (1 + timing.interlaced)
    across = timing.width, timing.h_front, timing.h_sync, timing.h_back, timing.h_blank, timing.h_total
    down = (
        timing.field_height,
        timing.v_front,
        timing.v_sync,
        timing.v_back,
        field_total - timing.field_height,
        field_total,
    )
    pixel_us = 1e6 / timing.pixel_clock_hz if timing.pixel_clock_hz else 0
    return [
        [*map(str, across), _POLARITIES[timing.h_positive]],
        [*(f"{pixels * pixel_us:.3f}" for pixels in across), ""],
        [*map(decimal, down), _POLARITIES[timing.v_positive]],
        [*(f"{lines * timing.h_total * pixel_us:.1f}" for lines in down), ""],
    ]


def _arithmetic(timing: Timing) -> list[str]:
    refresh, line_rate = timing.refresh, timing.line_rate_hz
    if refresh is None or line_rate is None:
        return ["A total is zero, so there is no rate."]
    clock = f"{decimal(timing.pixel_clock_hz / 1e6)} MHz"
    fields, unit = ("2 × ", "fields a second") if timing.interlaced else ("", "Hz")
    exact = f"{refresh} {unit} exactly" if refresh.denominator == 1 else f"{refresh} = {float(refresh):.6f} {unit}"
    lines = [
        f"Line rate = {clock} ÷ {timing.h_total} = {line_rate / 1000:.3f} kHz",
        f"Refresh = {fields}{clock} ÷ ({timing.h_total} × {timing.v_total}) = {exact}",
    ]
    if timing.interlaced:
        lines.append(f"A frame has {timing.v_total} lines in two fields; the V rows count one field.")
    if timing.h_border or timing.v_border:
        lines.append(f"The blanking includes borders of {timing.h_border} pixels and {timing.v_border} lines a side.")
    return lines


def _standards(timing: Timing) -> str:
    names = [standard.name for standard in matching_standards(timing)]
    return f"matches {listing(names)}" if names else "matches no VIC or DMT"
