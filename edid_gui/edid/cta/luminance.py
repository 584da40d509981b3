"""The codes in which CTA-861's HDR block and the vendors' blocks store luminance."""

from functools import cache

from edid_gui.edid.model import Number

NITS = "cd/m²"
PQ_PEAK_CODE = 4095


def _max_luminance(code: int) -> float:
    return float(50 * 2 ** (code / 32))


MAX_LUMINANCE = Number(NITS, curve=_max_luminance, digits=3, special={0: "not given"})


@cache
def min_luminance(max_code: int) -> Number:
    """Give the codec of a minimum luminance. It is stored as a share of the maximum, so it depends on that."""
    if not max_code:
        return Number("% of the maximum", curve=lambda code: (code / 255) ** 2)
    return Number(NITS, curve=lambda code: _max_luminance(max_code) * (code / 255) ** 2 / 100)


def pq_luminance(step: int, first: int = 0, digits: int = 3) -> Number:
    """Give the codec of a luminance that is stored as the 12-bit PQ signal `first + step × code`."""
    return Number(NITS, curve=lambda code: _pq_to_nits((first + step * code) / PQ_PEAK_CODE), digits=digits)


def _pq_to_nits(signal: float) -> float:
    """Convert a signal to light by the curve of SMPTE ST 2084."""
    root = signal ** (32 / 2523)
    return float(10_000 * (max(root - 107 / 128, 0) / (2413 / 128 - 2392 / 128 * root)) ** (8192 / 1305))
