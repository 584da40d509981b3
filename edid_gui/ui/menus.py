"""The menu bar. Features add their own items to `edit`, `capture` and `compare`."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence, QUndoGroup
from PySide6.QtWidgets import QApplication, QDockWidget, QLabel, QMainWindow, QMenu, QMessageBox, QWidget

from edid_gui import __version__
from edid_gui.analysis.findings import Severity
from edid_gui.errors import EdidError
from edid_gui.text import printable, sentence
from edid_gui.ui import saving, theme
from edid_gui.ui.document import Document
from edid_gui.ui.inspector.navigation import go_to_byte, go_to_panels, go_to_question
from edid_gui.ui.inspector.page import InspectorPage
from edid_gui.ui.inspector.panel_list import FINDINGS
from edid_gui.ui.opening import Opener
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.hex_view import spell_bytes
from edid_gui.ui.widgets.layouts import ICON_NAME, action, open_once, submenu, toggle
from edid_gui.ui.workspace import Workspace

if TYPE_CHECKING:
    from edid_gui.formats.export.format import Format
    from edid_gui.ui.manual.window import Manual

Key = QKeySequence.StandardKey
_WIDEST_ITEM = 800
_ABOUT = f"""EDID Inspector {__version__}

Shows what a display says about itself, down to the bit. It never writes to a display.

