"""The commands that move the keyboard to a place in an EDID's tab."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QInputDialog

from edid_gui.edid.model.codecs import parse_number
from edid_gui.ui.inspector.page import InspectorPage
from edid_gui.ui.inspector.panel_list import ASK
from edid_gui.ui.widgets.layouts import tab_stops


def go_to_panels(page: InspectorPage) -> None:
    page.panels.setFocus()
    page.window().setAttribute(Qt.WidgetAttribute.WA_KeyboardFocusChange)  # or a tab's focus is not drawn


def go_to_question(page: InspectorPage) -> None:
    question = tab_stops(page.panels.open(ASK))[0]
    question.setFocus(Qt.FocusReason.ShortcutFocusReason)  # which selects the text, to type over


def go_to_byte(page: InspectorPage) -> None:
    typed, confirmed = QInputDialog.getText(page, "Go to Byte", "Offset, such as 0x36 or 54")
    if not confirmed:
        return
    offset, size = parse_number(typed), len(page.document.dump)
    if offset is None or offset.denominator != 1 or not 0 <= offset < size:
        page.refuse(f"There is no byte {typed!r}. Offsets run from 0 to {size - 1} (0x{size - 1:X}).")
    else:
        page.selection.select_byte(int(offset))
        page.go_to(page.hex)
