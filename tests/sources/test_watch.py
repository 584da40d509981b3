import os

import pytest

from edid_gui.errors import EdidError
from edid_gui.sources import file
from edid_gui.sources.failures import Cancelled, ConsentNeeded
from edid_gui.sources.job import Job
from edid_gui.sources.registry import read_source
from edid_gui.sources.watch import EventKind, Watcher
from tests.sources.edids import of_blocks

A, B = of_blocks(1), of_blocks(2)


def test_plugging_and_unplugging(machine):
    machine.add_connector("card0-DP-1")
    watcher = Watcher("drm:DP-1")

    def after(data):
        machine.plug("card0-DP-1", data)
        event = watcher.poll(Job())
        assert watcher.poll(Job()) is None
        return event.kind, *([each.found.data for each in captures] for captures in (event.captures, event.previous))

    assert after(None) == (EventKind.UNPLUGGED, [], [])
    assert after(A) == (EventKind.CHANGED, [A], [])
    assert after(None) == (EventKind.UNPLUGGED, [A], [])
    assert after(A) == (EventKind.RESTORED, [A], [])
    assert after(b"") == (EventKind.FAILED, [A], [])
    assert after(B) == (EventKind.CHANGED, [B], [A])
    assert after(A) == (EventKind.CHANGED, [A], [B])


def test_a_file_is_followed_from_what_is_known(tmp_path):
    path = tmp_path / "edid.bin"
    path.write_bytes(A)
    watcher = Watcher(str(path), read_source(str(path)))
    assert watcher.poll(Job()) is None
    path.write_bytes(B)
    assert watcher.poll(Job()).captures[0].path == path
    path.unlink()
    assert watcher.poll(Job()).kind is EventKind.UNPLUGGED
    path.write_bytes(b"")
    assert watcher.poll(Job()).kind is EventKind.FAILED
    path.write_bytes(B)
    assert watcher.poll(Job()).kind is EventKind.RESTORED


def test_an_unchanged_file_is_not_read_again(tmp_path, monkeypatch):
    path, reads, read_edids = tmp_path / "edid.bin", [], file.read_edids
    monkeypatch.setattr(file, "read_edids", lambda content: reads.append(content) or read_edids(content))
    watcher = Watcher(str(path))
    for data in (A, B):
        path.write_bytes(data)
        os.utime(path, (1, 1))
        for _ in range(3):
            watcher.poll(Job())
    assert reads == [A, B]


def test_a_cancelled_poll_loses_no_change(tmp_path):
    path, cancelled = tmp_path / "edid.bin", Job()
    path.write_bytes(A)
    os.utime(path, (1, 1))
    watcher = Watcher(str(path))
    cancelled.cancel()
    with pytest.raises(Cancelled):
        watcher.poll(cancelled)
    assert watcher.poll(Job()).kind is EventKind.CHANGED


def test_what_cannot_be_read_twice_cannot_be_watched(tmp_path):
    sources = ["-", tmp_path]
    if hasattr(os, "mkfifo"):  # Windows has none
        os.mkfifo(tmp_path / "pipe")
        sources.append(tmp_path / "pipe")
    for source in sources:
        with pytest.raises(EdidError, match="cannot be watched"):
            Watcher(str(source))


def test_watching_needs_consent_like_reading(machine):
    machine.add_bus(1, None, "bcm2835", pci_class=None)
    with pytest.raises(ConsentNeeded):
        Watcher("i2c:1").poll(Job())
