"""DisplayID's data blocks, by tag. Displays mix the tags of versions 1 and 2, so either is read in both."""

from edid_gui.edid.displayid import coded_timings, detailed_timings, formula_timings, nested_cta
from edid_gui.edid.model import Structure

DATA_BLOCKS: dict[int, Structure] = {
    0x03: detailed_timings.TYPE_1_TIMINGS,
    0x04: detailed_timings.TYPE_2_TIMINGS,
    0x05: formula_timings.TYPE_3_TIMINGS,
    0x06: coded_timings.TYPE_4_TIMINGS,
    0x07: coded_timings.DMT_TIMINGS,
    0x08: coded_timings.VIC_TIMINGS,
    0x11: formula_timings.TYPE_5_TIMINGS,
    0x13: detailed_timings.TYPE_6_TIMINGS,
    0x22: detailed_timings.TYPE_7_TIMINGS,
    0x23: coded_timings.TYPE_8_TIMINGS,
    0x24: formula_timings.TYPE_9_TIMINGS,
    0x2A: formula_timings.TYPE_10_TIMINGS,
    0x81: nested_cta.NESTED_CTA,
}
