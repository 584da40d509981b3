"""The main window: it assembles the workspace, the docks and the features."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QObject, QSize, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QFileOpenEvent, QResizeEvent
from PySide6.QtWidgets import QDockWidget, QMainWindow, QWidget

from edid_gui.text import printable
from edid_gui.ui import theme
from edid_gui.ui.compare.feature import Comparing
from edid_gui.ui.editing.feature import Editing
from edid_gui.ui.live.capture import LiveCapture
from edid_gui.ui.menus import Menus
from edid_gui.ui.opening import Opener, local_paths
from edid_gui.ui.recovery import Recovery
from edid_gui.ui.settings import Settings
from edid_gui.ui.toolbar import Toolbar
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import action
from edid_gui.ui.workspace import Workspace

_NAME = "EDID Inspector"
_FIRST_SIZE = QSize(1360, 860)
_DIGITS_FOR_SIDEBAR = 148  # in a narrower window the sidebar would cut into the bytes


class MainWindow(QMainWindow):
    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self.settings = settings
        self._is_narrow = self._sidebar_gave_way = False
        if settings.theme != "system":
            theme.apply_theme(settings.theme)
        self.workspace = Workspace(settings)
        self.opener = Opener(self.workspace)
        self.live = LiveCapture(self.workspace, self.opener)
        self.recovery = Recovery(self.workspace, settings.drafts_folder)
        self.status = plain.ElidedLabel()
        self.sources_dock = QDockWidget("Sources")
        self._lay_out()
        self.menus = Menus(self, self.workspace, self.opener, self.sources_dock)
        self.live.fill_menu(self.menus.capture)
        self.comparing = Comparing(self.workspace, self.opener, self.menus)
        self.editing = Editing(self.workspace, self.menus)
        self.toolbar = self._add_toolbar()
        self.restoreState(self.settings.state("layout/docks"))

        self.workspace.status_changed.connect(self.status.setText)
        self.workspace.state_changed.connect(self._retitle)
        self.workspace.emptied.connect(self._show_start_page)
        self._retitle()

    def open_launched(self, sources: Sequence[str], compare: bool = False) -> None:
        """Open what a launch, this one or a later one, was given, and come to the front."""
        if compare and len(sources) == 2:
            self.opener.compare(*sources)
        else:
            for source in sources:
                self.opener.open(source)
        if not self.workspace.pages:
            self._show_start_page()
        self.setWindowState(self.windowState() & ~Qt.WindowState.WindowMinimized)
        self.show()
        self.raise_()
        self.activateWindow()

    def start_background_work(self) -> None:
        """Start what could wait until the window was on the screen."""
        self.toolbar.use_desktop_icons()
        self.recovery.offer_orphans()
        self.live.start()

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.workspace.close_all():
            event.ignore()
            return
        self.opener.cancel_all()
        self.live.stop()
        self.settings.store("layout/geometry", self.saveGeometry())
        if self._sidebar_gave_way:
            self.sources_dock.show()  # it was not the user who hid it
        self.settings.store("layout/docks", self.saveState())

    def resizeEvent(self, event: QResizeEvent) -> None:
        """Hide the sidebar as the window becomes narrow, and bring it back as it becomes wide."""
        super().resizeEvent(event)
        is_narrow = self.width() < _DIGITS_FOR_SIDEBAR * self.fontMetrics().horizontalAdvance("0")
        if is_narrow != self._is_narrow:
            self._is_narrow, was_shown = is_narrow, not self.sources_dock.isHidden()
            self.sources_dock.setVisible(not is_narrow and (was_shown or self._sidebar_gave_way))
            self._sidebar_gave_way = is_narrow and was_shown

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if event.source() is None and (local_paths(event.mimeData()) or event.mimeData().hasText()):
            event.setDropAction(Qt.DropAction.CopyAction)  # a move would have the file manager delete the file
            event.accept()

    def dropEvent(self, event: QDropEvent) -> None:
        event.setDropAction(Qt.DropAction.CopyAction)
        event.accept()
        if len(paths := local_paths(event.mimeData())) == 2:
            self.opener.compare(*paths)
        else:
            self.opener.open_data(event.mimeData())

    def _lay_out(self) -> None:
        self.setAcceptDrops(True)
        self.setCentralWidget(self.workspace)
        self.statusBar().addWidget(self.status, 1)
        self.sources_dock.setObjectName("sources")
        self.sources_dock.setWidget(self.live.source_list)
        self.sources_dock.setTitleBarWidget(QWidget())
        self.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, self.sources_dock)
        self.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, self.live.log)
        self.setCorner(Qt.Corner.BottomLeftCorner, Qt.DockWidgetArea.LeftDockWidgetArea)
        self.live.log.hide()
        self.resizeDocks(
            [self.sources_dock], [24 * self.fontMetrics().horizontalAdvance("0")], Qt.Orientation.Horizontal
        )
        self.resizeDocks([self.live.log], [11 * self.fontMetrics().height()], Qt.Orientation.Vertical)
        if not self.restoreGeometry(self.settings.state("layout/geometry")):
            room = self.screen().availableSize()
            self.resize(_FIRST_SIZE.boundedTo(room))
            if self.size() != _FIRST_SIZE:
                self.setWindowState(Qt.WindowState.WindowMaximized)

    def _add_toolbar(self) -> Toolbar:
        menus = self.menus
        read = action(
            self, "Read an EDID from a monitor or another device", self.live.ask_for_device, icon="video-display"
        )
        compare = action(self, "Compare two EDIDs", self.comparing.choose, icon="view-split-left-right")
        groups = [
            {"New": menus.new, "Open": menus.open, "Save": menus.save},
            {"Undo": menus.undo, "Redo": menus.redo},
            {"Read Device": read, "Compare": compare, "Export": menus.export},
            {"Sidebar": self.sources_dock.toggleViewAction()},
        ]
        toolbar = Toolbar(self, self.settings, groups)
        self.addToolBar(toolbar)
        menus.view.insertAction(menus.view.actions()[0], toolbar.toggleViewAction())
        return toolbar

    def _show_start_page(self) -> None:
        screen = self.workspace.start_page
        if screen is None:
            from edid_gui.ui.start_page import StartPage

            screen = first = StartPage(
                self.workspace, self.opener, self.menus, self.live.ask_for_device, self.comparing.choose
            )
            self.live.discovered.connect(first.show_discovery)
            if self.live.discovery.groups:
                first.show_discovery(self.live.discovery)
        self.workspace.show_start_page(screen)

    def _retitle(self) -> None:
        page = self.workspace.page
        title = f"{printable(page.window_title)} – {_NAME}" if page else _NAME
        self.setWindowTitle(title.replace("[*]", "[*][*]"))  # Qt's own placeholder


class FileOpenFilter(QObject):
    """macOS delivers a double-clicked file as an event to the application, not as an argument."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QFileOpenEvent):
            return False
        self._window.open_launched([event.file()])
        return True
