"""The speaker allocation data block, and the speaker mask that other blocks share (CTA-861-H section 7.5.3)."""

from collections.abc import Sequence
from typing import NamedTuple

from edid_gui.edid.model import Group, Layout, Spec, Structure, flag
from edid_gui.text import listing


class Speakers(NamedTuple):
    key: str
    short: str
    name: str


_BACK = Speakers("bl_br", "BL/BR", "Back left and right")
SPEAKER_MASK = (
    Speakers("fl_fr", "FL/FR", "Front left and right"),
    Speakers("lfe1", "LFE1", "Subwoofer"),
    Speakers("fc", "FC", "Front centre"),
    _BACK,
    Speakers("bc", "BC", "Back centre"),
    Speakers("flc_frc", "FLc/FRc", "Front left and right of centre"),
    Speakers("rlc_rrc", "RLC/RRC", "Rear left and right of centre"),
    Speakers("flw_frw", "FLw/FRw", "Front left and right wide"),
    Speakers("tpfl_tpfr", "TpFL/TpFR", "Top front left and right"),
    Speakers("tpc", "TpC", "Top centre"),
    Speakers("tpfc", "TpFC", "Top front centre"),
    Speakers("ls_rs", "LS/RS", "Left and right surround"),
    Speakers("lfe2", "LFE2", "Second subwoofer"),
    Speakers("tpbc", "TpBC", "Top back centre"),
    Speakers("sil_sir", "SiL/SiR", "Side left and right"),
    Speakers("tpsil_tpsir", "TpSiL/TpSiR", "Top side left and right"),
    Speakers("tpbl_tpbr", "TpBL/TpBR", "Top back left and right"),
    Speakers("btfc", "BtFC", "Bottom front centre"),
    Speakers("btfl_btfr", "BtFL/BtFR", "Bottom front left and right"),
    Speakers("tpls_tprs", "TpLS/TpRS", "Top left and right surround"),
)
"""From bit 0 of the first byte up."""

# CTA-861 has renamed two pairs in this block alone, to the places that they have in 5.1 and 7.1 layouts.
_RENAMED = {3: Speakers("surround", "LS/RS", "Surround or rear left and right"), 6: _BACK}
_ALLOCATION_MASK = [_RENAMED.get(bit, speakers) for bit, speakers in enumerate(SPEAKER_MASK)]
HDMI_3D_MASK = (*SPEAKER_MASK, Speakers("lsd_rsd", "LSd/RSd", "Left and right surround direct"))
_SHORT_NAMES = {speakers.key: speakers.short for speakers in (*HDMI_3D_MASK, *_ALLOCATION_MASK)}


def speaker_flags(mask: Sequence[Speakers]) -> list[Spec]:
    return [
        flag(key, f"{name} ({short})", f"{bit // 8}[{bit % 8}]", "The room has a loudspeaker, or a pair, here.")
        for bit, (key, short, name) in enumerate(mask)
    ]


def describe_speakers(group: Group) -> str:
    """Describe a set of speakers, as in "5.1: FL/FR, LFE1, FC, LS/RS"."""
    present = [_SHORT_NAMES[field.key] for field in group.set_flags()]
    subwoofers = sum(name.startswith("LFE") for name in present)
    others = sum(1 + ("/" in name) for name in present) - subwoofers
    return f"{others}.{subwoofers}: {listing(present)}" if present else "no speakers"


SPEAKER_ALLOCATION = Structure(
    "speakers",
    "Speaker allocation data block",
    "The loudspeakers that multichannel LPCM can address.",
    Layout(*speaker_flags(_ALLOCATION_MASK)),
    describe=describe_speakers,
    once_only=True,
    template="83 01 00 00",
)
