"""The hex view tied to a document: typing writes over its bytes."""

import re
import string

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QKeyEvent
from PySide6.QtWidgets import QApplication, QMenu

from edid_gui.text import plural
from edid_gui.ui.document import Document
from edid_gui.ui.selection import Selection, bits_of
from edid_gui.ui.widgets.hex_view import HexView


class HexEditor(HexView):
    refused = Signal(str)

    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__("Hex editor")
        self._document, self._selection = document, selection
        document.changed.connect(self._show_document)
        selection.changed.connect(self._show_selection)
        selection.chosen.connect(self.reveal_cursor)
        selection.previewed.connect(self._show_preview)
        self.byte_chosen.connect(selection.select_byte)
        self.byte_hovered.connect(self._hover)
        self._show_document()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.text()
        command = event.modifiers() & (Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier)
        typed = len(key) == 1 and not command and bool(self._document.dump)
        if event.key() == Qt.Key.Key_F2:
            self._switch_column()
        elif typed and self.spot.in_text and key.isascii() and key.isprintable():
            self._type(ord(key), finished=True)
        elif typed and not self.spot.in_text and key in string.hexdigits:
            old, digit = self._document.dump[self.spot.offset], int(key, 16)
            low = self.spot.low_nibble
            self._type(old & 0xF0 | digit if low else digit << 4 | old & 0x0F, finished=low)
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addAction("&Copy Bytes", self.copy)
        menu.addAction("&Paste Bytes Here", self.paste_bytes)
        menu.addAction(f"&Type in the {'Hex' if self.spot.in_text else 'Text'} Column\tF2", self._switch_column)
        menu.popup(event.globalPos())

    def paste_bytes(self) -> None:
        room = len(self._document.dump) - self.spot.offset
        try:
            data = bytes.fromhex(re.sub(r"0[xX]|,", " ", QApplication.clipboard().text()))
        except ValueError:
            data = b""
        if not data:
            self.refused.emit("The clipboard does not hold pairs of hex digits. Copy bytes such as 02 3A 80 first.")
        elif len(data) > room:
            self.refused.emit(f"The clipboard holds {len(data)} bytes and only {room} fit here. Paste further up.")
        else:
            self._document.overwrite(self.spot.offset, data, f"Paste {plural(len(data), 'byte')}")

    def _type(self, byte: int, *, finished: bool) -> None:
        offset = self._anchor = self.spot.offset
        self._document.overwrite(offset, bytes([byte]), f"Edit byte 0x{offset:02X}", continues=self.spot.low_nibble)
        self.spot = self.spot._replace(low_nibble=not finished)
        self._selection.move_cursor(min(offset + finished, len(self._document.dump) - 1))
        self.reveal_cursor()

    def _switch_column(self) -> None:
        self.spot = self.spot._replace(in_text=not self.spot.in_text, low_nibble=False)
        self.viewport().update()

    def _show_document(self) -> None:
        self.set_content(self._document.edid, self._document.baseline)

    def _show_selection(self) -> None:
        self.set_marks(self._selection.bits, self._selection.structure, self._selection.cursor)

    def _show_preview(self) -> None:
        self.set_preview(bits_of(self._selection.preview))

    def _hover(self, offset: int, mask: int) -> None:
        owners = self._document.edid.owners(offset) if offset >= 0 else []
        self._selection.hover(next((field for field, owned in owners if owned & mask), None))
