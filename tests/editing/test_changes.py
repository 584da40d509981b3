"""Whole jobs, through `apply_changes`."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from edid_gui.analysis.edid import decode
from edid_gui.analysis.targets import target_named
from edid_gui.edid.cta.video import vics_420
from edid_gui.edid.timing.cvt import cvt_reduced
from edid_gui.edid.timing.tables import VICS
from edid_gui.edid.timing.typed_mode import find_mode_pattern, parse_mode
from edid_gui.editing.changes import Changes, apply_changes
from edid_gui.editing.new_faults import new_findings
from edid_gui.editing.perform import NoRoomError
from edid_gui.editing.structure import adding
from edid_gui.editing.timings.encoding import encode_dtd, encode_type_1
from edid_gui.errors import EdidError
from tests import build
from tests.build import DTD_1080I, DTD_1080P, cta, data_block, displayid, displayid_block
from tests.editing import parts
from tests.editing.parts import FORUM, HDMI, NO_SPARE_SLOT, STEREO, extended, filler, kinds, vics, video
from tests.strategies import dumps

DTD_720P, DTD_144, DTD_100 = (encode_dtd(t) for t in (VICS[4].timing, *(cvt_reduced(1280, 720, r) for r in (144, 100))))
SHORT_HDMI = data_block(3, bytes.fromhex("030c00 1000"))
DISPLAYPORT = {"revision": 4, "patch": {20: 0xA5}}
NO_STANDARD_SLOT = {38: bytes.fromhex("8180 818f 8140 8100 9500 950f a940 b300")}


def limits(v_min=56, v_max=76, h_min=30, h_max=83, clock=17, formula=0):
    return build.descriptor(0xFD, bytes([v_min, v_max, h_min, h_max, clock, formula]) + b"\n      ")


def change(dump, grow=False, add=(), remove=(), prefer=None, **others):
    modes = {"add_modes": tuple(map(parse_mode, add)), "remove_modes": tuple(map(find_mode_pattern, remove))}
    result = apply_changes(decode(dump), Changes(**modes, prefer=prefer and parse_mode(prefer), **others), grow=grow)
    parts.result(result.as_edit())
    return result


def value(result, field_id):
    return result.edid.node(field_id).value


def dtds(result):
    return [str(mode) for mode in result.edid.modes if mode.origin == "dtd"]


def full(*blocks, free=0, dtds=(), descriptors=NO_SPARE_SLOT, patch=NO_STANDARD_SLOT):
    """An HDMI EDID whose CTA block has only so many bytes free."""
    used = len(HDMI) + sum(map(len, (*blocks, *dtds)))
    return build.edid(cta(*blocks, HDMI, filler(123 - used - free), dtds=dtds), descriptors=descriptors, patch=patch)


class TestLimits:
    def test_a_new_vic_raises_the_range_limits_and_lengthens_the_hdmi_block(self):
        result = change(build.edid(cta(video(16), SHORT_HDMI), descriptors=[DTD_1080P, limits()]), add=["4K30"])
        assert result.done == ("Add 3840×2160 @ 30 Hz (VIC 95)",)
        assert result.edid.node("base.range_limits").text == "30–76 Hz, 30–83 kHz, up to 300 MHz"
        assert (vics(result.edid), result.edid.linux.max_tmds_mhz, result.unseen) == ([16, 95], 300, ())
        assert result.followed[-1] == "The highest TMDS rate was not given, and is now 300 MHz."

    def test_a_mode_with_the_clock_of_another_is_new_all_the_same(self):
        result = change(build.edid(cta(video(16, 4), HDMI), descriptors=[DTD_1080P, limits()]), add=["720p50"])
        assert value(result, "base.range_limits.v_min") == 50

    @pytest.mark.parametrize(
        ("mode", "rates"),
        [("1080p50", (None, None)), ("1080p120", (300, None)), ("4K60", (595, None)), ("4K120", (600, 32))],
    )
    def test_the_link_rises_only_as_far_as_it_must(self, mode, rates):
        edid = change(build.edid(cta(video(16), SHORT_HDMI, STEREO)), add=[mode]).edid
        assert (edid.summary.max_tmds_mhz, edid.summary.max_frl_gbps) == rates
        if (rates[0] or 0) > 340:
            assert [each.key for each in edid.blocks[1].groups()] == ["video", "hdmi", "hdmi_forum", "audio"]
            assert (edid.node("cta.hdmi.max_tmds").value, edid.node("cta.hdmi_forum.scdc").value) == (340, True)

    def test_the_frl_rate_stays_where_dsc_carries_the_mode(self):
        forum = data_block(3, bytes.fromhex("d85dc4 01 78 80 30 00 0000 88 35 3f"))
        assert change(build.edid(cta(video(16), HDMI, forum)), add=["4K120"]).edid.summary.max_frl_gbps == 24

    def test_hdr_sets_no_first_tmds_rate_that_would_shut_out_a_mode(self):
        first = (encode_dtd(cvt_reduced(2560, 1440, 60)), *build.DESCRIPTORS[1:])
        fast = displayid(parts.type_1(cvt_reduced(2560, 1440, 165)), version=0x13)
        result = change(build.edid(cta(video(16), SHORT_HDMI), fast, descriptors=first), hdr=400)
        assert (result.edid.summary.max_tmds_mhz, result.edid.linux.bpc) == (None, 12)

    def test_a_first_tmds_rate_covers_the_modes_that_were_there(self):
        assert change(build.edid(cta(video(16, 97), SHORT_HDMI)), add=["4K30"]).edid.summary.max_tmds_mhz == 595

    def test_a_low_rate_in_the_forum_block_does_not_count(self):
        forum = data_block(3, bytes.fromhex("d85dc4 01 3c 00 00"))
        assert change(build.edid(cta(video(16), SHORT_HDMI, forum)), add=["4K30"]).edid.linux.max_tmds_mhz == 300

    def test_a_mode_that_is_declared_already_only_raises_the_limits(self):
        result = change(build.edid(cta(video(16, 97), HDMI)), add=["4K60"])
        assert (vics(result.edid), result.edid.summary.max_tmds_mhz) == ([16, 97], 595)

    def test_the_vrr_minimum_does_not_follow_a_slow_mode(self):
        dump = build.edid(
            cta(video(16)),
            descriptors=[DTD_1080P, limits(48, 144, 160, 160, 34, 1)],
            revision=4,
            patch={20: 0xA5, 24: 7},
        )
        assert (
            change(dump, add=["1080p24"]).edid.node("base.range_limits").text == "48–144 Hz, 160–160 kHz, up to 340 MHz"
        )

    def test_the_add_menu_raises_the_limits_too(self):
        assert decode(adding.add_vic(decode(build.edid(cta(video(16), HDMI))), 97).dump).summary.max_tmds_mhz == 595

    def test_a_changed_timing_raises_the_limits_if_asked(self):
        edid = decode(build.edid())
        edits = [adding.replace_timing(edid, edid.node("base.dtd1"), VICS[63].timing, follow=f) for f in (False, True)]
        assert [decode(edit.dump).node("base.range_limits.v_max").value for edit in edits] == [76, 120]

    def test_a_420_only_format_becomes_a_full_one_and_keeps_420(self):
        edid = change(build.edid(cta(video(16), HDMI, extended(0x0E, 96, 97))), add=["4K60"]).edid
        assert (vics(edid), vics_420(edid), edid.node("cta.video_420").text) == ([16, 97], {96, 97}, "1 format: VIC 96")

    def test_the_uhd_flag_follows_a_4k_format_listed_both_ways(self):
        hdmi = data_block(3, bytes.fromhex("030c00 1000 00 3c 20 00 20 01"))
        paired = change(build.edid(cta(video(16, 95), hdmi)), add=["4K60"])
        assert value(paired, "cta.hdmi_forum.uhd_vic") is True
        assert value(change(paired.edid.dump, remove=["4K30"]), "cta.hdmi_forum.uhd_vic") is False


class TestRoom:
    def test_a_dtd_that_only_repeats_a_vic_gives_way(self):
        result = change(full(video(16, 4), dtds=[DTD_720P, DTD_144], free=17), add=["1080p72"])
        assert [name.split(" @")[0] for name in dtds(result)] == ["1920×1080", "1280×720", "1920×1080"]
        assert result.followed[0] == "The DTD for 1280×720 @ 60 Hz is removed to make room; it only repeats VIC 4."

    def test_nothing_gives_way_while_there_is_room(self):
        assert len(dtds(change(full(video(16, 4), dtds=[DTD_720P], free=18), add=["1080p72"]))) == 3

    def test_a_dtd_moves_to_a_free_base_descriptor(self):
        result = change(full(video(16), dtds=[DTD_144], descriptors=build.DESCRIPTORS), hdr=400)
        assert (result.edid.node("base.dtd2").data, len(result.edid.blocks)) == (DTD_144, 2)

    def test_a_repeat_in_the_base_block_gives_way(self):
        dump = full(video(16, 4), descriptors=(DTD_1080P, DTD_720P, *build.DESCRIPTORS[1:]))
        assert change(dump, add=["1080p72"]).edid.node("base.dtd2").text.startswith("1920×1080 @ 7")

    def test_a_dtd_becomes_its_vic(self):
        result = change(full(video(16), dtds=[DTD_720P], free=1), add=["1080p72"])
        assert (vics(result.edid), len(dtds(result))) == ([16, 4], 2)

    def test_a_data_block_lands_whole_although_a_vic_was_added_before_it(self):
        result = change(
            build.edid(
                cta(filler(95), HDMI, video(16), dtds=[DTD_720P]), descriptors=NO_SPARE_SLOT, patch=NO_STANDARD_SLOT
            ),
            vrr=(50, 60),
        )
        assert (vics(result.edid), result.edid.node("cta.freesync").text) == ([16, 4], "50–60 Hz")

    def test_a_dtd_with_other_figures_for_a_vic_is_the_last_to_go(self):
        variant = encode_dtd(cvt_reduced(1920, 1080, 120))
        assert "with other figures" in change(full(video(16, 63), dtds=[variant]), add=["1080p72"]).followed[0]
        assert "only repeats" in change(full(video(16, 63, 4), dtds=[DTD_720P, variant]), add=["1080p72"]).followed[0]

    def test_a_dtd_becomes_the_vic_of_its_size_and_rate_unless_that_is_faster_than_every_mode(self):
        result = change(full(video(16), dtds=[DTD_100], free=1), add=["1080p72"])
        assert (vics(result.edid), len(dtds(result))) == ([16, 41], 2)
        assert result.followed[0].endswith("VIC 41 gives that mode, with other figures.")
        with pytest.raises(NoRoomError):
            change(full(video(16), dtds=[encode_dtd(cvt_reduced(1920, 1080, 120))], free=1), add=["1080p72"])

    def test_the_former_preferred_mode_stays_as_a_vic_with_other_figures(self):
        descriptors = (encode_dtd(cvt_reduced(3840, 2160, 30)), *NO_SPARE_SLOT[1:])
        result = change(full(video(95, 4), descriptors=descriptors), prefer="720p60")
        assert (dtds(result), vics(result.edid)) == (["1280×720 @ 60 Hz"], [4, 95])
        assert result.followed[0].endswith("VIC 95 gives that mode, with other figures.")

    def test_a_standard_timing_that_repeats_a_mode_gives_way(self):
        result = change(full(video(16), patch=NO_STANDARD_SLOT | {40: b"\xd1\xc0"}), add=["1080p72"])
        assert result.edid.data[38:54] == bytes.fromhex("8180 d1cc 8140 8100 9500 950f a940 b300")
        assert [effect.text for effect in result.effects if effect.direction == "lost"] == []

    def test_a_standard_timing_saves_a_lone_base_block_an_extension(self):
        result = change(build.edid(descriptors=NO_SPARE_SLOT, patch={20: 0x08}), add=["1280x720@75"])
        assert (len(result.edid.data), result.edid.data[38:40], result.unseen) == (128, b"\x81\xcf", ())

    def test_a_dtd_that_a_preference_names_stays(self):
        with pytest.raises(NoRoomError):
            change(full(video(16, 4), extended(0x0D, 130), dtds=[DTD_720P]), add=["1080p72"])

    def test_a_standard_timing_is_the_fallback_for_a_custom_mode(self):
        result = change(full(video(16), patch=None), add=["1080p72"])
        assert (result.edid.node("base.standard.timing1").data, result.unseen) == (b"\xd1\xcc", ())

    def test_a_displayid_extension_with_room_takes_what_no_dtd_can(self):
        dump = build.edid(
            cta(filler(123)), displayid(parts.type_1(parts.XGA), version=0x13), descriptors=NO_SPARE_SLOT, revision=4
        )
        assert change(dump, add=["1080p72"]).edid.node("displayid.type1.timing2")

    def test_with_no_room_the_refusal_says_what_could_go(self):
        dump = full(video(16), dtds=[DTD_144], free=17)
        with pytest.raises(
            NoRoomError, match=r"has 17 free; add an extension, or remove the serial number text, DTD 2 \(1280×720"
        ) as no:
            change(dump, add=["1080p72"], name="Lobby")
        grown = change(dump, add=["1080p72"], name="Lobby", grow=True)
        assert no.value.with_extension.dump == grown.edid.dump
        assert (kinds(grown.edid), grown.edid.data[126], grown.edid.linux.blocks_kept) == (["base", "cta", "cta"], 1, 3)

    def test_stray_bytes_in_the_padding_are_named_as_what_could_go(self):
        dump = build.edid(cta(video(16), HDMI), descriptors=NO_SPARE_SLOT, patch={160: b"\1" * 90})
        with pytest.raises(NoRoomError, match="remove the stray bytes in the padding of block 1"):
            change(dump, add=["2560x1440@60"])

    def test_a_block_map_serves_where_the_override_does_not_fit(self):
        assert kinds(change(full(video(16), free=2), add=["1080p72"], grow=True).edid)[1] == "block_map"

    def test_a_repeated_tail_is_left_out_when_the_length_changes(self):
        assert len(change(build.edid() * 2, audio="stereo", grow=True).edid.dump) == 256
        assert len(change(build.edid() * 2, name="Lobby").edid.dump) == 256


class TestPlaces:
    def test_an_analog_input_gets_a_dtd_and_not_a_vic(self):
        result = change(build.edid(cta(video(16)), patch={20: 0x08}), add=["720p50"])
        assert (vics(result.edid), dtds(result)[1]) == ([16], "1280×720 @ 50 Hz")

    @pytest.mark.parametrize("listed", [(16,), (16, 19)])
    def test_an_edid_before_1_3_gets_a_dtd_as_linux_reads_no_vic_there(self, listed):
        result = change(build.edid(cta(video(*listed)), revision=2), add=["720p50"])
        assert (dtds(result)[1], result.unseen) == ("1280×720 @ 50 Hz", ())

    def test_standard_definition_has_short_names(self):
        assert vics(change(build.edid(cta(video(16), HDMI)), add=["480i60", "576p50"]).edid) == [16, 6, 17]

    def test_a_free_descriptor_saves_an_extension(self):
        assert len(change(build.edid(), add=["720p50"], grow=True).edid.blocks) == 1

    def test_a_dmt_takes_a_bit_or_two_bytes(self):
        edid = change(build.edid(), add=["1024x768@60", "1280x1024@60"]).edid
        assert (edid.node("base.established.1024x768_60").value, edid.data[38:40]) == (True, b"\x81\x80")

    def test_a_new_cta_extension_gets_what_the_standard_requires(self):
        result = change(build.edid(descriptors=NO_SPARE_SLOT, patch={35: 0}), add=["720p50"], grow=True)
        assert (vics(result.edid), value(result, "base.established.640x480_60")) == ([16, 19], True)
        assert (value(result, "cta.video_capability.rgb_range_selectable"), result.edid.data[131]) == (True, 0x81)
        assert result.new_faults == []

    def test_a_plausible_mode_below_10_mhz_is_a_dtd(self):
        tube = cvt_reduced(320, 240, 60)
        result = apply_changes(decode(build.edid(patch={20: 0x08})), Changes(add_modes=(tube,)))
        assert tube.pixel_clock_hz < 10_000_000
        assert (result.edid.node("base.dtd2").text, result.unseen) == (str(tube), ())

    def test_an_edid_that_becomes_1_3_gets_a_name(self):
        descriptors = (DTD_1080P, build.text_descriptor(0xFE, b"Maker"), build.text_descriptor(0xFE, b"LP140WF7-SPB1"))
        result = change(build.edid(descriptors=descriptors, revision=4), audio="stereo", grow=True)
        assert (result.edid.data[19], result.edid.summary.name) == (3, "LP140WF7-SPB1")


class TestInterlace:
    """Linux ignores DisplayID's interlace flag, so no interlaced mode may land there unasked."""

    SECTION = displayid(displayid_block(0x03, encode_type_1(parts.XGA, bytes([0, 0, 0, 0x80]).ljust(20, b"\0"))))

    @staticmethod
    def in_displayid(edid):
        return [mode for mode in edid.modes if mode.origin == "displayid" and mode.interlaced]

    def test_it_takes_a_new_extension_rather_than_the_room_in_displayid(self):
        dump = build.edid(self.SECTION, descriptors=NO_SPARE_SLOT, revision=4, patch={20: 0x08})
        with pytest.raises(NoRoomError):
            change(dump, add=["1080i50"])
        result = change(dump, add=["1080i50"], grow=True)
        assert (self.in_displayid(result.edid), result.unseen) == ([], ())

    def test_it_is_not_copied_there_as_the_preferred_timing(self):
        result = change(build.edid(self.SECTION, revision=4), prefer="1080i50")
        assert (self.in_displayid(result.edid), str(result.edid.linux.preferred)) == ([], "1920×1080i @ 50 Hz")

    def test_a_new_section_does_not_repeat_an_interlaced_first_dtd(self):
        dump = build.edid(descriptors=(DTD_1080I, *build.DESCRIPTORS[1:]), **DISPLAYPORT)
        assert self.in_displayid(change(dump, add=["5120x2880@60"], grow=True).edid) == []

    def test_one_that_only_displayid_declares_is_added_again(self):
        dump = build.edid(displayid(parts.type_1(VICS[20].timing), version=0x13), revision=4)
        assert dtds(change(dump, add=["1080i50"]))[1] == "1920×1080i @ 50 Hz"

    @pytest.mark.parametrize("asked", [{"add": ["5120x2880i@60"]}, {"prefer": "5120x2880i@60"}])
    def test_one_that_no_dtd_holds_is_refused(self, asked):
        with pytest.raises(EdidError, match="Linux misreads interlaced modes in DisplayID"):
            change(build.edid(self.SECTION, revision=4), grow=True, **asked)


