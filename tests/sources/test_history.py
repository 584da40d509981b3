from datetime import datetime, timedelta

from edid_gui.formats.found import Found
from edid_gui.sources.capture import Capture
from edid_gui.sources.history import HISTORY_LIMIT, History

START = datetime(2026, 1, 1)


def history_of(dumps):
    history = History()
    for seconds, dump in enumerate(dumps):
        history.add(Capture("test", Found(dump, "raw bytes")), START + timedelta(seconds=seconds))
    return history


def test_a_capture_that_returns_is_listed_once_with_both_times():
    history = history_of([b"a", b"b", b"a"])
    assert [snapshot.capture.found.data for snapshot in history.snapshots] == [b"b", b"a"]
    assert (history.latest.first_seen.second, history.latest.last_appeared.second) == (0, 2)


def test_the_history_levels_off():
    dumps = [bytes([number]) for number in range(HISTORY_LIMIT + 20)]
    assert [snapshot.capture.found.data for snapshot in history_of(dumps).snapshots] == dumps[-HISTORY_LIMIT:]


def test_only_a_devices_earlier_captures_are_unsaved(tmp_path):
    history = history_of([b"a", b"b", b"c"])
    assert [each.capture.found.data for each in history.unsaved] == [b"a", b"b"]
    history.mark_saved(b"a")
    history.add(history.snapshots[0].capture, START)
    for dump in (b"d", b"e"):
        history.add(Capture("file", Found(dump, "raw bytes"), tmp_path), START)
    assert [each.capture.found.data for each in history.unsaved] == [b"b", b"c"]
