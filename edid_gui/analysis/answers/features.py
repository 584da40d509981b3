"""Answers questions about HDR and about HDMI's features."""

from collections.abc import Iterator

from edid_gui.analysis.answers.modes import ModeAnswers
from edid_gui.analysis.answers.source_view import SourceView
from edid_gui.analysis.display.encodings import Encoding
from edid_gui.analysis.display.link import Interface
from edid_gui.analysis.reasons import Outcome, Reason
from edid_gui.analysis.wording import some
from edid_gui.edid.cta.colour import COLORIMETRY
from edid_gui.edid.cta.hdmi import HDMI
from edid_gui.edid.cta.hdr import HDR_STATIC
from edid_gui.edid.cta.luminance import NITS
from edid_gui.edid.displayid import queries as displayid
from edid_gui.edid.model import Field
from edid_gui.text import decimal

_CURVES = {"pq": "HDR10 (the PQ curve)", "hlg": "HLG"}
_HDR_DEPTH = 10
_NO_CEC_ADDRESS = 0xFFFF


def hdr(judge: ModeAnswers) -> Iterator[Reason]:
    view, declared, link = judge.view, judge.display.hdr, judge.display.link
    curves = [key for key in _CURVES if key in declared.eotfs]
    if not curves:
        metadata = view.tree.first(HDR_STATIC)
        text = "HDR static metadata declares neither PQ nor HLG." if metadata else "No HDR curve is declared."
        yield Reason(Outcome.NO, text, metadata and (metadata.get("eotfs") or metadata))
        return
    flag = declared.eotfs[curves[0]]
    peak = f", up to {decimal(declared.peak.nits, 0)} {NITS}" if declared.peak else ""
    yield Reason(Outcome.YES, f"The display declares {some(_CURVES[key] for key in curves)}{peak}.", flag)
    in_metadata = curves[0] in declared.metadata_eotfs
    if obstacle := _why_linux_lacks_hdr(view, flag, in_metadata):
        yield obstacle
        return
    if not in_metadata:
        text = "It is declared only in DisplayID's interface features. Linux does not look there, and finds no HDR."
        yield Reason(Outcome.CAVEAT, text, flag)
    elif declared.only_in_displayid:
        text = "It is declared only in DisplayID. Software that looks only in a CTA-861 extension finds no HDR."
        yield Reason(Outcome.CAVEAT, text, flag)
    if "pq" not in curves:
        yield Reason(Outcome.CAVEAT, "PQ is not declared, and computers and consoles offer HDR only with it.", flag)
    if in_metadata and not any(view.tree.first_set(COLORIMETRY, key) for key in ("bt2020_rgb", "bt2020_ycc")):
        text = "BT.2020 colour is not declared, and some sources offer HDR only with it."
        yield Reason(Outcome.CAVEAT, text, view.tree.first(COLORIMETRY) or flag)
    if link.interface is Interface.ANALOG:
        yield Reason(Outcome.NO, "The input is analog, which cannot signal HDR.", link.node)
        return
    if link.interface is Interface.DIGITAL:
        text = "There is no HDMI data block, so a source on an HDMI port sends DVI, which cannot signal HDR."
        yield Reason(Outcome.CAVEAT, text, link.node)
    yield from _hdr_at_best(judge)


def _why_linux_lacks_hdr(view: SourceView, flag: Field, in_metadata: bool) -> Reason | None:
    if not view.linux or _CURVES.keys() & view.linux.hdr_eotfs:
        return None
    text = "Linux goes by the last HDR static metadata that it reads, which declares neither PQ nor HLG."
    overridden = Reason(Outcome.NO, text, view.linux.facts.hdr_eotfs.node) if in_metadata else None
    return view.why_unread(flag) or overridden


