"""Each rule at its edge: one EDID that has the fault, and the nearest that has not.

The figures are those of E-EDID, CTA-861, HDMI and DisplayID, or those that docs/findings.md states.
"""

import time

import pytest

from edid_gui.analysis.edid import decode
from tests.analysis.linux.displays import dtd, limits
from tests.build import (
    DESCRIPTORS,
    DTD_1080I,
    DTD_1080P,
    RANGE_LIMITS,
    cta,
    data_block,
    descriptor,
    displayid_block,
    edid,
    extension,
    text_descriptor,
)
from tests.faults import (
    CAPABILITY,
    CONTINUOUS_DP,
    DIGITAL_1_4,
    DTD_720P,
    NAME,
    PARAMETERS,
    PLAIN,
    SPEAKERS,
    STEREO,
    TILES,
    TIMINGS,
    TV,
    UNDERSCAN,
    block_map,
    changed,
    extended,
    forum,
    hdmi,
    section,
    tv,
    tv_block,
    vics,
    with_descriptor,
    with_dtd,
    with_limits,
    with_name,
    with_vrr,
)

NEXT_YEAR = time.gmtime().tm_year + 1 - 1990
PARAMETERS_2 = displayid_block(0x21, bytes(29))
FREESYNC = data_block(3, bytes([0x1A, 0, 0, 1, 1, 48, 144, 0]))


def image(width, height, screen=(53, 30)):
    size = bytes([width & 255, height & 255, width >> 8 << 4 | height >> 8])
    return edid(descriptors=(changed(DTD_1080P, {12: size}), NAME, RANGE_LIMITS), patch={0x15: bytes(screen)})


def displayid_image(width, height, screen=(53, 30)):
    size = (10 * width).to_bytes(2, "little") + (10 * height).to_bytes(2, "little")
    return edid(section(changed(PARAMETERS, {3: size})), patch={0x15: bytes(screen)})


def clocked(clock, *blocks, **options):
    """A television with a DTD at this clock, in steps of 10 kHz."""
    return tv(*blocks, dtds=[dtd(2560, 1440, clock=clock)], **options)


def limited_to_70_mhz(clock):
    return edid(descriptors=(dtd(clock=clock), limits(clock=7)))


def cvt(trim=0, rate=60):
    return with_limits({10: bytes([4, 0x11, trim << 2, 0, 0x40, 0x28, 0, rate])}, revision=4)


def serial(number):
    return edid(patch={0x0C: number.to_bytes(4, "little")})


def serial_text(text):
    return with_descriptor(text_descriptor(0xFF, text))


def vrr(low, high):
    return tv(hdmi(), forum(120, 0x80, 0, 0, low, high))


