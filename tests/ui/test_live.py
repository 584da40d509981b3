import threading

import pytest
from PySide6.QtCore import QRect, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog, QInputDialog, QTreeWidgetItemIterator

from edid_gui.formats.found import Found
from edid_gui.sources import registry
from edid_gui.sources.api import ConsentNeeded, Device, NotConnected, Plugin, Setting, SettingKind
from edid_gui.sources.file import FilePlugin
from edid_gui.sources.job import Direction, LogEntry
from edid_gui.sources.link import reading
from edid_gui.sources.serial import saved
from edid_gui.ui.live import capture
from edid_gui.ui.live.link_dialog import LinkDialog
from edid_gui.ui.live.source_dialog import SourceDialog
from edid_gui.ui.widgets.progress import ProgressStrip
from tests import build
from tests.ui.drive import LEFT, answer, choose, click_button, click_row, press, tab_round, type_bytes

FIRST, SECOND = build.edid(), build.edid(patch={0x17: 0x8C})
PATIENCE_MS = 20_000


class Bench(Plugin):
    """A source that the window has never heard of."""

    scheme, title, target_label, poll_interval_s = "bench", "Bench", "Socket", 0.01

    def __init__(self):
        self.data, self.asks, self.described, self.reads = FIRST, False, (), []
        self.answering = threading.Event()
        self.answering.set()

    def discover(self):
        return [
            Device(
                "bench:1",
                "Socket 1",
                "<b>Test" if self.data else None,
                connected=bool(self.data),
                scannable=not self.asks,
            )
        ]

    def settings(self):
        return (*self.described, Setting("force", "Force", "Read anyway.", SettingKind.FLAG, "0"))

    def read(self, address, job):
        if self.asks and address.settings["force"] == "0":
            raise ConsentNeeded("not a display's bus", "It may be something else.", "bench:1?force=1")
        self.reads.append(address)
        job.sent(b"GET\r\n")
        job.progress(1, 2, "block 1")
        while not self.answering.is_set():
            job.sleep(0.01)
        if not (data := self.data):
            raise NotConnected("nothing answers; check the cable")
        return [Found(data, "the bench")]


@pytest.fixture
def bench(monkeypatch, qtbot, window):
    plugin, real = Bench(), registry.plugin_for
    monkeypatch.setattr(registry, "plugins", lambda: [plugin])
    monkeypatch.setattr(registry, "plugin_for", lambda scheme: plugin if scheme == "bench" else real(scheme))
    monkeypatch.setattr(capture, "_DISCOVERY_INTERVAL_S", 0.01)
    window.start_background_work()
    qtbot.waitUntil(lambda: bool(window.live.discovery.groups), timeout=PATIENCE_MS)
    return plugin


@pytest.fixture
def until(qtbot):
    return lambda condition: qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE_MS)


def listed(window):
    return {entry.value().text(0): entry.value() for entry in QTreeWidgetItemIterator(window.live.source_list)}


def click_socket(window):
    sources = window.live.source_list
    item = next(item for text, item in listed(window).items() if "Socket 1" in text)
    QTest.mouseClick(sources.viewport(), LEFT, pos=sources.visualItemRect(item).center())


@pytest.fixture
def watched(window, bench, until):
    click_socket(window)
    until(lambda: window.workspace.page)
    assert len(bench.reads) == 1  # a bus is not polled unasked
    click_button(window.workspace.page, "Watch")
    return window.workspace.page


def test_the_list_follows_plugging(window, bench, until):
    assert "● Socket 1  <b>Test" in listed(window)
    bench.data = None
    until(lambda: "○ Socket 1" in listed(window))


def test_a_read_shows_progress_and_can_be_cancelled(window, bench, until):
    bench.answering.clear()
    click_socket(window)
    until(lambda: r"→ GET\r\n" in window.live.log.text.toPlainText())
    click_button(window.workspace, "Cancel")
    assert not any(strip.isVisible() for strip in window.findChildren(ProgressStrip))
    assert not window.workspace.pages


def test_a_failed_read_offers_the_log_and_another_try(window, bench, until):
    bench.data = None
    until(lambda: "○ Socket 1" in listed(window))
    click_socket(window)
    until(lambda: window.workspace.banners.texts)
    assert "check the cable" in window.workspace.banners.texts[0]
    bench.data = FIRST
    click_button(window.workspace.banners, "Try Again")
    until(lambda: window.workspace.page)


