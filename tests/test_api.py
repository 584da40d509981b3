import re
from pathlib import Path

import pytest

from edid_gui import api
from edid_gui.cli.main import main
from tests.build import case


def test_the_example_in_the_manual_runs(capsys):
    example = re.search(r"```python\n(.*?)```", Path("docs/python-api.md").read_text("utf-8"), re.S)[1]
    exec(example, {})
    identity, before, after, made = capsys.readouterr().out.splitlines()
    assert (identity, before.split()[0], after.split()[0], made) == (
        "MXX-B-2 1920 1080 60",
        "False",
        "True",
        "256 3840",
    )


def test_parse_takes_text_and_an_edit_leaves_the_original():
    (edid,) = api.parse(case("mxx-matrix.bin").hex(" "))
    edited = api.set_value(edid, "base.gamma", 2.4)
    assert (api.value(edid, "base.gamma"), api.value(edited, "base.gamma")) == (2.2, 2.4)
    with pytest.raises(api.EdidError, match="gama"):
        api.value(edid, "base.gama")


@pytest.fixture
def matrix():
    return api.decode(case("mxx-matrix.bin"))


def test_the_manual_lists_every_public_name():
    manual = Path("docs/python-api.md").read_text("utf-8")
    assert [name for name in api.__all__ if f"`{name}" not in manual] == []


def test_the_documented_attributes_exist(matrix):
    prediction, answer = api.predict(matrix), api.explain(matrix, "1920x1080@240")
    edited, made = api.edit(matrix, force_rgb=True), api.new(preset="dummy-plug")
    for result, attributes in [
        (matrix, "fragment unknown"),
        (prediction, "accepted blocks_kept hdmi audio non_desktop bpc max_tmds_mhz vrr_hz hdr_eotfs preferred reasons"),
        (prediction.modes[0], "width height interlaced refresh_hz field"),
        (answer, "works compressed"),
        (answer.reasons[0], "outcome text field"),
        (answer.nearest[0], "width height interlaced rate_hz depth encoding"),
        (answer.next_step, "text risk"),
        (edited, "edid done followed new_faults unseen"),
        (edited.effects[0], "direction text"),
        (made, "edid report faults"),
    ]:
        assert [name for name in attributes.split() if not hasattr(result, name)] == []


def test_jobs_give_the_bytes_of_the_command_line(matrix, tmp_path):
    def written(*words):
        assert main([*words, "-o", str(tmp_path / "out.bin")]) == 0
        return (tmp_path / "out.bin").read_bytes()

    first, second = "samples/mxx-matrix.bin", "samples/displayid-vrr-hdr.bin"
    edited = api.edit(matrix, prefer="1280x720@60", hdr=600, size=(60, 34), name="Lobby")
    options = ["--prefer", "1280x720@60", "--hdr", "600", "--size", "60x34", "--name", "Lobby"]
    assert edited.edid.data == written("edit", first, *options)
    made = api.new("2560x1440@144", input="dp", vrr=(48, 144))
    assert made.edid.data == written("new", "--mode", "2560x1440@144", "--input", "dp", "--vrr", "48-144")
    assert api.common([matrix, *api.read(second)]).edid.data == written("common", first, second)


def test_trimming_to_a_target_leaves_no_limit_broken():
    wide = api.new(["3840x2160@60", "1920x1080@60"]).edid
    assert api.check_for(wide, "hdmi-1.4")
    assert api.check_for(api.edit(wide, target="hdmi-1.4").edid, "hdmi-1.4") == []


def test_growing_needs_leave():
    short = api.new(["1920x1080@60"], input="dp").edid
    with pytest.raises(api.NoRoomError, match="grow=True"):
        api.edit(short, audio="stereo")
    assert (len(short.data), len(api.edit(short, audio="stereo", grow=True).edid.data)) == (128, 256)


@pytest.mark.parametrize(
    "change",
    [
        {"hdr": -5},
        {"hdr": float("nan")},
        {"hdr": float("inf")},
        {"hdr": 0},
        {"vrr": (144, 48)},
        {"vrr": (48.5, 144)},
        {"vrr": (48, 60, 144)},
        {"audio": "quad"},
        {"add_modes": ["1920x1080"]},
        {"prefer": ""},
        {"size": (0, 0)},
        {"cec": "1.2"},
        {"name": "far too long for a descriptor"},
        {"target": "hdmi-9"},
    ],
    ids=str,
)
def test_a_bad_change_is_refused(matrix, change):
    with pytest.raises(api.EdidError):
        api.edit(matrix, **change)


def test_a_misspelt_change_is_not_ignored(matrix):
    with pytest.raises(TypeError, match="add_modes"):
        api.edit(matrix, add_mode="1280x720@60")


def test_masked_bytes_stay_unknown_through_an_edit():
    words = case("mxx-matrix.bin").hex(" ").split()
    words[12:16] = ["XX"] * 4
    (masked,) = api.parse(" ".join(words))
    assert api.edit(masked, force_rgb=True).edid.unknown[:4] == masked.unknown[:4] == (12, 13, 14, 15)
    assert "cannot be tested" in masked.node("base.checksum").text


def test_a_timing_comes_back_from_a_board_form():
    timing = api.parse_timing("vic 16")
    back = api.parse_timing(api.format_timing(timing, "panel_timing"))
    assert (back.pixel_clock_hz, back.h_total, back.v_total) == (148_500_000, 2200, 1125)
    with pytest.raises(api.EdidError, match="modeline"):
        api.format_timing(timing, "yaml")


def test_an_edit_reports_how_a_board_timing_was_read(matrix):
    line = "hdmi_timings=1024 0 160 20 140 600 0 12 3 20 0 0 0 75 0 51200000 6"
    assert any("The line says 75 Hz" in note for note in api.edit(matrix, add_modes=[line]).followed)


def test_a_mistyped_mode_is_called_one(matrix):
    with pytest.raises(api.EdidError, match="'4K12O' is not a mode"):
        api.edit(matrix, prefer="4K12O")


def test_a_slow_interlaced_mode_of_a_usual_size_is_no_fault():
    assert api.new("1080i24").faults == []


def test_a_layout_of_six_channels_keeps_dolby_digital_and_dts():
    (receiver,) = api.read("samples/invecas-hdmi21.bin")
    kept = api.edit(receiver, audio="5.1").edid.node("cta.audio").children
    formats = [(sad.text_of("format"), sad.integer("channels")) for sad in kept if sad.children]
    assert formats == [("LPCM", 6), ("AC-3", 6), ("DTS", 6)]
