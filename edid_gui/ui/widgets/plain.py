"""Qt guesses at markup and mnemonics in any text. These keep text from an EDID, a file or a device plain."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QLabel, QMessageBox, QWidget

from edid_gui.ui import theme

_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})
_NARROWEST = 40


def label(text: str = "", *, wrap: bool = False, selectable: bool = False, faint: bool = False) -> QLabel:
    made = _FaintLabel() if faint else QLabel()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setText(text)
    made.setWordWrap(wrap)
    if selectable:
        made.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return made


def message(text: str = "") -> QLabel:
    """Make a label of wrapped text in which a long word, such as a path, cannot force the window wider."""
    made = label(text, wrap=True, selectable=True)
    made.setMinimumWidth(_NARROWEST)
    return made


def tooltip(*paragraphs: str) -> str:
    return "".join(f"<p>{paragraph.translate(_ENTITIES)}</p>" for paragraph in paragraphs if paragraph)


def caption(text: str) -> str:
    """Escape a text for a tab, a button or a menu item."""
    return text.replace("&", "&&")


def ask(parent: QWidget, question: str, detail: str, *answers: str, cautious: bool = False) -> str | None:
    """Ask in a modal box with these answers and Cancel. Returns the answer, or None. If `cautious`, Enter cancels."""
    box = QMessageBox(QMessageBox.Icon.Question, "EDID Inspector", "", QMessageBox.StandardButton.Cancel, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(f"{question}\n\n{detail}")
    buttons = [box.addButton(f"&{answer}", QMessageBox.ButtonRole.AcceptRole) for answer in answers]
    if cautious:
        box.setDefaultButton(QMessageBox.StandardButton.Cancel)
    else:
        box.setDefaultButton(buttons[0])
    box.exec()
    chosen = next(
        (answer for answer, button in zip(answers, buttons, strict=True) if button is box.clickedButton()), None
    )
    box.deleteLater()
    return chosen


class _FaintLabel(QLabel):
    def paintEvent(self, event: QPaintEvent) -> None:
        # Painted rather than set in the palette, so that it follows a change of theme.
        flags = int(self.alignment()) | (int(Qt.TextFlag.TextWordWrap) if self.wordWrap() else 0)
        with QPainter(self) as painter:
            painter.setPen(theme.muted(self.palette()))
            painter.drawText(self.contentsRect(), flags, self.text())


class ElidedLabel(QLabel):
    """One line that gives way to its neighbours; the tooltip has all of it."""

    def __init__(self, *, faint: bool = False) -> None:
        super().__init__()
        self._faint = faint
        self.setTextFormat(Qt.TextFormat.PlainText)

    def setText(self, text: str) -> None:
        if text != self.text():
            super().setText(text)
            self.setToolTip(tooltip(text))

    def minimumSizeHint(self) -> QSize:
        return QSize(_NARROWEST, super().minimumSizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        area, palette = self.contentsRect(), self.palette()
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, area.width() + 1)
        with QPainter(self) as painter:
            painter.setPen(theme.muted(palette) if self._faint else palette.color(QPalette.ColorRole.WindowText))
            painter.drawText(area, int(self.alignment()), text)
