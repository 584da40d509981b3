import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from edid_gui.analysis.edid import decode
from edid_gui.edid.checksums import with_checksums
from tests.analysis.linux.displays import (
    AUDIO,
    HDMI,
    HDR,
    INPUT,
    causes,
    display,
    displayid_timing,
    dtd,
    flipped,
    linux,
    model,
    names,
    override,
    video,
    video_420,
    with_bad_section,
)
from tests.build import DTD_1080P, case, cta, data_block, displayid, displayid_block, extension, text_descriptor

FAST = displayid(displayid_block(3, displayid_timing()))
FAST_NAME = "2560x1440@144.608"


@pytest.mark.parametrize(
    ("data", "field", "rule", "word"),
    [
        (flipped(display(), 1, 2, 3), "base.header", "header-damaged", "3 bytes of the header"),
        (flipped(display(), 127), "base.checksum", "checksum", "checksum"),
        (display(patch={18: 2}), "base.version.version", "version-unknown", "version is 2"),
        (display()[:127], "base", "truncated", "127 bytes"),
        (cta(HDMI), "cta", None, "lone extension"),
        (DTD_1080P, "descriptor", None, "lone descriptor"),
    ],
)
def test_a_rejected_edid_has_nothing_but_its_reason(data, field, rule, word):
    edid = decode(data)
    prediction = edid.linux
    assert causes(prediction) == [("no", field, rule)]
    assert word in prediction.rejection.text
    assert (prediction.accepted, prediction.blocks_kept, prediction.modes, prediction.preferred) == (False, 0, [], None)
    assert [fact.value for fact in prediction.facts] == [False, False, False, None, None, None, ()]
    assert prediction.why_unread(edid.blocks[0]) is prediction.rejection
    assert all(prediction.why_dropped(m) is prediction.rejection and not prediction.offered_as(m) for m in edid.modes)


def test_no_bytes_are_rejected():
    assert causes(decode(b"").linux) == [("no", None, "truncated")]


def test_a_sound_edid_needs_no_reasons():
    prediction = linux()
    assert (prediction.accepted, prediction.blocks_kept, prediction.reasons) == (True, 1, [])


def test_two_header_bytes_are_repaired_before_the_checksum_is_tested():
    assert causes(decode(flipped(display(), 1, 2)).linux) == [("caveat", "base.header", "header-damaged")]
    summed_as_damaged = flipped(display(), 0)[:127] + bytes([(display()[127] - 1) % 256])
    assert decode(summed_as_damaged).linux.rejection.text.endswith("checksum is wrong once the header is repaired.")


def test_only_a_cta_block_survives_a_wrong_checksum():
    edid = decode(flipped(display(cta(HDMI), FAST), 255, 383))
    assert (edid.linux.blocks_kept, edid.linux.hdmi) == (2, True)
    assert causes(edid.linux) == [("no", "displayid.checksum", "checksum"), ("caveat", "cta.checksum", "checksum")]
    assert edid.linux.reasons[0].text.endswith("Lost with it: 2560×1440 @ 144.608 Hz.")
    assert edid.linux.why_dropped(edid.modes[-1]).rule == "checksum"
    assert edid.linux.why_unread(edid.node("cta.hdmi")) is None


def test_a_mode_that_is_declared_elsewhere_is_not_called_lost():
    prediction = decode(flipped(display(FAST, FAST), 383)).linux
    assert "Lost" not in prediction.reasons[0].text


def test_a_block_of_zeros_is_kept_and_an_erased_one_is_not():
    start = display(extension(b""))[:128]
    assert decode(start + bytes(128)).linux.blocks_kept == 2
    assert [rule for *_, rule in causes(decode(start + b"\xff" * 128).linux)] == ["block-blank"]


def test_missing_bytes_read_as_erased():
    missing = decode(display(cta(HDMI))[:128]).linux
    assert (missing.blocks_kept, causes(missing)) == (1, [("caveat", "base.extensions", "blocks-missing")])
    edid = decode(display(cta(HDMI, video(4)))[:150])
    assert (edid.linux.blocks_kept, edid.linux.facts.hdmi.node) == (2, edid.node("cta.hdmi"))
    assert edid.linux.offered_as(edid.modes[1]).declared is edid.modes[1]
    cut = decode(display(FAST)[:200]).linux
    assert causes(cut) == [("no", "displayid", "truncated"), ("caveat", "base.extensions", "truncated")]


@pytest.mark.parametrize("blocks", [None, 2])
def test_uncounted_blocks_are_not_read_even_while_they_are_viewed(blocks):
    edid = decode(display() + display(cta(HDMI))[128:], blocks=blocks)
    assert (edid.linux.blocks_kept, edid.linux.hdmi) == (1, False)
    assert causes(edid.linux) == [("no", "base.extensions", "undeclared-extensions")]
    assert bool(edid.linux.why_unread(edid.blocks[-1])) == bool(blocks)


def test_an_override_adds_blocks_until_one_is_bad():
    data = display(cta(override(3)), FAST, FAST, patch={126: 1})
    assert (decode(data).linux.blocks_kept, FAST_NAME in names(decode(data).linux)) == (4, True)
    spoilt = decode(flipped(data, 511)).linux
    assert (spoilt.blocks_kept, FAST_NAME in names(spoilt)) == (2, False)


