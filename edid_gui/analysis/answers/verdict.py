"""A yes or a no, with its reasons."""

from typing import NamedTuple

from edid_gui.analysis.reasons import Outcome, Reason
from edid_gui.text import listing


class Verdict(NamedTuple):
    reasons: tuple[Reason, ...]
    compressed: bool = False

    @property
    def obstacles(self) -> list[Reason]:
        return [reason for reason in self.reasons if reason.outcome is Outcome.NO]

    @property
    def works(self) -> bool:
        return not self.obstacles

    @property
    def has_caveat(self) -> bool:
        return any(reason.outcome is Outcome.CAVEAT for reason in self.reasons)

    def after(self, *reasons: Reason) -> "Verdict":
        """Give this verdict with more reasons in front of its own."""
        return self._replace(reasons=(*reasons, *self.reasons))

    def __str__(self) -> str:
        if not self.works:
            return "No"
        return listing(["Yes", "with DSC" if self.compressed else "", "with a caveat" if self.has_caveat else ""])
