import pytest

from tests.analysis.diff.parts import AUDIO, DTD_720P, HDR, compare, hdmi, map_420, video, video_420
from tests.build import DESCRIPTORS, cta, data_block, edid


def effects(before, after, area=None):
    found = compare(before, after).effects
    return [(effect.direction, effect.text) for effect in found if area in (None, effect.area)]


def forum(frl=0, vrr=(0, 0)):
    return data_block(3, [0xD8, 0x5D, 0xC4, 1, 120, 0x80, frl << 4, 0, *vrr])


def test_modes_come_by_size_with_the_largest_and_fastest_first():
    assert effects(edid(cta(video(4, 97, 118, 117, 63))), edid(cta(video(97, 19)))) == [
        ("lost", "3840×2160 @ 120, 100 Hz"),
        ("lost", "1920×1080 @ 120 Hz"),
        ("lost", "1280×720 @ 60 Hz"),
        ("gained", "1280×720 @ 50 Hz"),
    ]


def test_a_mode_that_is_still_declared_elsewhere_is_not_lost():
    assert effects(edid(cta(video(16, 4))), edid(cta(dtds=[DTD_720P]))) == []


@pytest.mark.parametrize(
    ("before", "after", "gain", "loss"),
    [
        ([], [video_420(97)], "(4:2:0 only)", "(was 4:2:0 only)"),
        ([video_420(97)], [video(97)], "in full colour (was 4:2:0 only)", "in full colour (now 4:2:0 only)"),
        ([video(97)], [video(97), map_420(1)], "as YCbCr 4:2:0", "as YCbCr 4:2:0"),
    ],
)
def test_420_is_a_step_of_its_own(before, after, gain, loss):
    a, b = edid(cta(*before)), edid(cta(*after))
    assert effects(a, b, "Modes") == [("gained", f"3840×2160 @ 60 Hz {gain}")]
    assert effects(b, a, "Modes") == [("lost", f"3840×2160 @ 60 Hz {loss}")]


def test_a_map_that_was_not_shifted_with_its_list_shows_as_a_loss():
    before, after = edid(cta(video(16, 97), map_420(2))), edid(cta(video(31, 16, 97), map_420(2)))
    assert ("lost", "3840×2160 @ 60 Hz as YCbCr 4:2:0") in effects(before, after)


def test_the_preferred_mode():
    before = edid(descriptors=[*DESCRIPTORS, DTD_720P])
    after = edid(descriptors=[DTD_720P, *DESCRIPTORS])
    assert effects(before, after) == [("changed", "Preferred mode: 1920×1080 @ 60 Hz → 1280×720 @ 60 Hz")]


@pytest.mark.parametrize(
    ("less", "more", "area", "text"),
    [
        ([], [HDR], "HDR", "HDR10"),
        ([forum(vrr=(48, 60))], [forum(vrr=(48, 120))], "Variable refresh", "HDMI VRR: 48–60 Hz → 48–120 Hz"),
        ([], [AUDIO], "Audio", "LPCM: 2 channels, 48 kHz, 24 bit"),
        ([hdmi(0)], [hdmi(0x10)], "Colour", "RGB: 8 bits → 8, 10 bits"),
        ([forum()], [forum(frl=6)], "Link", "FRL: 48 Gbit/s (4 lanes of 12)"),
        (
            [data_block(1, [0x57, 0x04, 0])],
            [data_block(1, [0x57, 0x04, 1])],
            "Audio",
            "Enhanced AC-3: 8 channels, 48 kHz → 8 channels, 48 kHz, Dolby Atmos",
        ),
    ],
)
def test_capabilities_are_gained_one_way_and_lost_the_other(less, more, area, text):
    a, b = edid(cta(*less)), edid(cta(*more))
    assert effects(a, b, area) == [("gained", text)]
    assert [direction for direction, _ in effects(b, a, area)] == ["lost"]
