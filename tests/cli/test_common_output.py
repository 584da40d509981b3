from edid_gui.cli.main import main
from tests.build import case, case_path


def test_a_log_that_came_through_standard_input_is_not_replaced(tmp_path, monkeypatch, capsys):
    log, content = tmp_path / "boot.log", f"the display sent:\n{case('mxx-matrix.bin').hex(' ')}\n"
    log.write_text(content)
    with log.open() as stream:
        monkeypatch.setattr("sys.stdin", stream)
        assert main(["common", str(case_path("invecas-hdmi21.bin")), "-", "-o", str(log)]) == 2
    assert "holds more than this EDID" in capsys.readouterr().err
    assert log.read_text() == content
