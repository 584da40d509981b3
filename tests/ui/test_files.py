import os
import subprocess
import sys

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent, QFileOpenEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit, QMenu

from edid_gui.ui.exporting import ExportDialog
from edid_gui.ui.listener import Listener
from edid_gui.ui.main_window import FileOpenFilter
from edid_gui.ui.samples import samples
from tests import build
from tests.build import case, case_path
from tests.ui.drive import LEFT, answer, choose, click_button, click_row, press, type_bytes

MATRIX = case("mxx-matrix.bin")


def log_of(*dumps):
    outputs = (
        f"HDMI-{n} connected\n\tEDID:\n"
        + "".join(f"\t\t{dump[at : at + 16].hex()}\n" for at in range(0, len(dump), 16))
        for n, dump in enumerate(dumps, 1)
    )
    return "".join(outputs).encode()


def drop(window, *, text="", paths=()):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path)) for path in paths]) if paths else data.setText(text)
    window.dropEvent(QDropEvent(QPointF(9, 9), Qt.DropAction.CopyAction, data, LEFT, Qt.KeyboardModifier.NoModifier))


def test_the_start_page_opens_samples_and_returns_when_the_tabs_close(window):
    screen = window.workspace.start_page
    click_button(screen, "HDMI matrix  –  1080p and 1080i")
    assert window.workspace.document.dump == MATRIX
    assert window.workspace.document.save_path is None
    press(window, "Ctrl+W")
    assert screen.isVisible()


def test_every_shipped_sample_is_offered():
    paths = {sample.path for sample in samples()}
    assert paths == set(case_path("mxx-matrix.bin").parent.glob("*.bin"))


def test_no_text_field_takes_a_dragged_file_as_a_move(window, page):
    page.panels.open("Timings").edit_mode()
    page.panels.open("Ask")
    window.editing.open_calculator()
    window.live.ask_for_device()
    fields = [field for field in window.findChildren(QLineEdit) if not field.isReadOnly()]
    assert len(fields) > 15
    assert not [field.accessibleName() for field in fields if field.acceptDrops()]


def test_paste_and_drop_open_tabs(window):
    QApplication.clipboard().setText(MATRIX.hex(" "))
    press(window, "Ctrl+V")
    drop(window, text=case("nec-lcd71v.bin").hex())
    drop(window, paths=[case_path("elo-et1715l.bin")])
    assert [page.document.edid.title for page in window.workspace.pages] == ["MXX-B-2", "NEC LCD71V", "ET1715L-7CAB"]


def test_a_file_that_is_open_comes_to_the_front(window, open_bytes):
    first = open_bytes(MATRIX)
    open_bytes(build.edid(), "other.bin")
    assert open_bytes(MATRIX) is first
    assert len(window.workspace.pages) == 2


def test_a_refusal_is_a_banner_that_names_the_cause(window):
    window.opener.open(str(case_path("mxx-digits-lost.txt")))
    assert "missing" in window.workspace.banners.texts[0]
    assert not window.workspace.pages


def test_each_edid_of_a_log_gets_a_tab_named_by_its_output(window, open_bytes):
    open_bytes(log_of(MATRIX, build.edid()), "xrandr.txt")
    assert [page.title for page in window.workspace.pages] == ["xrandr.txt (HDMI-1)", "xrandr.txt (HDMI-2)"]


@pytest.mark.skipif(sys.platform == "win32", reason="needs Unix links and permissions")
def test_save_keeps_the_tail_the_mode_and_the_link(window, tmp_path):
    real, link = tmp_path / "real.bin", tmp_path / "link.bin"
    real.write_bytes(MATRIX * 2)
    real.chmod(0o640)
    link.symlink_to(real)
    window.opener.open(str(link))
    type_bytes(window.workspace.page, 0x17, "8c")
    press(window, "Ctrl+S")
    assert real.read_bytes()[0x17] == 0x8C
    assert real.read_bytes()[256:] == real.read_bytes()[:256]
    assert link.is_symlink() and real.stat().st_mode & 0o777 == 0o640
    assert not window.workspace.document.modified


