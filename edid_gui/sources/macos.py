"""macOS's copy of each display's EDID, from the I/O Registry."""

import plistlib
from collections import Counter
from collections.abc import Iterator, Sequence
from xml.parsers.expat import ExpatError

from edid_gui.errors import EdidError
from edid_gui.formats.found import Found
from edid_gui.sources import os_copy
from edid_gui.sources.address import Address, join_source
from edid_gui.sources.device import Device
from edid_gui.sources.failures import NotConnected
from edid_gui.sources.job import Job
from edid_gui.sources.plugin import Plugin
from edid_gui.text import listing

_CLASSES = ("IOPortTransportStateDisplayPort", "IODisplayConnect")  # Apple Silicon, Intel
_IDENTITY = slice(8, 16)  # maker, product and serial number


class MacosPlugin(Plugin):
    scheme = "macos"
    title = os_copy.TITLE
    has_link = False

    def discover(self) -> Sequence[Device]:
        return [
            Device(join_source(self.scheme, name), name, os_copy.display_name(data), connected=True, os_copy=True)
            for name, data in _displays(Job()).items()
        ]

    def read(self, address: Address, job: Job) -> Sequence[Found]:
        displays = _displays(job)
        job.note(f"ioreg has an EDID for: {listing(displays)}")
        data = displays.get(address.target)
        if data is None:
            raise NotConnected(
                "no such display is attached (Apple Silicon's built-in panels have no EDID); see `edid-cli sources`"
            )
        return [os_copy.labelled(data, address.target, "macOS read it when the display was plugged in")]


def _displays(job: Job) -> dict[str, bytes]:
    """Name each display by its port where possible, so that the name survives the unplugging of another."""
    displays, seen = {}, Counter[str]()
    for name, data in (each for kind in _CLASSES for each in _edids_below(_registry(kind, job))):
        seen[name] += 1
        displays[name if seen[name] == 1 else f"{name}-{seen[name]}"] = data
    return displays


def _registry(kind: str, job: Job) -> object:
    output = os_copy.output_of(["/usr/sbin/ioreg", "-a", "-l", "-r", "-d", "2", "-c", kind], job)
    try:
        return plistlib.loads(output) if output.strip() else []  # it prints nothing if no object matches
    except (ValueError, ExpatError):
        raise EdidError("ioreg's answer is not a property list; open the output of `ioreg -l -w0` instead") from None


def _edids_below(entries: object) -> Iterator[tuple[str, bytes]]:
    for entry in entries if isinstance(entries, list) else [entries]:
        if not isinstance(entry, dict):
            continue
        metadata = entry.get("Metadata")
        properties = {**metadata, **entry} if isinstance(metadata, dict) else entry
        data = properties.get("EDID") or properties.get("IODisplayEDID")
        if isinstance(data, bytes) and data:
            port = str(entry.get("TransportDescription", "")).partition("/")[0]
            yield port or f"display-{data[_IDENTITY].hex()}", data
        else:
            yield from _edids_below(entry.get("IORegistryEntryChildren"))
