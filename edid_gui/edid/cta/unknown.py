"""Data blocks that cannot be decoded: their bytes stay in view under the best name there is."""

from edid_gui.edid.cta.common import read_undocumented
from edid_gui.edid.model import Group, Structure
from edid_gui.edid.model.identifiers import OUI_NAMES
from edid_gui.text import listing, plural


def _payload_size(block: Group) -> str:
    return plural(block.raw("length"), "byte")


def _kind(block: Group) -> str:
    return listing([block.text_of("extended_tag") or block.text_of("tag"), block.text_of("oui")])


def _vendor_block(key: str, noun: str) -> Structure:
    return Structure(
        key,
        f"Vendor-specific {noun}",
        "A company's own data, with no public layout. Sources that do not know the OUI skip it.",
        read_undocumented,
        describe=lambda block: listing([block.text_of("oui"), _payload_size(block)]),
        title=lambda block: f"{OUI_NAMES.get(block.raw('oui'), 'Vendor-specific')} {noun}",
    )


VENDOR = _vendor_block("vendor", "data block")
VENDOR_VIDEO = _vendor_block("vendor_video", "video data block")
VENDOR_AUDIO = _vendor_block("vendor_audio", "audio data block")

UNKNOWN = Structure(
    "unknown_block",
    "Unknown data block",
    "CTA-861 gives this tag no layout. Sources skip the block.",
    read_undocumented,
    describe=lambda block: f"{_kind(block)}, {_payload_size(block)}",
)

OVERRUN = Structure(
    "overrun",
    "Overrunning data block",
    "Its length runs past the end of the data blocks, so sources drop it and any that it swallows.",
    lambda block: block.opaque("The bytes up to the end of the data blocks. They may hold further blocks."),
    describe=lambda block: f"{_kind(block)}: claims {_payload_size(block)}, has room for {len(block.data) - 1}",
)
