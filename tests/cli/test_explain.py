import json

from edid_gui.cli.main import main
from tests.build import case_path

RECEIVER = str(case_path("invecas-hdmi21.bin"))


def test_yes_exits_0_and_links_its_reasons_to_bytes(capsys):
    assert main(["explain", RECEIVER, "3840x2160@120", "--bpc", "10"]) == 0
    assert "cta.hdmi_forum.max_frl" in capsys.readouterr().out


def test_no_exits_1_and_names_the_nearest(capsys):
    assert main(["explain", RECEIVER, "7680x4320@60", "--format", "ycbcr444", "--json"]) == 1
    answer = json.loads(capsys.readouterr().out)
    assert not answer["works"]
    assert (answer["nearest"][0]["width"], answer["nearest"][0]["format"]) == (7680, "ycbcr420")


def test_a_bad_mode_exits_2(capsys):
    assert main(["explain", RECEIVER, "4k"]) == 2
    assert "3840x2160@120" in capsys.readouterr().err
