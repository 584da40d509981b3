import pytest
from hypothesis import given

from edid_gui.analysis.answers.answer import answer
from edid_gui.analysis.answers.modes import ModeAnswers
from edid_gui.analysis.answers.question import Feature, Question
from edid_gui.analysis.edid import decode
from tests import build
from tests.analysis.asking import UHD_60, ask, spoilt, television
from tests.build import data_block, displayid_block
from tests.strategies import dumps

YES, CAVEAT, NO = "Yes", "Yes, with a caveat", "No"
PQ, HLG, SDR = (data_block(7, [6, curves, 1]) for curves in (0x05, 0x09, 0x01))
BT2020 = data_block(7, [5, 0xC0, 0])
DOLBY_VISION = data_block(7, bytes.fromhex("01 46d000 4803 7682 5e6d 95"))
SPEAKERS = data_block(4, [0x0F, 0, 0])
PQ_IN_FEATURES = build.displayid(displayid_block(0x26, [6, 0, 0, 0, 0, 0, 0x40, 0, 0]))
DYNAMIC_RANGE = build.displayid(bytes.fromhex("25 01 09 134402 134402 30 3c 80"))
LPCM, AC3, EAC3 = 1, 2, 10


def hdmi(address="1000"):
    return data_block(3, bytes.fromhex(f"030c00 {address} 38 3c"))


def with_blocks(*blocks, **more):
    return build.edid(build.cta(*blocks), **more)


def sound(*formats):
    return data_block(1, [byte for code, channels, detail in formats for byte in (code << 3 | channels - 1, 7, detail)])


def freesync(low, high, flags=1):
    return data_block(3, bytes([0x1A, 0, 0, 1, flags, low, high, 0]))


def displayport(*extensions, low=48, high=75, formula=1, features=0x0F, revision=4, video_input=0xB5):
    limits = build.descriptor(0xFD, bytes([low, high, 30, 160, 60, formula]) + b"\n      ")
    patch = {0x14: video_input, 0x18: features}
    return build.edid(*extensions, descriptors=[build.DTD_1080P, limits], revision=revision, patch=patch)