def latency(video_ms, audio_ms):
    return tv(hdmi(0, 0, 0x80, video_ms // 2 + 1, audio_ms // 2 + 1))


def hdmi_vic(code, *listed, flags=0):
    return tv(hdmi(0, 60, 0x20, 0, 0x20, code), forum(120, 0x80, flags), video=vics(16, *listed))


def scan(byte, flags=UNDERSCAN | 1):
    return tv(capability=extended(0, byte), flags=flags)


def sized(width, height):
    return with_descriptor(dtd(width, height))


def typed(product_type, *blocks, version=0x12):
    return edid(section(*blocks, version=version, product_type=product_type))


# (rule, the EDID with the fault, the EDID without it)
EDGES = [
    ("version-unknown", edid(revision=5), edid(revision=4)),
    ("version-unknown", edid(patch={0x12: 0}), PLAIN),
    ("version-old", edid(revision=2), edid(revision=2, patch={0x12: 2})),
    ("week-invalid", edid(patch={0x10: 54}), edid(patch={0x10: 53})),
    ("week-invalid", edid(revision=4, patch={0x10: 55}), edid(revision=4, patch={0x10: 54})),
    ("week-invalid", edid(revision=4, patch={0x10: 254}), edid(revision=4, patch={0x10: 255})),
    ("year-in-future", edid(patch={0x11: NEXT_YEAR + 1}), edid(patch={0x11: NEXT_YEAR})),
    ("serial-placeholder", serial(1), serial(2)),
    ("serial-placeholder", serial_text(b"0000001"), serial_text(b"0000002")),
    ("serial-placeholder", serial(1), with_descriptor(text_descriptor(0xFF, b"A7"), patch={0x0C: 1})),
    ("serial-repeated", edid(descriptors=(DTD_1080P, *[text_descriptor(0xFF, b"A7")] * 2)), serial_text(b"A7")),
    ("srgb-mismatch", edid(patch={0x17: 121}), edid(patch={0x17: 121, 0x18: 0x0A, 0x1B: 0xA4})),
    ("name-missing", edid(descriptors=[DTD_1080P]), edid(descriptors=[DTD_1080P], revision=2)),
    ("name-missing", edid(descriptors=[DTD_1080P], revision=4), edid(descriptors=[DTD_1080P])[:127]),
    ("range-limits-missing", edid(descriptors=[DTD_1080P]), edid(descriptors=[DTD_1080P], revision=2)),
    (
        "range-limits-missing",
        edid(descriptors=[DTD_1080P], revision=4, patch=CONTINUOUS_DP),
        edid(descriptors=[DTD_1080P], revision=4),
    ),
    ("string-malformed", with_name(b"TwelveLetter "), with_name(b"TwelveLetters")),
    ("string-not-ascii", with_name(b"T\x7f\n".ljust(13)), with_name(b"T ~\n".ljust(13))),
    ("descriptor-order", with_descriptor(DTD_720P), edid(cta(dtds=[DTD_720P]))),
    ("descriptor-too-new", with_limits({10: 1}), with_limits({10: 1}, revision=4)),
    ("descriptor-too-new", edid(revision=0), edid(revision=1)),
    ("range-limits-inverted", with_limits({5: 77}), with_limits({5: 76})),
    ("range-limits-inverted", with_limits({7: 141}), with_limits({7: 140})),
    ("range-limits-incomplete", with_limits({9: 0}, revision=4), with_limits({9: 0})),
    ("range-limits-incomplete", cvt(trim=40), cvt(trim=39)),
    ("range-limits-incomplete", cvt(rate=0), cvt(rate=1)),
    ("range-limits-incomplete", with_limits({10: b"\2" + bytes(7)}), with_limits({10: b"\2\0\x14" + bytes(5)})),
    ("continuous-frequency", edid(revision=4), edid(revision=4, patch=CONTINUOUS_DP)),
    ("gtf-deprecated", edid(revision=4, patch=CONTINUOUS_DP), with_limits({10: 1}, revision=4, patch=CONTINUOUS_DP)),
    ("timing-empty", sized(63, 64), sized(64, 64)),
    ("timing-empty", sized(64, 63), sized(64, 64)),
    ("timing-empty", with_dtd({10: 0x40}), with_dtd({10: 0x41})),
    ("porch-invalid", with_dtd({8: 0}), with_dtd({8: 1})),
    ("porch-invalid", with_dtd({9: 192}), with_dtd({9: 191})),
    ("porch-invalid", with_dtd({6: 9}), with_dtd({6: 10})),
    ("dtd-stereo", with_dtd({17: 0x3F}), with_dtd({17: 0x1F})),
    ("dtd-borders", with_dtd({16: 1}), PLAIN),
    ("preferred-missing", edid(descriptors=(NAME, DTD_1080P)), edid(descriptors=(NAME, DTD_1080P), revision=2)),
    ("timing-near-standard", with_dtd({17: 0x1A}), with_dtd({0: 3, 17: 0x1A})),
    ("standard-timing-filler", edid(patch={0x26: b"\1\2"}), edid(patch={0x26: b"\2\1"})),
    ("standard-timing-odd", edid(patch={0x26: b"\x8b\xc0"}), edid(patch={0x26: b"\x81\xc0"})),
    ("mode-over-tmds", clocked(30_001, hdmi(0, 60)), clocked(30_000, hdmi(0, 60))),
    ("mode-over-tmds", tv(hdmi(0, 59), extended(0x0E, 97)), tv(hdmi(0, 60), extended(0x0E, 97))),
    ("mode-over-tmds", clocked(60_001, hdmi(), forum()), clocked(60_001, hdmi(), forum(120, 0x80, 0x10))),
    ("mode-out-of-range", limited_to_70_mhz(7001), limited_to_70_mhz(7000)),
    ("image-size-mismatch", image(540, 299), image(539, 299)),
    ("image-size-mismatch", image(531, 310), image(531, 309)),
    ("image-size-mismatch", image(520, 290), image(520, 291)),
    ("image-size-mismatch", image(0, 310), image(0, 0)),
    (
        "image-size-mismatch",
        edid(tv_block(hdmi(0, 0, 0x20, 0x10, 0)), patch={0x15: b"\x10\x09"}),
        edid(tv_block(hdmi(0, 0, 0x20, 0x08, 0)), patch={0x15: b"\x10\x09"}),
    ),
    ("image-size-missing", image(531, 0), image(531, 1)),
    ("image-size-missing", image(531, 0, screen=(0, 0)), image(0, 0, screen=(0, 0))),
    ("image-size-missing", image(531, 299, screen=(79, 0)), image(0, 0, screen=(0, 79))),
    ("image-size-tiny", image(531, 99), image(531, 100)),
    ("image-size-tiny", image(1, 299), image(0, 299)),
    ("image-size-tiny", image(531, 299, screen=(53, 9)), image(531, 299, screen=(53, 10))),
    ("image-size-shape", image(480, 281), image(480, 280)),
    ("image-size-shape", image(480, 259), image(480, 260)),
    ("image-size-shape", image(480, 100), image(480, 99)),
    ("dtd-offset-invalid", edid(cta(), patch={130: 3}), edid(cta(), patch={130: 0})),
    ("dtd-offset-invalid", edid(cta(), patch={130: 128}), edid(cta(), patch={130: 127})),
    ("cta-revision", edid(cta(revision=0)), edid(cta(revision=1))),
    ("cta-revision", edid(cta(revision=4)), edid(cta(revision=3))),
    ("cta-flags-differ", edid(cta(flags=1), cta(flags=2)), edid(cta(flags=1), cta(flags=1))),
    ("cta-padding", edid(cta(), patch={254: 1}), edid(cta(), patch={254: 1})[:255]),
    (
        "data-block-repeated",
        edid(tv_block(), cta(CAPABILITY)),
        edid(tv_block(), section(displayid_block(0x81, CAPABILITY))),
    ),
    ("data-block-repeated", tv(SPEAKERS, SPEAKERS), tv(STEREO, STEREO)),
    ("oui-blank", tv(data_block(3, bytes(3))), tv(data_block(3, b"\1\0\0"))),
    ("basic-audio-missing", tv(SPEAKERS, flags=UNDERSCAN), edid(tv_block(STEREO, flags=0), cta(flags=0x40))),
    ("range-not-selectable", scan(0x4A, 0x91), scan(0xCA, 0x91)),
    ("range-not-selectable", scan(0x4A, 0xA1), scan(0x4A, 0x81)),
    ("scan-conflict", scan(0x46), scan(0x4E)),
    ("it-overscanned", scan(0x4E, flags=1), scan(0x4A, flags=1)),
    ("scan-odd", scan(0x42), scan(0x69)),
    ("scan-odd", scan(0x7F), scan(0x6F)),
    (
        "srgb-unsignalled",
        edid(tv_block(extended(5, 0xC0, 0)), patch={0x18: 0x0A}),
        edid(tv_block(extended(5, 0xC0, 0x20)), patch={0x18: 0x0A}),
    ),
    (
        "vic-native-bit",
        tv(hdmi(0, 60), video=vics(16, 199)),
        tv(hdmi(0, 60), forum(120, 0x80, 0x60), video=vics(16, 199)),
    ),
    ("vic-native-bit", tv(hdmi(0, 68), video=vics(16, 199)), tv(hdmi(0, 68), forum(69), video=vics(16, 199))),
    ("vic-native-bit", tv(hdmi(0, 60), video=vics(16, 193)), tv(hdmi(0, 60), video=vics(16, 192))),
    ("vic-native-bit", tv(video=vics(16, 254)), tv(video=vics(16, 255))),
    ("vic-native-bit", tv(hdmi(0, 59), video=vics(16, 218)), tv(video=vics(16, 218))),
    ("vic-native-bit", tv(video=vics(16, 204)), tv(video=vics(16, 198))),  # VIC 76 is 1920×1080, and VIC 70 is 720p
    ("vic-unknown", tv(video=vics(16, 220)), tv(video=vics(16, 219))),
    ("vic-duplicate", tv(extended(0x0E, 97, 97)), tv(extended(0x0E, 97), video=vics(16, 97))),
    ("vic1-missing", edid(tv_block(video=vics(2)), patch={0x23: 0}), edid(tv_block(video=vics(1)), patch={0x23: 0})),
    ("dtd-without-vic", tv(video=vics(4)), tv(video=vics(76))),
    ("dtd-without-vic", tv(video=vics(4)), tv(video=b"")),
    ("preferred-ambiguous", tv(video=vics(4, 16)), tv(extended(0x0D, 16), video=vics(4, 16))),
    ("reference-dangling", tv(extended(0x0D, 130)), tv(extended(0x0D, 129))),
    ("y420-map-index", tv(extended(0x0F, 4)), tv(extended(0x0F, 2))),
    ("hdmi-3d-index", tv(hdmi(0, 0, 0x20, 0x80, 1, 0x20)), tv(hdmi(0, 0, 0x20, 0x80, 1, 0x10))),
    ("y420-map-empty", tv(extended(0x0F, 0, 0)), tv(extended(0x0F, 1, 0))),
    ("y420-map-empty", tv(extended(0x0F, 0)), tv(extended(0x0F))),
    ("y420-conflict", tv(extended(0x0E, 97), video=vics(97)), tv(extended(0x0E, 97), video=vics(96))),
    ("y420-too-slow", tv(extended(0x0E, 123)), tv(extended(0x0E, 97))),  # 396 and 594 MHz
    ("native-count", tv(flags=UNDERSCAN | 2), tv(flags=UNDERSCAN | 2, dtds=[DTD_720P])),
    ("native-mixed", tv(video=vics(16, 0x84)), tv(video=vics(16, 0x86))),
    ("native-interlaced", tv(video=vics(16, 0x85, 0x86)), tv(video=vics(16, 0x85, 0x94))),
    ("native-several", tv(video=vics(16, 0x9F)), tv(video=vics(0x90, 0x94))),
    ("native-several", tv(video=vics(16, 0x9F)), tv(video=vics(16, 0x93))),
    ("native-too-small", tv(video=vics(0x84), flags=0), tv(video=vics(0x9F), flags=0)),
    ("native-too-small", tv(video=vics(0x84), flags=0), edid(cta(vics(0x84)), descriptors=[DTD_1080I])),
    (
        "native-missing",
        edid(tv_block(flags=0), revision=4, patch={0x18: 0x0C}),
        edid(tv_block(flags=1), revision=4, patch={0x18: 0x0C}),
    ),
    ("hdmi-edid-version", edid(tv_block(hdmi()), revision=2), edid(tv_block(), revision=4)),
    ("hdmi-tmds-over-340", tv(hdmi(0, 69)), tv(hdmi(0, 68))),
    ("cec-address-invalid", tv(hdmi(address=b"\x11\x01")), tv(hdmi(address=b"\x11\x10"))),
    *(("deep-colour-444", tv(hdmi(0x08)), tv(hdmi(0x08 | depth))) for depth in (0x10, 0x20, 0x40)),
    ("hdmi-vic-unpaired", hdmi_vic(4, 95), hdmi_vic(4, 98)),
    ("hdmi-latency", latency(40, 38), latency(40, 40)),
    ("hdmi-latency", latency(40, 62), latency(40, 60)),
    ("hdmi-latency", tv(hdmi(0, 0, 0xC0, 5, 5, 6, 5)), tv(hdmi(0, 0, 0xC0, 5, 5, 5, 6))),
    ("hf-tmds-rate", tv(hdmi(), forum(68)), tv(hdmi(), forum(69))),
    ("hf-tmds-rate", tv(hdmi(), forum(121)), tv(hdmi(), forum(0))),
    ("hf-tmds-rate", tv(hdmi(), forum(119, 0x80, 0x20)), tv(hdmi(), forum(120, 0x80, 0x20))),
    ("hf-tmds-rate", tv(hdmi(), forum(0, 0x80, 0x20)), tv(hdmi(), forum(0, 0x80, 0x10))),
    ("hf-scdc-missing", tv(hdmi(), forum(69, 0)), tv(hdmi(), forum(68, 0))),
    ("hf-scdc-missing", tv(hdmi(), forum(0, 0, 0x10)), tv(hdmi(), forum(0, 0))),
    ("hf-uhd-vic", hdmi_vic(1, 95), hdmi_vic(1, 95, flags=0x08)),
    ("hf-vrr-range", vrr(49, 120), vrr(48, 120)),
    ("hf-vrr-range", vrr(48, 99), vrr(48, 100)),
    ("hf-vrr-range", vrr(48, 1), vrr(48, 0)),
    ("hf-vrr-range", vrr(0, 120), vrr(1, 120)),
    ("vrr-ranges-differ", with_vrr(47, 48), with_vrr(48, 48)),
    (
        "vrr-ranges-differ",
        tv(hdmi(), forum(120, 0x80, 0, 0, 48, 120), FREESYNC),
        tv(hdmi(), forum(120, 0x80, 0, 0, 48, 0), FREESYNC),
    ),
    ("audio-without-hdmi", tv(), tv(flags=UNDERSCAN)),
    ("audio-without-hdmi", tv(STEREO), edid(tv_block(STEREO), revision=4, patch=DIGITAL_1_4)),
    ("analog-with-hdmi", edid(tv_block(hdmi()), patch={0x14: 0}), edid(tv_block(), patch={0x14: 0})),
    ("block-map-missing", edid(tv_block(), cta()), edid(tv_block(), cta(), revision=4)),
    ("block-map-wrong", edid(block_map(2), cta(), cta()), edid(block_map(2, 2), cta(), cta())),
    ("block-map-wrong", edid(block_map(2, *bytes(124), 2), cta()), edid(block_map(2, 2), cta(), cta())[:384]),
    ("eeodb-misplaced", tv(extended(0x78, 2)), tv(extended(0x78, 1))),
    ("extension-unknown", edid(extension(b"\x45\1")), edid(extension(b"\0"))),
    ("displayid-length", edid(section(), patch={130: 122}), edid(section(), patch={130: 121})),
    *(("displayid-block-missing", typed(kind, TIMINGS), typed(kind, PARAMETERS, TIMINGS)) for kind in (2, 3, 4, 6)),
    *(("displayid-block-missing", typed(3, PARAMETERS), typed(kind, PARAMETERS)) for kind in (1, 5, 7)),
    *(
        ("displayid-block-missing", typed(kind, PARAMETERS_2, version=0x20), typed(other, PARAMETERS_2, version=0x20))
        for kind, other in ((2, 1), (8, 9))
    ),
    ("displayid-product-type", edid(section(), section()), edid(section(), section(product_type=0))),
    ("displayid-section-count", edid(section(), section()), edid(section(), section(), patch={132: 1})),
    ("displayid-version-mixed", typed(3, displayid_block(0x20, bytes(12))), typed(3, displayid_block(0, bytes(12)))),
    (
        "displayid-version-mixed",
        typed(3, displayid_block(0x01, bytes(12)), version=0x20),
        typed(3, displayid_block(0x20, bytes(12)), version=0x20),
    ),
    ("displayid-size-mismatch", displayid_image(540, 300), displayid_image(539, 300)),
    ("displayid-size-mismatch", displayid_image(530, 290), displayid_image(530, 291)),
    ("displayid-size-mismatch", displayid_image(2550, 300), displayid_image(2551, 300)),
    ("tile-serial-missing", edid(section(TILES)), edid(section(changed(TILES, {21: 1})))),
    ("vic-native-bit", tv(video=vics(16, 204)), edid(cta(vics(204)), descriptors=[dtd(1920, 1200)])),
    ("hdmi-latency", tv(hdmi(0, 0, 0xC0, 1, 1, 1, 1)), tv(hdmi(0, 0, 0x80, 1, 1))),
    ("cta-revision", changed(TV[128:], {1: 2}), TV[128:]),
    ("truncated", TV[:254], TV[:128]),
    ("blocks-missing", edid(cta(), patch={126: 2}), edid(cta(), patch={126: 2}) + bytes(1)),
]


def findings(dump, rule):
    return [finding for finding in decode(dump).findings if finding.rule == rule]


@pytest.mark.parametrize(("rule", "faulty", "sound"), EDGES, ids=[edge[0] for edge in EDGES])
def test_where_a_rule_begins(rule, faulty, sound):
    assert findings(faulty, rule)
    assert [finding.message for finding in findings(sound, rule)] == []


def fast(clock, most_hz=76):
    """A display whose only mode has a tenth of `clock` in hertz."""
    timing = dtd(800, 480, clock=clock * 5, h=(40, 40, 200), v=(5, 5, 20))
    return edid(descriptors=(timing, limits((24, most_hz))), patch={0x23: 0})


# (rule, the EDID at the graver side, its severity, the EDID at which the finding is only a note)
GRADES = [
    ("image-size-mismatch", image(795, 447), "warning", image(794, 447)),
    ("image-size-mismatch", image(360, 200, screen=(54, 30)), "warning", image(361, 200, screen=(54, 30))),
    ("porch-invalid", with_dtd({9: 193}), "warning", with_dtd({9: 192})),
    ("mode-out-of-range", fast(1021, 100), "warning", fast(1020, 100)),
    (
        "mode-over-tmds",
        tv(hdmi(0, 59), extended(0x0F, 1), video=vics(97)),
        "error",
        tv(hdmi(0, 60), extended(0x0F, 1), video=vics(97)),
    ),
    ("hdmi-tmds-over-340", clocked(34_001, hdmi(0, 80)), "warning", clocked(34_000, hdmi(0, 80))),
    ("hdmi-tmds-over-340", clocked(40_000, hdmi(0, 80)), "warning", clocked(40_001, hdmi(0, 80))),
    ("hdmi-tmds-over-340", clocked(40_000, hdmi(0, 80)), "warning", clocked(40_000, hdmi(0, 80), forum())),
    ("hf-tmds-rate", clocked(34_000, hdmi(0, 60), forum(68)), "warning", clocked(34_000, hdmi(), forum(68))),
    ("hf-tmds-rate", clocked(30_001, hdmi(0, 60), forum(68)), "warning", clocked(30_001, hdmi(0, 60), forum(121))),
    ("hf-vsdb-order", tv(forum(69), hdmi(0, 68)), "warning", tv(forum(68), hdmi(0, 68))),
    ("hf-vsdb-order", tv(forum(), hdmi(0, 1)), "warning", tv(forum(), hdmi(0, 0))),
    ("hf-vsdb-order", tv(forum(), hdmi(0, 60)), "warning", tv(hdmi(0, 60), SPEAKERS, forum())),
    ("cta-revision", edid(cta(b"\x40", revision=2)), "error", edid(cta(b"\0", dtds=[DTD_720P], revision=2))),
    (
        "preferred-missing",
        edid(descriptors=(dtd(1920, 1000), *DESCRIPTORS), patch={0x18: 0x0C}),
        "warning",
        edid(descriptors=(dtd(1920, 1080), *DESCRIPTORS), patch={0x18: 0x0C}),
    ),
]


@pytest.mark.parametrize(("rule", "grave", "severity", "mild"), GRADES, ids=[grade[0] for grade in GRADES])
def test_where_a_fault_becomes_grave(rule, grave, severity, mild):
    assert [finding.severity for finding in findings(grave, rule)] == [severity]
    assert [finding.severity for finding in findings(mild, rule)] == ["note"]


@pytest.mark.parametrize(
    ("dump", "rule", "offsets", "words"),
    [
        (edid(descriptors=(NAME, DTD_1080P)), "preferred-missing", range(0x36, 0x48), "not a DTD"),
        (TV[:200], "truncated", [199], "ends after 200 bytes"),
        (edid(cta(), patch={126: 3}), "blocks-missing", [126], "declares 3 extension blocks, but the dump holds 1."),
        (changed(PLAIN, {127: PLAIN[127] ^ 0x80, 0x0C: 3}), "checksum", [127], "sums to 0x83 instead of zero"),
        (edid(cta(), cta(), cta()), "block-map-missing", [128], "There are 3 extensions, so block 1 "),
        (edid(cta(), patch={200: 1, 210: 1}), "cta-padding", range(132, 255), "from 0xC8 on"),
        (edid(cta(b"\x41\1", revision=2)), "cta-revision", [129], "has 2 bytes of data blocks"),
        (edid(cta(revision=4)), "cta-revision", [129], "undefined"),
        (edid(cta(b"\x25\x09\x07\x07")), "data-block-overrun", range(132, 136), "claims 5 bytes but has room for 3"),
        (with_dtd({17: 0x1A}), "timing-near-standard", range(0x36, 0x48), "vertical polarity − instead of +"),
        (with_dtd({10: 0x40}), "timing-empty", range(0x36, 0x48), "a vertical sync of zero"),
        (edid(patch={0x1B: 0xA4}), "srgb-mismatch", [0x18], "instead of x 0.6396, y 0.3301"),
        (with_limits({8: 31}), "mode-out-of-range", [0x62], "but 1920×1080 @ 60 Hz needs 67.5 kHz."),
        (with_limits({7: 69}), "mode-out-of-range", [0x61], "59.94 Hz, the furthest of 2 modes, needs 31.469 kHz."),
        (with_limits({6: 59}), "mode-out-of-range", [0x60], "@ 60 Hz, the furthest of 2 modes, is outside that."),
        (
            tv(hdmi(0, 33), video=vics(95, 97)),
            "mode-over-tmds",
            [0x86],
            "165 MHz, which is too slow for 3840×2160 @ 60 Hz (594 MHz) and 3840×2160 @ 30 Hz (297 MHz).",
        ),
        (tv(extended(0x0F, 0x0E)), "y420-map-index", range(0x8A, 0x8D), "place 3 and 4 in the video list, which has 2"),
        (tv(video=vics(97, 16)), "preferred-ambiguous", [0x85], "is 1920×1080 @ 60 Hz."),
        (tv(video=vics(102, 16)), "preferred-ambiguous", [0x85], "too large for a DTD"),
        (with_dtd({8: 1, 6: 8}), "porch-invalid", range(0x36, 0x48), "has a vertical back porch of -1."),
        (edid(section(), section()), "displayid-section-count", [132], "counts 0 further sections instead of 1."),
        (scan(0x42), "scan-odd", [0x89], "IT formats"),
        (with_descriptor(descriptor(0x10, b"x")), "descriptor-padding", range(0x71, 0x7E), "instead of zeros"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_finding_has_the_right_bytes_and_figures(dump, rule, offsets, words):
    (finding,) = findings(dump, rule)
    assert [offset for offset, _ in finding.bits] == list(offsets)
    assert finding.offset == offsets[0]
    assert words in finding.problem
