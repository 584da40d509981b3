"""What the window shows before anything is open."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QBoxLayout, QFrame, QLabel, QPushButton, QScrollArea

from edid_gui.bundled import ICON
from edid_gui.sources.registry import Discovery
from edid_gui.text import printable
from edid_gui.ui import theme
from edid_gui.ui.opening import Opener
from edid_gui.ui.samples import samples
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import button, column, empty, holding, row, tab_through

_MOST_DISPLAYS = 6


class FirstScreen(QScrollArea):
    def __init__(self, opener: Opener, read_device: Callable[[], object]) -> None:
        super().__init__(widgetResizable=True)
        self._opener = opener
        self._displays = column(plain.label("Looking for displays…", faint=True), spacing=0)
        icon = QLabel()
        icon.setPixmap(QIcon(str(ICON)).pixmap(56))
        title = plain.label("EDID Inspector")
        title.setFont(theme.scaled_font(self.font(), 1.9, bold=True))
        pitch = plain.label("See what a display says about itself, down to the bit.", faint=True)
        starts = [
            button("Open a File…", opener.choose_files),
            button("Paste", opener.paste),
            button("Read a Device…", read_device),
        ]
        for start in starts:
            start.setAutoDefault(True)  # so that Enter presses it
            start.setMinimumHeight(2 * self.fontMetrics().height() + 4)
        hint = "Or drop a file here. Raw dumps, xrandr output, kernel logs, registry exports and C arrays all open."
        sample_links = [self._link(f"{sample.title}  –  {sample.about}", str(sample.path)) for sample in samples()]
        body = column(
            row(icon, column(None, title, pitch, None, spacing=2), None, spacing=14),
            column(row(*starts), plain.label(hint, wrap=True, faint=True)),
            self._section("Connected displays", self._displays),
            self._section("Samples", column(*sample_links, spacing=0)),
            spacing=20,
        )
        self.setAccessibleName("First screen")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setWidget(holding(column(None, row(None, (body, 4), None), None, margin=16)))
        self.setFocusProxy(starts[0])
        self._last_start = starts[-1]

    def show_discovery(self, discovery: Discovery) -> None:
        connected = [
            device for group in discovery.groups for device in group.devices if device.connected and device.os_copy
        ]
        links = [self._link(f"{device.label}  –  {device.display or 'no name'}", device.source) for device in connected]
        empty(self._displays)
        for link in links[:_MOST_DISPLAYS]:
            self._displays.addWidget(link)
        if not links:
            self._displays.addWidget(plain.label("The operating system reports no display with an EDID.", faint=True))
        tab_through([self._last_start, *links[:_MOST_DISPLAYS]])

    def _section(self, heading: str, content: QBoxLayout) -> QBoxLayout:
        label = plain.label(heading)
        label.setFont(theme.scaled_font(self.font(), bold=True))
        return column(label, content, spacing=4)

    def _link(self, text: str, source: str) -> QPushButton:
        link = button(plain.caption(printable(text)), lambda: self._opener.open(source))
        link.setAutoDefault(True)
        link.setCursor(Qt.CursorShape.PointingHandCursor)
        link.setStyleSheet(
            "QPushButton { text-align: left; padding: 4px 0; border: none; color: palette(link) }"
            "QPushButton:hover, QPushButton:focus { text-decoration: underline }"
        )
        return link
