"""Whether a source will send a mode in a given encoding and depth."""

from collections.abc import Iterator

from edid_gui.analysis.answers.listings import Listing
from edid_gui.analysis.answers.question import ModeQuestion
from edid_gui.analysis.answers.source_view import SourceView
from edid_gui.analysis.display.encodings import Encoding, flag_420
from edid_gui.analysis.display.link import Interface
from edid_gui.analysis.reasons import Outcome, Reason
from edid_gui.edid.cta.video import MAP_420, VIDEO_420
from edid_gui.edid.displayid.interface import INTERFACE_FEATURES
from edid_gui.text import listing

_ORDINARY_DEPTH = 8


def usual_depth(view: SourceView) -> int:
    """Give the depth for a question that names none: 8 bits, or 6 on a 6-bit panel."""
    return min(_ORDINARY_DEPTH, max(view.display.encodings[Encoding.RGB].depths), _forced_depth(view) or 16)


def encoding_reason(view: SourceView, encoding: Encoding, listed: Listing) -> Reason:
    mode, display = listed.mode, view.display
    support, link = display.encodings[encoding], display.link
    only_420 = mode.ycbcr420_only or bool(listed.listed_as and listed.listed_as.only_420)
    if encoding is not Encoding.YCBCR420 and mode.ycbcr420_only:
        return Reason(Outcome.NO, f"{mode.name} is declared for YCbCr 4:2:0 only.", mode.node.parent)
    if encoding is not Encoding.YCBCR420 and only_420:
        text = "Linux offers it as YCbCr 4:2:0 only, because the 4:2:0 video data block lists it too."
        return Reason(Outcome.NO, text, view.tree.first(VIDEO_420), "y420-conflict")
    if encoding is Encoding.RGB:
        return Reason(Outcome.YES, "Every display takes RGB.", support.node)
    if not support.depths:
        lacks_hdmi = link.interface is Interface.DIGITAL and support.node is link.node
        why = "needs an HDMI data block, and there is none" if lacks_hdmi else "is not declared"
        return Reason(Outcome.NO, f"{encoding.label} {why}.", support.node)
    if unread := view.why_unread(link.node):
        return unread
    block = view.tree.first(VIDEO_420 if only_420 else MAP_420) or support.node
    if encoding is not Encoding.YCBCR420:
        text, node = f"{encoding.label} is declared.", support.node
    elif (flag := flag_420(mode)) or only_420 or (mode.origin == "vic" and mode.code in display.vics_420):
        text, node = f"YCbCr 4:2:0 is declared for {mode.name}.", flag or block
    elif support.node and support.node.parent and support.node.parent.structure is INTERFACE_FEATURES:
        text, node = "YCbCr 4:2:0 is declared for the interface as a whole.", support.node
    else:
        return Reason(Outcome.NO, "YCbCr 4:2:0 is declared mode by mode, and not for this one.", block)
    return view.first_read([Reason(Outcome.YES, text, node)])


def depth_reasons(view: SourceView, request: ModeQuestion) -> Iterator[Reason]:
    depths, _, node = view.display.encodings[request.encoding]
    interface, linux, forced = view.display.link.interface, view.linux, _forced_depth(view)
    # Any DisplayPort sink takes 6-bit RGB.
    fallback = request.depth == 6 and interface is Interface.DISPLAYPORT and request.encoding is Encoding.RGB
    allowed = Reason(Outcome.YES, f"{request.colour} is allowed.", node)
    if not depths:
        return
    if interface is Interface.ANALOG:
        yield Reason(Outcome.INFO, "An analog input has no bit depth; the source's converter decides it.", node)
    elif linux and forced and request.depth >= forced:
        outcome = Outcome.YES if request.depth == forced else Outcome.NO
        yield Reason(outcome, f"Linux knows this model, and drives it at {forced} bits.", linux.facts.bpc.node)
    elif request.depth not in depths and not fallback:
        text = f"{request.encoding.label} is declared at {listing(map(str, depths))} bits, not {request.depth}."
        yield Reason(Outcome.NO, text, node)
    elif request.depth <= _ORDINARY_DEPTH:
        yield allowed
    else:
        yield view.first_read([allowed])
        needs_deep_colour = interface is not Interface.HDMI or request.encoding is not Encoding.YCBCR422
        if linux and linux.bpc and request.depth > linux.bpc and needs_deep_colour:
            text = f"Linux takes {linux.bpc} bits for this display's depth, and its drivers may send no more."
            yield Reason(Outcome.CAVEAT, text, linux.facts.bpc.node)


def _forced_depth(view: SourceView) -> int | None:
    """Find the depth that Linux imposes on a model that it knows by its product code."""
    fact = view.linux.facts.bpc if view.linux else None
    return fact.value if fact and fact.node and fact.node.key == "product_code" else None
