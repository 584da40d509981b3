"""DisplayID's data blocks, by tag. Displays mix the tags of versions 1 and 2, so either is read in both."""

from edid_gui.edid.displayid.data_block import HEADER_SIZE, UNKNOWN_BLOCK
from edid_gui.edid.model import Structure
from edid_gui.edid.model.by_name import Registry

_NAMES = {
    0x00: "displayid.product.PRODUCT_1",
    0x01: "displayid.parameters.PARAMETERS_1",
    0x02: "displayid.colour.COLOUR_CHARACTERISTICS",
    0x03: "displayid.detailed_timings.TYPE_1_TIMINGS",
    0x04: "displayid.detailed_timings.TYPE_2_TIMINGS",
    0x05: "displayid.formula_timings.TYPE_3_TIMINGS",
    0x06: "displayid.coded_timings.TYPE_4_TIMINGS",
    0x07: "displayid.coded_timings.DMT_TIMINGS",
    0x08: "displayid.coded_timings.VIC_TIMINGS",
    0x09: "displayid.ranges.TIMING_RANGE",
    0x0A: "displayid.product.SERIAL_TEXT",
    0x0B: "displayid.product.FREE_TEXT",
    0x0C: "displayid.device.DEVICE",
    0x0D: "displayid.device.POWER_SEQUENCING",
    0x0E: "displayid.colour.TRANSFER_CHARACTERISTICS",
    0x0F: "displayid.interface.INTERFACE",
    0x10: "displayid.stereo.STEREO",
    0x11: "displayid.formula_timings.TYPE_5_TIMINGS",
    0x12: "displayid.tiles.TILES_1",
    0x13: "displayid.detailed_timings.TYPE_6_TIMINGS",
    0x20: "displayid.product.PRODUCT_2",
    0x21: "displayid.parameters.PARAMETERS_2",
    0x22: "displayid.detailed_timings.TYPE_7_TIMINGS",
    0x23: "displayid.coded_timings.TYPE_8_TIMINGS",
    0x24: "displayid.formula_timings.TYPE_9_TIMINGS",
    0x25: "displayid.ranges.DYNAMIC_RANGE",
    0x26: "displayid.interface.INTERFACE_FEATURES",
    0x27: "displayid.stereo.STEREO",
    0x28: "displayid.tiles.TILES_2",
    0x29: "displayid.product.CONTAINER_ID",
    0x2A: "displayid.formula_timings.TYPE_10_TIMINGS",
    0x2B: "displayid.ranges.ADAPTIVE_SYNC",
    0x2C: "displayid.headset.HEADSET",
    0x2D: "displayid.headset.HEADSET_LAYER",
    0x2E: "displayid.colour.BRIGHTNESS_RANGE",
    0x7E: "displayid.vendors.UNKNOWN_VENDOR",
    0x7F: "displayid.vendors.UNKNOWN_VENDOR",
    0x81: "displayid.nested_cta.NESTED_CTA",
}
DATA_BLOCKS: Registry[int, Structure] = Registry(_NAMES)
_VENDOR_TAGS = (0x7E, 0x7F)


def structure_for(data_block: bytes) -> Structure:
    oui = data_block[HEADER_SIZE : HEADER_SIZE + 3]
    if data_block[0] in _VENDOR_TAGS and len(oui) == 3:
        from edid_gui.edid.displayid.vendors import vendor_block

        return vendor_block(oui)
    return DATA_BLOCKS.get(data_block[0], UNKNOWN_BLOCK)
