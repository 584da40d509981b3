"""What a display declares, together with how much of it Linux sees."""

from collections.abc import Iterable, Iterator

from edid_gui.analysis.display import Display
from edid_gui.analysis.linux import predict
from edid_gui.analysis.reasons import Outcome, Reason
from edid_gui.edid.model import BLOCK_SIZE, Node


class SourceView:
    """A lone extension or descriptor has no prediction, and is judged by what it declares."""

    def __init__(self, display: Display) -> None:
        self.display, self.tree = display, display.tree
        self.linux = None if self.tree.fragment else predict(self.tree)
        self.rejection = self.linux.rejection if self.linux else None

    @property
    def is_cut_short(self) -> bool:
        return not self.tree.fragment and len(self.tree.data) < self.tree.declared_blocks * BLOCK_SIZE

    def why_unread(self, node: Node | None) -> Reason | None:
        return self.linux.why_unread(node) if self.linux and node else None

    def first_read(self, declarations: Iterable[Reason]) -> Reason:
        """Give the first of these reasons whose row Linux reads. If there is none, say why it skips the first."""
        outcomes = [self.why_unread(reason.node) or reason for reason in declarations]
        return min(outcomes, key=lambda reason: reason.outcome is Outcome.NO)

    def caveats(self, works: bool) -> Iterator[Reason]:
        """Give what limits any answer about these bytes."""
        base = self.tree.blocks[0] if self.tree.blocks else None
        if self.tree.fragment:
            text = f"This is a lone {self.tree.fragment}. The rest of its EDID may change the answer."
            yield Reason(Outcome.CAVEAT, text, base)
        elif self.is_cut_short and not works:
            text = "Part of this EDID is missing, and the answer may lie there."
            yield Reason(Outcome.CAVEAT, text, base and base.get("extensions"))
        if self.linux and self.linux.non_desktop and works:
            text = "Linux takes this display for a headset or the like, and keeps it off the desktop."
            yield Reason(Outcome.CAVEAT, text, self.linux.facts.non_desktop.node)
