"""Sound EDIDs, and for each rule at least one small EDID that has its fault."""

from edid_gui.edid.checksums import with_checksums
from tests.build import (
    DESCRIPTORS,
    DTD_1080I,
    DTD_1080P,
    RANGE_LIMITS,
    cta,
    data_block,
    descriptor,
    displayid,
    displayid_block,
    edid,
    extension,
    text_descriptor,
)

UNDERSCAN, BASIC_AUDIO = 0x80, 0x40
DIGITAL_1_4 = {0x14: 0xA5}
CONTINUOUS_DP = DIGITAL_1_4 | {0x18: 0x0F}
NAME = DESCRIPTORS[1]
DTD_720P = bytes.fromhex("011d007251d01e206e285500132b2100001e")
DTD_480_FRAME = bytes.fromhex("4605d08a20e02d10133e8600132b21000098")


def changed(data, patch):
    """Unlike `edid(patch=...)`, this leaves the checksums as they were."""
    data = bytearray(data)
    for offset, replacement in patch.items():
        replacement = bytes([replacement]) if isinstance(replacement, int) else replacement
        data[offset : offset + len(replacement)] = replacement
    return bytes(data)


def vics(*codes):
    return data_block(2, codes)


def extended(tag, *payload):
    return data_block(7, [tag, *payload])


def hdmi(*rest, address=b"\x10\x00"):
    return data_block(3, b"\x03\x0c\x00" + address + bytes(rest))


def forum(tmds=120, flags=0x80, frl=0, *rest):
    return data_block(3, bytes([0xD8, 0x5D, 0xC4, 1, tmds, flags, frl, *rest]))


VIDEO, CAPABILITY, STEREO = vics(16, 4), extended(0, 0x4A), data_block(1, [0x09, 0x07, 0x07])
SPEAKERS = data_block(4, [1, 0, 0])


def tv_block(*blocks, video=VIDEO, capability=CAPABILITY, flags=UNDERSCAN | BASIC_AUDIO | 1, **options):
    return cta(video, capability, *blocks, flags=flags, **options)


def tv(*blocks, **options):
    return edid(tv_block(*blocks, **options))


def with_dtd(patch):
    return edid(descriptors=(changed(DTD_1080P, patch), NAME, RANGE_LIMITS))


def with_descriptor(slot, **options):
    return edid(descriptors=(*DESCRIPTORS, slot), **options)


def with_limits(changes, **options):
    return edid(descriptors=(DTD_1080P, NAME, changed(RANGE_LIMITS, changes)), **options)


def tube(dtd):
    """A 15 kHz display that takes 49 to 62 Hz."""
    limits = changed(RANGE_LIMITS, {5: bytes([49, 62, 15, 16, 2])})
    return edid(descriptors=(dtd, NAME, limits), patch={0x23: 0})


def with_name(text):
    return edid(descriptors=(DTD_1080P, descriptor(0xFC, text), RANGE_LIMITS))


def with_vrr(hdmi_low, freesync_low):
    freesync = data_block(3, bytes([0x1A, 0, 0, 1, 1, freesync_low, 120, 0]))
    return tv(hdmi(), forum(120, 0x80, 0, 0, hdmi_low, 120), freesync)


TIMING = bytes.fromhex("013a0084 7f07 1701 5780 2b00 3704 2c00 0380 0400")  # VIC 16, preferred
TIMINGS = displayid_block(0x03, TIMING)
PARAMETERS = displayid_block(0x01, bytes.fromhex("be14 ae0b 8007 3804 00 78 4e 77"))
TILES = displayid_block(0x12, bytes.fromhex("80 10 00 00 7f07 3704 0000000000") + b"TST\1\0\0\0\0\0")


def section(*blocks, version=0x12, product_type=3):
    return displayid(*blocks, version=version, product_type=product_type)


def block_map(*tags):
    return extension([0xF0, *tags])


