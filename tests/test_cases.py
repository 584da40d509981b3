"""Real EDIDs that other tools have misread, and faults that people report, each with its right reading."""

import pytest

from edid_gui.analysis.checks.interlace import explain_stray_interlace
from edid_gui.analysis.edid import decode
from edid_gui.edid.cta.audio import sad_format, sads
from edid_gui.edid.cta.collection import data_blocks
from edid_gui.edid.cta.hdmi import HDMI, HDMI_VIC, deep_colour_depths
from edid_gui.edid.cta.hdmi_forum import forum_block
from edid_gui.edid.cta.hdr import HDR_STATIC
from edid_gui.edid.cta.video import VIDEO, svds_also_420
from edid_gui.edid.model import ValueRefusedError
from edid_gui.edid.timing.modeline import format_modeline
from edid_gui.editing.repair import repair_for, repairs
from edid_gui.editing.values import set_field
from edid_gui.errors import EdidError
from edid_gui.formats.read import read_edids
from tests import faults
from tests.build import case


def opened(name):
    (found,) = read_edids(case(name))
    return decode(found.data)


def dtds(edid):
    return [mode.timing for mode in edid.modes if mode.origin == "dtd"]


def errors(edid):
    return [finding.rule for finding in edid.findings if finding.severity == "error"]


def finding(edid, rule):
    return next(finding for finding in edid.findings if finding.rule == rule)


def values(edid, *ids):
    return [edid.node(node_id).value for node_id in ids]


@pytest.mark.parametrize("name", ["invecas-hdmi21.bin", "elo-et1715l.bin", "nec-lcd71v.bin", "mxx-matrix.bin"])
def test_a_whole_edid_has_no_errors(name):
    assert errors(opened(name)) == []


def test_invecas_identity_and_first_mode():
    edid = opened("invecas-hdmi21.bin")
    assert (edid.summary.manufacturer, edid.summary.name, edid.summary.year) == ("INV", "Invecas", 2018)
    first = dtds(edid)[0]
    assert (first.width, first.height, first.pixel_clock_hz) == (3840, 2160, 594_000_000)
    assert (first.h_total, first.v_total, first.refresh) == (4400, 2250, 60)


def test_invecas_cta_byte_3_is_flags():
    edid = opened("invecas-hdmi21.bin")
    assert [field.key for field, _ in edid.owners(0x83)] == [
        "underscan",
        "basic_audio",
        "ycbcr444",
        "ycbcr422",
        "native_dtds",
    ]
    assert data_blocks(edid)[0].start == 0x84


def test_invecas_video_codes():
    edid = opened("invecas-hdmi21.bin")
    assert [len(block.groups()) for block in edid.find(VIDEO)] == [31, 8]
    by_byte = {mode.node.data[0]: mode for mode in edid.modes if mode.origin == "vic"}
    assert (by_byte[0x90].code, by_byte[0x90].native) == (16, True)
    assert (by_byte[0xC2].code, by_byte[0xC2].native, by_byte[0xC2].width, by_byte[0xC2].height) == (
        194,
        False,
        7680,
        4320,
    )


def test_invecas_420_map_indexes_both_video_blocks_as_one_list():
    edid = opened("invecas-hdmi21.bin")
    assert [svd.raw("vic") for svd in svds_also_420(edid)] == [
        96,
        97,
        101,
        102,
        117,
        118,
        125,
        126,
        194,
        195,
        196,
        198,
        199,
    ]
    last_of_the_second_block = decode(set_field(edid.node("cta.map_420.svd32"), True))
    assert svds_also_420(last_of_the_second_block)[-1] is last_of_the_second_block.find(VIDEO)[1].groups()[0]


def test_invecas_audio_hdmi_and_hdr():
    edid = opened("invecas-hdmi21.bin")
    hdmi, summary = edid.first(HDMI), edid.summary
    assert len(sads(edid)) == 8
    assert (summary.cec_address, deep_colour_depths(edid)) == ("1.0.0.0", [10, 12])
    assert (hdmi.integer("max_tmds"), forum_block(edid).integer("max_tmds"), summary.max_frl_gbps) == (300, 600, 48)
    assert [item.raw("code") for item in edid.find(HDMI_VIC)] == [1, 3, 4]
    assert hdmi.flag("stereo_3d")
    assert "pq" in summary.hdr_eotfs
    assert summary.hdr_max_luminance is None and edid.first(HDR_STATIC).get("max_luminance") is None


