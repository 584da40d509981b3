"""Text fields that take no drops. Qt's own take a dragged file as a move, and a file manager may then delete it."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QComboBox, QLineEdit

# With Ctrl, these are Export, Compare and Read a Device. On X11, Qt's fields would take them as Emacs keys.
_WINDOW_KEYS = (Qt.Key.Key_E, Qt.Key.Key_K, Qt.Key.Key_D)


class TextField(QLineEdit):
    def __init__(self, text: str = "", placeholder: str = "") -> None:
        super().__init__(text, placeholderText=placeholder)
        self.setAcceptDrops(False)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride and _is_for_window(event):
            return False
        return super().event(event)


def _is_for_window(event: QKeyEvent) -> bool:
    return event.modifiers() == Qt.KeyboardModifier.ControlModifier and event.key() in _WINDOW_KEYS


def filter_field(placeholder: str) -> TextField:
    field = TextField(placeholder=placeholder)
    # The button is seen only with text, and making it reads the icon theme, which is too slow for the launch.
    field.textChanged.connect(lambda: field.setClearButtonEnabled(True))
    return field


def let_type(box: QComboBox) -> None:
    """Make it editable. What is typed does not join its list."""
    box.setLineEdit(TextField())
    box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
