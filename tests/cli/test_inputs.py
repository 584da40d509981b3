import os

import pytest

from edid_gui.cli.inputs import read_one
from edid_gui.cli.main import main
from edid_gui.errors import EdidError
from tests import build

FIRST, SECOND = build.edid(), build.edid(patch={10: 2})


@pytest.fixture
def log(tmp_path):
    outputs = {"HDMI-1": FIRST, "DP-2": SECOND}
    (tmp_path / "xrandr.txt").write_text(
        "".join(f"{name} connected\n\tEDID:\n\t\t{dump.hex()}\n" for name, dump in outputs.items())
    )
    return tmp_path / "xrandr.txt"


@pytest.mark.parametrize("choice", ["#2", "#DP-2"])
def test_one_of_several_is_picked_by_place_or_output(log, choice):
    assert read_one(f"{log}{choice}").found.data == SECOND


@pytest.mark.parametrize("choice", ["", "#3"])
def test_without_a_clear_choice_the_error_lists_them(log, choice):
    with pytest.raises(EdidError, match=r"2 EDIDs \(#1 HDMI-1, #2 DP-2\)"):
        read_one(f"{log}{choice}")


def test_a_file_whose_name_has_a_hash_is_that_file(log):
    log.with_name("xrandr.txt#2").write_bytes(FIRST)
    assert read_one(f"{log}#2").found.data == FIRST


def test_a_picked_edid_never_replaces_its_log(log):
    before = log.read_bytes()
    assert main(["set", f"{log}#1", "base.gamma=2.4", "-o", str(log)]) == 2
    assert main(["set", f"{log}#1", "base.gamma=2.4", "-o", os.devnull]) == 0
    assert log.read_bytes() == before
