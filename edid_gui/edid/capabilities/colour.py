"""Colour encodings, gamut and HDR."""

from collections.abc import Iterator

from edid_gui.edid.base.colour import CHROMATICITY
from edid_gui.edid.capabilities.capability import Area, Capability
from edid_gui.edid.capabilities.encodings import Interface, encoding_support, interface_of
from edid_gui.edid.capabilities.gamut import STANDARD_GAMUTS, coverage, primaries_of
from edid_gui.edid.cta.colour import COLORIMETRY
from edid_gui.edid.cta.hdr import HDR_DYNAMIC, HDR_STATIC
from edid_gui.edid.cta.luminance import NITS
from edid_gui.edid.cta.vendors.dolby import DOLBY_VISION
from edid_gui.edid.cta.vendors.others import HDR10_PLUS
from edid_gui.edid.displayid import queries as displayid
from edid_gui.edid.displayid.parameters import PARAMETERS_2
from edid_gui.edid.model import Tree
from edid_gui.text import decimal, listing

_CURVES = {"pq": "HDR10", "hlg": "HLG", "hdr": "HDR gamma"}
_FORMATS = {
    "hdr10_plus": (HDR10_PLUS, "HDR10+"),
    "dolby_vision": (DOLBY_VISION, "Dolby Vision"),
    "dynamic": (HDR_DYNAMIC, "Dynamic metadata"),
}
_LEVELS = {"max_luminance": "Peak luminance", "max_average": "Full-screen luminance", "min_luminance": "Black level"}


def formats(tree: Tree) -> Iterator[Capability]:
    analog = interface_of(tree)[0] is Interface.ANALOG
    for encoding, (depths, _, node) in encoding_support(tree).items():
        if depths:
            text = "analog" if analog else f"{listing(map(str, depths))} bits"
            yield Capability(Area.COLOUR, f"colour.{encoding}", encoding.label, text, node, depths[-1])
    if (spaces := tree.first(COLORIMETRY)) and spaces.set_flags():
        yield Capability(Area.COLOUR, "colour.spaces", "Colour spaces", spaces.text, spaces)
    if primaries := primaries_of(tree):
        shares = {name: coverage(primaries, gamut) for name, gamut in STANDARD_GAMUTS.items()}
        text = listing(f"{share:.0%} {name}" for name, share in shares.items())
        yield Capability(Area.COLOUR, "colour.gamut", "Gamut", text, tree.first(CHROMATICITY), shares["BT.2020"])


def hdr(tree: Tree) -> Iterator[Capability]:
    for key, label in _CURVES.items():
        if flag := tree.first_set(HDR_STATIC, f"eotfs.{key}"):
            yield Capability(Area.HDR, f"hdr.{key}", label, "yes", flag)
    for key, (structure, label) in _FORMATS.items():
        if block := tree.first(structure):
            yield Capability(Area.HDR, f"hdr.{key}", label, block.text, block)
    panel = displayid.luminance(tree)
    fallbacks = (panel.window, panel.full_screen, panel.black) if panel else (None, None, None)
    for (key, label), fallback in zip(_LEVELS.items(), fallbacks, strict=True):
        field = tree.first_set(HDR_STATIC, key)
        if level := (field.number if field else None) or fallback:
            is_black = key == "min_luminance"
            text = f"{decimal(level, 4 if is_black else 0)} {NITS}"
            node = field or tree.first(PARAMETERS_2)
            yield Capability(Area.HDR, f"hdr.{key}", label, text, node, -level if is_black else level)
