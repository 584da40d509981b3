"""Offers YCbCr in an EDID that is being made."""

from collections.abc import Collection

from edid_gui.edid.base.parameters import FEATURES
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.cta.colour import VIDEO_CAPABILITY
from edid_gui.edid.cta.video import svds
from edid_gui.editing.drafting.draft import Draft


def allow_ycbcr(draft: Draft, encodings: Collection[str]) -> None:
    """Offer these encodings, each of which is "ycbcr444" or "ycbcr422", in every place that has a flag for it."""
    tree = draft.tree
    for encoding in encodings:
        for flags in (*tree.find(CTA_BLOCK), *tree.find(FEATURES)):
            if flags.get(encoding):
                draft.set(flags, encoding, True)
        for block in tree.find(VIDEO_CAPABILITY):
            draft.set(block, "ycc_range_selectable", True)


def allow_420(draft: Draft, vics: Collection[int]) -> None:
    """Mark those of these VICs that are listed as working in 4:2:0 too."""
    draft.also_420 += (svd for svd in svds(draft.tree) if svd.raw("vic") in vics)
