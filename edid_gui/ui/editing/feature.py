"""Attaches editing to the window. What it opens is imported late, so that starting does not wait for it."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu

from edid_gui.edid.model import Node
from edid_gui.ui.editing.delegate import ValueDelegate
from edid_gui.ui.inspector.page import InspectorPage
from edid_gui.ui.menus import Menus
from edid_gui.ui.opening import Opener
from edid_gui.ui.widgets.layouts import action, submenu
from edid_gui.ui.workspace import Workspace

if TYPE_CHECKING:
    from edid_gui.ui.editing.calculator import CalculatorDialog
    from edid_gui.ui.editing.commands import Commands

_JOBS = {
    "rgb": "Force &RGB…",
    "stereo": "Add Stereo &Audio…",
    "vrr": "Set the &VRR Range…",
    "cec": "Set the &CEC Address…",
    "identity": "Change the &Name and Serial…",
}


class Editing(QObject):
    def __init__(self, workspace: Workspace, opener: Opener, menus: Menus) -> None:
        super().__init__(workspace)
        self._workspace, self._menus = workspace, menus
        self.calculator: CalculatorDialog | None = None
        self._edit_value = self._tree_action("&Edit Value", lambda do: do.edit_value(), "F2", "Return", "Enter")
        self._remove = self._tree_action("Re&move", lambda do: do.remove(), "Del")
        self._up = self._tree_action("Move U&p", lambda do: do.move_up(), "Alt+Up")
        self._down = self._tree_action("Move Do&wn", lambda do: do.move_down(), "Alt+Down")

        self._tree_actions = [
            *(self._edit_value, self._remove, self._up, self._down),
            self._tree_action("Add", lambda do: do.show_add_menu(), "Ins"),
            self._tree_action("Toggle", lambda do: do.toggle(), "Space"),
        ]
        self._fill_menu(menus.edit)
        workspace.inspector_added.connect(self._attach)

    def open_calculator(self) -> None:
        from edid_gui.ui.editing.calculator import CalculatorDialog

        self.calculator = self.calculator or CalculatorDialog(self._workspace)
        self.calculator.show()
        self.calculator.raise_()
        self.calculator.activateWindow()

    def _commands(self, page: InspectorPage) -> "Commands":
        from edid_gui.ui.editing.commands import Commands

        return Commands(page, self.open_calculator)

    def _tree_action(self, text: str, run: Callable[["Commands"], object], *keys: str) -> QAction:
        """Its keys work only in the tree: elsewhere they mean other things."""
        made = self._menus.inspector_action(text, lambda page: run(self._commands(page)))
        made.setShortcuts([QKeySequence(key) for key in keys])
        made.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        return made

    def _fill_menu(self, menu: QMenu) -> None:
        menu.addSeparator()
        menu.addAction(self._edit_value)
        adding = submenu(menu, "A&dd\tIns")
        adding.aboutToShow.connect(partial(self._fill_add_menu, adding))
        menu.addActions([self._remove, self._up, self._down])
        menu.addSeparator()
        jobs = submenu(menu, "Common C&hanges")
        for key, text in _JOBS.items():
            jobs.addAction(self._menus.inspector_action(text, partial(_open_job, key)))
        menu.addAction(action(self, "&Timing Calculator…", self.open_calculator, "Ctrl+T"))

        def enable() -> None:
            for each in (adding, jobs):
                each.setEnabled(self._workspace.inspector is not None)

        self._workspace.state_changed.connect(enable)
        enable()

    def _fill_add_menu(self, menu: QMenu) -> None:
        if page := self._workspace.inspector:
            self._commands(page).fill_add_menu(menu)

    def _attach(self, page: InspectorPage) -> None:
        ValueDelegate(page).install()
        page.tree.addActions(self._tree_actions)
        page.tree.menu_requested.connect(self._fill_context_menu)

    def _fill_context_menu(self, menu: QMenu, node: Node) -> None:
        if page := self._workspace.inspector:
            self._commands(page).fill_context_menu(menu, node)


def _open_job(key: str, page: InspectorPage) -> None:
    from edid_gui.ui.editing.jobs import JOBS, JobDialog

    JobDialog(page, JOBS[key]).open()
