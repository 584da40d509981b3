import pytest

from edid_gui.analysis.capabilities import capabilities
from edid_gui.analysis.display.encodings import Encoding
from edid_gui.analysis.display.link_need import least_link
from edid_gui.analysis.edid import decode
from edid_gui.analysis.headline import highlights
from edid_gui.edid.timing.tables import VICS
from tests import build
from tests.analysis.asking import television
from tests.build import case, data_block, displayid_block

PQ = data_block(7, [6, 0x05, 1])


def features(spaces=0, *combinations):
    return displayid_block(0x26, [6, 0, 0, 0, 0, 0, spaces, 0, len(combinations), *combinations])


@pytest.mark.parametrize(
    ("vics", "only_420", "headline"),
    [
        ([16], [], ["1920×1080 @ 60 Hz"]),
        ([16, 63, 46], [], ["1920×1080 up to 120 Hz"]),
        ([102, 97], [], ["3840×2160 up to 60 Hz"]),
        ([95], [], ["1920×1080 @ 60 Hz", "takes 3840×2160"]),
        ([63, 97], [], ["1920×1080 up to 120 Hz", "takes 3840×2160"]),
        ([95], [97], ["3840×2160 up to 60 Hz in 4:2:0"]),
        ([90], [], ["1920×1080 @ 60 Hz"]),
    ],
)
def test_the_headline_gives_the_best_mode(vics, only_420, headline):
    dump = build.edid(build.cta(data_block(2, vics), data_block(7, [14, *only_420])))
    assert highlights(decode(dump)) == headline


@pytest.mark.parametrize(
    ("tmds", "frl", "more", "best"),
    [
        (595, 0, [], "3840×2160 up to 60 Hz"),
        (590, 0, [], "1920×1080 @ 60 Hz"),
        (300, 0, [data_block(7, [15, 1])], "3840×2160 up to 60 Hz"),
        (600, 3, [], "3840×2160 up to 60 Hz"),
        (600, 4, [], "3840×2160 up to 120 Hz"),
    ],
)
def test_a_mode_beyond_the_link_is_not_the_best(tmds, frl, more, best):
    assert highlights(decode(television(97, 118, tmds=tmds, frl=frl, more=more))) == [best]


def test_the_144_hz_sample_says_so():
    assert highlights(decode(case("displayid-vrr-hdr.bin"))) == ["3840×2160 up to 144 Hz", "HDR10", "HLG", "VRR"]


def test_without_a_preferred_mode_the_largest_is_the_best():
    assert str(decode(build.edid(descriptors=())).display.best_mode) == "640×480 @ 59.94 Hz"
    assert decode(build.edid(descriptors=(), patch={0x23: 0})).display.best_mode is None


@pytest.mark.parametrize(
    ("extensions", "formats", "only_there", "in_metadata"),
    [
        ([build.displayid(features(0x40))], ["HDR10"], True, ()),
        ([build.displayid(features(0x20, 0x66))], [], False, ()),
        ([build.displayid(features(0, 0x68, 0x69))], ["HDR10", "HLG"], True, ()),
        ([build.displayid(displayid_block(0x81, PQ))], ["HDR10"], True, ("sdr", "pq")),
        ([build.displayid(displayid_block(0x81, PQ), features(0x40)), build.cta(PQ)], ["HDR10"], False, ("sdr", "pq")),
    ],
)
def test_hdr_in_displayid(extensions, formats, only_there, in_metadata):
    edid = decode(build.edid(*extensions))
    hdr = edid.display.hdr
    assert (hdr.formats, hdr.only_in_displayid, edid.summary.hdr_eotfs) == (formats, only_there, in_metadata)
    shown = {fact.label: fact.text for fact in capabilities(edid.display) if fact.key.startswith("hdr.")}
    assert shown == dict.fromkeys(formats, "in DisplayID only" if only_there else "yes")


@pytest.mark.parametrize(
    ("vic", "encoding", "depth", "tmds_mhz", "frl_gbps"),
    [
        (97, "rgb", 8, 594, 18),
        (97, "rgb", 10, 742.5, 24),
        (97, "ycbcr422", 10, 594, 18),
        (97, "ycbcr420", 8, 297, 9),
        (118, "rgb", 12, 1782, 48),
        (199, "rgb", 8, 2376, 64),
        (199, "rgb", 10, 2970, 80),
        (199, "rgb", 12, 3564, 96),
        (201, "rgb", 8, 4752, None),
    ],
)
def test_the_least_link(vic, encoding, depth, tmds_mhz, frl_gbps):
    need = least_link(VICS[vic].timing, Encoding(encoding), depth)
    assert (need.tmds_mhz, need.frl and need.frl.gbps) == (tmds_mhz, frl_gbps)