def test_a_scan_reads_only_what_is_safe_to_read(window, bench, until):
    choose(window, "Capture", "Scan for Displays")
    until(lambda: window.workspace.page)
    bench.asks = True
    until(lambda: not window.live.discovery.groups[0].devices[0].scannable)
    choose(window, "Capture", "Scan for Displays")
    until(lambda: window.workspace.banners.texts)
    assert len(bench.reads) == 1


def test_a_doubtful_bus_is_read_only_after_a_yes(window, bench, until):
    bench.asks = True
    refused = answer("Cancel")
    click_socket(window)
    until(lambda: refused)
    assert not bench.reads
    answer("Read It")
    click_socket(window)
    until(lambda: window.workspace.page)
    assert bench.reads[0].settings["force"] == "1"


def test_a_watched_source_updates_marks_and_keeps_history(window, bench, watched, until, tmp_path, save_to):
    assert watched.title == "Test ● live"
    bench.data = SECOND
    until(lambda: watched.document.dump == SECOND)
    assert watched.hex.changed == {at for at in range(len(FIRST)) if FIRST[at] != SECOND[at]}
    history = watched.panels.open("History")
    click_row(history.table, 1)
    save_to(tmp_path / "earlier.bin")
    click_button(history, "Save…")
    assert (tmp_path / "earlier.bin").read_bytes() == FIRST
    click_button(history, "Open")
    assert window.workspace.document.dump == FIRST
    assert watched.document.dump == SECOND


@pytest.fixture
def changed(bench, watched, until):
    bench.data = SECOND
    until(lambda: watched.document.dump == SECOND)
    return watched


def close_tab(window):
    window.workspace.tabs.tabCloseRequested.emit(0)


@pytest.mark.parametrize("close", [close_tab, lambda window: window.close()], ids=["tab", "window"])
def test_closing_asks_before_it_discards_history(window, changed, close):
    asked = answer("Cancel")
    close(window)
    assert asked == ["Save the history of Test?\n\nClosing discards 1 earlier capture that you have not saved."]
    assert (window.workspace.pages, window.live.watches[changed].running) == ([changed], True)
    answer("Discard")
    close(window)
    assert window.workspace.pages == []


def test_closing_can_save_the_history(window, changed, tmp_path, monkeypatch):
    folder = tmp_path / "captures"
    for chosen, stays_open in [("", True), (folder / "missing", True), (folder, False)]:
        monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_, chosen=chosen: str(chosen))
        folder.mkdir(exist_ok=True)
        answer("Save All…")
        close_tab(window)
        assert bool(window.workspace.pages) == stays_open
    assert {path.read_bytes() for path in folder.iterdir()} == {FIRST, SECOND}


def test_a_history_that_was_saved_closes_unasked(window, changed, tmp_path, save_to):
    history = changed.panels.open("History")
    click_row(history.table, 1)
    save_to(tmp_path / "earlier.bin")
    click_button(history, "Save…")
    assert window.workspace.close_page(changed)


def test_a_tab_with_one_capture_closes_unasked(window, watched):
    assert window.workspace.close_page(watched)


def test_choosing_a_watched_source_shows_its_tab_and_leaves_it_to_the_watcher(window, bench, watched, open_bytes):
    open_bytes(SECOND)
    bench.answering.clear()
    click_socket(window)
    assert window.workspace.page is watched


def test_polling_the_oss_copy_stays_out_of_the_log(window, bench, until):
    bench.discover = lambda: [Device("bench:1", "Socket 1", os_copy=True)]
    until(lambda: window.live.discovery.groups[0].devices[0].os_copy)
    click_socket(window)
    until(lambda: len(bench.reads) > 5)
    assert window.live.log.text.toPlainText().count("GET") == 1


def test_an_unplugged_display_stays_on_screen(bench, watched, until):
    bench.data = None
    until(lambda: "unplugged" in watched.title)
    assert watched.document.dump == FIRST
    bench.data = FIRST
    until(lambda: "live" in watched.title)
    assert not watched.banners.texts


