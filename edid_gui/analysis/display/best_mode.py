"""Picks the modes that show what a display can do at best."""

from collections.abc import Sequence

from edid_gui.edid.model import Mode

_MUCH_LARGER = 1.5  # times the pixels; 1920×1080 on a 1680×1050 panel is only scaled down


def best_mode(modes: Sequence[Mode], preferred: Mode | None) -> Mode | None:
    """The preferred size is usually the panel's own, but many televisions prefer 1080p for the sake of old sources."""
    pictures = _pictures(modes)
    start = preferred if preferred in pictures else largest_mode(pictures)
    if not start:
        return None
    same_size = (mode for mode in pictures if (mode.width, mode.height) == (start.width, start.height))
    fastest = max((start, *same_size), key=_speed)
    larger = (mode for mode in pictures if is_much_larger(mode, start) and _speed(mode)[:2] >= _speed(fastest)[:2])
    # The narrower wins a tie, because a 3840×2160 panel often takes 4096×2160 too.
    return max(larger, key=lambda mode: (mode.height, _speed(mode), -mode.width), default=fastest)


def largest_mode(modes: Sequence[Mode]) -> Mode | None:
    pictures = _pictures(modes)
    area = max((mode.width * mode.height for mode in pictures), default=0)
    return max((mode for mode in pictures if mode.width * mode.height == area), key=_speed, default=None)


def is_much_larger(mode: Mode, other: Mode) -> bool:
    covers = mode.width >= other.width and mode.height >= other.height
    return covers and mode.width * mode.height >= _MUCH_LARGER * other.width * other.height


def _pictures(modes: Sequence[Mode]) -> list[Mode]:
    return [mode for mode in modes if mode.width and mode.height]


def _speed(mode: Mode) -> tuple[bool, int, bool]:
    return not mode.interlaced, round(mode.refresh_hz or 0), not mode.ycbcr420_only
