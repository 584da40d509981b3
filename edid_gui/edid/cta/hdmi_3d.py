"""The 3D formats at the end of the HDMI data block (HDMI 1.4b section 8.3.2 and appendix H)."""

from edid_gui.edid.cta.common import flag_labels
from edid_gui.edid.cta.video import describe_marked, indexed_format, svd_at, svd_bit
from edid_gui.edid.model import Choice, Field, Group, Layout, Number, Reader, Role, Spec, Structure, flag
from edid_gui.text import listing

_FOR_ALL, _FOR_MASKED = 1, 2
_FIRST_WITH_DETAIL = 8

MULTI_3D = Spec(
    "multi_3d",
    "Shared 3D structures",
    "0[6:5]",
    Choice(["none", "for the first 16 formats", "for the formats in a mask"]),
    "Whether one set of 3D structures follows that applies to many formats.",
    role=Role.FRAMING,
)

_STRUCTURES = {
    0: ("frame_packing", "Frame packing", "Both views at full size, one above the other in a taller frame."),
    1: ("field_alternative", "Field alternative", "The views take turns field by field."),
    2: ("line_alternative", "Line alternative", "The views take turns line by line."),
    3: ("side_by_side_full", "Side by side (full)", "Both views at full size in a wider frame."),
    4: ("depth", "Left and depth", "One view and a depth map."),
    5: ("depth_graphics", "Left, depth and graphics", "One view and a graphics layer, each with a depth map."),
    6: ("top_and_bottom", "Top and bottom", "Both views at half height in one frame."),
    8: ("side_by_side_half", "Side by side (half)", "Both views at half width in one frame."),
}

STRUCTURES_3D = Structure(
    "structures_3d",
    "3D structures",
    "The ways of packing two views that work for the first 16 formats, or for those in the mask.",
    Layout(
        *(flag(key, name, f"{1 - bit // 8}[{bit % 8}]", help) for bit, (key, name, help) in _STRUCTURES.items()),
        flag("quincunx", "Side by side (half, quincunx)", "0[7]", "Both views at half width, sampled as a chequer."),
    ),
    describe=flag_labels,
)
MASK_3D = Structure(
    "mask_3d",
    "3D formats",
    "Which of the first 16 entries of the video data blocks take the 3D structures above.",
    Layout(*(svd_bit(bit, f"{1 - bit // 8}[{bit % 8}]", "This entry takes the 3D structures.") for bit in range(16))),
    describe=describe_marked,
)


def _show_position(field: Field) -> str:
    return f"{field.plain_text}: {indexed_format(field.parent.tree, field.raw)}"


_STRUCTURE_NAMES = Choice({code: name.lower() for code, (_, name, _) in _STRUCTURES.items()})
_ENTRY = Layout(
    Spec("position", "Format", "0[7:4]", Number(offset=1), "A place in the video data blocks.", show=_show_position),
    Spec("structure", "Structure", "0[3:0]", _STRUCTURE_NAMES, "How the two views are packed.", role=Role.FRAMING),
)
_SUBSAMPLING = Choice(
    {
        0: "any subsampling",
        1: "horizontal",
        6: "any quincunx",
        7: "quincunx, odd left and odd right",
        8: "quincunx, odd left and even right",
        9: "quincunx, even left and odd right",
        10: "quincunx, even left and even right",
    }
)
_DETAIL = Layout(Spec("subsampling", "Subsampling", "0[7:4]", _SUBSAMPLING, "Which pixels each half-width view keeps."))


def _has_detail(first_byte: int) -> bool:
    return first_byte & 15 >= _FIRST_WITH_DETAIL


def _read_entry(entry: Reader) -> None:
    has_detail = _has_detail(entry.peek())
    entry.read(_ENTRY)
    if has_detail:
        entry.read(_DETAIL)


def _entry_title(entry: Group) -> str:
    svd = svd_at(entry.tree, entry.raw("position"))
    return f"3D for VIC {svd.raw('vic')}" if svd else f"3D for missing format {entry.integer('position')}"


ENTRY_3D = Structure(
    "entry_3d",
    "3D format",
    "One 3D structure for one entry of the video data blocks.",
    _read_entry,
    describe=lambda entry: listing(map(entry.text_of, ("structure", "subsampling"))),
    title=_entry_title,
)


def read_3d(block: Reader, size: int) -> None:
    """Read the `size` bytes of 3D data in an HDMI data block."""
    end = block.position + size
    shared = {_FOR_ALL: [STRUCTURES_3D], _FOR_MASKED: [STRUCTURES_3D, MASK_3D]}
    for structure in shared.get(block.group.raw("multi_3d"), ()):
        block.enter(structure, min(2, end - block.position))
    for ordinal in range(1, size + 1):
        if not block.enter(ENTRY_3D, min(1 + _has_detail(block.peek()), end - block.position), ordinal=ordinal):
            break
