"""One EDID's tab: a headline, the tree beside the bytes, and the panels below."""

from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QLineEdit, QSplitter, QWidget

from edid_gui.analysis.findings import Severity
from edid_gui.edid.model.roles import Fragment
from edid_gui.text import plural, printable, sentence
from edid_gui.ui.document import Document
from edid_gui.ui.inspector.bit_view import BitView
from edid_gui.ui.inspector.field_tree import FieldTree
from edid_gui.ui.inspector.headline import Headline
from edid_gui.ui.inspector.hex_editor import HexEditor
from edid_gui.ui.inspector.panel_list import FINDINGS, PANEL_TIPS, PANELS, WHOLE_EDID_PANELS
from edid_gui.ui.inspector.panel_splitter import PanelSplitter
from edid_gui.ui.inspector.panels import Panels
from edid_gui.ui.page import Page
from edid_gui.ui.selection import Selection, describe_position
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.banners import Banners
from edid_gui.ui.widgets.layouts import column, holding
from edid_gui.ui.widgets.notice import Notice
from edid_gui.ui.widgets.text_fields import filter_field

_FILTER_DELAY_MS = 120
_LINES_FOR_DETAILS = 13  # with less height than this, the help text and the bits give way to the rows
_ACROSS, _DOWN = "layout/tree_and_hex", "layout/panels"
_FRAGMENTS = {Fragment.EXTENSION: "extension data with no base block", Fragment.DESCRIPTOR: "one 18-byte descriptor"}
_HINT = "Select a field or a byte to see what it means."


