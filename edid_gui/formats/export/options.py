"""The choices that an export takes."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from edid_gui.errors import EdidError
from edid_gui.formats.found import Found

USER_SLOTS = range(1, 4)
INPUTS = range(17)  # 0 is every input

_CONNECTOR = re.compile(r"[A-Za-z/][A-Za-z0-9/:._-]{0,199}")
_DRM_CONNECTOR = re.compile(r"(?:\bcard\d+-|^drm:(?!card))([A-Za-z][A-Za-z0-9-]{0,39})")
# Device Manager's instance path, alone or inside the registry key that regedit copies.
_INSTANCE = re.compile(
    r"(?:.*\\)?DISPLAY\\([A-Z0-9_@]{1,32}\\[A-Z0-9&_.-]{1,128})(?:\\Device Parameters.*)?", re.IGNORECASE | re.ASCII
)
_INSTANCE_EXAMPLE = r"DISPLAY\DEL40F7\5&1a2b3c4d&0&UID4352"
_NOT_READ = Found(b"", "raw bytes")


class OptionText(NamedTuple):
    label: str
    help: str


OPTION_TEXTS = {
    "hide_serials": OptionText("Hide serial numbers", "leave out what identifies this unit, for posting in public"),
    "connector": OptionText("Output", "a name such as HDMI-A-1 for the kernel, HDMI-1 or DFP-0 for Xorg"),
    "instance": OptionText("Device instance path", f"from Device Manager's Details tab, such as {_INSTANCE_EXAMPLE}"),
    "slot": OptionText("User slot", f"the device's user slot, {USER_SLOTS[0]} to {USER_SLOTS[-1]}"),
    "input": OptionText("Input", f"the device's input, 1 to {INPUTS[-1]}, or 0 for all"),
}
"""The fields of `Options` that a user chooses."""


@dataclass(frozen=True, slots=True)
class Options:
    """Making one with a bad value raises `EdidError`, so the writers can trust the fields that a user chooses."""

    source: str = ""  # where the EDID came from, for a report's head
    hide_serials: bool = False
    connector: str = ""
    instance: str = ""
    slot: int = 1
    input: int = 1
    found: Found = _NOT_READ  # how the EDID was read
    saved_as: str = ""  # the file that the export goes to, for the steps

    def __post_init__(self) -> None:
        if self.connector and not _CONNECTOR.fullmatch(self.connector):
            raise EdidError(f"{self.connector!r} is not an output's name; give one such as HDMI-A-1, HDMI-1 or DFP-0")
        if self.instance and not self.instance_path:
            raise EdidError(f"{self.instance} is not a display's instance path; give one such as {_INSTANCE_EXAMPLE}")
        for noun, number, allowed in (("user slot", self.slot, USER_SLOTS), ("input", self.input, INPUTS)):
            if number not in allowed:
                raise EdidError(f"there is no {noun} {number}; the range is {allowed[0]} to {allowed[-1]}")

    @property
    def instance_path(self) -> str:
        r"""`MODEL\INSTANCE`, the part below the registry's DISPLAY key; empty if none is given."""
        match = _INSTANCE.fullmatch(self.instance.strip())
        return match[1] if match else ""


def options_for(source: str, name: str | None = None, found: Found = _NOT_READ) -> Options:
    """Give the options that follow from where an EDID was read, and from the name that it had there."""
    connector = _DRM_CONNECTOR.search(source) if source.startswith(("drm:", "/sys/")) else None
    places = (name or "", source.removeprefix("windows:"))
    instance = next((place for place in places if _INSTANCE.fullmatch(place)), "")
    return Options(source, connector=connector[1] if connector else "", instance=instance, found=found)
