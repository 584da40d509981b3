"""The targets. Their figures come from drivers and manuals; none was tried on hardware."""

from typing import NamedTuple

from edid_gui.errors import EdidError
from edid_gui.text import listing


class Load(NamedTuple):
    """A limit on active pixels a second, given as the mode that reaches it."""

    width: int
    height: int
    rate: int

    @property
    def pixels_a_second(self) -> int:
        return self.width * self.height * self.rate


class Target(NamedTuple):
    """A limit that is None or False does not apply."""

    name: str
    label: str
    source: str
    max_blocks: int | None = None
    min_clock_mhz: int | None = None
    max_clock_mhz: int | None = None
    smallest: tuple[int, int] | None = None
    largest: tuple[int, int] | None = None
    load: Load | None = None
    rgb_load: Load | None = None  # a lower limit, which holds unless the picture is captured as YUV 4:2:2
    progressive: bool = False
    even_horizontal: bool = False
    valid_cec_address: bool = False
    cta_revision_3: bool = False
    takes_420: bool = False  # a mode that is only YCbCr 4:2:0 then needs half its clock
    is_source: bool = False  # it keeps to its own link rate, whatever rate the EDID declares

    @property
    def caveat(self) -> str:
        return f"The limits of {self.name} come from {self.source}, and were not tried on hardware."


_TC358743 = Target(
    "tc358743",
    "Toshiba TC358743 HDMI to CSI-2 bridge",
    "Linux's tc358743.c",
    max_blocks=8,
    min_clock_mhz=13,
    max_clock_mhz=165,
    smallest=(640, 350),
    largest=(1920, 1200),
    progressive=True,
    valid_cec_address=True,
)
# A PiKVM captures with a TC358743, so that chip's limits hold too.
_PIKVM = _TC358743._replace(source="PiKVM's edid.md and kvmd/edid.py", max_blocks=2, cta_revision_3=True)
_VC4 = "Linux's vc4_hdmi.c"
_PI_4 = Target("pi4", "Raspberry Pi 4 as the source", _VC4, max_clock_mhz=340, even_horizontal=True, is_source=True)

TARGETS = {
    target.name: target
    for target in (
        Target("eeprom-256", "24C02 EEPROM, as in most dummy plugs", "Linux's at24.c", max_blocks=2),
        Target("dvi", "Single-link DVI, or a type 1 DP++ adapter", "Linux's nouveau_connector.c", max_clock_mhz=165),
        Target("dvi-dual", "Dual-link DVI", "Linux's nouveau_connector.c", max_clock_mhz=330),
        Target("hdmi-1.4", "HDMI 1.4 link", "Linux's intel_hdmi.c", max_clock_mhz=340),
        Target("hdmi-2.0", "HDMI 2.0 link", "Linux's intel_hdmi.c", max_clock_mhz=600, takes_420=True),
        _TC358743,
        _TC358743._replace(
            name="tc358743-2lane",
            label="TC358743 on two CSI-2 lanes",
            source="Linux's tc358743.c and Raspberry Pi's csi-2-usage.adoc",
            load=Load(1920, 1080, 50),
            rgb_load=Load(1920, 1080, 30),
        ),
        _PIKVM._replace(name="pikvm", label="PiKVM before V4", largest=(1920, 1080), load=Load(1920, 1080, 50)),
        _PIKVM._replace(name="pikvm-v4", label="PiKVM V4", load=Load(1920, 1200, 60)),
        _TC358743._replace(
            name="adv7611",
            label="Analog Devices ADV7611 HDMI receiver",
            source="Linux's adv7604.c",
            max_blocks=4,
            min_clock_mhz=25,
            max_clock_mhz=225,
        ),
        Target(
            "rk3588",
            "Rockchip RK3588 HDMI input",
            "Linux's snps_hdmirx.c",
            max_blocks=4,
            min_clock_mhz=20,
            max_clock_mhz=600,
            smallest=(640, 480),
            largest=(4096, 2160),
        ),
        Target("pi3", "Raspberry Pi 3 as the source", _VC4, max_clock_mhz=162, is_source=True),
        _PI_4,
        _PI_4._replace(name="pi4-4kp60", label="Raspberry Pi 4's HDMI0 with hdmi_enable_4kp60", max_clock_mhz=600),
        Target("pi5", "Raspberry Pi 5 as the source", _VC4, max_clock_mhz=600, is_source=True),
    )
}


def target_named(name: str) -> Target:
    if target := TARGETS.get(name.strip().lower()):
        return target
    raise EdidError(f"there is no target {name!r}; choose from {listing(TARGETS)}")
