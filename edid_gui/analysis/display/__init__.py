"""One typed view of what an EDID declares. Checks, answers, the overview, comparisons and edits all ask it."""

from functools import cached_property
from typing import TYPE_CHECKING

from edid_gui.analysis.display.best_mode import best_mode, largest_mode
from edid_gui.analysis.display.link import Link, link_of
from edid_gui.analysis.display.range_limits import RangeLimits, range_limits_of
from edid_gui.analysis.display.vrr import VrrRange, vrr_ranges
from edid_gui.edid.cta.video import vics_420
from edid_gui.edid.model import Mode, Tree

if TYPE_CHECKING:  # these load on first use, since the checks seldom ask for them
    from edid_gui.analysis.display.audio import Audio
    from edid_gui.analysis.display.encodings import Encoding, Support
    from edid_gui.analysis.display.hdr import Hdr
    from edid_gui.edid.displayid.queries import Primaries


class Display:
    """Each answer is worked out once, when it is first asked for."""

    def __init__(self, tree: Tree) -> None:
        self.tree = tree

    @cached_property
    def preferred_mode(self) -> Mode | None:
        """The first mode that is marked as preferred. If none is, sources take the first detailed one."""
        modes = self.tree.modes
        detailed = (mode for mode in modes if mode.origin in ("dtd", "displayid"))
        return next((mode for mode in modes if mode.preferred), next(detailed, None))

    @cached_property
    def best_mode(self) -> Mode | None:
        """The preferred size at its highest rate, or a much larger size that is as fast."""
        return best_mode(self.carried_modes, self.preferred_mode)

    @cached_property
    def carried_modes(self) -> list[Mode]:
        """The preferred mode and those that the link could carry. A stray VIC often names a mode far beyond it."""
        from edid_gui.analysis.display.encodings import Encoding, flag_420
        from edid_gui.analysis.display.link_need import could_carry

        def is_carried(mode: Mode) -> bool:
            as_420 = mode.code in self.vics_420 if mode.origin == "vic" else flag_420(mode)
            encoding = Encoding.YCBCR420 if as_420 else Encoding.RGB
            return not mode.timing or could_carry(self.link, mode.timing, encoding)

        return [mode for mode in self.tree.modes if mode is self.preferred_mode or is_carried(mode)]

    @cached_property
    def largest_mode(self) -> Mode | None:
        return largest_mode(self.tree.modes)

    @cached_property
    def link(self) -> Link:
        return link_of(self.tree)

    @cached_property
    def range_limits(self) -> RangeLimits | None:
        return range_limits_of(self.tree)

    @cached_property
    def vrr_ranges(self) -> list[VrrRange]:
        """One range for each kind of variable refresh that is declared."""
        return vrr_ranges(self.tree, self.link, self.range_limits)

    @property
    def vrr(self) -> VrrRange | None:
        """The range that stands for the display: the first that gives both ends, or else the first."""
        return min(self.vrr_ranges, key=lambda each: each.high is None, default=None)

    @cached_property
    def encodings(self) -> "dict[Encoding, Support]":
        from edid_gui.analysis.display.encodings import encoding_support

        return encoding_support(self.tree, self.link)

    @cached_property
    def vics_420(self) -> set[int]:
        """The VICs that work as YCbCr 4:2:0, including those that work in no other encoding."""
        return vics_420(self.tree)

    @cached_property
    def primaries(self) -> "Primaries | None":
        from edid_gui.analysis.display.gamut import primaries_of

        return primaries_of(self.tree)

    @cached_property
    def hdr(self) -> "Hdr":
        from edid_gui.analysis.display.hdr import hdr_of

        return hdr_of(self.tree)

    @cached_property
    def audio(self) -> "Audio":
        from edid_gui.analysis.display.audio import audio_of

        return audio_of(self.tree)