PLAIN = edid()
TV = tv(STEREO, SPEAKERS, hdmi(0, 60), forum(), dtds=[DTD_720P])
MONITOR = edid(section(PARAMETERS, TIMINGS))
SOUND = {
    "plain": PLAIN,
    "version 1.4": with_limits({10: 1}, revision=4, patch=DIGITAL_1_4),
    "television": TV,
    "displayid": MONITOR,
    "mapped": edid(block_map(0x02, 0x70), tv_block(hdmi()), section(PARAMETERS, TIMINGS)),
    "override": edid(
        cta(extended(0x78, 2), VIDEO, CAPABILITY, flags=UNDERSCAN), section(PARAMETERS, TIMINGS), patch={126: 1}
    ),
    "interlaced": edid(descriptors=(DTD_1080P, DTD_1080I, NAME, RANGE_LIMITS)),
    "one deep colour depth": tv(hdmi(0x18)),
}

_OVERRUN = tv(b"\x3f" + STEREO[1:], SPEAKERS, hdmi(), dtds=[DTD_720P])
OFFSET_SHORT = edid(tv_block(STEREO, hdmi(), dtds=[DTD_720P]), patch={130: 10})
_UHD = {"video": vics(16, 97)}
_CVT_LIMITS = {10: bytes([4, 0x11, 0, 0, 0x40, 0x28, 0, 0])}