def test_a_hex_file_stays_hex(window, open_bytes, tmp_path):
    page = open_bytes(MATRIX.hex().encode(), "dump.txt")
    type_bytes(page, 0x17, "8c")
    press(window, "Ctrl+S")
    assert bytes.fromhex((tmp_path / "dump.txt").read_text()) == page.document.dump


def test_save_never_replaces_a_log(window, open_bytes, tmp_path, save_to):
    page = open_bytes(log_of(MATRIX), "xrandr.txt")
    type_bytes(page, 0x17, "8c")
    save_to(tmp_path / "xrandr.txt")
    press(window, "Ctrl+S")
    assert (tmp_path / "xrandr.txt").read_bytes() == log_of(MATRIX)
    assert "holds more than this EDID" in window.workspace.banners.texts[0]
    save_to(tmp_path / "new.bin")
    press(window, "Ctrl+S")
    assert (tmp_path / "new.bin").read_bytes() == page.document.dump
    assert page.title == "new.bin"


@pytest.mark.parametrize("theirs", [build.edid(), log_of(MATRIX), b"notes"], ids=["dump", "log", "no EDID"])
def test_save_asks_before_replacing_what_another_program_wrote(window, page, tmp_path, theirs):
    choose(window, "Capture", "Watch for Changes")  # off
    type_bytes(page, 0x17, "8c")
    (tmp_path / "display.bin").write_bytes(theirs)
    asked = answer("Cancel")
    press(window, "Ctrl+S")
    assert "changed on disk" in asked[0]
    assert (tmp_path / "display.bin").read_bytes() == theirs
    answer("Replace")
    choose(window, "File", "Save")
    assert (tmp_path / "display.bin").read_bytes() == page.document.dump


@pytest.mark.parametrize("content", [MATRIX, MATRIX.hex().upper().encode()], ids=["raw", "hex"])
def test_save_does_not_take_its_own_writing_for_a_change(window, open_bytes, content):
    page = open_bytes(content)
    for digits in ("11" * 8, "22"):  # without its header, the file no longer reads as an EDID
        type_bytes(page, 0, digits)
        press(window, "Ctrl+S")
        assert not page.document.modified


def test_a_long_name_fits_the_window(qtbot, window, open_bytes, tmp_path):
    open_bytes(MATRIX, "W" * 200)
    window.opener.open(str(tmp_path / ("M" * 200)))
    qtbot.waitUntil(lambda: bool(window.workspace.banners.texts))
    QApplication.processEvents()
    assert window.minimumSizeHint().width() < 1000
    assert window.workspace.tabs.tabBar().tabRect(0).width() < 500


def test_unnamed_edids_of_one_file_are_told_apart(window, open_bytes):
    open_bytes(f"Before:\n{MATRIX.hex()}\nAfter:\n{build.edid().hex()}\n".encode(), "notes.txt")
    assert len({page.title for page in window.workspace.pages}) == 2


def test_a_failed_save_leaves_the_file_and_the_edits(window, page, tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    type_bytes(page, 0x17, "8c")
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full_disk)
        press(window, "Ctrl+S")
    assert (tmp_path / "display.bin").read_bytes() == MATRIX
    assert not list(tmp_path.glob(".edid-*"))
    assert page.document.modified
    assert "No space left" in window.workspace.banners.texts[0]


@pytest.mark.parametrize(
    ("reply", "closes", "gamma"), [("Cancel", False, 0x78), ("Discard", True, 0x78), ("Save", True, 0x8C)]
)
def test_closing_asks_about_unsaved_work(window, page, tmp_path, reply, closes, gamma):
    type_bytes(page, 0x17, "8c")
    asked = answer(reply)
    assert window.close() is closes
    assert "display.bin" in asked[0]
    assert (tmp_path / "display.bin").read_bytes()[0x17] == gamma


def test_recent_files_and_the_layout_are_remembered(make_window, window, page):
    press(window, "F9")
    window.close()
    later = make_window()
    assert not later.sources_dock.isVisible()
    (recent,) = [menu for menu in later.findChildren(QMenu) if menu.title() == "Open &Recent"]
    recent.aboutToShow.emit()
    recent.actions()[0].trigger()
    assert later.workspace.document.dump == MATRIX


