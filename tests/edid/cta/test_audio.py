import pytest

from edid_gui.edid.cta.audio import sads
from tests.edid.cta.blocks import block, decoded, edited, extended, flags, read, rows, values


@pytest.mark.parametrize(
    ("sad", "label", "text"),
    [
        ("0f 7f 05", "LPCM", "8 channels; 32, 44.1, 48, 88.2, 96, 176.4, 192 kHz; 16, 24 bit"),
        ("15 07 50", "AC-3", "6 channels; 32, 44.1, 48 kHz; 640 kbit/s"),
        ("3d 04 c0", "DTS", "6 channels; 48 kHz; 1536 kbit/s"),
        ("4d 02 00", "One Bit Audio", "6 channels; 44.1 kHz"),
        ("57 04 01", "Enhanced AC-3", "8 channels; 48 kHz; Dolby Atmos"),
        ("5f 04 03", "DTS-HD", "8 channels; 48 kHz; DTS:X"),
        ("67 04 03", "MAT (Dolby TrueHD)", "8 channels; 48 kHz; Dolby Atmos; Hash not required"),
        ("70 04 02", "WMA Pro", "1 channel; 48 kHz"),
        ("79 04 24", "MPEG-4 HE AAC", "2 channels; 48 kHz; 1024-sample frames"),
        ("7f 04 33", "MPEG-4 AAC LC", "8 channels; 48 kHz; 960-sample frames; 22.2 channels"),
        ("7d 04 41", "MPEG-4 HE AAC with MPEG Surround", "6 channels; 48 kHz; Explicit MPEG Surround"),
        ("7b 04 59", "MPEG-H 3D Audio", "level 3; 48 kHz; Low complexity profile"),
        ("78 06 60", "AC-4", "44.1, 48 kHz"),
        ("ff 84 6c", "LPCM 3D Audio", "32 channels; 48 kHz; 24 bit"),
        ("7f 84 6c", "LPCM 3D Audio", "24 channels; 48 kHz; 24 bit"),
        ("79 04 78", "MPEG-D USAC", "2 channels; 48 kHz"),
    ],
)
def test_short_audio_descriptors(sad, label, text):
    assert rows(read(block(1, sad))) == [(label, text)]


def test_reserved_and_partial_descriptors_name_no_format():
    tree = decoded(block(1, "070707 090707 0f07"))
    assert [sad.key for sad in sads(tree)] == ["sad2"]
    assert tree.summary.max_audio_channels == 2
    assert tree.node("cta.audio.sad3").text == "cut short"


def test_channels_are_set_as_a_count():
    assert edited(read(block(1, "090707")), "sad1.channels", 6).data == block(1, "0d0707")


@pytest.mark.parametrize(
    ("mask", "text"),
    [
        ("010000", "2.0: FL/FR"),
        ("0f0000", "5.1: FL/FR, LFE1, FC, LS/RS"),
        ("4f0000", "7.1: FL/FR, LFE1, FC, LS/RS, BL/BR"),
        ("001204", "3.1: TpC, LFE2, BtFL/BtFR"),
        ("000000", "no speakers"),
    ],
)
def test_speaker_allocation(mask, text):
    assert read(block(4, mask)).text == text


def test_room_configuration():
    group = read(extended(0x13, "e5 0f0000 1e 28 0c 00 40 e0"))
    assert group.text == "5.1: FL/FR, LFE1, FC, BL/BR"
    assert values(group, "speaker_count", "x_max", "y_max", "z_max") == [6, 3, 4, 1.2]
    assert values(group, "display_x", "display_y", "display_z") == [0, 1, -0.5]
    assert flags(group) >= {"display_valid", "count_valid", "has_locations"}


def test_the_size_of_the_room_is_optional():
    assert read(extended(0x13, "00 010000")).complete
    assert not read(extended(0x13, "00 01")).complete


def test_speaker_locations_vary_in_size():
    assert rows(read(extended(0x14, "60 00 c0 40 00  21 01  02 1f  63 03 00"))) == [
        ("Front left", "channel 0, at (-1, 1, 0)"),
        ("Front right", "channel 1"),
        ("Unnamed speaker", "channel 2, inactive"),
        ("Subwoofer", "cut short"),
    ]


def test_hdmi_audio():
    group = read(extended(0x12, "07 01  01 17 04 04  07 00 10 20"))
    assert values(group, "max_streams", "unmixed_streams") == [4, True]
    assert rows(group) == [
        ("LPCM", "24 channels; 48 kHz; 24 bit"),
        ("3D speaker allocation", "5.1: FL/FR, LFE1, FC, LSd/RSd"),
    ]
    assert group.text_of("speakers.layout") == "22.2 channels"
    assert group.tree.summary.max_audio_channels == 24