MIT licence. Built on Qt for Python (LGPL 3). Vendor names come from hwdata (XFree86 licence)."""


class Menus(QObject):
    def __init__(self, window: QMainWindow, workspace: Workspace, opener: Opener, sources: QDockWidget) -> None:
        super().__init__(window)
        self._window, self._workspace, self._opener = window, workspace, opener
        self._undo = QUndoGroup(self)
        self._for_pages: list[QAction] = []
        self._for_documents: list[QAction | QMenu] = []
        self._for_inspectors: list[QAction] = []
        self.manual: Manual | None = None
        titles = ("&File", "&Edit", "C&apture", "&Compare", "&View", "&Help")
        self.file, self.edit, self.capture, self.compare, self.view, self.help = (
            submenu(window.menuBar(), title) for title in titles
        )
        self.new = QAction("&New…", self)
        """Makes an EDID from nothing. The editing feature connects it to its dialog."""
        self.new.setShortcut(QKeySequence("Ctrl+N"))
        self.new.setProperty(ICON_NAME, "document-new")
        self._fill_file()
        self._fill_edit()
        self._fill_view(sources)
        self.help.addAction(action(self, "&Manual", self.show_manual, "F1", "help-contents"))
        self.help.addAction(action(self, "&Keyboard Shortcuts", lambda: self.show_manual("inspecting.md#keys")))
        self.help.addSeparator()
        self.help.addAction(action(self, "&About EDID Inspector", self._about, icon="help-about"))
        workspace.state_changed.connect(self._update)
        self._update()

    def _document_action(
        self, text: str, run: Callable[[Document], object], shortcut: str | Key | None = None, icon: str = ""
    ) -> QAction:
        """Make an action that is enabled while the current tab has a document."""
        made = action(self, text, lambda: self._workspace.document and run(self._workspace.document), shortcut, icon)
        made.setEnabled(self._workspace.document is not None)
        self._for_documents.append(made)
        return made

    def _inspector_action(
        self, text: str, run: Callable[[InspectorPage], object], shortcut: str | Key | None = None
    ) -> QAction:
        """Make an action that is enabled while the current tab shows one EDID."""
        made = action(self, text, lambda: self._workspace.inspector and run(self._workspace.inspector), shortcut)
        made.setEnabled(self._workspace.inspector is not None)
        self._for_inspectors.append(made)
        return made

    def show_manual(self, link: str = "") -> None:
        from edid_gui.ui.manual.window import Manual

        self.manual = self.manual or Manual(self._window)
        self.manual.show_link(link)

    def _output_action(self, text: str, run: Callable[[Document], object], shortcut: str | Key, icon: str) -> QAction:
        """Make an action that writes the document somewhere. It first takes in what is still being typed."""
        return self._document_action(
            text, lambda document: self._workspace.finish_edits(document) and run(document), shortcut, icon
        )

    def _fill_file(self) -> None:
        menu, workspace, opener = self.file, self._workspace, self._opener
        menu.addAction(self.new)
        self.open = action(self, "&Open…", opener.choose_files, Key.Open, "document-open")
        menu.addAction(self.open)
        menu.addAction(action(self, "Open &Folder…", opener.choose_folder, "Ctrl+Shift+O", "folder-open"))
        _fill_when_shown(submenu(menu, "Open &Recent"), self._fill_recent)
        menu.addSeparator()
        save, save_as = (
            partial(how, parent=workspace, complain=workspace.complain) for how in (saving.save, saving.save_as)
        )
        self.save = self._output_action("&Save", save, Key.Save, "document-save")
        self.export = action(self, "&Export…", self._export, "Ctrl+E", "document-export")
        menu.addActions(
            [self.save, self._output_action("Save &As…", save_as, "Ctrl+Shift+S", "document-save-as"), self.export]
        )
        menu.addSeparator()
        double_click = submenu(menu, "&Double-Click to Open")
        double_click.addAction("&Open EDID Files with This Program", lambda: self._register(True))
        double_click.addAction("&Stop Opening Them with This Program", lambda: self._register(False))
        menu.addSeparator()
        close = action(self, "&Close Tab", lambda: workspace.page and workspace.close_page(workspace.page), "Ctrl+W")
        self._for_pages += [self.export, close]
        self._close_others = action(
            self, "Close O&thers", lambda: workspace.close_others(workspace.page) if workspace.page else None
        )
        menu.addActions(
            [close, self._close_others, action(self, "&Quit", self._window.close, "Ctrl+Q", "application-exit")]
        )

    def _fill_edit(self) -> None:
        menu, workspace, settings = self.edit, self._workspace, self._workspace.settings
        undo, redo = self._undo.createUndoAction(self, "&Undo"), self._undo.createRedoAction(self, "&Redo")
        self.undo, self.redo = undo, redo
        undo.setProperty(ICON_NAME, "edit-undo")
        redo.setProperty(ICON_NAME, "edit-redo")
        undo.setShortcuts(Key.Undo)
        redo.setShortcuts([QKeySequence("Ctrl+Shift+Z"), QKeySequence("Ctrl+Y")])
        menu.addActions([undo, redo])
        menu.addSeparator()
        menu.addAction(self._document_action("&Copy", _copy, Key.Copy, "edit-copy"))
        self._for_documents.append(_fill_when_shown(submenu(menu, "Copy &As"), self._fill_copy_as))
        menu.addAction(action(self, "Paste as &New Tab", self._opener.paste, Key.Paste, "edit-paste"))
        menu.addSeparator()
        find = action(
            self, "&Find", lambda: workspace.page.focus_filter() if workspace.page else None, Key.Find, "edit-find"
        )
        self._for_pages.append(find)
        menu.addActions([find, self._inspector_action("&Go to Byte…", go_to_byte, "Ctrl+G")])
        menu.addSeparator()
        keep = partial(settings.store, "edit/keep_checksums")
        menu.addAction(toggle(self, "&Keep Checksums Valid", settings.keep_checksums, keep))

    def _fill_view(self, sources: QDockWidget) -> None:
        menu, workspace = self.view, self._workspace
        sources.toggleViewAction().setText("&Sidebar")
        sources.toggleViewAction().setProperty(ICON_NAME, "sidebar-show")
        sources.toggleViewAction().setShortcut("F9")
        menu.addAction(sources.toggleViewAction())
        self._fill_themes(submenu(menu, "T&heme"))
        menu.addSeparator()
        menu.addAction(self._inspector_action("Go to &Fields", lambda page: page.go_to(page.tree), "Ctrl+1"))
        menu.addAction(self._inspector_action("Go to &Bytes", lambda page: page.go_to(page.hex), "Ctrl+2"))
        menu.addAction(self._inspector_action("Go to &Panels", go_to_panels, "Ctrl+3"))
        menu.addAction(
            self._inspector_action("En&large the Panels", lambda page: page.panels.enlarge_button.toggle(), "F4")
        )
        menu.addAction(self._inspector_action("&Why Is My Mode Missing?", go_to_question, "Ctrl+M"))
        menu.addSeparator()
        menu.addAction(self._inspector_action("&Expand All", lambda page: page.tree.expandAll(), "Ctrl+Shift+Right"))
        menu.addAction(self._inspector_action("&Collapse All", lambda page: page.tree.collapseAll(), "Ctrl+Shift+Left"))
        self.undeclared = toggle(self, "Decode Blocks That Sources &Ignore", False, self._show_undeclared)
        menu.addAction(self.undeclared)
        menu.addSeparator()
        for text, step, keys in (("&Next Tab", 1, "Ctrl+PgDown"), ("Pre&vious Tab", -1, "Ctrl+PgUp")):
            self._for_pages.append(action(self, text, partial(workspace.step_tab, step), keys))
            menu.addAction(self._for_pages[-1])

    def _fill_themes(self, menu: QMenu) -> None:
        settings, group = self._workspace.settings, QActionGroup(self)

        def choose(name: str, _checked: bool) -> None:
            settings.store("view/theme", name)
            theme.apply_theme(name)

        for name in theme.THEMES:
            choice = toggle(self, f"&{name.title()}", settings.theme == name, partial(choose, name))
            menu.addAction(group.addAction(choice))

    def _fill_recent(self, menu: QMenu) -> None:
        settings = self._workspace.settings
        for path in settings.recent:
            short = menu.fontMetrics().elidedText(printable(path), Qt.TextElideMode.ElideMiddle, _WIDEST_ITEM)
            menu.addAction(action(menu, plain.caption(short), partial(self._opener.open, path)))
        menu.addSeparator()
        menu.addAction("&Clear the List", lambda: settings.set_recent([])).setEnabled(bool(settings.recent))

    def _fill_copy_as(self, menu: QMenu) -> None:
        from edid_gui.ui.exporting import copy_as, copyable_formats

        def copy(form: "Format") -> None:
            if (document := self._workspace.document) and self._workspace.finish_edits(document):
                copy_as(self._workspace, form)

        for form in copyable_formats():
            menu.addAction(action(menu, plain.caption(form.label), partial(copy, form)))

    def _export(self) -> None:
        from edid_gui.ui.exporting import ExportDialog

        page = self._workspace.page
        if page and page.own_export:
            page.own_export()
        elif isinstance(page, InspectorPage) and self._workspace.finish_edits(page.document):
            dialog = ExportDialog(page.document, self._window)
            dialog.exported.connect(self._workspace.status_changed)
            dialog.findings_wanted.connect(lambda: page.panels.open(FINDINGS))
            open_once(dialog)

    def _register(self, wanted: bool) -> None:
        from edid_gui import desktop

        try:
            outcome = desktop.register() if wanted else desktop.unregister()
        except EdidError as error:
            self._workspace.complain(sentence(str(error)), key="registration")
        else:
            self._workspace.banners.post("registration", Severity.NOTE, outcome)

    def _show_undeclared(self, shown: bool) -> None:
        if document := self._workspace.document:
            document.show_undeclared(shown)

    def _about(self) -> None:
        QMessageBox.about(self._window, "About EDID Inspector", _ABOUT)

    def _update(self) -> None:
        workspace, document = self._workspace, self._workspace.document
        self._undo.setActiveStack(document.undo_stack if document else None)  # type: ignore[arg-type]
        for actions, subject in (
            (self._for_pages, workspace.page),
            (self._for_documents, document),
            (self._for_inspectors, workspace.inspector),
        ):
            for each in actions:
                each.setEnabled(subject is not None)
        self._close_others.setEnabled(len(workspace.pages) > 1)
        self.undeclared.setEnabled(bool(document and (document.edid.tail or document.shows_undeclared)))
        self.undeclared.setChecked(bool(document and document.shows_undeclared))


def _fill_when_shown(menu: QMenu, fill: Callable[[QMenu], None]) -> QMenu:
    def refill() -> None:
        menu.clear()
        fill(menu)

    menu.aboutToShow.connect(refill)
    return menu


def _copy(document: Document) -> None:
    """Copy what is selected in the focused pane, or else all the bytes."""
    focused: QWidget | None = QApplication.focusWidget()
    if copy := getattr(focused, "copy", None):
        copy()
    elif isinstance(focused, QLabel):
        QApplication.clipboard().setText(focused.selectedText() or focused.text())
    else:
        QApplication.clipboard().setText(spell_bytes(document.edid, range(len(document.dump))))