def test_elo():
    edid = opened("elo-et1715l.bin")
    assert (edid.summary.manufacturer, edid.summary.name) == ("ELO", "ET1715L-7CAB")
    assert edid.node("base.input.digital").text == "analog"
    assert values(edid, "base.identity.week", "base.identity.year", "base.identity.serial") == [43, 2011, 30623]
    assert edid.node("base.range_limits").text == "56–75 Hz, 31–81 kHz, up to 130 MHz"
    timing = dtds(edid)[0]
    assert " ".join(format_modeline(timing).lower().split()).endswith(
        "108.00 1280 1328 1440 1688 1024 1025 1028 1066 +hsync +vsync"
    )
    assert (f"{timing.line_rate_hz / 1000:.3f}", f"{timing.refresh_hz:.6f}") == ("63.981", "60.019740")


def test_nec_lcd71v():
    edid = opened("nec-lcd71v.bin")
    assert (edid.summary.manufacturer, edid.summary.name, edid.summary.product_code) == ("NEC", "NEC LCD71V", 0x661D)
    assert values(edid, "base.identity.week", "base.identity.year", "base.serial.text") == [20, 2004, "45400465YC"]
    assert values(edid, "base.size.width", "base.size.height") == [34, 27]


def test_nec_n1701x_decodes_and_its_checksum_points_to_the_stray_write():
    edid = opened("nec-n1701x-bad-checksum.bin")
    assert (edid.summary.manufacturer, edid.summary.name) == ("NEC", "N1701X")
    assert values(edid, "base.identity.week", "base.identity.year") == [50, 2010]
    write, checksum = finding(edid, "stray-write"), finding(edid, "checksum")
    assert write.span == range(0x51, 0x55) and "82 01 04 76" in write.problem and "DDC/CI" in write.problem
    assert "sums to 0xC5" in checksum.problem and "stray-write at 0x51" in checksum.problem
    assert checksum.related[0] == write


def test_nec_n1701x_is_not_mended_by_a_new_checksum():
    edid = opened("nec-n1701x-bad-checksum.bin")
    repair = repair_for(edid, finding(edid, "checksum"))
    assert "anyway" in repair.title and "mends no data" in repair.caveat
    assert errors(decode(repair.dump)) == ["stray-write"]
    siblings_bytes = case("nec-lcd71v.bin")[0x51:0x55]
    assert siblings_bytes == bytes.fromhex("0e000a20")
    assert errors(decode(faults.changed(edid.dump, {0x51: siblings_bytes}))) == []


def assert_mxx_dtds(edid):
    first, second = dtds(edid)[:2]
    assert (first.width, first.height, first.h_total, first.v_total, first.refresh) == (1920, 1080, 2200, 1125, 60)
    assert (second.width, second.height, second.interlaced, second.refresh) == (1920, 1080, True, 60)


def test_mxx():
    edid = opened("mxx-matrix.bin")
    assert (edid.summary.manufacturer, edid.summary.name) == ("MXX", "MXX-B-2")
    assert_mxx_dtds(edid)
    assert [(sad_format(sad), sad.integer("channels")) for sad in sads(edid)] == [("LPCM", 6), ("AC-3", 6), ("DTS", 6)]


def test_a_reply_cut_short_decodes_as_far_as_it_goes():
    edid = opened("mxx-reply-cut-short.txt")
    assert edid.dump == case("mxx-matrix.bin")[:90]
    assert_mxx_dtds(edid)
    assert errors(edid) == ["truncated"]
    assert not [finding.rule for finding in edid.findings if finding.rule.endswith("-missing")]
    assert repairs(edid) == []


