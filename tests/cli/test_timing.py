import io
import json

import pytest

from edid_gui.cli.main import main
from tests import build

MODELINE = "25.175 640 656 752 800 480 490 492 525 -hsync -vsync"


@pytest.fixture
def record(capsys):
    def record(*words):
        assert main(["timing", *words, "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return record


def test_text(capsys):
    assert main(["timing", "vic", "16"]) == 0
    assert capsys.readouterr().out.splitlines() == [
        "VIC 16: 1920×1080 @ 60 Hz",
        "  Pixel clock    148.5 MHz",
        "  Refresh rate   60 Hz",
        "  Line rate      67.5 kHz",
        "  Horizontal     1920 active + 88 front + 44 sync + 148 back = 2200 pixels",
        "  Vertical       1080 active + 4 front + 5 sync + 36 back = 1125 lines",
        "  Sync polarity  horizontal positive, vertical positive",
        "  Matches        VIC 16, VIC 76, DMT 0x52",
        '  Modeline       Modeline "1920x1080_60.00" 148.50 1920 2008 2052 2200 1080 1084 1089 1125 +hsync +vsync',
        "  Raspberry Pi   hdmi_timings=1920 1 88 44 148 1080 1 4 5 36 0 0 0 60 0 148500000 3",
        "  DTD            02 3A 80 18 71 38 2D 40 58 2C 45 00 00 00 00 00 00 1E",
        "  DTD rate       60 Hz at 148.5 MHz (exact)",
    ]


def test_json(record):
    answer = record("cvt-rb2", "3840x2160@144")
    assert (answer["schema"], answer["origin"], answer["h_total"], answer["v_total"]) == (1, "CVT-RB2", 3920, 2314)
    assert answer["pixel_clock_hz"] == answer["displayid_type7"]["pixel_clock_hz"] == 1_306_206_000
    assert "655.35 MHz" in answer["dtd"]["error"]


@pytest.mark.parametrize(
    "words", [["cvt-rb", "1920", "1080", "60"], ["CVT-RB1", "1920×1080p60"], ["cvt-rb1 1920x1080 @ 120/2 Hz"]]
)
def test_spellings_of_a_mode(record, words):
    assert record(*words)["pixel_clock_hz"] == 138_500_000


def test_options_and_interlace(record):
    assert record("cvt-rb3", "1920x1080@60", "--h-blank", "160")["h_total"] == 2080
    assert record("cvt", "1920x1080i@60")["v_total"] == 1125


@pytest.mark.parametrize("words", [[MODELINE], MODELINE.split(), ["dmt", "0x04"]])
def test_a_modeline_needs_no_quotes(record, words):
    assert record(*words)["modeline"].endswith(MODELINE)


def test_a_file_and_standard_input(record, monkeypatch):
    assert "VIC 16" in record(str(build.case_path("stray-interlace-dtd.txt")))["notes"][0]
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(MODELINE.encode("utf-16"))))
    assert record("-")["standards"] == ["VIC 1", "DMT 0x04"]


@pytest.mark.parametrize(
    ("words", "refusal"),
    [
        ("vic 150", "1 to 127 and 193 to 219"),
        ("dmt x", "0x01 to 0x58"),
        ("cvt 1920x1080", "write its size and rate"),
        ("cvt 1920x1080@60/0", "write its size and rate"),
        ("gtf 1920x1080@0.5", "1 to 1000 Hz"),
        ("1920x1080@60", "needs a formula"),
        ("vic 16 --early-vsync", "option of a formula"),
        ("missing.txt", "no such file"),
        ("a shopping list", "neither a modeline"),
    ],
)
def test_refusals(capsys, words, refusal):
    assert main(["timing", *words.split()]) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert refusal in err


def test_one_form_alone(capsys):
    assert main(["timing", "cvt-rb1", "1920x1080@60", "--to", "hdmi-cvt"]) == 0
    assert capsys.readouterr().out == "hdmi_cvt=1920 1080 60 3 0 0 1\n"
    assert main(["timing", "vic", "16", "--to", "hdmi_cvt"]) == 2
    assert "use hdmi_timings" in capsys.readouterr().err


def test_board_forms_in_json(record, tmp_path):
    answer = record("vic", "16")
    assert answer["hdmi_cvt"] is answer["size_mm"] is None
    for form in ("hdmi_timings", "dpi_timings", "panel_timing", "drm_display_mode"):
        (tmp_path / "timing.txt").write_text(answer[form], "utf-16")
        assert record(str(tmp_path / "timing.txt"))["modeline"] == answer["modeline"]