class TestPreferring:
    def test_a_front_porch_too_long_for_a_dtd_is_shortened_rather_than_growing(self):
        result = change(build.edid(cta(video(16, 93), HDMI)), prefer="4K24")
        first = result.edid.linux.preferred
        assert (str(first), first.timing.h.total, result.unseen) == ("3840×2160 @ 24 Hz", 5500, ())
        assert (vics(result.edid), len(result.edid.data)) == ([93, 16], 256)

    def test_displayid_is_not_relied_on_where_linux_would_choose_the_first_dtd(self):
        first = (encode_dtd(VICS[97].timing), *build.DESCRIPTORS[1:])
        dump = build.edid(cta(video(97), HDMI), displayid(parts.type_1(parts.XGA), version=0x13), descriptors=first)
        assert str(change(dump, prefer="4K50").edid.linux.preferred) == "3840×2160 @ 50 Hz"

    def test_a_mode_gets_the_blanking_that_its_target_takes(self):
        result = change(build.edid(cta(video(16), HDMI)), prefer="1366x768@60", target=target_named("pi4"))
        assert (result.done[0], result.unseen) == ("Prefer 1366×768 @ 60 Hz (CVT-RB2)", ())

    def test_every_mark_agrees_with_the_new_first_dtd(self):
        marked = bytearray(encode_type_1(VICS[97].timing))
        marked[3] |= 0x80
        section = displayid(displayid_block(0x03, marked), version=0x13)
        block = cta(video(0x90, 5, 4), HDMI, extended(0x0D, 16), extended(0x08, 16), dtds=[DTD_1080I], flags=2)
        result = change(build.edid(block, section, revision=4), prefer="720p60")
        edid = result.edid
        assert sorted(dtds(result)[1:]) == ["1920×1080 @ 60 Hz", "1920×1080i @ 60 Hz"]
        assert {str(mode) for mode in edid.modes if mode.preferred or mode.native} == {"1280×720 @ 60 Hz"}
        assert (vics(edid), value(result, "cta.native_dtds")) == ([4, 16, 5], 1)
        assert (edid.node("cta.preference").text, edid.node("cta.native_resolution.svr").label) == (
            "DTD 1, VIC 16",
            "DTD 1",
        )
        assert (str(edid.linux.preferred), result.unseen) == ("1280×720 @ 60 Hz", ())

    def test_two_dtds_change_places(self):
        result = change(build.edid(cta(dtds=[DTD_144])), prefer="720p144")
        assert (result.edid.data[54:66], result.edid.node("cta.dtd2").data) == (DTD_144[:12], DTD_1080P)

    def test_in_a_full_edid_the_former_mode_stays_as_its_vic(self):
        result = change(full(video(16, 4)), prefer="720p60")
        assert (dtds(result), vics(result.edid)) == (["1280×720 @ 60 Hz"], [4, 16])

    def test_the_rate_that_was_typed_is_kept(self):
        assert dtds(change(build.edid(cta(video(16), HDMI)), prefer="1080p59.94"))[0] == "1920×1080 @ 59.939 Hz"

    def test_a_mode_too_large_for_a_dtd_is_marked_in_displayid(self):
        result = change(build.edid(cta(video(16), HDMI)), prefer="4K120", grow=True)
        assert (str(result.edid.linux.preferred), vics(result.edid)) == ("3840×2160 @ 120 Hz", [118, 16])
        assert (result.edid.node("cta.preference").text, dtds(result)) == ("VIC 118", ["1920×1080 @ 60 Hz"])

    def test_an_edid_without_a_first_dtd_gets_one(self):
        result = change(build.edid(descriptors=build.DESCRIPTORS[1:]), prefer="720p60")
        assert (result.edid.node("base.dtd1").offset, result.edid.summary.name) == (54, "Test")


