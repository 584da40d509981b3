import pytest

from edid_gui.analysis.display.encodings import Encoding
from edid_gui.analysis.edid import decode
from edid_gui.editing import jobs
from edid_gui.editing.drafting import templates
from edid_gui.editing.perform import NoRoomError
from edid_gui.errors import EdidError
from tests import build
from tests.build import DTD_1080I, cta, data_block, displayid, displayid_block
from tests.editing import parts
from tests.editing.parts import FORUM, HDMI, extended, result, video

TV = decode(parts.television())


def test_force_rgb_clears_every_offer_and_nothing_else():
    def made(on):
        hdmi = data_block(3, bytes.fromhex("030c00 1000") + bytes([0x30 | 8 * on, 0x3C]))
        forum = data_block(3, bytes.fromhex("d85dc4 01 78 80") + bytes([0x60 | 7 * on, 0, 0, 0, 0x81 | 0x40 * on]))
        only_420 = [extended(0x0E, 96), extended(0x0F, 2)] * on
        colour = extended(0x05, 0x90 | 0x6F * on, 0x80 | 0x41 * on), extended(0x00, 0x4A | 0x80 * on)
        features = displayid_block(0x26, [6, 6 * on, 3 * on, 3 * on, on, 0, 1, 0, 0])
        block = cta(video(16, 97), hdmi, forum, *only_420, *colour, dtds=[DTD_1080I], flags=0xC1 | 0x30 * on)
        return build.edid(block, displayid(features), revision=4, patch={24: 0x06 | 0x18 * on})

    after = result(jobs.force_rgb(decode(made(1))))
    assert after.dump == made(0)
    assert [encoding for encoding, support in after.display.encodings.items() if support.depths] == [Encoding.RGB]


def test_force_rgb_says_where_it_could_not_look():
    assert "block 1" in jobs.force_rgb(decode(build.case("cta-block-overruns.bin"))).notes[0]


def test_stereo_audio_on_a_dvi_edid():
    edit = parts.extending(lambda: jobs.set_audio(decode(build.edid()), "stereo"))
    after = result(edit)
    assert (after.summary.max_audio_channels, after.summary.cec_address) == (2, "1.0.0.0")
    assert after.node("cta.basic_audio").value and after.node("cta.speakers")
    assert "only DVI" in edit.notes[0]
    assert jobs.set_audio(after, "stereo").dump == after.dump


def test_stereo_audio_on_displayport_needs_no_hdmi_block():
    after = result(jobs.set_audio(decode(build.edid(cta(revision=1), revision=4, patch={20: 0xA5})), "stereo"))
    assert (after.summary.max_audio_channels, after.summary.cec_address, len(after.blocks)) == (2, None, 2)


def test_an_analog_input_gets_no_audio():
    with pytest.raises(EdidError, match="analog"):
        jobs.set_audio(decode(build.case("nec-lcd71v.bin")), "stereo")


def test_the_vrr_range_lengthens_the_forum_block_and_only_widens_hdmis_limits():
    after = result(jobs.set_vrr_range(TV, 40, 120))
    assert (list(after.summary.hdmi_vrr_hz), list(after.summary.vertical_range_hz)) == ([40, 120], [23, 120])


def test_a_full_block_hands_on_a_dtd_to_make_room_for_the_range():
    edid = decode(
        build.edid(cta(HDMI, FORUM, parts.filler(89), dtds=[DTD_1080I]), descriptors=parts.NO_SPARE_SLOT, revision=4)
    )
    with pytest.raises(NoRoomError) as full:
        jobs.set_vrr_range(edid, 48, 120)
    after = result(full.value.with_extension)
    assert after.node("cta_2.dtd2").data == DTD_1080I and jobs.suggested_vrr_range(after.display) == (48, 120)


def test_the_vrr_range_is_set_wherever_it_is_declared():
    freesync = data_block(3, bytes.fromhex("1a0000 03 01 30 90 00 00 00 00 00 00 90 00"))
    adaptive = displayid_block(0x2B, [5, 0, 48, 59, 0, 0, 5, 0, 48, 143, 0, 0])
    dynamic = displayid_block(0x25, [0, 0, 1, 0, 0, 2, 48, 144, 0x80])
    after = result(
        jobs.set_vrr_range(decode(build.edid(cta(freesync), displayid(adaptive, dynamic), revision=4)), 30, 360)
    )
    assert after.node("displayid.adaptive_sync").text == "30–60 Hz, 30–360 Hz"
    for place in ("base.range_limits", "cta.freesync", "displayid.dynamic_range"):
        assert after.node(place).text.startswith("30–360 Hz")
    assert after.node("cta.freesync.legacy_max_rate").value == 255


@pytest.mark.parametrize(
    ("dump", "low", "high", "reason"),
    [
        (jobs.set_vrr_range(TV, 40, 120).dump, 70, 120, "VRR minimum: 70 is out of range; the range is 1 to 63 Hz"),
        (parts.television(), 60, 48, "not a range"),
        (build.edid(revision=4), 48, 511, "the range is 0 to 510 Hz"),
        (build.edid(), 48, 120, "DVI has no variable refresh"),
        (build.case("nec-lcd71v.bin"), 48, 120, "analog"),
    ],
)
def test_a_vrr_range_is_refused(dump, low, high, reason):
    with pytest.raises(EdidError, match=reason):
        jobs.set_vrr_range(decode(dump), low, high)


def test_the_cec_address():
    assert result(jobs.set_cec_address(TV, "2.1.0.0")).summary.cec_address == "2.1.0.0"
    for edid, address, reason in (
        (TV, "1.0.2.0", "only zeros"),
        (TV, "12", "four hex"),
        (decode(build.edid()), "1.0.0.0", "has none"),
    ):
        with pytest.raises(EdidError, match=reason):
            jobs.set_cec_address(edid, address)


def test_the_name_and_serial_change_in_displayid_too():
    product = displayid_block(0x20, bytes(11) + b"\4Test")
    edid = decode(build.edid(displayid(product, templates.DISPLAYID_2_BLOCKS["adaptive_sync"].data), revision=4))
    wanted = jobs.Identity("Lobby left", "AB12", "77")
    after = result(jobs.set_identity(edid, wanted))
    assert jobs.identity_of(after) == wanted
    assert (after.node("displayid.product.name").value, after.node("displayid.product.serial").value) == (
        "Lobby left",
        77,
    )
    assert jobs.set_identity(after, jobs.identity_of(edid)).dump == edid.dump


@pytest.mark.parametrize(("name", "reason"), [("Fourteen chars", "the most is 13"), ("Büro", "not plain ASCII")])
def test_a_name_is_never_cut_or_mangled(name, reason):
    with pytest.raises(EdidError, match=reason):
        jobs.set_identity(TV, jobs.identity_of(TV)._replace(name=name))


@pytest.mark.parametrize("text", ["", "Panel"])
def test_an_edid_with_neither_name_nor_serial_takes_the_same_text_for_both(text):
    wanted = jobs.Identity(text, text, "7")
    nameless = decode(build.edid(descriptors=[build.DTD_1080P]))
    assert jobs.identity_of(result(jobs.set_identity(nameless, wanted))) == wanted