def test_blocks_beyond_a_low_override_are_kept_but_not_parsed():
    prediction = linux(cta(override(1)), FAST)
    assert (prediction.blocks_kept, FAST_NAME in names(prediction)) == (3, False)


def test_a_bad_displayid_section_takes_the_later_ones_with_it():
    edid = decode(with_bad_section(display(displayid(), displayid(), FAST), 2))
    assert causes(edid.linux) == [("no", "displayid_2.section_checksum", "checksum")]
    assert [bool(edid.linux.why_unread(block)) for block in edid.blocks] == [False, False, True, True]
    assert (edid.linux.blocks_kept, names(edid.linux)) == (4, ["1920x1080@60"])


@pytest.mark.parametrize(("name", "is_read"), [(b"MNE007ZA1-5", True), (b"MNE007ZA1-51", False)])
def test_one_panel_is_excused_its_section_checksum(name, is_read):
    data = display(FAST, descriptors=[DTD_1080P, text_descriptor(0xFE, name)], patch=model("CSO", 0x1416))
    assert (FAST_NAME in names(decode(with_bad_section(data, 1)).linux)) == is_read


def test_a_displayid_section_holds_at_most_121_bytes():
    assert FAST_NAME in names(linux(FAST, patch={130: 121}))
    assert causes(linux(FAST, patch={130: 122})) == [("no", "displayid.length", "displayid-length")]


def test_linux_reads_on_past_filler_and_empty_slots():
    after_filler = linux(displayid(bytes(3), displayid_block(3, displayid_timing())))
    assert (after_filler.modes[1].declared, after_filler.modes[1].node.id) == (None, "displayid.filler")
    assert "1280x720@56.566" in names(linux(cta(dtds=[bytes(18), dtd()])))


def test_an_overrun_costs_only_that_data_block():
    edid = decode(display(cta(HDMI, AUDIO), patch={130: 15}))
    assert (edid.linux.hdmi, edid.linux.audio) == (True, False)
    assert edid.linux.why_unread(edid.node("cta.overrun")).rule == "data-block-overrun"
    assert causes(linux(FAST, patch={130: 22})) == [("no", "displayid.overrun.length", "data-block-overrun")]


def test_data_blocks_need_revision_3_and_a_dtd_offset():
    assert causes(linux(cta(HDMI, revision=2))) == [("no", "cta.revision", "cta-revision")]
    assert causes(linux(cta(revision=2))) == causes(linux(cta(), patch={130: 0})) == []
    for offset in (3, 128):
        assert causes(linux(cta(HDMI), patch={130: offset})) == [("no", "cta.dtd_offset", "dtd-offset-invalid")]


def test_a_short_data_block_is_ignored():
    assert linux(cta(data_block(3, HDMI[1:6]))).hdmi
    assert causes(linux(cta(data_block(3, HDMI[1:5])))) == [("no", "cta.hdmi.length", "data-block-short")]
    assert linux(cta(data_block(7, HDR[1:3]))).hdr_eotfs == ()


@pytest.mark.parametrize(
    ("options", "rule"), [({"patch": {INPUT: 0}}, "analog-with-hdmi"), ({"revision": 2}, "version-old")]
)
def test_an_analog_or_old_edid_keeps_only_hdmi_vics_and_420_formats(options, rule):
    with_hdmi_vic = data_block(3, HDMI[1:] + bytes.fromhex("20 00 20 02"))
    edid = decode(display(cta(video(19), with_hdmi_vic, AUDIO, HDR, video_420(96), flags=0x40), **options))
    prediction = edid.linux
    assert (prediction.hdmi, prediction.audio, prediction.hdr_eotfs, prediction.bpc) == (False, False, (), None)
    assert [mode.name for mode in edid.modes if prediction.why_dropped(mode)] == ["VIC 19"]
    assert [mode.name for mode in edid.modes if prediction.why_unread(mode.node)] == ["VIC 19"]
    assert prediction.why_unread(edid.node("cta.basic_audio")).rule == rule


def test_an_analog_edid_loses_nothing_from_an_empty_cta_block():
    assert causes(linux(cta(), patch={INPUT: 0})) == []


def test_asking_what_is_read_loads_no_mode_rules():
    script = (
        "import sys; from edid_gui.analysis.edid import decode; edid = decode(sys.stdin.buffer.read());"
        "edid.linux.why_unread(edid.blocks[0]); print('edid_gui.analysis.linux.timings' in sys.modules)"
    )
    assert (
        subprocess.run([sys.executable, "-c", script], input=display(), capture_output=True).stdout.strip() == b"False"
    )


@given(st.dictionaries(st.integers(8, 255), st.integers(0, 255), max_size=12), st.integers(128, 300))
def test_every_declared_mode_is_offered_or_has_a_reason(changes, length):
    data = bytes(changes.get(offset, byte) for offset, byte in enumerate(case("invecas-hdmi21.bin")))
    edid = decode(with_checksums(data)[:length])
    for mode in edid.modes:
        assert (edid.linux.offered_as(mode) is None) != (edid.linux.why_dropped(mode) is None)
    for item in (*edid.linux.reasons, *edid.linux.modes, *edid.linux.facts):
        assert item.node is None or edid.node(item.node.id) is item.node
