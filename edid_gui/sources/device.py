"""What a plugin says about one of its devices (docs/plugins.md)."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Device:
    """One row of the sidebar. Its texts may come from hardware: show them as plain text."""

    source: str
    label: str  # the connector or port: "HDMI-A-1"
    display: str | None = None  # the display's name, where it is known without a read
    connected: bool | None = None  # None: only a read can tell
    os_copy: bool = False  # what the operating system holds, which may differ from the wire
    counterpart: str | None = None  # the source of the same display on the wire, or in the operating system
    detail: str = ""  # the adapter or product behind the port
    scannable: bool = False  # whether it is safe to read unasked, to learn what is connected
