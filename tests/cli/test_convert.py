import json

import pytest

from edid_gui.cli.main import main
from edid_gui.formats.export import FORMATS
from edid_gui.formats.export.hex import hex_text
from tests import build

EDID = build.edid(patch={12: b"\x78\x56\x34\x12"})


@pytest.fixture
def convert(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def convert(*arguments, content=EDID):
        (tmp_path / "in").write_bytes(content)
        status = main(["convert", "in", *arguments])
        return status, *capsys.readouterr()

    return convert


def test_to_a_file_without_the_repeated_tail(convert, tmp_path):
    assert convert("--to", "bin", "-o", "out", content=EDID * 2) == (0, "", "")
    assert (tmp_path / "out").read_bytes() == EDID


def test_to_standard_output_with_options(convert):
    status, out, _ = convert("--to", "mcu", "--slot", "2", "--input", "0", "--hide-serials", "-o", "-")
    assert status == 0
    assert out.startswith("SET IN0 EDID U2 DATA 00 FF FF FF FF FF FF 00 52 74 01 00 00 00 00 00 ")


def test_an_override_has_its_steps_on_standard_error(convert):
    status, out, err = convert("--to", "linux", "--connector", "DP-1", "-o", "out")
    assert (status, out) == (0, "")
    assert "drm.edid_firmware=DP-1:edid/test.bin" in err
    assert "To undo:" in err


@pytest.mark.parametrize(
    ("arguments", "refusal"),
    [
        (["--to", "pdf"], "choose from bin, hex"),
        (["--to", "c", "--slot", "2"], "--slot does not apply to c; it is for mcu"),
        (["--to", "inf", "--hide-serials"], "--hide-serials does not apply"),
        (["--to", "mcu", "--slot", "9"], "1 to 3"),
        (["--to", "reg"], "--instance"),
    ],
)
def test_a_refusal_is_one_line_and_writes_nothing(convert, tmp_path, arguments, refusal):
    status, _, err = convert(*arguments, "-o", "out")
    assert (status, err.count("\n")) == (2, 1)
    assert refusal in err
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("content", "arguments"),
    [
        (b"my notes\n" + hex_text(EDID).encode(), ["--to", "hex"]),
        (EDID + build.cta(), ["--to", "bin"]),
        (EDID, ["--to", "html"]),
        (EDID, ["--to", "bin", "--hide-serials"]),
    ],
)
def test_the_source_is_never_lost(convert, tmp_path, content, arguments):
    status, _, err = convert(*arguments, "-o", "./in", content=content)
    assert status == 2
    assert "another file" in err
    assert (tmp_path / "in").read_bytes() == content


def test_a_plain_file_may_change_its_form_in_place(convert, tmp_path):
    assert convert("--to", "hex", "-o", "in")[0] == 0
    assert (tmp_path / "in").read_text() == hex_text(EDID)


def test_errors_are_warned_of(convert, tmp_path):
    damaged = build.case("nec-n1701x-bad-checksum.bin")
    status, _, err = convert("--to", "bin", "-o", "out", content=damaged)
    assert status == 0
    assert err.startswith("edid-cli: warning:")
    assert "checksum" in err
    assert (tmp_path / "out").read_bytes() == damaged
    assert convert("--to", "text", "-o", "out", content=damaged)[2] == ""


def test_help_lists_every_format(capsys):
    with pytest.raises(SystemExit):
        main(["convert", "--help"])
    shown = capsys.readouterr().out
    assert all(form.label in shown for form in FORMATS.values())


def test_json_is_the_record_of_decode(convert, capsys):
    converted = json.loads(convert("--to", "json", "-o", "-")[1])
    main(["decode", "--json", "--fields", "in"])
    assert converted == json.loads(capsys.readouterr().out)


def test_a_doubtful_name_for_xorg_is_warned_of(convert):
    status, _, err = convert("--to", "xorg-monitor", "--connector", "HDMI-A-1", "-o", "out")
    assert status == 0
    assert err.startswith("edid-cli: warning: HDMI-A-1 has the form of a kernel name")
