import pytest

from edid_gui.analysis.display.encodings import Encoding
from edid_gui.analysis.display.link import Interface
from edid_gui.analysis.edid import decode
from edid_gui.cli.main import main
from edid_gui.edid.cta.audio import sads
from edid_gui.edid.timing.cvt import cvt, cvt_reduced
from edid_gui.editing.common import common_edid
from edid_gui.editing.new import new_edid
from edid_gui.errors import EdidError
from tests import build
from tests.editing.test_new import made, name


def display(modes, kind="hdmi", **changes):
    return made(modes, kind, **changes).edid


def television(*data_blocks, vics=(16,), tmds_mhz=300, flags=0, patch=None):
    hdmi = build.data_block(3, bytes([3, 12, 0, 0x10, 0, 0, tmds_mhz // 5]))
    return decode(build.edid(build.cta(build.data_block(2, vics), hdmi, *data_blocks, flags=flags), patch=patch))


def names(edid):
    return set(map(name, edid.modes))


def test_only_shared_modes_stay_and_the_best_is_preferred():
    result = common_edid([display("4K60 4K30 1080p60 1080p50 720p60"), display("720p60 1080p60 4K30 1080p24")])
    assert names(result.edid) == {"3840x2160@30", "1920x1080@60", "1280x720@60", "640x480@60"}
    assert (name(result.edid.linux.preferred), result.edid.findings) == ("1920x1080@60", [])
    assert result.report[-2:] == ("Display 2 (1280x720) gives up:", "  1920×1080 @ 24 Hz")


def test_a_mode_that_all_prefer_stays_preferred():
    assert name(common_edid([display("720p50 1080p60")] * 2).edid.linux.preferred) == "1280x720@50"


def test_a_mode_beyond_one_displays_link_is_left_out():
    slow, fast = (television(vics=(16, 95), tmds_mhz=rate) for rate in (295, 300))
    assert "3840x2160@30" in names(common_edid([fast, fast]).edid)
    common = common_edid([slow, fast]).edid
    assert ("3840x2160@30" in names(common), common.summary.max_tmds_mhz) == (False, 295)


def test_a_tmds_rate_below_a_single_link_is_taken_for_a_slip():
    common = common_edid([television(tmds_mhz=80), television()]).edid
    assert ("1920x1080@60" in names(common), common.summary.max_tmds_mhz) == (True, 165)


def test_a_mode_that_one_takes_only_as_420_stays_so():
    only_420 = television(build.data_block(7, [14, 97]))
    modes = common_edid([only_420, display("4K60 1080p60", hdr=600)]).edid.modes
    assert [mode.code for mode in modes if mode.ycbcr420_only] == [97]
    assert "3840x2160@60" not in names(common_edid([only_420, display("4K60 1080p60")]).edid)


def test_different_blanking_gives_the_slower_timing_and_a_caution():
    timings = cvt(1600, 1000, 60), cvt_reduced(1600, 1000, 60)
    edid, report = common_edid([new_edid([timing], "dvi").edid for timing in timings])
    assert [mode.timing for mode in edid.modes] == [timings[1]]
    assert "different blanking" in report[1]


def test_old_modes_keep_their_codes():
    both = television(patch={0x23: 0xA0, 0x26: b"\x81\x8a"})
    coded = [(mode.origin, name(mode)) for mode in common_edid([both, both]).edid.modes if mode.origin != "vic"]
    assert coded[:3] == [("established", "720x400@70"), ("established", "640x480@60"), ("standard", "1280x1024@70")]


def test_640x480_is_not_added_for_a_display_that_lacks_it():
    assert names(common_edid([television(patch={0x23: 0}), television()]).edid) == {"1920x1080@60"}


def test_audio():
    receiver = television(build.data_block(1, bytes.fromhex("0f7f07 150750 570601 3d06c0")), flags=0x40)
    soundbar = television(build.data_block(1, bytes.fromhex("090707 0d0605 150738 570400")), flags=0x40)
    assert [sad.data.hex() for sad in sads(common_edid([receiver, soundbar]).edid)] == [
        "090707",
        "0d0605",
        "150738",
        "570400",
    ]
    assert [sad.data.hex() for sad in sads(common_edid([receiver, television(flags=0x40)]).edid)] == ["090701"]
    assert not common_edid([receiver, television()]).edid.linux.audio


def test_speakers():
    def speakers(*edids):
        return common_edid(edids).edid.display.audio.speakers.data[1]

    seven, five = display("1080p60", audio="7.1"), display("1080p60", audio="5.1")
    unsaid = television(build.data_block(1, bytes.fromhex("0f7f07")), flags=0x40)
    assert (speakers(seven, five), speakers(seven, unsaid), speakers(seven, television(flags=0x40))) == (0x0F, 0x4F, 1)


def test_hdr_colour_and_link():
    bright, dim, plain = display("4K120 4K60", hdr=1600), display("4K60", hdr=400), display("4K60")
    edid = common_edid([bright, dim]).edid
    summary = edid.summary
    assert (round(summary.hdr_max_luminance), summary.max_tmds_mhz, summary.max_frl_gbps) == (400, 600, None)
    assert (edid.linux.hdr_eotfs, edid.display.vics_420, edid.findings) == (("sdr", "pq"), {97}, [])
    assert edid.display.encodings[Encoding.YCBCR444].depths == (8, 10, 12)
    assert common_edid([bright, display("4K120 4K60")]).edid.summary.max_frl_gbps == 32
    edid = common_edid([bright, plain]).edid
    assert (edid.linux.hdr_eotfs, [each.depths for each in edid.display.encodings.values()]) == ((), [(8,), (), (), ()])


def test_vrr_is_the_shared_range_if_that_is_wide_enough():
    def ranges(*rates):
        edid = common_edid([display("1080p120", vrr=each) for each in rates]).edid
        return [(vrr.kind, vrr.low, vrr.high) for vrr in edid.display.vrr_ranges]

    assert ranges((40, 120), (48, 144)) == [("HDMI VRR", 48, 120), ("FreeSync", 48, 120)]
    assert ranges((40, 120), (109, 144)) == [("FreeSync", 109, 120)]
    assert ranges((40, 120), (110, 144)) == ranges((40, 120), None) == []


@pytest.mark.parametrize(
    ("kinds", "interface"),
    [
        ("dp dp", Interface.DISPLAYPORT),
        ("vga vga", Interface.ANALOG),
        ("hdmi dp", Interface.HDMI),
        ("hdmi dvi", Interface.DIGITAL),
    ],
)
def test_the_kind_of_input(kinds, interface):
    assert common_edid([display("1080p60", kind) for kind in kinds.split()]).edid.display.link.interface is interface


def test_refusals():
    one = display("1080p60", "dvi")
    for edids, refusal in (
        ([one], "two or more"),
        ([one, display("720p60", "dvi")], "no mode in common"),
        ([one, decode(build.DTD_1080P)], "EDID 2 is a lone descriptor"),
        ([decode(one.dump[:100]), one], "EDID 1 is cut short"),
    ):
        with pytest.raises(EdidError, match=refusal):
            common_edid(edids)


def test_the_command_reads_a_folder_and_applies_changes(tmp_path, capsysbinary):
    (tmp_path / "a.bin").write_bytes(display("4K60 1080p60").dump)
    (tmp_path / "b.bin").write_bytes(display("1080p60").dump)
    (tmp_path / "notes.txt").write_text("the lobby")
    assert main(["common", str(tmp_path), "--audio", "5.1", "-o", "-"]) == 0
    edid = decode(capsysbinary.readouterr().out)
    assert (names(edid), edid.summary.max_audio_channels) == ({"1920x1080@60", "640x480@60"}, 6)


def with_dsc(frl, dsc):
    forum = build.data_block(3, bytes.fromhex(f"d85dc4 01 78 80 {frl}0 00 0000 {dsc}"))
    return television(forum, vics=(16, 97, 118), tmds_mhz=340)


def test_dsc_is_kept_at_what_all_decode_and_so_are_the_modes_that_need_it():
    common = common_edid([with_dsc(3, "cb 35 3f"), with_dsc(6, "89 64 07")]).edid
    link = common.display.link
    assert (link.frl.gbps, link.dsc) == (24, ((4, 6), (8, 340), (8, 10), False, 8192))
    assert "3840x2160@120" in names(common)


def test_a_mode_that_one_display_takes_only_compressed_needs_dsc_in_all():
    common = common_edid([with_dsc(3, "cb 35 3f"), with_dsc(6, "00 00 00")]).edid
    assert (common.display.link.dsc, "3840x2160@120" in names(common)) == (None, False)


def test_displayport_keeps_the_shared_vrr_range_and_invites_no_other_mode():
    modes = "2560x1440@144 2560x1440@120 1080p60 1024x768@60"
    result = common_edid([display(modes, "dp", vrr=(40, 144)), display(modes, "dp", vrr=(48, 165))])
    assert (result.edid.linux.vrr_hz, result.faults) == ((48, 144), [])
    assert not any(mode.inferred for mode in result.edid.linux.modes if mode.origin == "Range limits")
    assert common_edid([display(modes, "dp", vrr=(40, 144)), display(modes, "dp")]).edid.linux.vrr_hz is None
