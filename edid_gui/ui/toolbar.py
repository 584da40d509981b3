"""The toolbar, which repeats the commands that are used most."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import QEvent, QSize, Qt
from PySide6.QtGui import QAction, QIcon
from PySide6.QtWidgets import QMainWindow, QToolBar

from edid_gui.ui.icons import desktop_icon, own_icon
from edid_gui.ui.settings import Settings
from edid_gui.ui.widgets.layouts import ICON_NAME

_ICON_SIZE = 16


class Toolbar(QToolBar):
    def __init__(self, window: QMainWindow, settings: Settings, groups: Sequence[Mapping[str, QAction]]) -> None:
        """Each group gives the captions and actions of the buttons between two separators."""
        super().__init__("&Toolbar", window)
        self._window, self._settings = window, settings
        self._has_started = False
        self.setObjectName("toolbar")
        self.setMovable(False)
        self.setIconSize(QSize(_ICON_SIZE, _ICON_SIZE))
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        for group in groups:
            if self.actions():
                self.addSeparator()
            for caption, action in group.items():
                action.setIconText(caption)
                self.addAction(action)
        self._set_icons()

    def use_desktop_icons(self) -> None:
        """Call this once the window is on the screen. It gives the menus their icons too."""
        self._has_started = True
        self._set_icons()

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and self.actions():
            self._set_icons()

    def _set_icons(self) -> None:
        # The desktop's icons suit its own colours, and may not be visible on a theme that we force.
        from_desktop = self._has_started and self._settings.theme == "system"
        ink, size = self.palette().windowText().color().rgb(), round(_ICON_SIZE * self.devicePixelRatioF())
        ours = self.actions()
        for action in self._window.findChildren(QAction) if self._has_started else ours:
            if name := action.property(ICON_NAME):
                icon = desktop_icon(name) if from_desktop else None
                action.setIcon(icon or (own_icon(name, ink, size) if action in ours else QIcon()))
