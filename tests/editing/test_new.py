import shutil
import subprocess

import pytest

from edid_gui.analysis.display.encodings import Encoding
from edid_gui.analysis.edid import decode
from edid_gui.analysis.targets import TARGETS
from edid_gui.cli.main import main
from edid_gui.edid.timing.typed_mode import parse_mode
from edid_gui.editing.new import PRESETS, new_edid
from edid_gui.editing.request import Changes
from edid_gui.errors import EdidError
from tests.edid.timing.test_board_forms import PANEL, STRUCT


def made(modes, kind="hdmi", **changes):
    return new_edid([parse_mode(mode) for mode in modes.split()], kind, Changes(**changes))


def name(mode):
    return f"{mode.width}x{mode.height}{'i' * mode.interlaced}@{round(mode.refresh_hz)}"


CASES = [  # the mode, the input, the timing picked, the length, and the mode that Linux starts in if it is another
    ("1920x1080@60", "hdmi", "VIC 16", 256, None),
    ("1920x1080i@50", "hdmi", "VIC 20", 256, None),
    ("3840x2160@24", "hdmi", "VIC 93", 256, None),
    ("3840x2160@120", "hdmi", "VIC 118", 256, "3840x2160@60"),
    ("1366x768@60", "hdmi", "DMT 0x51", 256, None),
    ("4096x2160@60", "hdmi", "VIC 102", 384, None),
    ("2560x1440@240", "hdmi", "CVT-RB1", 384, None),
    ("2732x2048@60", "dp", "CVT-RB2", 128, None),
    ("320x240@60", "dp", "CVT-RB", 128, None),
    ("3840x2160@120", "dp", "VIC 118", 256, None),
    ("5120x2880@60", "dp", "CVT-RB1", 256, None),
    ("1920x1200@60", "dvi", "DMT 0x44", 128, None),
    ("1280x720@25", "dvi", "VIC 61 with an earlier sync", 128, None),
    ("1280x1024@75", "vga", "DMT 0x24", 128, None),
]


@pytest.mark.parametrize(("mode", "kind", "pick", "length", "start"), CASES)
def test_one_mode(mode, kind, pick, length, start):
    edid, report = result = made(mode, kind)
    assert (len(edid.dump), result.faults, edid.linux.hdmi) == (length, [], kind == "hdmi")
    assert f"Hz: {pick}" in report[0] and report[0].endswith("preferred.")
    assert mode in map(name, edid.linux.modes)
    assert name(edid.linux.preferred) == (start or mode)


def test_a_smaller_stand_in_is_not_marked_as_native():
    edid = made("4096x2160@60").edid
    assert (edid.node("cta.native_dtds").raw, edid.node("displayid.parameters.aspect").text[:3]) == (0, "1.9")


def test_a_later_cta_extension_does_not_mark_the_stand_in_as_native():
    edid = made("5120x2880@60 2560x1440@60 1080i50 1080i60", "dvi").edid
    assert edid.node("cta.native_dtds").raw == 0


def test_a_frame_rate_given_for_an_interlaced_format_is_refused_with_the_field_rate():
    with pytest.raises(EdidError, match="give 1920×1080i @ 50 Hz"):
        made("1080i25")


@pytest.mark.skipif(not shutil.which("edid-decode"), reason="needs edid-decode")
def test_edid_decode_finds_no_failure():
    # Its release of 2022 does not know the extension override, which 384 bytes take.
    results = [made(mode, kind) for mode, kind, _, length, _ in CASES if length < 384]
    for edid, report in results + [new_edid(each.modes, each.input, each.changes) for each in PRESETS.values()]:
        checked = subprocess.run(["edid-decode", "-c"], input=edid.dump, capture_output=True, check=False)
        assert b"EDID conformity: PASS" in checked.stdout, report


@pytest.mark.parametrize("preset", PRESETS.values(), ids=PRESETS)
def test_a_preset_has_every_mode_and_no_finding(preset):
    edid = new_edid(preset.modes, preset.input, preset.changes).edid
    assert (edid.findings, len(edid.dump)) == ([], 256 if preset.input == "hdmi" else 128)
    assert {f"{mode.width}x{mode.height}@{mode.rate}" for mode in preset.modes} <= set(map(name, edid.linux.modes))


def test_the_stand_in_for_a_wide_mode():
    edid, report = made("5120x1440@120", "dp")
    assert list(map(name, edid.modes)) == ["2560x1440@60", "5120x1440@120"]
    assert edid.node("displayid.parameters.native_width").value == 5120
    assert "starts in DTD 1, 2560×1440" in report[1]
    assert name(made("5120x1440@120 1080p60", "dp").edid.modes[0]) == "1920x1080@60"


