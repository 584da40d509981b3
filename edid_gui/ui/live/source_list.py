"""The list at the side: what is plugged in, recent files and samples."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QKeyEvent
from PySide6.QtWidgets import QFrame, QMenu, QTreeWidget, QTreeWidgetItem

from edid_gui.sources.device import Device
from edid_gui.sources.plugin import Plugin
from edid_gui.sources.registry import Discovery
from edid_gui.text import printable
from edid_gui.ui import theme
from edid_gui.ui.samples import samples
from edid_gui.ui.settings import Settings
from edid_gui.ui.widgets import plain
from edid_gui.ui.widgets.layouts import popup_menu
from edid_gui.ui.widgets.table import RoomyRows


class Entry(NamedTuple):
    text: str
    tip: str = ""
    source: str = ""  # empty for a row that asks for one, or only informs
    plugin: Plugin | None = None
    device: Device | None = None

    @property
    def acts(self) -> bool:
        return bool(self.source or self.plugin)


class _Item(QTreeWidgetItem):
    def __init__(self, entry: Entry) -> None:
        super().__init__([printable(entry.text)])
        self.entry = entry
        self.setToolTip(0, plain.tooltip(printable(entry.text), printable(entry.tip)))
        self.setDisabled(not entry.acts)


class SourceList(QTreeWidget):
    chosen = Signal(object)
    menu_requested = Signal(QMenu, object)

    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self._settings = settings
        self._discovery = Discovery((), ())
        self._closed: set[str] = set()
        self.setAccessibleName("Sources")
        self.setItemDelegate(RoomyRows(self))
        self.setHeaderHidden(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setIndentation(12)
        self.setViewportMargins(2, 6, 0, 0)
        self.setTextElideMode(Qt.TextElideMode.ElideRight)
        self.itemClicked.connect(self._choose)
        self.itemCollapsed.connect(lambda item: self._closed.add(item.text(0)))
        self.itemExpanded.connect(lambda item: self._closed.discard(item.text(0)))
        # Queued: choosing a recent file reorders the list, which must not happen inside that click.
        settings.recent_changed.connect(self._rebuild, Qt.ConnectionType.QueuedConnection)
        self._rebuild()

    def show_discovery(self, discovery: Discovery) -> None:
        self._discovery = discovery
        self._rebuild()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._choose(self.currentItem())
        else:
            super().keyPressEvent(event)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if isinstance(item := self.currentItem(), _Item) and item.entry.device:
            menu = popup_menu(self)
            self.menu_requested.emit(menu, item.entry)
            menu.popup(event.globalPos())

    def _choose(self, item: QTreeWidgetItem | None) -> None:
        if isinstance(item, _Item) and item.entry.acts:
            self.chosen.emit(item.entry)

    def _groups(self) -> dict[str, list[Entry]]:
        groups: dict[str, list[Entry]] = {}
        for plugin, devices in self._discovery.groups:
            entries = groups.setdefault(plugin.title, [])
            entries += [_device_entry(plugin, device) for device in connected_first(devices)]
            if plugin.target_label:
                entries.append(Entry(f"Other {plugin.target_label.lower()}…", plugin=plugin))
        groups["Recent"] = [Entry(Path(path).name, path, path) for path in self._settings.recent]
        groups["Samples"] = [Entry(sample.title, sample.about, str(sample.path)) for sample in samples()]
        return groups

    def _rebuild(self) -> None:
        current, scrolled = self.currentItem(), self.verticalScrollBar().value()
        kept = current.entry.source if isinstance(current, _Item) else ""
        self.clear()
        for title, entries in self._groups().items():
            heading = QTreeWidgetItem(self, [printable(title)])
            heading.setFont(0, theme.scaled_font(self.font(), bold=True))
            heading.setFlags(Qt.ItemFlag.ItemIsEnabled)
            for entry in entries or [Entry("None yet" if title == "Recent" else "None found")]:
                heading.addChild(item := _Item(entry))
                if kept and entry.source == kept:
                    self.setCurrentItem(item)
            heading.setExpanded(heading.text(0) not in self._closed)
        self.verticalScrollBar().setValue(scrolled)


def connected_first(devices: Iterable[Device]) -> list[Device]:
    return sorted(devices, key=lambda device: (True, None, False).index(device.connected))


def device_name(device: Device) -> str:
    """Name a device by its port and its display. A port that is no connector is named by its hardware instead."""
    hardware = "" if device.os_copy or device.counterpart else device.detail
    return f"{device.label}  {device.display or hardware}".rstrip()


def _device_entry(plugin: Plugin, device: Device) -> Entry:
    mark = {True: "● ", False: "○ ", None: ""}[device.connected]
    state = {True: "connected", False: "nothing connected", None: ""}[device.connected]
    tip = [device.source, device.detail, state, "the operating system's copy of the EDID" if device.os_copy else ""]
    return Entry(mark + device_name(device), " · ".join(filter(None, tip)), device.source, plugin, device)
