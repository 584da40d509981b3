"""Ties the sidebar, the Capture menu, watching and the log to the workspace."""

from datetime import datetime

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QMenu, QPushButton

from edid_gui.analysis.findings import Severity
from edid_gui.sources.address import split_source
from edid_gui.sources.capture import Capture
from edid_gui.sources.device import Device
from edid_gui.sources.history import Snapshot
from edid_gui.sources.plugin import Plugin
from edid_gui.sources.registry import Discovery, discover
from edid_gui.sources.settings import SettingKind
from edid_gui.sources.watch import Event, EventKind
from edid_gui.text import sentence
from edid_gui.ui.background import Task
from edid_gui.ui.document import PAST_CAPTURE
from edid_gui.ui.inspector.page import InspectorPage
from edid_gui.ui.live.log import LogDock
from edid_gui.ui.live.source_list import Entry, SourceList, connected_first, device_name
from edid_gui.ui.live.watch import Watch
from edid_gui.ui.opening import Opener
from edid_gui.ui.page import Page
from edid_gui.ui.widgets.layouts import action, button, open_once, toggle
from edid_gui.ui.workspace import Workspace

HISTORY = "History"
_DISCOVERY_INTERVAL_S = 1.5


class LiveCapture(QObject):
    discovered = Signal(object)

    def __init__(self, workspace: Workspace, opener: Opener) -> None:
        super().__init__(workspace)
        self._workspace, self._opener = workspace, opener
        self.discovery = Discovery((), ())
        self.watches: dict[Page, Watch] = {}
        self._watch_buttons: dict[Page, QPushButton] = {}
        self._discovering: Task[None] = Task(_keep_discovering)
        self._discovering.reported.connect(self._show_discovery)
        self.source_list = SourceList(workspace.settings)
        self.log = LogDock()
        self.again_action = action(self, "Read &Again", self.read_again, "F5", "view-refresh")
        self.watch_action = toggle(self, "&Watch for Changes", False, self.set_watching)
        self.direct_read_action = action(self, "&Compare with a Direct Read", self._compare_current)
        self.direct_read_action.setStatusTip(
            "Compare the operating system's copy of the EDID with what the display sends"
        )

        self.source_list.chosen.connect(self._choose)
        self.source_list.menu_requested.connect(self._fill_device_menu)
        opener.logged.connect(self.log.add)
        opener.log_wanted.connect(self.log.show)
        opener.read_again.connect(self._take)
        workspace.inspector_added.connect(self._attach)
        workspace.page_closed.connect(self._detach)
        workspace.state_changed.connect(self._update)
        self._update()

    def fill_menu(self, menu: QMenu) -> None:
        menu.addAction(action(self, "Read a &Device…", self.ask_for_device, "Ctrl+D"))
        menu.addAction(action(self, "&Scan for Displays", self.scan))
        menu.addActions([self.again_action, self.watch_action, self.direct_read_action])
        menu.addAction(action(self, "&Test a Link…", self.test_link))
        menu.addSeparator()
        self.log.toggleViewAction().setText("Exchange &Log")
        self.log.toggleViewAction().setShortcut("Ctrl+L")
        menu.addAction(self.log.toggleViewAction())

    def start(self) -> None:
        self._discovering.start()

    def stop(self) -> None:
        self._discovering.cancel()

    def ask_for_device(self, plugin: Plugin | None = None, source: str = "") -> None:
        from edid_gui.ui.live.source_dialog import SourceDialog

        dialog = SourceDialog(self.discovery, self._workspace.settings, self._workspace, plugin, source)
        dialog.accepted.connect(lambda: self._open(dialog.source))
        open_once(dialog)

    def scan(self) -> None:
        """Read each bus that is safe to try, as some drivers do not say which one has a display."""
        devices = [device for group in self.discovery.groups for device in group.devices]
        sources = [device.source for device in devices if device.scannable and device.connected is not False]
        self._opener.open_any(sources, "the display buses")

    def test_link(self, source: str = "") -> None:
        from edid_gui.ui.live.link_dialog import LinkDialog
        from edid_gui.ui.live.source_dialog import SourceDialog

        def choose() -> None:
            linked = Discovery(tuple(group for group in self.discovery.groups if group.plugin.has_link), ())
            form = SourceDialog(linked, self._workspace.settings, dialog, None, "", verb="Choose")
            form.accepted.connect(lambda: dialog.set_source(form.source))
            open_once(form)

        dialog = LinkDialog(self._workspace, self._links(source))
        dialog.logged.connect(self.log.add)
        dialog.choice_wanted.connect(choose)
        open_once(dialog)

    def _links(self, first: str) -> dict[str, str]:
        """Name each source that can be tested: this one, the current tab's, those with a display, and the rest."""
        groups = [group for group in self.discovery.groups if group.plugin.has_link]
        devices = connected_first(device for group in groups for device in group.devices)
        names = {device.source: device_name(device) for device in devices}
        current = self._watch.source if self._watch else ""
        direct = device.counterpart if (device := self._device(current)) else None
        schemes = {group.plugin.scheme for group in groups}
        sources = [first, current, direct or "", *names]
        return {source: names.get(source, "") for source in sources if split_source(source).scheme in schemes}

    def read_again(self) -> None:
        if not (watch := self._watch):
            return

        def receive(captures: list[Capture]) -> None:
            if watch in self.watches.values():
                watch.handle(Event(EventKind.CHANGED, datetime.now().astimezone(), tuple(captures)))

        self._opener.read(watch.source, receive)

    def set_watching(self, wanted: bool) -> None:
        if (watch := self._watch) and wanted:
            watch.start(quietly=self._may_watch_unasked(watch))
        elif watch:
            watch.stop()

    @property
    def _watch(self) -> Watch | None:
        return self.watches.get(self._workspace.page) if self._workspace.page else None

    def _show_discovery(self, discovery: Discovery) -> None:
        for problem in set(discovery.problems) - set(self.discovery.problems):
            self._workspace.banners.post(problem, Severity.WARNING, sentence(problem))
        self.discovery = discovery
        self.source_list.show_discovery(discovery)
        self.discovered.emit(discovery)
        for watch in self.watches.values():
            self._watch_unasked(watch)
        self._update()

    def _device(self, source: str) -> Device | None:
        devices = (device for group in self.discovery.groups for device in group.devices)
        return next((device for device in devices if device.source == source), None)

    def _choose(self, entry: Entry) -> None:
        settings = entry.plugin.settings() if entry.plugin else ()
        if not entry.source or any(setting.kind is not SettingKind.FLAG for setting in settings):
            self.ask_for_device(entry.plugin, entry.source)
        else:
            self._open(entry.source)

    def _open(self, source: str) -> None:
        """Read a source, or show its tab if it is being watched: the watcher may hold the port."""
        if watch := next((each for each in self.watches.values() if each.running and each.source == source), None):
            self._workspace.show_page(watch.page)
        else:
            self._opener.open(source)

    def _fill_device_menu(self, menu: QMenu, entry: Entry) -> None:
        menu.addAction("&Read", lambda: self._choose(entry))
        if (device := entry.device) and device.counterpart:
            menu.addAction(self.direct_read_action.text(), lambda: self._compare_with_counterpart(device))
        if entry.plugin and entry.plugin.has_link:
            menu.addAction("&Test the Link…", lambda: self.test_link(entry.source))

    def _compare_current(self) -> None:
        if self._watch and (device := self._device(self._watch.source)):
            self._compare_with_counterpart(device)

    def _compare_with_counterpart(self, device: Device) -> None:
        pair = [device.source, device.counterpart or ""]
        self._opener.compare(*(pair if device.os_copy else reversed(pair)))

    def _attach(self, page: InspectorPage) -> None:
        self._watch_buttons[page] = watch_button = button("Watch", lambda: self.set_watching(watch_button.isChecked()))
        watch_button.setCheckable(True)
        watch_button.setToolTip("Keep reading this device, and mark what changes")
        page.headline.add_button(watch_button)
        page.close_guards.append(lambda: self._may_close(page))
        page.document.state_changed.connect(lambda: self._follow_origin(page))
        self._follow_origin(page)

    def _may_close(self, page: InspectorPage) -> bool:
        from edid_gui.ui.live.closing import may_discard_history

        return page not in self.watches or may_discard_history(self._workspace, page, self.watches[page].history)

    def _follow_origin(self, page: InspectorPage) -> None:
        """Watch what the document belongs to now, which Save As changes."""
        document, old = page.document, self.watches.get(page)
        self._watch_buttons[page].setVisible(document.is_from_device)
        if not document.can_be_read_again or (old and old.source == document.capture.source):
            return
        if old:
            old.stop()
        self.watches[page] = watch = Watch(page, old.history if old else None)
        watch.logged.connect(self.log.add)
        watch.open_wanted.connect(self._open_snapshot)
        watch.state_changed.connect(self._update)
        watch.history_changed.connect(lambda: self._show_history(watch))
        self._watch_unasked(watch)
        if document.is_from_device:
            self._show_history(watch)

    def _may_watch_unasked(self, watch: Watch) -> bool:
        """Tell a file or the operating system's copy from a bus or a port, which is polled only on request."""
        device = self._device(watch.source)
        return bool(watch.page.document.capture.path or (device and device.os_copy))

    def _watch_unasked(self, watch: Watch) -> None:
        if not watch.was_started and self._may_watch_unasked(watch):
            watch.start(quietly=True)

    def _show_history(self, watch: Watch) -> None:
        from edid_gui.ui.live.history_panel import HistoryPanel

        page, count = watch.page, len(watch.history.snapshots)
        if HISTORY not in page.panels and (count > 1 or page.document.is_from_device):
            page.panels.add(
                HISTORY,
                lambda: HistoryPanel(page, watch.history, self._open_snapshot, self._compare_snapshots),
                "Each different EDID that this source has given",
            )
        if HISTORY in page.panels:
            page.panels.set_count(HISTORY, count)
            page.panels.invalidate(HISTORY)

    def _open_snapshot(self, snapshot: Snapshot) -> None:
        self._workspace.add_capture(_detached(snapshot))

    def _compare_snapshots(self, earlier: Snapshot, later: Snapshot) -> None:
        self._workspace.compare_wanted.emit(_detached(earlier), _detached(later))

    def _take(self, page: InspectorPage, capture: Capture) -> None:
        if watch := self.watches.get(page):
            watch.take(capture, datetime.now().astimezone())

    def _detach(self, page: Page) -> None:
        self._watch_buttons.pop(page, None)
        if watch := self.watches.pop(page, None):
            watch.stop()

    def _update(self) -> None:
        watch = self._watch
        device = self._device(watch.source) if watch else None
        # A watcher reads by itself, and a port has one owner at a time.
        self.again_action.setEnabled(bool(watch and not (watch.running and watch.page.document.is_from_device)))
        self.watch_action.setEnabled(watch is not None)
        self.watch_action.setChecked(bool(watch and watch.running))
        self.direct_read_action.setEnabled(bool(device and device.counterpart))
        if watch:
            self._watch_buttons[watch.page].setChecked(watch.running)
            self._watch_buttons[watch.page].setText("Watching" if watch.running else "Watch")


def _detached(snapshot: Snapshot) -> Capture:
    """Detach a past capture from its source, so that it is not watched and Save does not write over its file."""
    found = snapshot.capture.found
    name = f"{found.name or ''} at {snapshot.last_appeared:%H:%M:%S}".strip()
    return Capture(PAST_CAPTURE, found._replace(name=name, rewrite_as=None))


def _keep_discovering(task: Task[None]) -> None:
    known = None
    while True:
        if (discovery := discover()) != known:
            task.report(known := discovery)
        task.job.sleep(_DISCOVERY_INTERVAL_S)
