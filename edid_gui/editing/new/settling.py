"""Keeps an EDID that is being made short and conforming after each step."""

from collections.abc import Callable

from edid_gui.analysis.display.encodings import Encoding
from edid_gui.analysis.display.link import Interface
from edid_gui.analysis.display.range_limits import Rates
from edid_gui.analysis.edid import Edid, decode
from edid_gui.edid.base.identity import revision
from edid_gui.edid.cta.preference import PREFERENCE
from edid_gui.edid.displayid.block import DISPLAYID_BLOCK
from edid_gui.edid.displayid.interface import INTERFACE
from edid_gui.edid.extensions.block_map import BLOCK_MAP
from edid_gui.editing.consequences.preferred_marks import FIRST_DTD_CODE, first_dtd
from edid_gui.editing.drafting.draft import Draft, new_cells
from edid_gui.editing.drafting.placing import place_cta_block, place_displayid_block
from edid_gui.editing.drafting.templates import preference_block
from edid_gui.editing.perform import Edit, grown, perform
from edid_gui.editing.structure.adding import add_extension_override
from edid_gui.editing.timings.matching import is_same_format

# DisplayID's display interface block: the kind of input with its links, its version, and 8-bit RGB.
_INTERFACE_BLOCKS = {
    Interface.HDMI: "0f000a 71 21 02",
    Interface.DISPLAYPORT: "0f000a a4 14 02",
    Interface.DIGITAL: "0f000a 42 10 02",
    Interface.ANALOG: "0f000a 00 00 02",
}
_INTERFACE_BLOCK_SIZE = 13


def built_on(edid: Edid, steps: Callable[[Draft], None]) -> Edid:
    """Take these steps on an EDID that is being made. It may grow."""
    return settled(grown(lambda: perform(edid, "", steps)))


def settled(edit: Edit) -> Edid:
    """Give an edit's result, with what a new EDID needs besides."""
    edid = decode(edit.dump)
    # HDMI 2.1's extension override saves the map's block, and leaves the CTA block where every source looks for it.
    if edid.first(BLOCK_MAP) and edid.display.link.interface is Interface.HDMI:
        edid = decode(grown(lambda: add_extension_override(edid)).dump)
    return decode(grown(lambda: perform(edid, "", _settle)).dump)


def _settle(draft: Draft) -> None:
    _describe_interface(draft)
    draft.fits(lambda: _name_preference(draft))
    limits = draft.tree.display.range_limits
    if limits and revision(limits.group) < 4:
        breaches = (breach for mode in draft.tree.modes for breach in limits.breaches(Rates.of_mode(mode)))
        if any(breach.limit.key == "max_clock" for breach in breaches):  # the field stops at 2550 MHz
            draft.set_raw(limits.group, "max_clock", 0)


def _name_preference(draft: Draft) -> None:
    """Name the first DTD in a format preference block, if players would otherwise start in another mode's VIC."""
    tree = draft.tree
    leader = next((mode for mode in tree.modes if mode.origin == "vic" and not mode.ycbcr420_only), None)
    first = first_dtd(tree)
    if not (leader and first) or is_same_format(leader, first) or tree.first(PREFERENCE):
        return
    if all(is_same_format(mode, first) for mode in tree.modes if mode.preferred):
        place_cta_block(draft, new_cells(preference_block(FIRST_DTD_CODE)))


def _describe_interface(draft: Draft) -> None:
    display = draft.tree.display
    if draft.tree.first(DISPLAYID_BLOCK) and not draft.tree.first(INTERFACE):
        start = bytes.fromhex(_INTERFACE_BLOCKS[display.link.interface])
        place_displayid_block(draft, new_cells(start.ljust(_INTERFACE_BLOCK_SIZE, b"\0")))
    for block in draft.tree.find(INTERFACE):
        for encoding, support in display.encodings.items():
            for depth in support.depths if encoding is not Encoding.YCBCR420 else ():
                draft.set(block, f"{encoding}.bpc{depth}", True)
