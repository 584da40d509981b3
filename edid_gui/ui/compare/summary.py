"""What was gained and lost, above the detail. Each item leads to the row that declares it."""

from itertools import groupby

from PySide6.QtCore import QEvent, QSize, QUrl, Signal
from PySide6.QtWidgets import QTextBrowser

from edid_gui.analysis.diff import Comparison, Effect, Mark, Trend
from edid_gui.formats.export.page import Markup, join, tag
from edid_gui.ui import theme
from edid_gui.ui.compare import marks

_HEADINGS = {
    Trend.LOST: ("− Lost in B", Mark.REMOVED),
    Trend.GAINED: ("+ Gained in B", Mark.ADDED),
    Trend.CHANGED: ("≠ Changed", Mark.CHANGED),
}
_HEADING_STYLE = "white-space: pre; padding: 1px 12px 1px 4px"
_MOST_IN_A_LINE = 40
_LONGEST_UNBROKEN = 44


class EffectsView(QTextBrowser):
    chosen = Signal(object)
    """An `Effect`."""

    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self._effects: list[Effect] = []
        self._notes: list[str] = []
        self.setAccessibleName("Gained and lost")
        self.anchorClicked.connect(self._choose)

    def set_comparison(self, comparison: Comparison) -> None:
        self._effects, self._notes = comparison.effects, []
        if comparison.fragment_note:
            self._notes.append(comparison.fragment_note)
        elif comparison.changes and not self._effects:
            self._notes.append("Both offer the same modes, colour, HDR, variable refresh, audio and link rates.")
        elif not comparison.changes:
            aside = " except for serial numbers, dates and checksums" if comparison.ignored else ", byte for byte"
            self._notes.append(f"The two EDIDs are the same{aside}.")
        if comparison.tail_note:
            self._notes.append(comparison.tail_note)
        self._render()

    def height_for(self, width: int) -> int:
        """Give the height that shows everything at this width."""
        text = self.document().clone()
        text.setTextWidth(width - 2 * self.frameWidth())
        return round(text.size().height()) + 2 * self.frameWidth() + 2

    def minimumSizeHint(self) -> QSize:
        return QSize(200, self.fontMetrics().height() + 12)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange:
            self._render()

    def _render(self) -> None:
        scrolled = self.verticalScrollBar().value()
        self.setHtml(join([*([self._table()] if self._effects else []), *(tag("div", note) for note in self._notes)]))
        self.verticalScrollBar().setValue(scrolled)

    def _table(self) -> Markup:
        """Make a line for each area, under a heading for each direction."""
        palette, rows = self.palette(), []
        faint = f"{_HEADING_STYLE}; color: {theme.muted(palette).name()}"
        for direction, numbered in groupby(enumerate(self._effects), key=lambda each: each[1].direction):
            heading, mark = _HEADINGS[direction]
            strong = f"{_HEADING_STYLE}; font-weight: bold; color: {marks.colour(palette, mark).name()}"
            wash = theme.wash(palette, marks.HUES[mark], 0.08).name()
            for place, (area, within) in enumerate(groupby(numbered, key=lambda each: each[1].area)):
                cells = tag("td", "" if place else heading, style=strong), tag("td", area, style=faint)
                rows.append(tag("tr", *cells, self._items(list(within)), bgcolor=wash))
        return tag("table", *rows, width="100%", cellspacing="0", cellpadding="1")

    def _items(self, numbered: list[tuple[int, Effect]]) -> Markup:
        style = f"color: {self.palette().text().color().name()}; text-decoration: none"
        items: list[str] = [
            tag("a", _unbroken(effect.text), href=f"#{number}", style=style)
            for number, effect in numbered[:_MOST_IN_A_LINE]
        ]
        if (more := len(numbered) - len(items)) > 0:
            items.append(f"and {more} more")
        return tag("td", join(items, "&nbsp;&nbsp;•&nbsp; "), width="100%")

    def _choose(self, link: QUrl) -> None:
        self.chosen.emit(self._effects[int(link.fragment())])


def _unbroken(text: str) -> Markup:
    """Keep a short item on one line."""
    return Markup(join([text]).replace(" ", "&nbsp;" if len(text) <= _LONGEST_UNBROKEN else " "))
