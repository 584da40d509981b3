"""The least HDMI link that carries a timing in a given encoding and depth."""

from functools import lru_cache
from typing import NamedTuple

from edid_gui.analysis.display.encodings import Encoding
from edid_gui.analysis.display.link import HDMI_2_MHZ, Interface, Link
from edid_gui.edid.cta.hdmi_forum import FRL_LINKS, FrlLink
from edid_gui.edid.timing.timing import Timing

SAMPLES_PER_PIXEL = {Encoding.RGB: 3, Encoding.YCBCR444: 3, Encoding.YCBCR422: 2, Encoding.YCBCR420: 1.5}
_TMDS_BITS_PER_CLOCK = 24
# 16b/18b coding, then about 2.3% for error correction and framing.
_FRL_EFFICIENCY = 16 / 18 * 0.977
_FRL_CLOCK_TOLERANCE = 1.005
_FRL_BORROWED_BITS = 400 * 24  # how far a line's pixels may run on into its blanking


class LinkNeed(NamedTuple):
    bits_per_pixel: float
    tmds_mhz: float  # TMDS cannot carry more than `HDMI_2_MHZ`
    frl_gbps: float  # the payload, to hold against `frl_payload_gbps`
    frl_code: int | None  # the slowest link that will do, as a key of `FRL_LINKS`; None if none will

    @property
    def frl(self) -> FrlLink | None:
        return FRL_LINKS.get(self.frl_code or 0)


@lru_cache(maxsize=1024)  # most modes are VICs and DMTs, which come again with every keystroke
def least_link(timing: Timing, encoding: Encoding = Encoding.RGB, depth: int = 8) -> LinkNeed:
    """Work out the TMDS rate and the FRL link that a timing needs without compression."""
    # HDMI always sends 4:2:2 in the room of 12 bits.
    bits = _TMDS_BITS_PER_CLOCK if encoding is Encoding.YCBCR422 else depth * SAMPLES_PER_PIXEL[encoding]
    whole, line_bits = timing.pixel_clock_hz * bits, timing.width * bits
    # FRL packs the blanking, so 4K at 120 Hz and 12 bits fits 48 Gbit/s although clock × bits says that it does not.
    packed = whole / 1e9 * line_bits / (line_bits + _FRL_BORROWED_BITS) * _FRL_CLOCK_TOLERANCE
    gbps = max(active_gbps(timing, bits), packed)
    code = next((code for code, link in FRL_LINKS.items() if frl_payload_gbps(link) >= gbps), None)
    return LinkNeed(bits, whole / _TMDS_BITS_PER_CLOCK / 1e6, gbps, code)


def could_carry(link: Link, timing: Timing, encoding: Encoding) -> bool:
    """Tell whether a link might carry a timing at 8 bits. What an EDID leaves open, such as DSC, counts in favour."""
    if link.interface is not Interface.HDMI or link.dsc:
        return True
    need = least_link(timing, encoding)
    fits_frl = link.frl is not None and need.frl_gbps <= frl_payload_gbps(link.frl)
    return fits_frl or need.tmds_mhz <= min(link.max_tmds_mhz or HDMI_2_MHZ, HDMI_2_MHZ)


def active_gbps(timing: Timing, bits_per_pixel: float) -> float:
    """The FRL payload that a timing's pixels take without any blanking."""
    return timing.width * (timing.line_rate_hz or 0) * bits_per_pixel / 1e9 * _FRL_CLOCK_TOLERANCE


def frl_payload_gbps(link: FrlLink) -> float:
    return link.gbps * _FRL_EFFICIENCY
