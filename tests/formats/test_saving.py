import errno
import os
import stat
import sys
from pathlib import Path

import pytest

from edid_gui.errors import EdidError
from edid_gui.formats import saving
from edid_gui.formats.saving import write_atomic

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's owners, attributes and special files")
as_root = pytest.mark.skipif(sys.platform != "linux" or os.geteuid(), reason="needs root, to act as two users")
NOBODY = 65534


@pytest.fixture
def old(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("old.bin").write_bytes(b"old content")
    return Path("old.bin")


@pytest.fixture
def become_nobody(tmp_path, monkeypatch):
    tmp_path.chmod(0o777)
    monkeypatch.setattr(os.path, "realpath", os.fspath)  # the folders above are closed to that user
    yield lambda: os.seteuid(NOBODY)
    os.seteuid(0)


def fail_sync(monkeypatch, *failing):
    """Make the disk fail on the given calls of fsync, counted from 1."""
    calls = iter(range(1, 10))

    def fsync(_descriptor):
        if next(calls) in failing:
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", fsync)


def names():
    return sorted(path.name for path in Path().iterdir())


@pytest.mark.parametrize("content", [b"new", b"new and longer content"])
def test_hard_links_stay_one_file(old, content):
    os.link(old, "twin.bin")
    write_atomic(old, content)
    assert Path("twin.bin").read_bytes() == content
    assert names() == ["old.bin", "twin.bin"]


@on_linux
def test_permissions_and_attributes_are_kept_through_a_link(old):
    old.chmod(0o640)
    try:
        os.setxattr(old, "user.room", b"lobby")
    except OSError:
        pytest.skip("this file system has no extended attributes")
    Path("link").symlink_to(old)
    inode = old.stat().st_ino
    write_atomic(Path("link"), b"new")
    assert (old.read_bytes(), stat.S_IMODE(old.stat().st_mode)) == (b"new", 0o640)
    assert os.getxattr(old, "user.room") == b"lobby"
    assert Path("link").is_symlink()
    assert old.stat().st_ino != inode  # replaced in one step


@as_root
def test_root_leaves_a_file_with_its_owner(old):
    os.chown(old, NOBODY, 100)
    write_atomic(old, b"new")
    assert (old.stat().st_uid, old.stat().st_gid) == (NOBODY, 100)


@as_root
def test_a_shared_file_keeps_its_owner(old, become_nobody):
    old.chmod(0o666)
    become_nobody()
    write_atomic(old, b"new")
    assert (old.read_bytes(), old.stat().st_uid, names()) == (b"new", 0, ["old.bin"])


@as_root
def test_the_file_of_another_user_is_refused(old, become_nobody):
    old.chmod(0o644)
    become_nobody()
    with pytest.raises(EdidError, match="you may not write it"):
        write_atomic(old, b"new")
    assert old.read_bytes() == b"old content"


def test_a_read_only_file_is_refused(old):
    old.chmod(0o444)
    with pytest.raises(EdidError, match="read-only"):
        write_atomic(old, b"new")


@pytest.mark.parametrize("content", [b"new", b"new and longer content"])
@pytest.mark.parametrize("failing", [1, 2])
def test_a_failed_write_leaves_the_old_file_whole(old, monkeypatch, content, failing):
    os.link(old, "twin.bin")
    fail_sync(monkeypatch, failing)
    with pytest.raises(EdidError, match="No space left"):
        write_atomic(old, content)
    assert (old.read_bytes(), names()) == (b"old content", ["old.bin", "twin.bin"])


def test_the_draft_is_kept_if_the_old_bytes_cannot_be_put_back(old, monkeypatch):
    os.link(old, "twin.bin")
    fail_sync(monkeypatch, 2, 3)
    with pytest.raises(EdidError, match=r"half written, and the new content is in .*\.tmp"):
        write_atomic(old, b"new")
    assert [path.read_bytes() for path in Path().glob(".edid-*")] == [b"new"]


@pytest.mark.parametrize(("name", "refusal"), [("missing/new.bin", "no folder missing"), (".", "it is a folder")])
def test_folders(old, name, refusal):
    with pytest.raises(EdidError, match=refusal):
        write_atomic(Path(name), b"new")


@on_linux
def test_kernel_files_pipes_and_descriptors_are_refused(old, tmp_path, monkeypatch):
    (tmp_path / "sys").mkdir()
    (tmp_path / "sys/eeprom").write_bytes(b"monitor")
    monkeypatch.setattr(saving, "_KERNEL_FOLDERS", [tmp_path / "sys"])
    Path("link").symlink_to("sys/eeprom")
    os.mkfifo("pipe")
    with old.open("ab") as log:
        for name in ("sys/eeprom", "link", "pipe", f"/dev/fd/{log.fileno()}"):
            with pytest.raises(EdidError, match="not an ordinary file"):
                write_atomic(Path(name), b"new")
    assert (Path("link").read_bytes(), old.read_bytes()) == (b"monitor", b"old content")
