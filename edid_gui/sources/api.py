"""All that a source plugin needs, and the only module that it should import (docs/plugins.md)."""

from edid_gui.errors import EdidError
from edid_gui.formats.found import Found
from edid_gui.formats.read import read_edids
from edid_gui.sources.address import Address, join_source, split_source
from edid_gui.sources.failures import Cancelled, ConsentNeeded, NotConnected
from edid_gui.sources.job import Job
from edid_gui.sources.plugin import Device, Plugin, Poller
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
