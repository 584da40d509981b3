"""Why can't I get this mode? One question with its reasons, beside a grid of every mode against every format."""

from functools import partial

from PySide6.QtCore import QItemSelectionModel, QModelIndex, QSignalBlocker, QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QAbstractItemView, QComboBox, QHeaderView, QSplitter

from edid_gui.analysis.answers.modes import ModeAnswers
from edid_gui.analysis.answers.nearest import declared_requests, nearest_working
from edid_gui.analysis.answers.question import DEPTHS, ModeQuestion, parse_question
from edid_gui.analysis.display.encodings import Encoding
from edid_gui.analysis.findings import Severity
from edid_gui.analysis.reasons import Outcome, Reason
from edid_gui.errors import EdidError
from edid_gui.text import sentence
from edid_gui.ui import theme
from edid_gui.ui.document import Document
from edid_gui.ui.inspector.panels import Panel
from edid_gui.ui.selection import Selection
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import column, holding, row
from edid_gui.ui.widgets.table import Column, Table
from edid_gui.ui.widgets.text_fields import let_type

_PAUSE_MS = 200
_ANY = ModeQuestion(1920, 1080, 60)
_FORMATS = [(encoding, depth) for encoding in Encoding for depth in (8, 10, 12)]
_SEVERITIES = {Outcome.NO: Severity.ERROR, Outcome.CAVEAT: Severity.WARNING, Outcome.INFO: Severity.NOTE}
_Line = Reason | ModeQuestion  # a reason, or something near that works


def _icon(line: _Line) -> QIcon:
    severity = _SEVERITIES.get(line.outcome) if isinstance(line, Reason) else None
    return theme.severity_icon(severity) if severity else theme.tick_icon()


def _text(line: _Line) -> str:
    return line.text if isinstance(line, Reason) else f"Nearest that works: {line}"


class ModeCheckPanel(Panel):
    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__(document, selection)
        self._judge = ModeAnswers(document.edid.display)
        self.mode, self.depth_box, self.encoding = QComboBox(), QComboBox(), QComboBox()
        self.answer = plain.ElidedLabel()
        self.reasons: Table[_Line] = Table("Reasons", [Column("Reason", _text, icon=_icon)])
        formats = [
            Column(f"{encoding.label.removeprefix('YCbCr ')}\n{depth}", partial(self._cell, encoding, depth), 4)
            for encoding, depth in _FORMATS
        ]
        self.grid: Table[ModeQuestion] = Table(
            "Modes against formats", [Column("Mode", lambda each: each.mode, 20, lambda each: each[:3]), *formats]
        )
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._judge_again)
        self._lay_out()
        preferred = document.edid.display.preferred_mode
        self.ask(_ANY.for_mode(preferred) if preferred and preferred.refresh_hz else _ANY)
        self.mode.currentTextChanged.connect(self._explain)
        self.depth_box.currentIndexChanged.connect(self._explain)
        self.encoding.currentIndexChanged.connect(self._explain)
        self.reasons.chosen.connect(
            lambda line: selection.select(line.node) if isinstance(line, Reason) and line.node else None
        )
        self.reasons.opened.connect(lambda line: self.ask(line) if isinstance(line, ModeQuestion) else None)
        self.grid.selectionModel().currentChanged.connect(self._ask_cell)
        self.grid.clicked.connect(self._ask_cell)

    def ask(self, request: ModeQuestion) -> None:
        self.depth_box.setCurrentIndex(DEPTHS.index(request.depth))
        self.encoding.setCurrentIndex(list(Encoding).index(request.encoding))
        self.mode.setEditText(request.mode)

    def refresh(self) -> None:
        """The grid asks a hundred questions, so during an edit it waits for a pause in the typing."""
        if self.grid.items:
            self._pause.start()
        else:
            self._judge_again()

    def _judge_again(self) -> None:
        self._judge = ModeAnswers(self.document.edid.display)
        declared = declared_requests(self.document.edid, _ANY)
        self.grid.set_items(declared)
        if not self.grid.currentIndex().isValid():  # or Tab, in passing, would pick a cell and replace the question
            first = self.grid.table_model.index(0, 0)
            self.grid.selectionModel().setCurrentIndex(first, QItemSelectionModel.SelectionFlag.NoUpdate)
        names, typed = [each.mode for each in declared], self.mode.currentText()
        if names != [self.mode.itemText(index) for index in range(self.mode.count())]:
            with QSignalBlocker(self.mode):
                self.mode.clear()
                self.mode.addItems(names)
                self.mode.setEditText(typed)
        self._explain()

    def _lay_out(self) -> None:
        let_type(self.mode)
        self.mode.setCompleter(None)  # type: ignore[arg-type]
        self.mode.setToolTip("Choose a declared mode, or type any, such as 3840x2160@120 or 4K120")
        self.depth_box.addItems([f"{depth} bits" for depth in DEPTHS])
        self.encoding.addItems([encoding.label for encoding in Encoding])
        for box, name in (
            (self.mode, "Resolution and rate"),
            (self.depth_box, "Depth"),
            (self.encoding, "Colour format"),
        ):
            box.setAccessibleName(name)
        self.answer.setFont(theme.scaled_font(self.font(), bold=True))
        self.reasons.horizontalHeader().hide()
        self.reasons.setWordWrap(True)
        self.reasons.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.grid.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectItems)
        for section in range(1, 1 + len(_FORMATS)):
            self.grid.horizontalHeader().setSectionResizeMode(section, QHeaderView.ResizeMode.Stretch)
        self.grid.horizontalHeader().setMinimumSectionSize(self.fontMetrics().horizontalAdvance("4:4:4") + 9)
        question = column(
            row((self.mode, 1), self.depth_box, self.encoding), self.answer, (self.reasons, 1), margin=3, spacing=4
        )
        key = plain.label("✓ works  ·  ✓* with a caveat  ·  DSC: only compressed  ·  – does not work", faint=True)
        splitter = QSplitter(childrenCollapsible=False)
        splitter.addWidget(holding(question))
        splitter.addWidget(holding(column((self.grid, 1), key, spacing=2)))
        splitter.setSizes([3550, 6450])
        self.setLayout(column(splitter))

    def _cell(self, encoding: Encoding, depth: int, mode: ModeQuestion) -> str:
        verdict = self._judge.verdict(mode._replace(depth=depth, encoding=encoding))
        return "–" if not verdict.works else "DSC" if verdict.compressed else "✓*" if verdict.has_caveat else "✓"

    def _ask_cell(self, index: QModelIndex) -> None:
        if index.isValid() and self.grid.hasFocus():
            encoding, depth = _FORMATS[max(index.column() - 1, 0)]
            self.ask(self.grid.items[index.row()]._replace(depth=depth, encoding=encoding))

    def _explain(self) -> None:
        depth, encoding = DEPTHS[self.depth_box.currentIndex()], list(Encoding)[self.encoding.currentIndex()]
        try:
            request = parse_question(self.mode.currentText(), depth, encoding)
        except EdidError as error:
            self.answer.setText("")
            self.reasons.set_items([Reason(Outcome.INFO, sentence(str(error)))])
            return
        verdict = self._judge.verdict(request)
        self.answer.setText(f"{verdict}: {request}")
        # What stands in the way comes first, then the ways round it.
        against = [each for worst in (Outcome.NO, Outcome.CAVEAT) for each in verdict.reasons if each.outcome is worst]
        nearest = [] if verdict.works else nearest_working(self._judge, request)
        self.reasons.set_items([*against, *nearest, *(reason for reason in verdict.reasons if reason not in against)])
