"""Answers for one mode: does a source list it, is the colour format allowed for it, and does it fit the link?"""

from collections.abc import Iterable, Iterator
from functools import cached_property

from edid_gui.analysis.answers.bandwidth import link_reasons
from edid_gui.analysis.answers.colour import depth_reasons, encoding_reason, usual_depth
from edid_gui.analysis.answers.compression import compressed_hdmi
from edid_gui.analysis.answers.listings import Listing, Listings
from edid_gui.analysis.answers.question import ModeQuestion
from edid_gui.analysis.answers.source_view import SourceView
from edid_gui.analysis.answers.verdict import Verdict
from edid_gui.analysis.display import Display
from edid_gui.analysis.display.encodings import Encoding
from edid_gui.analysis.display.link import SINGLE_LINK_MHZ, Interface
from edid_gui.analysis.display.range_limits import Rates
from edid_gui.analysis.reasons import Outcome, Reason
from edid_gui.edid.cta.video import VIDEO
from edid_gui.edid.displayid import queries as displayid
from edid_gui.edid.displayid.tiles import TILES_1, TILES_2
from edid_gui.edid.timing.timing import Timing
from edid_gui.text import decimal, listing


class ModeAnswers:
    """Holds what every answer about one EDID needs, since a grid asks hundreds of questions."""

    def __init__(self, display: Display) -> None:
        self.display, self.tree, self.view = display, display.tree, SourceView(display)
        self.usual_depth = usual_depth(self.view)

    @cached_property
    def best_mode(self) -> ModeQuestion | None:
        best = self.display.best_mode
        return ModeQuestion(0, 0, 0, depth=self.usual_depth).for_mode(best) if best and best.refresh_hz else None

    @cached_property
    def distinct_modes(self) -> list[ModeQuestion]:
        """Each declared size and rate at the usual depth, the largest and fastest first."""
        return self._ranked(
            (mode.width, mode.height, mode.interlaced, mode.refresh_hz or 0) for mode in self.tree.modes
        )

    @cached_property
    def listed_modes(self) -> list[ModeQuestion]:
        """The declared modes, with their twin rates and those that Linux adds."""
        by_shape = self._listings.by_shape
        return self._ranked((*shape, each.rate_hz) for shape in by_shape for each in by_shape[shape])

    def listings(self, request: ModeQuestion) -> list[Listing]:
        return self._listings.matching(request.shape, request.rate_hz)

    def verdict(self, request: ModeQuestion) -> Verdict:
        """A mode can be declared several times; the declaration that fares best speaks for it."""
        if listings := self.listings(request):
            kept = [each for each in listings if not each.dropped]
            verdicts = (self._weigh(request, each) for each in kept or listings[:1])
            return min(verdicts, key=lambda each: (len(each.obstacles), each.compressed, each.has_caveat))
        tile = displayid.tile_layout(self.tree)
        whole = (tile.columns * tile.tile_width, tile.rows * tile.tile_height) if tile else None
        if tile and request[:2] == whole != (tile.tile_width, tile.tile_height):
            text = f"This takes {tile.columns * tile.rows} links, each with {tile.tile_width}×{tile.tile_height}."
            reason = self.view.first_read([Reason(Outcome.CAVEAT, text, self.tree.first(TILES_1, TILES_2))])
            return self.verdict(request._replace(width=tile.tile_width, height=tile.tile_height)).after(reason)
        return Verdict(tuple(self._why_undeclared(request)))

    @cached_property
    def _listings(self) -> Listings:
        return Listings(self.view)

    def _ranked(self, modes: Iterable[tuple[int, int, bool, float]]) -> list[ModeQuestion]:
        distinct = {
            ModeQuestion(width, height, round(rate, 3), interlaced, self.usual_depth)
            for width, height, interlaced, rate in modes
            if width and height and round(rate, 3)
        }
        return sorted(
            distinct, key=lambda each: (-each.width * each.height, -each.width, each.interlaced, -each.rate_hz)
        )

    def _weigh(self, request: ModeQuestion, listed: Listing) -> Verdict:
        if listed.dropped:
            return Verdict(tuple(listed.reasons))
        origin = (*listed.reasons, encoding_reason(self.view, request.encoding, listed))
        depth, timing, link = tuple(depth_reasons(self.view, request)), listed.timing, self.display.link
        if not timing:
            return Verdict((*origin, *depth))
        speed = Verdict(tuple(link_reasons(link, timing, request)))
        as_420 = request.encoding is Encoding.YCBCR420 or listed.mode.ycbcr420_only
        caveats = (*self._range_caveats(timing, as_420), *self._unread_link(timing))
        plain = Verdict((*origin, *depth, *speed.reasons, *caveats))
        if plain.works or link.interface is not Interface.HDMI or not Verdict(origin).works:
            return plain
        dsc = self.view.first_read([compressed_hdmi(link, timing, request)])
        if dsc.outcome is Outcome.NO:
            return plain if speed.works else Verdict((*plain.reasons, dsc))
        softened = (r._replace(outcome=Outcome.INFO) if r.outcome is Outcome.NO else r for r in plain.reasons)
        return Verdict((*softened, dsc), compressed=True)

    def _unread_link(self, timing: Timing) -> Iterator[Reason]:
        link = self.display.link
        is_fast = link.interface is Interface.HDMI and timing.pixel_clock_hz > SINGLE_LINK_MHZ * 1e6
        if is_fast and (unread := self.view.why_unread(link.node) or self.view.why_unread(link.tmds_field)):
            yield unread._replace(outcome=Outcome.CAVEAT, text=f"{unread.text} A driver may then refuse this clock.")

    def _range_caveats(self, timing: Timing, as_420: bool) -> Iterator[Reason]:
        limits = self.display.range_limits
        if limits and (breaches := limits.breaches(Rates.of_timing(timing, as_420=as_420))):
            outside = listing(map(str, breaches))
            text = f"It is outside the range limits ({outside}). Most sources offer it anyway; some do not."
            yield Reason(Outcome.CAVEAT, text, limits.group)

    def _why_undeclared(self, request: ModeQuestion) -> Iterator[Reason]:
        if self.view.rejection:
            yield self.view.rejection
        same_size = [mode for mode in self.tree.modes if (mode.width, mode.height, mode.interlaced) == request.shape]
        if same_size:
            rates = listing(dict.fromkeys(decimal(rate, 2) for rate in sorted(m.refresh_hz or 0 for m in same_size)))
            fastest = max(same_size, key=lambda mode: mode.refresh_hz or 0)
            text = f"{request.mode} is not declared. This size is declared at {rates} Hz."
            yield Reason(Outcome.NO, text, fastest.node)
        else:
            text = f"{request.mode} is not declared, nor is this size at any rate."
            yield Reason(Outcome.NO, text, self.tree.first(VIDEO))
        limits = self.display.range_limits
        if limits and limits.continuous and not limits.breaches(Rates(request.rate_hz, 0, 0)):
            text = "The display takes unlisted timings within its range limits, so a custom mode may work."
            yield Reason(Outcome.INFO, text, limits.group)
