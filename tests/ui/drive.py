"""Clicks and keys, as a user would give them."""

import time

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QMessageBox

LEFT = Qt.MouseButton.LeftButton


def click_index(view, index):
    view.scrollTo(index)
    QApplication.processEvents()
    QTest.mouseClick(view.viewport(), LEFT, pos=view.visualRect(index).center())


def click_field(page, field_id):
    index = page.tree.field_model.index_of(field_id)
    assert index.isValid(), field_id
    click_index(page.tree, index)


def click_row(table, row):
    click_index(table, table.model().index(row, 0))


def click_byte(view, offset, *, low_nibble=False):
    view.verticalScrollBar().setValue(offset // 16)
    view.setFocus()
    QTest.mouseClick(view.viewport(), LEFT, pos=view.point_of(offset, low_nibble=low_nibble).toPoint())


def type_bytes(page, offset, digits):
    click_byte(page.hex, offset)
    QTest.keyClicks(page.hex, digits)


def press(window, keys):
    QTest.keySequence(window.focusWidget() or window, QKeySequence(keys))


def tab_round():
    """Press Tab until a widget comes up again; gives each stop, and that one last."""
    QApplication.processEvents()  # new widgets are shown
    stops = []
    while (focused := QApplication.focusWidget()) not in stops:
        stops.append(focused)
        QTest.keyClick(focused, Qt.Key.Key_Tab)
    return [*stops, focused]


def click_button(parent, text):
    (button,) = [b for b in parent.findChildren(QAbstractButton) if b.text().replace("&", "") == text and b.isVisible()]
    QTest.mouseClick(button, LEFT)


def choose(window, *titles):
    """Trigger a menu item by its path, such as "File", "Save As…"."""
    menu = window.menuBar()
    for title in titles:
        (action,) = [action for action in menu.actions() if action.text().replace("&", "") == title]
        assert action.isEnabled(), title
        if menu := action.menu():
            menu.aboutToShow.emit()
    action.trigger()


def answer(text):
    """Press a button of the next message box. Gives a list that then holds the box's text."""
    asked = []

    def look():
        box = QApplication.activeModalWidget()
        if isinstance(box, QMessageBox):
            asked.append(box.text())
            click_button(box, text)
        else:
            QTimer.singleShot(5, look)

    QTimer.singleShot(0, look)
    return asked


def settled(page):
    """Wait for the comparison that is being worked out."""
    QApplication.processEvents()
    for _ in range(12_000):
        if not page.comparer.is_busy:
            return page
        time.sleep(0.005)  # unlike Qt's wait, this lets the other thread run
        QApplication.processEvents()
    raise TimeoutError
