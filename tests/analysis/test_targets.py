import pytest

from edid_gui.analysis.edid import decode
from edid_gui.analysis.targets import TARGETS, broken_limits
from edid_gui.cli.main import main
from edid_gui.edid.timing.tables import DMTS, VICS
from edid_gui.editing.timings.encoding import encode_dtd
from tests import build

VGA = VICS[1].timing


def rules(target, data):
    return [finding.rule for finding in broken_limits(decode(data).display, TARGETS[target])]


def offering(timing):
    return build.edid(descriptors=[encode_dtd(timing)])


def hdmi(address=0x1000, tmds_mhz=0):
    return build.data_block(3, b"\x03\x0c\x00" + address.to_bytes(2) + bytes([0, tmds_mhz // 5]))


def forum(frl):
    return build.data_block(3, bytes([0xD8, 0x5D, 0xC4, 1, 120, 0x80, frl << 4]))


@pytest.mark.parametrize(
    ("target", "megahertz"),
    {
        "dvi": 165, "dvi-dual": 330, "hdmi-1.4": 340, "hdmi-2.0": 600, "tc358743": 165, "adv7611": 225, "rk3588": 600,
        "pi3": 162, "pi4": 340, "pi4-4kp60": 600, "pi5": 600,
    }.items(),
)  # fmt: skip
def test_the_highest_clock(target, megahertz):
    assert rules(target, offering(VGA._replace(pixel_clock_hz=megahertz * 10**6))) == []
    assert rules(target, offering(VGA._replace(pixel_clock_hz=megahertz * 10**6 + 10_000))) == ["target-clock"]


@pytest.mark.parametrize(("target", "megahertz"), {"tc358743": 13, "adv7611": 25, "rk3588": 20}.items())
def test_the_lowest_clock(target, megahertz):
    assert rules(target, offering(VGA._replace(pixel_clock_hz=megahertz * 10**6))) == []
    assert rules(target, offering(VGA._replace(pixel_clock_hz=megahertz * 10**6 - 10_000))) == ["target-clock"]


@pytest.mark.parametrize(("target", "blocks"), {"eeprom-256": 2, "pikvm": 2, "adv7611": 4, "tc358743": 8}.items())
def test_the_number_of_blocks(target, blocks):
    descriptors = [encode_dtd(VGA)]
    assert rules(target, build.edid(*[build.cta()] * (blocks - 1), descriptors=descriptors)) == []
    assert rules(target, build.edid(*[build.cta()] * blocks, descriptors=descriptors)) == ["target-blocks"]


@pytest.mark.parametrize(
    ("target", "timing", "broken"),
    [
        ("tc358743", VGA._replace(width=1920, height=1200), []),
        ("tc358743", VGA._replace(width=1921), ["target-size"]),
        ("tc358743", VGA._replace(height=1201), ["target-size"]),
        ("tc358743", VGA._replace(height=350), []),
        ("tc358743", VGA._replace(height=349), ["target-size"]),
        ("tc358743", VGA._replace(width=639), ["target-size"]),
        ("tc358743", VICS[5].timing, ["target-interlaced"]),
        ("rk3588", VICS[5].timing, []),
        ("tc358743-2lane", VICS[34].timing, []),
        ("tc358743-2lane", VICS[31].timing, ["target-rgb-load"]),
        ("tc358743-2lane", VICS[16].timing, ["target-load"]),
        ("pikvm", VICS[31].timing, []),
        ("pikvm", VICS[16].timing, ["target-load"]),
        ("pikvm-v4", DMTS[0x44].timing, []),
        ("pi4", DMTS[0x51].timing, ["target-odd-timing"]),
        ("pi4", DMTS[0x56].timing, []),
        ("pi5", DMTS[0x51].timing, []),
    ],
)
def test_the_shape_of_a_mode(target, timing, broken):
    assert rules(target, offering(timing)) == broken


def test_only_hdmi_2_halves_the_clock_for_420():
    data = build.edid(build.cta(build.data_block(7, [14, 118])))
    assert (rules("hdmi-2.0", data), rules("pi5", data)) == ([], ["target-clock"])


def test_declared_rates_bind_a_link_but_not_a_source():
    assert rules("hdmi-1.4", build.edid(build.cta(hdmi(tmds_mhz=340)))) == []
    assert rules("hdmi-1.4", build.edid(build.cta(hdmi(), forum(0)))) == ["target-tmds"]
    assert rules("hdmi-2.0", build.edid(build.cta(hdmi(), forum(3)))) == ["target-frl"]
    assert rules("pi3", build.edid(build.cta(hdmi(), forum(3)))) == []
    assert rules("eeprom-256", build.edid(build.cta(hdmi(), forum(3)))) == []


@pytest.mark.parametrize(("address", "is_valid"), [(0x1200, True), (0xFFFF, True), (0x1020, False), (0x0100, False)])
def test_the_cec_address(address, is_valid):
    assert rules("tc358743", build.edid(build.cta(hdmi(address)))) == ([] if is_valid else ["target-cec-address"])


def test_pikvm_takes_only_cta_revision_3():
    assert rules("pikvm-v4", build.edid(build.cta(revision=1))) == ["target-extension"]
    assert rules("pikvm-v4", build.edid(build.displayid())) == ["target-extension"]


def test_continuous_range_limits_invite_other_modes():
    data = build.edid(patch={0x18: 0x0F})
    assert [rules(target, data) for target in ("dvi", "hdmi-2.0", "pi3")] == [["target-unlisted-modes"], [], []]
    assert rules("rk3588", data) == ["target-unlisted-modes"]


def test_a_fragment_is_held_to_the_limits_too():
    assert rules("dvi", encode_dtd(VICS[95].timing)) == ["target-clock"]


def test_the_command_names_the_limit_and_its_source(tmp_path, capsys):
    path = tmp_path / "a.bin"
    path.write_bytes(build.edid())
    assert main(["check", "--for", "pikvm-v4", str(path)]) == 0
    assert main(["check", "--for", "PiKVM", str(path)]) == 1
    out, err = capsys.readouterr()
    assert "error at 0x36 [target-load]: pikvm takes no more pixels a second than 1920×1080 at 50 Hz, but" in out
    assert "not tried on hardware" in err
    assert main(["check", "--for", "toaster", str(path)]) == 2
    assert "choose from eeprom-256, dvi," in capsys.readouterr().err
