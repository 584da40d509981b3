"""From bytes to an `Edid`."""

from collections import Counter
from functools import cached_property

from edid_gui.edid.base.block import BASE_BLOCK
from edid_gui.edid.checks import run_checks
from edid_gui.edid.checksums import DISPLAYID_TAG
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.displayid.block import DISPLAYID_BLOCK
from edid_gui.edid.extensions.framing import EXTENSION_HEADER, UNKNOWN_EXTENSION
from edid_gui.edid.extensions.registry import OTHER_EXTENSIONS
from edid_gui.edid.findings import Finding
from edid_gui.edid.framing import CTA_TAG, declared_blocks
from edid_gui.edid.model import BLOCK_SIZE, Group, Structure, Tree
from edid_gui.edid.model.reader import read_group
from edid_gui.edid.summary import Summary, summarise

EXTENSIONS: dict[int, Structure] = {CTA_TAG: CTA_BLOCK, DISPLAYID_TAG: DISPLAYID_BLOCK, **OTHER_EXTENSIONS}


class Edid(Tree):
    """A decoded EDID. It never changes: an edit makes new bytes, and those are decoded again."""

    @cached_property
    def summary(self) -> Summary:
        return summarise(self)

    @cached_property
    def findings(self) -> list[Finding]:
        """The gravest first."""
        return run_checks(self)

    @property
    def title(self) -> str:
        """The display's name, or failing that its maker and product code."""
        summary = self.summary
        if summary.name:
            return summary.name
        if summary.manufacturer and summary.product_code is not None:
            return f"{summary.manufacturer} {summary.product_code:04X}"
        return "Unnamed display"


def decode(dump: bytes, *, blocks: int | None = None) -> Edid:
    """Decode any bytes; content never raises. `blocks` overrides the declared count, to view undeclared ones."""
    edid = Edid(bytes(dump), blocks or declared_blocks(dump))
    seen: Counter[str] = Counter()
    for start in range(0, len(edid.data), BLOCK_SIZE):
        structure = EXTENSIONS.get(edid.data[start], UNKNOWN_EXTENSION) if start else BASE_BLOCK
        block = Group(structure, edid, None, start, min(start + BLOCK_SIZE, len(edid.data)))
        seen[block.key] += 1
        if seen[block.key] > 1:
            block.key += f"_{seen[block.key]}"
        edid.blocks.append(block)
        read_group(block, EXTENSION_HEADER if start else None)
    return edid
