"""Whether a timing fits an HDMI link without compression, and which DisplayPort link it would need."""

from collections.abc import Iterator

from edid_gui.analysis.answers.compression import LEAST_DSC_BPP
from edid_gui.analysis.answers.question import ModeQuestion
from edid_gui.analysis.display.link import HDMI_1_MHZ, HDMI_2_MHZ, SINGLE_LINK_MHZ, Interface, Link
from edid_gui.analysis.display.link_need import SAMPLES_PER_PIXEL, LinkNeed, frl_payload_gbps, least_link
from edid_gui.analysis.reasons import Outcome, Reason
from edid_gui.edid.timing.timing import Timing
from edid_gui.text import decimal

# Four lanes: 8b/10b coding, then 128b/132b with its control symbols.
_DISPLAYPORT_GBPS = {name: 4 * lane * 0.8 for name, lane in (("RBR", 1.62), ("HBR", 2.7), ("HBR2", 5.4), ("HBR3", 8.1))}
_DISPLAYPORT_GBPS |= {f"UHBR{decimal(lane)}": 4 * lane * 0.9671 for lane in (10, 13.5, 20)}


def link_reasons(link: Link, timing: Timing, request: ModeQuestion) -> Iterator[Reason]:
    if link.interface is Interface.HDMI:
        yield from _hdmi(link, timing, least_link(timing, request.encoding, request.depth))
    elif link.interface is not Interface.ANALOG:
        yield Reason(Outcome.INFO, _displayport(timing, request), link.node)
    if link.interface is Interface.DIGITAL and timing.pixel_clock_hz > SINGLE_LINK_MHZ * 1e6:
        yield Reason(Outcome.INFO, f"Over DVI, a pixel clock above {SINGLE_LINK_MHZ} MHz needs a dual link.", link.node)


def _hdmi(link: Link, timing: Timing, need: LinkNeed) -> Iterator[Reason]:
    """Try TMDS first, and then FRL."""
    field, node = link.tmds_field, link.tmds_field or link.node
    limit = min(link.max_tmds_mhz or SINGLE_LINK_MHZ, HDMI_2_MHZ)
    arithmetic = (
        f"TMDS needs {decimal(timing.pixel_clock_hz / 1e6, 3)} MHz × {decimal(need.bits_per_pixel)} bits a pixel ÷ 24"
        f" = {decimal(need.tmds_mhz, 3)} MHz"
    )
    if need.tmds_mhz <= limit:
        allowed = f"the declared {limit} MHz" if field else f"the {limit} MHz that needs no declaring"
        yield Reason(Outcome.YES, f"{arithmetic}, within {allowed}.", node)
    elif not field and not link.frl and need.tmds_mhz <= HDMI_2_MHZ:
        text = f"{arithmetic}. No TMDS rate is declared, and some sources then stop at {limit} MHz."
        yield Reason(Outcome.CAVEAT, text, node)
    else:
        over = f"{arithmetic}, above {f'the declared {limit} MHz' if field else 'what can be assumed'}."
        yield Reason(Outcome.INFO if link.frl else Outcome.NO, over, node)
        yield (frl := _frl(link, need))
        if frl.outcome is Outcome.YES:
            yield from _scdc_caveat(link, "An FRL link is set up over SCDC")
        return
    if need.tmds_mhz > HDMI_1_MHZ:
        yield from _scdc_caveat(link, f"Above {HDMI_1_MHZ} MHz the signal is scrambled. That takes SCDC")


def _scdc_caveat(link: Link, need: str) -> Iterator[Reason]:
    if not (link.forum and link.forum.flag("scdc")):
        text = f"{need}, which is not declared. A source may refuse the mode or give no picture."
        yield Reason(Outcome.CAVEAT, text, link.forum.get("scdc") if link.forum else link.node)


def _frl(link: Link, need: LinkNeed) -> Reason:
    node = link.forum.get("max_frl") if link.forum else None
    least = f"a link of {need.frl.gbps} Gbit/s" if need.frl else "more than any HDMI link"
    text = f"FRL needs {need.frl_gbps:.2f} Gbit/s, which takes {least}"
    if not link.frl:
        return Reason(Outcome.NO, f"{text}, and no FRL is declared.", node)
    room = frl_payload_gbps(link.frl)
    text += f"; the declared {link.frl.gbps} carries {room:.2f}."
    if need.frl_gbps > room:
        return Reason(Outcome.NO, text, node)
    return Reason(Outcome.YES, f"{text} The source, its driver and the cable must have FRL too.", node)


def _displayport(timing: Timing, request: ModeQuestion) -> str:
    bits, least_bits = request.depth * SAMPLES_PER_PIXEL[request.encoding], LEAST_DSC_BPP[request.encoding]
    needed = timing.pixel_clock_hz * bits / 1e9
    text = (
        f"An EDID does not hold a DisplayPort link's rate. This needs {decimal(timing.pixel_clock_hz / 1e6, 3)} MHz"
        f" × {decimal(bits)} bits a pixel = {needed:.2f} Gbit/s: {_displayport_link(needed)} on four lanes"
    )
    if needed > _DISPLAYPORT_GBPS["HBR2"]:
        text += f", or with DSC at {least_bits} bits a pixel, {_displayport_link(needed * least_bits / bits)}"
    return f"{text}."


def _displayport_link(needed_gbps: float) -> str:
    fitting = (f"{name} ({gbps:.2f} Gbit/s)" for name, gbps in _DISPLAYPORT_GBPS.items() if gbps >= needed_gbps)
    return next(fitting, "more than UHBR20")
