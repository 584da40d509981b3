"""The result of reading an input."""

from dataclasses import dataclass

from edid_gui.errors import EdidError

MAX_INPUT_BYTES = 64 * 1024 * 1024


class NoEdidError(EdidError):
    """The input holds no trace of an EDID, as a README or a picture. A damaged or blank dump is a plain `EdidError`."""


@dataclass(frozen=True, slots=True)
class Found:
    """One EDID found in an input."""

    data: bytes  # with whatever tail the dump had
    form: str  # for people: "raw bytes", "xrandr output"
    name: str | None = None  # the output that the text names, such as "HDMI-1"
    notes: tuple[str, ...] = ()  # what the user should know about how it was read
    rewrite_as: str | None = None  # the export format that can replace the whole input and lose nothing
    unknown: tuple[int, ...] = ()  # offsets of masked bytes; `data` holds stand-ins there, which must not be saved
