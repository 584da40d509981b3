"""The timings that standards list by number: CTA-861 VICs, HDMI VICs, VESA DMT and the established timings.

data/README.md says where the figures came from.
"""

from functools import cache
from typing import NamedTuple

from edid_gui.edid.data_files import read_data_file
from edid_gui.edid.timing.timing import Timing


class Standard(NamedTuple):
    code: int
    name: str
    aspect: str
    standard_code: int | None  # the two bytes that name it as a standard timing
    reduced_blanking: bool
    timing: Timing


def _load(table: str) -> dict[int, Standard]:
    standards = {}
    for line in read_data_file(f"timing/data/{table}.csv").splitlines()[1:]:
        code, name, aspect, short, reduced, *figures = line.split(",")
        width, height, clock, hf, hs, hb, vf, vs, vb, interlaced, hp, vp, h_border, v_border, half = map(int, figures)
        flags = bool(interlaced), bool(hp), bool(vp)
        timing = Timing(width, height, clock, hf, hs, hb, vf, vs, vb, *flags, h_border, v_border, bool(half))
        standard_code = int(short, 16) if short else None
        standards[int(code)] = Standard(int(code), name, aspect, standard_code, reduced == "1", timing)
    return standards


VICS = _load("vic")
HDMI_VICS = _load("hdmi_vic")
DMTS = _load("dmt")
ESTABLISHED = list(_load("established").values())
"""In bit order: 17 for established timings I and II, then 44 for III."""
DMTS_BY_STANDARD_CODE = {dmt.standard_code: dmt for dmt in DMTS.values() if dmt.standard_code}


def matching_standards(timing: Timing) -> list[Standard]:
    """The VICs and DMTs with this raster, polarity aside.

    The clock may be off by a DTD's 10 kHz step, and a VIC also stands for its 1000/1001 twin.
    """
    return [standard for standard in _by_raster().get(_raster(timing), ()) if _same_clock(timing, standard)]


def clocks_hz(standard: Standard) -> list[int]:
    """Its pixel clock, and that of its 1000/1001 twin if it is a VIC whose rate is a multiple of 6."""
    clock, rate = standard.timing.pixel_clock_hz, standard.timing.refresh_hz or 0
    if "VIC" not in standard.name or round(rate) % 6:
        return [clock]
    return [clock, round(clock / 1.001 if abs(rate - round(rate)) < 0.001 else clock * 1.001)]


def _same_clock(timing: Timing, standard: Standard) -> bool:
    return any(abs(timing.pixel_clock_hz - clock) < 10_000 for clock in clocks_hz(standard))


def _raster(timing: Timing) -> tuple[int, ...]:
    horizontal = timing.width, timing.h_front + timing.h_border, timing.h_sync, timing.h_blank
    return (
        *horizontal,
        timing.height,
        timing.v_front + timing.v_border,
        timing.v_sync,
        timing.v_blank,
        timing.interlaced,
    )


@cache
def _by_raster() -> dict[tuple[int, ...], list[Standard]]:
    index: dict[tuple[int, ...], list[Standard]] = {}
    for standard in (*VICS.values(), *DMTS.values()):
        index.setdefault(_raster(standard.timing), []).append(standard)
    return index
