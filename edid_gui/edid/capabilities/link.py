"""The input's kind and speed, and variable refresh."""

from collections.abc import Iterator

from edid_gui.edid.base.range_limits import LIMITS_ONLY, RANGE_LIMITS
from edid_gui.edid.capabilities.capability import Area, Capability
from edid_gui.edid.capabilities.encodings import Interface, interface_of
from edid_gui.edid.cta import hdmi_forum
from edid_gui.edid.cta.hdmi import HDMI
from edid_gui.edid.cta.vendors.amd import FREESYNC, freesync_range_hz
from edid_gui.edid.cta.vendors.others import NVIDIA
from edid_gui.edid.displayid import queries as displayid
from edid_gui.edid.displayid.ranges import ADAPTIVE_SYNC_RANGE, DYNAMIC_RANGE
from edid_gui.edid.model import Field, Node, Tree
from edid_gui.text import decimal

_NARROWEST_VRR_HZ = 10  # Linux's drivers want a wider range than this
_TMDS_BITS_PER_CLOCK = 30
_GAME_FEATURES = {"allm": "Auto low latency", "qms": "Quick media switching", "fva": "Quick frame transport"}


def variable_refresh(tree: Tree) -> Iterator[Capability]:
    forum = hdmi_forum.forum_block(tree)
    if forum and (rates := hdmi_forum.vrr_range_hz(tree)):
        yield _range("vrr.hdmi", "HDMI VRR", rates, forum.get("vrr_min"))
    if rates := freesync_range_hz(tree):
        yield _range("vrr.freesync", "FreeSync", rates, tree.first(FREESYNC))
    if (nvidia := tree.first(NVIDIA)) and nvidia.complete:
        yield _range("vrr.g_sync", "G-SYNC", (nvidia.raw("min_rate"), 0), nvidia)
    yield from _adaptive_sync(tree)
    for key, label in _GAME_FEATURES.items():
        if forum and forum.flag(key):
            yield Capability(Area.VRR, f"vrr.{key}", label, "yes", forum.get(key))


def has_variable_refresh(tree: Tree) -> bool:
    """Whether it is declared outright; range limits alone only make it possible."""
    return bool(hdmi_forum.vrr_range_hz(tree) or freesync_range_hz(tree) or displayid.adaptive_sync_ranges(tree))


def rates(tree: Tree) -> Iterator[Capability]:
    interface, node = interface_of(tree)
    yield Capability(Area.LINK, "link.interface", "Input", interface, node)
    if tmds := max_tmds_field(tree):
        megahertz = tmds.number or 0
        text = f"{tmds.text} ({decimal(megahertz * _TMDS_BITS_PER_CLOCK / 1000, 1)} Gbit/s)"
        yield Capability(Area.LINK, "link.tmds", "TMDS", text, tmds, megahertz)
    forum, link, dsc = hdmi_forum.forum_block(tree), hdmi_forum.frl_link(tree), hdmi_forum.dsc_support(tree)
    if forum and link:
        yield Capability(Area.LINK, "link.frl", "FRL", str(link), forum.get("max_frl"), link.gbps)
    if forum and dsc:
        text = f"up to {dsc.depths[-1]} bits" + (f", on {dsc.link.gbps} Gbit/s" if dsc.link else "")
        yield Capability(
            Area.LINK, "link.dsc", "Compression (DSC)", text, forum.get("dsc"), dsc.link.gbps if dsc.link else 0
        )
    if (limits := tree.first(RANGE_LIMITS)) and (clock := limits.field("max_clock")) and clock.raw:
        yield Capability(Area.LINK, "link.pixel_clock", "Pixel clock", f"up to {clock.text}", clock, clock.number)
    if (hdmi := tree.first(HDMI)) and (address := hdmi.field("cec_address")):
        yield Capability(Area.LINK, "link.cec", "CEC address", address.text, address)


def max_tmds_field(tree: Tree) -> Field | None:
    blocks = tree.find(HDMI, hdmi_forum.FORUM_VSDB, hdmi_forum.FORUM_SCDB)
    fields = (field for block in blocks if (field := block.field("max_tmds")) and field.raw)
    return max(fields, key=lambda field: field.raw, default=None)


def _adaptive_sync(tree: Tree) -> Iterator[Capability]:
    if ranges := displayid.adaptive_sync_ranges(tree):
        widest = max(ranges, key=lambda rates: rates[1] - rates[0])
        yield _range("vrr.adaptive_sync", "Adaptive-Sync", widest, tree.first(ADAPTIVE_SYNC_RANGE, DYNAMIC_RANGE))
        return
    limits = tree.first(RANGE_LIMITS)
    if not limits or interface_of(tree)[0] is not Interface.DISPLAYPORT:
        return
    low, high = limits.integer("v_min"), limits.integer("v_max")
    if (
        limits.block.flag("features.continuous")
        and limits.raw("formula") == LIMITS_ONLY
        and high - low > _NARROWEST_VRR_HZ
    ):
        found = _range("vrr.adaptive_sync", "Adaptive-Sync", (low, high), limits)
        yield found._replace(text=f"{found.text}, if the link offers it")  # the switch itself is in the DPCD


def _range(key: str, label: str, rates: tuple[int, int], node: Node | None) -> Capability:
    low, high = rates
    return Capability(
        Area.VRR, key, label, f"{low}–{high} Hz" if high else f"from {low} Hz", node, high - low if high else None
    )
