"""Whether a timing fits an HDMI link, and which DisplayPort link it would need."""

from edid_gui.analysis.answers.question import ModeQuestion
from edid_gui.analysis.display import Display
from edid_gui.analysis.display.encodings import Encoding
from edid_gui.analysis.display.link import HDMI_2_MHZ, SINGLE_LINK_MHZ, Dsc
from edid_gui.analysis.reasons import Outcome, Reason
from edid_gui.edid.cta.hdmi import HDMI
from edid_gui.edid.cta.hdmi_forum import FRL_LINKS, FrlLink
from edid_gui.edid.timing.timing import Timing
from edid_gui.text import decimal

_SAMPLES_PER_PIXEL = {Encoding.RGB: 3, Encoding.YCBCR444: 3, Encoding.YCBCR422: 2, Encoding.YCBCR420: 1.5}
_LEAST_DSC_BPP = {Encoding.RGB: 8, Encoding.YCBCR444: 8, Encoding.YCBCR422: 7, Encoding.YCBCR420: 6}
# 16b/18b coding, then about 2.3% for error correction and framing.
_FRL_EFFICIENCY = 16 / 18 * 0.977
_FRL_CLOCK_TOLERANCE = 1.005
_FRL_BORROWED_BITS = 400 * 24  # how far a line's pixels may run on into its blanking
# Four lanes: 8b/10b coding, then 128b/132b with its control symbols.
_DISPLAYPORT_GBPS = {name: 4 * lane * 0.8 for name, lane in (("RBR", 1.62), ("HBR", 2.7), ("HBR2", 5.4), ("HBR3", 8.1))}
_DISPLAYPORT_GBPS |= {f"UHBR{decimal(lane)}": 4 * lane * 0.9671 for lane in (10, 13.5, 20)}


def uncompressed_hdmi(display: Display, timing: Timing, request: ModeQuestion) -> list[Reason]:
    """TMDS if it will do, else FRL. The last reason is the one that decides."""
    bits = 24 if request.encoding is Encoding.YCBCR422 else request.depth * _SAMPLES_PER_PIXEL[request.encoding]
    clock_mhz = timing.pixel_clock_hz / 1e6
    needed_mhz = clock_mhz * bits / 24
    sum_text = (
        f"TMDS needs {decimal(clock_mhz, 3)} MHz × {decimal(bits)} bits a pixel ÷ 24 = {decimal(needed_mhz, 3)} MHz"
    )
    field, link = display.link.tmds_field, display.link.frl
    limit = min(field.number or 0, HDMI_2_MHZ) if field else SINGLE_LINK_MHZ
    if needed_mhz <= limit:
        allowed = f"the declared {limit} MHz" if field else f"the {limit} MHz that needs no declaring"
        return [Reason(Outcome.YES, f"{sum_text}, within {allowed}.", field or display.tree.first(HDMI))]
    if not field and not link and needed_mhz <= HDMI_2_MHZ:
        text = f"{sum_text}. No TMDS rate is declared, and some sources then stop at {limit} MHz."
        return [Reason(Outcome.CAVEAT, text, display.tree.first(HDMI))]
    over = f"{sum_text}, above {f'the declared {limit} MHz' if field else 'what can be assumed'}."
    return [
        Reason(Outcome.INFO if link else Outcome.NO, over, field or display.tree.first(HDMI)),
        _frl(display, timing, bits, link),
    ]


def compressed_hdmi(display: Display, timing: Timing, request: ModeQuestion) -> Reason:
    forum, dsc = display.link.forum, display.link.dsc
    node = (forum.get("dsc") or forum) if forum else None
    if not dsc or not dsc.link:
        return Reason(Outcome.NO, "Compression (DSC) is not declared.", node)
    if obstacle := _dsc_obstacle(dsc, timing, request):
        return Reason(Outcome.NO, f"DSC does not help: {obstacle}.", node)
    bits = _LEAST_DSC_BPP[request.encoding]
    needed, room = _active_gbps(timing, bits) * _FRL_CLOCK_TOLERANCE, dsc.link.gbps * _FRL_EFFICIENCY
    text = f"DSC at {bits} bits a pixel needs {needed:.2f} Gbit/s; its {dsc.link.gbps} Gbit/s link carries {room:.2f}."
    return (
        Reason(Outcome.YES, f"{text} The source must have DSC too.", node)
        if needed <= room
        else Reason(Outcome.NO, text, node)
    )