class InspectorPage(Page):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._badge = ""
        self._was_shown = False
        document.setParent(self)
        self.selection = selection = Selection(document)
        self.banners = Banners()
        self.fragment_notice = Notice()
        self.tree = FieldTree(document, selection)
        self.hex = HexEditor(document, selection)
        self.bits = BitView(document, selection)
        self.filter = self._make_filter()
        self._help = plain.label(_HINT, wrap=True, faint=True)
        self.headline = Headline(document, lambda: self.panels.open(FINDINGS))
        self.panels = Panels()
        for name, make in PANELS.items():
            self.panels.add(name, partial(make, document, selection), PANEL_TIPS[name])
        self._lay_out()

        document.changed.connect(self._show_document)
        document.state_changed.connect(self.state_changed)
        selection.changed.connect(self._show_focus)
        selection.previewed.connect(self._show_focus)
        self.hex.refused.connect(self.refuse)
        self._notes: tuple[str, ...] = ()
        self._show_document()
        self._select_first_row()

    @property
    def document(self) -> Document:
        return self._document

    @property
    def title(self) -> str:
        return f"{self._document.title}{self._badge}{' *' if self._document.modified else ''}"

    @property
    def window_title(self) -> str:
        name = self._document.edid.title
        return self.title if name in self.title else f"{name} – {self.title}"

    @property
    def description(self) -> str:
        return printable(self._document.capture.source)

    def set_badge(self, badge: str) -> None:
        """Show a word after the title, such as "live"."""
        self._badge = f" {badge}" if badge else ""
        self.state_changed.emit()

    def refuse(self, reason: str) -> None:
        """Say why an edit was not made. The next edit clears it."""
        self.banners.post("refusal", Severity.WARNING, reason)

    def finish_edits(self) -> bool:
        """Bring what is being typed into the document. False means that something could not be taken."""
        self.hex.commit_typing()
        dump, said = self._document.dump, self.banners.posted
        self.tree.commit_editor()
        was_refused = self._document.dump == dump and self.banners.posted != said
        return not was_refused and self.panels.finish_edits()

    def take_focus(self) -> None:
        self.tree.setFocus()  # not as a focus proxy, which would have Tab skip the filter

    def go_to(self, pane: QWidget) -> None:
        """Give the keyboard to the tree, the filter or the bytes, which an enlarged panel may be covering."""
        if self._across.isHidden():
            self.panels.enlarge_button.setChecked(False)
        pane.setFocus()

    def focus_filter(self) -> None:
        self.go_to(self.filter)
        self.filter.selectAll()

    def showEvent(self, event: QShowEvent) -> None:
        self._show_focus()
        if not self._was_shown:  # only now is it known how many rows fit
            self._was_shown = True
            QTimer.singleShot(0, self, self._reveal_selection)

    def shut(self) -> None:
        self._document.settings.store(_ACROSS, self._across.saveState())
        self._document.settings.store(_DOWN, self._down.stored())

    def _make_filter(self) -> QLineEdit:
        field = filter_field("Filter by name, value or id")
        field.setAccessibleName("Filter the fields")
        pause = QTimer(self, singleShot=True, interval=_FILTER_DELAY_MS)
        pause.timeout.connect(self._apply_filter)
        field.textChanged.connect(lambda: pause.start())
        field.returnPressed.connect(self._go_to_match)
        return field

    def _apply_filter(self) -> None:
        self.tree.set_filter(self.filter.text())
        self._show_focus()

    def _go_to_match(self) -> None:
        self._apply_filter()
        if matches := self.tree.field_model.matches:
            self.selection.select(matches[0])
            self.tree.setFocus()

    def _lay_out(self) -> None:
        self._help.setFixedHeight(2 * self.fontMetrics().lineSpacing() + 4)
        self._help.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._help.setContentsMargins(4, 0, 4, 0)
        self._across = across = _FieldsAndBytes([self._help, self.bits])
        across.addWidget(holding(column(self.filter, (self.tree, 1), self._help, spacing=3)))
        across.addWidget(holding(column((self.hex, 1), self.bits, spacing=3)))
        across.setStretchFactor(0, 1)
        self.tree.setMinimumWidth(33 * self.fontMetrics().horizontalAdvance("0"))
        self._down = PanelSplitter(across, self.panels)
        self._down.rearranged.connect(self._reveal_selection)
        self.setLayout(column(self.banners, self.headline, self.fragment_notice, (self._down, 1), margin=4, spacing=4))
        across.restoreState(self._document.settings.state(_ACROSS))
        self._down.restore(self._document.settings.state(_DOWN))

    def _select_first_row(self) -> None:
        """Start at the preferred mode, or else at the first field. A lone descriptor starts opened."""
        edid = self._document.edid
        mode, first_field = edid.display.preferred_mode, next((field for field, _ in edid.owners(0)), None)
        self.selection.select(mode.node if mode else first_field)
        if edid.fragment is Fragment.DESCRIPTOR:
            self.tree.expandAll()

    def _reveal_selection(self) -> None:
        self.tree.scrollTo(self.tree.currentIndex())
        self.hex.reveal_cursor()

    def _mark_fragment(self) -> None:
        fragment = self._document.edid.fragment
        if fragment or self.fragment_notice.text:
            advice = "A source cannot use it alone. To use it, copy it into a whole EDID with Compare."
            text = f"This is a fragment of an EDID: {_FRAGMENTS[fragment]}. {advice}" if fragment else ""
            self.fragment_notice.say(Severity.NOTE, text)
            for name in WHOLE_EDID_PANELS:
                self.panels.set_enabled(name, not fragment, "This needs a whole EDID" if fragment else PANEL_TIPS[name])

    def _show_document(self) -> None:
        edid, found = self._document.edid, self._document.capture.found
        self.banners.dismiss("refusal")
        if found.notes != self._notes:
            self._notes = found.notes
            self.banners.dismiss("notes")
            if found.notes:
                self.banners.post("notes", Severity.NOTE, " ".join(map(sentence, found.notes)))
        self._mark_fragment()
        self.panels.set_count(FINDINGS, len(edid.findings))

    def _show_focus(self) -> None:
        node = self.selection.preview or self.selection.node
        self._help.setText(node.help if node else _HINT)
        if self.filter.text().strip() and not (self.selection.preview or self.tree.current_node):
            count = len(self.tree.field_model.matches)
            self._help.setText(
                f"Found {plural(count, 'row')}, shown in bold." if count else "No field matches the filter."
            )
        self.status_changed.emit(f"{describe_position(node)} · {node.label}: {node.text}".rstrip(": ") if node else "")


class _FieldsAndBytes(QSplitter):
    """The tree beside the hex pane. The details under them are hidden when there is little height."""

    def __init__(self, details: list[QWidget]) -> None:
        super().__init__(childrenCollapsible=False)
        self._details = details

    def resizeEvent(self, event: QResizeEvent) -> None:
        for detail in self._details:
            detail.setHidden(self.height() < _LINES_FOR_DETAILS * self.fontMetrics().height())
        super().resizeEvent(event)
