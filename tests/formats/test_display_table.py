import csv
from pathlib import Path

import pytest

from edid_gui.cli.main import main
from edid_gui.errors import EdidError
from edid_gui.formats.display_table import cells_of, parse_columns, place_below
from edid_gui.formats.found import Found
from edid_gui.formats.spreadsheet import as_text, csv_line
from tests.analysis.diff.parts import HDR, video_420
from tests.build import DTD_1080P, case, cta, edid, text_descriptor


def texts(data, **found):
    return {key: cell.text for key, cell in cells_of("a.bin", Found(data, "raw bytes", **found)).items()}


@pytest.mark.parametrize(
    "cell",
    [
        *("=1+1", "+1", "-1", "@SUM(A1)", " =A1", "＝A1", '"=A1'),
        *("0012", "12345678901234567890", "12E3", "1,5", "50%", "(5)", "$5", "１２"),
        *("3-4", "1/2", "12:30", "5 PM", "MAR1", "1-Sept", "2 Okt 20", "2020-01-02T03:04Z"),
        *("TRUE", "false", "#N/A"),
    ],
)
def test_what_a_spreadsheet_would_convert_gets_one_apostrophe(cell):
    assert as_text(cell) == f"'{cell}"


@pytest.mark.parametrize("cell", ["", "DELL U2718Q", "0Z502443NC", "0x1486", "1920×1080 @ 60 Hz", "2 notes", "May"])
def test_other_text_is_left_alone(cell):
    assert as_text(cell) == cell


def test_no_separator_quote_or_line_end_starts_another_cell():
    assert csv_line(['a"b', "x;=A1", "x, @A1", "\t=1\r\n"]) == '"a""b","x;\'=A1","x,\' @A1","\\t=1\\r\\n"\r\n'
    assert csv_line("ab", ";") == '"a";"b"\r\n'


def test_every_column():
    assert texts(case("displayid-vrr-hdr.bin"), name="DP-1") | {"findings": ""} == {
        "file": "a.bin (DP-1)",
        "vendor": "XMP",
        "name": "Example 4K144",
        "product": "0x2744",
        "serial": "240817",
        "made": "week 14 of 2024",
        "preferred": "3840×2160 @ 60 Hz",
        "best": "3840×2160 @ 144 Hz",
        "hdr": "HDR10, HLG",
        "vrr": "HDMI VRR 48–144 Hz; Adaptive-Sync 48–144 Hz",
        "audio": "2 channels: LPCM",
        "link": "HDMI, TMDS 600 MHz, FRL 48 Gbit/s, DSC",
        "findings": "",
    }


def test_a_plain_display_and_a_fragment_claim_nothing_more():
    assert [texts(edid(cta(flags=0x40)))[key] for key in ("link", "audio")] == ["digital", "2 channels: basic audio"]
    lone = texts(edid(cta(HDR, video_420(97)))[128:])
    assert (lone["name"], lone["hdr"], lone["best"]) == ("Lone extension", "HDR10", "3840×2160 @ 60 Hz, 4:2:0 only")
    assert {lone[key] for key in ("vendor", "serial", "made", "preferred", "vrr", "audio", "link")} == {""}


def test_the_stand_ins_of_a_masked_serial_are_not_shown_as_one():
    data = edid(descriptors=[DTD_1080P, text_descriptor(0xFF, b"UNIT")])
    assert (texts(data, unknown=(77,))["serial"], texts(data, unknown=(12,))["serial"]) == ("masked", "UNIT")


def test_columns_are_named_by_key_or_title():
    assert parse_columns("Name, best-mode,ＨＤＲ,name") == ("name", "best", "hdr")
    with pytest.raises(EdidError, match="there is no column 'size'; choose from file, vendor, "):
        parse_columns("name,size")


def test_a_file_is_named_from_the_folder_down():
    below = str(Path("lab/hall/a.bin"))
    assert [place_below(folder, below) for folder in ("lab/", None, "other")] == [str(Path("hall/a.bin")), below, below]


def test_the_command_prints_utf8_with_a_row_for_each_source(tmp_path, capsysbinary, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("a.bin").write_bytes(
        edid(descriptors=[DTD_1080P, text_descriptor(0xFC, b"=A1"), text_descriptor(0xFF, b"007")])
    )
    assert main(["decode", "--csv", "--columns", "serial,name,best,file", "a.bin", "gone.bin"]) == 2
    lines = [
        '\ufeff"Serial","Name","Best mode","File"',
        '"\'007","\'=A1","1920×1080 @ 60 Hz","a.bin"',
        '"","","","gone.bin"',
    ]
    assert capsysbinary.readouterr().out == "".join(f"{line}\r\n" for line in lines).encode()
    assert main(["decode", "--csv", "a.bin"]) == 0
    assert [len(row) for row in csv.reader(capsysbinary.readouterr().out.decode("utf-8-sig").splitlines())] == [13, 13]


@pytest.mark.parametrize("options", [["--columns", "name"], ["--semicolons"], ["--csv", "--columns", ""]])
def test_a_wrong_option_prints_no_table(options, capsys):
    assert main(["decode", *options, "a.bin"]) == 2
    out, err = capsys.readouterr()
    assert out == "" and "column" in err