class TestRemoving:
    DUMP = build.edid(cta(video(16, 5, 31, 4, 19), HDMI, dtds=[DTD_1080I]), patch={38: 0xD1, 39: 0xC0})

    @pytest.mark.parametrize(
        ("typed", "left", "first"),
        [
            ("1920x1080", [4, 19], "1280×720 @ 60 Hz"),
            ("1080p60", [31, 5, 4, 19], "1920×1080 @ 50 Hz"),
            ("1080i", [16, 31, 4, 19], "1920×1080 @ 60 Hz"),
            ("50Hz", [16, 5, 4], "1920×1080 @ 60 Hz"),
        ],
    )
    def test_a_mode_goes_from_every_place(self, typed, left, first):
        result = change(self.DUMP, remove=[typed])
        assert (vics(result.edid), dtds(result)[0], result.unseen) == (left, first, ())

    def test_a_mode_that_is_not_there_is_refused(self):
        with pytest.raises(
            EdidError, match="no mode of 1280×720 @ 75 Hz; it has 1280×720 @ 60 Hz and 1280×720 @ 50 Hz"
        ):
            change(self.DUMP, remove=["720p75"])

    def test_the_last_mode_goes_only_for_another(self):
        with pytest.raises(EdidError, match="no mode would be left"):
            change(build.edid(), remove=["60Hz"])
        assert dtds(change(build.edid(), remove=["60Hz"], add=["720p50"])) == ["1280×720 @ 50 Hz"]

    def test_a_mode_that_linux_infers_is_reported(self):
        dump = build.edid(cta(video(16, 97)), descriptors=[encode_dtd(VICS[97].timing), limits()], patch={24: 0x0F})
        (told,) = change(dump, remove=["1920x1080"]).unseen
        assert "still offer 1920×1080 @ 60 Hz" in told and "base.features.default_gtf=false" in told

    def test_displayid_keeps_a_preferred_timing(self):
        edid = change(parts.monitor(), remove=["3840x2160"]).edid
        assert [(str(m), m.preferred) for m in edid.modes if m.origin == "displayid"] == [("1920×1080 @ 60 Hz", True)]


