"""Text fields that take no drops. Qt's own take a dragged file as a move, and a file manager may then delete it."""

from PySide6.QtWidgets import QComboBox, QLineEdit


class TextField(QLineEdit):
    def __init__(self, text: str = "", placeholder: str = "") -> None:
        super().__init__(text, placeholderText=placeholder)
        self.setAcceptDrops(False)


def filter_field(placeholder: str) -> TextField:
    field = TextField(placeholder=placeholder)
    field.setClearButtonEnabled(True)
    return field


def let_type(box: QComboBox) -> None:
    """Make it editable. What is typed does not join its list."""
    box.setLineEdit(TextField())
    box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
