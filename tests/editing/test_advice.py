import shlex

import pytest

from edid_gui.analysis.edid import decode
from edid_gui.cli.main import main
from edid_gui.editing.advice import explain
from edid_gui.editing.advice.step import NextStep
from tests import build
from tests.analysis.asking import UHD_60, ask, fast_section, spoilt, television
from tests.build import data_block

PANEL = build.edid(revision=4, patch={0x14: 0xA5})


@pytest.mark.parametrize(
    ("dump", "question", "arguments", "risk"),
    [
        (spoilt(build.edid(), 0x7F), "1080p60", "fix --rule checksum", "mends no data"),
        (spoilt(build.edid(fast_section()), 0xFF), "144Hz", "fix --rule checksum", "mends no data"),
        (build.edid(descriptors=[build.DTD_1080P[:17] + b"\x3e"]), "1080p60", "fix --rule dtd-stereo", ""),
        (television(16), "1080p50", "edit --add-mode 1920x1080@50", "never promised"),
        (television(16), "1440p", "edit --add-mode 2560x1440@60", "nothing larger than 1920×1080"),
        (build.edid(), "100Hz", "edit --add-mode 1920x1080@100", "100 Hz against a highest refresh rate of 76 Hz"),
        (television(16), "hdr", "edit --hdr 400", "washed out"),
        (television(16), "vrr", "edit --vrr 48-60", "flicker"),
        (PANEL, "vrr", "edit --vrr 48-60", "flicker"),
        (television(16), "5.1", "edit --audio 5.1", "silent"),
        (television(16), "7.1", "edit --audio 7.1", "silent"),
        (PANEL, "audio", "edit --audio stereo --grow", "grows to 256 bytes"),
        (television(16, deep=0), "10-bit", "set cta.hdmi.deep_colour_30=yes", "blank"),
        (PANEL, "10-bit", "set base.input.depth=3", "blank"),
        (television(16, dsc=b"\0"), "allm", "set cta.hdmi_forum.allm=yes", "ignores"),
        (build.edid(build.cta(data_block(3, b"\x03\x0c\0\0\0"))), "cec", "edit --cec 1.0.0.0", "wrong input"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_command_of_a_next_step_turns_the_answer_to_yes(dump, question, arguments, risk, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "my screen.bin").write_bytes(dump)
    step = ask(dump, question).next_step
    assert " ".join(step.arguments) == arguments
    assert risk in step.risk
    assert main(shlex.split(step.command("my screen.bin"))[1:]) == 0
    assert (tmp_path / "new.bin").read_bytes() == step.dump
    assert explain(decode(step.dump), question).works


@pytest.mark.parametrize(
    ("dump", "question", "words"),
    [
        (television(UHD_60, tmds=300), "4K60", "Set the source to one of the nearest"),
        (television(UHD_60)[:128], "4K60", "Read the EDID again"),
        (television(16), "dolby-vision", "No edit helps"),
        (television(16), "dsc", "No edit helps"),
        (television(16), "allm", "game mode"),
        (PANEL, "cec", "no CEC wire"),
        (build.edid(patch={0x14: 0x08}), "hdr", "Each input has its own EDID"),
        (television(16), "99999x99999@60", "An edit cannot declare it here"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_next_step_that_is_no_edit_has_no_command(dump, question, words):
    step = ask(dump, question).next_step
    assert words in step.text
    assert (step.command(), step.dump) == (None, None)


def test_an_edit_that_is_not_enough_says_what_is_left():
    step = ask(television(16, deep=0), "1080p50", 10).next_step
    assert step.text.endswith("That alone is not enough. RGB is declared at 8 bits, not 10.")
    assert step.dump is None


@pytest.mark.parametrize(("extensions", "tried"), [(7, True), (8, False)])
def test_an_edit_of_a_very_long_edid_is_named_but_not_tried(extensions, tried):
    step = ask(build.edid(*[build.cta()] * extensions), "1080p50").next_step
    assert (step.arguments, step.dump is not None) == (("edit", "--add-mode", "1920x1080@50"), tried)


def test_atmos_takes_a_receiver():
    assert ask(television(16), "atmos").next_step.command() == "edid-cli edit SOURCE --audio-from RECEIVER -o new.bin"


def test_a_command_is_quoted_for_the_platform(monkeypatch):
    monkeypatch.setattr("sys.platform", "win32")
    assert NextStep("", ("fix",)).command("C:\\my tv.bin") == 'edid-cli fix "C:\\my tv.bin" -o new.bin'
