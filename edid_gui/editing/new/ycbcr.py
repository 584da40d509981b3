"""Offers YCbCr in an EDID that is being made."""

from collections.abc import Collection

from edid_gui.edid.base.parameters import FEATURES
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.cta.colour import VIDEO_CAPABILITY
from edid_gui.edid.cta.video import svds
from edid_gui.editing.drafting.draft import Draft, new_cells
from edid_gui.editing.drafting.placing import place_cta_block

_EXTENDED_TAG, _MAP_CODE = 0xE0, 0x0F


def allow_ycbcr(draft: Draft, encodings: Collection[str]) -> None:
    """The encodings are "ycbcr444" and "ycbcr422"."""
    tree = draft.tree
    for encoding in encodings:
        for flags in (*tree.find(CTA_BLOCK), *tree.find(FEATURES)):
            if flags.get(encoding):
                draft.set(flags, encoding, True)
        for block in tree.find(VIDEO_CAPABILITY):
            draft.set(block, "ycc_range_selectable", True)


def allow_420(draft: Draft, vics: Collection[int]) -> None:
    """Add a capability map for those of these VICs that are listed. The EDID must have no map yet."""
    bitmap = sum(1 << place for place, svd in enumerate(svds(draft.tree)) if svd.raw("vic") in vics)
    if content := bitmap.to_bytes((bitmap.bit_length() + 7) // 8, "little"):
        place_cta_block(draft, new_cells([_EXTENDED_TAG | len(content) + 1, _MAP_CODE, *content]))
