"""Everything that the timing calculator says about one timing."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from edid_gui.edid.displayid.detailed_timings import TYPE_7_TIMING, detailed_timing
from edid_gui.edid.dtd import DTD, dtd_timing
from edid_gui.edid.model import ValueRefusedError
from edid_gui.edid.timing.device_tree import format_device_tree
from edid_gui.edid.timing.drm_mode import format_drm_mode
from edid_gui.edid.timing.edges import edges_of
from edid_gui.edid.timing.modeline import fits_modeline, format_modeline
from edid_gui.edid.timing.pi_config import format_hdmi_cvt, format_pi_timings
from edid_gui.edid.timing.tables import HDMI_VICS, VICS, matching_standards
from edid_gui.edid.timing.timing import Timing
from edid_gui.editing.timings.encoding import LARGEST_DTD_MM, encode_dtd, encode_type_7, lone_descriptor
from edid_gui.errors import EdidError
from edid_gui.text import decimal, listing

_SIZE_KEYS = ("width_mm", "height_mm")


@dataclass(frozen=True, slots=True)
class Descriptor:
    """A descriptor's bytes, and the timing that they give once the clock is rounded to their step."""

    data: bytes
    timing: Timing


@dataclass(frozen=True, slots=True)
class Calculation:
    origin: str  # "CVT-RB2", "VIC 16", "Modeline", "DTD"
    timing: Timing
    notes: tuple[str, ...] = ()
    template: bytes | None = None  # a DTD that gives the image size and the flags

    @property
    def standards(self) -> list[str]:
        """The numbered standard timings with this raster and clock."""
        matches = matching_standards(self.timing)
        timings = {match.timing for match in matches}
        return [match.name for match in (*matches, *(each for each in HDMI_VICS.values() if each.timing in timings))]

    @property
    def modeline(self) -> str | None:
        return format_modeline(self.timing) if fits_modeline(self.timing) else None

    @property
    def dtd(self) -> Descriptor | ValueRefusedError:
        """The descriptor, or why there can be none."""
        return _attempt(lambda: encode_dtd(self.timing, self.template), lambda d: dtd_timing(lone_descriptor(DTD, d)))

    @property
    def type_7(self) -> Descriptor | ValueRefusedError:
        return _attempt(
            lambda: encode_type_7(self.timing), lambda d: detailed_timing(lone_descriptor(TYPE_7_TIMING, d))
        )

    @property
    def size_mm(self) -> tuple[int, int] | None:
        """The picture's size, if the input gave it."""
        if not self.template:
            return None
        width, height = map(lone_descriptor(DTD, self.template).raw, _SIZE_KEYS)
        return (width, height) if width and height else None

    def text_in(self, form: str) -> str | None:
        """Write the timing in one of `TIMING_FORMS`. Give None if that form cannot hold it."""
        return TIMING_FORMS[form].write(self)

    def require_text_in(self, form: str) -> str:
        if form not in TIMING_FORMS:
            raise EdidError(f"{form!r} is not a form of timing; choose from {listing(TIMING_FORMS)}")
        if text := self.text_in(form):
            return text
        raise EdidError(f"{TIMING_FORMS[form].label} cannot hold {self.timing}; {TIMING_FORMS[form].limit}")

    def rows(self) -> list[tuple[str, str]]:
        """Labels and texts for people. Type VII is shown where a DTD cannot hold the timing exactly."""
        timing, dtd = self.timing, self.dtd
        rows = [*_figure_rows(timing), ("Matches", listing(self.standards, "no VIC or DMT"))]
        rows.append(("Modeline", self.modeline or "none: X would refuse these figures"))
        rows += [("Raspberry Pi", text) for text in map(self.text_in, ("hdmi_timings", "hdmi_cvt")) if text]
        rows += self._descriptor_rows("DTD", dtd)
        if not isinstance(dtd, Descriptor) or dtd.timing.pixel_clock_hz != timing.pixel_clock_hz:
            rows += self._descriptor_rows("DisplayID type VII", self.type_7)
        return rows

    def _descriptor_rows(self, label: str, descriptor: Descriptor | ValueRefusedError) -> list[tuple[str, str]]:
        if not isinstance(descriptor, Descriptor):
            return [(label, f"cannot hold this timing. {descriptor}")]
        stored = descriptor.timing
        how = "exact" if stored.pixel_clock_hz == self.timing.pixel_clock_hz else "rounded"
        rate = f"{_rate(stored)} at {decimal(stored.pixel_clock_hz / 1e6)} MHz ({how})"
        return [(label, descriptor.data.hex(" ").upper()), (f"{label} rate", rate)]


