"""The input's kind and speed, and variable refresh."""

from collections.abc import Iterator

from edid_gui.analysis.capabilities.capability import Area, Capability
from edid_gui.analysis.display import Display
from edid_gui.edid.cta.hdmi import HDMI
from edid_gui.text import decimal

_TMDS_BITS_PER_CLOCK = 30
_GAME_FEATURES = {"allm": "Auto low latency", "qms": "Quick media switching", "fva": "Quick frame transport"}


def variable_refresh(display: Display) -> Iterator[Capability]:
    for vrr in display.vrr_ranges:
        width = vrr.high - vrr.low if vrr.high else None
        yield Capability(Area.VRR, f"vrr.{vrr.kind.name.lower()}", vrr.kind, str(vrr), vrr.node, width)
    forum = display.link.forum
    for key, label in _GAME_FEATURES.items():
        if forum and forum.flag(key):
            yield Capability(Area.VRR, f"vrr.{key}", label, "yes", forum.get(key))


def rates(display: Display) -> Iterator[Capability]:
    interface, node, forum, tmds, link, dsc = display.link
    yield Capability(Area.LINK, "link.interface", "Input", interface, node)
    if tmds:
        megahertz = tmds.number or 0
        text = f"{tmds.text} ({decimal(megahertz * _TMDS_BITS_PER_CLOCK / 1000, 1)} Gbit/s)"
        yield Capability(Area.LINK, "link.tmds", "TMDS", text, tmds, megahertz)
    if forum and link:
        yield Capability(Area.LINK, "link.frl", "FRL", str(link), forum.get("max_frl"), link.gbps)
    if forum and dsc:
        text = f"up to {dsc.depths[-1]} bits" + (f", on {dsc.link.gbps} Gbit/s" if dsc.link else "")
        yield Capability(
            Area.LINK, "link.dsc", "Compression (DSC)", text, forum.get("dsc"), dsc.link.gbps if dsc.link else 0
        )
    if (limits := display.range_limits) and (clock := limits.group.field("max_clock")) and clock.raw:
        yield Capability(Area.LINK, "link.pixel_clock", "Pixel clock", f"up to {clock.text}", clock, clock.number)
    if (hdmi := display.tree.first(HDMI)) and (address := hdmi.field("cec_address")):
        yield Capability(Area.LINK, "link.cec", "CEC address", address.text, address)
