"""What was gained and lost, above the detail. Each item leads to the row that declares it."""

from PySide6.QtCore import QEvent, QSize, QUrl, Signal
from PySide6.QtWidgets import QTextBrowser

from edid_gui.edid.capabilities import Area
from edid_gui.edid.diff import Comparison, Direction, Effect, Mark
from edid_gui.formats.export.page import Markup, join, tag
from edid_gui.ui import theme
from edid_gui.ui.compare import marks

_HEADINGS = {
    Direction.LOST: ("− Lost in B", Mark.REMOVED),
    Direction.GAINED: ("+ Gained in B", Mark.ADDED),
    Direction.CHANGED: ("≠ Changed", Mark.CHANGED),
}
_MOST_IN_A_CELL = 40


class Summary(QTextBrowser):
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
        if comparison.changes and not self._effects:
            self._notes.append(
                "No mode, HDR format, refresh range, audio format, depth or link rate is gained or lost."
            )
        elif not comparison.changes:
            aside = " but for serial numbers, dates and checksums" if comparison.ignored else ", byte for byte"
            self._notes.append(f"The declared blocks are the same{aside}.")
        if comparison.tail_note:
            self._notes.append(comparison.tail_note)
        self._render()

    def height_for(self, width: int) -> int:
        """What it takes to show everything at this width."""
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
        """A row for each area, and a column for each direction that has anything."""
        palette = self.palette()
        directions = list(dict.fromkeys(effect.direction for effect in self._effects))
        head = [tag("td", width="10%")]
        for direction in directions:
            heading, mark = _HEADINGS[direction]
            style = f"color: {marks.colour(palette, mark).name()}"
            head.append(tag("td", tag("b", heading), style=style, width=f"{90 // len(directions)}%"))
        rows = [tag("tr", *head)]
        present = {effect.area for effect in self._effects}
        for place, area in enumerate(area for area in Area if area in present):
            name = tag("td", area, style=f"color: {theme.muted(palette).name()}; white-space: nowrap")
            stripe = "" if place % 2 else theme.blend(palette.base().color(), palette.text().color(), 0.05).name()
            rows.append(tag("tr", name, *(self._cell(area, direction) for direction in directions), bgcolor=stripe))
        return tag("table", *rows, width="100%", cellspacing="0")

    def _cell(self, area: Area, direction: Direction) -> Markup:
        style = f"color: {self.palette().text().color().name()}; text-decoration: none"
        items: list[str] = [
            tag("a", _unbroken(effect), href=f"#{number}", style=style)
            for number, effect in enumerate(self._effects)
            if (effect.area, effect.direction) == (area, direction)
        ]
        if (more := len(items) - _MOST_IN_A_CELL) > 0:
            items[_MOST_IN_A_CELL:] = [f"and {more} more"]
        return tag("td", join(items, "; " if area is Area.MODES else "<br/>"), style="padding: 1px 10px 1px 4px")

    def _choose(self, link: QUrl) -> None:
        self.chosen.emit(self._effects[int(link.fragment())])


def _unbroken(effect: Effect) -> Markup:
    """A size stays on one line with its first rate, and a rate with its unit."""
    return Markup(join([effect.text]).replace(" @ ", "&nbsp;@&nbsp;").replace(" Hz", "&nbsp;Hz"))
