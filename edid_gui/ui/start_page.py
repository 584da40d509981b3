"""The start page, which names the main jobs while nothing is open."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QIcon, QPainter, QPaintEvent
from PySide6.QtWidgets import QBoxLayout, QFrame, QGridLayout, QLabel, QPushButton, QScrollArea, QSizePolicy

from edid_gui.bundled import ICON
from edid_gui.sources.capture import Capture
from edid_gui.sources.registry import Discovery
from edid_gui.text import printable
from edid_gui.ui import theme
from edid_gui.ui.icons import own_icon
from edid_gui.ui.inspector.navigation import go_to_question
from edid_gui.ui.menus import Menus
from edid_gui.ui.opening import Opener
from edid_gui.ui.samples import samples
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import action, column, empty, holding, popup_menu, row, tab_through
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
        self.jobs = [_JobButton(job) for job in self._main_jobs(menus, read_device, compare)]
        grid = QGridLayout()
        grid.setSpacing(8)
        for place, job in enumerate(self.jobs):
            grid.addWidget(job, *divmod(place, _JOBS_ACROSS))
        self._paste = _Link("Paste from the clipboard", opener.paste)
        hint = plain.label("You can also drop a file anywhere in this window.", faint=True)
        links = [self._source_link(f"{sample.title}  –  {sample.about}", str(sample.path)) for sample in samples()]
        self._manual = _Link("Read the manual", menus.show_manual)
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

    def _main_jobs(
        self, menus: Menus, read_device: Callable[[], object], compare: Callable[[], object]
    ) -> list[_MainJob]:
        forms = "A raw dump, xrandr output, a kernel log, a C array and more"
        ports = "From this computer's ports, or through a serial device"
        questions = "Ask about 4K at 120 Hz, HDR, VRR or surround sound"
        changes = "See what a receiver, switch or dock has changed"
        making = "Choose its modes and features, then export it"
        folder = "List a folder of EDIDs with their features and faults"
        return [
            _MainJob("Open a file", forms, "document-open", menus.open.trigger),
            _MainJob("Read a monitor", ports, "video-display", read_device),
            _MainJob("Why is my mode missing?", questions, "help-contents", self._ask),
            _MainJob("Compare two EDIDs", changes, "view-split-left-right", compare),
            _MainJob("Make an EDID", making, "document-new", menus.new.trigger),
            _MainJob("Check many displays", folder, "folder-open", self._opener.choose_folder),
        ]

    def _ask(self) -> None:
        """Offer the connected displays and a file, and open the chosen one at the Ask panel."""

        def show(captures: list[Capture]) -> None:
            self._opener.show(captures)
            if page := self._workspace.inspector:
                go_to_question(page)

        def choose_file() -> None:
            for path in self._opener.ask_for_files("Open the Display's EDID")[:1]:
                self._opener.read(path, show)

        if not self._connected:
            choose_file()
            return
        menu, under = popup_menu(self), self.jobs[2]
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
        return _Link(printable(text), lambda: self._opener.open(source))


class _Link(QPushButton):
    """A button that looks like a link. A style sheet would keep its colour when the theme changes."""

    def __init__(self, text: str, follow: Callable[[], object]) -> None:
        super().__init__(plain.caption(text))
        self._text = text
        self.setAutoDefault(True)  # so that Enter presses it
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.clicked.connect(lambda: follow())

    def sizeHint(self) -> QSize:
        return self.fontMetrics().size(0, self._text) + QSize(2, 6)

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def paintEvent(self, event: QPaintEvent) -> None:
        font = self.font()
        font.setUnderline(self.hasFocus() or self.underMouse())
        with QPainter(self) as painter:
            painter.setFont(font)
            painter.setPen(theme.accent(self.palette(), 210))
            painter.drawText(self.rect(), int(Qt.AlignmentFlag.AlignVCenter), self._text)
