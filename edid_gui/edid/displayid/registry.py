"""DisplayID's data blocks, by tag. Displays mix the tags of versions 1 and 2, so either is read in both."""

from edid_gui.edid.displayid import (
    coded_timings,
    colour,
    detailed_timings,
    device,
    formula_timings,
    headset,
    interface,
    nested_cta,
    parameters,
    product,
    ranges,
    stereo,
    tiles,
    vendors,
)
from edid_gui.edid.displayid.data_block import HEADER_SIZE, UNKNOWN_BLOCK
from edid_gui.edid.model import Structure

DATA_BLOCKS: dict[int, Structure] = {
    0x00: product.PRODUCT_1,
    0x01: parameters.PARAMETERS_1,
    0x02: colour.COLOUR_CHARACTERISTICS,
    0x03: detailed_timings.TYPE_1_TIMINGS,
    0x04: detailed_timings.TYPE_2_TIMINGS,
    0x05: formula_timings.TYPE_3_TIMINGS,
    0x06: coded_timings.TYPE_4_TIMINGS,
    0x07: coded_timings.DMT_TIMINGS,
    0x08: coded_timings.VIC_TIMINGS,
    0x09: ranges.TIMING_RANGE,
    0x0A: product.SERIAL_TEXT,
    0x0B: product.FREE_TEXT,
    0x0C: device.DEVICE,
    0x0D: device.POWER_SEQUENCING,
    0x0E: colour.TRANSFER_CHARACTERISTICS,
    0x0F: interface.INTERFACE,
    0x10: stereo.STEREO,
    0x11: formula_timings.TYPE_5_TIMINGS,
    0x12: tiles.TILES_1,
    0x13: detailed_timings.TYPE_6_TIMINGS,
    0x20: product.PRODUCT_2,
    0x21: parameters.PARAMETERS_2,
    0x22: detailed_timings.TYPE_7_TIMINGS,
    0x23: coded_timings.TYPE_8_TIMINGS,
    0x24: formula_timings.TYPE_9_TIMINGS,
    0x25: ranges.DYNAMIC_RANGE,
    0x26: interface.INTERFACE_FEATURES,
    0x27: stereo.STEREO,
    0x28: tiles.TILES_2,
    0x29: product.CONTAINER_ID,
    0x2A: formula_timings.TYPE_10_TIMINGS,
    0x2B: ranges.ADAPTIVE_SYNC,
    0x2C: headset.HEADSET,
    0x2D: headset.HEADSET_LAYER,
    0x2E: colour.BRIGHTNESS_RANGE,
    0x7E: vendors.UNKNOWN_VENDOR,
    0x7F: vendors.UNKNOWN_VENDOR,
    0x81: nested_cta.NESTED_CTA,
}


def structure_for(data_block: bytes) -> Structure:
    structure = DATA_BLOCKS.get(data_block[0], UNKNOWN_BLOCK)
    oui = data_block[HEADER_SIZE : HEADER_SIZE + 3]
    return vendors.vendor_block(oui) if structure is vendors.UNKNOWN_VENDOR and len(oui) == 3 else structure
