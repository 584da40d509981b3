"""The Ask panel: a question with its answer, between suggestions to click and a grid of modes against formats."""

from PySide6.QtCore import QSignalBlocker
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QComboBox, QPushButton, QSplitter

from edid_gui.analysis.answers.answer import answer, suggested_questions
from edid_gui.analysis.answers.modes import ModeAnswers
from edid_gui.analysis.answers.question import DEPTHS, Feature, ModeQuestion, parse_question
from edid_gui.analysis.display.encodings import Encoding
from edid_gui.analysis.edid import Edid
from edid_gui.analysis.reasons import Outcome, Reason
from edid_gui.editing.advice import explain_question
from edid_gui.editing.advice.step import NextStep
from edid_gui.editing.perform import Edit, NoRoomError
from edid_gui.errors import EdidError
from edid_gui.text import sentence
from edid_gui.ui import theme
from edid_gui.ui.ask.answer_table import AnswerLine, AnswerTable, outcome_icon
from edid_gui.ui.ask.mode_grid import KEY, ModeGrid
from edid_gui.ui.document import Document
from edid_gui.ui.editing.change_dialog import ChangeDialog
from edid_gui.ui.editing.change_form import SingleEditForm
from edid_gui.ui.inspector.panels import SlowPanel
from edid_gui.ui.selection import Selection
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import button, column, holding, row, tab_through
from edid_gui.ui.widgets.table import Column, Table
from edid_gui.ui.widgets.text_fields import let_type

_DEPTH_CHOICES = (None, *DEPTHS)
_APPLY_HELP = "Preview this change, and then make it in the open EDID. No display is written to."
_PROMPT = "Type a mode (4K120), a size (2560x1440), a rate (144Hz) or a feature (HDR)"


