"""The timings that CTA borrows from DisplayID, for modes that no DTD can hold (CTA-861-H section 7.5.17)."""

from collections.abc import Callable

from edid_gui.edid.displayid.coded_timings import TYPE_8_OPTIONS, read_timing_codes
from edid_gui.edid.displayid.detailed_timings import TYPE_7_OPTIONS, read_type_7_timings
from edid_gui.edid.displayid.formula_timings import TYPE_10_OPTIONS, read_type_10_timings
from edid_gui.edid.displayid.timing_lists import describe_timings
from edid_gui.edid.model import Layout, Reader, Structure


def _borrowed(key: str, numeral: str, help: str, options: Layout, read_timings: Callable[[Reader], None]) -> Structure:
    def read(block: Reader) -> None:
        block.read(options)
        read_timings(block)

    return Structure(key, f"DisplayID type {numeral} timing data block", help, read, describe=describe_timings)


TYPE_7 = _borrowed(
    "type7", "VII", "A mode given figure by figure, too large or fast for a DTD.", TYPE_7_OPTIONS, read_type_7_timings
)
TYPE_8 = _borrowed("type8", "VIII", "VESA DMT modes, by their numbers.", TYPE_8_OPTIONS, read_timing_codes)
TYPE_10 = _borrowed("type10", "X", "Modes that the CVT formula gives.", TYPE_10_OPTIONS, read_type_10_timings)
