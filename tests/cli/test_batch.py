import json
import os
import subprocess
import sys

import pytest

from edid_gui.cli import batch
from edid_gui.cli.main import COMMANDS, main
from tests import build
from tests.build import case, case_path

CLI = [sys.executable, "-m", "edid_gui.cli"]
MATRIX = str(case_path("mxx-matrix.bin"))


def records(capsys):
    return [json.loads(line) for line in capsys.readouterr().out.splitlines()]


def test_the_record_has_the_documented_keys(capsys):
    assert main(["decode", "--json", "--fields", MATRIX]) == 0
    (record,) = records(capsys)
    assert list(record) == [
        "schema",
        "source",
        "hex",
        "fragment",
        "summary",
        "modes",
        "findings",
        "fields",
        "form",
        "output",
        "notes",
    ]
    interlaced = [mode for mode in record["modes"] if mode["origin"] == "dtd"][1]
    assert [interlaced[key] for key in ("height", "v_total", "v_front", "refresh")] == [1080, 1125, 2, "60"]
    gamma = next(field for field in record["fields"][0]["children"] if field["id"] == "base.gamma")
    assert (gamma["value"], gamma["kind"], gamma["bits"]) == (2.2, "value", [[0x17, 0xFF]])


def test_a_failing_source_gets_one_line_and_the_others_still_run(capsys, tmp_path):
    assert main(["decode", "--json", str(tmp_path / "absent.bin"), MATRIX]) == 2
    captured = capsys.readouterr()
    failure, success = map(json.loads, captured.out.splitlines())
    assert set(failure) == {"schema", "source", "error"}
    assert success["summary"]["name"] == "MXX-B-2"
    assert captured.err.count("\n") == 1


@pytest.mark.parametrize(("name", "status"), [("elo-et1715l.bin", 0), ("nec-n1701x-bad-checksum.bin", 1)])
def test_check_exits_1_only_for_errors(capsys, name, status):
    assert main(["check", "--severity", "error", str(case_path(name))]) == status
    assert ("[checksum]" in capsys.readouterr().out) == bool(status)


def test_a_large_folder_keeps_its_order_across_processes(tmp_path):
    for number in range(200):
        (tmp_path / f"{number:03}.bin").write_bytes(build.edid(patch={10: number}))
    done = subprocess.run([*CLI, "decode", "--json", tmp_path], capture_output=True, check=True)
    assert [json.loads(line)["summary"]["product_code"] for line in done.stdout.splitlines()] == list(range(200))


def test_a_folder_passes_over_other_files_and_reports_damaged_dumps(capsys, tmp_path):
    files = {
        "README": b"Each starts with 00 FF FF FF FF FF FF 00, always.",
        "SHA256SUMS": b"0123456789abcdef" * 4 + b"  good.bin",
        "damaged.txt": case("mxx-digits-lost.txt"),
        "empty": b"",
        "erased.bin": b"\xff" * 256,
        "good.bin": build.edid(),
        "headless.txt": case("mxx-matrix.bin")[16:].hex(" ").encode(),
        "photo.png": b"\x89PNG\r\n",
    }
    for name, content in files.items():
        (tmp_path / name).write_bytes(content)
    assert main(["decode", "--json", str(tmp_path)]) == 2
    assert [(record["source"], "error" in record) for record in records(capsys)] == [
        (str(tmp_path / name), name != "good.bin") for name in ("damaged.txt", "erased.bin", "good.bin", "headless.txt")
    ]
    assert main(["check", str(tmp_path / "README")]) == 2


def test_a_folder_without_an_edid_is_refused(capsys, tmp_path):
    (tmp_path / "README").write_text("Nothing yet.")
    assert main(["check", str(tmp_path)]) == 2
    assert "no file in this folder" in capsys.readouterr().err


@pytest.fixture
def mixed_folder(tmp_path, monkeypatch):
    monkeypatch.setattr(batch, "_PROGRESS_INTERVAL_S", 0)
    for name, content in {"a.png": b"\x89PNG", "b.bin": build.edid(), "c.png": b"\x89PNG"}.items():
        (tmp_path / name).write_bytes(content)
    return str(tmp_path)


def test_progress_on_a_terminal_counts_every_file_and_is_wiped(monkeypatch, mixed_folder):
    controller, terminal = pytest.importorskip("pty", reason="Windows has no pseudo-terminals").openpty()
    with os.fdopen(terminal, "w") as stream, os.fdopen(controller, "rb", buffering=0) as screen:
        monkeypatch.setattr(sys, "stderr", stream)
        main(["check", mixed_folder])
        print("end", end="", file=stream, flush=True)
        shown = b""
        while not shown.endswith(b"end"):
            shown += screen.read(200)
    counts = ["1 file read, 0 EDIDs found", "2 files read, 1 EDID found", "3 files read, 1 EDID found"]
    assert shown.decode().split("\r") == ["", *counts, " " * 26, "end"]


def test_no_progress_goes_to_a_pipe(capsys, mixed_folder):
    main(["check", mixed_folder])
    assert capsys.readouterr().err == ""


def test_a_name_cannot_steer_the_terminal(capsys, tmp_path):
    name = "a.bin" if sys.platform == "win32" else "a\x1b.bin"
    (tmp_path / name).write_bytes(build.edid(descriptors=[build.text_descriptor(0xFC, b"\x1b[2J\r")]))
    main(["decode", str(tmp_path)])
    main(["check", str(tmp_path)])
    assert not set(capsys.readouterr().out) & {"\x1b", "\r"}


def test_standard_input_an_ascii_terminal_and_no_qt():
    script = (
        "import sys; from edid_gui.cli.main import main; main(['decode', '-']); assert 'PySide6' not in sys.modules"
    )
    environment = {**os.environ, "PYTHONIOENCODING": "ascii"}
    done = subprocess.run(
        [sys.executable, "-c", script], input=case("mxx-matrix.bin"), capture_output=True, env=environment
    )
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"1920x1080 @ 60 Hz" in done.stdout


def test_a_closed_pipe_is_no_traceback():
    with subprocess.Popen([*CLI, "decode", *[MATRIX] * 20], stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        child.stdout.close()
        assert child.stderr.read() == b""


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help(capsys, command):
    with pytest.raises(SystemExit) as ended:
        main([command, "--help"])
    assert ended.value.code == 0
    assert f"edid-cli {command}" in capsys.readouterr().out


def test_a_usage_error_is_one_line(capsys):
    with pytest.raises(SystemExit) as ended:
        main(["convert", MATRIX])
    assert ended.value.code == 2
    assert capsys.readouterr().err.count("\n") == 1
