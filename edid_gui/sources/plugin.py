"""What a source of EDIDs provides (docs/plugins.md)."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from edid_gui.errors import EdidError
from edid_gui.formats.found import Found
from edid_gui.sources.address import Address
from edid_gui.sources.job import Job

if TYPE_CHECKING:  # reading a file needs neither
    from edid_gui.sources.device import Device
    from edid_gui.sources.settings import Setting


class Plugin(ABC):
    """A kind of source. Its methods may be called from several threads, and fail with an `EdidError`."""

    scheme: str
    title: str  # of its group in the sidebar
    target_label: str = ""  # "Port", if users may type a target that `discover` does not list
    poll_interval_s: float = 2.0
    has_link: bool = True  # False if it reads a stored copy, so that a link test would prove nothing
    preset_key: str | None = None  # the choice that lists saved presets, if the plugin keeps any

    def discover(self) -> Sequence["Device"]:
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
