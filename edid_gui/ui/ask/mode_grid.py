"""A grid of every declared mode against every colour format."""

from functools import partial

from PySide6.QtCore import QItemSelectionModel, QModelIndex, Signal
from PySide6.QtWidgets import QAbstractItemView, QHeaderView

from edid_gui.analysis.answers.modes import ModeAnswers
from edid_gui.analysis.answers.question import ModeQuestion
from edid_gui.analysis.display.encodings import Encoding
from edid_gui.ui.widgets.table import Column, Table

KEY = "✓ works  ·  ✓* with a caveat  ·  DSC: only compressed  ·  – does not work"
_FORMATS = [(Encoding.RGB, 6), *((encoding, depth) for encoding in Encoding for depth in (8, 10, 12))]
_SIX_BIT_COLUMN = 1


class ModeGrid(Table[ModeQuestion]):
    asked = Signal(object)
    """The user moved to the cell of this `ModeQuestion`."""

    def __init__(self, answers: ModeAnswers) -> None:
        formats = [
            Column(f"{encoding.label.removeprefix('YCbCr ')}\n{depth}", partial(self._cell, encoding, depth), 4)
            for encoding, depth in _FORMATS
        ]
        modes = Column[ModeQuestion]("Mode", lambda each: each.mode, 20, lambda each: each[:3])
        super().__init__("Modes against formats", [modes, *formats])
        self._answers = answers
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectItems)
        for section in range(1, 1 + len(_FORMATS)):
            self.horizontalHeader().setSectionResizeMode(section, QHeaderView.ResizeMode.Stretch)
        self.horizontalHeader().setMinimumSectionSize(self.fontMetrics().horizontalAdvance("4:4:4") + 9)
        self.selectionModel().currentChanged.connect(self._ask_cell)
        self.clicked.connect(self._ask_cell)

    def show_answers(self, answers: ModeAnswers) -> None:
        self._answers = answers
        self.setColumnHidden(_SIX_BIT_COLUMN, answers.usual_depth != 6)
        self.set_items(answers.distinct_modes)
        if not self.currentIndex().isValid():  # or Tab, in passing, would pick a cell and replace the question
            first = self.table_model.index(0, 0)
            self.selectionModel().setCurrentIndex(first, QItemSelectionModel.SelectionFlag.NoUpdate)

    def _cell(self, encoding: Encoding, depth: int, mode: ModeQuestion) -> str:
        verdict = self._answers.verdict(mode._replace(depth=depth, encoding=encoding))
        return "–" if not verdict.works else "DSC" if verdict.compressed else "✓*" if verdict.has_caveat else "✓"

    def _ask_cell(self, index: QModelIndex) -> None:
        if index.isValid() and self.hasFocus():
            mode = self.items[index.row()]
            encoding, depth = _FORMATS[index.column() - 1] if index.column() else (mode.encoding, mode.depth)
            self.asked.emit(mode._replace(depth=depth, encoding=encoding))
