"""What a source of EDIDs provides (docs/plugins.md)."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from edid_gui.errors import EdidError
from edid_gui.formats.found import Found
from edid_gui.sources.address import Address
from edid_gui.sources.job import Job

if TYPE_CHECKING:  # files have no settings
    from edid_gui.sources.settings import Setting


class Device(NamedTuple):
    """One row of the sidebar. Its texts may come from hardware: show them as plain text."""

    source: str
    label: str  # the connector or port: "HDMI-A-1"
    display: str | None = None  # the display's name, where it is known without a read
    connected: bool | None = None  # None: only a read can tell
    os_copy: bool = False  # what the operating system holds, which may differ from the wire
    counterpart: str | None = None  # the source of the same display on the wire, or in the operating system
    detail: str = ""  # the adapter or product behind the port
    scannable: bool = False  # whether it is safe to read unasked, to learn what is connected


class Plugin(ABC):
    """A kind of source. Its methods may be called from several threads, and fail with an `EdidError`."""

    scheme: str
    title: str  # of its group in the sidebar
    target_label: str = ""  # "Port", if users may type a target that `discover` does not list
    poll_interval_s: float = 2.0
    has_link: bool = True  # False if it reads a stored copy, so that a link test would prove nothing
    preset_key: str | None = None  # the choice that lists saved presets, if the plugin keeps any

    def discover(self) -> Sequence[Device]:
        """List what is attached now. This is called every second or two, so it is cheap and opens no bus or port."""
        return ()

    def settings(self) -> Sequence["Setting"]:
        return ()

    @abstractmethod
    def read(self, address: Address, job: Job) -> Sequence[Found]:
        """Return at least one EDID. `address.settings` has a checked value for every setting that applies."""

    def poller(self, address: Address) -> "Poller":
        """Make what a watcher polls. Override it to keep a port open, or to skip a read that gives nothing new."""
        return Poller(self, address)

    def presets(self) -> Sequence[str]:
        """List the names of the saved presets, which are also choices of the setting `preset_key`."""
        return ()

    def save_preset(self, name: str, values: Mapping[str, str]) -> None:
        """Keep these settings, so that `{preset_key: name}` stands for them."""
        raise EdidError(f"{self.title} keeps no presets")

    def remove_preset(self, name: str) -> None:
        raise EdidError(f"{self.title} keeps no presets")


class Poller:
    """Reads one source again and again. Making one opens nothing."""

    def __init__(self, plugin: Plugin, address: Address) -> None:
        self.plugin = plugin
        self.address = address

    def poll(self, job: Job) -> Sequence[Found] | None:
        """Return what the source holds now, or None if there is no news since the last poll."""
        return self.plugin.read(self.address, job)

    def close(self) -> None:
        """Let go of whatever was kept open between polls."""
