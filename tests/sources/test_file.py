import io
import os
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from edid_gui.errors import EdidError
from edid_gui.formats.found import MAX_INPUT_BYTES
from edid_gui.sources.failures import Cancelled, NotConnected
from edid_gui.sources.file import files_below
from edid_gui.sources.job import Job
from edid_gui.sources.registry import read_source
from tests.build import case_path
from tests.sources.edids import of_blocks

EDID = of_blocks(2)
needs_pipes = pytest.mark.skipif(sys.platform == "win32", reason="FIFOs and /dev/fd exist only on Unix")


@pytest.mark.parametrize("name", ["plain.bin", "i2c:5", "notes:v2?a=b", "serial:x"])
def test_a_file_is_a_file_whatever_its_name(tmp_path, monkeypatch, name):
    if sys.platform == "win32" and ":" in name:
        pytest.skip("Windows allows no colon in a file's name")
    monkeypatch.chdir(tmp_path)
    Path(name).write_bytes(EDID)
    [capture] = read_source(name)
    assert (capture.source, capture.path, capture.found.data) == (name, Path(name), EDID)


@pytest.mark.parametrize("name", ["missing.bin", r"C:\edid.bin", "c:edid.bin", "notes:v2", ""])
def test_a_missing_file(name):
    with pytest.raises(NotConnected, match="no such file"):
        read_source(name)


def test_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(EDID)))
    [capture] = read_source("-")
    assert (capture.path, capture.found.data) == (None, EDID)


def test_what_is_not_a_file_is_refused(tmp_path):
    for source, message in {os.devnull: "is a device", str(tmp_path): "is a folder", "a\0b": "this name"}.items():
        with pytest.raises(EdidError, match=message):
            read_source(source)


def test_an_oversize_file_is_refused_unread(tmp_path, monkeypatch):
    with (tmp_path / "big").open("wb") as file:
        file.truncate(MAX_INPUT_BYTES + 1)
    monkeypatch.delattr(Path, "open")
    with pytest.raises(EdidError, match="64 MiB"):
        read_source(str(tmp_path / "big"))


@needs_pipes
def test_process_substitution_with_a_slow_writer():
    reading, writing = os.pipe()
    os.write(writing, EDID[:100])
    threading.Timer(0.1, lambda: (os.write(writing, EDID[100:]), os.close(writing))).start()
    assert read_source(f"/dev/fd/{reading}")[0].found.data == EDID
    os.close(reading)


@needs_pipes
def test_a_pipe_never_hangs(tmp_path):
    pipe, job = tmp_path / "pipe", Job()
    os.mkfifo(pipe)
    with pytest.raises(EdidError, match="nothing was written"):
        read_source(str(pipe))
    threading.Timer(0.1, job.cancel).start()
    with pipe.open("r+b", buffering=0), pytest.raises(Cancelled):
        read_source(str(pipe), job)


@needs_pipes
def test_a_walk_skips_pipes_and_loops(tmp_path):
    for name in ("b/2", "b/1", "a/deep/3", "z"):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).touch()
    os.mkfifo(tmp_path / "pipe")
    for link, target in {"b/up": "..", "self": "self", "dangling": "gone", "linked": "z", "null": os.devnull}.items():
        (tmp_path / link).symlink_to(target)
    walked = [os.path.relpath(path, tmp_path) for path in files_below(str(tmp_path))]
    assert walked == ["linked", "z", "a/deep/3", "b/1", "b/2"]


def test_a_folder_that_cannot_be_listed_is_reported(tmp_path, monkeypatch):
    def refuse(path):
        raise PermissionError

    with monkeypatch.context() as patch, pytest.raises(EdidError, match="permission denied"):
        patch.setattr(os, "scandir", refuse)
        read_source(*files_below(str(tmp_path)))


def test_reading_a_file_loads_no_other_source():
    code = (
        "import sys; before = set(sys.modules); from edid_gui.sources.registry import read_source;"
        f"read_source({str(case_path('nec-lcd71v.bin'))!r}); print(*set(sys.modules) - before)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "edid_gui.sources.file" in loaded
    assert not {"smbus2", "serial", "importlib.metadata", "subprocess"} & set(loaded)
