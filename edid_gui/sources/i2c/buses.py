"""Which I²C buses are a display's, judged from sysfs before any is opened."""

from enum import Enum, auto
from pathlib import Path
from typing import NamedTuple

from edid_gui.sources.connectors import Connector, attribute, bus_number, children, connectors

# On an SMBus, 0x50 is a memory module and 0x30 write-protects it for good; probing the SMU hangs an AMD card.
_REFUSED_NAMES = (
    "SMBus",
    "Synopsys DesignWare",
    "soc:i2cdsi",
    "smu",
    "mac-io",
    "u4",
    "AMDGPU SMU",
    "AMDGPU DM i2c OEM bus",
)
_DISPLAY_PCI_CLASSES = ("0x03", "0x0a")  # display controllers and docks


class Standing(Enum):
    DISPLAY = auto()
    UNKNOWN = auto()  # read only with the user's consent
    REFUSED = auto()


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

    def driver_at(self, address: int) -> str | None:
        link = self.path / f"{self.number}-{address:04x}" / "driver"
        return link.resolve().name if link.exists() else None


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
    names = [name, *(attribute(parent / "name") for parent in path.parents if bus_number(parent.name) is not None)]
    if any(each.startswith(_REFUSED_NAMES) for each in names):
        return Standing.REFUSED
    pci = next((parent for parent in path.parents if (parent / "class").is_file()), None)
    if pci and (pci / "driver").resolve().name == "nouveau" and not name.startswith("nvkm-"):
        return Standing.REFUSED
    if name == "DPMST" or has_connector or (pci and attribute(pci / "class").startswith(_DISPLAY_PCI_CLASSES)):
        return Standing.DISPLAY
    return Standing.UNKNOWN
