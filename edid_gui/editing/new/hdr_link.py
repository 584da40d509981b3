"""Gives a new HDMI EDID a way to carry each of its modes in 10 bits, which HDR needs."""

from edid_gui.analysis.display.link import HDMI_2_MHZ
from edid_gui.analysis.display.link_need import least_link
from edid_gui.analysis.edid import Edid
from edid_gui.edid.cta.hdmi_forum import FRL_LINKS
from edid_gui.editing.consequences.limits import raise_tmds
from edid_gui.editing.drafting.draft import Draft
from edid_gui.editing.new.ycbcr import allow_420, allow_ycbcr
from edid_gui.editing.perform import Edit, perform

_HDR_DEPTH = 10
_FIRST_420_HEIGHT, _FIRST_420_RATE = 2160, 48


def fit_link_for_hdr(edid: Edid, *, ycbcr: bool) -> Edit:
    """The link stays in its generation of HDMI: at 600 MHz, 4K at 60 Hz gets its 10 bits from YCbCr."""

    def steps(draft: Draft) -> None:
        needs = [least_link(mode.timing, depth=_HDR_DEPTH) for mode in edid.modes if mode.timing]
        link = edid.display.link
        if link.forum and link.frl:
            code = max(need.frl_code or max(FRL_LINKS) for need in needs)
            draft.set_raw(link.forum, "max_frl", max(code, link.forum.raw("max_frl")))
        else:
            raise_tmds(draft, min(max(need.tmds_mhz for need in needs), HDMI_2_MHZ))
        if ycbcr:
            allow_ycbcr(draft, ("ycbcr444", "ycbcr422"))
            large = (mode for mode in edid.modes if mode.origin == "vic" and mode.height >= _FIRST_420_HEIGHT)
            allow_420(draft, {mode.code or 0 for mode in large if (mode.refresh_hz or 0) > _FIRST_420_RATE})

    return perform(edid, "", steps)._replace(
        notes=("YCbCr is offered too, as it carries HDR on a slower link.",) * ycbcr
    )
