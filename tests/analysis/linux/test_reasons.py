"""What a prediction says about the modes that it lists."""

import pytest

from edid_gui.analysis.linux.summary import fact_lines, verdict
from tests.analysis.linux.displays import (
    AUDIO,
    CONTINUOUS,
    FEATURES,
    HDMI,
    HDR,
    STANDARD,
    displayid_timing,
    dtd,
    limits,
    linux,
    override,
    video,
)
from tests.build import DTD_1080P, cta, data_block, descriptor, displayid, displayid_block

FAST = displayid(displayid_block(3, displayid_timing(flags=0x80)))


@pytest.mark.parametrize(
    ("extensions", "options", "words"),
    [
        ([FAST], {}, "2 modes are preferred, so the largest and fastest comes first: 2560×1440"),
        ([], {"descriptors": [dtd(), DTD_1080P], "patch": {FEATURES: 0}}, "the largest comes first: 1920×1080"),
        ([], {"descriptors": [dtd(63), DTD_1080P, dtd()]}, "Linux prefers 1920×1080 @ 60 Hz (DTD 2)"),
        ([], {"descriptors": [dtd(h=(340, 31, 370))]}, "shortens a sync pulse of DTD 1"),
        ([], {"patch": {STANDARD: b"\x8b\xc0"}}, "standard timing 1360×765 to mean 1366×768"),
        ([], {"patch": {STANDARD: b"  "}}, "takes two spaces (20 20) for an unused slot"),
        ([cta(video(16, 6))], {}, "lists VIC 6 as 720 pixels wide"),
        ([cta(override(1)), FAST], {}, "does not read block 2 (DisplayID"),
        ([cta(data_block(3, HDMI[1:5]))], {}, "its length is 4, and must be at least 5"),
        ([cta(data_block(3, b"\x5c\x12\xca" + bytes(19)))], {}, "its length is 22, and must be 21"),
        ([], {"descriptors": [DTD_1080P, descriptor(0xF7, b"\x0a\x80")], "revision": 0}, "in EDID 1.0"),
        (
            [],
            {"descriptors": [dtd(800, 600), limits()], "revision": 4, "patch": {FEATURES: CONTINUOUS}},
            "infers 3 modes from the range limits, because the display says that it takes any timing within them: "
            "800×600 @ 60.317 Hz, 800×600 @ 56.25 Hz and 640×480",
        ),
    ],
    ids=lambda value: value[:40] if isinstance(value, str) else "",
)
def test_a_reason_has_the_right_figures(extensions, options, words):
    assert words in " ".join(reason.text for reason in linux(*extensions, **options).reasons)


def test_each_mode_names_its_origin():
    origins = [mode.origin for mode in linux(cta(video(19)), FAST).modes]
    assert origins == ["DisplayID type I timing 1", "DTD 1", "DTD 1", "VIC 19"]


def test_an_unknown_hdmi_vic_gives_no_mode():
    with_hdmi_vic = data_block(3, HDMI[1:] + bytes.fromhex("20 00 20 05"))
    assert {mode.width for mode in linux(cta(with_hdmi_vic)).modes} == {1920}


def test_an_override_counts_its_own_block():
    assert linux(cta(override(1), HDMI), FAST).hdmi


def test_the_summary():
    prediction = linux(cta(HDMI, AUDIO, HDR), descriptors=[DTD_1080P, dtd(63)])
    assert verdict(prediction) == "Linux accepts this EDID but drops part of it: 2 modes, first 1920×1080 @ 60 Hz"
    assert [line.text for line in fact_lines(prediction)] == [
        "2 of 2",
        "yes",
        "yes",
        "8",
        "300 MHz",
        "none",
        "SDR, PQ",
        "yes",
    ]
