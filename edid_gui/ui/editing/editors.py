"""An editor for each kind of codec. None limits what can be typed: the codec refuses, and gives the range."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QCompleter, QWidget

from edid_gui.edid.model import Bytes, Choice, Field, Flag, Hex, Number, Text, ValueRefusedError
from edid_gui.text import decimal, plural
from edid_gui.ui import theme
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.text_fields import TextField, let_type


class Editor:
    field: Field
    _settled = ""

    def typed(self) -> str:
        raise NotImplementedError

    def take_change(self) -> str | None:
        """Give what was typed, if it is new since the last call. Qt may ask twice for one edit."""
        settled, self._settled = self._settled, self.typed()
        return None if settled == self._settled else self._settled


class FlagEditor(QCheckBox, Editor):
    def __init__(self, field: Field, codec: Flag) -> None:
        super().__init__(plain.caption(field.label if codec.on == "yes" else codec.on))
        self.setChecked(bool(field.raw))
        self.setAutoFillBackground(True)

    def typed(self) -> str:
        return str(self.isChecked())


class ChoiceEditor(QComboBox, Editor):
    """A list of the names. It is editable, since a code with no name is still a value."""

    def __init__(self, field: Field, codec: Choice) -> None:
        super().__init__()
        let_type(self)
        self.setMaxVisibleItems(16)
        names = {code: name for code, name in codec.names.items() if _takes(field, code)}
        for code, name in sorted((names | {field.raw: field.plain_text}).items()):
            self.addItem(name, code)
        self.setCurrentIndex(self.findData(field.raw))
        if line := self.lineEdit():
            line.selectAll()
        if completer := self.completer():
            completer.setCompletionMode(QCompleter.CompletionMode.PopupCompletion)
            completer.setFilterMode(Qt.MatchFlag.MatchContains)

    def typed(self) -> str:
        text = self.currentText()
        return str(self.currentData()) if text == self.itemText(self.currentIndex()) else text


class HintedEdit(TextField, Editor):
    """A line of text with the unit, range or size shown faintly after it."""

    def __init__(self, text: str, hint: str = "") -> None:
        super().__init__(text)
        self.hint = hint
        self.setAccessibleDescription(hint)
        self.setToolTip(plain.tooltip(hint))

    def typed(self) -> str:
        return self.text()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        metrics = self.fontMetrics()
        area = self.rect().adjusted(metrics.horizontalAdvance(self.text()) + 20, 0, -6, 0)
        with QPainter(self) as painter:
            painter.setPen(theme.muted(self.palette()))
            hint = metrics.elidedText(self.hint, Qt.TextElideMode.ElideRight, area.width())
            painter.drawText(area, int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter), hint)


def make_editor(field: Field, parent: QWidget, finish: Callable[[QWidget], None]) -> QWidget:
    """Make the editor for a field. It calls `finish` when one click has settled the value."""
    codec = field.spec.codec
    editor: FlagEditor | ChoiceEditor | HintedEdit
    if isinstance(codec, Flag):
        editor = FlagEditor(field, codec)
        editor.clicked.connect(lambda: finish(editor))
    elif isinstance(codec, Choice):
        editor = ChoiceEditor(field, codec)
        editor.activated.connect(lambda: finish(editor))
    else:
        editor = HintedEdit(field.plain_text if isinstance(codec, Hex) else str(field.value), _hint(field))
        if isinstance(codec, Bytes):
            editor.setFont(theme.fixed_font())
    editor.field = field
    editor.setParent(parent)
    editor.setAccessibleName(field.label)
    editor.take_change()
    return editor


def _takes(field: Field, code: int) -> bool:
    try:
        field.spec.codec.encode(str(code), field.spec.bits.width)
    except ValueRefusedError:
        return False
    return True


def _hint(field: Field) -> str:
    codec, width = field.spec.codec, field.spec.bits.width
    if isinstance(codec, Number):
        low, high = (
            f"0x{int(end):X}" if isinstance(codec, Hex) else decimal(end, codec.digits) for end in codec.limits(width)
        )
        return ", or ".join([f"{low} to {high} {codec.unit}".rstrip(), *dict.fromkeys(codec.special.values())])
    if isinstance(codec, Text):
        return f"up to {plural(width // 8, 'byte')}"
    return f"{plural((width + 7) // 8, 'byte')} in hex" if isinstance(codec, Bytes) else ""