def test_edits_are_never_overwritten(window, bench, watched, until):
    type_bytes(watched, 0x10, "07")
    bench.data = SECOND
    until(lambda: watched.banners.texts)
    assert watched.document.dump[0x10] == 7
    click_button(watched.banners, "Open the New EDID")
    assert window.workspace.document.dump == SECOND


def test_save_as_leaves_the_old_sources_news_behind(window, bench, watched, until, tmp_path, save_to):
    type_bytes(watched, 0x10, "07")
    bench.data = SECOND
    until(lambda: watched.banners.texts)
    save_to(tmp_path / "mine.bin")
    press(window, "Ctrl+S")
    assert not watched.banners.texts


def test_saving_a_capture_leaves_the_tab_live(window, watched, tmp_path, save_to):
    save_to(tmp_path / "capture.bin")
    press(window, "Ctrl+S")
    assert (tmp_path / "capture.bin").read_bytes() == FIRST
    assert "live" in watched.title


def test_a_file_changed_on_disk_is_followed(open_bytes, until, tmp_path, monkeypatch):
    monkeypatch.setattr(FilePlugin, "poll_interval_s", 0.01)
    page = open_bytes(FIRST)
    (tmp_path / "display.bin").write_bytes(SECOND)
    until(lambda: page.document.dump == SECOND)
    assert not page.document.modified


def test_the_form_is_built_from_the_plugins_description(window, bench, until):
    choices = (("plain", "Plain"), ("slots", "With slots"))
    bench.described = (
        Setting("profile", "Profile", "The protocol.", SettingKind.CHOICE, "plain", choices),
        Setting("slot", "Slot", "Which one.", SettingKind.NUMBER, "1", maximum=9, when=("profile", "slots")),
    )
    click_socket(window)
    dialog = window.findChild(SourceDialog)
    assert "slot" not in dialog.editors
    QTest.keyClick(dialog.editors["profile"], Qt.Key.Key_Down)
    QTest.keyClicks(dialog.editors["slot"], "2")
    click_button(dialog, "Read")
    assert "from 0 to 9" in dialog.banners.texts[0]
    dialog.editors["slot"].selectAll()
    QTest.keyClicks(dialog.editors["slot"], "3")
    click_button(dialog, "Read")
    until(lambda: window.workspace.page)
    assert window.workspace.document.capture.source == "bench:1?profile=slots&slot=3"


def test_devices_that_cannot_be_typed_are_offered_by_name(window, bench, until):
    bench.target_label = ""
    press(window, "Ctrl+D")
    dialog = window.findChild(SourceDialog)
    assert dialog.target.currentText() == "Socket 1  <b>Test"
    click_button(dialog, "Read")
    until(lambda: window.workspace.page)
    assert window.workspace.document.capture.source == "bench:1"


@pytest.fixture
def serial_form(window, until, tmp_path, monkeypatch):
    """Opened before discovery has answered."""
    monkeypatch.setattr(saved, "profiles_path", lambda: tmp_path / "profiles.json")

    def open_():
        window.live.ask_for_device(registry.plugin_for("serial"))
        until((dialog := window.findChild(SourceDialog)).isActiveWindow)
        return dialog

    yield open_
    window.findChild(SourceDialog).reject()


def test_tab_goes_down_the_form(serial_form):
    dialog = serial_form()
    QTest.keyClick(dialog.editors["profile"], Qt.Key.Key_End)
    expected = [dialog.target, *dialog.editors.values(), dialog.save_button, dialog.read_button]
    assert tab_round()[: len(expected)] == expected


def test_saving_a_profile_asks_before_replacing_another(serial_form, monkeypatch):
    saved.save_profile("lab", preset := saved.Preset(9600, "dump", 3))
    monkeypatch.setattr(QInputDialog, "getText", lambda *_, **__: ("lab", True))
    dialog = serial_form()
    answer("Cancel")
    click_button(dialog, "Save Profile…")
    assert saved.load_profiles()["lab"] == preset
    answer("Replace")
    click_button(dialog, "Save Profile…")
    assert saved.load_profiles()["lab"].baud == 57600


def test_damaged_profiles_leave_the_form_usable(serial_form):
    saved.profiles_path().write_text("{")
    assert serial_form().read_button.isVisible()


