"""A timing as X, Linux and board files count it: where the picture, the sync pulse and the line or frame end."""

from typing import NamedTuple

from edid_gui.edid.timing.timing import Timing
from edid_gui.errors import EdidError


class Edges(NamedTuple):
    """One axis. The vertical one counts the whole frame, also when it is interlaced."""

    active: int
    sync_start: int
    sync_end: int
    total: int

    @classmethod
    def of_lengths(cls, active: int, front: int, sync: int, back: int) -> "Edges":
        return cls(active, active + front, active + front + sync, active + front + sync + back)

    @property
    def lengths(self) -> tuple[int, int, int, int]:
        """The picture, the front porch, the sync pulse and the back porch."""
        return self.active, self.sync_start - self.active, self.sync_end - self.sync_start, self.total - self.sync_end


class BoardTiming(NamedTuple):
    """A timing that was read from a board's configuration or source code."""

    form: str
    timing: Timing
    notes: tuple[str, ...] = ()
    size_mm: tuple[int, int] | None = None


def edges_of(timing: Timing) -> tuple[Edges, Edges]:
    """Give the horizontal and the vertical axis. Borders join the porches."""
    fields = 2 if timing.interlaced else 1
    h_start = timing.width + timing.h_border + timing.h_front
    v_start = timing.height + fields * (timing.v_border + timing.v_front)
    return (
        Edges(timing.width, h_start, h_start + timing.h_sync, timing.h_total),
        Edges(timing.height, v_start, v_start + fields * timing.v_sync, timing.v_total),
    )


def timing_from_edges(
    clock_hz: int, horizontal: Edges, vertical: Edges, polarities: tuple[bool | None, bool | None], *, interlaced: bool
) -> Timing:
    if clock_hz <= 0:
        raise EdidError("the pixel clock is zero; give the clock of the mode")
    for name, axis in (("horizontal", horizontal), ("vertical", vertical)):
        if axis.active <= 0 or min(axis.lengths) < 0:
            figures = " ".join(map(str, axis))
            raise EdidError(f"the {name} picture, sync start, sync end and total ({figures}) do not rise; check them")
    width, h_front, h_sync, h_back = horizontal.lengths
    height, v_front, v_sync, v_back = vertical.lengths
    half_line = True
    if interlaced:
        v_blank, odd_line = divmod(vertical.total - height, 2)
        v_front, v_sync, half_line = (v_front + 1) // 2, (v_sync + 1) // 2, bool(odd_line)
        v_back = v_blank - v_front - v_sync
        if height % 2 or v_back < 0:
            raise EdidError("the vertical figures do not divide into two fields; make the height and the porches even")
    porches = h_front, h_sync, h_back, v_front, v_sync, v_back
    return Timing(width, height, clock_hz, *porches, interlaced, *polarities, half_line=half_line)


def double_scan_refusal() -> EdidError:
    return EdidError("an EDID cannot declare a double-scanned mode; double the vertical figures and drop the flag")
