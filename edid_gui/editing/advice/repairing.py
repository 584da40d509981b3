"""Finds the next step where the cause of a "no" is a fault: a repair, or a better read."""

from edid_gui.analysis.answers.answer import Answer
from edid_gui.analysis.answers.modes import ModeAnswers
from edid_gui.analysis.answers.question import Question
from edid_gui.analysis.edid import Edid
from edid_gui.analysis.findings import Severity
from edid_gui.editing.advice.step import NextStep, verdict_on
from edid_gui.editing.repair import REPAIRABLE_RULES, Repair, mend

_READ_AGAIN = "Read the EDID again, whole and over a short, direct cable; `edid-cli test-link` shows if reads differ."


def repairing_step(edid: Edid, judge: ModeAnswers, question: Question, found: Answer) -> NextStep | None:
    """Name the fewest repairs that turn the answer to yes."""
    if edid.fragment:
        return NextStep(f"Ask about the whole EDID that this {edid.fragment} belongs to.")
    causes = [reason.rule for reason in found.verdict.obstacles if reason.rule]
    faults = [finding.rule for finding in edid.findings if finding.severity is not Severity.NOTE]
    rules = [rule for rule in dict.fromkeys((*causes, *faults)) if rule in REPAIRABLE_RULES]
    for chosen in dict.fromkeys([*((rule,) for rule in rules), tuple(rules)]) if rules else ():
        mended, done = mend(edid, chosen)
        if done and verdict_on(mended, question).works:
            return _step(done, mended)
    return NextStep(_READ_AGAIN) if judge.view.is_cut_short or judge.view.rejection else None


def _step(done: list[Repair], mended: Edid) -> NextStep:
    rules = dict.fromkeys(repair.rule for repair in done)
    text = " ".join(["Repair the EDID.", *dict.fromkeys({repair.rule: repair.description for repair in done}.values())])
    risks = dict.fromkeys(repair.caveat for repair in done if repair.caveat)
    risk = " ".join(risks) or "Little: only the bytes at fault change."
    return NextStep(text, ("fix", *(word for rule in rules for word in ("--rule", rule))), risk, mended.dump)