def test_a_long_reply_is_logged_whole_and_can_be_copied(window, qapp):
    window.live.log.add("serial:COM3", LogEntry(0.25, Direction.RECEIVED, b"x" * 9000))
    window.live.log.show()
    click_button(window.live.log, "Copy All")
    assert qapp.clipboard().text().count("x") == 9000
    assert ".250 ← x" in qapp.clipboard().text()


@pytest.fixture
def link_dialog(window, bench, monkeypatch):
    monkeypatch.setattr(reading, "_PAUSE_S", 0)
    choose(window, "Capture", "Test a Link…")
    dialog = window.findChild(LinkDialog)
    dialog.reads.setValue(4)
    yield dialog
    dialog.reject()


def test_a_link_test_reports_what_varied(window, bench, link_dialog, until, qapp):
    dumps = iter([FIRST, FIRST, FIRST[:9] + b"\x00" + FIRST[10:], FIRST])
    bench.read = lambda address, job: [Found(next(dumps), "the bench")]
    assert (link_dialog.source.currentText(), link_dialog.name.text()) == ("bench:1", "Socket 1  <b>Test")
    click_button(link_dialog, "Start")
    until(lambda: not link_dialog.running)
    click_button(link_dialog, "Copy Result")
    assert qapp.clipboard().text().startswith("bench:1: 4 reads: 3 identical, 1 differed, 0 failed")
    assert f"Byte 0x09 (block 0): usually {FIRST[9]:02X}, also 00 (1×)" in link_dialog.details.toPlainText()
    assert "read 4 of 4" in window.live.log.text.toPlainText()


def test_a_link_test_shows_progress_and_can_be_stopped(bench, link_dialog, until):
    link_dialog.reads.setValue(100_000)
    click_button(link_dialog, "Start")
    until(lambda: link_dialog.bar.value() > 1)
    bench.answering.clear()
    click_button(link_dialog, "Stop")
    assert link_dialog.verdict.text().startswith(f"Stopped after {link_dialog.bar.value()} of 100000 reads")
    assert (link_dialog.running, link_dialog.bar.isVisible()) == (False, False)


def test_a_link_test_asks_before_reading_a_doubtful_bus(bench, link_dialog, until):
    bench.asks = True
    answer("Read It")
    click_button(link_dialog, "Start")
    until(link_dialog.verdict.text)
    assert [address.settings["force"] for address in bench.reads] == ["1"] * 4


@pytest.mark.parametrize(("source", "message"), [(" ", "Choose a bus or port"), ("a.bin", "tests no cable")])
def test_a_link_test_says_what_it_cannot_test(link_dialog, until, source, message):
    link_dialog.set_source(source)
    click_button(link_dialog, "Start")
    until(lambda: link_dialog.banners.texts)
    assert (message in link_dialog.banners.texts[0], link_dialog.running) == (True, False)


def test_a_link_tests_settings_come_from_the_device_form(link_dialog):
    click_button(link_dialog, "Choose…")
    form = link_dialog.findChild(SourceDialog)
    form.editors["force"].setChecked(True)
    click_button(form, "Choose")
    assert link_dialog.source.currentText() == "bench:1?force=1"


def test_the_dialogs_fit_a_small_screen_whatever_a_device_is_called(window, bench, until):
    bench.target_label, bench.discover = "", lambda: [Device(f"bench:{'9' * 300}", "W" * 300)]
    until(lambda: len(window.live.discovery.groups[0].devices[0].label) == 300)
    for open_dialog, kind in [(window.live.ask_for_device, SourceDialog), (window.live.test_link, LinkDialog)]:
        open_dialog()
        dialog = window.findChild(kind)
        assert QRect(0, 0, 1000, 540).contains(dialog.rect())
        dialog.reject()


@pytest.mark.parametrize("connected", [True, False])
def test_the_device_form_says_when_this_computer_has_no_display(window, connected):
    serial = next(plugin for plugin in registry.plugins() if plugin.scheme == "serial")
    devices = (Device("serial:/dev/example", "example", connected=connected),)
    discovery = registry.Discovery((registry.DeviceGroup(serial, devices),), ())
    dialog = SourceDialog(discovery, window.settings, window, None, "")
    assert any("No display was found" in text for text in dialog.banners.texts) != connected