def test_further_modes_share_an_extension():
    edid = made("5120x2880@60 2560x1440@60 1600x900@90 1600x900@100 1600x900@110", "dp").edid
    assert (len(edid.dump), len(edid.modes)) == (256, 5)


def test_an_interlaced_mode_is_declared_where_linux_finds_it():
    assert "1920x1080i@50" in map(name, made("5120x2880@60 800x480@60 900x480@60 1080i50", "dvi").edid.linux.modes)
    assert "1024x768i@87" in map(name, made("1024x768i@87").edid.linux.modes)


@pytest.mark.parametrize(
    ("mode", "tmds_mhz", "frl_gbps"), [("1080p60", 190, None), ("4K60", 600, None), ("4K120", 600, 40)]
)
def test_the_link_carries_hdr(mode, tmds_mhz, frl_gbps):
    edid = made(mode, hdr=600).edid
    assert (edid.summary.max_tmds_mhz, edid.summary.max_frl_gbps, edid.findings) == (tmds_mhz, frl_gbps, [])
    assert 10 in edid.display.encodings[Encoding.YCBCR422].depths
    assert edid.display.vics_420 == {"1080p60": set(), "4K60": {97}, "4K120": {97, 118}}[mode]


def test_there_is_no_ycbcr_unless_hdr_needs_it():
    for edid, _ in (made("4K60"), made("4K60", hdr=600, force_rgb=True)):
        assert [encoding for encoding, support in edid.display.encodings.items() if support.depths] == [Encoding.RGB]


def test_a_displayport_edid_gives_no_vrr_range_unasked():
    assert made("1080p60 1080p120", "dp").edid.display.range_limits is None
    assert made("1080p60 1080p120", "dp", vrr=(48, 120)).edid.linux.vrr_hz == (48, 120)


def test_the_bytes_follow_from_the_request():
    assert made("1080p60").edid.dump == made("1080p60 1080p60").edid.dump
    assert made("1080p60").edid.summary.product_code != made("1080p50").edid.summary.product_code
    assert made("1080p60", prefer=parse_mode("720p60")).edid.dump == made("720p60 1080p60").edid.dump


@pytest.mark.parametrize(
    ("mode", "kind", "caveat"),
    [
        ("2560x1600@60", "dvi", "needs dual-link DVI"),
        ("4K60", "dvi", "No DVI link"),
        ("4K120", "hdmi", "FRL link of 32 Gbit/s"),
        ("1280x720i@60", "hdmi", "height of one field"),
    ],
)
def test_caveats(mode, kind, caveat):
    assert caveat in " ".join(made(mode, kind).report)


def test_refusals():
    with pytest.raises(EdidError, match="needs a mode"):
        made("")
    with pytest.raises(EdidError, match="choose from hdmi, dp, dvi, vga"):
        made("1080p60", "scart")


def test_the_command_takes_a_panel_drivers_timing_and_size(tmp_path, capsys):
    (tmp_path / "panel.c").write_text(STRUCT)
    words = ["--preset", "bare-panel", "--mode", str(tmp_path / "panel.c"), "--name", "Kiosk"]
    assert main(["new", *words, "-o", str(tmp_path / "out.bin")]) == 0
    edid = decode((tmp_path / "out.bin").read_bytes())
    assert ([mode.timing for mode in edid.modes], edid.summary.name) == ([PANEL], "Kiosk")
    assert edid.node("base.dtd1.width_mm").value == 154
    report = capsys.readouterr().err.splitlines()
    assert (report[0], report[-1]) == (
        "800×480 @ 62.096 Hz: drm_display_mode, 32 MHz, preferred.",
        "The EDID has 128 bytes.",
    )


@pytest.mark.parametrize(
    ("words", "refusal"),
    [
        ("", "no mode is named"),
        ("--mode 1920x1080", "write its size and rate"),
        ("--mode 1080p60 --input vga --audio stereo", "analog input carries no audio"),
    ],
)
def test_a_refused_command_writes_nothing(words, refusal, tmp_path, capsys):
    assert main(["new", *words.split(), "-o", str(tmp_path / "out.bin")]) == 2
    assert refusal in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_a_target_changes_the_blanking_or_leaves_a_mode_out():
    assert "CVT-RB2" in made("1366x768@60", target=TARGETS["pi4"]).report[0]
    for target, unfit in (("tc358743", "4K60"), ("eeprom-256", "2560x1440@240")):
        edid, report = made(f"{unfit} 1080p60", target=TARGETS[target])
        assert set(map(name, edid.modes)) == {"1920x1080@60", "640x480@60"}
        assert report[0].startswith(f"Left out, as beyond the limits of {target}")
        with pytest.raises(EdidError, match=f"does not fit within the limits of {target}"):
            made(unfit, target=TARGETS[target])