def test_edits_survive_a_kill(make_window, settings, tmp_path):
    (tmp_path / "tv.bin").write_bytes(MATRIX)
    script = f"""
import os
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication
from edid_gui.ui.main_window import MainWindow
from edid_gui.ui.settings import Settings
application = QApplication()
window = MainWindow(Settings({str(tmp_path / "config" / "window.ini")!r}))
window.open_launched([{str(tmp_path / "tv.bin")!r}])
window.workspace.document.overwrite(0x17, b"\\x8c", "edit")
QTimer.singleShot(400, lambda: os._exit(9))
application.exec()
"""
    assert subprocess.run([sys.executable, "-c", script], timeout=60).returncode == 9
    window = make_window()
    window.recovery.offer_orphans()
    click_button(window.workspace.banners, "Restore")
    document = window.workspace.document
    assert document.dump[0x17] == 0x8C
    assert document.save_path == tmp_path / "tv.bin"
    document.undo_stack.undo()
    window.recovery.flush()
    assert document.dump == MATRIX
    assert not list(settings.drafts_folder.iterdir())


def test_drafts_of_a_running_window_or_a_newer_version_are_left_alone(make_window, window, page, settings):
    type_bytes(page, 0x17, "8c")
    window.recovery.flush()
    (settings.drafts_folder / "later.json").write_text('{"format": 2}')
    other = make_window()
    other.recovery.offer_orphans()
    (banner,) = other.workspace.banners.texts
    assert "newer version" in banner
    assert len(list(settings.drafts_folder.glob("*.json"))) == 2


def test_a_second_launch_opens_a_tab_in_the_running_window(qtbot, window, tmp_path_factory, monkeypatch):
    monkeypatch.setenv("XDG_RUNTIME_DIR", str(tmp_path_factory.mktemp("run")))
    Listener(window.open_launched, window)
    with subprocess.Popen([sys.executable, "-m", "edid_gui.ui", "samples/mxx-matrix.bin"]) as second:
        try:
            qtbot.waitUntil(lambda: second.poll() is not None, timeout=60_000)
        finally:
            second.kill()
    assert second.returncode == 0
    assert window.workspace.document.dump == MATRIX


def test_the_file_open_event_of_macos(window):
    assert FileOpenFilter(window).eventFilter(window, QFileOpenEvent(str(case_path("mxx-matrix.bin"))))
    assert window.workspace.document.dump == MATRIX


def test_export_writes_an_override_and_shows_its_steps(window, page, tmp_path, save_to):
    press(window, "Ctrl+E")
    dialog = window.findChild(ExportDialog)
    dialog.formats.setCurrentIndex(dialog.formats.findData("linux"))
    QTest.keyClicks(dialog.connector, "HDMI-A-2")
    assert "drm.edid_firmware=HDMI-A-2" in dialog.steps.toPlainText()
    save_to(tmp_path / "override.bin")
    click_button(dialog, "Save…")
    assert (tmp_path / "override.bin").read_bytes() == MATRIX
    QTest.keyClicks(dialog.connector, '"')
    assert not dialog.save_button.isEnabled()
    dialog.reject()


def test_copying_an_edid_with_errors_warns_first(window, open_bytes):
    open_bytes(case("nec-n1701x-bad-checksum.bin"))
    asked = answer("Copy")
    choose(window, "Edit", "Copy As", "C array")
    assert "checksum" in asked[0]
    assert "0x00, 0xff" in QApplication.clipboard().text().lower()


def test_a_finding_jumps_to_its_bytes_and_marks_the_tree(open_bytes):
    page = open_bytes(case("cta-block-overruns.bin"))
    table = page.panels.open("Findings").table
    click_row(table, [finding.rule for finding in table.items].index("data-block-overrun"))
    assert page.hex.spot.offset == 0x8F
    assert page.tree.field_model.index_of("cta").data(Qt.ItemDataRole.DecorationRole) is not None


def test_undeclared_blocks_can_be_viewed(window, open_bytes):
    page = open_bytes(build.edid(build.cta(), patch={126: 0}))
    choose(window, "View", "Decode Blocks That Sources Ignore")
    assert page.tree.field_model.index_of("cta").isValid()
    assert not page.document.modified
