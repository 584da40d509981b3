"""Shares a tab's height between the fields and the panels."""

from PySide6.QtCore import QByteArray, Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSplitter, QWidget

from edid_gui.ui.inspector.panel_list import READING_PANELS
from edid_gui.ui.inspector.panels import Panels

_USUAL_SHARE, _READING_SHARE, _ENLARGED_SHARE = 0.37, 0.62, 0.85
# In lines of text: what each kind of panel needs on a small screen, and what the fields always keep.
_USUAL_LINES, _READING_LINES, _FIELD_LINES = 12, 24, 6


class PanelSplitter(QSplitter):
    """A panel that is read on its own gets most of the height. One that is used beside the bytes gets less.

    Once the user drags the divider, that kind of panel keeps the share that it was given.
    """

    rearranged = Signal()

    def __init__(self, fields: QWidget, panels: Panels) -> None:
        super().__init__(Qt.Orientation.Vertical, childrenCollapsible=False)
        self._fields, self._panels = fields, panels
        self._usual_share = _USUAL_SHARE
        self._dragged_shares: dict[bool, float] = {}  # by whether a reading panel is open
        fields.setMinimumHeight(_FIELD_LINES * self.fontMetrics().height())
        self.addWidget(fields)
        self.addWidget(panels)
        self.splitterMoved.connect(self._keep_share)
        panels.currentChanged.connect(self._rearrange)
        panels.enlarge_button.toggled.connect(self._rearrange)

    def restore(self, state: QByteArray) -> None:
        """Take the usual share from a state that `stored` gave."""
        self.resize(self.width(), 1000)  # the sizes can be read back only in proportion to some height
        if self.restoreState(state) and any(self.sizes()):
            self._usual_share = self.sizes()[1] / sum(self.sizes())

    def stored(self) -> QByteArray:
        """Give the state with the usual share, whichever panel is open. Call it as the tab closes."""
        self._fields.show()
        self._set_share(self._usual_share)
        return self.saveState()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_out()

    @property
    def _is_reading(self) -> bool:
        return self._panels.current_name in READING_PANELS

    def _share(self) -> float:
        if self._panels.enlarge_button.isChecked():
            return _ENLARGED_SHARE
        if self._is_reading in self._dragged_shares:
            return self._dragged_shares[self._is_reading]
        share, lines = (_READING_SHARE, _READING_LINES) if self._is_reading else (0, _USUAL_LINES)
        return min(max(share, self._usual_share, lines * self.fontMetrics().height() / max(self.height(), 1)), 1)

    def _set_share(self, share: float) -> None:
        total = self.height() - self.handleWidth()
        self.setSizes([max(total - round(total * share), 1), round(total * share)])

    def _keep_share(self) -> None:
        if not self._panels.enlarge_button.isChecked():
            self._dragged_shares[self._is_reading] = self.sizes()[1] / sum(self.sizes())
            self._usual_share = self._dragged_shares.get(False, self._usual_share)

    def _share_out(self) -> None:
        is_low = self.height() < (_READING_LINES + 2 * _FIELD_LINES) * self.fontMetrics().height()
        self._fields.setHidden(is_low and self._panels.enlarge_button.isChecked())  # nothing less would gain room
        self._set_share(self._share())

    def _rearrange(self) -> None:
        self._share_out()
        self.rearranged.emit()