def displayport(timing: Timing, request: ModeQuestion) -> Reason:
    bits, least_bits = request.depth * _SAMPLES_PER_PIXEL[request.encoding], _LEAST_DSC_BPP[request.encoding]
    needed = timing.pixel_clock_hz * bits / 1e9
    text = (
        f"An EDID does not hold a DisplayPort link's rate. This needs {decimal(timing.pixel_clock_hz / 1e6, 3)} MHz"
        f" × {decimal(bits)} bits a pixel = {needed:.2f} Gbit/s: {_displayport_link(needed)} on four lanes"
    )
    if needed > _DISPLAYPORT_GBPS["HBR2"]:
        text += f", or with DSC at {least_bits} bits a pixel, {_displayport_link(needed * least_bits / bits)}"
    return Reason(Outcome.INFO, f"{text}.")


def _displayport_link(needed_gbps: float) -> str:
    fitting = (f"{name} ({gbps:.2f} Gbit/s)" for name, gbps in _DISPLAYPORT_GBPS.items() if gbps >= needed_gbps)
    return next(fitting, "more than UHBR20")


def _active_gbps(timing: Timing, bits: float) -> float:
    return timing.width * (timing.line_rate_hz or 0) * bits / 1e9


def _frl(display: Display, timing: Timing, bits: float, link: FrlLink | None) -> Reason:
    """FRL packs the blanking, so 4K at 120 Hz and 12 bits fits 48 Gbit/s although clock × bits says it does not."""
    whole = timing.pixel_clock_hz * bits / 1e9
    line_bits = timing.width * bits
    needed = (
        max(_active_gbps(timing, bits), whole * line_bits / (line_bits + _FRL_BORROWED_BITS)) * _FRL_CLOCK_TOLERANCE
    )
    text = f"FRL needs {needed:.2f} Gbit/s ({whole:.2f} before its blanking is packed)"
    forum = display.link.forum
    node = forum.get("max_frl") if forum else None
    least = next(
        (f"a {each.gbps} Gbit/s link" for each in FRL_LINKS.values() if each.gbps * _FRL_EFFICIENCY >= needed), ""
    )
    text += f", which takes {least or 'more than a 48 Gbit/s link'}"
    if not link:
        return Reason(Outcome.NO, f"{text}, and no FRL is declared.", node)
    room = link.gbps * _FRL_EFFICIENCY
    return Reason(
        Outcome.YES if needed <= room else Outcome.NO, f"{text}; the declared {link.gbps} carries {room:.2f}.", node
    )


def _dsc_obstacle(dsc: Dsc, timing: Timing, request: ModeQuestion) -> str | None:
    if request.depth not in dsc.depths:
        return f"it is not declared for {request.depth} bits"
    if request.encoding is Encoding.YCBCR420 and not dsc.native_420:
        return "it is not declared for 4:2:0"
    subsampled = request.encoding in (Encoding.YCBCR422, Encoding.YCBCR420)
    decoder_mhz = timing.pixel_clock_hz / 1e6 / (2 if subsampled else 1)
    if dsc.slices and decoder_mhz > dsc.slices.most * dsc.slices.clock_mhz:
        return f"{dsc.slices.most} × {dsc.slices.clock_mhz} MHz of slices cannot decode {decimal(decoder_mhz, 3)} MHz"
    line_bytes = timing.width * _LEAST_DSC_BPP[request.encoding] // 8
    if dsc.max_chunk_bytes and line_bytes > dsc.max_chunk_bytes:
        return f"a line takes {line_bytes} bytes and the decoder holds {dsc.max_chunk_bytes}"
    return None
