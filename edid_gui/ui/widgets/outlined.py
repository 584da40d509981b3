"""Every pane shows the selection, so something else must say which of them has the keyboard."""

from typing import TYPE_CHECKING

from PySide6.QtGui import QFocusEvent
from PySide6.QtWidgets import QFrame

if TYPE_CHECKING:
    _Frame = QFrame
else:  # a widget can have only one Qt base
    _Frame = object


class Outlined(_Frame):
    """Mix in ahead of a framed widget."""

    def focusInEvent(self, event: QFocusEvent) -> None:
        self.setFrameStyle(QFrame.Shape.Box | QFrame.Shadow.Plain)
        super().focusInEvent(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.setFrameStyle(QFrame.Shape.StyledPanel | QFrame.Shadow.Sunken)
        super().focusOutEvent(event)
