"""The facts that people and scripts ask for most."""

from dataclasses import dataclass

from edid_gui.edid.base.descriptors import NAME
from edid_gui.edid.base.identity import IDENTITY
from edid_gui.edid.base.range_limits import RANGE_LIMITS
from edid_gui.edid.cta import audio, hdmi, hdmi_forum, hdr, room
from edid_gui.edid.cta.vendors.dolby import DOLBY_VISION
from edid_gui.edid.model import Tree


@dataclass(slots=True)
class Summary:
    """None stands for "not declared"."""

    manufacturer: str | None = None
    product_code: int | None = None
    year: int | None = None
    name: str | None = None
    vertical_range_hz: tuple[int, int] | None = None
    cec_address: str | None = None
    max_tmds_mhz: int | None = None
    max_frl_gbps: int | None = None
    hdmi_vrr_hz: tuple[int, int] | None = None
    hdr_eotfs: tuple[str, ...] = ()
    hdr_max_luminance: float | None = None
    dolby_vision: bool = False
    max_audio_channels: int | None = None


def summarise(tree: Tree) -> Summary:
    link = hdmi_forum.frl_link(tree)
    summary = Summary(
        cec_address=hdmi.cec_address(tree),
        max_tmds_mhz=hdmi_forum.max_tmds_mhz(tree),
        max_frl_gbps=link.gbps if link else None,
        hdmi_vrr_hz=hdmi_forum.vrr_range_hz(tree),
        hdr_eotfs=hdr.hdr_eotfs(tree),
        hdr_max_luminance=hdr.hdr_max_luminance(tree),
        dolby_vision=bool(tree.find(DOLBY_VISION)),
        max_audio_channels=_max_audio_channels(tree),
    )
    if identity := tree.first(IDENTITY):
        if manufacturer := identity.field("manufacturer"):
            summary.manufacturer = str(manufacturer.value)
        if product_code := identity.field("product_code"):
            summary.product_code = product_code.raw
        summary.year = identity.integer("year") or None
    if name := tree.first(NAME):
        summary.name = name.text or None
    if (limits := tree.first(RANGE_LIMITS)) and limits.get("v_max"):
        summary.vertical_range_hz = limits.integer("v_min"), limits.integer("v_max")
    return summary


def _max_audio_channels(tree: Tree) -> int | None:
    descriptors = (*audio.sads(tree), *tree.find(room.SAD_3D))
    return max((sad.integer("channels") for sad in descriptors), default=0) or None
