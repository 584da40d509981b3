"""Video formats named by VIC: the video data block, and the two blocks for YCbCr 4:2:0."""

import re
from collections.abc import Container, Iterator
from functools import cache, cached_property

from edid_gui.edid.model import (
    Bits,
    Choice,
    Field,
    Flag,
    Group,
    Layout,
    Mode,
    Reader,
    Spec,
    Structure,
    Tree,
    ValueRefusedError,
    flag,
)
from edid_gui.edid.model.typed_numbers import folded
from edid_gui.edid.timing.tables import VICS
from edid_gui.text import listing, plural

MAX_NATIVE_VIC = 64
_NATIVE_CODES = range(0x81, 0x81 + MAX_NATIVE_VIC)


def vic_format(vic: int) -> str:
    standard = VICS.get(vic)
    return f"{standard.timing}, {standard.aspect}" if standard else "unknown format"


def vic_name(vic: int) -> str:
    return f"VIC {vic}  {vic_format(vic)}"


class _Vic(Choice):
    """Refuses a code that would read back as another VIC, since bit 7 also serves as the native flag."""

    def __init__(self, allowed: Container[int], reason: str) -> None:
        self.allowed, self.reason, self.other = allowed, reason, "reserved"

    @cached_property
    def names(self) -> dict[int, str]:  # type: ignore[override]
        """Only editing needs these, and spelling them all is slow."""
        return {vic: vic_name(vic) for vic in VICS if vic in self.allowed}

    def text(self, raw: int, width: int) -> str:
        return vic_name(raw)

    def encode(self, typed: str, width: int) -> int:
        numbered = re.fullmatch(r"vic *([0-9]+)", folded(typed))
        vic = Choice({vic: vic_name(vic) for vic in VICS}).encode(numbered[1] if numbered else typed, 8)
        if vic not in self.allowed:
            raise ValueRefusedError(f"VIC {vic} {self.reason}")
        return vic


class _UnflaggedBits(Bits):
    """The seven bits beside a native flag that is clear. A VIC from 193 has no such flag, and takes that bit too."""

    def __init__(self) -> None:
        super().__init__(((0, 0, 7),))

    def write(self, data: bytearray, base: int, raw: int) -> None:
        data[base] = raw


def _vic(bits: str | Bits, codec: _Vic) -> Spec:
    return Spec("vic", "VIC", bits, codec, "The format's number in CTA-861, which fixes its timing.")


_PLAIN_CODES = _Vic(set(range(256)) - set(_NATIVE_CODES), "does not exist; 129 to 192 mean native VICs")
_CODES_IF_NATIVE = _Vic(range(1, MAX_NATIVE_VIC + 1), "cannot be native; clear that flag first")
_NATIVE = flag("native", "Native", "0[7]", "The display shows this format unscaled. Only VICs 1 to 64 can say so.")
_LOW_VIC = Layout(_vic(_UnflaggedBits(), _PLAIN_CODES), _NATIVE)
_NATIVE_VIC = Layout(_vic("0[6:0]", _CODES_IF_NATIVE), _NATIVE)
_HIGH_VIC = Layout(_vic("0", _PLAIN_CODES))


def _read_svd(svd: Reader) -> None:
    code = svd.peek()
    svd.read(_NATIVE_VIC if code in _NATIVE_CODES else _LOW_VIC if 1 <= code <= MAX_NATIVE_VIC else _HIGH_VIC)


def is_filler(svd: Group) -> bool:
    """Codes 0 and 128 name no format, but they keep their place in the list."""
    return svd.raw("vic") in (0, 0x80)


def _describe_svd(svd: Group) -> str:
    if is_filler(svd):
        return "no format"
    return vic_format(svd.raw("vic")) + (", native" if svd.flag("native") else "")


def _svd_modes(svd: Group) -> Iterator[Mode]:
    if standard := VICS.get(svd.raw("vic")):
        native, only_420 = svd.flag("native"), svd.structure is SVD_420
        timing = standard.timing
        yield Mode.of("vic", standard.name, svd, timing, code=standard.code, native=native, ycbcr420_only=only_420)


