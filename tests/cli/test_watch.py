import json
import re

import pytest

from edid_gui.cli.main import main
from edid_gui.sources.job import Job
from tests.build import case, edid
from tests.sources.edids import of_blocks
from tests.sources.serial_device import SerialDevice, answering, mcu_reply

A, B = of_blocks(1), case("nec-lcd71v.bin")


@pytest.fixture
def watch(tmp_path, monkeypatch, capsys):
    """Watches a file that has each content for one poll (None: it is gone), and then presses Ctrl+C."""

    def watch(contents, *options):
        path, pending = tmp_path / "watched.bin", list(contents)

        def advance(*_):
            if not pending:
                raise KeyboardInterrupt
            path.unlink(missing_ok=True)
            if (content := pending.pop(0)) is not None:
                path.write_bytes(content)

        advance()
        monkeypatch.setattr(Job, "sleep", advance)
        assert main(["watch", *options, str(path)]) == 130
        return capsys.readouterr().out.splitlines()

    return watch


def test_each_event_is_one_timestamped_line(watch):
    lines = watch([A, A, None, None, A, b"", B])
    events = [match[1] for line in lines if (match := re.match(r"\d{4}-\d\d-\d\d \d\d:\d\d:\d\d  (\w+: \w+)", line))]
    assert events == ["read: Test", "unplugged: no", "restored: Test", "failed: the", "changed: NEC"]


def test_a_change_names_its_fields(watch):
    lines = watch([A, edid(patch={17: 31}), B])
    assert lines[2].endswith("Year: 2020 → 2021")
    assert lines[-1].endswith("more changes")


def test_json(watch):
    first, gone, second = map(json.loads, watch([A, None, B], "--json"))
    assert (first["schema"], first["event"], first["edids"][0]["hex"]) == (1, "changed", A.hex())
    assert (gone["event"], gone["error"][:12]) == ("unplugged", "no such file")
    assert second["edids"][0]["summary"]["name"] == "NEC LCD71V"


def test_each_distinct_edid_is_saved_once(watch, tmp_path):
    (tmp_path / "kept").mkdir()
    watch([A, B, A, B], "--save", str(tmp_path / "kept"))
    assert sorted(path.read_bytes() for path in (tmp_path / "kept").iterdir()) == sorted([A, B])


def test_the_exchange_with_a_port_is_shown(capsys):
    with SerialDevice(answering(b"\x1b[2J\r\n" + mcu_reply(B))) as device:
        assert main(["watch", "--once", "--log", f"serial:{device.port}"]) == 0
    out, err = capsys.readouterr()
    assert "read: NEC LCD71V, 128 bytes" in out
    assert r"> GET IN1 EDID1 DATA\r\n" in err
    assert r"< \x1b[2J" in err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["-"], "cannot be watched"),
        (["--once", "missing.bin"], "missing.bin: no such file"),
        (["--save", "missing", "a.bin"], "not a folder"),
        (["serial:COM3?baud=x"], "whole number"),
    ],
)
def test_refusals(capsys, words, message):
    assert main(["watch", *words]) == 2
    assert message in capsys.readouterr().err


@pytest.mark.parametrize("interval", ["0", "nan", "soon"])
def test_a_bad_interval(capsys, interval):
    with pytest.raises(SystemExit):
        main(["watch", "--interval", interval, "a.bin"])
    assert "number of seconds" in capsys.readouterr().err
