"""Finds the modes that several displays all take."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from edid_gui.analysis.answers.bandwidth import link_reasons
from edid_gui.analysis.answers.question import ModeQuestion
from edid_gui.analysis.display.encodings import Encoding
from edid_gui.analysis.display.link import SINGLE_LINK_MHZ, Dsc, Interface
from edid_gui.analysis.display.range_limits import Rates
from edid_gui.analysis.edid import Edid
from edid_gui.analysis.reasons import Outcome
from edid_gui.edid.model import Mode
from edid_gui.edid.timing.modeline import fits_modeline
from edid_gui.edid.timing.tables import VICS
from edid_gui.edid.timing.timing import Timing
from edid_gui.editing.consequences.limits import fits_compressed
from edid_gui.editing.timings.matching import equal_standards, is_same_format, repeats_pixels

_SMOOTH_HZ, _USUAL_HZ = 50, 60
_SAME_RATE_HZ = 0.5


class SharedMode(NamedTuple):
    timing: Timing
    declarations: tuple[Mode, ...]  # where the displays declare this very signal
    is_exact: bool  # if not, some display lists the size and rate only with other blanking


def shared_modes(edids: Sequence[Edid]) -> list[SharedMode]:
    """List the modes that all take in full colour, with one timing for each size and rate."""
    offers = [_signals(edid) for edid in edids]
    carried = (signal for each in offers for signal in each if _links_carry(edids, signal, Encoding.RGB))
    everyones = {signal: [mode for each in offers for mode in each.get(signal, ())] for signal in carried}
    exact = [signal for signal in everyones if all(signal in each for each in offers)]
    shared = [SharedMode(signal, tuple(everyones[signal]), is_exact=True) for signal in exact]
    # A display that lists a size and rate takes it with other blanking too, as long as its limits allow that.
    for signal in sorted(everyones, key=lambda timing: (not equal_standards(timing), timing.pixel_clock_hz)):
        is_new = not any(is_same_format(signal, each.timing) for each in shared)
        if is_new and all(_takes_like(edid, each, signal) for edid, each in zip(edids, offers, strict=True)):
            shared.append(SharedMode(signal, tuple(everyones[signal]), is_exact=False))
    return shared


def shared_dsc(edids: Sequence[Edid]) -> Dsc | None:
    """Give the compression that every display's HDMI input decodes."""
    links = [edid.display.link for edid in edids]
    declared = [link.dsc for link in links if link.dsc and link.frl and link.interface is Interface.HDMI]
    rates, slices = [each.link for each in declared if each.link], [each.slices for each in declared if each.slices]
    if len(rates) < len(edids) or len(slices) < len(edids):
        return None
    return Dsc(
        min(rates, key=lambda frl: frl.gbps),
        min(slices),
        tuple(depth for depth in declared[0].depths if all(depth in each.depths for each in declared)),
        all(each.native_420 for each in declared),
        min((each.max_chunk_bytes for each in declared if each.max_chunk_bytes), default=None),
    )


def shared_420_vics(edids: Sequence[Edid]) -> set[int]:
    vics = set.intersection(*(edid.display.vics_420 for edid in edids)) & VICS.keys()
    return {vic for vic in vics if _links_carry(edids, VICS[vic].timing, Encoding.YCBCR420)}


def best_shared(shared: Sequence[SharedMode], edids: Sequence[Edid]) -> SharedMode:
    """Choose the mode that all prefer. Failing that, choose the largest smooth one that is not beyond every screen."""
    preferred = [mode for edid in edids if (mode := edid.display.preferred_mode)]
    most_pixels = max((mode.width * mode.height for mode in preferred), default=0)

    def merit(mode: SharedMode) -> tuple[int, ...]:
        timing = mode.timing
        pixels, rate = timing.width * timing.height, round(timing.refresh_hz or 0)
        votes = sum(is_same_format(timing, each) for each in preferred)
        is_fit = not timing.interlaced, pixels <= most_pixels, rate >= _SMOOTH_HZ
        return votes == len(edids), *is_fit, pixels, votes, -abs(rate - _USUAL_HZ), mode.is_exact

    return max(shared, key=merit)


def _signals(edid: Edid) -> dict[Timing, list[Mode]]:
    """Group the usable modes by signal. A DTD that repeats a VIC or a DMT is that standard's signal."""
    signals: dict[Timing, list[Mode]] = {}
    for mode, timing in _usable(edid):
        standard = next(iter(equal_standards(timing)), None)
        signals.setdefault(standard.timing if standard else timing, []).append(mode)
    return signals


def _usable(edid: Edid) -> Iterator[tuple[Mode, Timing]]:
    for mode in edid.modes:
        timing = mode.timing
        if timing and repeats_pixels(timing) and mode.origin != "vic":  # only a VIC says that pixels are sent twice
            continue
        if timing and fits_modeline(timing) and not mode.ycbcr420_only:
            # Only separate sync has two polarities, and sources send the negative one where none is given.
            yield mode, timing._replace(h_positive=bool(timing.h_positive), v_positive=bool(timing.v_positive))


def _links_carry(edids: Sequence[Edid], timing: Timing, encoding: Encoding) -> bool:
    """All displays get the same signal, so it must fit every link uncompressed, or every link compressed."""
    if timing.pixel_clock_hz <= SINGLE_LINK_MHZ * 1e6:  # a display that declares a lower rate still takes its own modes
        return True
    links = [edid.display.link for edid in edids]
    question = ModeQuestion(timing.width, timing.height, timing.refresh_hz or 0, timing.interlaced, encoding=encoding)
    if all(reason.outcome is not Outcome.NO for link in links for reason in link_reasons(link, timing, question)):
        return True
    dsc = shared_dsc(edids)
    return all(fits_compressed(link._replace(dsc=dsc), timing, encoding) for link in links)


def _takes_like(edid: Edid, signals: dict[Timing, list[Mode]], timing: Timing) -> bool:
    if timing in signals:
        return True
    rate, limits = timing.refresh_hz or 0, edid.display.range_limits
    alike = [
        each for each in signals if is_same_format(each, timing) and abs((each.refresh_hz or 0) - rate) < _SAME_RATE_HZ
    ]
    if not alike:
        return False
    if any(each.pixel_clock_hz >= timing.pixel_clock_hz for each in alike):
        return True
    return bool(limits and not limits.breaches(Rates.of_timing(timing)))
