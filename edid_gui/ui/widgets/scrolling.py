"""A frameless area that scrolls only when its content cannot shrink to fit."""

from PySide6.QtWidgets import QFrame, QScrollArea, QWidget


def scrolling(name: str, content: QWidget | None = None) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setAccessibleName(name)
    area.setFrameShape(QFrame.Shape.NoFrame)
    if content:
        area.setWidget(content)
    return area
