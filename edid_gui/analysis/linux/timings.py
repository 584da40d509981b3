"""Timings in the form in which Linux holds them, and its versions of the standard ones."""

from functools import cache
from typing import NamedTuple

from edid_gui.edid.timing.tables import DMTS, ESTABLISHED, VICS
from edid_gui.edid.timing.timing import Timing, mode_name

LARGEST_SIZE = 16384
"""The greatest width and height. The driver sets this, and the model takes that of current graphics cards."""

_PIXELS_SENT_TWICE = (6, 7, 8, 9, 21, 22, 23, 24, 44, 45, 50, 51, 54, 55, 58, 59)
_EXTRA_LINES = {12: 1, 13: 1, 27: 2, 28: 2}  # CTA-861 lets these VICs have a longer front porch
_LARGEST_TOTAL = 0xFFFF


class Axis(NamedTuple):
    """Positions along a line or down a frame, as in a modeline."""

    active: int
    sync_start: int
    sync_end: int
    total: int
    positive: bool

    @classmethod
    def of(cls, active: int, front: int, sync: int, blank: int, positive: bool | None) -> "Axis":
        return cls(active, active + front, active + front + sync, active + blank, bool(positive))

    @property
    def is_in_order(self) -> bool:
        return 0 < self.active <= self.sync_start <= self.sync_end <= self.total <= _LARGEST_TOTAL


class LinuxTiming(NamedTuple):
    clock_khz: int
    h: Axis
    v: Axis
    interlaced: bool = False
    doubled: bool = False  # each pixel is sent twice, and the figures count it once

    @property
    def size(self) -> tuple[int, int]:
        return self.h.active, self.v.active

    @property
    def area(self) -> int:
        return self.h.active * self.v.active

    @property
    def refresh_hz(self) -> float:
        pixels = self.h.total * self.v.total
        return self.clock_khz * 1000 * (1 + self.interlaced) / pixels if pixels else 0

    @property
    def whole_hz(self) -> int:
        """The rounded rate, by which Linux compares modes."""
        return int(self.refresh_hz + 0.5)

    @property
    def line_khz(self) -> int:
        return int(self.clock_khz / self.h.total + 0.5) if self.h.total else 0

    @property
    def has_reduced_blanking(self) -> bool:
        """Whether the blanking is that of CVT's first reduced kind, the only one that Linux recognises."""
        return self.h[:4] == Axis.of(self.h.active, 48, 32, 160, True)[:4] and self.v.sync_start - self.v.active == 3

    def at_clock(self, clock_khz: int) -> "LinuxTiming":
        return LinuxTiming(clock_khz, *self[1:])

    def __str__(self) -> str:
        return mode_name(*self.size, self.interlaced, self.refresh_hz)


def from_standard(timing: Timing) -> LinuxTiming:
    """Convert a standard's timing. Borders become part of the porches."""
    fields = 1 + timing.interlaced
    h = Axis.of(timing.width, timing.h_front + timing.h_border, timing.h_sync, timing.h_blank, timing.h_positive)
    v_front, v_blank = fields * (timing.v_front + timing.v_border), timing.v_total - timing.height
    v = Axis.of(timing.height, v_front, fields * timing.v_sync, v_blank, timing.v_positive)
    return LinuxTiming(timing.pixel_clock_hz // 1000, h, v, timing.interlaced)


@cache
def dmt_timings() -> dict[int, LinuxTiming]:
    """Give the DMTs by id. Linux's table differs from VESA's in three of them."""
    timings = {code: dmt.timing for code, dmt in DMTS.items()}
    timings[0x43] = timings[0x43]._replace(v_back=timings[0x43].v_back + 1)
    timings[0x4B] = timings[0x4B]._replace(v_front=3, v_sync=4, v_back=78)
    timings[0x52] = timings[0x52]._replace(h_positive=False, v_positive=False)
    return {code: from_standard(timing) for code, timing in timings.items()}


@cache
def find_dmt(size: tuple[int, int], whole_hz: int, reduced: bool) -> LinuxTiming | None:
    wanted = size, whole_hz, reduced
    return next((t for t in dmt_timings().values() if (t.size, t.whole_hz, t.has_reduced_blanking) == wanted), None)


@cache
def established_timing(timing: Timing) -> LinuxTiming:
    """Give Linux's version of one of the 17 established timings in the base block."""
    at_70_hz, at_88_hz, apple = (ESTABLISHED[index].timing for index in (0, 1, 16))
    if timing == apple:
        return dmt_timings()[0x15]  # 1152×864 in place of 1152×870
    if timing == at_70_hz:
        timing = at_88_hz._replace(pixel_clock_hz=timing.pixel_clock_hz)
    elif timing == at_88_hz:
        timing = at_70_hz._replace(pixel_clock_hz=timing.pixel_clock_hz, v_positive=False)
    return from_standard(timing)


@cache
def vic_timing(vic: int) -> LinuxTiming:
    timing = from_standard(VICS[vic].timing)
    if vic not in _PIXELS_SENT_TWICE:
        return timing
    active, start, end, total, positive = timing.h
    halved = Axis(active // 2, start // 2, end // 2, total // 2, positive)
    return timing._replace(clock_khz=timing.clock_khz // 2, h=halved, doubled=True)


@cache
def vic_clocks_khz(vic: int) -> tuple[int, ...]:
    """Give a VIC's clock, and that of its 1000/1001 twin if it has one."""
    timing = vic_timing(vic)
    if timing.whole_hz % 6:
        return (timing.clock_khz,)
    # The formats of 240 and 480 lines are listed at the slower rate, and all others at the whole one.
    times, over = (1001, 1000) if timing.v.active in (240, 480) else (1000, 1001)
    # Above 4.29 GHz the product overflows in Linux, which gives those VICs a twin with a far lower rate.
    return timing.clock_khz, (timing.clock_khz * times + over // 2) % 2**32 // over


def vics_with_raster(timing: LinuxTiming) -> list[int]:
    """List the VICs that differ from a timing in nothing but the clock."""
    return _vics_by_raster().get(timing[1:], [])


def same_clock(first_khz: int, second_khz: int) -> bool:
    """Linux compares clocks by the length of a pixel, in whole picoseconds."""
    return pixel_ps(first_khz) == pixel_ps(second_khz)


def pixel_ps(clock_khz: int) -> int:
    return 10**9 // clock_khz if clock_khz else 0


@cache
def _vics_by_raster() -> dict[tuple[object, ...], list[int]]:
    index: dict[tuple[object, ...], list[int]] = {}
    for vic in VICS:
        timing = vic_timing(vic)
        active, start, end, total, positive = timing.v
        for extra in range(1 + _EXTRA_LINES.get(vic, 0)):
            longer = timing._replace(v=Axis(active, start + extra, end + extra, total + extra, positive))
            index.setdefault(longer[1:], []).append(vic)
    return index
