"""What to do after a "no"."""

import shlex
import sys
from typing import NamedTuple

from edid_gui.analysis.answers.answer import answer
from edid_gui.analysis.answers.modes import ModeAnswers
from edid_gui.analysis.answers.question import Question
from edid_gui.analysis.answers.verdict import Verdict
from edid_gui.analysis.edid import Edid

_OUTPUT = "new.bin"


class NextStep(NamedTuple):
    text: str
    arguments: tuple[str, ...] = ()  # the edid-cli command that takes the step, and what follows its source
    risk: str | None = None
    dump: bytes | None = None  # the EDID after the step, where that was tried and turns the answer to yes

    def command(self, source: str = "SOURCE") -> str | None:
        if not self.arguments:
            return None
        verb, *options = self.arguments
        # Windows' shells do not take single quotes, and backslashes need none there.
        quoted = shlex.quote(source)
        if sys.platform == "win32" and quoted != source:
            quoted = f'"{source}"'
        return " ".join(["edid-cli", verb, quoted, *options, "-o", _OUTPUT])


def verdict_on(edid: Edid, question: Question) -> Verdict:
    return answer(ModeAnswers(edid.display), question).verdict
