"""Output, as the shell leaves it to a real process."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from edid_gui.cli.main import main
from edid_gui.formats.export.hex import hex_text
from tests import build

EDID = build.edid()
CLI = [sys.executable, "-m", "edid_gui.cli"]
ENVIRONMENT = {**os.environ, "PYTHONPATH": str(Path(__file__).parents[2])}
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs a Unix shell and Linux's names for streams")


@pytest.fixture(autouse=True)
def source(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("in.bin").write_bytes(EDID)


def shell(line):
    script = f'cli() {{ "{sys.executable}" -m edid_gui.cli "$@"; }}; {line}'
    done = subprocess.run(["bash", "-c", script], capture_output=True, env=ENVIRONMENT)
    return done.returncode, done.stdout, done.stderr.decode()


@on_linux
@pytest.mark.parametrize(
    "output", ["/dev/stdout >>", "/dev/fd/1 >>", "/proc/self/fd/1 >>", "link >>", "/dev/stderr 2>>", "/dev/fd/3 3>>"]
)
def test_the_name_of_a_stream_appends_to_a_log(output):
    Path("log").write_bytes(b"before\n")
    Path("link").symlink_to("/dev/stdout")
    assert shell(f"cli convert in.bin --to bin -o {output} log") == (0, b"", "")
    assert Path("log").read_bytes() == b"before\n" + EDID


@on_linux
def test_process_substitution():
    assert shell("cli convert in.bin --to bin -o >(cat)") == (0, EDID, "")


@on_linux
@pytest.mark.parametrize("output", ["/dev/stdin < log", "/proc/$$/fd/4", "/dev/fd/9"])
def test_a_stream_that_is_not_ours_to_write_is_refused(output):
    Path("log").write_bytes(b"before\n")
    status, _, message = shell(f"exec 4>>log; cli convert in.bin --to bin -o {output}; exit $?")
    assert (status, message.count("\n"), Path("log").read_bytes()) == (2, 1, b"before\n")


@on_linux
def test_a_port_is_refused_by_name_and_by_descriptor(capsys):
    controller, port = os.openpty()
    for name in (os.ttyname(port), f"/dev/fd/{port}"):
        assert main(["convert", "in.bin", "--to", "bin", "-o", name]) == 2
        assert "ordinary file" in capsys.readouterr().err
    os.close(port)
    os.close(controller)


@pytest.mark.parametrize("name", ["missing/", "missing/.", "in.bin/", ""])
def test_the_name_of_a_folder_makes_no_file(capsys, name):
    assert main(["set", "in.bin", "base.gamma=2.4", "-o", name]) == 2
    assert "names a folder" in capsys.readouterr().err
    assert [(path.name, path.read_bytes()) for path in Path().iterdir()] == [("in.bin", EDID)]


@pytest.mark.parametrize(
    ("content", "command"),
    [
        (b"my notes\n" + hex_text(EDID).encode(), ["set", "-", "base.gamma=2.4"]),
        (EDID, ["convert", "-", "--to", "html"]),
    ],
    ids=["notes", "lossy"],
)
def test_the_file_behind_standard_input_is_guarded(monkeypatch, capsys, content, command):
    Path("log").write_bytes(content)
    with Path("log").open() as file:
        monkeypatch.setattr(sys, "stdin", file)
        assert main([*command, "-o", "log"]) == 2
    assert "another file" in capsys.readouterr().err
    assert Path("log").read_bytes() == content


def test_hex_from_standard_input_stays_hex_when_edited_in_place(monkeypatch):
    Path("in.txt").write_text(hex_text(EDID))
    with Path("in.txt").open() as file:
        monkeypatch.setattr(sys, "stdin", file)
        assert main(["set", "-", "base.gamma=2,4", "-o", "in.txt"]) == 0
    assert Path("in.txt").read_text() == hex_text(build.edid(patch={23: 140}))


@on_linux
@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize("command", ["convert in.bin --to html -o -", "decode in.bin", "convert --help"])
def test_a_short_write_fails(command, unbuffered):
    # The limit would also cut the bytecode that Python caches.
    script = "import sys; sys.dont_write_bytecode = True; from edid_gui.cli.main import main; sys.exit(main())"
    status, _, message = shell(
        f"ulimit -f 1; PYTHONUNBUFFERED={unbuffered} '{sys.executable}' -c '{script}' {command} >out"
    )
    assert (status, message) == (2, "edid-cli: cannot write the output: File too large; check where it is sent\n")


@on_linux
@pytest.mark.parametrize("command", ["check in.bin", "convert in.bin --to bin -o /dev/stdout", "--version"])
def test_a_closed_standard_output_is_one_line(command):
    message = "edid-cli: cannot write the output: it is closed; check where it is sent\n"
    assert shell(f"cli {command} >&-") == (2, b"", message)


@on_linux
def test_closed_streams_do_not_matter_to_a_file():
    assert shell("cli set in.bin base.gamma=2.2 -o out.bin <&- >&- 2>&-")[0] == 0
    assert Path("out.bin").read_bytes() == EDID


@on_linux
def test_messages_never_join_the_output_when_standard_error_is_lost():
    assert shell("cli set in.bin base.gamma=2.2 -o - 2>&-") == (0, EDID, "")
    status, out, _ = shell("cli check absent.bin in.bin 2<in.bin")
    assert (status, out[:7]) == (2, b"in.bin:")


def test_a_pipe_gets_utf8():
    environment = {**ENVIRONMENT, "LC_ALL": "C.UTF-8", "PYTHONIOENCODING": ""}
    command = [*CLI, "set", "in.bin", "base.gamma=2.4", "-o", "out.bin"]
    assert "2.2 → 2.4".encode() in subprocess.run(command, capture_output=True, env=environment).stderr
    assert (
        "1920×1080".encode() in subprocess.run([*CLI, "decode", "in.bin"], capture_output=True, env=environment).stdout
    )


def test_wildcards_are_expanded_on_windows_alone(monkeypatch, capsys):
    Path("[tv]").mkdir()
    for name in ("B.bin", "a.bin", "c.txt"):
        Path("[tv]", name).write_bytes(EDID)

    def sources(*words):
        main(["decode", "--json", *words])
        return [Path(json.loads(line)["source"]).name for line in capsys.readouterr().out.splitlines()]

    if sys.platform != "win32":
        assert sources("[tv]/*.bin") == ["*.bin"]
        monkeypatch.setattr("edid_gui.sources.wildcards.sys", type("sys", (), {"platform": "win32"}))
    assert sources("[tv]/*.bin", "i?.bin", "*.none") == ["a.bin", "B.bin", "in.bin", "*.none"]
    assert main(["diff", "[tv]/*.bin"]) == 0
    for option in ("-o", "--out"):
        main(["convert", "in.bin", "--to", "hex", option, "[tv]/*.txt"])
        assert Path("[tv]/c.txt").read_bytes() == EDID
        for literal in Path("[tv]").glob("[*].txt"):
            literal.unlink()