def _hdr_at_best(judge: ModeAnswers) -> Iterator[Reason]:
    if not (best := judge.best_mode):
        return
    deep = (best._replace(depth=_HDR_DEPTH, encoding=encoding) for encoding in Encoding)
    node = judge.display.encodings[Encoding.RGB].depth_node
    if working := [each.encoding.label for each in deep if judge.verdict(each).works]:
        yield Reason(Outcome.INFO, f"At {best.mode}, HDR's 10 bits work in {some(working)}.", node)
    else:
        text = f"10 bits do not work at {best.mode}. With fewer, HDR may show bands or need a slower mode."
        yield Reason(Outcome.CAVEAT, text, node)


def dolby_vision(view: SourceView) -> Iterator[Reason]:
    declared = view.display.hdr
    if block := declared.dolby_vision:
        yield view.why_unread(block) or Reason(Outcome.YES, f"Dolby Vision is declared: {block.text}.", block)
        yield Reason(Outcome.INFO, "The source must be licensed for it. Linux's desktop drivers do not send it.")
    else:
        yield Reason(Outcome.NO, "There is no Dolby Vision data block.")
        if declared.formats:
            yield Reason(Outcome.INFO, f"The display declares {some(declared.formats)}.", view.tree.first(HDR_STATIC))


def dsc(view: SourceView) -> Iterator[Reason]:
    link = view.display.link
    if link.interface is Interface.DISPLAYPORT:
        if sign := displayid.sign_of_dsc(view.tree):
            yield view.why_unread(sign) or Reason(Outcome.YES, "DisplayID declares timings that use DSC.", sign)
        text = "On DisplayPort, DSC is declared in the link's registers (DPCD) and not in the EDID."
        yield Reason(Outcome.INFO, text) if sign else Reason(Outcome.NO, f"{text} The display may have it.", link.node)
    elif not link.forum:
        yield Reason(Outcome.NO, "DSC is declared in the HDMI Forum data block, and there is none.", link.node)
    elif not link.dsc:
        yield Reason(Outcome.NO, "The HDMI Forum data block does not declare DSC.", link.forum.get("dsc") or link.forum)
    elif not link.dsc.link:
        yield Reason(Outcome.NO, "DSC is declared, but with no FRL rate to carry it.", link.forum.get("dsc"))
    else:
        text = f"DSC 1.2a is declared at {some(link.dsc.depths)} bits, on links up to {link.dsc.link.gbps} Gbit/s."
        yield view.first_read([Reason(Outcome.YES, text, link.forum.get("dsc"))])
        if not link.forum.flag("dsc.any_bpp"):
            text = "“Any bit rate” is not declared, so each VIC must use its preset rate."
            yield Reason(Outcome.INFO, text, link.forum.get("dsc.any_bpp"))


def allm(view: SourceView) -> Iterator[Reason]:
    link = view.display.link
    if not link.forum:
        yield Reason(Outcome.NO, "ALLM is declared in the HDMI Forum data block, and there is none.", link.node)
    elif link.forum.flag("allm"):
        yield view.first_read([Reason(Outcome.YES, "Auto low-latency mode is declared.", link.forum.get("allm"))])
    else:
        yield Reason(Outcome.NO, "Auto low-latency mode is not declared.", link.forum.get("allm") or link.forum)


def cec(view: SourceView) -> Iterator[Reason]:
    block = view.tree.first(HDMI)
    if not (address := block and block.field("cec_address")):
        text = "A source takes its CEC address from the HDMI data block, and there is none."
        yield Reason(Outcome.NO, text, block or view.display.link.node)
    elif address.raw == _NO_CEC_ADDRESS:
        yield Reason(Outcome.NO, f"The CEC address is {address.text}, which stands for none.", address)
    elif not address.raw:
        yield Reason(Outcome.NO, f"The CEC address is {address.text}, which only the television may have.", address)
    elif "0" in f"{address.raw:04x}".rstrip("0"):
        yield Reason(Outcome.NO, f"The CEC address {address.text} goes on after a zero, which ends the path.", address)
    else:
        yield view.first_read([Reason(Outcome.YES, f"The source gets the CEC address {address.text}.", address)])
        yield Reason(Outcome.INFO, "Every HDMI input gives an address. No EDID shows whether the display obeys CEC.")
