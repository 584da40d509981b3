"""The tabs under the tree. A panel is built when first shown, and refreshed only while it can be seen."""

from collections.abc import Callable

from PySide6.QtCore import QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QTabWidget, QToolButton, QWidget

from edid_gui.edid.model import Node
from edid_gui.ui.document import Document
from edid_gui.ui.selection import Selection
from edid_gui.ui.widgets.layouts import column, holding, tab_stops, tab_through

_PAUSE_MS = 200


class Panel(QWidget):
    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__()
        self.document, self.selection = document, selection
        self.stale = True
        document.changed.connect(self.invalidate)

    def refresh(self) -> None:
        """Show `document.edid`."""
        raise NotImplementedError

    def finish_edits(self) -> bool:
        """Bring any edit that is under way into the document. False means that the user wants to go on with it."""
        return True

    def showEvent(self, event: QShowEvent) -> None:
        if self.stale:
            self.invalidate()

    def invalidate(self) -> None:
        """Refresh now, or when next shown."""
        self.stale = not self.isVisible()
        if not self.stale:
            self.refresh()


class SlowPanel(Panel):
    """A panel that takes too long to fill at every keystroke. It follows an edit after a pause in the typing."""

    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__(document, selection)
        self.edid = document.edid
        """The EDID that is shown, which lags behind the document's during the pause."""
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._catch_up)

    def fill(self) -> None:
        """Show `edid`."""
        raise NotImplementedError

    def refresh(self) -> None:
        self._pause.start()

    def showEvent(self, event: QShowEvent) -> None:
        if self.stale:
            self.stale = False
            self._catch_up()

    def select(self, node: Node | None) -> None:
        """Select a row of the EDID that is shown, unless an edit has replaced that."""
        if node and self.edid is self.document.edid:
            self.selection.select(node)

    def _catch_up(self) -> None:
        self.edid = self.document.edid
        self.fill()


class Panels(QTabWidget):
    def __init__(self) -> None:
        super().__init__()
        self._makers: dict[str, Callable[[], Panel]] = {}
        self._panels: dict[str, Panel] = {}
        self.setAccessibleName("Panels")
        self.setDocumentMode(True)
        self.enlarge_button = QToolButton()
        self.enlarge_button.setText("Enlarge")
        self.enlarge_button.setToolTip("Make this panel as large as it can be, or bring back its size (F4)")
        self.enlarge_button.setCheckable(True)
        self.enlarge_button.setAutoRaise(True)
        self.enlarge_button.toggled.connect(lambda large: self.enlarge_button.setText("Shrink" if large else "Enlarge"))
        self.setCornerWidget(self.enlarge_button)
        self.currentChanged.connect(lambda: self._build(self.current_name))

    def __contains__(self, name: str) -> bool:
        return name in self._makers

    @property
    def current_name(self) -> str:
        return list(self._makers)[self.currentIndex()]

    def finish_edits(self) -> bool:
        return all(panel.finish_edits() for panel in self._panels.values())

    def set_enabled(self, name: str, enabled: bool, tip: str) -> None:
        if enabled != self.isTabEnabled(index := self._index(name)):
            self.setTabEnabled(index, enabled)
            self.setTabToolTip(index, tip)

    def add(self, name: str, make: Callable[[], Panel], tip: str) -> None:
        self._makers[name] = make
        self.setTabToolTip(self.addTab(holding(column()), name), tip)

    def set_count(self, name: str, count: int) -> None:
        index, text = self._index(name), f"{name} ({count})" if count else name
        if text != self.tabText(index):
            self.setTabText(index, text)

    def invalidate(self, name: str) -> None:
        if name in self._panels:
            self._panels[name].invalidate()

    def open(self, name: str) -> Panel:
        self.setCurrentIndex(self._index(name))
        return self._panels[name]

    def _index(self, name: str) -> int:
        return list(self._makers).index(name)

    def _build(self, name: str) -> None:
        holder = self.widget(self._index(name))
        if name not in self._panels and holder and (layout := holder.layout()):
            self._panels[name] = panel = self._makers[name]()
            layout.addWidget(panel)
            panel.show()
            if self.isVisible():
                tab_through([self.enlarge_button, *tab_stops(panel)])
