"""Shorthand for layouts and actions."""

from collections.abc import Callable, Iterable
from itertools import pairwise

from PySide6.QtCore import QObject, QSize, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import (
    QBoxLayout,
    QDialog,
    QHBoxLayout,
    QLayout,
    QMenu,
    QMenuBar,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

Item = QWidget | QLayout | tuple[QWidget | QLayout, int] | None
"""A widget or layout, either with its stretch, or None for a spring."""

ICON_NAME = "icon_name"
"""The property of an action that names its icon. The toolbar loads the icons, most of them after the launch."""
_WINDOW_FRAME = QSize(20, 60)


def row(*items: Item, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    return _fill(QHBoxLayout(), items, margin, spacing)


def column(*items: Item, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    return _fill(QVBoxLayout(), items, margin, spacing)


def holding(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def empty(layout: QLayout) -> None:
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()


def fit_screen(window: QWidget, wanted: QSize) -> None:
    """Give a window this size, or less if it would not fit on the screen with its frame."""
    window.resize(wanted.boundedTo(window.screen().availableSize() - _WINDOW_FRAME))


def tab_through(widgets: Iterable[QWidget]) -> None:
    """Set the Tab order. Qt would put a widget that is made late at the end, wherever it stands."""
    for first, second in pairwise(widgets):
        QWidget.setTabOrder(first, second)


def tab_stops(parent: QWidget) -> list[QWidget]:
    """List the widgets inside `parent` at which Tab stops, in order."""
    stops, widget = [], parent
    while (following := widget.nextInFocusChain()) and following is not parent:
        widget = following
        if parent.isAncestorOf(widget) and widget.focusPolicy() & Qt.FocusPolicy.TabFocus and not widget.focusProxy():
            stops.append(widget)
    return stops


def _fill(box: QBoxLayout, items: tuple[Item, ...], margin: int, spacing: int) -> QBoxLayout:
    box.setContentsMargins(margin, margin, margin, margin)
    box.setSpacing(spacing)
    for item in items:
        content, stretch = item if isinstance(item, tuple) else (item, 0)
        if content is None:
            box.addStretch(1)
        elif isinstance(content, QWidget):
            box.addWidget(content, stretch)
        else:
            box.addLayout(content, stretch)
    return box


def button(text: str, pressed: Callable[[], object]) -> QPushButton:
    made = QPushButton(text)
    made.setAutoDefault(False)
    made.clicked.connect(lambda: pressed())
    return made


def action(
    parent: QObject,
    text: str,
    triggered: Callable[[], object],
    shortcut: str | QKeySequence.StandardKey | None = None,
    icon: str = "",
) -> QAction:
    made = QAction(text, parent)
    if isinstance(shortcut, str):
        made.setShortcut(QKeySequence(shortcut))
    elif shortcut is not None:
        made.setShortcuts(shortcut)
    if icon:
        made.setProperty(ICON_NAME, icon)
    made.triggered.connect(lambda: triggered())
    return made


def submenu(parent: QMenu | QMenuBar, title: str) -> QMenu:
    """Unlike `addMenu(title)`, this gives a menu whose Python object lives as long as its parent."""
    menu = QMenu(title, parent)
    parent.addMenu(menu)
    return menu


def popup_menu(parent: QWidget) -> QMenu:
    """Make a menu that is shown once and then deleted."""
    menu = QMenu(parent)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    return menu


def open_once(dialog: QDialog) -> None:
    """Open a modal dialog without waiting for it, and delete it when it closes."""
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.open()


def toggle(parent: QObject, text: str, checked: bool, toggled: Callable[[bool], object]) -> QAction:
    made = QAction(text, parent)
    made.setCheckable(True)
    made.setChecked(checked)
    made.triggered.connect(lambda: toggled(made.isChecked()))
    return made
