"""Which I²C buses are a display's, judged from sysfs before any is opened."""

from enum import StrEnum
from pathlib import Path
from typing import NamedTuple

from edid_gui.sources.connectors import Connector, attribute, bus_number, children, connectors, driver_of

# On an SMBus, 0x50 is a memory module and 0x30 write-protects it for good; probing the SMU hangs an AMD card.
_REFUSED_NAMES = ("SMBus", "soc:i2cdsi", "smu", "mac-io", "u4", "AMDGPU SMU", "AMDGPU DM i2c OEM bus")
_DESIGNWARE = "Synopsys DesignWare"
_GRAPHICS_CLASS, _DOCK_CLASS = "0x03", "0x0a"
_MST = "DPMST"


class Standing(StrEnum):
    DISPLAY = "a display's bus"
    UNKNOWN = "read only with consent"
    REFUSED = "never opened"


class Bus(NamedTuple):
    number: int
    path: Path
    name: str
    standing: Standing
    connector: Connector | None

    @property
    def label(self) -> str:
        if self.connector is None:
            return f"i2c-{self.number}"
        return self.connector.label if self.is_main_bus else f"{self.connector.label} (passive adapter)"

    @property
    def is_main_bus(self) -> bool:
        return self.connector is not None and self.connector.buses()[:1] == [self.number]

    @property
    def is_aux(self) -> bool:
        """Say whether this is DisplayPort's AUX channel, which only imitates I²C."""
        below_connector = self.connector is not None and self.path.parent.name == self.connector.name
        return below_connector or self.name == _MST or "aux" in self.name.lower()

    @property
    def is_nvidia(self) -> bool:
        return self.name.startswith("NVIDIA")

    @property
    def is_on_graphics_card(self) -> bool:
        """Say whether the shipped udev rule covers this bus."""
        return any(each.startswith(_GRAPHICS_CLASS) for each in _pci_classes(self.path))

    def driver_at(self, address: int) -> str:
        return driver_of(self.path / f"{self.number}-{address:04x}")


def buses(sysfs: Path) -> list[Bus]:
    linked: dict[int, Connector] = {}
    for connector in connectors(sysfs):
        for number in connector.buses():
            if number not in linked or connector.connected:  # two connectors can share their wires
                linked[number] = connector
    found = []
    for link in children(sysfs / "bus/i2c/devices"):
        if (bus := bus_number(link.name)) is not None and (name := attribute(link / "name")):
            path = link.resolve()
            found.append(Bus(bus, path, name, _standing(path, name, bus in linked), linked.get(bus)))
    return sorted(found, key=lambda each: each.number)


def _standing(path: Path, name: str, has_connector: bool) -> Standing:
    # A multiplexer's channels reach whatever is on the bus above them.
    if any(_is_dangerous(each) for each in (path, *path.parents) if bus_number(each.name) is not None):
        return Standing.REFUSED
    nearest_class = next(iter(_pci_classes(path)), "")
    if name == _MST or has_connector or nearest_class.startswith((_GRAPHICS_CLASS, _DOCK_CLASS)):
        return Standing.DISPLAY
    return Standing.UNKNOWN


def _is_dangerous(bus: Path) -> bool:
    name = attribute(bus / "name")
    if name.startswith(_DESIGNWARE):
        # On x86 it serves touchpads. With a device tree node it is an ordinary bus, such as a Raspberry Pi 5's header.
        return not (bus / "of_node").is_symlink()
    return name.startswith(_REFUSED_NAMES)


def _pci_classes(path: Path) -> list[str]:
    """List the classes of the PCI devices above a bus, the nearest first."""
    return [code for parent in path.parents if (code := attribute(parent / "class"))]
