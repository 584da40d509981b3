"""The modelines in these tests are those that the real kernel gives for the same bytes."""

import pytest

from edid_gui.analysis.edid import decode
from tests.analysis.linux.displays import (
    CONTINUOUS,
    ESTABLISHED,
    FEATURES,
    INPUT,
    STANDARD,
    causes,
    display,
    displayid_timing,
    dtd,
    limits,
    linux,
    model,
    names,
    video,
    video_420,
)
from tests.build import DTD_1080I, DTD_1080P, cta, descriptor, displayid, displayid_block, extension

SECOND_CURVE = bytes([0, 20, 60, 0x2C, 1, 128, 40])


def figures(mode):
    return mode.timing.clock_khz, *mode.timing.h[:4], *mode.timing.v[:4]


def inferred(descriptor, *, revision=4, features=CONTINUOUS, first=DTD_1080P):
    return names(linux(descriptors=[first, descriptor], revision=revision, patch={FEATURES: features}))[1:]


def cvt_limits(*, trim=0, width=0, reduced=False, clock=17):
    rest = bytes([0x11, trim << 2 | width >> 11, width // 8 & 255, 0, 0x10 if reduced else 0x08, 0, 60])
    return limits(formula=4, rest=rest, clock=clock)


@pytest.mark.parametrize(
    ("first", "field", "rule"),
    [
        (dtd(width=63), "base.dtd1.h_active", None),
        (dtd(height=63), "base.dtd1.v_active", None),
        (dtd(flags=0x3E), "base.dtd1.stereo", "dtd-stereo"),
        (dtd(h=(110, 0, 370)), "base.dtd1.h_sync", "porch-invalid"),
        (dtd(v=(5, 0, 30)), "base.dtd1.v_sync", "porch-invalid"),
    ],
)
def test_an_unusable_dtd_passes_its_preference_on(first, field, rule):
    prediction = linux(descriptors=[first, DTD_1080P])
    assert causes(prediction) == [("no", field, rule), ("caveat", "base.dtd2", None)]
    assert (names(prediction), prediction.preferred.origin) == (["1920x1080@60"], "DTD 2")


@pytest.mark.parametrize("first", [dtd(64, 64), dtd(flags=0x5F), dtd(h=(330, 40, 370))])
def test_a_dtd_at_the_edge_is_used_as_it_is(first):
    prediction = linux(descriptors=[first])
    assert (len(prediction.modes), prediction.reasons) == (1, [])


def test_a_long_sync_is_cut_but_one_that_starts_outside_is_fatal():
    cut = linux(descriptors=[dtd(h=(370, 40, 370))])
    assert (cut.modes[0].timing.h[:4], causes(cut)[0][0]) == ((1280, 1650, 1650, 1650), "caveat")
    edid = decode(display(descriptors=[dtd(h=(371, 40, 370)), DTD_1080P]))
    assert (names(edid.linux), edid.linux.preferred) == (["1920x1080@60"], None)
    assert edid.linux.why_dropped(edid.modes[0]).rule == "porch-invalid"


def test_interlace_is_understood_only_at_televisions_sizes():
    assert figures(linux(descriptors=[DTD_1080I]).modes[0])[5:] == (1080, 1084, 1094, 1125)
    odd = linux(descriptors=[dtd(flags=0x9E)])
    assert (names(odd), causes(odd)) == (["1280x720i@113.131"], [("caveat", "base.dtd1.interlaced", "stray-interlace")])


@pytest.mark.parametrize(("clock", "exact"), [(7418, 74_176), (7417, 74_170), (7425, 74_250)])
def test_a_dtd_within_5_khz_of_a_vic_gets_its_clock(clock, exact):
    assert linux(descriptors=[dtd(clock=clock)]).modes[0].pixel_clock_hz == exact * 1000


def test_before_edid_1_4_a_flag_decides_whether_dtd_1_is_preferred():
    options = {"descriptors": [dtd(), DTD_1080P], "patch": {FEATURES: 0x0C}}
    assert (linux(**options).preferred, names(linux(**options))[0]) == (None, "1920x1080@60")
    assert causes(linux(**options)) == [("caveat", "base.dtd2", "preferred-missing")]
    assert linux(**options, revision=4).preferred.width == 1280


def test_an_edid_without_modes_says_so():
    assert causes(linux(descriptors=[])) == [("no", "base", "preferred-missing")]


def test_quirks_change_dtds():
    def first(maker, product):
        return linux(descriptors=[dtd(flags=0x18)], patch=model(maker, product)).modes[0]

    assert first("EPI", 59264).pixel_clock_hz == 10_880_000
    assert figures(first("VSC", 5020)) == (63_974, 1280, 1328, 1360, 1440, 720, 723, 728, 741)
    assert (first("SAM", 541).timing.h.positive, first("SAM", 542).timing.h.positive) == (True, False)


@pytest.mark.parametrize(("maker", "product", "rate"), [("SAM", 596, 60), ("MED", 0x7B8, 75)])
def test_quirks_prefer_the_largest_mode(maker, product, rate):
    prediction = linux(descriptors=[dtd()], patch=model(maker, product) | {STANDARD: bytes.fromhex("8199 818f 8180")})
    assert [(m.height, round(m.refresh_hz)) for m in prediction.modes if m.preferred] == [(1024, rate)]


@pytest.mark.parametrize(
    ("revision", "descriptor", "expected"),
    [
        (2, limits(), (95_681, 1280, 1352, 1488, 1696, 720, 721, 724, 752)),
        (3, limits(formula=2, rest=SECOND_CURVE), (92_973, 1280, 1336, 1464, 1648, 720, 721, 724, 752)),
        (4, limits(formula=0), (95_681, 1280, 1352, 1488, 1696, 720, 721, 724, 752)),
        (4, limits(), (95_927, 1280, 1360, 1488, 1696, 720, 723, 728, 755)),
    ],
)
def test_the_formula_for_a_standard_timing(revision, descriptor, expected):
    prediction = linux(descriptors=[descriptor], revision=revision, patch={STANDARD: b"\x81\xcf"})
    assert figures(prediction.modes[0]) == expected


def test_before_edid_1_2_a_standard_timing_must_be_a_dmt():
    prediction = linux(revision=1, patch={STANDARD: bytes.fromhex("81cf 8180")})
    assert names(prediction) == ["1920x1080@60", "1280x1024@60.02"]
    assert causes(prediction) == [("no", "base.standard.timing1", "version-old")]


@pytest.mark.parametrize(("revision", "byte", "clock"), [(3, 0x80, 119_000), (3, 0, 146_250), (4, 0x80, 146_250)])
def test_a_digital_edid_1_3_gets_reduced_blanking(revision, byte, clock):
    prediction = linux(revision=revision, patch={STANDARD: b"\xb3\x00", INPUT: byte})
    assert prediction.modes[1].timing.clock_khz == clock


def test_a_standard_timing_gives_way_to_a_dtd_of_its_size_and_rate():
    edid = decode(display(descriptors=[DTD_1080I], patch={STANDARD: b"\xd1\xc0"}))
    assert names(edid.linux) == ["1920x1080i@60"]
    assert edid.linux.offered_as(edid.modes[0]) is edid.linux.modes[0]


def test_odd_standard_timings():
    assert names(linux(patch={STANDARD: b"\x8b\xc0"}))[1] == "1366x768@59.949"
    assert names(linux(patch={STANDARD: b"\0\0  "})) == ["1920x1080@60"]
    filler = linux(patch={STANDARD: b"\x01\x00"})
    assert causes(filler) == [("caveat", "base.standard.timing1", "standard-timing-filler")]
    assert figures(filler.modes[1]) == (431_364, 256, 18264, 21720, 43184, 160, 161, 164, 166)


def test_established_timings_in_linuxs_spelling():
    prediction = linux(descriptors=[DTD_1080P, descriptor(0xF7, b"\x0a\x80")], patch={ESTABLISHED: b"\xc0\0\x80"})
    assert names(prediction)[1:] == ["1152x864@75", "720x400@87.85", "720x400@70.082", "640x350@85.08"]
    assert [reason.node.id for reason in prediction.reasons] == ["base.established.1152x870_75"]


def test_cvt_codes_are_misread():
    edid = decode(display(descriptors=[DTD_1080P, descriptor(0xF8, bytes.fromhex("01 1b2428"))]))
    assert "one byte early" in edid.linux.why_dropped(edid.modes[1]).text
    assert [(mode.width, mode.height, mode.declared) for mode in edid.linux.modes[1:]] == [(824, 516, None)]


def test_vics_come_at_both_rates_and_doubled_pixels_count_once():
    prediction = linux(cta(video(16, 19, 6, 0)))
    assert names(prediction) == ["1920x1080@60", "1920x1080@59.94", "1280x720@50", "720x480i@60.002", "720x480i@59.94"]
    assert [mode.declared.name for mode in prediction.modes] == ["DTD 1", "VIC 16", "VIC 19", "VIC 6", "VIC 6"]
    assert prediction.modes[-1].pixel_clock_hz == 27_000_000


def test_a_dtd_gets_its_twin_only_with_cta_data():
    assert [(mode.inferred, mode.declared is None) for mode in linux(cta()).modes] == [(False, False), (True, True)]
    assert len(linux(displayid()).modes) == 1


def test_a_420_format_limits_an_equal_dtd_too():
    prediction = linux(cta(video(19), video_420(16)))
    assert [mode.only_420 for mode in prediction.modes] == [True, True, False]
    assert causes(prediction) == [("caveat", "cta.video_420.svd1", "y420-conflict")]
    assert causes(linux(cta(video_420(96)))) == []


def test_the_largest_of_several_preferred_modes_comes_first():
    prediction = linux(displayid(displayid_block(0x22, displayid_timing(clock=590_000, flags=0x80))))
    assert (str(prediction.preferred), prediction.modes[1].preferred) == ("2560×1440 @ 144.608 Hz", True)


def test_displayid_flags_that_linux_misreads():
    prediction = linux(displayid(displayid_block(0x22, displayid_timing(flags=0x90), revision=2)))
    assert (prediction.preferred.width, prediction.preferred.interlaced) == (2560, False)
    assert [field.rpartition(".")[2] for _, field, _ in causes(prediction)] == ["interlaced", "ycbcr420"]


@pytest.mark.parametrize(
    ("block", "word"),
    [
        (displayid(displayid_block(3, displayid_timing() + b"\0")), "multiple of 20"),
        (displayid(displayid_block(3, displayid_timing(h_front=129))), "porch"),
        (displayid(displayid_block(3, displayid_timing(width=16385))), "16384"),
        (displayid(displayid_block(0x23, [0x52])), "does not read this kind"),
        (extension(bytes([0x10, 2, 1, 0, 0]) + dtd()), "does not read this kind"),
        (cta(dtds=[b"\0\0\1" + descriptor(0xF7, b"\x0a\x80")[3:]]), "third byte"),
    ],
)
def test_timings_that_linux_drops(block, word):
    edid = decode(display(block))
    reason = edid.linux.why_dropped(edid.modes[-1])
    assert word in reason.text
    assert reason in edid.linux.reasons


def test_timings_at_the_edge_are_kept():
    widest = displayid(displayid_block(3, displayid_timing(width=16384, h_front=128)))
    assert [mode.width for mode in linux(widest, extension(bytes([0x10, 1, 1, 0, 0]) + dtd())).modes] == [
        1920,
        16384,
        1280,
    ]


def test_inference_needs_the_flag_and_stays_within_the_declared_sizes():
    assert inferred(limits(), features=0x0E) == inferred(limits(), revision=0) == []
    assert inferred(limits(), first=dtd(800, 600)) == ["800x600@60.317", "800x600@56.25", "640x480@59.94"]
    assert inferred(limits(), first=dtd(799, 600)) == inferred(limits(), first=dtd(800, 599)) == ["640x480@59.94"]


@pytest.mark.parametrize(
    ("inside", "outside", "mode"),
    [
        (limits(v=(56, 61)), limits(v=(57, 61)), "800x600@56.25"),
        (limits(v=(56, 60)), limits(v=(56, 59)), "800x600@60.317"),
        (limits(h=(38, 83)), limits(h=(39, 83)), "800x600@60.317"),
        (limits(h=(30, 38)), limits(h=(30, 37)), "800x600@60.317"),
        (limits(clock=6), limits(clock=5), "1024x768@60.004"),
        (limits(clock=0), limits(clock=1), "1024x768@60.004"),
        (cvt_limits(clock=7, trim=20), cvt_limits(clock=7, trim=21), "1024x768@60.004"),
        (cvt_limits(clock=1, trim=40), cvt_limits(clock=1, trim=39), "1024x768@60.004"),
        (cvt_limits(width=1024), cvt_limits(width=1016), "1024x768@60.004"),
        (cvt_limits(reduced=True), cvt_limits(), "1680x1050@59.883"),
    ],
)
def test_the_edges_of_the_range_limits(inside, outside, mode):
    assert (mode in inferred(inside), mode in inferred(outside)) == (True, False)


@pytest.mark.parametrize(
    ("revision", "descriptor", "count"),
    [
        (1, limits(formula=0), 0),
        (2, limits(formula=0), 1),
        (3, limits(formula=2, rest=SECOND_CURVE), 1),
        (3, cvt_limits(), 0),
        (4, cvt_limits(), 1),
        (4, limits(), 0),
    ],
)
def test_a_formula_adds_wide_modes(revision, descriptor, count):
    assert sum(name.startswith("1680x945") for name in inferred(descriptor, revision=revision)) == count
