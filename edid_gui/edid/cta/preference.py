"""The format preference block (CTA-861-H section 7.5.12) and the later native video resolution block.

Both point to modes that are declared elsewhere in the EDID.
"""

from edid_gui.edid.cta.common import item_labels, presence_flag
from edid_gui.edid.cta.displayid_timings import TYPE_7, TYPE_8, TYPE_10
from edid_gui.edid.cta.video_formats import VFD
from edid_gui.edid.dtd import DTD
from edid_gui.edid.model import (
    Choice,
    Flag,
    Group,
    Layout,
    Mode,
    Number,
    Reader,
    Role,
    Spec,
    Structure,
    Tree,
    when_complete,
)
from edid_gui.edid.timing.tables import VICS
from edid_gui.text import listing

_DTD_CODES, _TIMING_CODES = range(129, 145), range(145, 161)
_VFD_RATES = dict(enumerate((24, 25, 30, 48, 50, 60, 100, 120, 144, 200, 240, 300, 360, 400, 480), 161))
_FIRST_TYPE_8 = 254

_CODES = Choice(
    {vic: standard.name for vic, standard in VICS.items()}
    | {code: f"DTD {place}" for place, code in enumerate(_DTD_CODES, 1)}
    | {code: f"Type VII or X timing {place}" for place, code in enumerate(_TIMING_CODES, 1)}
    | {code: f"First video format at {rate} Hz" for code, rate in _VFD_RATES.items()}
    | {_FIRST_TYPE_8: "First type VIII timing"}
)


def _items(tree: Tree, *blocks: Structure) -> list[Group]:
    return [item for block in tree.find(*blocks) for item in block.groups()]


def _declaring_groups(tree: Tree, code: int) -> list[Group]:
    if code in _DTD_CODES:
        return list(tree.find(DTD))[_DTD_CODES.index(code) :][:1]
    if code in _TIMING_CODES:
        return _items(tree, TYPE_7, TYPE_10)[_TIMING_CODES.index(code) :][:1]
    if code in _VFD_RATES:
        return list(tree.find(VFD))[:1]
    return _items(tree, TYPE_8)[:1] if code == _FIRST_TYPE_8 else []


def referenced_mode(svr: Group) -> Mode | None:
    """The declared mode that a short video reference points to, or None if the EDID has no such mode."""
    code, modes = svr.raw("code"), svr.tree.modes
    if code in VICS:
        return next((mode for mode in modes if mode.name == VICS[code].name), None)
    groups = _declaring_groups(svr.tree, code)
    candidates = (mode for mode in modes if mode.node in groups)
    return next((mode for mode in candidates if code not in _VFD_RATES or mode.refresh == _VFD_RATES[code]), None)


SVR = Structure(
    "svr",
    "Short video reference",
    "Points to a mode that is declared elsewhere in the EDID.",
    Layout(Spec("code", "Refers to", "0", _CODES, "A VIC, or the place of a DTD or another timing.")),
    describe=lambda svr: str(referenced_mode(svr) or "not declared in this EDID"),
    title=lambda svr: svr.text_of("code"),
)

PREFERENCE = Structure(
    "preference",
    "Video format preference data block",
    "Modes in the order that the display prefers them. It overrides the order of DTDs and VICs.",
    lambda block: block.repeat(SVR, 1),
    describe=item_labels,
    once_only=True,
    template="e2 0d 81",
)

_SIZE_OPTIONS = Layout(
    Spec("whole_mm", "Size unit", "0[7]", Flag("1 mm", "0.1 mm"), "The step of the image size.", role=Role.FRAMING),
    presence_flag("size_present", "Image size follows", "0[0]", "For screens beyond the base block's 255 cm."),
)
_IMAGE_SIZES = [
    Layout(
        Spec("width_mm", "Image width", "1 0", unit, "The picture's width."),
        Spec("height_mm", "Image height", "3 2", unit, "The picture's height."),
    )
    for unit in (Number("mm", divisor=10), Number("mm"))
]


def _read_native(block: Reader) -> None:
    block.enter(SVR, 1)
    block.read(_SIZE_OPTIONS, optional=True)
    if block.group.flag("size_present"):
        block.read(_IMAGE_SIZES[block.group.raw("whole_mm")])


def _describe_native(block: Group) -> str:
    size = f"{block.text_of('width_mm')} × {block.text_of('height_mm')}" if block.flag("size_present") else ""
    return listing([block.text_of("svr"), size])


NATIVE_RESOLUTION = Structure(
    "native_resolution",
    "Native video resolution data block",
    "The mode whose resolution is the screen's own. It overrides the native flags of DTDs and VICs.",
    _read_native,
    describe=when_complete(_describe_native),
    once_only=True,
)
