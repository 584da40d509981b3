import pytest

from edid_gui.analysis.edid import decode
from edid_gui.cli.main import main
from edid_gui.formats.read import read_edids
from tests.build import case, case_path
from tests.faults import PLAIN, changed


@pytest.fixture
def output(tmp_path):
    return tmp_path / "fixed.bin"


def fix(name, output, *options):
    return main(["fix", str(case_path(name)), "-o", str(output), *options])


def test_damage_is_mended_and_listed(output, capsys):
    assert fix("header-bit-flipped.bin", output) == 0
    assert output.read_bytes() == case("invecas-hdmi21.bin")
    report = capsys.readouterr().out
    assert "[header-damaged]" in report and "[checksum]" not in report and "Left:" in report


def test_a_new_checksum_over_damaged_data_is_called_that(output, capsys):
    fix("nec-n1701x-bad-checksum.bin", output)
    assert output.read_bytes() == case("nec-n1701x-bad-checksum.bin")[:127] + b"\x7c"
    report = capsys.readouterr().out
    assert "mends no data" in report and "error at 0x51 [stray-write]" in report


def test_other_faults_wait_for_their_rule_to_be_named(output, capsys):
    fix("stray-interlace.bin", output)
    assert output.read_bytes() == case("stray-interlace.bin")
    assert "--rule stray-interlace" in capsys.readouterr().out
    fix("stray-interlace.bin", output, "--rule", "stray-interlace", "--rule", "blank-tail")
    assert not decode(output.read_bytes()).modes[0].interlaced and output.read_bytes()[0x47] == 0x1E
    assert "[blank-tail] The EDID does not have this fault." in capsys.readouterr().out


def test_a_named_fault_without_a_remedy_is_reported(output, capsys):
    fix("elo-et1715l.bin", output, "--rule", "string-malformed")  # its text is empty
    assert "[string-malformed] What is left of this has no safe repair." in capsys.readouterr().out


def test_standard_output_gets_only_the_bytes(capsysbinary):
    assert fix("header-bit-flipped.bin", "-") == 0
    streams = capsysbinary.readouterr()
    assert streams.out == case("invecas-hdmi21.bin")
    assert b"[header-damaged]" in streams.err


def test_a_hex_file_fixed_in_place_stays_hex(tmp_path):
    path = tmp_path / "edid.txt"
    path.write_text(case("header-bit-flipped.bin").hex(" "))
    assert main(["fix", str(path), "-o", str(path)]) == 0
    assert path.read_bytes().isascii()
    assert read_edids(path.read_bytes())[0].data == case("invecas-hdmi21.bin")


@pytest.mark.parametrize(("rule", "cause"), [("vcdb-missing", "has no safe repair"), ("nonsense", "there is no rule")])
def test_a_rule_that_cannot_be_repaired_is_refused(output, capsys, rule, cause):
    assert fix("mxx-matrix.bin", output, "--rule", rule) == 2
    assert cause in capsys.readouterr().err
    assert not output.exists()


def test_an_unreadable_source_writes_nothing(output, capsys):
    assert fix("mxx-digits-lost.txt", output) == 2
    assert capsys.readouterr().err.count("\n") == 1
    assert not output.exists()


def test_a_new_checksum_is_not_suggested_for_a_bad_read(output, capsys):
    assert fix("byte-dropped.bin", output) == 0
    assert "--rule checksum" not in capsys.readouterr().out


def test_a_result_that_linux_still_rejects_is_called_that(tmp_path, output, capsys):
    path = tmp_path / "version-2.bin"
    path.write_bytes(changed(PLAIN, {0x12: 2}))
    assert main(["fix", str(path), "-o", str(output)]) == 0
    report = capsys.readouterr().out
    assert "[checksum]" in report and "still not usable" in report and "accept" not in report


def test_a_usable_result_is_not_called_unusable(output, capsys):
    fix("header-bit-flipped.bin", output)
    assert "not usable" not in capsys.readouterr().out
