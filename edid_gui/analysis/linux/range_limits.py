"""The range limits descriptor as Linux reads it, which is not quite as the standard has it."""

from edid_gui.edid.base.range_limits import CVT
from edid_gui.edid.model import Group

_NO_CLOCK_LIMIT = (0, 255)
_ROUNDING_KHZ = 5001


def is_continuous(base: Group) -> bool:
    """Linux gives this bit its EDID 1.4 meaning in every version."""
    return base.flag("features.continuous") or base.flag("features.default_gtf")


def vertical_range(limits: Group, revision: int) -> tuple[int, int]:
    return _rate(limits, 0, revision), _rate(limits, 1, revision)


def horizontal_range(limits: Group, revision: int) -> tuple[int, int]:
    return _rate(limits, 2, revision), _rate(limits, 3, revision)


def max_clock_khz(limits: Group, revision: int) -> int | None:
    if limits.raw("max_clock") in _NO_CLOCK_LIMIT:
        return None
    clock = limits.integer("max_clock") * 1000
    if not _has_cvt_limits(limits, revision):
        return clock + _ROUNDING_KHZ
    trimmed = clock - 250 * limits.raw("cvt.clock_trim")
    return trimmed if trimmed > 0 else None


def max_width(limits: Group, revision: int) -> int | None:
    """Linux takes a zero in the low byte to mean no limit, so it misses a limit of 2048 or 4096."""
    is_limited = _has_cvt_limits(limits, revision) and limits.raw("cvt.max_width") & 0xFF
    return limits.integer("cvt.max_width") if is_limited else None


def _has_cvt_limits(limits: Group, revision: int) -> bool:
    return revision >= 4 and limits.raw("formula") == CVT


def _rate(limits: Group, index: int, revision: int) -> int:
    """Linux adds 255 to a minimum even if its maximum lacks that flag, which the standard does not allow."""
    flags, rate = limits.data[4], limits.data[5 + index]
    return rate + 255 if revision >= 4 and flags >> index & 1 else rate