CASES = [
    ("hdr", with_blocks(hdmi(), PQ, BT2020), YES, "10 bits work in RGB"),
    ("hdr", television(UHD_60, more=[PQ, BT2020]), YES, "At 3840×2160 @ 60 Hz, HDR's 10 bits work in YCbCr 4:2:2."),
    ("hdr", with_blocks(hdmi(), PQ), CAVEAT, "BT.2020 colour is not declared"),
    ("hdr", with_blocks(hdmi(), HLG, BT2020), CAVEAT, "PQ is not declared"),
    ("hdr", with_blocks(PQ, BT2020), CAVEAT, "sends DVI"),
    ("hdr", displayport(build.cta(PQ, BT2020), video_input=0xA5), CAVEAT, "10 bits do not work"),
    ("hdr", displayport(build.displayid(displayid_block(0x81, PQ + BT2020))), CAVEAT, "only in DisplayID. Software"),
    ("hdr", displayport(PQ_IN_FEATURES), CAVEAT, "Linux does not look there"),
    ("hdr", spoilt(displayport(PQ_IN_FEATURES), 0xFF), NO, "checksum is wrong"),
    ("hdr", with_blocks(hdmi(), PQ, SDR), NO, "the last HDR static metadata"),
    ("hdr", with_blocks(hdmi(), PQ, patch={0x14: 0x08}), NO, "marked as analog"),
    ("hdr", with_blocks(hdmi(), SDR), NO, "neither PQ nor HLG"),
    ("hdr", build.edid(), NO, "No HDR curve"),
    ("hdr", with_blocks(hdmi(), PQ)[:128], NO, "Part of this EDID is missing"),
    ("dolby-vision", with_blocks(hdmi(), DOLBY_VISION), YES, "licensed"),
    ("dolby-vision", with_blocks(hdmi(), PQ), NO, "declares HDR10"),
    ("vrr", displayport(), YES, "takes 48–75 Hz from the range limits"),
    ("vrr", displayport(video_input=0xA0), YES, "takes 48–75 Hz from the range limits"),
    ("vrr", displayport(low=49, high=60), YES, "49–60 Hz"),
    ("vrr", displayport(low=50, high=60), NO, "more than 10 Hz above"),
    ("vrr", displayport(features=0x0E), NO, "continuous-frequency flag, which is clear"),
    ("vrr", displayport(formula=0), NO, "“limits only”"),
    ("vrr", displayport(revision=3, video_input=0x80), NO, "only in EDID 1.4"),
    ("vrr", displayport(DYNAMIC_RANGE, features=0x0E), CAVEAT, "amdgpu takes 48–60 Hz from DisplayID's"),
    ("vrr", spoilt(displayport(DYNAMIC_RANGE, features=0x0E), 0xFF), NO, "checksum is wrong"),
    ("vrr", with_blocks(hdmi(), freesync(49, 60)), YES, "amdgpu takes 49–60 Hz from AMD's block"),
    ("vrr", with_blocks(hdmi(), freesync(50, 60)), NO, "more than 10 Hz above"),
    ("vrr", with_blocks(hdmi(), freesync(48, 60, flags=0)), NO, "flag is clear"),
    ("vrr", build.edid(build.cta(hdmi()), build.cta(freesync(48, 60))), CAVEAT, "it lies elsewhere"),
    ("vrr", television(16, dsc=bytes([0, 48, 120])), CAVEAT, "patched kernel"),
    ("vrr", displayport(build.cta(hdmi()), video_input=0xA2), NO, "i915 has VRR only on DisplayPort"),
    ("vrr", build.edid(patch={0x14: 0x08}), NO, "analog"),
    ("audio", build.edid(build.cta(hdmi(), flags=0x40)), YES, "Basic audio"),
    ("audio", displayport(build.cta(sound((LPCM, 2, 1)))), YES, "takes LPCM"),
    ("audio", build.edid(build.cta(flags=0x40)), CAVEAT, "HDMI port sends DVI"),
    ("audio", displayport(build.cta(flags=0x40), video_input=0xA2), NO, "HDMI port sends DVI"),
    ("audio", with_blocks(hdmi(), sound((LPCM, 2, 1)), revision=2), NO, "below 1.3"),
    ("audio", with_blocks(hdmi()), NO, "Neither basic audio"),
    ("5.1", with_blocks(hdmi(), sound((LPCM, 6, 1)), SPEAKERS), YES, "declared in LPCM"),
    ("5.1", with_blocks(hdmi(), sound((LPCM, 6, 1))), CAVEAT, "beyond the front pair"),
    ("5.1", with_blocks(hdmi(), sound((LPCM, 2, 1), (AC3, 6, 80))), CAVEAT, "compressed stream"),
    ("5.1", with_blocks(hdmi(), sound((LPCM, 5, 1))), NO, "the most that any format has is 5"),
    ("7.1", with_blocks(hdmi(), sound((LPCM, 8, 1)), SPEAKERS), YES, "8 channels or more"),
    ("7.1", with_blocks(hdmi(), sound((LPCM, 7, 1)), SPEAKERS), NO, "7.1 takes 8 channels"),
    ("atmos", with_blocks(hdmi(), sound((EAC3, 8, 1))), YES, "declared in Enhanced AC-3"),
    ("atmos", with_blocks(hdmi(), sound((EAC3, 8, 0))), NO, "flag is clear"),
    ("atmos", with_blocks(hdmi(), sound((LPCM, 8, 1))), NO, "neither is declared"),
    ("10-bit", television(16), YES, "10-bit RGB is allowed"),
    ("10-bit", television(UHD_60, 95), CAVEAT, "works at 3840×2160 @ 30 Hz, but not at 3840×2160 @ 60 Hz"),
    ("10-bit", displayport(build.cta(hdmi()), video_input=0xA2), CAVEAT, "Linux takes 8 bits"),
    ("10-bit", television(16, deep=0), NO, "declared at 8 bits, not 10"),
    ("10-bit", build.edid(patch={0x14: 0x08}), NO, "analog"),
    ("dsc", television(16, dsc=bytes([0, 0, 0, 0x81, 0x54, 15])), YES, "at 8 and 10 bits, on links up to 40"),
    ("dsc", television(16, dsc=bytes([0, 0, 0, 0x81, 0x04, 15])), NO, "no FRL rate"),
    ("dsc", television(16), NO, "does not declare DSC"),
    ("dsc", displayport(), NO, "DPCD"),
    ("dsc", displayport(build.displayid(displayid_block(0x22, [], revision=9))), YES, "timings that use DSC"),
    ("allm", television(16, dsc=b"\2"), YES, "is declared"),
    ("allm", television(16, dsc=b"\0"), NO, "is not declared"),
    ("allm", build.edid(), NO, "there is none"),
    ("cec", with_blocks(hdmi("2100")), YES, "2.1.0.0"),
    ("cec", with_blocks(hdmi("0000")), NO, "only the television"),
    ("cec", with_blocks(hdmi("ffff")), NO, "stands for none"),
    ("cec", with_blocks(hdmi("1010")), NO, "after a zero"),
    ("cec", build.edid(), NO, "there is none"),
]


@pytest.mark.parametrize(("question", "dump", "verdict", "words"), CASES, ids=[f"{c[0]}: {c[3]}" for c in CASES])
def test_a_feature(question, dump, verdict, words):
    explanation = ask(dump, question)
    assert str(explanation.verdict) == verdict
    assert words in " ".join(reason.text for reason in explanation.reasons)
    assert (explanation.next_step is None) == explanation.works


@given(dumps)
def test_any_bytes_get_an_answer_about_every_feature(dump):
    judge = ModeAnswers(decode(dump).display)
    assert all(answer(judge, Question(feature)).verdict.reasons for feature in Feature)
