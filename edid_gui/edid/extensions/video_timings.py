"""VESA's video timing block extension (VTB-EXT): more DTDs, CVT codes and standard timings."""

from collections.abc import Iterator

from edid_gui.edid.base.standard_timings import STANDARD_LAYOUT, cvt_code, slot_modes, standard_timing
from edid_gui.edid.checksums import finish_block, room_before_checksum
from edid_gui.edid.dtd import DTD, describe_dtd, mode_timing, read_dtd_body
from edid_gui.edid.framing import DESCRIPTOR_SIZE
from edid_gui.edid.model import Group, Layout, Mode, Number, Reader, Role, Spec, Structure
from edid_gui.text import plural

_ORIGIN = "vtb"


def _dtd_modes(dtd: Group) -> Iterator[Mode]:
    if timing := mode_timing(dtd):
        yield Mode.of(_ORIGIN, dtd.label, dtd, timing)


VTB_DTD = Structure("dtd", "VTB DTD", DTD.help, read_dtd_body, describe=describe_dtd, modes=_dtd_modes)
VTB_CVT_CODE = cvt_code(_ORIGIN)
VTB_STANDARD_TIMING = standard_timing(STANDARD_LAYOUT, lambda slot: slot_modes(slot, _ORIGIN))

_LISTS = {"dtds": (VTB_DTD, DESCRIPTOR_SIZE), "cvt_codes": (VTB_CVT_CODE, 3), "standard": (VTB_STANDARD_TIMING, 2)}
_HEADER = Layout(
    Spec("version", "Version", "0", Number(), "The extension's version; 1."),
    Spec("dtds", "DTDs", "1", Number(), "How many detailed timings come first.", role=Role.FRAMING),
    Spec("cvt_codes", "CVT codes", "2", Number(), "How many three-byte codes follow them.", role=Role.FRAMING),
    Spec("standard", "Standard timings", "3", Number(), "How many two-byte codes come last.", role=Role.FRAMING),
)


def _read(block: Reader) -> None:
    block.read(_HEADER)
    for key, (structure, size) in _LISTS.items():
        count, room = block.group.raw(key), room_before_checksum(block) // size
        block.repeat(structure, size, min(count, room))
        if count > room:
            block.group.complete = False
            block.opaque("Too few bytes for the timings that the counts promise.", room_before_checksum(block))
    finish_block(block)


VIDEO_TIMING_BLOCK = Structure(
    "vtb",
    "Video timing extension",
    "More modes, in the base block's three forms. Few sources read it.",
    _read,
    describe=lambda block: plural(len(block.groups()), "timing"),
)
