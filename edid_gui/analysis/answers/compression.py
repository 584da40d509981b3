"""Whether a timing fits an HDMI link with Display Stream Compression."""

from edid_gui.analysis.answers.question import ModeQuestion
from edid_gui.analysis.display.encodings import Encoding
from edid_gui.analysis.display.link import Dsc, Link
from edid_gui.analysis.display.link_need import active_gbps, frl_payload_gbps
from edid_gui.analysis.reasons import Outcome, Reason
from edid_gui.edid.timing.tables import matching_standards
from edid_gui.edid.timing.timing import Timing
from edid_gui.text import decimal

LEAST_DSC_BPP = {Encoding.RGB: 8, Encoding.YCBCR444: 8, Encoding.YCBCR422: 7, Encoding.YCBCR420: 6}

# HDMI presets a bit rate for each VIC of 2160 lines or more. The standard is not public; these are the figures of
# Linux's amdgpu driver, in sixteenths of a bit for 4:4:4, 4:2:2 and 4:2:0, by width and refresh rate.
_LEAST_PRESET_HEIGHT = 2160
_USUAL_PRESETS = (192, 192, 192)
_PRESETS = {
    (3840, 100): (192, 137, 137),
    (3840, 120): (192, 113, 113),
    (4096, 100): (192, 192, 129),
    (4096, 120): (192, 192, 106),
    (5120, 60): (173, 173, 173),
    (5120, 120): (175, 175, 175),
    (7680, 24): (192, 123, 123),
    (7680, 25): (192, 123, 123),
    (7680, 30): (192, 118, 118),
    (7680, 48): (157, 123, 123),
    (7680, 50): (157, 123, 123),
    (7680, 60): (159, 119, 119),
    (7680, 100): (134, 134, 112),
    (7680, 120): (130, 130, 103),
    (10240, 24): (182, 182, 98),
    (10240, 25): (181, 181, 98),
    (10240, 30): (177, 177, 177),
    (10240, 48): (163, 126, 98),
    (10240, 50): (162, 125, 125),
    (10240, 60): (157, 117, 117),
    (10240, 100): (192, 125, 107),
    (10240, 120): (192, 117, 97),
}
_PRESET_COLUMN = {Encoding.RGB: 0, Encoding.YCBCR444: 0, Encoding.YCBCR422: 1, Encoding.YCBCR420: 2}


def compressed_hdmi(link: Link, timing: Timing, request: ModeQuestion) -> Reason:
    forum, dsc = link.forum, link.dsc
    node = (forum.get("dsc") or forum) if forum else None
    if not forum or not dsc or not dsc.link:
        return Reason(Outcome.NO, "Compression (DSC) is not declared.", node)
    preset = None if forum.flag("dsc.any_bpp") else _preset_bpp(timing, request.encoding)
    bits = preset or LEAST_DSC_BPP[request.encoding]
    opening = "“Any bit rate” is not declared, so DSC must use this VIC's preset rate. " if preset else ""
    if obstacle := _obstacle(dsc, timing, request, bits):
        return Reason(Outcome.NO, f"{opening}DSC does not help: {obstacle}.", node)
    needed, room = active_gbps(timing, bits), frl_payload_gbps(dsc.link)
    text = (
        f"{opening}DSC at {decimal(bits, 2)} bits a pixel needs {needed:.2f} Gbit/s;"
        f" its {dsc.link.gbps} Gbit/s link carries {room:.2f}."
    )
    if needed > room:
        return Reason(Outcome.NO, text, node)
    return Reason(Outcome.YES, f"{text} The source must have DSC too.", node)


def _preset_bpp(timing: Timing, encoding: Encoding) -> float | None:
    if timing.height < _LEAST_PRESET_HEIGHT or not any("VIC" in each.name for each in matching_standards(timing)):
        return None
    return _PRESETS.get((timing.width, round(timing.refresh_hz or 0)), _USUAL_PRESETS)[_PRESET_COLUMN[encoding]] / 16


def _obstacle(dsc: Dsc, timing: Timing, request: ModeQuestion, bits: float) -> str | None:
    if request.depth not in dsc.depths:
        return f"it is not declared for {request.depth} bits"
    if request.encoding is Encoding.YCBCR420 and not dsc.native_420:
        return "it is not declared for 4:2:0"
    subsampled = request.encoding in (Encoding.YCBCR422, Encoding.YCBCR420)
    decoder_mhz = timing.pixel_clock_hz / 1e6 / (2 if subsampled else 1)
    if dsc.slices and decoder_mhz > dsc.slices.most * dsc.slices.clock_mhz:
        return f"{dsc.slices.most} × {dsc.slices.clock_mhz} MHz of slices cannot decode {decimal(decoder_mhz, 3)} MHz"
    line_bytes = round(timing.width * bits / 8)
    if dsc.max_chunk_bytes and line_bytes > dsc.max_chunk_bytes:
        return f"a line takes {line_bytes} bytes and the decoder holds {dsc.max_chunk_bytes}"
    return None
