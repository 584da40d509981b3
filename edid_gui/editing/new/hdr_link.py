"""Gives a new HDMI EDID a way to carry each of its modes in 10 bits, which HDR needs."""

from edid_gui.analysis.display.link import HDMI_2_MHZ
from edid_gui.analysis.display.link_need import least_link
from edid_gui.edid.cta.hdmi_forum import FRL_LINKS
from edid_gui.editing.consequences.limits import raise_tmds
from edid_gui.editing.drafting.draft import Draft
from edid_gui.editing.new.ycbcr import allow_420, allow_ycbcr

_HDR_DEPTH = 10
_FIRST_420_HEIGHT, _FIRST_420_RATE = 2160, 48


def fit_link_for_hdr(draft: Draft, *, ycbcr: bool) -> None:
    """Raise the link's rates within its generation of HDMI. At 600 MHz, 4K at 60 Hz gets its 10 bits from YCbCr."""
    modes, link = draft.tree.modes, draft.tree.display.link
    needs = [least_link(mode.timing, depth=_HDR_DEPTH) for mode in modes if mode.timing]
    if link.forum and link.frl:
        code = max(need.frl_code or max(FRL_LINKS) for need in needs)
        draft.set_raw(link.forum, "max_frl", max(code, link.forum.raw("max_frl")))
    else:
        raise_tmds(draft, min(max(need.tmds_mhz for need in needs), HDMI_2_MHZ))
    if ycbcr:
        allow_ycbcr(draft, ("ycbcr444", "ycbcr422"))
        large = (mode for mode in modes if mode.origin == "vic" and mode.height >= _FIRST_420_HEIGHT)
        allow_420(draft, {mode.code or 0 for mode in large if (mode.refresh_hz or 0) > _FIRST_420_RATE})