def _svd(help: str) -> Structure:
    return Structure(
        "svd",
        "Short video descriptor",
        help,
        _read_svd,
        describe=_describe_svd,
        title=lambda svd: f"VIC {svd.raw('vic')}",
        modes=_svd_modes,
    )


SVD = _svd("A short video descriptor: one format that the display takes.")
SVD_420 = _svd("A short video descriptor: one format that the display takes only as YCbCr 4:2:0.")


def _vic_list(svds: list[Group]) -> str:
    vics = [str(svd.raw("vic")) for svd in svds if not is_filler(svd)]
    return f"{plural(len(vics), 'format')}: VIC {listing(vics)}" if vics else "no formats"


VIDEO = Structure(
    "video",
    "Video data block",
    "The CTA-861 formats that the display takes, the most preferred first.",
    lambda block: block.repeat(SVD, 1),
    describe=lambda block: _vic_list(block.groups()),
)
VIDEO_420 = Structure(
    "video_420",
    "YCbCr 4:2:0 video data block",
    "Formats that work only as YCbCr 4:2:0, which halves the link rate and the colour detail.",
    lambda block: block.repeat(SVD_420, 1),
    describe=lambda block: _vic_list(block.groups()),
)


def svds(tree: Tree) -> list[Group]:
    """The descriptors of all video data blocks as one list, which the 4:2:0 map and HDMI 3D index."""
    return list(tree.find(SVD))


def svd_at(tree: Tree, index: int) -> Group | None:
    listed = tree.find(SVD)
    return listed[index] if index < len(listed) else None


def indexed_format(tree: Tree, index: int) -> str:
    svd = svd_at(tree, index)
    return vic_name(svd.raw("vic")) if svd else "past the end of the video list"


def svd_bit(index: int, bits: str, help: str) -> Spec:
    """A flag about one entry of the video list, shown with the VIC that stands there."""

    def show(field: Field) -> str:
        return f"{field.plain_text}: {indexed_format(field.parent.tree, index)}"

    return Spec(f"svd{index + 1}", f"Format {index + 1}", bits, Flag(), help, show=show)


def marked_indices(bitmap: Group) -> list[int]:
    """The places in the video list, from 0, that a group of `svd_bit` flags marks."""
    return [int(field.key.removeprefix("svd")) - 1 for field in bitmap.set_flags()]


def _marked_svds(bitmap: Group) -> list[Group]:
    return [svd for index in marked_indices(bitmap) if (svd := svd_at(bitmap.tree, index))]


def describe_marked(bitmap: Group) -> str:
    return _vic_list(_marked_svds(bitmap))


@cache
def _map_byte(number: int) -> Layout:
    help = "This entry of the video data blocks also works as YCbCr 4:2:0."
    return Layout(*(svd_bit(8 * number + bit, f"0[{bit}]", help) for bit in range(8)))


def _read_map(block: Reader) -> None:
    for number in range(block.remaining):
        block.read(_map_byte(number))


def marks_every_format(capability_map: Group) -> bool:
    """A 4:2:0 map with no bitmap stands for the whole video list."""
    return capability_map.raw("length") == 1


MAP_420 = Structure(
    "map_420",
    "YCbCr 4:2:0 capability map",
    "One bit for each entry of the video data blocks, taken as one list: whether it also works as YCbCr 4:2:0.",
    _read_map,
    describe=lambda block: "every listed format" if marks_every_format(block) else describe_marked(block),
    once_only=True,
    template="e2 0f 00",
)


def svds_also_420(tree: Tree) -> list[Group]:
    """The descriptors that a capability map allows in YCbCr 4:2:0 as well."""
    maps = tree.find(MAP_420)
    if any(map(marks_every_format, maps)):
        return svds(tree)
    return list(dict.fromkeys(svd for block in maps for svd in _marked_svds(block)))


def vics_420(tree: Tree) -> set[int]:
    """List the VICs that work as YCbCr 4:2:0, including those that work in no other encoding."""
    return {svd.raw("vic") for svd in (*tree.find(SVD_420), *svds_also_420(tree)) if not is_filler(svd)}
