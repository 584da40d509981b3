"""Fuzzes the decoder and all that reads its tree: the checks, the overview, the Linux model and the answers."""

from fuzz.harness import edid_from, fuzz

# isort: split
from edid_gui.analysis.answers.modes import ModeAnswers
from edid_gui.analysis.answers.question import ModeQuestion
from edid_gui.analysis.capabilities import capabilities
from edid_gui.analysis.headline import highlights
from edid_gui.formats.prediction_record import prediction_record
from edid_gui.formats.record import edid_record
from tests.build import assert_sound_tree


def try_dump(data):
    edid = edid_from(data)
    assert_sound_tree(edid)
    edid_record(edid, "fuzz")
    prediction_record(edid.linux, "fuzz")
    capabilities(edid.display)
    highlights(edid)
    judge = ModeAnswers(edid.display)
    for mode in edid.modes[-3:]:
        judge.verdict(ModeQuestion(1, 1, 1, depth=10).for_mode(mode))


if __name__ == "__main__":
    fuzz(try_dump)
