"""The HDR static and dynamic metadata data blocks."""

from functools import cache

from edid_gui.edid.cta.luminance import MAX_LUMINANCE, NITS, min_luminance
from edid_gui.edid.model import Group, Layout, Reader, Spec, Structure, Tree, flag, flag_set
from edid_gui.text import listing

EOTFS = ("sdr", "hdr", "pq", "hlg")

_STATIC = Layout(
    flag_set(
        "eotfs",
        "Transfer functions",
        "The curves from signal to light (EOTFs) that the display takes.",
        flag("sdr", "SDR", "0[0]", "Traditional gamma in the standard luminance range."),
        flag("hdr", "HDR gamma", "0[1]", "Traditional gamma stretched over the display's whole range."),
        flag("pq", "PQ", "0[2]", "SMPTE ST 2084, the curve of HDR10. Sources offer HDR only with this."),
        flag("hlg", "HLG", "0[3]", "Hybrid log-gamma, the curve of HDR broadcasts."),
    ),
    flag("metadata_type_1", "Static metadata type 1", "1[0]", "Takes mastering display data, MaxCLL and MaxFALL."),
)


@cache
def _luminances(max_code: int) -> Layout:
    minimum = min_luminance(max_code)
    return Layout(
        Spec(
            "max_luminance",
            "Maximum luminance",
            "0",
            MAX_LUMINANCE,
            "The brightest highlight that content should have.",
        ),
        Spec("max_average", "Maximum frame average", "1", MAX_LUMINANCE, "The brightest that a whole frame should be."),
        Spec("min_luminance", "Minimum luminance", "2", minimum, "The darkest level; coded as a share of the maximum."),
    )


def _read_static(block: Reader) -> None:
    block.read(_STATIC)
    block.read(_luminances(block.peek()), optional=True)


def _describe_static(block: Group) -> str:
    peak = f"up to {block.integer('max_luminance')} {NITS}" if block.raw("max_luminance") else ""
    return listing([block.text_of("eotfs"), peak], "cut short")


HDR_STATIC = Structure(
    "hdr_static",
    "HDR static metadata data block",
    "The HDR curves that the display takes, and the luminance that it wants content to have.",
    _read_static,
    describe=_describe_static,
)


def hdr_eotfs(tree: Tree) -> tuple[str, ...]:
    blocks = tree.find(HDR_STATIC)
    return tuple(eotf for eotf in EOTFS if any(block.flag(f"eotfs.{eotf}") for block in blocks))


def hdr_max_luminance(tree: Tree) -> float | None:
    """In cd/m², from the first block that gives it."""
    return next(filter(None, (block.number("max_luminance") for block in tree.find(HDR_STATIC))), None)
