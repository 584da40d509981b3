"""The ways that data blocks code luminance."""

from functools import cache

from edid_gui.edid.model import Number

NITS = "cd/m²"
PQ_PEAK_CODE = 4095


def _max_luminance(code: int) -> float:
    return float(50 * 2 ** (code / 32))


MAX_LUMINANCE = Number(NITS, curve=_max_luminance, digits=3, special={0: "not given"})


@cache
def min_luminance(max_code: int) -> Number:
    """A minimum is coded as a share of its maximum, so each maximum has a codec of its own."""
    if not max_code:
        return Number("% of the maximum", curve=lambda code: (code / 255) ** 2)
    return Number(NITS, curve=lambda code: _max_luminance(max_code) * (code / 255) ** 2 / 100)


def pq_luminance(step: int, first: int = 0, digits: int = 3) -> Number:
    """A luminance stored as the 12-bit PQ signal `first + step × code`."""
    return Number(NITS, curve=lambda code: _pq_to_nits((first + step * code) / PQ_PEAK_CODE), digits=digits)


def _pq_to_nits(signal: float) -> float:
    """The EOTF of SMPTE ST 2084."""
    root = signal ** (32 / 2523)
    return float(10_000 * (max(root - 107 / 128, 0) / (2413 / 128 - 2392 / 128 * root)) ** (8192 / 1305))
