"""What the Edit menu, the context menu and the keys do to the current EDID and its selected row."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QMenu

from edid_gui.analysis.edid import Edid
from edid_gui.edid.model import DerivedField, Field, Flag, Group, Mode, Node
from edid_gui.editing.absent_fields import absent_fields
from edid_gui.editing.drafting import templates
from edid_gui.editing.drafting.movable_rows import enclosing_part
from edid_gui.editing.drafting.templates import Template
from edid_gui.editing.perform import Edit
from edid_gui.editing.structure import adding, arranging
from edid_gui.editing.timings.encoding import stored_timing
from edid_gui.text import printable
from edid_gui.ui.editing.applying import attempt, set_value
from edid_gui.ui.editing.change_dialog import ChangeDialog
from edid_gui.ui.editing.change_form import ChangeForm
from edid_gui.ui.editing.feature_forms import AudioForm, HdrForm, IdentityForm, RgbForm, TargetForm, VrrForm
from edid_gui.ui.editing.field_form import AbsentFieldForm
from edid_gui.ui.editing.mode_forms import AddModesForm, PreferModeForm, RemoveModesForm
from edid_gui.ui.inspector.field_model import VALUE_COLUMN
from edid_gui.ui.inspector.page import InspectorPage
from edid_gui.ui.inspector.panel_list import TIMINGS
from edid_gui.ui.timings.panel import TimingPanel
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import action, popup_menu, submenu
from edid_gui.ui.workspace import Workspace


class Commands:
    def __init__(self, workspace: Workspace, page: InspectorPage, open_calculator: Callable[[], None]) -> None:
        self._workspace, self._page, self._open_calculator = workspace, page, open_calculator

    @property
    def _edid(self) -> Edid:
        return self._page.document.edid

    def edit_value(self) -> None:
        """Open a field's editor or a detailed timing's form, or else expand or collapse the group."""
        page, node = self._page, self._page.tree.current_node
        index = page.tree.currentIndex()
        if isinstance(node, Field):
            page.tree.setFocus()
            page.tree.edit(index.siblingAtColumn(VALUE_COLUMN))
        elif node and _is_in_timing(node) and isinstance(panel := page.panels.open(TIMINGS), TimingPanel):
            panel.edit_mode()
        elif isinstance(node, DerivedField):
            page.refuse(f"{node.label} is worked out from the fields beside it. Edit those instead.")
        else:
            index = index.siblingAtColumn(0)
            page.tree.setExpanded(index, not page.tree.isExpanded(index))

    def toggle(self) -> None:
        node = self._page.tree.current_node
        if isinstance(node, Field) and isinstance(node.spec.codec, Flag):
            set_value(self._page, node, not node.raw)

    def remove(self) -> None:
        self._on_part(arranging.remove)

    def move_up(self) -> None:
        self._on_part(partial(arranging.move, step=arranging.UP))

    def move_down(self) -> None:
        self._on_part(partial(arranging.move, step=arranging.DOWN))

    def add_modes(self) -> None:
        self._open(AddModesForm())

    def remove_modes(self, mode: Mode | None = None) -> None:
        self._open(RemoveModesForm(self._edid, mode))

    def prefer_mode(self, mode: Mode | None = None) -> None:
        self._open(PreferModeForm(self._edid, mode))

    def force_rgb(self) -> None:
        self._open(RgbForm())

    def set_hdr(self) -> None:
        self._open(HdrForm(self._edid))

    def set_vrr(self) -> None:
        self._open(VrrForm(self._edid))

    def set_audio(self) -> None:
        self._open(AudioForm(self._edid, self._workspace))

    def set_identity(self) -> None:
        self._open(IdentityForm(self._edid))

    def fit_to_target(self) -> None:
        self._open(TargetForm())

    def show_mode_menu(self, point: QPoint) -> None:
        """Offer what can be done with a mode, if this point of the panels lies in the table of modes."""
        panels = self._page.panels
        panel, clicked = panels.findChild(TimingPanel), panels.childAt(point)
        if panel and panel.mode and clicked and panel.table.isAncestorOf(clicked):
            menu = popup_menu(panel.table)
            self._offer_for_mode(menu, panel.mode)
            self._offer_structural(menu, "&Add Modes…", self.add_modes)
            menu.popup(panels.mapToGlobal(point))

    def show_add_menu(self) -> None:
        tree = self._page.tree
        menu = popup_menu(tree)
        self.fill_add_menu(menu)
        menu.popup(tree.viewport().mapToGlobal(tree.visualRect(tree.currentIndex()).bottomLeft()))

    def fill_context_menu(self, menu: QMenu, node: Node) -> None:
        if isinstance(node, Field) or _is_in_timing(node):
            text = "&Edit Value\tF2" if isinstance(node, Field) else "&Edit Timing\tF2"
            menu.addAction(action(menu, text, self.edit_value))
        rows = (node, *node.ancestors())
        if len(modes := [mode for mode in self._edid.modes if mode.node in rows]) == 1:
            self._offer_for_mode(menu, modes[0])
        menu.addSeparator()
        self.fill_add_menu(add_menu := submenu(menu, "&Add\tIns"))
        add_menu.setEnabled(not self._edid.fragment)
        if part := enclosing_part(node):
            self._offer_structural(menu, f"&Remove {plain.caption(printable(part.label))}\tDel", self.remove)
            for text, step, run in (
                ("Move &Up\tAlt+Up", arranging.UP, self.move_up),
                ("Move &Down\tAlt+Down", arranging.DOWN, self.move_down),
            ):
                self._offer_structural(menu, text, run, can_work=arranging.neighbour(part, step) is not None)

    def fill_add_menu(self, menu: QMenu) -> None:
        for old in menu.findChildren(QMenu):
            old.deleteLater()
        menu.clear()
        near = self._page.selection.node
        menu.addAction(action(menu, "&Modes…", self.add_modes))
        menu.addAction(action(menu, "Detailed &Timing…", self._open_calculator))
        self._offer(
            submenu(menu, "&Audio Format"), templates.AUDIO_FORMATS, partial(adding.add_audio_format, near=near)
        )
        rows = (near, *near.ancestors()) if near else ()
        fields = next(filter(None, (absent_fields(each) for each in rows if isinstance(each, Group))), {})
        self._offer_structural(
            menu, "Missing &Field of This Block…", lambda: self._open(AbsentFieldForm(fields)), can_work=bool(fields)
        )
        menu.addSeparator()
        cta = submenu(menu, "&CTA-861 Data Block")
        self._offer(cta, templates.CTA_BLOCKS, partial(adding.add_cta_block, near=near))
        cta.addAction(action(cta, "HDMI Forum extension override", partial(self._make, adding.add_extension_override)))
        displayid = submenu(menu, "Display&ID Data Block")
        for version, blocks in (("1", templates.DISPLAYID_1_BLOCKS), ("2", templates.DISPLAYID_2_BLOCKS)):
            self._offer(
                submenu(displayid, f"Version &{version}"), blocks, partial(adding.add_displayid_block, near=near)
            )
        self._offer(submenu(menu, "&Descriptor"), templates.DESCRIPTORS, adding.add_descriptor)
        self._offer(submenu(menu, "&Extension"), templates.EXTENSIONS, adding.add_extension)

    def _open(self, form: ChangeForm) -> None:
        ChangeDialog(self._page, self._page.selection, form).open()

    def _offer_for_mode(self, menu: QMenu, mode: Mode) -> None:
        self._offer_structural(menu, f"&Prefer {mode}…", partial(self.prefer_mode, mode))
        self._offer_structural(menu, f"Remove {mode} Every&where…", partial(self.remove_modes, mode))

    def _offer_structural(self, menu: QMenu, text: str, run: Callable[[], None], *, can_work: bool = True) -> None:
        """Add an item that rearranges the EDID, which a fragment does not allow."""
        menu.addAction(item := action(menu, text, run))
        item.setEnabled(can_work and not self._edid.fragment)

    def _offer(self, menu: QMenu, offered: Mapping[str, Template], add: Callable[[Edid, Template], Edit]) -> None:
        def choose(template: Template) -> None:
            self._make(lambda edid: add(edid, template))

        for template in offered.values():
            menu.addAction(action(menu, template.label, partial(choose, template)))

    def _make(self, edit: Callable[[Edid], Edit]) -> None:
        attempt(self._page, lambda: edit(self._edid))

    def _on_part(self, edit: Callable[[Edid, Node], Edit]) -> None:
        if node := self._page.tree.current_node:
            part = enclosing_part(node) or node
            self._make(lambda edid: edit(edid, part))


def _is_in_timing(node: Node) -> bool:
    group = node if isinstance(node, Group) else node.parent
    return bool(group and stored_timing(group) and any(mode.node is group for mode in group.tree.modes))