def test_lost_digits_are_refused():
    with pytest.raises(EdidError, match=r"digits.*missing|missing.*digits"):
        read_edids(case("mxx-digits-lost.txt"))


def test_stray_interlace_is_decoded_as_written_and_explained():
    edid = opened("stray-interlace.bin")
    timing = dtds(edid)[0]
    assert (timing.width, timing.height, timing.interlaced, f"{timing.refresh_hz:.6f}") == (
        1920,
        2160,
        True,
        "59.973345",
    )
    stray = finding(edid, "stray-interlace")
    assert "VIC 16 (1080p60) with the interlace bit set" in stray.problem and "0x1E" in stray.problem
    assert explain_stray_interlace(timing, 0x9E) in stray.problem
    assert repair_for(edid, stray).dump[0x36:0x48] == edid.dump[0x36:0x47] + b"\x1e"


def test_a_true_interlaced_mode_is_not_called_stray():
    assert [explain_stray_interlace(mode.timing) for mode in opened("mxx-matrix.bin").modes if mode.interlaced] == [
        None
    ] * 7


def test_a_missing_extension_says_what_is_unknown_and_how_to_read_it():
    edid = opened("extension-missing.bin")
    assert errors(edid) == ["blocks-missing"]
    assert "Audio, HDR and further modes cannot be known" in edid.findings[0].message
    assert "read it whole" in edid.findings[0].message


def test_restoring_a_flipped_header_makes_the_checksum_right():
    edid = opened("header-bit-flipped.bin")
    assert errors(edid) == ["header-damaged", "checksum"]
    assert [repair.dump for repair in repairs(edid)] == [case("invecas-hdmi21.bin")]


def test_a_dropped_byte_looks_like_a_bad_read():
    edid = opened("byte-dropped.bin")
    assert errors(edid) == ["bad-read", "checksum", "checksum"]
    assert "looks like a bad read" in edid.findings[0].message and "1 byte was lost" in edid.findings[0].message


def test_an_overrun_says_what_is_lost_and_spares_the_dtds():
    edid, whole = opened("cta-block-overruns.bin"), opened("mxx-matrix.bin")
    overrun = finding(edid, "data-block-overrun")
    assert overrun.offset == 0x8F
    assert all(words in overrun.problem for words in ("runs into the DTDs", "the audio formats", "the HDMI block"))
    assert dtds(edid) == dtds(whole)
    assert repair_for(edid, overrun).dump == whole.dump


def test_a_wrong_displayid_checksum_keeps_its_mode_and_a_repair_sets_both():
    edid = opened("displayid-inner-checksum.bin")
    assert sum(edid.data[128:]) % 256 == 0 and errors(edid) == ["checksum"]
    assert (2560, 1440, "143.964011") in [(mode.width, mode.height, f"{mode.refresh_hz:.6f}") for mode in edid.modes]
    mended = repair_for(edid, finding(edid, "checksum")).dump
    assert [offset for offset in range(256) if mended[offset] != edid.dump[offset]] == [0xFE, 0xFF]
    assert errors(decode(mended)) == []


def test_a_data_block_holds_at_most_31_bytes():
    length = opened("invecas-hdmi21.bin").node("cta.video.length")
    assert length.value == 31
    with pytest.raises(ValueRefusedError, match="0 to 31"):
        set_field(length, 32)


@pytest.mark.parametrize(("depths", "rules"), [(0x10, []), (0x20, []), (0x40, []), (0, ["deep-colour-444"])])
def test_dc_y444_needs_only_one_deep_colour_depth(depths, rules):
    assert [finding.rule for finding in decode(faults.tv(faults.hdmi(depths | 0x08))).findings] == rules


@pytest.mark.parametrize(
    ("byte", "text"), [(0, "unknown"), (1, "0 ms"), (11, "20 ms"), (251, "500 ms"), (255, "unsupported")]
)
def test_hdmi_latency(byte, text):
    hdmi = decode(faults.tv(faults.hdmi(0, 0, 0x80, byte, byte))).first(HDMI)
    assert (hdmi.text_of("video_latency"), hdmi.text_of("audio_latency")) == (text, text)
