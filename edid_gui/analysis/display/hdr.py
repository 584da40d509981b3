"""The HDR curves and formats that a display takes, and how bright it is."""

from typing import NamedTuple

from edid_gui.edid.cta.hdr import EOTFS, HDR_DYNAMIC, HDR_STATIC
from edid_gui.edid.cta.vendors.dolby import DOLBY_VISION
from edid_gui.edid.cta.vendors.others import HDR10_PLUS
from edid_gui.edid.displayid import queries as displayid
from edid_gui.edid.displayid.parameters import PARAMETERS_2
from edid_gui.edid.model import Field, Group, Node, Tree


class Level(NamedTuple):
    nits: float
    node: Node | None
    in_metadata: bool  # it comes from HDR static metadata, and not from DisplayID's description of the panel


class Hdr(NamedTuple):
    eotfs: dict[str, Field]  # the flags that are set, by their keys in `EOTFS`
    hdr10_plus: Group | None
    dolby_vision: Group | None
    dynamic: Group | None
    peak: Level | None
    full_screen: Level | None
    black: Level | None

    @property
    def formats(self) -> list[str]:
        """The formats by the names that people know."""
        declared = {"HDR10": self.eotfs.get("pq"), "HLG": self.eotfs.get("hlg"), "Dolby Vision": self.dolby_vision}
        return [name for name, node in declared.items() if node]


def hdr_of(tree: Tree) -> Hdr:
    panel = displayid.luminance(tree) or displayid.Luminance(None, None, None)
    return Hdr(
        {eotf: flag for eotf in EOTFS if (flag := tree.first_set(HDR_STATIC, f"eotfs.{eotf}"))},
        tree.first(HDR10_PLUS),
        tree.first(DOLBY_VISION),
        tree.first(HDR_DYNAMIC),
        _level(tree, "max_luminance", panel.window),
        _level(tree, "max_average", panel.full_screen),
        _level(tree, "min_luminance", panel.black),
    )


def _level(tree: Tree, key: str, of_panel: float | None) -> Level | None:
    if (field := tree.first_set(HDR_STATIC, key)) and (nits := field.number):
        return Level(nits, field, in_metadata=True)
    return Level(of_panel, tree.first(PARAMETERS_2), in_metadata=False) if of_panel else None
