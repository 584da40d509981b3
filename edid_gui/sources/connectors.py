"""Linux's display connectors, from sysfs. Nothing here touches a bus."""

import re
from pathlib import Path
from typing import NamedTuple

SYSFS = Path("/sys")

_CONNECTOR = re.compile(r"card\d+-(?!Writeback)(.+)")
_BUS = re.compile(r"i2c-(\d+)")


class Connector(NamedTuple):
    path: Path
    label: str  # "HDMI-A-1", with its card only where two cards have that name

    @property
    def name(self) -> str:
        return self.path.name

    @property
    def may_be_stale(self) -> bool:
        """Some versions of NVIDIA's driver update neither `status` nor `edid` when a display is plugged in."""
        return driver_of(self.path.with_name(self.name.partition("-")[0]) / "device") == "nvidia"

    @property
    def connected(self) -> bool | None:
        """Say whether a display is plugged in, or None if the driver cannot be trusted to know."""
        status = {"connected": True, "disconnected": False}.get(attribute(self.path / "status"))
        return None if status is False and self.may_be_stale else status

    def edid(self) -> bytes:
        """Read the kernel's copy, which is empty if it has none."""
        try:
            return (self.path / "edid").read_bytes()
        except OSError:
            return b""

    def buses(self) -> list[int]:
        """List the buses in the order to try: DisplayPort's AUX channel, then `ddc`, which serves passive adapters."""
        names = [child.name for child in children(self.path)] + [(self.path / "ddc").resolve().name]
        return [number for number in map(bus_number, names) if number is not None]


def connectors(sysfs: Path) -> list[Connector]:
    named = [(path, match[1]) for path in children(sysfs / "class/drm") if (match := _CONNECTOR.fullmatch(path.name))]
    labels = [label for _, label in named]
    return [Connector(path, label if labels.count(label) == 1 else path.name) for path, label in named]


def bus_number(name: str) -> int | None:
    return int(match[1]) if (match := _BUS.fullmatch(name)) else None


def driver_of(device: Path) -> str:
    """Name the driver that is bound to a device, or return an empty string."""
    link = device / "driver"
    return link.resolve().name if link.exists() else ""


def attribute(path: Path) -> str:
    """Read a sysfs file, or return an empty string if it is missing: a device can vanish between two looks."""
    try:
        return path.read_text(encoding="utf-8", errors="replace").strip()
    except OSError:
        return ""


def children(folder: Path) -> list[Path]:
    try:
        return sorted(folder.iterdir())
    except OSError:
        return []
