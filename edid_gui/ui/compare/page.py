"""The tab of a comparison. It shows what was gained and lost, two trees, and the bytes or the colour gamuts."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QSizePolicy, QSplitter, QTabWidget

from edid_gui.analysis.diff import Comparison, Effect, Row
from edid_gui.analysis.edid import decode
from edid_gui.analysis.findings import Severity
from edid_gui.edid.model import Fragment, Group, Node
from edid_gui.editing.structure.copying import can_copy
from edid_gui.errors import EdidError
from edid_gui.sources.capture import Capture
from edid_gui.text import printable
from edid_gui.ui.compare.bars import Controls, Legend, SideHeading
from edid_gui.ui.compare.common import open_common_edid
from edid_gui.ui.compare.comparer import Comparer
from edid_gui.ui.compare.hexes import HexPair
from edid_gui.ui.compare.outline import Outline
from edid_gui.ui.compare.side import Side
from edid_gui.ui.compare.summary import EffectsView
from edid_gui.ui.compare.trees import TreePair
from edid_gui.ui.document import Document
from edid_gui.ui.editing.transfer import COPY_BANNER, copy_into
from edid_gui.ui.inspector.page import InspectorPage
from edid_gui.ui.overview.gamut import GamutView
from edid_gui.ui.page import Page
from edid_gui.ui.selection import describe_position
from edid_gui.ui.widgets.banners import Banners
from edid_gui.ui.widgets.layouts import column, holding, open_once, row
from edid_gui.ui.widgets.scrolling import scrolling
from edid_gui.ui.workspace import Workspace

_DIFFERENCES_ONLY = "compare/differences_only"
_CAVEATS = "caveats"
_SUMMARY_SHARE, _BYTES_SHARE = 0.26, 0.27  # of the height; the first is a limit


class ComparePage(Page):
    def __init__(self, workspace: Workspace, a: Document | Capture, b: Document | Capture) -> None:
        super().__init__()
        self._workspace = workspace
        self.sides = Side(a, self), Side(b, self)
        self.current: Row | None = None
        self._edited: Side | None = None
        self._stale = False
        self._sized_by_user = False
        self.controls, self.summary, self.hexes, self.gamuts = Controls(), EffectsView(), HexPair(), GamutView()
        self.banners, self.legend = Banners(), Legend()
        self.bars = SideHeading("A", "B"), SideHeading("B", "A")
        self.controls.differences_only.setChecked(workspace.settings.flag(_DIFFERENCES_ONLY, False))
        self.comparer = Comparer(self)
        self.comparison = Comparison(decode(b""), decode(b""))  # until the first result arrives
        self._compared_sides = self.sides
        self.trees = TreePair(Outline(self.comparison), self)
        self._splitter = self._lay_out()
        self._connect()
        self.select(None)
        self._refresh()

    @property
    def title(self) -> str:
        return " ↔ ".join(side.title for side in self.sides)

    @property
    def description(self) -> str:
        return " against ".join(printable(side.capture.source) for side in self.sides)

    @property
    def document(self) -> Document | None:
        """Give the side that Undo and Save act on: the one edited or clicked last, otherwise B, or else A."""
        sides = (self._edited, self.sides[1], self.sides[0])
        documents = [side.document for side in sides if side and side.document]
        return next((each for each in documents if each.undo_stack.count()), next(iter(documents), None))

    @property
    def own_export(self) -> Callable[[], None]:
        return self.export

    def compares(self, a: Document | Capture, b: Document | Capture) -> bool:
        return self.sides[0].stands_for(a) and self.sides[1].stands_for(b)

    def select(self, row: Row | None, *, picked_in: int | None = None, scroll: bool = True) -> None:
        self.current = row
        self.trees.show_row(row, scroll=scroll)
        nodes = self._nodes()
        self.hexes.show_nodes(nodes, picked_in=picked_in)
        for side, bar in enumerate(self.bars):
            bar.offer_copy(self._part_to_copy(side))
        number, count = self.comparison.number_of(row) if row else None, len(self.comparison.changes)
        self.controls.place.setText(f"{number} of {count}" if number else "")
        places = (f"{letter}: {describe_position(node)}" for letter, node in zip("AB", nodes, strict=True) if node)
        self.status_changed.emit("     ".join(places))

    def step(self, direction: int) -> None:
        """Go to the next or the previous difference that is shown. The first follows the last."""
        if change := self.comparison.neighbour(self.current, direction, self.trees.outline.changes):
            self.select(change.row)

    def swap(self) -> None:
        self.sides = self.sides[1], self.sides[0]
        self._refresh()

    def open_side(self, side: int) -> None:
        """Show a side in a tab of its own, at the selected row. From then on the comparison follows that tab."""
        document, node = self._document_of(side), self._nodes()[side] if self._is_up_to_date else None
        page = next(page for page in self._workspace.inspectors if page.document is document)
        self._workspace.show_page(page)
        if node:
            page.selection.select(document.edid.node(node.id))

    def copy_across(self, side: int) -> None:
        """Copy the selected part from this side into the other."""
        if not self._is_up_to_date:
            self.status_changed.emit("Wait until the comparison is up to date.")
        elif part := self._part_to_copy(side):
            target = self._document_of(1 - side)
            self._workspace.show_page(self)
            copy_into(target, part, self.banners)
        else:
            self.status_changed.emit(f"Select a block, a descriptor or a mode of {'AB'[side]} to copy it.")

    def make_common(self) -> None:
        open_common_edid(self._workspace, [(side.title, side.edid.dump) for side in self.sides])

    def focus_filter(self) -> None:
        self.controls.filter.setFocus()
        self.controls.filter.selectAll()

    def shut(self) -> None:
        self.comparer.cancel()

    def export(self) -> None:
        from edid_gui.ui.compare.exporting import ComparisonExportDialog

        if not self._is_up_to_date:
            self.status_changed.emit("Wait until the comparison is up to date.")
            return
        dialog = ComparisonExportDialog(self.comparison, self.sides, self._workspace.settings, self)
        open_once(dialog)

    def showEvent(self, event: QShowEvent) -> None:
        if self._stale:
            self._refresh()
        QTimer.singleShot(0, self, self._settle)  # the sizes are known only after the layout has run

    def _settle(self) -> None:
        self._fit_summary()
        if self.current is None:
            self.step(1)
        else:
            self.select(self.current, scroll=False)  # the status line is cleared when a tab appears

    @property
    def _is_up_to_date(self) -> bool:
        return all(side.edid.data == edid.data for side, edid in zip(self.sides, self.comparison.edids, strict=True))

    def _lay_out(self) -> QSplitter:
        panes = (column(bar, (tree, 1), spacing=2) for bar, tree in zip(self.bars, self.trees.views, strict=True))
        halves = [holding(pane) for pane in panes]
        for half in halves:
            half.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)  # equal, whatever the titles
        self.panels = QTabWidget(documentMode=True, tabPosition=QTabWidget.TabPosition.South)
        self.panels.setAccessibleName("Panels")
        self.panels.addTab(self.hexes, "Bytes")
        self.panels.addTab(scrolling("Colour gamuts", self.gamuts), "Colour gamuts")
        self.panels.setCornerWidget(self.legend, Qt.Corner.BottomRightCorner)
        splitter = QSplitter(Qt.Orientation.Vertical)
        for pane in (self.summary, holding(row(*((half, 1) for half in halves))), self.panels):
            splitter.addWidget(pane)
        splitter.setCollapsible(1, False)
        splitter.setStretchFactor(1, 1)
        self.setLayout(column(self.banners, self.controls, (splitter, 1), margin=4, spacing=4))
        self.setFocusProxy(self.trees.views[1])
        return splitter

    def _connect(self) -> None:
        controls = self.controls
        controls.next.clicked.connect(lambda: self.step(1))
        controls.previous.clicked.connect(lambda: self.step(-1))
        controls.swap.clicked.connect(self.swap)
        controls.export.clicked.connect(self.export)
        controls.common.clicked.connect(self.make_common)
        controls.differences_only.toggled.connect(partial(self._workspace.settings.store, _DIFFERENCES_ONLY))
        controls.differences_only.toggled.connect(self._filter)
        controls.filter.textChanged.connect(self._filter)
        controls.filter.returnPressed.connect(lambda: self.step(1))
        self.comparer.finished.connect(self._show_comparison)
        self.comparer.failed.connect(self._show_failure)
        self.comparer.is_slow.connect(lambda: controls.headline.setText("Comparing…"))
        controls.ignore_identity.toggled.connect(lambda: self._refresh())
        for place, (side, bar) in enumerate(zip(self.sides, self.bars, strict=True)):
            side.changed.connect(partial(self._follow, side))
            bar.open.clicked.connect(partial(self.open_side, place))
            bar.copy.clicked.connect(partial(self.copy_across, place))
        self.trees.chosen.connect(self._choose_row)
        self.hexes.chosen.connect(self._choose_field)
        self.summary.chosen.connect(self._choose_effect)
        self._splitter.splitterMoved.connect(self._keep_sizes)
        self._workspace.page_closed.connect(self._let_go)

    def _follow(self, side: Side) -> None:
        """Compare again after an edit. A hidden comparison waits, so that it does not slow the editing down."""
        self._edited, self._stale = side, True
        self.banners.dismiss(COPY_BANNER)
        if self.isVisible():
            self._refresh()
        else:
            self.state_changed.emit()

    def _refresh(self) -> None:
        a, b = self.sides
        self._stale = False
        self.comparer.request(a.edid, b.edid, ignore_identity=self.controls.ignore_identity.isChecked())
        for bar, side in zip(self.bars, self.sides, strict=True):
            bar.show_side(side)
        self.state_changed.emit()

    def _show_comparison(self, comparison: Comparison) -> None:
        is_first, swapped = not self.comparison.rows, self.sides != self._compared_sides
        nodes = self._nodes()[:: -1 if swapped else 1]
        self.comparison, self._compared_sides = comparison, self.sides
        self.legend.set_comparison(comparison)
        self.banners.dismiss(_CAVEATS)
        if comparison.caveats:
            self.banners.post(_CAVEATS, Severity.WARNING, " ".join(comparison.caveats))
        self.summary.set_comparison(comparison)
        self.hexes.set_comparison(comparison)
        self.gamuts.set_gamuts([(f"{ab}: {side.title}", side.edid) for ab, side in zip("AB", self.sides, strict=True)])
        self._show_rows()
        self.select(comparison.find_again(nodes), scroll=swapped)
        self._fit_summary()
        if is_first:
            self.step(1)

    def _show_failure(self, error: EdidError) -> None:
        self.controls.headline.setText("Not compared")
        self.banners.post(_CAVEATS, Severity.ERROR, f"Cannot compare these two: {error}.")

    def _show_rows(self) -> None:
        only, typed = self.controls.differences_only.isChecked(), self.controls.filter.text()
        outline = Outline(self.comparison, differences_only=only, filter_text=typed)
        self.trees.set_outline(outline)
        self.controls.show_count(outline)

    def _filter(self) -> None:
        """Show the rows that are wanted now. If the filter hides the selected one, go to the first difference left."""
        if not self.comparison.rows:
            return
        self._show_rows()
        outline, row = self.trees.outline, self.current
        if outline.filter and row and outline.place(row) is None:
            row = outline.changes[0].row if outline.changes else None
        self.select(row)

    def _keep_sizes(self) -> None:
        self._sized_by_user = True

    def _fit_summary(self) -> None:
        """Give the summary the room that it needs, up to a share, until the user drags a divider."""
        if not self._sized_by_user:
            height = sum(self._splitter.sizes())
            top = min(self.summary.height_for(self._splitter.width()), round(height * _SUMMARY_SHARE))
            bottom = round(height * _BYTES_SHARE)
            self._splitter.setSizes([top, height - top - bottom, bottom])

    def _choose_row(self, row: Row, side: int) -> None:
        self._edited = self.sides[side] if self._has_both_edited() else self._edited
        self.select(row)
        self.state_changed.emit()

    def _has_both_edited(self) -> bool:
        return all(side.document and side.document.undo_stack.count() for side in self.sides)

    def _choose_field(self, field: Node | None, side: int) -> None:
        self.select(self.comparison.row_of(field, side) if field else None, picked_in=side)

    def _choose_effect(self, effect: Effect) -> None:
        self.select(self.comparison.row_behind(effect))

    def _nodes(self) -> tuple[Node | None, Node | None]:
        return self.comparison.arrival_of(self.current).sides if self.current else (None, None)

    def _part_to_copy(self, side: int) -> Group | None:
        """Give the selected part, or the nearest around it that can be copied. A block must be selected itself."""
        node = self.comparison.arrival_of(self.current).subjects[side] if self.current else None
        if self.comparison.edids[1 - side].fragment is Fragment.DESCRIPTOR:  # it has no room for anything else
            return None
        around = (node, *list(node.ancestors())[:-1]) if node else ()
        return next((part for part in around if isinstance(part, Group) and can_copy(part)), None)

    def _document_of(self, place: int) -> Document:
        """Give a side's document. A capture becomes a tab first, so that saving, undo and recovery apply to it."""
        side = self.sides[place]
        if side.document:
            return side.document
        others = (
            page.document for page in self._workspace.inspectors if page.document is not self.sides[1 - place].document
        )
        open_already = next((each for each in others if each.capture == side.capture and not each.modified), None)
        document = open_already or self._workspace.add_capture(side.capture).document
        side.follow(document)
        self.bars[place].show_side(side)
        self.state_changed.emit()
        return document

    def _let_go(self, closed: Page) -> None:
        for side in self.sides:
            if isinstance(closed, InspectorPage) and side.document is closed.document:
                side.let_go()
