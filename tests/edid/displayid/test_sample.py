import pytest

from edid_gui.analysis.edid import decode
from edid_gui.edid.checksums import with_checksums
from edid_gui.edid.displayid import queries
from tests import build

DUMP = build.case("displayid-vrr-hdr.bin")
EDID = decode(DUMP)


def test_it_is_three_sound_blocks():
    build.assert_sound_tree(EDID)
    assert ([block.key for block in EDID.blocks], len(DUMP)) == (["base", "cta", "displayid"], 384)
    assert with_checksums(DUMP) == DUMP
    assert [finding for finding in EDID.findings if finding.severity == "error"] == []


def test_what_its_cta_block_says():
    summary = EDID.summary
    assert (summary.manufacturer, summary.name, summary.max_audio_channels) == ("XMP", "Example 4K144", 2)
    assert (summary.max_tmds_mhz, summary.max_frl_gbps, summary.hdmi_vrr_hz) == (600, 48, (48, 144))
    assert (summary.hdr_eotfs, summary.hdr_max_luminance) == (("sdr", "pq", "hlg"), pytest.approx(603.666, abs=0.001))


def test_what_its_displayid_block_says():
    fastest = max(EDID.modes, key=lambda mode: mode.timing.pixel_clock_hz)
    assert (str(fastest), fastest.origin, fastest.preferred) == ("3840×2160 @ 144 Hz", "displayid", True)
    assert (queries.adaptive_sync_ranges(EDID), queries.native_depth(EDID)) == ([(48, 144)], 10)
    assert queries.luminance(EDID) == pytest.approx((0.05, 400, 600), abs=0.0001)
    assert queries.primaries(EDID).green == pytest.approx((0.265, 0.690), abs=0.0002)
