import pytest

from edid_gui.analysis.linux.quirks import MODELS, Quirk
from tests.analysis.linux.displays import AUDIO, CONTINUOUS, FEATURES, HDMI, HDR, INPUT, causes, limits, linux, model
from tests.build import DTD_1080P, cta, data_block, displayid, displayid_block


def deep(bits):
    return data_block(3, HDMI[1:6] + bytes([bits]))


def forum(steps):
    return data_block(3, bytes.fromhex("d85dc4 01") + bytes([steps, 0, 0]))


def test_audio_needs_the_flag_or_a_data_block():
    blocks = cta(), cta(flags=0x40), cta(flags=0x40, revision=1), cta(AUDIO)
    assert [linux(block).audio for block in blocks] == [False, True, True, True]


def test_data_blocks_in_displayid_count_and_come_last():
    nested = displayid(displayid_block(0x81, HDMI + data_block(7, [6, 0x0A, 1])))
    assert (linux(nested).hdmi, linux(cta(HDR)).hdr_eotfs) == (True, ("sdr", "pq"))
    assert linux(nested, cta(HDR)).hdr_eotfs == ("hdr", "hlg")


@pytest.mark.parametrize(("bits", "depth"), [(0, 8), (0x10, 10), (0x30, 12), (0x70, 16)])
def test_in_edid_1_3_hdmi_gives_the_depth(bits, depth):
    assert linux(cta(deep(bits)), patch={INPUT: 0x81}).bpc == depth


def test_in_edid_1_3_dfp_means_8_bits():
    assert (linux().bpc, linux(patch={INPUT: 0x81}).bpc) == (None, 8)


@pytest.mark.parametrize(("byte", "depth", "is_noted"), [(0x80, None, True), (0xA0, 8, True), (0xB0, 10, False)])
def test_in_edid_1_4_the_base_block_overrules_hdmi(byte, depth, is_noted):
    prediction = linux(cta(deep(0x10)), revision=4, patch={INPUT: byte})
    assert (prediction.bpc, causes(prediction)) == (depth, [("caveat", "base.input.depth", None)] * is_noted)


def test_the_forum_rate_counts_only_above_340_mhz_and_after_the_hdmi_block():
    blocks = cta(HDMI, forum(68)), cta(HDMI, forum(69)), cta(forum(120), HDMI), cta(forum(120), deep(0)), cta(deep(0))
    assert [linux(block).max_tmds_mhz for block in blocks] == [300, 345, 300, 600, None]


@pytest.mark.parametrize(
    ("revision", "features", "descriptor", "rates"),
    [
        (4, CONTINUOUS, limits((48, 144)), (48, 144)),
        (4, CONTINUOUS, limits((48, 105), offsets=2), (48, 360)),
        (4, CONTINUOUS, limits((1, 105), offsets=1), (256, 105)),
        (4, CONTINUOUS, limits((0, 0)), None),
        (4, CONTINUOUS, limits(formula=0), None),
        (4, CONTINUOUS, b"\0\0\1" + limits()[3:], None),
        (4, 0x0E, limits(), None),
        (3, CONTINUOUS, limits(), None),
    ],
)
def test_the_vrr_range(revision, features, descriptor, rates):
    assert linux(descriptors=[DTD_1080P, descriptor], revision=revision, patch={FEATURES: features}).vrr_hz == rates


@pytest.mark.parametrize(
    ("version", "flags", "hidden"), [(0, 0, False), (1, 0x40, True), (2, 0, True), (3, 0, True), (3, 0x40, False)]
)
def test_microsofts_block_marks_a_headset(version, flags, hidden):
    prediction = linux(cta(data_block(3, bytes([0x5C, 0x12, 0xCA, version, flags]) + bytes(16))))
    assert (prediction.non_desktop, causes(prediction)) == (hidden, [("caveat", "cta.microsoft", None)] * hidden)


@pytest.mark.parametrize(
    ("version", "use", "content", "hidden"),
    [(0x20, 7, 3, True), (0x20, 8, 3, True), (0x20, 6, 3, False), (0x21, 7, 3, False), (0x20, 7, 2, False)],
)
def test_displayid_2_0_marks_a_headset(version, use, content, hidden):
    assert linux(displayid(bytes(content), version=version, product_type=use)).non_desktop == hidden


def test_quirks_go_by_maker_and_product():
    assert causes(linux(patch=model("VLV", 0x91A8))) == [("caveat", "base.identity.product_code", None)]
    assert [linux(patch=model("VLV", code)).non_desktop for code in (0x91A8, 0x91A9)] == [True, False]
    known = ("AEO", 0), ("BNQ", 0x78D6), ("LGD", 764), ("SNY", 0x2541)
    assert [linux(patch=model(*each)).bpc for each in known] == [6, 8, 10, 12]
    assert not linux(patch=model("VLV", 0x91A8) | {8: b"\xd9\x96\xa8\x91"}).non_desktop


def test_every_quirk_has_models():
    assert set(MODELS) == set(Quirk)
    assert {len(each) for models in MODELS.values() for each in models.split()} == {len("ABC:1234")}