class AskPanel(SlowPanel):
    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__(document, selection)
        self._answers = ModeAnswers(self.edid.display)
        self._step: NextStep | None = None
        self.question, self.depth_box, self.encoding = QComboBox(), QComboBox(), QComboBox()
        self.suggestions = Table("Suggested questions", [Column("Question", str, icon=self._suggestion_icon)])
        self.answer, self.reasons, self.grid = plain.message(), AnswerTable(), ModeGrid(self._answers)
        self.apply_button = button("Apply Next Step…", self._apply_step)
        self.grid_button = QPushButton("All Modes")
        self._grid_side = holding(column((self.grid, 1), plain.label(KEY, faint=True, wrap=True), spacing=2))
        self._lay_out()
        self.question.setEditText(suggested_questions(self.edid.display)[0])
        self.question.currentTextChanged.connect(self._explain)
        self.depth_box.currentIndexChanged.connect(self._explain)
        self.encoding.currentIndexChanged.connect(self._explain)
        self.suggestions.chosen.connect(self.ask)
        self.reasons.chosen.connect(self._follow)
        self.reasons.opened.connect(lambda line: self.ask_mode(line) if isinstance(line, ModeQuestion) else None)
        self.grid.asked.connect(self.ask_mode)

    def ask(self, text: str, depth: int | None = None, encoding: Encoding = Encoding.RGB) -> None:
        with QSignalBlocker(self.depth_box), QSignalBlocker(self.encoding), QSignalBlocker(self.question):
            self.depth_box.setCurrentIndex(_DEPTH_CHOICES.index(depth))
            self.encoding.setCurrentIndex(list(Encoding).index(encoding))
            self.question.setEditText(text)
        self._explain()

    def ask_mode(self, mode: ModeQuestion) -> None:
        self.ask(mode.mode, mode.depth, mode.encoding)

    def refresh(self) -> None:
        self.apply_button.setEnabled(False)  # its bytes would undo the edit
        super().refresh()

    def _lay_out(self) -> None:
        let_type(self.question)
        self.question.setCompleter(None)  # type: ignore[arg-type]
        self.question.setToolTip(_PROMPT)
        self.question.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.question.setMinimumContentsLength(12)
        self.depth_box.addItems([f"{depth} bits" if depth else "Usual depth" for depth in _DEPTH_CHOICES])
        self.encoding.addItems([encoding.label for encoding in Encoding])
        for box, name in ((self.question, "Question"), (self.depth_box, "Depth"), (self.encoding, "Colour format")):
            box.setAccessibleName(name)
        self.answer.setFont(theme.scaled_font(self.font(), bold=True))
        self.grid_button.setToolTip("Show every declared mode against every colour format")
        self.apply_button.setToolTip(_APPLY_HELP)
        self.grid_button.setCheckable(True)
        self.grid_button.toggled.connect(self._grid_side.setVisible)
        self.suggestions.horizontalHeader().hide()
        self.suggestions.setFixedWidth(self.fontMetrics().horizontalAdvance("3840x2160@120") + 56)
        splitter = QSplitter(childrenCollapsible=False)
        verdict = row((self.answer, 1), self.apply_button)
        splitter.addWidget(holding(column(verdict, (self.reasons, 1), spacing=3)))
        splitter.addWidget(self._grid_side)
        splitter.setSizes([3500, 6500])
        self._grid_side.hide()
        controls = row((self.question, 1), self.depth_box, self.encoding, self.grid_button)
        self.setLayout(row(self.suggestions, (column(controls, (splitter, 1), spacing=3), 1), margin=3))
        boxes = (self.question, self.depth_box, self.encoding)
        tab_through([*boxes, self.grid_button, self.apply_button, self.reasons, self.grid, self.suggestions])

    def fill(self) -> None:
        self._answers = ModeAnswers(self.edid.display)
        self.grid.show_answers(self._answers)
        self.suggestions.set_items(suggested_questions(self.edid.display))
        self.suggestions.viewport().update()  # the icons may have changed under the same texts
        if self.suggestions.current is None:  # or Tab, in passing, would pick one and replace the question
            self.suggestions.set_current(self.suggestions.items[0])
        names, typed = [each.mode for each in self._answers.distinct_modes], self.question.currentText()
        if names != [self.question.itemText(index) for index in range(self.question.count())]:
            with QSignalBlocker(self.question):
                self.question.clear()
                self.question.addItems(names)
                self.question.setEditText(typed)
        self._explain()

    def _suggestion_icon(self, text: str) -> QIcon:
        verdict = answer(self._answers, parse_question(text)).verdict
        return outcome_icon(Outcome.NO if not verdict.works else Outcome.CAVEAT if verdict.has_caveat else Outcome.YES)

    def _explain(self) -> None:
        text = self.question.currentText()
        depth, encoding = _DEPTH_CHOICES[self.depth_box.currentIndex()], list(Encoding)[self.encoding.currentIndex()]
        if text != self.suggestions.current:
            self.suggestions.clearSelection()
        try:
            question = parse_question(text, depth, encoding)
        except EdidError as error:
            self._step, is_feature = None, False
            self.answer.setText("")
            self.reasons.show_lines([Reason(Outcome.INFO, sentence(str(error) if text.strip() else _PROMPT))])
        else:
            explanation = explain_question(self.edid, question)
            self._step, is_feature = explanation.next_step, isinstance(question.subject, Feature)
            self.answer.setText(str(explanation))
            self.reasons.show_answer(explanation, self._name_in_commands())
        self.depth_box.setEnabled(not is_feature)
        self.encoding.setEnabled(not is_feature or question.subject is Feature.TEN_BIT)
        self.apply_button.setVisible(bool(self._step and self._step.dump))
        self.apply_button.setEnabled(self.edid is self.document.edid)

    def _follow(self, line: AnswerLine) -> None:
        if isinstance(line, Reason):
            self.select(line.node)

    def _name_in_commands(self) -> str:
        capture = self.document.capture
        if self.document.modified or not self.document.can_be_read_again:
            return "SOURCE"
        return capture.path.name if capture.path else capture.source

    def _apply_step(self) -> None:
        step, asked_of, question = self._step, self.edid, self.question.currentText().strip()
        if not (step and step.dump):
            return
        edit = Edit(step.dump, f"Take the next step for {question}")

        def make(edid: Edid) -> Edit:
            if edid.dump != asked_of.dump:
                raise EdidError("the EDID has changed in the meantime; close this and ask again")
            if "--grow" in step.arguments:
                raise NoRoomError("this does not fit into the blocks that the EDID has", edit)
            return edit

        purpose = f"Changes the open EDID so that the answer to “{question}” becomes yes. No display is written to."
        self.question.setFocus()  # the button is hidden once the step is taken
        ChangeDialog(self, self.selection, SingleEditForm("Apply Next Step", purpose, make, step.risk)).open()
