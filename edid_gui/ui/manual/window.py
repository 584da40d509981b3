"""The manual's window: the list of pages, a search field and the page."""

from PySide6.QtCore import QSize, Qt, QUrl
from PySide6.QtGui import QKeySequence, QTextCursor
from PySide6.QtWidgets import QListWidget, QWidget

from edid_gui import bundled
from edid_gui.ui.manual.browser import ManualBrowser
from edid_gui.ui.manual.pages import manual_pages
from edid_gui.ui.widgets.layouts import action, button, column, fit_screen, row
from edid_gui.ui.widgets.table import RoomyRows
from edid_gui.ui.widgets.text_fields import filter_field

_FIRST_SIZE = QSize(1040, 760)


class Manual(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.pages = manual_pages()
        self.browser, self.contents = ManualBrowser(), QListWidget()
        self.contents.setAccessibleName("Pages")
        self.contents.setItemDelegate(RoomyRows(self.contents))
        self.contents.setFixedWidth(28 * self.fontMetrics().horizontalAdvance("0"))
        self.contents.setWordWrap(True)
        self.contents.addItems([page.title for page in self.pages])
        self.search = filter_field("Search the manual. Enter goes to the next match.")
        self.search.setAccessibleName("Search the manual")
        back, forward = button("Back", self.browser.backward), button("Forward", self.browser.forward)
        for step, available in ((back, self.browser.backwardAvailable), (forward, self.browser.forwardAvailable)):
            step.setEnabled(False)
            available.connect(step.setEnabled)
        self.setLayout(column(row(back, forward, self.search), row(self.contents, self.browser), margin=6))
        self.addAction(action(self, "Search", self.search.setFocus, QKeySequence.StandardKey.Find))
        self.addAction(action(self, "Close", self.close, "Esc"))
        self.setWindowTitle("Manual – EDID Inspector")
        fit_screen(self, _FIRST_SIZE)

        self.contents.currentRowChanged.connect(self._turn_to)
        self.browser.sourceChanged.connect(self._mark_current_page)
        self.search.textChanged.connect(self._list_matching_pages)
        self.search.returnPressed.connect(self._find_next)

    def show_link(self, link: str = "") -> None:
        """Come to the front, at a link such as "inspecting.md#keys". With none, stay at the page or show the first."""
        self.show()
        self.raise_()
        self.activateWindow()
        if link:
            self.browser.follow(QUrl.fromLocalFile(f"{bundled.DOCS}/").resolved(QUrl(link)))
        if not self.pages:
            self.browser.setPlainText(f"The manual is missing from {bundled.DOCS}. Install the program again.")
        elif self.browser.source().isEmpty():
            self._turn_to(0)
        self.browser.setFocus()

    @property
    def _place(self) -> int:
        """Give the row of the page that is shown, or -1."""
        return next((place for place, page in enumerate(self.pages) if page.path == self.browser.path), -1)

    def _turn_to(self, place: int) -> None:
        if place not in (-1, self._place):
            self.browser.follow(QUrl.fromLocalFile(str(self.pages[place].path)))
            self.browser.find(self.search.text())

    def _mark_current_page(self) -> None:
        self.contents.setCurrentRow(self._place)

    def _list_matching_pages(self, text: str) -> None:
        for place, page in enumerate(self.pages):
            self.contents.setRowHidden(place, text.casefold() not in " ".join(page.markdown.casefold().split()))

    def _find_next(self) -> None:
        """Go to the next match on this page, or else to the first on the next page that has one."""
        if self.browser.find(self.search.text()):
            return
        listed = [place for place in range(len(self.pages)) if not self.contents.isRowHidden(place)]
        following = next((place for place in listed if place > self._place), next(iter(listed), -1))
        if following == self._place:
            self.browser.moveCursor(QTextCursor.MoveOperation.Start)
            self.browser.find(self.search.text())
        self._turn_to(following)
