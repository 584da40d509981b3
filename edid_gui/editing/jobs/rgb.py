"""Forces RGB by withdrawing every offer of YCbCr."""

from edid_gui.analysis.display.link import SINGLE_LINK_MHZ, Interface
from edid_gui.analysis.display.link_need import least_link
from edid_gui.analysis.edid import Edid, decode
from edid_gui.analysis.wording import block_name
from edid_gui.edid.cta.video import MAP_420, VIDEO_420
from edid_gui.edid.model import Field, Mode
from edid_gui.edid.timing.tables import VICS
from edid_gui.edid.timing.timing import Timing
from edid_gui.editing.drafting import free_space
from edid_gui.editing.drafting.draft import Draft
from edid_gui.editing.drafting.splicing import cut_out
from edid_gui.editing.jobs.removing import remove_modes
from edid_gui.editing.perform import Edit, perform
from edid_gui.editing.timings.matching import is_same_format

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
_REMOVED = "The modes that work only as YCbCr 4:2:0 are removed."


def force_rgb(edid: Edid) -> Edit:
    """Withdraw YCbCr. A mode that fitted the link only as 4:2:0 is removed, also where a DTD declares it."""
    edit = perform(edid, "Force RGB", _withdraw_ycbcr)
    in_rgb, formats = decode(edit.dump), [VICS[vic].timing for vic in edid.display.vics_420 if vic in VICS]

    def needed_420(mode: Mode) -> bool:
        return _is_too_fast(edid, mode.timing) and any(is_same_format(mode, each) for each in formats)

    if not any(map(needed_420, in_rgb.modes)):
        return edit
    removal = remove_modes(in_rgb, needed_420)
    return edit._replace(dump=removal.dump, notes=tuple(dict.fromkeys((*edit.notes, _REMOVED, *removal.notes))))


def _is_too_fast(edid: Edid, timing: Timing | None) -> bool:
    """Say whether a timing in RGB is above the TMDS rate of an HDMI input that has no FRL."""
    link = edid.display.link
    if not (timing and link.max_tmds_mhz) or link.frl or link.interface is not Interface.HDMI:
        return False
    return least_link(timing).tmds_mhz > max(link.max_tmds_mhz, SINGLE_LINK_MHZ)


def _withdraw_ycbcr(draft: Draft) -> None:
    edid = draft.original
    for block in edid.blocks:
        if reason := free_space.damage(block):
            draft.notes.append(f"YCbCr may still be offered in {block_name(block.start)}, as {reason}.")
    for node in edid.walk():
        if isinstance(node, Field) and any(key.startswith(_YCBCR_KEYS) for key in (node.key, node.parent.key)):
            draft.write(node, 0)
    for part in edid.find(VIDEO_420, MAP_420):
        cut_out(draft, part)
    if any(mode.ycbcr420_only for mode in edid.modes):
        draft.notes.append(_REMOVED)
    if any(group.structure.key == "dolby_vision" for group in edid.groups):
        draft.notes.append("Dolby Vision stays. Its low-latency mode can still be YCbCr; remove its block to end that.")
