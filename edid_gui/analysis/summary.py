"""The facts that people and scripts ask for most."""

from dataclasses import dataclass

from edid_gui.analysis.display import Display
from edid_gui.analysis.display.vrr import VrrKind
from edid_gui.edid.base.descriptors import NAME
from edid_gui.edid.base.identity import IDENTITY
from edid_gui.edid.cta import hdmi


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


def summarise(display: Display) -> Summary:
    tree, link, hdr = display.tree, display.link, display.hdr
    summary = Summary(
        vertical_range_hz=display.range_limits.vertical_hz if display.range_limits else None,
        cec_address=hdmi.cec_address(tree),
        max_tmds_mhz=link.max_tmds_mhz,
        max_frl_gbps=link.frl.gbps if link.frl else None,
        hdmi_vrr_hz=next(((vrr.low, vrr.high or 0) for vrr in display.vrr_ranges if vrr.kind is VrrKind.HDMI), None),
        hdr_eotfs=hdr.metadata_eotfs,
        hdr_max_luminance=hdr.peak.nits if hdr.peak and hdr.peak.in_metadata else None,
        dolby_vision=bool(hdr.dolby_vision),
        max_audio_channels=display.audio.listed_channels,
    )
    if identity := tree.first(IDENTITY):
        if manufacturer := identity.field("manufacturer"):
            summary.manufacturer = str(manufacturer.value)
        if product_code := identity.field("product_code"):
            summary.product_code = product_code.raw
        summary.year = identity.integer("year") or None
    if name := tree.first(NAME):
        summary.name = name.text or None
    return summary
