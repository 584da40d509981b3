"""The `serial:` source."""

from collections.abc import Mapping, Sequence
from contextlib import closing

from serial.tools import list_ports

from edid_gui.errors import EdidError
from edid_gui.formats.found import Found
from edid_gui.sources.address import Address, join_source
from edid_gui.sources.connectors import SYSFS, attribute
from edid_gui.sources.device import Device
from edid_gui.sources.job import Job
from edid_gui.sources.plugin import Plugin, Poller
from edid_gui.sources.serial import saved
from edid_gui.sources.serial.exchange import Exchange, NoEdid
from edid_gui.sources.serial.port import Port, PortGone
from edid_gui.sources.serial.profiles import PROFILE_KEY, describe, preset_of, unescape
from edid_gui.sources.settings import Setting, complete


class SerialPlugin(Plugin):
    scheme = "serial"
    title = "Serial ports"
    target_label = "Port"
    preset_key = PROFILE_KEY

    def discover(self) -> Sequence[Device]:
        try:
            ports = sorted(list_ports.comports())
        except (OSError, TypeError, ValueError):  # pyserial's ways to fail when a port vanishes as it looks
            raise EdidError("the serial ports changed while they were listed; try again") from None
        return [
            Device(join_source(self.scheme, port.device), port.name, detail=port.description.removeprefix("n/a"))
            for port in ports
            if attribute(SYSFS / "class/tty" / port.name / "type") != "0"  # Linux reserves names without a UART
        ]

    def settings(self) -> Sequence[Setting]:
        try:
            return describe(saved.load_profiles())
        except EdidError:  # `presets` reports it, and the built-in profiles still work
            return describe({})

    def read(self, address: Address, job: Job) -> Sequence[Found]:
        with closing(_Connection(self, address)) as connection:
            return connection.ask(job)

    def poller(self, address: Address) -> Poller:
        return _Connection(self, address)

    def presets(self) -> Sequence[str]:
        return list(saved.load_profiles())

    def save_preset(self, name: str, values: Mapping[str, str]) -> None:
        saved.save_profile(name, preset_of(complete(self.settings(), values)))

    def remove_preset(self, name: str) -> None:
        saved.remove_profile(name)


class _Connection(Poller):
    """Keeps the port open between polls, since opening it resets an Arduino."""

    def __init__(self, plugin: Plugin, address: Address) -> None:
        super().__init__(plugin, address)
        self._preset = preset_of(address.settings)
        self._listens = not unescape(self._preset.request)
        self._port: Port | None = None

    def ask(self, job: Job) -> list[Found]:
        just_opened = self._port is None
        try:
            if self._port is None:
                job.note(f"opening {self.address.target} at {self._preset.baud} baud, 8N1")
                self._port = Port(self.address.target, self._preset.baud)
            elif not self._listens:
                self._port.discard_input(job)  # a late answer to the last poll is no answer to this one
            return Exchange(self._port, self._preset, job, just_opened=just_opened).run()
        except EdidError as error:
            job.note(f"the read ended: {error}")
            if isinstance(error, PortGone):
                self.close()
            raise

    def poll(self, job: Job) -> Sequence[Found] | None:
        try:
            return self.ask(job)
        except NoEdid:
            if self._listens:  # such a device prints only when it has news
                return None
            raise

    def close(self) -> None:
        if self._port:
            self._port.close()
            self._port = None
