"""The Linux kernel's copy of each connector's EDID."""

from collections.abc import Sequence
from pathlib import Path

from edid_gui.errors import EdidError
from edid_gui.formats.found import Found
from edid_gui.sources import os_copy
from edid_gui.sources.address import Address, join_source
from edid_gui.sources.connectors import SYSFS, Connector, connectors
from edid_gui.sources.device import Device
from edid_gui.sources.failures import NotConnected
from edid_gui.sources.job import Job
from edid_gui.sources.plugin import Plugin
from edid_gui.text import listing

_CAVEAT = "Linux repairs headers, drops invalid extensions and serves overrides"
_SCAN = "scan the buses with `edid-cli sources --scan` or Capture > Scan for Displays"
_STALE = f"NVIDIA's driver does not always update this copy, so it may be an earlier display's. To be sure, {_SCAN}."


class DrmPlugin(Plugin):
    scheme = "drm"
    title = os_copy.TITLE
    has_link = False
    poll_interval_s = 1.0

    def __init__(self, sysfs: Path = SYSFS) -> None:
        self._sysfs = sysfs

    def discover(self) -> Sequence[Device]:
        return [self._device(connector) for connector in connectors(self._sysfs)]

    def read(self, address: Address, job: Job) -> Sequence[Found]:
        known = connectors(self._sysfs)
        connector = next((each for each in known if address.target in (each.name, each.label)), None)
        if connector is None:  # a dock's connectors come and go with it
            raise NotConnected(f"no such connector; this computer has {listing(each.name for each in known)}")
        if connector.connected is False:
            raise NotConnected(f"nothing is connected to {connector.label}; check the cable and the display's power")
        data = connector.edid()
        job.note(f"read {len(data)} bytes from {connector.path / 'edid'}")
        if not data and connector.may_be_stale:
            kind = EdidError if connector.connected else NotConnected
            raise kind(f"NVIDIA's driver reports no EDID for {connector.label}, but it can miss a display; {_SCAN}")
        if not data:
            wire = _wire(connector)
            remedy = f"read the display directly with {wire}" if wire else "check the cable and any adapter"
            raise EdidError(f"the kernel has no EDID for {connector.label}; {remedy}")
        return [os_copy.labelled(data, connector.label, _CAVEAT, *([_STALE] if connector.may_be_stale else []))]

    def _device(self, connector: Connector) -> Device:
        connected = connector.connected
        return Device(
            join_source(self.scheme, connector.name),
            connector.label,
            display=None if connected is False else os_copy.display_name(connector.edid()),
            connected=connected,
            os_copy=True,
            counterpart=_wire(connector),
            detail="may be out of date (NVIDIA's driver)" if connector.may_be_stale else "",
        )


def _wire(connector: Connector) -> str | None:
    buses = connector.buses()
    return join_source("i2c", str(buses[0])) if buses else None
