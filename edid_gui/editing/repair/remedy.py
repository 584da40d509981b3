"""What every remedy shares."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from edid_gui.analysis.findings import Finding
from edid_gui.edid.model import Tree
from edid_gui.editing.values import settle


class Patch(NamedTuple):
    title: str
    description: str
    dump: bytes
    caveat: str | None = None
    routine: bool = False


Remedy = Callable[[Tree, Finding], Patch | None]


def patched(tree: Tree, replacements: Mapping[int, bytes]) -> bytes:
    """Put these bytes into the dump. A checksum that was right stays right; one that was wrong is left."""
    dump = bytearray(tree.dump)
    for offset, replacement in replacements.items():
        dump[offset : offset + len(replacement)] = replacement
    return settle(tree, bytes(dump))
