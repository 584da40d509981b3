"""Shows one answer as wrapped lines: what stands in the way, the ways round it, and then the rest."""

from collections.abc import Iterator

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QHeaderView

from edid_gui.analysis.answers.question import ModeQuestion
from edid_gui.analysis.findings import Severity
from edid_gui.analysis.reasons import Outcome, Reason
from edid_gui.editing.advice import Explanation
from edid_gui.editing.advice.step import NextStep
from edid_gui.text import printable
from edid_gui.ui import symbols
from edid_gui.ui.widgets.table import Column, Table

AnswerLine = Reason | ModeQuestion | NextStep  # a `ModeQuestion` is something near that works


def outcome_icon(outcome: Outcome) -> QIcon:
    if outcome in (Outcome.CAVEAT, Outcome.INFO):
        return symbols.severity_icon(Severity.WARNING if outcome is Outcome.CAVEAT else Severity.NOTE)
    return symbols.tick_icon() if outcome is Outcome.YES else symbols.cross_icon()


def _icon(line: AnswerLine) -> QIcon:
    return outcome_icon(line.outcome) if isinstance(line, Reason) else symbols.arrow_icon()


def _text(line: AnswerLine) -> str:
    if isinstance(line, ModeQuestion):
        return f"Nearest that works: {line}"
    return printable(line.text if isinstance(line, Reason) else f"Next step: {line.text}")


def _step_lines(step: NextStep, source: str) -> Iterator[AnswerLine]:
    yield step
    if step.risk:
        yield Reason(Outcome.CAVEAT, f"Risk: {step.risk}")
    if command := step.command(source):
        yield Reason(Outcome.INFO, f"On the command line: {command}")


class AnswerTable(Table[AnswerLine]):
    def __init__(self) -> None:
        super().__init__("Reasons", [Column("Reason", _text, icon=_icon)])
        self.horizontalHeader().hide()
        self.setWordWrap(True)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.horizontalHeader().sectionResized.connect(self.resizeRowsToContents)

    def show_answer(self, explanation: Explanation, source: str) -> None:
        """List the reasons. `source` names the EDID in the command of a next step."""
        reasons, step = explanation.reasons, explanation.next_step
        leading = (Outcome.CAVEAT,) if explanation.works else (Outcome.NO, Outcome.CAVEAT)
        against = [reason for outcome in leading for reason in reasons if reason.outcome is outcome]
        rest = [reason for reason in reasons if reason.outcome not in leading]
        self.show_lines([*against, *explanation.nearest, *(_step_lines(step, source) if step else []), *rest])

    def show_lines(self, lines: list[AnswerLine]) -> None:
        self.set_items(lines)
        self.clearSelection()
        self.resizeRowsToContents()
