"""The hex view tied to a document: typing writes over its bytes."""

import copy
import string

from PySide6.QtCore import QEvent, Qt, QTimer, Signal
from PySide6.QtGui import QContextMenuEvent, QFocusEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication

from edid_gui.text import plural
from edid_gui.ui.document import Document
from edid_gui.ui.selection import Selection, bits_of
from edid_gui.ui.widgets.hex_view import HexView
from edid_gui.ui.widgets.layouts import popup_menu

# Beyond 16 blocks a decoding outlasts a keystroke, so typing shows at once and is decoded at the next pause.
_DECODED_AT_EACH_KEY = 2048
_PAUSE_MS = 400
_LONGEST_PASTE = 1 << 20  # characters; the largest EDID as a C array is a fifth of this


class HexEditor(HexView):
    refused = Signal(str)

    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__("Hex editor")
        self._document, self._selection = document, selection
        self._held = range(0)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self.commit_typing)
        self.byte_chosen.connect(self.commit_typing)
        document.changed.connect(self._show_document)
        selection.changed.connect(self._show_selection)
        selection.chosen.connect(self.reveal_cursor)
        selection.previewed.connect(self._show_preview)
        self.byte_chosen.connect(selection.select_byte)
        self.byte_hovered.connect(self._hover)
        self._show_document()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride and _is_paste(event):
            event.accept()  # elsewhere in the window these keys open a new tab
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.text()
        command = event.modifiers() & (Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier)
        typed = len(key) == 1 and not command and bool(self._document.dump)
        if event.key() == Qt.Key.Key_F2:
            self._switch_column()
        elif _is_paste(event):
            self.paste_bytes()
        elif typed and self.spot.in_text and key.isascii() and key.isprintable():
            self._type(ord(key), finished=True)
        elif typed and not self.spot.in_text and key in string.hexdigits:
            old, digit = self.edid.dump[self.spot.offset], int(key, 16)
            low = self.spot.low_nibble
            self._type(old & 0xF0 | digit if low else digit << 4 | old & 0x0F, finished=low)
        else:
            self.commit_typing()
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = popup_menu(self)
        menu.addAction("&Copy Bytes", self.copy)
        menu.addAction("&Paste Bytes Here\tCtrl+V", self.paste_bytes)
        menu.addAction(f"&Type in the {'Hex' if self.spot.in_text else 'Text'} Column\tF2", self._switch_column)
        menu.popup(event.globalPos())

    def paste_bytes(self) -> None:
        """Write the clipboard's bytes over those from the cursor on, or from the start of the swept bytes."""
        from edid_gui.formats.readers.pasted_bytes import pasted_bytes

        self.commit_typing()
        start = self.dragged.start if self.dragged else self.spot.offset
        text, room = QApplication.clipboard().text(), len(self._document.dump) - start
        data = pasted_bytes(text) if len(text) <= _LONGEST_PASTE else None
        otherwise = "To open a whole EDID, choose Edit ▸ Paste as New Tab."
        if not data:
            self.refused.emit(f"Only bytes such as 02 3A 80 can be pasted here. {otherwise}")
        elif len(data) > room:
            self.refused.emit(f"The clipboard holds {len(data)} bytes and only {room} fit here. {otherwise}")
        else:
            self._document.overwrite(start, data, f"Paste {plural(len(data), 'byte')}")

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.commit_typing()
        super().focusOutEvent(event)

    def _type(self, byte: int, *, finished: bool) -> None:
        offset, dump = self.spot.offset, self.edid.dump
        if self.dragged:
            self._go(self.spot, 0xFF, extend=False)
        if len(dump) <= _DECODED_AT_EACH_KEY:
            self._document.overwrite(offset, bytes([byte]), f"Edit byte 0x{offset:02X}", continues=self.spot.low_nibble)
        else:
            shown = copy.copy(self.edid)
            shown.dump = dump[:offset] + bytes([byte]) + dump[offset + 1 :]
            self.set_content(shown, self.changed | {offset})
            self._held = range(self._held.start if self._held else offset, offset + 1)
            self._pause.start()
        self.spot = self.spot._replace(low_nibble=not finished)
        self._selection.move_cursor(min(offset + finished, len(dump) - 1))
        self.reveal_cursor()

    def commit_typing(self) -> None:
        """Give the document the bytes that were typed since the last pause."""
        held, self._held = self._held, range(0)
        if held:
            typed = self.edid.dump[held.start : held.stop]
            self._document.overwrite(held.start, typed, f"Edit {plural(len(held), 'byte')} at 0x{held.start:02X}")
            self._show_document()  # the marks go if the same bytes were typed again

    def _switch_column(self) -> None:
        self.spot = self.spot._replace(in_text=not self.spot.in_text, low_nibble=False)
        self.viewport().update()

    def _show_document(self) -> None:
        dump, held = self.edid.dump, self._held
        self.set_content(self._document.edid, self._document.changes.keys())
        if held:  # a live update came between two keys
            self._held = range(0)
            self.refused.emit(f"The source changed as you typed {dump[held.start : held.stop].hex()}; type it again.")

    def _show_selection(self) -> None:
        self.set_marks(self._selection.bits, self._selection.structure, self._selection.cursor)

    def _show_preview(self) -> None:
        self.set_preview(bits_of(self._selection.preview))

    def _hover(self, offset: int, mask: int) -> None:
        owners = self._document.edid.owners(offset) if offset >= 0 else []
        self._selection.hover(next((field for field, owned in owners if owned & mask), None))


def _is_paste(event: QKeyEvent) -> bool:
    keys = QKeySequence(event.keyCombination())
    return event.matches(QKeySequence.StandardKey.Paste) or keys == QKeySequence("Ctrl+Shift+V")
