"""Colour encodings, gamut and HDR."""

from collections.abc import Iterator

from edid_gui.analysis.capabilities.capability import Area, Capability
from edid_gui.analysis.display import Display
from edid_gui.analysis.display.gamut import STANDARD_GAMUTS, coverage
from edid_gui.analysis.display.link import Interface
from edid_gui.edid.base.colour import CHROMATICITY
from edid_gui.edid.cta.colour import COLORIMETRY
from edid_gui.edid.cta.luminance import NITS
from edid_gui.text import decimal, listing

_CURVES = {"pq": "HDR10", "hlg": "HLG", "hdr": "HDR gamma"}


def formats(display: Display) -> Iterator[Capability]:
    tree, analog = display.tree, display.link.interface is Interface.ANALOG
    for encoding, (depths, _, node) in display.encodings.items():
        if depths:
            text = "analog" if analog else f"{listing(map(str, depths))} bits"
            yield Capability(Area.COLOUR, f"colour.{encoding}", encoding.label, text, node, depths[-1])
    if (spaces := tree.first(COLORIMETRY)) and spaces.set_flags():
        yield Capability(Area.COLOUR, "colour.spaces", "Colour spaces", spaces.text, spaces)
    if primaries := display.primaries:
        shares = {name: coverage(primaries, gamut) for name, gamut in STANDARD_GAMUTS.items()}
        text = listing(f"{share:.0%} {name}" for name, share in shares.items())
        yield Capability(Area.COLOUR, "colour.gamut", "Gamut", text, tree.first(CHROMATICITY), shares["BT.2020"])


def hdr(display: Display) -> Iterator[Capability]:
    declared = display.hdr
    for key, label in _CURVES.items():
        if flag := declared.eotfs.get(key):
            text = "in DisplayID only" if declared.only_in_displayid else "yes"
            yield Capability(Area.HDR, f"hdr.{key}", label, text, flag, not declared.only_in_displayid)
    for key, label, block in (
        ("hdr10_plus", "HDR10+", declared.hdr10_plus),
        ("dolby_vision", "Dolby Vision", declared.dolby_vision),
        ("dynamic", "Dynamic metadata", declared.dynamic),
    ):
        if block:
            yield Capability(Area.HDR, f"hdr.{key}", label, block.text, block)
    for key, label, level in (
        ("max_luminance", "Peak luminance", declared.peak),
        ("max_average", "Full-screen luminance", declared.full_screen),
        ("min_luminance", "Black level", declared.black),
    ):
        if level:
            is_black = key == "min_luminance"
            text = f"{decimal(level.nits, 4 if is_black else 0)} {NITS}"
            yield Capability(Area.HDR, f"hdr.{key}", label, text, level.node, -level.nits if is_black else level.nits)
