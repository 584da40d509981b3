"""Says when two modes are the same, and which standard timing a signal is."""

from edid_gui.edid.model import Mode
from edid_gui.edid.timing.tables import Standard, matching_standards
from edid_gui.edid.timing.timing import Timing


def equal_standards(timing: Timing) -> list[Standard]:
    """List the VICs and DMTs that give this very signal, sync polarities included."""
    polarities = timing.h_positive, timing.v_positive
    matches = matching_standards(timing)
    return [each for each in matches if (each.timing.h_positive, each.timing.v_positive) == polarities]


def is_same_format(mode: Mode | Timing, other: Mode | Timing) -> bool:
    """Say whether people would give two modes one name, whatever their blanking: 59.94 Hz counts as 60."""
    same_size = (mode.width, mode.height, mode.interlaced) == (other.width, other.height, other.interlaced)
    return same_size and round(mode.refresh_hz or 0) == round(other.refresh_hz or 0)


def vic_for(timing: Timing) -> Standard | None:
    """Give the VIC with this signal. Of two that differ only in shape, it is the one with the squarer pixels."""
    vics = [each for each in equal_standards(timing) if each.name.startswith("VIC")]
    return min(vics, key=_pixel_distortion, default=None)


def _pixel_distortion(vic: Standard) -> float:
    across, down = map(int, vic.aspect.split(":"))
    width = vic.timing.width // (2 if repeats_pixels(vic.timing) else 1)
    return abs(across / down - width / vic.timing.height)


def repeats_pixels(timing: Timing) -> bool:
    """Say whether this is a standard-definition format that sends each pixel twice, as 720×480i does."""
    return timing.width == 1440 and timing.field_height in (240, 288)
