"""The changes that a user asks for, as plain data."""

from dataclasses import dataclass
from typing import Literal

from edid_gui.analysis.edid import Edid
from edid_gui.analysis.targets import Target
from edid_gui.edid.timing.timing import Timing
from edid_gui.edid.timing.typed_mode import ModePattern, TypedMode
from edid_gui.editing.jobs import AudioLayout


@dataclass(frozen=True, slots=True)
class Changes:
    """What to change. Whatever is left at its default stays as it is."""

    add_modes: tuple[TypedMode | Timing, ...] = ()
    remove_modes: tuple[ModePattern, ...] = ()
    prefer: TypedMode | Timing | None = None
    force_rgb: bool = False
    hdr: float | Literal["off"] | None = None  # the peak luminance in nits
    vrr: tuple[int, int] | Literal["off"] | None = None  # in Hz
    audio: AudioLayout | None = None
    audio_from: Edid | None = None
    name: str | None = None  # an empty text removes it
    serial: str | None = None
    cec: str | None = None
    size: tuple[float, float] | None = None  # in centimetres
    target: Target | None = None  # the device or link to trim to
    notes: tuple[str, ...] = ()  # what the report should say about how the timings were read

    @property
    def wanted_modes(self) -> tuple[TypedMode | Timing, ...]:
        """The modes that the result must have."""
        return (self.prefer, *self.add_modes) if self.prefer else self.add_modes
