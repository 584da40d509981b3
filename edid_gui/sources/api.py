"""All that a source plugin needs, and the only module that it should import (docs/plugins.md)."""

from edid_gui.errors import EdidError
from edid_gui.sources.address import Address, join_source, split_source
from edid_gui.sources.device import Device
from edid_gui.sources.failures import Cancelled, ConsentNeeded, NotConnected
from edid_gui.sources.job import Job
from edid_gui.sources.plugin import Plugin, Poller
from edid_gui.sources.plugin_found import Found, read_edids
from edid_gui.sources.settings import Setting, SettingKind

__all__ = [
    "Address",
    "Cancelled",
    "ConsentNeeded",
    "Device",
    "EdidError",
    "Found",
    "Job",
    "NotConnected",
    "Plugin",
    "Poller",
    "Setting",
    "SettingKind",
    "join_source",
    "read_edids",
    "split_source",
]
