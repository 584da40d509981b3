"""The video format data block (CTA-861.6): resolutions by number, each with a set of rates, timed by OVT."""

from collections.abc import Iterator
from typing import NamedTuple

from edid_gui.edid.model import Choice, Group, Layout, Mode, Number, Reader, Role, Spec, Structure, flag, when_complete
from edid_gui.edid.timing.ovt import ovt
from edid_gui.text import listing


class Resolution(NamedTuple):
    width: int
    height: int
    aspect: str

    def __str__(self) -> str:
        return f"{self.width}×{self.height}, {self.aspect}"


_WIDE, _CINEMA, _DOUBLE = "16:9", "64:27", "32:9"
_SIZES = (
    (1280, 720, _WIDE, _CINEMA),
    (1680, 720, _CINEMA),
    (1920, 1080, _WIDE, _CINEMA),
    (2560, 1080, _CINEMA),
    (3840, 1080, _DOUBLE),
    (2560, 1440, _WIDE),
    (3440, 1440, _CINEMA),
    (5120, 1440, _DOUBLE),
    (3840, 2160, _WIDE, _CINEMA),
    (5120, 2160, _CINEMA),
    (7680, 2160, _DOUBLE),
    (5120, 2880, _WIDE, _CINEMA),
    (6880, 2880, _CINEMA),
    (10240, 2880, _DOUBLE),
    (7680, 4320, _WIDE, _CINEMA),
    (10240, 4320, _CINEMA),
    (15360, 4320, _DOUBLE),
    (11520, 6480, _WIDE, _CINEMA),
    (15360, 6480, _CINEMA),
    (15360, 8640, _WIDE, _CINEMA),
    (20480, 8640, _CINEMA),
)
RIDS = dict(enumerate((Resolution(*size[:2], aspect) for size in _SIZES for aspect in size[2:]), 1))

_HALVES = {"times_half": 1, "times_1": 2, "times_2": 4, "times_4": 8, "times_6": 12, "times_8": 16}
_IMPLIED_BY_ONE_BYTE = ("base_60", "times_half", "times_1")


def _rate(rate: int, bits: str) -> Spec:
    return flag(f"hz_{rate}", f"{rate} Hz", bits, f"Takes this resolution at {rate} Hz.")


def _base(rate: int, bits: str) -> Spec:
    return flag(f"base_{rate}", f"{rate} Hz base", bits, f"Takes {rate} Hz times each factor that is set.")


_RID = Choice({rid: str(resolution) for rid, resolution in RIDS.items()}, "unknown resolution")
_FIELDS = (
    Spec("rid", "Resolution", "0[5:0]", _RID, "The RID. A one-byte descriptor implies a 60 Hz base, × 0.5 and × 1."),
    _rate(24, "0[6]"),
    _base(50, "0[7]"),
    _base(60, "1[7]"),
    _rate(144, "1[6]"),
    *(
        flag(key, f"× {halves / 2:g}", f"1[{bit}]", "Takes each base rate times this factor.")
        for bit, (key, halves) in enumerate(_HALVES.items())
    ),
    _rate(48, "2[0]"),
)
_BY_SIZE = {size: Layout(*(spec for spec in _FIELDS if spec.bits.end <= size), size=size) for size in range(1, 5)}


def vfd_rates(vfd: Group) -> list[int]:
    def has(key: str) -> bool:
        return vfd.flag(key) if vfd.get(key) else key in _IMPLIED_BY_ONE_BYTE

    bases = [base for base in (50, 60) if has(f"base_{base}")]
    multiples = [base * halves // 2 for base in bases for key, halves in _HALVES.items() if has(key)]
    return sorted(multiples + [rate for rate in (24, 48, 144) if has(f"hz_{rate}")])


def _modes(vfd: Group) -> Iterator[Mode]:
    if vfd.complete and (resolution := RIDS.get(vfd.raw("rid"))):
        for rate in vfd_rates(vfd):
            yield Mode.of("ovt", vfd.label, vfd, ovt(resolution.width, resolution.height, rate))


VFD = Structure(
    "vfd",
    "Video format descriptor",
    "One resolution and the rates at which the display takes it. The OVT formula gives the timings.",
    lambda vfd: vfd.read(_BY_SIZE[vfd.size]),
    describe=when_complete(lambda vfd: f"{vfd.text_of('rid')} @ {listing(map(str, vfd_rates(vfd)), 'no')} Hz"),
    title=lambda vfd: f"RID {vfd.raw('rid')}",
    modes=_modes,
)

_OPTIONS = Layout(
    flag("ycbcr420", "YCbCr 4:2:0", "0[7]", "These formats also work as YCbCr 4:2:0."),
    flag("video_rates", "1000/1001 rates preferred", "0[6]", "The display prefers 59.94 Hz to 60 Hz, and so on."),
    Spec("item_size", "Descriptor size", "0[1:0]", Number("bytes", 1, 1), "Each one's length.", role=Role.FRAMING),
)


def _read(block: Reader) -> None:
    block.read(_OPTIONS)
    block.fill(VFD, block.group.raw("item_size") + 1)


VIDEO_FORMATS = Structure(
    "video_formats",
    "Video format data block",
    "Resolutions and rates that have no VIC.",
    _read,
    describe=lambda block: listing((vfd.text_of("rid") for vfd in block.groups()), "empty"),
)
