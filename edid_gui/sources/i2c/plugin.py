"""The `i2c:` source."""

import errno
from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from edid_gui.bundled import RESOURCES
from edid_gui.errors import EdidError
from edid_gui.formats.found import Found
from edid_gui.sources.address import Address, join_source
from edid_gui.sources.blocks import resembles_edid
from edid_gui.sources.connectors import SYSFS
from edid_gui.sources.failures import ConsentNeeded, NotConnected
from edid_gui.sources.i2c.buses import Bus, Standing, buses
from edid_gui.sources.job import Job
from edid_gui.sources.os_copy import display_name
from edid_gui.sources.plugin import Device, Plugin
from edid_gui.sources.settings import Setting, SettingKind

UDEV_RULE = RESOURCES / "udev" / "60-edid-inspector.rules"

_FORCE = Setting(
    "force",
    "Read an unknown bus",
    "Read a bus that is not known to be a display's, such as a pin header or a USB bridge.",
    SettingKind.FLAG,
    "0",
)


class I2cPlugin(Plugin):
    scheme = "i2c"
    title = "I²C buses"

    def __init__(self, sysfs: Path = SYSFS, dev: Path = Path("/dev")) -> None:
        self._sysfs = sysfs
        self._dev = dev

    def discover(self) -> Sequence[Device]:
        return [self._device(bus) for bus in buses(self._sysfs) if bus.standing is not Standing.REFUSED]

    def settings(self) -> Sequence[Setting]:
        return (_FORCE,)

    def read(self, address: Address, job: Job) -> Sequence[Found]:
        bus = self._find(address.target)  # judged anew each time: after a replug, a number can mean another bus
        self._check_allowed(bus, forced=address.settings[_FORCE.key] == "1")
        try:
            found = self._read_bus(bus, job)
        except OSError as error:
            raise _explained(error, bus) from None
        if bus.standing is not Standing.DISPLAY and not resembles_edid(found.data):
            raise EdidError(f"what answers here holds no EDID (it starts {found.data[:8].hex(' ')}); check the bus")
        return [replace(found, name=bus.label)]

    def _read_bus(self, bus: Bus, job: Job) -> Found:
        from smbus2 import SMBus  # not needed for listing buses

        from edid_gui.sources.i2c.ddc import read_edid
        from edid_gui.sources.i2c.transfers import EDID_ADDRESS, SEGMENT_ADDRESS, Transfers

        for address in (EDID_ADDRESS, SEGMENT_ADDRESS):
            if driver := bus.driver_at(address):  # the kernel does not check this for combined transfers
                raise _owned(f"the kernel driver {driver} owns address 0x{address:02X}")
        with closing(SMBus()) as opened:
            opened.open(str(self._dev / f"i2c-{bus.number}"))
            return read_edid(Transfers(opened, job), job)

    def _find(self, target: str) -> Bus:
        name = target.removeprefix("/dev/")
        for bus in buses(self._sysfs):
            by_connector = bus.connector and bus.is_main_bus and name == bus.connector.name
            if by_connector or name in (str(bus.number), f"i2c-{bus.number}", bus.label):
                return bus
        raise NotConnected("no such bus; see `edid-cli sources` for the buses of this computer")

    def _check_allowed(self, bus: Bus, *, forced: bool) -> None:
        described = f"i2c-{bus.number} ({bus.name})"
        if bus.standing is Standing.REFUSED:
            raise EdidError(
                f"{described} is never read: it is not a display's bus, and probing it can harm memory modules or "
                "hang a graphics card; see `edid-cli sources` for display buses"
            )
        if bus.standing is Standing.UNKNOWN and not forced:
            source = join_source(self.scheme, str(bus.number), {_FORCE.key: "1"})
            raise ConsentNeeded(
                f"{described} is not known to be a display's bus; if a display is wired to it, read '{source}'",
                f"{described} is not known to be a display's bus. Reading sends an offset to address 0x50 and, for a "
                "long EDID, a segment number to 0x30, which another chip could take as a command. "
                "Is a display wired to this bus?",
                source,
            )

    def _device(self, bus: Bus) -> Device:
        is_display = bus.standing is Standing.DISPLAY
        device = Device(
            join_source(self.scheme, str(bus.number)),
            bus.label,
            detail=bus.name if is_display else f"{bus.name}; not known to be a display's",
            scannable=is_display,
        )
        if bus.connector is None:
            return device
        device = replace(device, counterpart=join_source("drm", bus.connector.name))
        if bus.connector.connected is False:
            return replace(device, connected=False)
        if bus.is_main_bus:
            return replace(device, connected=bus.connector.connected, display=display_name(bus.connector.edid()))
        return device


def _owned(cause: str) -> EdidError:
    return EdidError(f"{cause}; unbind it, or read its eeprom file under /sys/bus/i2c/devices")


def _explained(error: OSError, bus: Bus) -> EdidError:
    os_copy = f"read drm:{bus.connector.name}" if bus.connector else "read a drm: source"
    # NVIDIA's driver gives EIO for every failure, and others time out where the connector is known to be empty.
    empty = (error.errno == errno.EIO and bus.name.startswith("NVIDIA")) or (
        bus.connector is not None and bus.connector.connected is False
    )
    match error.errno:
        case errno.ENOENT:
            return EdidError(f"/dev/i2c-{bus.number} does not exist; run `sudo modprobe i2c-dev`")
        case errno.EACCES | errno.EPERM if bus.standing is Standing.UNKNOWN:
            return EdidError(f"no permission for /dev/i2c-{bus.number}; join the group that owns it, usually i2c")
        case errno.EACCES | errno.EPERM:
            return EdidError(
                f"no permission for /dev/i2c-{bus.number}; copy the udev rule {UDEV_RULE} to /etc/udev/rules.d, "
                f"or {os_copy}, which needs none"
            )
        case errno.EBUSY:
            return _owned("a kernel driver owns the address")
        case errno.EOPNOTSUPP | errno.EINVAL | errno.ENOTTY:
            return EdidError(f"this adapter supports no way of reading an EDID; {os_copy}")
        case code if empty or code in (errno.ENXIO, errno.EREMOTEIO, errno.ENODEV):
            return NotConnected(f"no monitor answers on {bus.label}; check the cable and the display's power")
        case _:
            return EdidError(
                f"the bus is unreliable ({error.strerror}); check the cable and any adapter, and wake the monitor"
            )
