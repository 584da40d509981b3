"""Picks the timing for each mode of a new EDID, and says which it is."""

from collections.abc import Iterator, Sequence

from edid_gui.analysis.display.link import HDMI_2_MHZ, SINGLE_LINK_MHZ, Interface
from edid_gui.analysis.display.link_need import least_link
from edid_gui.analysis.edid import Edid
from edid_gui.analysis.targets import Target
from edid_gui.edid.dtd import MIN_CLOCK_HZ
from edid_gui.edid.timing.timing import Timing
from edid_gui.edid.timing.typed_mode import TypedMode
from edid_gui.editing.timings.choice import choose_timing
from edid_gui.editing.timings.encoding import fits_dtd, with_short_front_porches
from edid_gui.editing.timings.report import Calculation
from edid_gui.text import decimal

WantedMode = TypedMode | Timing | Calculation


def pick_timing(mode: WantedMode, interface: Interface, target: Target | None) -> Calculation:
    """Take a whole timing as it is. For a size and a rate, prefer a timing that can be the first DTD."""
    if not isinstance(mode, TypedMode):
        return mode if isinstance(mode, Calculation) else choose_timing(mode, interface)
    pick = choose_timing(mode, interface, target)
    if interface is Interface.DISPLAYPORT and pick.timing.pixel_clock_hz < MIN_CLOCK_HZ:
        return choose_timing(mode, Interface.DIGITAL, target)  # with its wider blanking, no tool takes it for filler
    shifted = with_short_front_porches(pick.timing)
    if interface is not Interface.HDMI and shifted != pick.timing and fits_dtd(shifted):
        return Calculation(f"{pick.origin} with an earlier sync, which a DTD can hold", shifted)
    return pick


def describe_picks(picks: Sequence[Calculation], edid: Edid) -> Iterator[str]:
    for pick in picks:
        clock = f"{decimal(pick.timing.pixel_clock_hz / 1e6, 3)} MHz"
        yield f"{pick.timing}: {pick.origin}, {clock}{', preferred' if pick is picks[0] else ''}."
        yield from (f"  {note}" for note in (*pick.notes, *_caveats(pick.timing, edid)))


def _caveats(timing: Timing, edid: Edid) -> Iterator[str]:
    interface, clock_mhz = edid.display.link.interface, timing.pixel_clock_hz / 1e6
    if timing.pixel_clock_hz < MIN_CLOCK_HZ:
        yield "edid-decode takes any DTD below 10 MHz for invalid data, and some sources may too."
    if interface is Interface.DIGITAL and clock_mhz > SINGLE_LINK_MHZ:
        yield "This needs dual-link DVI." if clock_mhz <= 2 * SINGLE_LINK_MHZ else "No DVI link is as fast as this."
    if interface is Interface.HDMI and clock_mhz > HDMI_2_MHZ:
        frl = least_link(timing).frl
        yield f"This needs an FRL link of {frl.gbps} Gbit/s." if frl else "No HDMI link carries this uncompressed."
    if timing.interlaced and all(mode.height != timing.height or not mode.interlaced for mode in edid.linux.modes):
        yield "Linux lists this mode with the height of one field, as it is no television format."
