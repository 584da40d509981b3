"""Attaches editing to the window. What it opens is imported late, so that starting does not wait for it."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QPoint, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QPushButton

from edid_gui.edid.model import Node
from edid_gui.ui.editing.delegate import ValueDelegate
from edid_gui.ui.inspector.page import InspectorPage
from edid_gui.ui.menus import Menus
from edid_gui.ui.widgets.layouts import action, submenu
from edid_gui.ui.workspace import Workspace

if TYPE_CHECKING:
    from edid_gui.ui.editing.calculator import CalculatorDialog
    from edid_gui.ui.editing.commands import Commands

_Command = Callable[["Commands"], object]
_CHANGES: tuple[dict[str, _Command], ...] = (
    {
        "&Add Modes…": lambda do: do.add_modes(),
        "Re&move Modes…": lambda do: do.remove_modes(),
        "Set the &Preferred Mode…": lambda do: do.prefer_mode(),
    },
    {
        "Force &RGB…": lambda do: do.force_rgb(),
        "&HDR…": lambda do: do.set_hdr(),
        "&Variable Refresh Rate…": lambda do: do.set_vrr(),
        "A&udio…": lambda do: do.set_audio(),
        "&Name, Serial, Size and CEC Address…": lambda do: do.set_identity(),
    },
    {"&Fit to a Device or Link…": lambda do: do.fit_to_target()},
)


class Editing(QObject):
    def __init__(self, workspace: Workspace, menus: Menus) -> None:
        super().__init__(workspace)
        self._workspace = workspace
        self.calculator: CalculatorDialog | None = None
        self._edit_value = self._tree_action("&Edit Value", lambda do: do.edit_value(), "F2", "Return", "Enter")
        self._for_any_bytes = [self._edit_value, self._tree_action("Toggle", lambda do: do.toggle(), "Space")]
        self._arranging = [
            self._tree_action("Re&move", lambda do: do.remove(), "Del"),
            self._tree_action("Move U&p", lambda do: do.move_up(), "Alt+Up"),
            self._tree_action("Move Do&wn", lambda do: do.move_down(), "Alt+Down"),
        ]
        self._insert = self._tree_action("Add", lambda do: do.show_add_menu(), "Ins")
        self._for_whole_edids: list[QAction | QMenu] = [*self._arranging, self._insert]
        self._fill_menu(menus.edit)
        menus.new.triggered.connect(self.open_new)
        workspace.inspector_added.connect(self._attach)
        workspace.state_changed.connect(self._enable)
        self._enable()

    def open_new(self) -> None:
        from edid_gui.ui.editing.new_dialog import NewEdidDialog

        NewEdidDialog(self._workspace).open()

    def open_calculator(self) -> None:
        from edid_gui.ui.editing.calculator import CalculatorDialog

        self.calculator = self.calculator or CalculatorDialog(self._workspace)
        self.calculator.show()
        self.calculator.raise_()
        self.calculator.activateWindow()

    def _run(self, command: _Command) -> None:
        from edid_gui.ui.editing.commands import Commands

        if page := self._workspace.inspector:
            command(Commands(self._workspace, page, self.open_calculator))

    def _tree_action(self, text: str, command: _Command, *keys: str) -> QAction:
        """Make an action whose keys work only in the tree, since they mean other things elsewhere."""
        made = action(self, text, partial(self._run, command))
        made.setShortcuts([QKeySequence(key) for key in keys])
        made.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        return made

    def _fill_menu(self, menu: QMenu) -> None:
        menu.addSeparator()
        menu.addAction(self._edit_value)
        adding = submenu(menu, "A&dd\tIns")
        adding.aboutToShow.connect(lambda: self._run(lambda do: do.fill_add_menu(adding)))
        menu.addActions(self._arranging)
        menu.addSeparator()
        self._changes = changes = submenu(menu, "Common C&hanges")
        for group in _CHANGES:
            changes.addActions([action(self, text, partial(self._run, command)) for text, command in group.items()])
            changes.addSeparator()
        menu.addAction(action(self, "&Timing Calculator…", self.open_calculator, "Ctrl+T"))
        self._for_whole_edids += [adding, changes]

    def _enable(self) -> None:
        """Enable what applies. A fragment has values to edit, but nothing can be added to it or moved in it."""
        page = self._workspace.inspector
        for each in self._for_any_bytes:
            each.setEnabled(page is not None)
        for structural in self._for_whole_edids:
            structural.setEnabled(page is not None and not page.document.edid.fragment)

    def _attach(self, page: InspectorPage) -> None:
        changes = QPushButton("Common Changes")
        changes.setToolTip("Add or remove modes, force RGB, or set HDR, variable refresh, audio or the name")
        changes.setMenu(self._changes)
        page.headline.add_button(changes)
        page.document.changed.connect(lambda: changes.setHidden(page.document.edid.fragment is not None))
        changes.setHidden(page.document.edid.fragment is not None)
        ValueDelegate(page).install()
        page.tree.addActions([*self._for_any_bytes, *self._arranging, self._insert])
        page.tree.menu_requested.connect(self._fill_context_menu)
        # The panels are made late, and a request that their tables do not answer comes here.
        page.panels.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        page.panels.customContextMenuRequested.connect(self._show_panel_menu)

    def _fill_context_menu(self, menu: QMenu, node: Node) -> None:
        self._run(lambda do: do.fill_context_menu(menu, node))

    def _show_panel_menu(self, point: QPoint) -> None:
        self._run(lambda do: do.show_mode_menu(point))
