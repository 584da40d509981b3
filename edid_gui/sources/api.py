"""All that a source plugin needs, and the only module that it should import (docs/plugins.md)."""

from dataclasses import make_dataclass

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

# These were released as dataclasses, so plugins may give them to `dataclasses.replace` and `asdict`. They are named
# tuples because `dataclasses` is slow to import, and reading a file does not need this module.
for _record in (Device, Found, Setting):
    _twin = make_dataclass(_record.__name__, _record._fields)
    setattr(_record, "__dataclass_fields__", vars(_twin)["__dataclass_fields__"])  # noqa: B010