class TimingNotation(NamedTuple):
    label: str
    write: Callable[[Calculation], str | None]
    limit: str = "its figures do not add up"


def _for_board(write: Callable[[Calculation], str | None]) -> Callable[[Calculation], str | None]:
    """Make a writer give None for negative figures, which a damaged DTD can have and a board file cannot."""

    def checked(calculation: Calculation) -> str | None:
        is_raster = all(axis.active > 0 and min(axis.lengths) >= 0 for axis in edges_of(calculation.timing))
        return write(calculation) if is_raster else None

    return checked


def _dtd_hex(calculation: Calculation) -> str | None:
    dtd = calculation.dtd
    return dtd.data.hex(" ").upper() if isinstance(dtd, Descriptor) else None


TIMING_FORMS = {
    "modeline": TimingNotation("Modeline", lambda each: each.modeline),
    "dtd": TimingNotation("DTD bytes", _dtd_hex, "use a DisplayID timing"),
    "hdmi_timings": TimingNotation("hdmi_timings", _for_board(lambda each: format_pi_timings(each.timing))),
    "dpi_timings": TimingNotation(
        "dpi_timings", _for_board(lambda each: format_pi_timings(each.timing, "dpi_timings"))
    ),
    "hdmi_cvt": TimingNotation(
        "hdmi_cvt", lambda each: format_hdmi_cvt(each.timing), "it is no CVT or CVT-RB1 timing, so use hdmi_timings"
    ),
    "panel_timing": TimingNotation(
        "Device tree panel-timing", _for_board(lambda each: format_device_tree(each.timing))
    ),
    "drm_display_mode": TimingNotation(
        "drm_display_mode", _for_board(lambda each: format_drm_mode(each.timing, each.size_mm))
    ),
}


def size_template(size_mm: tuple[int, int] | None) -> bytes | None:
    """Make a DTD for `Calculation.template` that carries this image size, if a DTD can hold it."""
    if not (size_mm and all(0 < side <= LARGEST_DTD_MM for side in size_mm)):
        return None
    data = bytearray(encode_dtd(VICS[1].timing))  # any timing with negative syncs will do
    dtd = lone_descriptor(DTD, bytes(data))
    for field, side in zip(map(dtd.field, _SIZE_KEYS), size_mm, strict=True):
        assert field
        field.spec.bits.write(data, field.base, side)
    return bytes(data)


def _attempt(encode: Callable[[], bytes], read: Callable[[bytes], Timing]) -> Descriptor | ValueRefusedError:
    try:
        data = encode()
    except ValueRefusedError as refusal:
        return refusal
    return Descriptor(data, read(data))


def _figure_rows(timing: Timing) -> list[tuple[str, str]]:
    refresh = timing.refresh or Fraction()
    horizontal = _axis(timing.width, timing.h_border, timing.h_front, timing.h_sync, timing.h_back)
    vertical = _axis(timing.field_height, timing.v_border, timing.v_front, timing.v_sync, timing.v_back)
    v_total = f"in each field; total {timing.v_total} a frame" if timing.interlaced else f"= {timing.v_total} lines"
    return [
        ("Pixel clock", f"{decimal(timing.pixel_clock_hz / 1e6)} MHz"),
        ("Refresh rate", _rate(timing) + (f" (exactly {refresh})" if refresh.denominator > 1 else "")),
        ("Line rate", f"{decimal(timing.line_rate_hz / 1000)} kHz" if timing.line_rate_hz else "undefined"),
        ("Horizontal", f"{horizontal} = {timing.h_total} pixels"),
        ("Vertical", f"{vertical} {v_total}"),
        ("Sync polarity", f"horizontal {_POLARITIES[timing.h_positive]}, vertical {_POLARITIES[timing.v_positive]}"),
    ]


_POLARITIES = {True: "positive", False: "negative", None: "not given"}


def _axis(active: int, border: int, front: int, sync: int, back: int) -> str:
    borders = f" + 2 × {border} border" if border else ""
    return f"{active} active{borders} + {front} front + {sync} sync + {back} back"


def _rate(timing: Timing) -> str:
    if timing.refresh is None:
        return "undefined"
    return f"{decimal(timing.refresh)} {'fields a second' if timing.interlaced else 'Hz'}"
