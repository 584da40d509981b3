"""Choosing a mode that a standard lists by number, to add it."""

import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QDialog

from edid_gui.analysis.edid import Edid
from edid_gui.edid.base.established import ESTABLISHED_TIMINGS, ESTABLISHED_TIMINGS_III
from edid_gui.edid.model import Field, Flag
from edid_gui.edid.timing.tables import DMTS_BY_STANDARD_CODE, VICS
from edid_gui.editing import adding
from edid_gui.editing.perform import Edit
from edid_gui.ui.editing.applying import attempt
from edid_gui.ui.inspector.page import InspectorPage
from edid_gui.ui.widgets.layouts import button, column, row
from edid_gui.ui.widgets.table import Column, Table
from edid_gui.ui.widgets.text_fields import filter_field


class _Offer(NamedTuple):
    mode: str
    form: str
    add: Callable[[Edid], Edit]


_LIST_KEYS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)
_COLUMNS: list[Column[_Offer]] = [Column("Mode", lambda each: each.mode), Column("Declared as", lambda each: each.form)]


class ModePicker(QDialog):
    def __init__(self, page: InspectorPage) -> None:
        super().__init__(page)
        self._page, self._offers = page, self._undeclared(page.document.edid)
        self.setWindowTitle("Add a Listed Mode")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.filter = filter_field("Filter, such as 3840 120 or VIC 97")
        self.filter.setAccessibleName("Filter the modes")
        self.table = Table("Modes that can be added", _COLUMNS)
        self.only_420 = QCheckBox("As YCbCr 4:2:0 &only")
        self._add_button = button("&Add", self._add)
        ends = row(self.only_420, None, self._add_button, button("Cancel", self.reject))
        self.setLayout(column(self.filter, (self.table, 1), ends, margin=10))
        self._add_button.setDefault(True)
        self.resize(560, 440)
        self.table.opened.connect(self._add)
        self.table.chosen.connect(self._enable)
        self.filter.textChanged.connect(self._show_matches)
        self._show_matches()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """The filter has no use for these keys, so they choose among its matches."""
        if self.filter.hasFocus() and event.key() in _LIST_KEYS:
            self.table.keyPressEvent(event)
        else:
            super().keyPressEvent(event)

    def _undeclared(self, edid: Edid) -> list[_Offer]:
        declared = {(mode.origin, mode.code) for mode in edid.modes}
        offers = [
            _Offer(f"{vic.timing}, {vic.aspect}", vic.name, partial(self._add_vic, vic.code))
            for vic in VICS.values()
            if ("vic", vic.code) not in declared
        ]
        offers += [
            _Offer(str(dmt.timing), f"Standard timing ({dmt.name})", partial(adding.add_standard_timing, dmt=dmt))
            for dmt in DMTS_BY_STANDARD_CODE.values()
            if ("standard", dmt.code) not in declared
        ]
        return offers + [
            _Offer(flag.label, "Established timing", partial(adding.add_established_timing, flag_id=flag.id))
            for group in edid.find(ESTABLISHED_TIMINGS, ESTABLISHED_TIMINGS_III)
            for flag in group.children
            if isinstance(flag, Field) and isinstance(flag.spec.codec, Flag) and not flag.raw
        ]

    def _add_vic(self, vic: int, edid: Edid) -> Edit:
        return adding.add_vic(edid, vic, only_420=self.only_420.isChecked(), near=self._page.selection.node)

    def _show_matches(self) -> None:
        words = re.sub(r"(?<=\d)x|[×@]", " ", self.filter.text().casefold()).split()
        matches = [
            each for each in self._offers if all(word in f"{each.mode} {each.form}".casefold() for word in words)
        ]
        exact = [each for each in matches if each.form.casefold() == " ".join(words)]
        self.table.set_items(exact or matches)
        if matches:
            self.table.set_current(self.table.items[0])
        self._enable()

    def _enable(self) -> None:
        offer = self.table.current
        self._add_button.setEnabled(offer is not None)
        self.only_420.setEnabled(bool(offer and offer.form.startswith("VIC")))

    def _add(self) -> None:
        if offer := self.table.current:
            attempt(self._page, lambda: offer.add(self._page.document.edid))
            self.accept()
