"""The tabs, and the start page that is shown while there are none."""

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtWidgets import QStackedWidget, QTabWidget, QWidget

from edid_gui.analysis.findings import Severity
from edid_gui.sources.capture import Capture
from edid_gui.text import printable
from edid_gui.ui.document import Document
from edid_gui.ui.inspector.page import InspectorPage
from edid_gui.ui.page import Page
from edid_gui.ui.saving import may_discard
from edid_gui.ui.settings import Settings
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.banners import Banners, Step
from edid_gui.ui.widgets.layouts import column, popup_menu

_WIDEST_TAB = 320


class Workspace(QWidget):
    inspector_added = Signal(InspectorPage)
    """Features attach their panels, buttons and menus here."""
    page_closed = Signal(Page)
    state_changed = Signal()
    """A tab came, went or became current, or the current one's title or document differs."""
    status_changed = Signal(str)
    emptied = Signal()
    compare_wanted = Signal(object, object)
    """Each side is a `Document`, which is followed as it changes, or a `Capture`."""

    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self.settings = settings
        self.banners = Banners()
        self.strips = column()
        """Progress of reads under way."""
        self.tabs = QTabWidget(tabsClosable=True, movable=True, documentMode=True)
        self.tabs.setAccessibleName("Open EDIDs")
        self.tabs.setElideMode(Qt.TextElideMode.ElideNone)
        self.tabs.tabCloseRequested.connect(lambda index: self.close_page(self.pages[index]))
        self.tabs.currentChanged.connect(self._switched)
        self.tabs.tabBar().setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.tabs.tabBar().customContextMenuRequested.connect(self._show_tab_menu)
        self._stack = QStackedWidget()
        self._stack.addWidget(self.tabs)
        self.start_page: QWidget | None = None
        self.setLayout(column(self.banners, self.strips, (self._stack, 1), spacing=0))

    @property
    def pages(self) -> list[Page]:
        return [page for index in range(self.tabs.count()) if isinstance(page := self.tabs.widget(index), Page)]

    @property
    def inspectors(self) -> list[InspectorPage]:
        return [page for page in self.pages if isinstance(page, InspectorPage)]

    @property
    def page(self) -> Page | None:
        page = self.tabs.currentWidget()
        return page if isinstance(page, Page) else None

    @property
    def inspector(self) -> InspectorPage | None:
        return self.page if isinstance(self.page, InspectorPage) else None

    @property
    def document(self) -> Document | None:
        return self.page.document if self.page else None

    def show_start_page(self, screen: QWidget) -> None:
        if screen is not self.start_page:
            self.start_page = screen
            self._stack.addWidget(screen)
        self._stack.setCurrentWidget(screen)
        screen.setFocus()

    def add_capture(self, capture: Capture) -> InspectorPage:
        return self._add_document(Document(capture, self.settings))

    def add_new(self, dump: bytes) -> InspectorPage:
        """Open bytes that no file holds yet."""
        return self._add_document(Document.new(dump, self.settings))

    def _add_document(self, document: Document) -> InspectorPage:
        page = InspectorPage(document)
        self.inspector_added.emit(page)
        self.add_page(page)
        return page

    def add_page(self, page: Page) -> None:
        page.state_changed.connect(lambda: self._retitle(page))
        page.status_changed.connect(lambda text: self.status_changed.emit(text) if page is self.page else None)
        self.tabs.addTab(page, "")
        self._retitle(page)
        self.show_page(page)

    def show_page(self, page: Page) -> None:
        self._stack.setCurrentWidget(self.tabs)
        self.tabs.setCurrentWidget(page)
        page.take_focus()

    def step_tab(self, step: int) -> None:
        self.show_page(self.pages[(self.tabs.currentIndex() + step) % self.tabs.count()])

    def close_page(self, page: Page) -> bool:
        if not self._may_close(page):
            return False
        self._remove(page)
        if not self.pages:
            self.emptied.emit()
        return True

    def close_all(self) -> bool:
        return self._close(self.pages)

    def close_others(self, kept: Page) -> None:
        self._close([page for page in self.pages if page is not kept])
        self.show_page(kept)

    def finish_edits(self, document: Document) -> bool:
        """Call this before the bytes leave the window. On False, stop: the tab shows what is unfinished."""
        for page in self.inspectors:
            if page.document is document and not page.finish_edits():
                self.show_page(page)
                return False
        return True

    def complain(self, text: str, *steps: Step, key: str = "") -> None:
        self.banners.post(key or text, Severity.ERROR, text, steps)

    def _close(self, pages: list[Page]) -> bool:
        """Ask about every tab first, so that Cancel leaves them all open."""
        if not all(self._may_close(page) for page in pages):
            return False
        for page in sorted(pages, key=lambda page: page is self.page):  # the current one's layout is kept
            self._remove(page)
        return True

    def _show_tab_menu(self, point: QPoint) -> None:
        if (index := self.tabs.tabBar().tabAt(point)) < 0:
            return
        page, menu = self.pages[index], popup_menu(self)
        menu.addAction("&Close Tab", lambda: self.close_page(page))
        menu.addAction("Close &Others", lambda: self.close_others(page)).setEnabled(len(self.pages) > 1)
        menu.popup(self.tabs.tabBar().mapToGlobal(point))

    def _may_close(self, page: Page) -> bool:
        return self._may_discard_edits(page) and all(guard() for guard in page.close_guards)

    def _may_discard_edits(self, page: Page) -> bool:
        if not isinstance(page, InspectorPage):
            return True
        if not self.finish_edits(page.document):
            return False
        if not page.document.modified:
            return True
        self.show_page(page)
        return may_discard(page.document, self, self.complain)

    def _remove(self, page: Page) -> None:
        page.shut()
        self.tabs.removeTab(self.tabs.indexOf(page))
        self.page_closed.emit(page)
        page.deleteLater()
        self.state_changed.emit()

    def _retitle(self, page: Page) -> None:
        short = self.fontMetrics().elidedText(printable(page.title), Qt.TextElideMode.ElideMiddle, _WIDEST_TAB)
        index, title = self.tabs.indexOf(page), plain.caption(short)
        if title != self.tabs.tabText(index):
            self.tabs.setTabText(index, title)
        self.tabs.setTabToolTip(index, plain.tooltip(page.description))
        if page is self.page:
            self.state_changed.emit()

    def _switched(self) -> None:
        if not self.inspector:  # which gives its own status as it appears
            self.status_changed.emit("")
        self.state_changed.emit()