# (rule, severity, words of the message, dump)
FAULTS = [
    ("bad-read", "error", "1 byte was lost", TV[:0x20] + TV[0x21:] + b"\xff"),
    ("bad-read", "error", "1 byte was inserted", TV[:0x20] + b"\x55" + TV[0x20:-1]),
    ("bad-read", "error", "From 0xC0 on, block 1 reads FF", TV[:0xC0] + b"\xff" * 64),
    ("bad-read", "error", "bit 7 is 0", bytes(byte & 0x7F for byte in TV)),
    ("bad-read", "error", "Bytes 0x40–0x4F all read FF", changed(TV, {0x40: b"\xff" * 16})),
    ("read-shifted", "error", "began at offset 0x08", TV[8:] + TV[:8]),
    ("block-length", "error", "checksum is absent", PLAIN[:127]),
    ("dtd-offset-short", "error", "is 10, but its data blocks go on to 0x93, so it should be 20", OFFSET_SHORT),
    ("serial-blanked", "note", "overwritten the serial number at 0x0C", changed(PLAIN, {0x0C: b"XXXX"})),
    ("serial-blanked", "note", "The serial number is zero", changed(PLAIN, {0x0A: 2})),
    ("stray-write", "error", "82 01 10 AC", changed(PLAIN, {0x51: bytes.fromhex("820110ac")})),
    ("block-blank", "error", "block 1 is FF", TV[:128] + b"\xff" * 128),
    ("block-blank", "error", "block 1 is 00", TV[:128] + bytes(128)),
    ("block-wrapped", "error", "Block 1 repeats the base block", TV[:128] * 2),
    ("block-wrapped", "error", "Block 2 repeats the base block", edid(tv_block(), patch={126: 3}) * 2),
    ("header-damaged", "error", "00 FF FF 7F", changed(PLAIN, {3: 0x7F})),
    ("header-damaged", "error", "01 FF FF FF", edid(patch={0: 1})),
    ("truncated", "error", "block 1 has 72", TV[:200]),
    ("blocks-missing", "error", "declares 1 extension block", TV[:128]),
    ("override-blocks-missing", "error", "declares 2 extension blocks", SOUND["override"][:256]),
    ("checksum", "error", "reject the whole EDID", changed(PLAIN, {0x0A: 2})),
    ("checksum", "error", "Linux uses the block all the same", changed(TV, {255: 0})),
    ("checksum", "error", "Sources drop the block", changed(MONITOR, {255: 0})),
    ("checksum", "error", "Linux skips this DisplayID section", changed(MONITOR, {0x90: 0x39, 255: MONITOR[255] - 1})),
    ("undeclared-extensions", "warning", "1 undeclared extension (CTA-861)", PLAIN + TV[128:]),
    ("undeclared-extensions", "warning", "2 undeclared extensions", PLAIN + SOUND["override"][128:]),
    ("repeated-tail", "note", "0x100–0x1FF", TV * 2),
    ("blank-tail", "note", "128 bytes", PLAIN + b"\xff" * 128),
    ("unknown-tail", "note", "5 bytes", PLAIN + b"hello"),
    ("extension-unknown", "warning", "0x45", edid(extension(b"\x45\1"))),
    ("cta-padding", "note", "0xF0", edid(tv_block(), patch={0xF0: 7})),
    ("block-map-missing", "note", "2 extensions", edid(tv_block(), section(PARAMETERS, TIMINGS))),
    ("block-map-wrong", "warning", "tag 0x70, but it has 0x02", edid(block_map(0x70), tv_block())),
    ("block-map-wrong", "warning", "lists block 3", edid(block_map(0x02, 0x70), tv_block())),
    ("block-map-wrong", "warning", "only blocks 1 and 128", edid(tv_block(), block_map())),
    ("eeodb-misplaced", "error", "counts 2 extensions", tv(extended(0x78, 2))),
    ("eeodb-base-count", "note", "counts 2", with_checksums(changed(SOUND["override"], {126: 2}))),
    ("stray-interlace", "error", "VIC 16 (1080p60)", with_dtd({17: 0x9E})),
    ("stray-interlace", "error", "1920×1080 @ 59.", with_dtd({17: 0x9E, 3: 0x20})),
    ("interlace-frame-lines", "error", "it would be 720×480i @ 59.94 Hz", tube(DTD_480_FRAME)),
    ("dtd-stereo", "error", "right on sync", with_dtd({17: 0x3E})),
    ("dtd-stereo", "note", "left on sync", with_dtd({17: 0x5E})),
    ("timing-empty", "warning", "32×1080", edid(section(changed(TIMINGS, {7: b"\x1f\0"})))),
    ("timing-empty", "error", "horizontal sync of zero", with_dtd({9: 0})),
    ("timing-empty", "error", "1920×56", with_dtd({7: 0})),
    ("timing-empty", "error", "0×0", with_descriptor(b"\x49" + bytes(17))),
    ("porch-invalid", "warning", "horizontal back porch of -8", with_dtd({9: 200})),
    ("porch-invalid", "note", "horizontal front porch of 0", with_dtd({8: 0})),
    ("porch-invalid", "note", "front porch of -16 by GTF", edid(patch={0x26: b"\x09\x40"})),
    ("clock-too-low", "warning", "2.57 MHz", with_descriptor(b"\1" * 18)),
    ("preferred-missing", "note", "not marked as preferred", edid(patch={0x18: 0x0C})),
    ("preferred-missing", "warning", "not marked", edid(descriptors=(DTD_720P, *DESCRIPTORS), patch={0x18: 0x0C})),
    ("preferred-missing", "warning", "not a DTD", edid(descriptors=DESCRIPTORS[1:])),
    ("timing-near-standard", "note", "horizontal front porch 80 instead of 88", with_dtd({8: 80})),
    ("dtd-borders", "note", "8 pixels", with_dtd({15: 8})),
    ("standard-timing-filler", "note", "00 00", edid(patch={0x26: bytes(4)})),
    ("standard-timing-odd", "note", "1360×765", edid(patch={0x26: b"\x8b\xc0"})),
    ("mode-over-tmds", "error", "594 MHz", tv(hdmi(0, 60), **_UHD)),
    ("mode-over-tmds", "note", "only as YCbCr 4:2:0", tv(hdmi(0, 60), extended(0x0F, 2), **_UHD)),
    ("mode-over-tmds", "warning", "adapter", edid(tv_block(hdmi(0, 60), **_UHD), revision=4, patch=DIGITAL_1_4)),
    ("mode-out-of-range", "note", "lowest line rate is 40 kHz", with_limits({7: 40})),
    ("mode-out-of-range", "warning", "highest refresh rate is 50 Hz", with_limits({6: 50})),
    ("mode-out-of-range", "warning", "needs 148.5 MHz", with_limits({9: 14})),
    ("mode-out-of-range", "note", "needs 67.5 kHz", with_limits({8: 67})),
    ("mode-out-of-range", "warning", "VRR stops short", with_limits({6: 50, 10: 1}, revision=4, patch=CONTINUOUS_DP)),
    ("version-unknown", "error", "EDID 2.3", edid(patch={0x12: 2})),
    ("version-unknown", "note", "EDID 1.5", edid(revision=5)),
    ("version-old", "note", "EDID 1.2", edid(revision=2)),
    ("manufacturer-invalid", "note", "@@@", edid(patch={8: bytes(2)})),
    ("week-invalid", "note", "The week is 54", edid(patch={0x10: 54})),
    ("week-invalid", "note", "model year", edid(patch={0x10: 255})),
    ("year-in-future", "note", "still to come", edid(patch={0x11: 255})),
    ("serial-placeholder", "note", "serial number is", edid(patch={0x0C: b"\1" * 4})),
    ("serial-placeholder", "note", "serial number text", with_descriptor(text_descriptor(0xFF, b"Serial Number"))),
    (
        "serial-repeated",
        "note",
        "numeric one",
        edid(tv_block(), descriptors=(*DESCRIPTORS, text_descriptor(0xFF, b"A7")), patch={0x0C: 9}),
    ),
    ("srgb-mismatch", "note", "red is at x 0.6436", edid(patch={0x1B: 0xA4})),
    ("srgb-mismatch", "note", "flag is clear", edid(patch={0x18: 0x0A})),
    ("srgb-mismatch", "note", "gamma is 2.4", edid(patch={0x17: 140})),
    ("name-missing", "note", "name", edid(descriptors=(DTD_1080P, RANGE_LIMITS))),
    ("range-limits-missing", "note", "EDID 1.3", edid(descriptors=(DTD_1080P, NAME))),
    ("string-malformed", "note", "ended by 00", with_name(b"Test")),
    ("string-malformed", "note", "no line feed", with_name(b"Test".ljust(13))),
    ("string-malformed", "note", "spaces before", with_name(b"Test \n".ljust(13))),
    ("string-malformed", "note", "more than spaces", with_name(b"Test\n")),
    ("string-malformed", "note", "is empty", with_name(b"\n".ljust(13))),
    ("string-not-ascii", "note", "0x4E", with_name(b"T\x82st\n".ljust(13))),
    ("descriptor-order", "note", "DTD 2", with_descriptor(DTD_720P)),
    ("descriptor-empty", "note", "all zero", with_descriptor(bytes(18))),
    ("descriptor-unknown", "note", "0x55", with_descriptor(descriptor(0x55))),
    ("descriptor-padding", "note", "instead of 0A 20", with_limits({11: bytes(7)})),
    ("descriptor-padding", "note", "instead of zeros", with_descriptor(descriptor(0x10, b"x"))),
    ("descriptor-too-new", "note", "needs EDID 1.4", with_limits({10: 1})),
    ("descriptor-too-new", "note", "Established timings III", with_descriptor(descriptor(0xF7, b"\n"))),
    ("range-limits-inverted", "warning", "80 Hz to 76 Hz", with_limits({5: 80})),
    ("range-limits-incomplete", "note", "pixel clock", with_limits({9: 0}, revision=4)),
    ("range-limits-incomplete", "note", "GTF curve", with_limits({10: b"\2" + bytes(7)})),
    ("range-limits-incomplete", "note", "preferred refresh", with_limits(_CVT_LIMITS, revision=4)),
    ("continuous-frequency", "note", "default GTF", edid(revision=4)),
    ("gtf-deprecated", "note", "GTF", edid(revision=4, patch={0x18: 0x0F})),
    ("image-size-mismatch", "note", "531 × 299 mm on a screen of 500 × 300", edid(patch={0x15: 50})),
    ("image-size-mismatch", "warning", "tiny or huge", with_dtd({12: b"\x10\x09\0"})),
    ("image-size-missing", "note", "DTD 1 gives no", with_dtd({12: bytes(3)})),
    ("image-size-missing", "note", "screen size is not given", edid(patch={0x15: bytes(2)})),
    ("image-size-tiny", "note", "16 × 9 mm", with_dtd({12: b"\x10\x09\0"})),
    ("image-size-shape", "note", "531 × 298", with_dtd({13: 0x10})),
    ("data-block-overrun", "error", "speaker allocation data block and the HDMI block", _OVERRUN),
    ("data-block-overrun", "error", "claims 40 bytes but has room for 20", edid(section(changed(TIMINGS, {2: 40})))),
    ("dtd-offset-invalid", "error", "is 200", edid(tv_block(), patch={130: 200})),
    ("cta-revision", "note", "deprecated", edid(cta(revision=2))),
    ("cta-revision", "error", "need revision 3", tv(revision=1)),
    ("cta-flags-differ", "warning", "Basic audio", edid(tv_block(), cta(flags=UNDERSCAN | 1))),
    ("data-block-repeated", "warning", "at 0x87", tv(CAPABILITY)),
    ("data-block-unknown", "note", "extended tag 0x55", tv(extended(0x55, 1))),
    ("data-block-unknown", "note", "tag 0x60", edid(section(displayid_block(0x60, b"\1")))),
    ("oui-blank", "note", "no vendor", tv(data_block(3, bytes(5)))),
    ("basic-audio-missing", "warning", "flag is clear", tv(STEREO, flags=UNDERSCAN)),
    ("basic-audio-missing", "note", "no CTA header", edid(section(displayid_block(0x81, STEREO)))),
    ("vcdb-missing", "note", "video capability", tv(capability=b"")),
    ("range-not-selectable", "note", "RGB range", tv(capability=extended(0, 0x0A))),
    ("range-not-selectable", "note", "YCbCr range", tv(flags=0xF1)),
    ("scan-conflict", "note", "flag is clear", tv(flags=1)),
    ("scan-conflict", "note", "flag is set", tv(capability=extended(0, 0x45))),
    ("it-overscanned", "note", "overscans", tv(capability=extended(0, 0x45), flags=1)),
    ("scan-odd", "note", "CE formats", tv(capability=extended(0, 0x48))),
    ("scan-odd", "note", "preferred format", tv(capability=extended(0, 0x6A))),
    ("srgb-unsignalled", "note", "no colorimetry block", edid(tv_block(), patch={0x18: 0x0A})),
    ("flag-deprecated", "note", "Cinema VRR", tv(hdmi(), forum(120, 0x80, 0, 0x10))),
    ("vic-native-bit", "warning", "it is VIC 97", tv(video=vics(16, 0xE1))),
    ("vic-native-bit", "note", "it is VIC 97", tv(video=vics(16, 97, 0xE1))),
    ("vic-unknown", "note", "VIC 250", tv(video=vics(16, 250))),
    ("vic-duplicate", "note", "VIC 16", tv(video=vics(16, 0x90))),
    ("vic1-missing", "note", "640×480", edid(tv_block(), patch={0x23: 0})),
    ("vic-list-empty", "note", "empty", tv(video=vics())),
    ("dtd-without-vic", "note", "VIC 4", tv(video=vics(16), dtds=[DTD_720P])),
    ("preferred-ambiguous", "note", "VIC 4", tv(video=vics(4, 16))),
    ("reference-dangling", "warning", "DTD 5", tv(extended(0x0D, 133))),
    ("y420-map-index", "warning", "place 3", tv(extended(0x0F, 4))),
    ("hdmi-3d-index", "note", "place 6", tv(hdmi(0, 0, 0x20, 0x80, 1, 0x50))),
    ("y420-map-empty", "note", "no bit", tv(extended(0x0F, 0))),
    ("y420-conflict", "warning", "VIC 97", tv(extended(0x0E, 97), **_UHD)),
    ("y420-too-slow", "note", "VIC 16", tv(extended(0x0F, 1))),
    ("native-count", "note", "3 DTDs", tv(flags=UNDERSCAN | 3)),
    ("native-mixed", "note", "VIC 4 is 1280×720", tv(video=vics(16, 0x84))),
    ("native-interlaced", "note", "no progressive", tv(video=vics(16, 0x85), flags=UNDERSCAN)),
    ("native-several", "note", "50 Hz", tv(video=vics(16, 0x9F))),
    ("native-too-small", "note", "VIC 4", tv(video=vics(16, 0x84), flags=UNDERSCAN)),
    ("native-missing", "note", "DTD 1", edid(tv_block(flags=UNDERSCAN), revision=4, patch={0x18: 0x0C})),
    ("hdmi-edid-version", "note", "1.4", edid(tv_block(hdmi()), revision=4)),
    ("hdmi-tmds-over-340", "note", "600 MHz", tv(hdmi(0, 120))),
    ("hdmi-tmds-over-340", "warning", "600 MHz", tv(hdmi(0, 120), **_UHD)),
    ("cec-address-invalid", "warning", "1.0.2.0", tv(hdmi(address=b"\x10\x20"))),
    ("deep-colour-444", "note", "none of", tv(hdmi(0x08))),
    ("hdmi-vic-unpaired", "note", "VIC 95", tv(hdmi(0, 60, 0x20, 0, 0x20, 1))),
    ("hdmi-latency", "note", "video by 40 ms and its own audio by 0 ms", tv(hdmi(0, 0, 0x80, 21, 1))),
    ("hdmi-latency", "note", "repeat", tv(hdmi(0, 0, 0xC0, 5, 5, 5, 5))),
    ("hf-vsdb-order", "note", "follows the speaker", tv(hdmi(), SPEAKERS, forum())),
    ("hf-vsdb-order", "warning", "reads last", tv(forum(), hdmi(0, 60))),
    ("hf-tmds-rate", "note", "300 MHz", tv(hdmi(), forum(60))),
    ("hf-tmds-rate", "warning", "300 MHz", tv(hdmi(0, 34), forum(60), video=vics(16, 95))),
    ("hf-tmds-rate", "note", "requires TMDS up to 600", tv(hdmi(), forum(0, 0x80, 0x60))),
    ("hf-scdc-missing", "warning", "SCDC", tv(hdmi(), forum(120, 0))),
    ("hf-uhd-vic", "note", "is set", tv(hdmi(), forum(120, 0x80, 0x08))),
    ("hf-vrr-range", "warning", "maximum is 75 Hz", tv(hdmi(), forum(120, 0x80, 0, 0, 48, 75))),
    ("hf-vrr-range", "warning", "minimum is 60 Hz", tv(hdmi(), forum(120, 0x80, 0, 0, 60, 120))),
    ("displayid-length", "error", "122 bytes", edid(section(PARAMETERS, TIMINGS), patch={130: 122})),
    ("displayid-block-missing", "note", "display parameters", edid(section(TIMINGS))),
    ("displayid-block-missing", "note", "product identification", edid(section(PARAMETERS, TIMINGS, TILES))),
    ("displayid-product-type", "note", "no product type", edid(section(TIMINGS, product_type=0))),
    ("displayid-section-count", "note", "counts 1", edid(section(PARAMETERS, TIMINGS), patch={132: 1})),
    ("displayid-version-mixed", "note", "DisplayID 1", edid(section(TIMINGS, version=0x20))),
    ("displayid-preferred-missing", "note", "preferred", edid(section(changed(TIMINGS, {6: 4})))),
    ("displayid-size-mismatch", "note", "531 × 299", edid(section(PARAMETERS), patch={0x15: 60})),
    ("tile-serial-missing", "note", "zero", edid(section(TILES))),
    ("displayid-vendor-id", "note", "PNP", edid(section(displayid_block(0x7F, b"\xfa\x10\0\1\1")))),
    ("displayid-revision", "note", "revision 1", edid(section(displayid_block(0x81, CAPABILITY, revision=1)))),
    ("displayid-filler", "note", "filler", edid(section(TIMINGS, b"\0\0\0\7"))),
    ("analog-with-hdmi", "error", "analogue input", edid(tv_block(hdmi()), patch={0x14: 0x0E})),
    ("audio-without-hdmi", "warning", "no HDMI block", tv(STEREO)),
    ("hdr-only-in-displayid", "warning", "(PQ)", edid(section(displayid_block(0x81, extended(6, 5, 1))))),
    ("vrr-ranges-differ", "note", "HDMI VRR gives 40–120 Hz and FreeSync gives 48–120 Hz", with_vrr(40, 48)),
    ("data-block-short", "warning", "after 2 bytes", tv(data_block(4, [1]))),
    ("reserved-bits", "note", "0x14 has the reserved bits 0x20", edid(patch={0x14: 0xA0})),
    ("reserved-value", "note", "“Interface” is 9", edid(revision=4, patch={0x14: 0xA9})),
]
