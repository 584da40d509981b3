"""Attaches compare to the window. What it opens is imported late, so that starting does not wait for it."""

from PySide6.QtCore import QObject

from edid_gui.ui.menus import Menus
from edid_gui.ui.opening import Opener
from edid_gui.ui.workspace import Workspace


class Comparing(QObject):
    def __init__(self, workspace: Workspace, opener: Opener, menus: Menus) -> None:
        super().__init__(workspace)
