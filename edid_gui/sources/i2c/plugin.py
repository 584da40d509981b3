"""The `i2c:` source."""

from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from edid_gui.errors import EdidError
from edid_gui.formats.found import Found
from edid_gui.log import trace
from edid_gui.sources.address import Address, join_source
from edid_gui.sources.blocks import resembles_edid
from edid_gui.sources.connectors import SYSFS
from edid_gui.sources.device import Device
from edid_gui.sources.failures import ConsentNeeded, NotConnected
from edid_gui.sources.i2c.advice import address_in_use, explain
from edid_gui.sources.i2c.buses import Bus, Standing, buses
from edid_gui.sources.job import Job
from edid_gui.sources.os_copy import display_name
from edid_gui.sources.plugin import Plugin
from edid_gui.sources.settings import Setting, SettingKind

_FORCE = Setting(
    "force",
    "Allow a bus that may not be a display's",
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
        self._last_listed: list[Bus] = []

    def discover(self) -> Sequence[Device]:
        known = buses(self._sysfs)
        if known != self._last_listed:  # the window asks every second or two
            self._last_listed = known
            for bus in known:
                trace(__name__, "i2c-%d (%s): %s", bus.number, bus.name, bus.standing)
        return [self._device(bus) for bus in known if bus.standing is not Standing.REFUSED]

    def settings(self) -> Sequence[Setting]:
        return (_FORCE,)

    def read(self, address: Address, job: Job) -> Sequence[Found]:
        known = buses(self._sysfs)  # judged anew each time: after a replug, a number can mean another bus
        wanted = _find(address.target, known)
        self._check_allowed(wanted, forced=address.settings[_FORCE.key] == "1")
        failures: list[tuple[Bus, OSError]] = []
        for bus in (wanted, *_passive_adapter_buses(wanted, known)):
            try:
                found = self._read_bus(bus, job)
            except OSError as error:
                job.note(f"i2c-{bus.number} gave no EDID: {error.strerror}")
                failures.append((bus, error))
                continue
            if bus.standing is not Standing.DISPLAY and not resembles_edid(found.data):
                raise EdidError(f"what answers here holds no EDID (it starts {found.data[:8].hex(' ')}); check the bus")
            if failures:
                note = f"The display answered on i2c-{bus.number}, the bus that this port has for a passive adapter."
                found = found._replace(notes=(*found.notes, note))
            return [found._replace(name=bus.label)]
        raise explain(failures)

    def _read_bus(self, bus: Bus, job: Job) -> Found:
        from smbus2 import SMBus  # not needed for listing buses

        from edid_gui.sources.i2c.ddc import read_edid
        from edid_gui.sources.i2c.transfers import EDID_ADDRESS, SEGMENT_ADDRESS, Transfers

        for address in (EDID_ADDRESS, SEGMENT_ADDRESS):
            if driver := bus.driver_at(address):  # the kernel does not check this for combined transfers
                raise address_in_use(f"the kernel driver {driver} owns address 0x{address:02X}")
        job.note(f"opening i2c-{bus.number} ({bus.name})")
        with closing(SMBus()) as opened:
            opened.open(str(self._dev / f"i2c-{bus.number}"))
            return read_edid(Transfers(opened, job, is_aux=bus.is_aux), job, is_nvidia=bus.is_nvidia)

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
            scannable=is_display and (bus.connector is None or bus.is_main_bus),  # which also tries the other
        )
        if bus.connector is None:
            return device
        device = replace(device, counterpart=join_source("drm", bus.connector.name))
        if bus.connector.connected is False:
            return replace(device, connected=False)
        if bus.is_main_bus:
            return replace(device, connected=bus.connector.connected, display=display_name(bus.connector.edid()))
        return device


def _find(target: str, known: Sequence[Bus]) -> Bus:
    name = target.removeprefix("/dev/")
    for bus in known:
        by_connector = bus.connector and bus.is_main_bus and name == bus.connector.name
        if by_connector or name in (str(bus.number), f"i2c-{bus.number}", bus.label):
            return bus
    raise NotConnected("no such bus; see `edid-cli sources` for the buses of this computer")


def _passive_adapter_buses(bus: Bus, known: Sequence[Bus]) -> list[Bus]:
    """Behind a passive DisplayPort adapter, a display answers on the port's second bus and not on its AUX channel."""
    numbers = bus.connector.buses() if bus.connector and bus.is_main_bus else []
    return [each for each in known if each != bus and each.number in numbers and each.standing is Standing.DISPLAY]
