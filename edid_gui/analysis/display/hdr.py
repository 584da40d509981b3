"""The HDR curves and formats that a display takes, and how bright it is."""

from typing import NamedTuple

from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.cta.hdr import EOTFS, HDR_DYNAMIC, HDR_STATIC
from edid_gui.edid.displayid import queries as displayid
from edid_gui.edid.model import Field, Group, Node, Tree


class Level(NamedTuple):
    nits: float
    node: Node | None
    in_metadata: bool  # it comes from HDR static metadata, and not from DisplayID's description of the panel


class Hdr(NamedTuple):
    eotfs: dict[str, Field]  # what declares each curve, in any block, by its key in `EOTFS`
    hdr10_plus: Group | None
    dolby_vision: Group | None
    dynamic: Group | None
    peak: Level | None
    full_screen: Level | None
    black: Level | None
    metadata_eotfs: tuple[str, ...]  # the curves that HDR static metadata declares

    @property
    def only_in_displayid(self) -> bool:
        """Whether PQ or HLG is declared, but in no CTA-861 extension."""
        curves = [self.eotfs[key] for key in ("pq", "hlg") if key in self.eotfs]
        return bool(curves) and not any(map(_is_in_cta_extension, curves))

    @property
    def formats(self) -> list[str]:
        """The formats by the names that people know."""
        declared = {"HDR10": self.eotfs.get("pq"), "HLG": self.eotfs.get("hlg"), "Dolby Vision": self.dolby_vision}
        return [name for name, node in declared.items() if node]


def hdr_of(tree: Tree) -> Hdr:
    panel = displayid.luminance(tree) or displayid.Luminance(None, None, None)
    in_metadata = {eotf: flag for eotf in EOTFS if (flag := _metadata_flag(tree, eotf))}
    curves = displayid.hdr_curves(tree) | in_metadata
    return Hdr(
        {eotf: curves[eotf] for eotf in EOTFS if eotf in curves},
        tree.first("cta.vendors.others.HDR10_PLUS"),
        tree.first("cta.vendors.dolby.DOLBY_VISION"),
        tree.first(HDR_DYNAMIC),
        _level(tree, "max_luminance", panel.window),
        _level(tree, "max_average", panel.full_screen),
        _level(tree, "min_luminance", panel.black),
        tuple(in_metadata),
    )


def _metadata_flag(tree: Tree, eotf: str) -> Field | None:
    """Find a set flag for this curve. One in a CTA-861 extension comes first, because all software looks there."""
    flags = (flag for block in tree.find(HDR_STATIC) if (flag := block.field(f"eotfs.{eotf}")) and flag.raw)
    return max(flags, key=_is_in_cta_extension, default=None)


def _is_in_cta_extension(field: Field) -> bool:
    return field.parent.block.structure is CTA_BLOCK


def _level(tree: Tree, key: str, of_panel: float | None) -> Level | None:
    if (field := tree.first_set(HDR_STATIC, key)) and (nits := field.number):
        return Level(nits, field, in_metadata=True)
    return Level(of_panel, tree.first("displayid.parameters.PARAMETERS_2"), in_metadata=False) if of_panel else None
