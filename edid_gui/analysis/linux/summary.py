"""A prediction in words, for the command line and the window alike."""

from typing import NamedTuple

from edid_gui.analysis.linux.prediction import Prediction
from edid_gui.analysis.reasons import Outcome
from edid_gui.edid.model import Node
from edid_gui.text import listing, plural

SCOPE = "This models the core of Linux 6.12. A graphics driver, the cable, Windows and macOS may differ."


class FactLine(NamedTuple):
    label: str
    text: str
    node: Node | None


def verdict(prediction: Prediction) -> str:
    if not prediction.accepted:
        return "Linux rejects this EDID, and offers only safe modes up to 1024×768"
    if not prediction.modes:
        return "Linux accepts this EDID, but finds no mode in it"
    drops = " but drops part of it" if drops_something(prediction) else ""
    return f"Linux accepts this EDID{drops}: {plural(len(prediction.modes), 'mode')}, first {prediction.modes[0]}"


def drops_something(prediction: Prediction) -> bool:
    return any(reason.outcome is Outcome.NO for reason in prediction.reasons)


def fact_lines(prediction: Prediction) -> list[FactLine]:
    """List what Linux records about the display; nothing for a rejected EDID."""
    if not prediction.accepted:
        return []
    tree = prediction.tree
    hdmi, audio, non_desktop, bpc, tmds, vrr, hdr = prediction.facts
    blocks = f"{prediction.blocks_kept} of {max(tree.declared_blocks, prediction.blocks_kept)}"
    return [
        FactLine("Blocks kept", blocks, tree.blocks[0].get("extensions")),
        FactLine("HDMI", "yes" if hdmi.value else "no", hdmi.node),
        FactLine("Audio", "yes" if audio.value else "no", audio.node),
        FactLine("Bits per colour", str(bpc.value or "not known"), bpc.node),
        FactLine("TMDS limit", f"{tmds.value} MHz" if tmds.value else "none", tmds.node),
        FactLine("VRR range", "{}–{} Hz".format(*vrr.value) if vrr.value else "none", vrr.node),
        FactLine("HDR curves", listing(name.upper() for name in hdr.value), hdr.node),
        FactLine("On the desktop", "no" if non_desktop.value else "yes", non_desktop.node),
    ]
