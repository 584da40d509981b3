"""The start page, which names the main jobs while nothing is open."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QIcon, QPainter, QPaintEvent
from PySide6.QtWidgets import QBoxLayout, QFrame, QGridLayout, QLabel, QMenu, QPushButton, QScrollArea, QSizePolicy

from edid_gui.bundled import ICON
from edid_gui.sources.capture import Capture
from edid_gui.sources.registry import Discovery
from edid_gui.text import printable
from edid_gui.ui import theme
from edid_gui.ui.icons import own_icon
from edid_gui.ui.menus import Menus, ask_about_a_mode
from edid_gui.ui.opening import Opener
from edid_gui.ui.samples import samples
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import action, button, column, empty, holding, row, tab_through
from edid_gui.ui.workspace import Workspace

_MOST_DISPLAYS = 6
_JOBS_ACROSS = 3
_WIDEST_IN_DIGITS = 118
_ICON_SIZE, _PADDING = 24, 10


class _MainJob(NamedTuple):
    title: str
    about: str
    icon: str
    start: Callable[[], object]


class _JobButton(QPushButton):
    """A button with an icon, a title and a wrapped line of explanation."""

    def __init__(self, job: _MainJob) -> None:
        super().__init__(job.title)
        self._job = job
        self.setAccessibleDescription(job.about)
        self.setAutoDefault(True)  # so that Enter presses it
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        self.clicked.connect(lambda: job.start())

    def sizeHint(self) -> QSize:
        metrics = self.fontMetrics()
        return QSize(36 * metrics.horizontalAdvance("0"), 3 * metrics.lineSpacing() + 2 * _PADDING + 3)

    def paintEvent(self, event: QPaintEvent) -> None:
        palette, is_active = self.palette(), self.hasFocus() or self.underMouse()
        icon = own_icon(self._job.icon, theme.accent(palette, 210).rgb(), round(_ICON_SIZE * self.devicePixelRatioF()))
        area = self.rect().adjusted(_ICON_SIZE + 2 * _PADDING, _PADDING, -_PADDING, 0)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(palette.highlight().color() if self.hasFocus() else palette.base().color())
            painter.setBrush(theme.wash(palette, 210, 0.1) if is_active else palette.base().color())
            painter.drawRoundedRect(self.rect().toRectF().adjusted(0.5, 0.5, -0.5, -0.5), 6, 6)
            icon.paint(painter, QRect(_PADDING, _PADDING, _ICON_SIZE, _ICON_SIZE))
            painter.setPen(theme.muted(palette))
            below = area.adjusted(0, self.fontMetrics().lineSpacing() + 3, 0, 0)
            painter.drawText(below, int(Qt.TextFlag.TextWordWrap), self._job.about)
            painter.setPen(palette.text().color())
            painter.setFont(theme.scaled_font(self.font(), bold=True))
            painter.drawText(area, 0, self._job.title)


class StartPage(QScrollArea):
    def __init__(
        self,
        workspace: Workspace,
        opener: Opener,
        menus: Menus,
        read_device: Callable[[], object],
        compare: Callable[[], object],
    ) -> None:
        super().__init__(widgetResizable=True)
        self._workspace, self._opener = workspace, opener
        self._connected: dict[str, str] = {}  # the name of each display, by its source
        self._displays = column(plain.label("Looking for displays…", faint=True), spacing=0)
        jobs = [
            (
                "Open a file",
                "A raw dump, xrandr output, a kernel log, a C array and more",
                "document-open",
                menus.open.trigger,
            ),
            ("Read a monitor", "From this computer's ports, or through a serial device", "video-display", read_device),
            (
                "Why is my mode missing?",
                "Ask about 4K at 120 Hz, HDR, VRR or surround sound",
                "help-contents",
                self._ask,
            ),
            ("Compare two EDIDs", "See what a receiver, switch or dock has changed", "view-split-left-right", compare),
            ("Make an EDID", "Choose its modes and features, then export it", "document-new", menus.new.trigger),
            (
                "Check many displays",
                "List a folder of EDIDs with their features and faults",
                "folder-open",
                opener.choose_folder,
            ),
        ]
        self.jobs = [_JobButton(_MainJob(*job)) for job in jobs]
        grid = QGridLayout()
        grid.setSpacing(8)
        for place, job in enumerate(self.jobs):
            grid.addWidget(job, *divmod(place, _JOBS_ACROSS))
        self._paste = _link("Paste from the clipboard", opener.paste)
        hint = plain.label("You can also drop a file anywhere in this window.", faint=True)
        links = [self._source_link(f"{sample.title}  –  {sample.about}", str(sample.path)) for sample in samples()]
        self._manual = _link("Read the manual", menus.show_manual)
        lists = row(
            (self._section("Connected displays", self._displays), 1),
            (self._section("Samples to try", column(*links, spacing=0)), 1),
        )
        body = holding(
            column(self._heading(), column(grid, row(hint, self._paste, None, self._manual)), lists, spacing=14)
        )
        body.setMaximumWidth(_WIDEST_IN_DIGITS * self.fontMetrics().horizontalAdvance("0"))
        self.setAccessibleName("Start page")
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setWidget(holding(column(None, row(None, (body, 100), None), None, margin=10, spacing=0)))
        self.setFocusProxy(self.jobs[0])
        tab_through([*self.jobs, self._paste, self._manual, *links])

    def show_discovery(self, discovery: Discovery) -> None:
        devices = [device for group in discovery.groups for device in group.devices]
        connected = [device for device in devices if device.connected and device.os_copy][:_MOST_DISPLAYS]
        self._connected = {device.source: f"{device.label}  –  {device.display or 'no name'}" for device in connected}
        links = [self._source_link(name, source) for source, name in self._connected.items()]
        empty(self._displays)
        for link in links:
            self._displays.addWidget(link)
        if not links:
            self._displays.addWidget(plain.label("The operating system reports none.", faint=True))
        tab_through([self._manual, *links])

    def _ask(self) -> None:
        """Offer the connected displays and a file, and open the chosen one at the Ask panel."""

        def show(captures: list[Capture]) -> None:
            self._opener.show(captures)
            if page := self._workspace.inspector:
                ask_about_a_mode(page)

        def choose_file() -> None:
            for path in self._opener.ask_for_files("Open the Display's EDID")[:1]:
                self._opener.read(path, show)

        if not self._connected:
            choose_file()
            return
        menu, under = QMenu(self), self.jobs[2]
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        for source, name in self._connected.items():
            menu.addAction(action(menu, plain.caption(printable(name)), partial(self._opener.read, source, show)))
        menu.addAction(action(menu, "An EDID in a &File…", choose_file))
        menu.popup(under.mapToGlobal(under.rect().bottomLeft()))

    def _heading(self) -> QBoxLayout:
        icon, title = QLabel(), plain.label("EDID Inspector")
        icon.setPixmap(QIcon(str(ICON)).pixmap(48))
        title.setFont(theme.scaled_font(self.font(), 1.8, bold=True))
        pitch = plain.label("An EDID is how a display tells a computer or a player what it can do.", faint=True)
        return row(icon, column(title, pitch, spacing=2), None, spacing=14)

    def _section(self, heading: str, content: QBoxLayout) -> QBoxLayout:
        label = plain.label(heading)
        label.setFont(theme.scaled_font(self.font(), bold=True))
        return column(label, content, None, spacing=4)

    def _source_link(self, text: str, source: str) -> QPushButton:
        return _link(plain.caption(printable(text)), lambda: self._opener.open(source))


def _link(text: str, follow: Callable[[], object]) -> QPushButton:
    link = button(text, follow)
    link.setAutoDefault(True)
    link.setCursor(Qt.CursorShape.PointingHandCursor)
    link.setStyleSheet(
        "QPushButton { text-align: left; padding: 3px 0; border: none; color: palette(link) }"
        "QPushButton:hover, QPushButton:focus { text-decoration: underline }"
    )
    return link
