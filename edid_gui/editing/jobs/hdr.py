"""Declares HDR10, or withdraws every kind of HDR."""

import math

from edid_gui.analysis.display.link import HDMI_1_MHZ, HDMI_2_MHZ, SINGLE_LINK_MHZ, Interface
from edid_gui.analysis.display.link_need import least_link
from edid_gui.analysis.display.range_limits import Rates
from edid_gui.analysis.edid import Edid
from edid_gui.edid.base.parameters import BITS_PER_COLOUR
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.cta.colour import COLORIMETRY
from edid_gui.edid.cta.hdmi import HDMI
from edid_gui.edid.cta.hdr import HDR_DYNAMIC, HDR_STATIC
from edid_gui.edid.cta.tone_mapping import TONE_MAPPING
from edid_gui.edid.cta.vendors.amd import FREESYNC
from edid_gui.edid.cta.vendors.dolby import DOLBY_VISION
from edid_gui.edid.cta.vendors.others import HDR10_PLUS
from edid_gui.edid.displayid.interface import COMBINATION, INTERFACE_FEATURES
from edid_gui.edid.model import ValueRefusedError
from edid_gui.editing.consequences.limits import raise_tmds
from edid_gui.editing.consequences.requirements import provide_signalling
from edid_gui.editing.drafting.draft import Draft
from edid_gui.editing.drafting.placing import provide_data_block
from edid_gui.editing.drafting.splicing import cut_out, lengthen_to, set_lengthening
from edid_gui.editing.perform import Edit, perform
from edid_gui.text import decimal

LEAST_NITS, MOST_NITS = 51, 10_000
_HDR_BLOCKS = (HDR_STATIC, HDR_DYNAMIC, HDR10_PLUS, DOLBY_VISION, TONE_MAPPING)
_HDR_COLORIMETRY = ("bt2020_cycc", "bt2020_ycc", "bt2020_rgb", "ictcp")


def set_hdr(edid: Edid, nits: float) -> Edit:
    """Declare PQ, BT.2020 and 10 bits, with this peak luminance."""
    if not LEAST_NITS <= nits <= MOST_NITS:
        raise ValueRefusedError(f"a peak of {nits:g} nits is out of range; the range is {LEAST_NITS} to {MOST_NITS}")

    def steps(draft: Draft) -> None:
        provide_signalling(draft, "HDR")
        _declare_pq(draft, nits)
        _declare_bt2020(draft)
        _declare_10_bits(draft)

    return perform(edid, f"Set HDR with a peak of {decimal(nits)} nits", steps)


def _declare_pq(draft: Draft, nits: float) -> None:
    provide_data_block(draft, HDR_STATIC)
    peak = round(32 * math.log2(nits / 50))
    for short in draft.tree.find(HDR_STATIC):
        block = lengthen_to(draft, short, "min_luminance")
        for key in ("eotfs.sdr", "eotfs.pq", "metadata_type_1"):
            draft.set(block, key, True)
        draft.set_raw(block, "max_luminance", peak)
        # Linux takes its luminance range from the frame average, so that cannot be left out.
        draft.set_raw(block, "max_average", min(block.raw("max_average") or peak, peak))
    stored = draft.tree.find(HDR_STATIC)[0].integer("max_luminance")
    if stored != round(nits):
        draft.notes.append(f"The peak is stored as {stored} nits, the nearest that an EDID can say.")


def _declare_bt2020(draft: Draft) -> None:
    takes_ycbcr = any(block.flag("ycbcr444") or block.flag("ycbcr422") for block in draft.tree.find(CTA_BLOCK))
    block = provide_data_block(draft, COLORIMETRY)
    set_lengthening(draft, block, bt2020_rgb=True)
    if takes_ycbcr:
        set_lengthening(draft, block, bt2020_ycc=True)
    for features in draft.tree.find(INTERFACE_FEATURES):
        if features.complete:
            draft.set(features, "colour_spaces.bt2020_pq", True)
            draft.set(features, "rgb.bpc10", True)


def _declare_10_bits(draft: Draft) -> None:
    base, display = draft.tree.blocks[0], draft.tree.display
    if base.get("input.depth") and BITS_PER_COLOUR.get(base.raw("input.depth"), 0) < 10:
        draft.set(base, "input.depth", "10 bits")
    hdmi, forum = draft.tree.first(HDMI), display.link.forum
    if not hdmi or display.link.interface is not Interface.HDMI:
        return
    if not hdmi.flag("deep_colour_30"):
        if not hdmi.flag("deep_colour_36"):
            draft.notes.append("12 bits are declared with the 10, as HDMI requires of any display with deep colour.")
        set_lengthening(draft, hdmi, deep_colour_30=True, deep_colour_36=True)
        if hdmi.block.flag("ycbcr444"):
            set_lengthening(draft, hdmi, deep_colour_444=True)
    if forum and display.vics_420:
        set_lengthening(draft, forum, deep_colour_420_30=True)
    _fit_preferred_mode(draft)


def _fit_preferred_mode(draft: Draft) -> None:
    """Raise the TMDS rate for 10 bits, but not into a later generation of HDMI: that takes other hardware."""
    mode, link = draft.tree.display.preferred_mode, draft.tree.display.link
    if not (mode and mode.timing) or link.frl:
        return
    if not link.max_tmds_mhz and any(Rates.of_mode(each).clock_mhz > HDMI_2_MHZ for each in draft.tree.modes):
        return  # no rate that TMDS can declare would leave those modes available
    needed_mhz = least_link(mode.timing, depth=10).tmds_mhz
    if needed_mhz <= (HDMI_2_MHZ if (link.max_tmds_mhz or SINGLE_LINK_MHZ) > HDMI_1_MHZ else HDMI_1_MHZ):
        raise_tmds(draft, needed_mhz)
    else:
        draft.notes.append(f"This link is too slow for {mode} in 10-bit RGB; HDR there needs YCbCr or a lower rate.")


def remove_hdr(edid: Edid) -> Edit:
    """Withdraw every HDR format and BT.2020. Deep colour stays, as it serves SDR too."""

    def steps(draft: Draft) -> None:
        for block in edid.find(*_HDR_BLOCKS):
            cut_out(draft, block)
        flags = [(COLORIMETRY, key) for key in _HDR_COLORIMETRY]
        for structure, key in (*flags, (FREESYNC, "hdr"), (INTERFACE_FEATURES, "colour_spaces.bt2020_pq")):
            for block in draft.tree.find(structure):
                if block.flag(key):
                    draft.set(block, key, False)
        for pair in draft.tree.find(COMBINATION):
            if pair.text_of("eotf") in ("PQ", "HLG"):
                draft.overwrite(pair, b"\0")

    return perform(edid, "Remove HDR", steps)
