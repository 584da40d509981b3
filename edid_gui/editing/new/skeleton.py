"""Makes the least EDID that conforms: one mode, a name, and what the kind of input requires."""

from edid_gui.analysis.display.link import Interface
from edid_gui.analysis.edid import Edid, decode
from edid_gui.edid.checksums import with_checksums
from edid_gui.edid.cta.hdmi import HDMI
from edid_gui.edid.model import HEADER
from edid_gui.edid.timing.timing import Timing
from edid_gui.editing.consequences.requirements import provide_range_limits
from edid_gui.editing.drafting import templates
from edid_gui.editing.drafting.draft import Draft
from edid_gui.editing.drafting.placing import provide_cta_block, provide_data_block
from edid_gui.editing.perform import grown, perform
from edid_gui.editing.timings.encoding import encode_dtd

INPUTS = {"hdmi": Interface.HDMI, "dp": Interface.DISPLAYPORT, "dvi": Interface.DIGITAL, "vga": Interface.ANALOG}

_MANUFACTURER = "XXX"  # no maker has these letters, so no driver applies a maker's quirks
_YEAR = 2025  # fixed, so that the same request always gives the same bytes
# The version, the input, a size of zero for "not given", gamma 2.2, and the features: sRGB, with DTD 1 preferred.
_PARAMETERS = {
    Interface.HDMI: "0103 80 0000 78 0e",
    Interface.DISPLAYPORT: "0104 a5 0000 78 06",
    Interface.DIGITAL: "0103 80 0000 78 0e",
    Interface.ANALOG: "0103 08 0000 78 0e",
}
_SRGB_PRIMARIES = "ee91a3544c99260f5054"
_NO_CODED_TIMINGS = "000000" + "0101" * 8


def skeleton(first: Timing, interface: Interface, name: str, product_code: int) -> Edid:
    """Make an EDID whose only mode is `first`, which must fit a DTD."""
    fixed = bytes.fromhex(_PARAMETERS[interface] + _SRGB_PRIMARIES + _NO_CODED_TIMINGS)
    descriptors = encode_dtd(first), templates.name_descriptor(name), *[templates.DUMMY_DESCRIPTOR] * 2
    base = decode(with_checksums(HEADER + bytes(10) + fixed + b"".join(descriptors) + bytes(2)))

    def steps(draft: Draft) -> None:
        for key, value in (("manufacturer", _MANUFACTURER), ("product_code", product_code), ("year", _YEAR)):
            draft.set(base.blocks[0], f"identity.{key}", value)
        # EDID 1.4 does without range limits, and on DisplayPort a driver could take them for a VRR range.
        if interface is not Interface.DISPLAYPORT:
            provide_range_limits(draft)
        if interface is Interface.HDMI:
            provide_cta_block(draft)
            provide_data_block(draft, HDMI)

    return decode(grown(lambda: perform(base, "", steps)).dump)