class TestFeatures:
    def test_forcing_rgb_replaces_a_first_dtd_that_fitted_the_link_only_as_420(self):
        first = (encode_dtd(VICS[97].timing), *build.DESCRIPTORS[1:])
        dump = build.edid(cta(video(97, 95, 16), HDMI, extended(0x0F, 1), flags=0x30), descriptors=first)
        result = change(dump, force_rgb=True)
        assert (dtds(result), vics(result.edid), result.new_faults) == (["1920×1080 @ 60 Hz"], [16, 95], [])

    def test_hdr(self):
        result = change(build.edid(cta(video(16), SHORT_HDMI, flags=0x30)), hdr=600)
        assert result.edid.node("cta.hdr_static").data == bytes.fromhex("e6 06 05 01 73 73 00")
        assert result.edid.node("cta.colorimetry").text == "BT.2020 YCC, BT.2020 RGB"
        assert result.edid.node("cta.hdmi").data[6:] == bytes([0x38, 190 // 5])
        assert change(result.edid.dump, hdr="off").edid.display.hdr.formats == []

    def test_hdr_on_displayport_sets_the_base_blocks_depth(self):
        edid = change(build.edid(cta(extended(0x06, 1, 0)), **DISPLAYPORT), hdr=400).edid
        assert (edid.linux.bpc, edid.linux.hdmi, edid.summary.hdr_max_luminance) == (10, False, 400)

    def test_hdr_does_not_claim_a_later_generation_of_link(self):
        result = change(build.edid(cta(HDMI), descriptors=[encode_dtd(VICS[95].timing)]), hdr=400)
        assert result.edid.summary.max_tmds_mhz == 300 and "too slow for 3840×2160 @ 30 Hz" in result.followed[-1]

    @pytest.mark.parametrize("nits", [50, 10_001, float("nan")])
    def test_a_peak_out_of_range(self, nits):
        with pytest.raises(EdidError, match="the range is 51 to 10000"):
            change(parts.television(), hdr=nits)

    def test_vrr_on_displayport(self):
        result = change(build.edid(**DISPLAYPORT), vrr=(40, 76))
        assert (result.edid.linux.vrr_hz, result.unseen, len(result.edid.blocks)) == ((40, 76), (), 1)
        off = change(result.edid.dump, vrr="off").edid
        assert (off.linux.vrr_hz, off.display.range_limits) == (None, None)

    def test_a_panels_text_moves_to_an_extension_for_the_range(self):
        texts = [build.text_descriptor(0xFE, text) for text in (b"MAKER", b"PART", b"REVISION")]
        edid = change(build.edid(descriptors=[DTD_1080P, *texts], **DISPLAYPORT), vrr=(40, 60), grow=True).edid
        assert (edid.linux.vrr_hz, edid.node("cta.text").text) == ((40, 60), "MAKER")

    @pytest.mark.parametrize(
        ("rates", "hdmi_vrr"), [((48, 100), (48, 100)), ((48, 99), (48, 0)), ((49, 120), None), ((40, 360), (40, 360))]
    )
    def test_vrr_on_hdmi(self, rates, hdmi_vrr):
        edid = change(build.edid(cta(HDMI, STEREO)), vrr=rates).edid
        assert edid.node("cta.freesync").text == "{}–{} Hz".format(*rates)
        forum = edid.node("cta.hdmi_forum")
        assert (forum and (forum.raw("vrr_min"), forum.raw("vrr_max"))) == hdmi_vrr
        assert change(edid.dump, vrr="off").edid.display.vrr is None

    def test_amds_block_moves_to_the_first_extension(self):
        freesync = data_block(3, bytes.fromhex("1a0000 01 01 30 3c 00"))
        edid = change(build.edid(cta(HDMI, FORUM), cta(freesync), revision=4), vrr=(48, 120)).edid
        assert edid.node("cta.freesync") and not edid.node("cta_2.freesync")

    @pytest.mark.parametrize(("high", "told"), [(58, 1), (59, 0)])
    def test_a_narrow_range_is_reported(self, high, told):
        assert len(change(build.edid(**DISPLAYPORT), vrr=(48, high)).unseen) == told

    RECEIVER = build.edid(
        cta(data_block(1, bytes.fromhex("0f7f07 150750 675400")), data_block(4, b"\x4f\0\0"), HDMI, flags=0x40)
    )

    @pytest.mark.parametrize(
        ("layout", "formats", "speakers"),
        [("stereo", "097f07", "2.0"), ("5.1", "0d7f07150750", "5.1"), ("7.1", "0f7f07150750675400", "7.1")],
    )
    def test_an_audio_layout_is_the_most_on_offer(self, layout, formats, speakers):
        edid = change(self.RECEIVER, audio=layout).edid
        assert (edid.node("cta.audio").data[1:].hex(), edid.node("cta.speakers").text[:3]) == (formats, speakers)

    def test_audio_off_and_from_a_receiver(self):
        assert not change(self.RECEIVER, audio="off").edid.linux.audio
        edid = change(parts.television(), audio_from=decode(self.RECEIVER)).edid
        assert (edid.summary.max_audio_channels, len(edid.display.audio.formats)) == (8, 3)
        with pytest.raises(EdidError, match="declares no audio"):
            change(parts.television(), audio_from=decode(build.edid()))

    @pytest.mark.parametrize(("revision", "features", "after"), [(1, 0x0A, 3), (4, 0x06, 3), (4, 0x07, 4)])
    def test_a_new_hdmi_block_gets_edid_1_3_where_that_says_the_same(self, revision, features, after):
        dump = build.edid(
            descriptors=[DTD_1080P, limits(formula=revision // 4)], revision=revision, patch={24: features}
        )
        result = change(dump, audio="stereo", grow=True)
        assert (result.edid.data[19], result.edid.linux.audio, result.edid.linux.hdmi) == (after, True, True)

    def test_force_rgb_removes_what_only_420_could_carry(self):
        result = change(build.edid(cta(video(16, 95, 97), HDMI, extended(0x0F, 0b110))), force_rgb=True)
        assert (vics(result.edid), result.new_faults) == ([16, 95], [])

    def test_identity(self):
        result = change(parts.television(), name="Lobby", serial="A1", cec="2.0.0.0", size=(59.7, 33.6))
        assert (result.edid.summary.name, value(result, "base.serial.text"), result.edid.data[21:23]) == (
            "Lobby",
            "A1",
            b'<"',
        )
        assert {(m.node.raw("width_mm"), m.node.raw("height_mm")) for m in result.edid.modes if m.origin == "dtd"} == {
            (597, 336)
        }

    @pytest.mark.parametrize("size", [(0.9, 30), (60, 256)])
    def test_a_size_out_of_range(self, size):
        with pytest.raises(EdidError, match="1 to 255 cm"):
            change(parts.television(), size=size)


class TestReport:
    def test_a_target_trims_and_refuses_a_mode_that_it_cannot_take(self):
        target = target_named("tc358743")
        assert vics(change(parts.television(), add=["720p50"], target=target).edid) == [16, 4, 1, 19]
        with pytest.raises(EdidError, match="does not fit within the limits of tc358743"):
            change(parts.television(), add=["4K30"], target=target)

    def test_a_fault_is_new_although_an_older_one_has_its_rule(self):
        def made(*codes):
            return decode(build.edid(cta(video(*codes), HDMI)))

        assert "mode-over-tmds" in [each.rule for each in new_findings(made(16, 97), made(16, 97, 96))]
        assert new_findings(made(16, 97, 96), made(16, 97)) == []

    def test_a_wrong_checksum_stays_and_linux_is_said_to_reject_it(self):
        dump = build.edid()
        result = apply_changes(decode(dump[:-1] + bytes([dump[-1] ^ 1])), Changes(size=(60, 34)))
        assert "already wrong" in result.followed[0] and result.unseen[0].startswith("Linux will see none of this.")

    def test_a_change_that_is_made_already_says_so(self):
        assert change(parts.television(), cec="1.0.0.0").done == (
            "Set the CEC address to 1.0.0.0; nothing had to change",
        )


@given(
    dumps,
    st.builds(
        Changes,
        add_modes=st.lists(st.sampled_from(["4K120", "1080p72", "720x480i@60"]).map(parse_mode), max_size=1).map(tuple),
        remove_modes=st.sampled_from([(), (), (find_mode_pattern("60Hz"),)]),
        prefer=st.sampled_from([None, parse_mode("720p50"), parse_mode("5K120")]),
        hdr=st.sampled_from([None, "off", 600]),
        vrr=st.sampled_from([None, "off", (48, 300)]),
        audio=st.sampled_from([None, "off", "5.1"]),
        audio_from=st.none(),
        name=st.sampled_from([None, "", "Lobby"]),
        serial=st.none(),
        cec=st.none(),
        size=st.sampled_from([None, (60, 34)]),
        target=st.none(),
    ),
)
def test_any_changes_to_any_bytes_are_made_or_refused(dump, changes):
    try:
        result = apply_changes(decode(dump), changes, grow=True)
    except EdidError as refusal:
        assert str(refusal) and "\n" not in str(refusal)
    else:
        build.assert_sound_tree(result.edid)
