"""Opens the editing forms, fills them in and reads their previews."""

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.ui.drive import choose


def shown_form():
    dialog = QApplication.activeModalWidget()
    QApplication.processEvents()  # until it has the focus, Enter is the tree's shortcut
    assert dialog.isAncestorOf(QApplication.focusWidget())
    return dialog


def open_form(page, title):
    choose(page.window(), "Edit", "Common Changes", title)
    return shown_form()


def retype(field, text):
    field.selectAll()
    QTest.keyClick(field, Qt.Key.Key_Delete)
    QTest.keyClicks(field, text)


def press_enter(dialog):
    QTest.keyClick(dialog.focusWidget(), Qt.Key.Key_Return)


def previewed(dialog):
    """Bring the preview up to date, and give its lines by their heading."""
    dialog.refresh()
    report = dialog.report if hasattr(dialog, "report") else dialog.edit_preview.report
    return {section.title: list(section.lines) for section in report.sections}
