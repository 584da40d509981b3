"""Forces RGB by withdrawing every offer of YCbCr."""

from edid_gui.analysis.display.link import Interface
from edid_gui.analysis.display.link_need import least_link
from edid_gui.analysis.edid import Edid
from edid_gui.analysis.wording import block_name
from edid_gui.edid.cta.video import MAP_420, VIDEO_420, svds_also_420
from edid_gui.edid.model import Field, Group
from edid_gui.edid.timing.tables import VICS
from edid_gui.editing.drafting import free_space
from edid_gui.editing.drafting.draft import Draft
from edid_gui.editing.drafting.splicing import cut_out
from edid_gui.editing.perform import Edit, perform

# The keys of the fields, or of their sections, that mean something only for YCbCr.
_YCBCR_KEYS = (
    "ycbcr",
    "deep_colour_444",
    "deep_colour_420",
    "native_420",
    "ycc_range_selectable",
    "xvycc",
    "sycc",
    "opycc",
    "bt2020_cycc",
    "bt2020_ycc",
    "ictcp",
    "gamut_metadata",
)


def force_rgb(edid: Edid) -> Edit:
    return perform(edid, "Force RGB", _withdraw_ycbcr)


def _too_fast_for_rgb(edid: Edid) -> list[Group]:
    """List the VICs that fit the declared link only because 4:2:0 halves their clock."""
    link = edid.display.link
    if link.frl or not link.max_tmds_mhz or link.interface is not Interface.HDMI:
        return []
    marked = ((svd, VICS.get(svd.raw("vic"))) for svd in svds_also_420(edid))
    return [svd for svd, vic in marked if vic and least_link(vic.timing).tmds_mhz > link.max_tmds_mhz]


def _withdraw_ycbcr(draft: Draft) -> None:
    edid = draft.original
    for block in edid.blocks:
        if reason := free_space.damage(block):
            draft.notes.append(f"YCbCr may still be offered in {block_name(block.start)}, as {reason}.")
    for node in edid.walk():
        if isinstance(node, Field) and any(key.startswith(_YCBCR_KEYS) for key in (node.key, node.parent.key)):
            draft.write(node, 0)
    too_fast = _too_fast_for_rgb(edid)
    for part in (*edid.find(VIDEO_420, MAP_420), *too_fast):
        cut_out(draft, part)
    if too_fast or any(mode.ycbcr420_only for mode in edid.modes):
        draft.notes.append("The modes that work only as YCbCr 4:2:0 are removed.")
    if any(group.structure.key == "dolby_vision" for group in edid.groups):
        draft.notes.append("Dolby Vision stays. Its low-latency mode can still be YCbCr; remove its block to end that.")
