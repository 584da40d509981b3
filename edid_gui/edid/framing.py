"""How long an EDID says it is. Readers need this before they have all the bytes, so it does not decode."""

from edid_gui.edid.model import BLOCK_SIZE

EXTENSION_COUNT_OFFSET = 126
EEODB_COUNT_OFFSET = 134
CTA_TAG = 0x02


def has_eeodb(dump: bytes) -> bool:
    """Whether block 1 starts with HDMI Forum's extension override, whose count replaces the base block's."""
    if len(dump) <= EEODB_COUNT_OFFSET or not dump[EXTENSION_COUNT_OFFSET]:
        return False
    tag, revision, dtd_offset, _, header, extended_tag, count = dump[BLOCK_SIZE : EEODB_COUNT_OFFSET + 1]
    has_data_blocks = tag == CTA_TAG and revision >= 3 and dtd_offset >= 7
    return has_data_blocks and header >= 0xE2 and extended_tag == 0x78 and count > 0


def declared_blocks(dump: bytes) -> int:
    """The base block and its declared extensions, as far as these bytes tell."""
    if len(dump) <= EXTENSION_COUNT_OFFSET:
        return 1
    return 1 + dump[EEODB_COUNT_OFFSET if has_eeodb(dump) else EXTENSION_COUNT_OFFSET]
