"""The answers to questions about what Linux makes of one EDID. Each is worked out when it is first asked for."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from edid_gui.analysis.linux.blocks import rejection
from edid_gui.analysis.linux.journal import Journal
from edid_gui.analysis.linux.reading import Reading
from edid_gui.analysis.reasons import Outcome, Reason
from edid_gui.analysis.wording import some
from edid_gui.edid.model import Mode, Node, Tree

if TYPE_CHECKING:  # `check` asks only what is read, and should not wait for the rest to load
    from edid_gui.analysis.linux.facts import LinuxFacts
    from edid_gui.analysis.linux.mode_list import LinuxMode
    from edid_gui.analysis.linux.offer import Offer

_GRAVEST_FIRST = (Outcome.NO, Outcome.CAVEAT, Outcome.INFO)


class Prediction:
    """What the DRM core of Linux 6.12 makes of an EDID, before a graphics driver applies its own limits.

    A rejected EDID, as a lone extension or descriptor is too, has no modes and no capabilities.
    """

    def __init__(self, tree: Tree) -> None:
        self.tree = tree
        self.rejection = rejection(tree)
        self.accepted = self.rejection is None

    @property
    def blocks_kept(self) -> int:
        return self._reading.blocks_kept if self._reading else 0

    @property
    def facts(self) -> LinuxFacts:
        """The seven values below, each with the row that decides it."""
        return self._facts_and_reasons[0]

    @property
    def hdmi(self) -> bool:
        return self.facts.hdmi.value

    @property
    def audio(self) -> bool:
        return self.facts.audio.value

    @property
    def non_desktop(self) -> bool:
        return self.facts.non_desktop.value

    @property
    def bpc(self) -> int | None:
        return self.facts.bpc.value

    @property
    def max_tmds_mhz(self) -> int | None:
        return self.facts.max_tmds_mhz.value

    @property
    def vrr_hz(self) -> tuple[int, int] | None:
        return self.facts.vrr_hz.value

    @property
    def hdr_eotfs(self) -> tuple[str, ...]:
        return self.facts.hdr_eotfs.value

    @property
    def modes(self) -> list[LinuxMode]:
        """The modes on offer in Linux's order: preferred ones first, then the largest, then the fastest."""
        return self._offer.modes if self._offer else []

    @property
    def preferred(self) -> LinuxMode | None:
        """The mode that heads the list, if it is marked as preferred."""
        return next((mode for mode in self.modes[:1] if mode.preferred), None)

    @cached_property
    def reasons(self) -> list[Reason]:
        """Everything that Linux drops, changes or infers, in that order."""
        if not (self._reading and self._offer):
            return list(filter(None, [self.rejection]))
        lost = self._offer.lost_modes()
        reasons = [_with_losses(reason, lost.get(reason, [])) for reason in self._reading.journal.reasons]
        reasons += [*self._facts_and_reasons[1], *self._offer.journal.reasons]
        return sorted(reasons, key=lambda reason: _GRAVEST_FIRST.index(reason.outcome))

    def why_unread(self, node: Node) -> Reason | None:
        """Say why Linux skips the EDID, block, section or data block that holds a row, if it does."""
        return self._reading.journal.why_skipped(node) if self._reading else self.rejection

    def why_dropped(self, mode: Mode) -> Reason | None:
        """Say why Linux makes no mode of this declaration. Another may still give it the same size and rate."""
        return self._offer.why_dropped(mode) if self._offer else self.rejection

    def offered_as(self, mode: Mode) -> LinuxMode | None:
        """Find the mode that Linux makes of a declared one. Its size or timing may differ."""
        return self._offer.stand_ins.get(mode.node) if self._offer else None

    @cached_property
    def _reading(self) -> Reading | None:
        return Reading(self.tree) if self.accepted else None

    @cached_property
    def _facts_and_reasons(self) -> tuple[LinuxFacts, list[Reason]]:
        from edid_gui.analysis.linux.facts import LinuxFacts, facts_of

        if not self._reading:
            return LinuxFacts(), []
        journal = Journal(self._reading.eeprom)
        return facts_of(self._reading, journal), journal.reasons

    @cached_property
    def _offer(self) -> Offer | None:
        from edid_gui.analysis.linux.offer import Offer

        return Offer(self._reading) if self._reading else None


def _with_losses(reason: Reason, lost: list[Mode]) -> Reason:
    best_first = sorted(lost, key=lambda mode: (mode.width * mode.height, mode.refresh_hz or 0), reverse=True)
    return reason._replace(text=f"{reason.text} Lost with it: {some(best_first)}.") if lost else reason


def predict(tree: Tree) -> Prediction:
    """Predict what Linux makes of a decoded EDID. `Edid.linux` keeps the result."""
    return Prediction(tree)
