"""A decoded EDID together with what it means. The window, the command line and the API all hold one of these."""

from functools import cached_property
from typing import TYPE_CHECKING

from edid_gui.analysis.checks import run_checks
from edid_gui.analysis.display import Display
from edid_gui.analysis.findings import Finding
from edid_gui.edid.decoder import read_blocks
from edid_gui.edid.framing import declared_blocks, fragment_kind
from edid_gui.edid.model import Tree

if TYPE_CHECKING:  # these load on first use, since checking needs neither
    from edid_gui.analysis.linux import Prediction
    from edid_gui.analysis.summary import Summary


class Edid(Tree):
    """A decoded EDID. It never changes: an edit makes new bytes, and those are decoded again."""

    @cached_property
    def display(self) -> Display:
        return Display(self)

    @cached_property
    def linux(self) -> "Prediction":
        """What Linux makes of this EDID."""
        from edid_gui.analysis.linux import predict

        return predict(self)

    @cached_property
    def summary(self) -> "Summary":
        from edid_gui.analysis.summary import summarise

        return summarise(self.display)

    @cached_property
    def findings(self) -> list[Finding]:
        """The faults, the gravest first."""
        return run_checks(self.display)

    @property
    def title(self) -> str:
        """The display's name, or failing that its maker and product code."""
        if self.fragment:
            return f"Lone {self.fragment}"
        summary = self.summary
        if summary.name:
            return summary.name
        if summary.manufacturer and summary.product_code is not None:
            return f"{summary.manufacturer} {summary.product_code:04X}"
        return "Unnamed display"


def decode(dump: bytes, *, blocks: int | None = None, unknown: tuple[int, ...] = ()) -> Edid:
    """Decode any bytes; content never raises. `blocks` overrides the declared count, to view undeclared ones."""
    edid = Edid(bytes(dump), blocks or declared_blocks(dump), fragment_kind(dump))
    edid.unknown = unknown
    read_blocks(edid)
    return edid
