"""Answers one request: is the mode declared, is the colour format allowed for it, and does it fit the link?"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from edid_gui.analysis.answers import bandwidth
from edid_gui.analysis.answers.question import ModeQuestion
from edid_gui.analysis.display import Display
from edid_gui.analysis.display.encodings import Encoding, flag_420
from edid_gui.analysis.display.link import SINGLE_LINK_MHZ, Interface
from edid_gui.analysis.display.range_limits import Rates
from edid_gui.analysis.reasons import Outcome, Reason
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.cta.video import MAP_420, VIDEO, VIDEO_420
from edid_gui.edid.displayid import queries as displayid
from edid_gui.edid.displayid.tiles import TILES_1, TILES_2
from edid_gui.edid.model import BLOCK_SIZE, Mode
from edid_gui.edid.timing.tables import clocks_hz, matching_standards
from edid_gui.edid.timing.timing import Timing
from edid_gui.text import decimal, listing

_WHOLE_RATE_TOLERANCE_HZ = 0.5  # people say 144 for 143.86
_EXACT_RATE_TOLERANCE_HZ = 0.015


class Verdict(NamedTuple):
    reasons: tuple[Reason, ...]
    compressed: bool = False

    @property
    def works(self) -> bool:
        return all(reason.outcome is not Outcome.NO for reason in self.reasons)

    @property
    def has_caveat(self) -> bool:
        return any(reason.outcome is Outcome.CAVEAT for reason in self.reasons)

    def __str__(self) -> str:
        if not self.works:
            return "No"
        return listing(["Yes", "with DSC" if self.compressed else "", "with a caveat" if self.has_caveat else ""])


class ModeAnswers:
    """Holds what every answer about one EDID needs, since a grid asks hundreds of questions."""

    def __init__(self, display: Display) -> None:
        self.display, self.tree = display, display.tree
        self._interface, self._interface_node = display.link.interface, display.link.node
        self._support, self._vics_420 = display.encodings, display.vics_420
        self._by_size: dict[tuple[int, int, bool], list[Mode]] = {}
        for mode in self.tree.modes:
            self._by_size.setdefault((mode.width, mode.height, mode.interlaced), []).append(mode)

    def verdict(self, request: ModeQuestion) -> Verdict:
        """A mode can be declared several times; the declaration that fares best speaks for it."""
        verdicts = [self._weigh(request, *declaration) for declaration in self._declarations(request)]
        if verdicts:
            return min(
                verdicts, key=lambda v: (sum(r.outcome is Outcome.NO for r in v.reasons), v.compressed, v.has_caveat)
            )
        tile = displayid.tile_layout(self.tree)
        whole = (tile.columns * tile.tile_width, tile.rows * tile.tile_height) if tile else None
        if tile and request[:2] == whole != (tile.tile_width, tile.tile_height):
            text = f"This takes {tile.columns * tile.rows} links, each with {tile.tile_width}×{tile.tile_height}."
            part = self.verdict(request._replace(width=tile.tile_width, height=tile.tile_height))
            return part._replace(
                reasons=(Reason(Outcome.CAVEAT, text, self.tree.first(TILES_1, TILES_2)), *part.reasons)
            )
        return Verdict(tuple(self._why_undeclared(request)))

    def _declarations(self, request: ModeQuestion) -> Iterator[tuple[Mode, Timing | None]]:
        """The modes that answer to this rate, the closest first, each with the timing that would be sent."""
        is_whole = request.rate_hz == round(request.rate_hz)
        tolerance = _WHOLE_RATE_TOLERANCE_HZ if is_whole else _EXACT_RATE_TOLERANCE_HZ
        found = []
        for mode in self._by_size.get((request.width, request.height, request.interlaced), ()):
            for timing in (mode.timing, *(_twins(mode.timing) if mode.timing and self.tree.find(CTA_BLOCK) else ())):
                distance = abs(((timing or mode).refresh_hz or 0) - request.rate_hz)
                if distance < tolerance:
                    found.append((distance, mode, timing))
        for _, mode, timing in sorted(found, key=lambda entry: entry[0]):
            yield mode, timing

    def _weigh(self, request: ModeQuestion, mode: Mode, timing: Timing | None) -> Verdict:
        twin = (
            f", which also stands for {decimal(timing.refresh_hz or 0, 3)} Hz"
            if timing and timing != mode.timing
            else ""
        )
        reasons = [Reason(Outcome.YES, f"The mode is declared by {mode.name}: {mode}{twin}.", mode.node)]
        encoding = self._encoding_reason(request, mode)
        reasons.append(encoding)
        depth = [self._depth_reason(request)] if self._support[request.encoding].depths else []
        if not timing:
            return Verdict((*reasons, *depth))
        plain = Verdict((*reasons, *depth, *self._link_reasons(timing, request), *self._range_caveats(timing, request)))
        if plain.works or self._interface is not Interface.HDMI or encoding.outcome is Outcome.NO:
            return plain
        dsc = bandwidth.compressed_hdmi(self.display, timing, request)
        if dsc.outcome is Outcome.NO:
            too_fast = any(r.outcome is Outcome.NO for r in self._link_reasons(timing, request))
            return Verdict((*plain.reasons, dsc)) if too_fast else plain
        softened = (r._replace(outcome=Outcome.INFO) if r.outcome is Outcome.NO else r for r in plain.reasons)
        return Verdict((*softened, dsc), compressed=True)

    def _encoding_reason(self, request: ModeQuestion, mode: Mode) -> Reason:
        encoding, support = request.encoding, self._support[request.encoding]
        if encoding is not Encoding.YCBCR420 and mode.ycbcr420_only:
            return Reason(Outcome.NO, f"{mode.name} is declared for YCbCr 4:2:0 only.", mode.node.parent)
        if encoding is Encoding.RGB:
            return Reason(Outcome.YES, "Every display takes RGB.", support.node)
        if not support.depths:
            lacks_hdmi = self._interface is Interface.DIGITAL and support.node is self._interface_node
            why = "needs an HDMI data block, and there is none" if lacks_hdmi else "is not declared"
            return Reason(Outcome.NO, f"{encoding.label} {why}.", support.node)
        if encoding is not Encoding.YCBCR420:
            return Reason(Outcome.YES, f"{encoding.label} is declared.", support.node)
        blocks = self.tree.first(VIDEO_420 if mode.ycbcr420_only else MAP_420) or support.node
        if (mode.origin == "vic" and mode.code in self._vics_420) or flag_420(mode):
            return Reason(Outcome.YES, f"YCbCr 4:2:0 is declared for {mode.name}.", flag_420(mode) or blocks)
        if self._interface is not Interface.HDMI and Encoding.YCBCR420 in displayid.colour_depths(self.tree):
            return Reason(Outcome.YES, "YCbCr 4:2:0 is declared for the interface as a whole.", support.node)
        return Reason(Outcome.NO, "YCbCr 4:2:0 is declared mode by mode, and not for this one.", blocks)

    def _depth_reason(self, request: ModeQuestion) -> Reason:
        depths, _, node = self._support[request.encoding]
        if self._interface is Interface.ANALOG:
            return Reason(Outcome.INFO, "An analog input has no bit depth; the source's converter decides it.", node)
        # Any DisplayPort sink takes 6-bit RGB.
        fallback = request.depth == 6 and self._interface is Interface.DISPLAYPORT and request.encoding is Encoding.RGB
        if request.depth in depths or fallback:
            return Reason(Outcome.YES, f"{request.colour} is allowed.", node)
        return Reason(
            Outcome.NO,
            f"{request.encoding.label} is declared at {listing(map(str, depths))} bits, not {request.depth}.",
            node,
        )

    def _link_reasons(self, timing: Timing, request: ModeQuestion) -> list[Reason]:
        if self._interface is Interface.HDMI:
            return bandwidth.uncompressed_hdmi(self.display, timing, request)
        if self._interface is Interface.ANALOG:
            return []
        reasons = [bandwidth.displayport(timing, request)._replace(node=self._interface_node)]
        if self._interface is Interface.DIGITAL and timing.pixel_clock_hz > SINGLE_LINK_MHZ * 1e6:
            text = f"Over DVI, a pixel clock above {SINGLE_LINK_MHZ} MHz needs a dual link."
            reasons.append(Reason(Outcome.INFO, text, self._interface_node))
        return reasons

    def _range_caveats(self, timing: Timing, request: ModeQuestion) -> Iterator[Reason]:
        limits, rates = self.display.range_limits, Rates.of_timing(timing, as_420=request.encoding is Encoding.YCBCR420)
        if limits and (breaches := limits.breaches(rates)):
            outside = listing(
                f"{decimal(amount, 2)} {limit.text.split()[-1]} against a {limit.label.lower()} of {limit.text}"
                for limit, amount, _ in breaches
            )
            text = f"It is outside the range limits ({outside}). Most sources offer it anyway; some do not."
            yield Reason(Outcome.CAVEAT, text, limits.group)

    def _why_undeclared(self, request: ModeQuestion) -> Iterator[Reason]:
        same_size = self._by_size.get((request.width, request.height, request.interlaced), [])
        rates = listing(dict.fromkeys(decimal(rate, 2) for rate in sorted(mode.refresh_hz or 0 for mode in same_size)))
        if same_size:
            fastest = max(same_size, key=lambda mode: mode.refresh_hz or 0)
            yield Reason(
                Outcome.NO, f"{request.mode} is not declared. This size is declared at {rates} Hz.", fastest.node
            )
        else:
            yield Reason(
                Outcome.NO, f"{request.mode} is not declared, nor is this size at any rate.", self.tree.first(VIDEO)
            )
        base = self.tree.blocks[0] if self.tree.blocks else None
        if len(self.tree.data) < self.tree.declared_blocks * BLOCK_SIZE:
            text = "Part of this EDID is missing, and the mode may be declared there. Read it again, whole."
            yield Reason(Outcome.CAVEAT, text, base.get("extensions") if base else None)
        limits = self.display.range_limits
        if limits and limits.continuous and not limits.breaches(Rates(request.rate_hz, 0, 0)):
            text = "The display takes unlisted timings within its range limits, so a custom mode may work."
            yield Reason(Outcome.INFO, text, limits.group)


@lru_cache(maxsize=1024)
def _twins(timing: Timing) -> list[Timing]:
    """A timing that is a VIC's also stands for that VIC's other clock."""
    clocks = {clock for standard in matching_standards(timing) for clock in clocks_hz(standard)}
    return [timing._replace(pixel_clock_hz=clock) for clock in clocks if abs(clock - timing.pixel_clock_hz) >= 10_000]
