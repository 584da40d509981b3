import json

from edid_gui.cli.main import main
from tests.build import case_path

RECEIVER = str(case_path("invecas-hdmi21.bin"))
MONITOR = str(case_path("nec-lcd71v.bin"))


def test_yes_exits_0_and_links_its_reasons_to_bytes(capsys):
    assert main(["explain", RECEIVER, "3840x2160@120", "--bpc", "10"]) == 0
    assert "cta.hdmi_forum.max_frl" in capsys.readouterr().out


def test_no_exits_1_and_names_the_nearest(capsys):
    assert main(["explain", RECEIVER, "7680x4320@60", "--format", "ycbcr444", "--json"]) == 1
    answer = json.loads(capsys.readouterr().out)
    assert not answer["works"]
    assert (answer["nearest"][0]["width"], answer["nearest"][0]["format"]) == (7680, "ycbcr420")


def test_a_bad_mode_exits_2(capsys):
    assert main(["explain", RECEIVER, "4q"]) == 2
    assert "3840x2160@120" in capsys.readouterr().err


def test_a_no_ends_with_the_next_step_and_its_risk(capsys):
    assert main(["explain", MONITOR, "1024x768", "@", "50"]) == 1
    command, risk = capsys.readouterr().out.split("\n  Risk: ")
    assert command.endswith("--add-mode 1024x768@50 --grow -o new.bin")
    assert " ".join(risk.split()).endswith("The EDID grows to 256 bytes, which some devices cannot hold.")


def test_a_feature_has_the_same_keys_as_a_mode(capsys):
    assert main(["explain", "--json", RECEIVER, "hdr"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert answer.pop("reasons")[0]["field"] == "cta.hdr_static.eotfs.pq"
    assert answer == {
        "schema": 1,
        "question": "HDR",
        "works": True,
        "dsc": False,
        "mode": None,
        "nearest": [],
        "next_step": None,
    }
