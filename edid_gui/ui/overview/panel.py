"""What the display can do, as cards whose every line leads to its field."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from edid_gui.analysis.capabilities import Area, Capability, capabilities
from edid_gui.edid.cta.speakers import SPEAKER_ALLOCATION
from edid_gui.ui import theme
from edid_gui.ui.document import Document
from edid_gui.ui.inspector.panels import Panel
from edid_gui.ui.overview.gamut import GamutView
from edid_gui.ui.overview.speakers import SpeakerView
from edid_gui.ui.selection import Selection
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import column, empty, holding, row
from edid_gui.ui.widgets.scrolling import scrolling

_CARD_WIDTH_IN_LINES = 22
_MOST_COLUMNS = 4


class FactLink(QLabel):
    """A value that can be clicked, or reached with Tab and pressed."""

    def __init__(self, label: str, follow: Callable[[], object]) -> None:
        super().__init__()
        self._follow = follow
        self.setAccessibleName(label)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._follow()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space):
            self._follow()
        else:
            event.ignore()

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.hasFocus() or self.underMouse():
            with QPainter(self) as painter:
                painter.fillRect(self.rect(), theme.wash(self.palette(), 210, 0.25 if self.hasFocus() else 0.12))
        super().paintEvent(event)


class _Card(QWidget):
    def __init__(self, area: Area, follow: Callable[[str], object], diagram: QWidget | None) -> None:
        super().__init__()
        self._follow = follow
        self.links: dict[str, FactLink] = {}
        self._grid = QGridLayout()
        self._grid.setVerticalSpacing(2)
        self._grid.setHorizontalSpacing(10)
        self._grid.setColumnStretch(1, 1)
        self._none = plain.label("None declared", faint=True)
        heading = plain.label(area)
        heading.setFont(theme.scaled_font(self.font(), bold=True))
        self.setLayout(column(heading, self._grid, self._none, *([diagram] if diagram else []), margin=8, spacing=4))

    def show_facts(self, facts: Sequence[Capability]) -> None:
        if [fact.key for fact in facts] != list(self.links):
            empty(self._grid)
            self.links = {fact.key: self._add(place, fact) for place, fact in enumerate(facts)}
        for fact in facts:
            self.links[fact.key].setText(fact.text)
        self._none.setVisible(not facts)

    def _add(self, place: int, fact: Capability) -> FactLink:
        key = fact.key
        link = FactLink(fact.label, lambda: self._follow(key))
        self._grid.addWidget(plain.label(fact.label, faint=True), place, 0, Qt.AlignmentFlag.AlignTop)
        self._grid.addWidget(link, place, 1)
        return link

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(self.palette().base())
            painter.drawRoundedRect(self.rect(), 6, 6)


class OverviewPanel(Panel):
    def __init__(self, document: Document, selection: Selection) -> None:
        super().__init__(document, selection)
        self._facts: dict[str, Capability] = {}
        self._column_count = 0
        self.gamut, self.speakers = GamutView(), SpeakerView()
        diagrams = {Area.COLOUR: self.gamut, Area.AUDIO: self.speakers}
        self.cards = {area: _Card(area, self._follow, diagrams.get(area)) for area in Area}
        self._columns = [column(None) for _ in range(_MOST_COLUMNS)]
        self._holders = [holding(each) for each in self._columns]
        cards = holding(row(*((holder, 1) for holder in self._holders), margin=6))
        self.setLayout(column(scrolling("Overview", cards)))

    def refresh(self) -> None:
        edid = self.document.edid
        self._facts = {fact.key: fact for fact in capabilities(edid.display)}
        for area, card in self.cards.items():
            card.show_facts([fact for fact in self._facts.values() if fact.area is area])
        self.gamut.set_gamuts([("This display", edid)])
        allocation = edid.first(SPEAKER_ALLOCATION)
        present = [flag.key for flag in allocation.set_flags()] if allocation else []
        self.speakers.set_speakers(present)
        self.speakers.setVisible(bool(present))
        self._arrange()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def _arrange(self) -> None:
        """Put each card into the column that is shortest so far."""
        count = min(max(self.width() // (_CARD_WIDTH_IN_LINES * self.fontMetrics().height()), 1), _MOST_COLUMNS)
        if count == self._column_count or not self._facts:
            return
        self._column_count, heights = count, [0] * count
        for card in self.cards.values():
            shortest = heights.index(min(heights))
            heights[shortest] += (
                card.heightForWidth(self.width() // count) if card.hasHeightForWidth() else card.sizeHint().height()
            )
            for each in self._columns:
                each.removeWidget(card)
            self._columns[shortest].insertWidget(self._columns[shortest].count() - 1, card)
        for index, holder in enumerate(self._holders):
            holder.setVisible(index < count)

    def _follow(self, key: str) -> None:
        self.selection.select(self._facts[key].node)
