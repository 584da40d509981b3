"""CTA-861 data blocks carried inside DisplayID, as laptop panels do for HDR."""

from edid_gui.edid.cta.collection import read_data_blocks
from edid_gui.edid.displayid.data_block import data_block
from edid_gui.text import listing

NESTED_CTA = data_block(
    "cta",
    "CTA-861 data blocks",
    "Data blocks that mean the same as they do in a CTA-861 extension.",
    lambda block: read_data_blocks(block, block.remaining),
    describe=lambda block: listing(child.label for child in block.groups()),
)
