"""Answers a question in full: the verdict, and after a "no" the nearest that works and the next step.

This lies among the edits because a repair is named only after it has been tried (docs/answers.md).
"""

from dataclasses import dataclass

from edid_gui.analysis.answers.answer import answer
from edid_gui.analysis.answers.modes import ModeAnswers
from edid_gui.analysis.answers.nearest import nearest_working
from edid_gui.analysis.answers.question import ModeQuestion, Question, parse_question
from edid_gui.analysis.answers.verdict import Verdict
from edid_gui.analysis.edid import Edid
from edid_gui.analysis.reasons import Reason
from edid_gui.editing.advice.declaring import declaring_step
from edid_gui.editing.advice.repairing import repairing_step
from edid_gui.editing.advice.step import NextStep


@dataclass(frozen=True, slots=True)
class Explanation:
    subject: str  # the question as it was understood
    verdict: Verdict
    mode: ModeQuestion | None  # the mode that the reasons are about
    nearest: tuple[ModeQuestion, ...] = ()
    next_step: NextStep | None = None

    @property
    def works(self) -> bool:
        return self.verdict.works

    @property
    def compressed(self) -> bool:
        return self.verdict.compressed

    @property
    def reasons(self) -> tuple[Reason, ...]:
        return self.verdict.reasons

    def __str__(self) -> str:
        return f"{self.verdict}: {self.subject}"


def explain(edid: Edid, question: str, *, bpc: int | None = None, format: str = "rgb") -> Explanation:
    """Say whether a source gets a mode, a size, a rate or a feature from this EDID, as `edid-cli explain` does."""
    return explain_question(edid, parse_question(question, bpc, format))


def explain_question(edid: Edid, question: Question) -> Explanation:
    judge = ModeAnswers(edid.display)
    found = answer(judge, question)
    if found.verdict.works:
        return Explanation(*found)
    nearest = tuple(nearest_working(judge, found.mode)) if found.mode and not judge.view.rejection else ()
    step = repairing_step(edid, judge, question, found) or declaring_step(edid, judge, question, found)
    return Explanation(*found, nearest, step)
