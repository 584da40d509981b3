"""One raster, with every figure that follows from it kept exact."""

from typing import TYPE_CHECKING, NamedTuple

from edid_gui.text import decimal

if TYPE_CHECKING:  # slow to import, and decoding seldom needs it
    from fractions import Fraction


class Timing(NamedTuple):
    """When interlaced, `height` and `v_total` count the frame, and the vertical porches and border one field."""

    width: int
    height: int
    pixel_clock_hz: int
    h_front: int
    h_sync: int
    h_back: int
    v_front: int
    v_sync: int
    v_back: int
    interlaced: bool = False
    h_positive: bool | None = None  # None where the kind of sync has no such polarity
    v_positive: bool | None = None
    h_border: int = 0
    v_border: int = 0
    half_line: bool = True  # each field has half a line more; only VIC 39 does without

    @property
    def h_blank(self) -> int:
        return self.h_front + self.h_sync + self.h_back + 2 * self.h_border

    @property
    def v_blank(self) -> int:
        return self.v_front + self.v_sync + self.v_back + 2 * self.v_border

    @property
    def h_total(self) -> int:
        return self.width + self.h_blank

    @property
    def v_total(self) -> int:
        return self.height + (2 * self.v_blank + self.half_line if self.interlaced else self.v_blank)

    @property
    def field_height(self) -> int:
        return self.height // 2 if self.interlaced else self.height

    @property
    def refresh(self) -> "Fraction | None":
        """Frames a second, or fields when interlaced. None for a raster with no area."""
        from fractions import Fraction

        pixels = self.h_total * self.v_total
        return Fraction(self.pixel_clock_hz * (1 + self.interlaced), pixels) if pixels > 0 else None

    @property
    def refresh_hz(self) -> float | None:
        pixels = self.h_total * self.v_total
        return self.pixel_clock_hz * (1 + self.interlaced) / pixels if pixels > 0 else None

    @property
    def line_rate_hz(self) -> float | None:
        return self.pixel_clock_hz / self.h_total if self.h_total > 0 else None

    def __str__(self) -> str:
        return mode_name(self.width, self.height, self.interlaced, self.refresh_hz)


def mode_name(width: int, height: int, interlaced: bool, refresh_hz: float | None) -> str:
    size = f"{width}×{height}{'i' if interlaced else ''}"
    return size if refresh_hz is None else f"{size} @ {decimal(refresh_hz, 3)} Hz"
