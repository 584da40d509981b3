"""Attaches compare to the window. What it opens is imported late, so that starting does not wait for it."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction

from edid_gui.sources.capture import Capture
from edid_gui.ui.compare.side import has_original, original_of
from edid_gui.ui.document import Document
from edid_gui.ui.menus import Menus
from edid_gui.ui.opening import Opener
from edid_gui.ui.page import Page
from edid_gui.ui.widgets.layouts import action, open_once
from edid_gui.ui.workspace import Workspace

if TYPE_CHECKING:
    from edid_gui.ui.compare.page import ComparePage


class Comparing(QObject):
    def __init__(self, workspace: Workspace, opener: Opener, menus: Menus) -> None:
        super().__init__(workspace)
        self._workspace, self._opener = workspace, opener
        self._pages: dict[Page | None, ComparePage] = {}
        self._with_original = action(self, "With the &Original", self._compare_with_original, "Ctrl+Shift+K")
        self._on_pages = [
            self._page_action("&Next Difference", lambda page: page.step(1), "F8"),
            self._page_action("&Previous Difference", lambda page: page.step(-1), "Shift+F8"),
            self._page_action("&Swap Sides", lambda page: page.swap()),
            self._page_action("Copy from A to &B", lambda page: page.copy_across(0), "Alt+Right"),
            self._page_action("Copy from B to &A", lambda page: page.copy_across(1), "Alt+Left"),
            self._page_action("Make &Common EDID", lambda page: page.make_common()),
            self._page_action("&Export Comparison…", lambda page: page.export()),
        ]
        menus.compare.addActions([action(self, "&Two EDIDs…", self.choose, "Ctrl+K"), self._with_original])
        menus.compare.addSeparator()
        menus.compare.addActions(self._on_pages)
        workspace.compare_wanted.connect(self.show)
        workspace.page_closed.connect(lambda page: self._pages.pop(page, None))
        workspace.state_changed.connect(self._update)
        self._update()

    def show(self, a: Document | Capture, b: Document | Capture) -> None:
        """Open a comparison, or bring it to the front if these two are already being compared."""
        from edid_gui.ui.compare.page import ComparePage

        a, b = self._if_still_open(a), self._if_still_open(b)
        if page := next((page for page in self._pages.values() if page.compares(a, b)), None):
            self._workspace.show_page(page)
        else:
            page = ComparePage(self._workspace, a, b)
            self._pages[page] = page
            self._workspace.add_page(page)

    def choose(self) -> None:
        from edid_gui.ui.compare.chooser import Chooser

        chooser = Chooser(self._workspace, self._opener)
        open_once(chooser)

    def _if_still_open(self, side: Document | Capture) -> Document | Capture:
        """Give a document's capture if its tab was closed while the other side was being read."""
        is_closed = all(page.document is not side for page in self._workspace.inspectors)
        return side.capture if isinstance(side, Document) and is_closed else side

    def _page_action(self, text: str, run: Callable[[ComparePage], object], shortcut: str | None = None) -> QAction:
        return action(self, text, lambda: run(self._pages[self._workspace.page]), shortcut)

    def _compare_with_original(self) -> None:
        if document := self._workspace.document:
            self.show(original_of(document), document)

    def _update(self) -> None:
        document = self._workspace.document
        self._with_original.setEnabled(bool(document and has_original(document)))
        for each in self._on_pages:
            each.setEnabled(self._workspace.page in self._pages)
