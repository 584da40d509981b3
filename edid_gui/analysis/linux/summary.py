"""A prediction in words, for the command line and the window alike."""

from typing import NamedTuple

from edid_gui.analysis.linux.prediction import Prediction
from edid_gui.edid.model import Node
from edid_gui.text import listing, plural

SCOPE = (
    "This is what the core of Linux 6.12 makes of the EDID. A graphics driver or the cable may allow less, and Windows "
    "and macOS may differ."
)


class FactLine(NamedTuple):
    label: str
    text: str
    node: Node | None


def verdict(prediction: Prediction) -> str:
    if not prediction.accepted:
        return "Linux rejects this EDID, and offers only safe modes up to 1024×768"
    if not prediction.modes:
        return "Linux accepts this EDID, but finds no mode in it"
    return f"Linux accepts this EDID, and offers {plural(len(prediction.modes), 'mode')}"


def fact_lines(prediction: Prediction) -> list[FactLine]:
    """List what Linux records about the display; nothing for a rejected EDID."""
    if not prediction.accepted:
        return []
    tree, first = prediction.tree, next(iter(prediction.modes), None)
    hdmi, audio, non_desktop, bpc, tmds, vrr, hdr = prediction.facts
    blocks = f"{prediction.blocks_kept} of {max(tree.declared_blocks, prediction.blocks_kept)}"
    return [
        FactLine("First mode", str(first or "none"), first.node if first else None),
        FactLine("Blocks kept", blocks, tree.blocks[0].get("extensions")),
        FactLine("HDMI", "yes" if hdmi.value else "no", hdmi.node),
        FactLine("Audio", "yes" if audio.value else "no", audio.node),
        FactLine("Bits per colour", str(bpc.value or "not known"), bpc.node),
        FactLine("TMDS limit", f"{tmds.value} MHz" if tmds.value else "none", tmds.node),
        FactLine("VRR range", "{}–{} Hz".format(*vrr.value) if vrr.value else "none", vrr.node),
        FactLine("HDR curves", listing(name.upper() for name in hdr.value), hdr.node),
        FactLine("On the desktop", "no" if non_desktop.value else "yes", non_desktop.node),
    ]
