import pytest

from edid_gui.analysis.edid import decode
from edid_gui.analysis.findings import Severity
from edid_gui.analysis.targets import TARGETS, broken_limits
from edid_gui.editing.jobs.trimming import trim_to
from edid_gui.errors import EdidError
from tests import build
from tests.editing.test_common import display, names, television
from tests.editing.test_new import name


def trimmed(edid, target):
    return decode(trim_to(edid, TARGETS[target]).dump)


@pytest.fixture(scope="module")
def rich():
    modes = "2560x1440@240 4K120 4K60 4K30 1080p60 1080p50 1080i60 1366x768@60 720p60"
    return display(modes, hdr=600, audio="5.1", vrr=(48, 240))


@pytest.mark.parametrize("target", TARGETS)
def test_nothing_is_broken_afterwards_and_nothing_else_is_lost(rich, target):
    edid = trimmed(rich, target)
    findings = [*broken_limits(edid.display, TARGETS[target]), *edid.findings]
    assert [finding.rule for finding in findings if finding.severity is not Severity.NOTE] == []
    assert "y420-map-empty" not in [finding.rule for finding in findings]
    assert (edid.summary.max_audio_channels, edid.linux.hdr_eotfs) == (6, ("sdr", "pq"))
    assert {"1920x1080@50", "1280x720@60"} <= names(edid) <= names(rich)
    assert edid.linux.preferred and trimmed(edid, target).dump == edid.dump


@pytest.mark.parametrize(
    ("target", "preferred", "tmds_mhz", "frl_gbps"),
    [
        ("tc358743", "1920x1080@60", 165, None),
        ("pikvm", "1920x1080@50", 165, None),
        ("hdmi-1.4", "3840x2160@30", 340, None),
        ("hdmi-2.0", "3840x2160@60", 600, None),
        ("pi3", "1920x1080@60", 600, 32),
    ],
)
def test_the_preferred_mode_and_the_link(target, preferred, tmds_mhz, frl_gbps):
    edid = trimmed(display("4K120 4K60 1080p60 1080p50" if target != "hdmi-1.4" else "4K120 4K30"), target)
    summary = edid.summary
    assert (name(edid.linux.preferred), summary.max_tmds_mhz, summary.max_frl_gbps) == (preferred, tmds_mhz, frl_gbps)


def test_what_a_dropped_extension_held_moves_up():
    hdr, audio = build.data_block(7, [6, 5, 1]), build.data_block(1, [9, 7, 7])
    first = television().data[128:]
    edid = decode(
        build.edid(first, build.cta(hdr, audio, build.data_block(2, [4]), dtds=[build.DTD_1080I]), revision=4)
    )
    after = trimmed(edid, "eeprom-256")
    assert (len(after.dump), names(after)) == (256, names(edid))
    assert (after.linux.hdr_eotfs, after.linux.audio) == (("sdr", "pq"), True)


def test_a_mode_that_no_longer_fits_is_lost_with_its_extension(rich):
    edid = trimmed(rich, "eeprom-256")
    assert (len(edid.dump), names(rich) - names(edid)) == (256, {"2560x1440@240"})


@pytest.mark.parametrize("revision", [3, 4])
def test_unlisted_modes_are_no_longer_invited(revision):
    edid = decode(build.edid(revision=revision, patch={0x18: 0x0F}))
    assert set(map(name, trimmed(edid, "tc358743").linux.modes)) == {"1920x1080@60", "640x480@60"}
    over_dvi = trimmed(edid, "dvi")
    assert (over_dvi.data[0x18], over_dvi.display.range_limits.max_clock_mhz) == (0x0F, 160)


def test_an_invalid_cec_address_is_replaced():
    edit = trim_to(television(patch={0x8A: b"\x10\x20"}, tmds_mhz=165), TARGETS["adv7611"])
    assert "The CEC address goes from 1.0.2.0 to 1.0.0.0." in edit.notes
    assert "not tried on hardware" in edit.notes[-1]


def test_an_edid_with_no_fit_mode_is_refused():
    with pytest.raises(EdidError, match="dvi takes none of this EDID's modes"):
        trimmed(display("4K60", "dp"), "dvi")
