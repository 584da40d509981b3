"""Coverage-guided fuzzing of the decoder and all that reads its tree.

pip install ".[fuzz]"
mkdir -p build/seeds && python -m fuzz.fuzz_decoder build/seeds samples -max_total_time=600 -max_len=640
"""

import sys

import atheris

with atheris.instrument_imports(include=["edid_gui"]):
    from edid_gui.analysis.answers.modes import ModeAnswers
    from edid_gui.analysis.answers.question import ModeQuestion
    from edid_gui.analysis.capabilities import capabilities
    from edid_gui.analysis.edid import decode
    from edid_gui.edid.checksums import with_checksums
    from edid_gui.edid.model import HEADER
    from edid_gui.formats.record import edid_record

from tests.build import assert_sound_tree


def try_dump(data: bytes) -> None:
    # Most rules stand back from a damaged block, so half the inputs are made to look sound.
    edid = decode(with_checksums(HEADER + data[len(HEADER) :]) if sum(data) % 2 else data)
    assert_sound_tree(edid)
    edid_record(edid, "fuzz")
    capabilities(edid.display)
    judge = ModeAnswers(edid.display)
    for mode in edid.modes[-3:]:
        judge.verdict(ModeQuestion(1, 1, 1, depth=10).for_mode(mode))


if __name__ == "__main__":
    atheris.Setup(sys.argv, try_dump)
    atheris.Fuzz()
