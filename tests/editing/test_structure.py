"""Adding, removing and moving parts."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from edid_gui.analysis.edid import decode
from edid_gui.edid.cta.video import vics_420
from edid_gui.edid.model import ValueRefusedError
from edid_gui.edid.timing.tables import VICS
from edid_gui.editing import jobs
from edid_gui.editing.drafting import templates
from edid_gui.editing.drafting.free_space import free_bytes
from edid_gui.editing.perform import NoRoomError
from edid_gui.editing.structure import adding, copying
from edid_gui.editing.structure.arranging import DOWN, UP, move, neighbour, remove
from edid_gui.errors import EdidError
from tests import build
from tests.build import DTD_1080I, DTD_1080P, cta, displayid
from tests.editing import parts
from tests.editing.parts import FULL_BASE, HDMI, UHD_120, XGA, extended, extending, filler, kinds, result, vics, video
from tests.strategies import dumps

TV, MONITOR = decode(parts.television()), decode(parts.monitor())


def from_templates(add, offered):
    return st.sampled_from(list(offered.values())).map(lambda template: lambda edid: add(edid, template))


additions = st.one_of(
    st.sampled_from([2, 4, 5, 16, 19, 20, 31, 32]).map(
        lambda vic: lambda edid: adding.add_vic(edid, vic, only_420=vic % 5 == 0)
    ),
    st.just(lambda edid: adding.add_timing(edid, XGA)),
    from_templates(adding.add_audio_format, templates.AUDIO_FORMATS),
    from_templates(adding.add_cta_block, templates.CTA_BLOCKS),
    from_templates(adding.add_displayid_block, templates.DISPLAYID_1_BLOCKS | templates.DISPLAYID_2_BLOCKS),
    from_templates(adding.add_extension, templates.EXTENSIONS),
)


@given(st.sampled_from([parts.television(), parts.television(4), parts.monitor(), parts.monitor() * 2]), additions)
def test_add_then_remove_restores_the_bytes(dump, add):
    try:
        edit = add(decode(dump))
    except NoRoomError as full:
        added = result(full.with_extension)
        assert remove(added, added.node(full.with_extension.node_id).block).dump == dump
    except EdidError as refusal:
        assert any(words in str(refusal) for words in ("already", "no such block", "cannot be mixed"))
    else:
        added = result(edit)
        assert added.dump != dump
        assert remove(added, added.node(edit.node_id)).dump == dump


@pytest.mark.parametrize("edid", [TV, MONITOR])
def test_moving_down_then_up_restores_the_bytes(edid):
    movable = [group for group in edid.groups if neighbour(group, DOWN) and group.id != "base.dtd1"]
    assert len(movable) > 10
    for group in movable:
        edit = move(edid, group, DOWN)
        moved = result(edit)
        assert move(moved, moved.node(edit.node_id), UP).dump == edid.dump, group.id


@given(dumps, additions, st.data())
def test_any_edit_of_any_bytes_is_made_or_refused(dump, add, data):
    edid = decode(dump)
    group = data.draw(st.sampled_from(edid.groups or TV.groups))
    foreign = data.draw(st.sampled_from(TV.groups + MONITOR.groups))
    edits = [add, jobs.force_rgb, lambda e: jobs.set_audio(e, "stereo"), lambda e: jobs.set_vrr_range(e, 48, 144)]
    edits += [lambda e: copying.copy_part(e, foreign), lambda _: copying.copy_part(TV, group)]
    edits += [lambda e: remove(e, group), lambda e: move(e, group, DOWN)] if edid.groups else []
    for edit in edits:
        try:
            made = extending(lambda edit=edit: edit(edid))
        except EdidError as refusal:
            assert "\n" not in str(refusal)
        else:
            build.assert_sound_tree(decode(made.dump))


def test_a_vic_is_added_by_moving_bytes_and_nothing_else():
    before = build.edid(cta(video(16), HDMI, dtds=[DTD_1080I]))
    assert adding.add_vic(decode(before), 4).dump == build.edid(cta(video(16, 4), HDMI, dtds=[DTD_1080I]))


def test_a_full_video_block_continues_in_another():
    full = video(*range(1, 32))
    assert adding.add_vic(decode(build.edid(cta(full, HDMI))), 34).dump == build.edid(cta(full, video(34), HDMI))


def test_a_vic_is_not_listed_twice():
    with pytest.raises(EdidError, match="VIC 16 is already"):
        adding.add_vic(TV, 16)


def test_the_map_the_3d_data_and_the_preferences_follow_a_removed_vic():
    after = result(remove(TV, TV.node("cta.video.svd2")))
    assert vics(after) == [16, 97, 96, 1]
    assert vics_420(after) == {96, 97}
    assert after.node("cta.hdmi.mask_3d").text == "1 format: VIC 16"
    assert not after.node("cta.hdmi.entry_3d1") and after.node("cta.hdmi.length_3d").raw == 4
    assert [svr.label for svr in after.node("cta.preference").groups()] == ["DTD 3"]


def test_the_map_and_the_3d_data_follow_a_moved_vic():
    after = result(move(TV, TV.node("cta.video.svd2"), DOWN))
    assert vics(after) == [16, 97, 4, 96, 1]
    assert vics_420(after) == {96, 97}
    assert after.node("cta.hdmi.mask_3d").text == "2 formats: VIC 16, 4"
    assert after.node("cta.hdmi.entry_3d1").label == "3D for VIC 4"


def test_the_map_grows_and_shrinks_with_the_list():
    edid = decode(build.edid(cta(video(*range(1, 8)), video(97), extended(0x0F, 0x80))))
    edit = adding.add_vic(edid, 16, near=edid.node("cta.video"))
    added = result(edit)
    assert added.node("cta.map_420").data == extended(0x0F, 0, 1)
    assert remove(added, added.node(edit.node_id)).dump == edid.dump


def test_a_map_that_loses_its_last_mark_does_not_come_to_mean_every_format():
    edid = decode(build.edid(cta(video(16, 97), extended(0x0F, 2))))
    assert vics_420(result(remove(edid, edid.node("cta.video.svd2")))) == set()


def test_a_3d_format_cannot_leave_the_first_sixteen():
    edid = decode(build.edid(cta(video(*range(1, 18)), parts.hdmi_3d(1 << 15))))
    with pytest.raises(EdidError, match="VIC 16 has 3D formats"):
        move(edid, edid.node("cta.video.svd16"), DOWN)


def test_preferences_and_the_native_count_follow_a_dtd():
    after = result(remove(TV, TV.node("base.dtd1")))
    assert after.data[0x36:0x5A] == DTD_1080I + templates.DUMMY_DESCRIPTOR
    assert after.node("cta.preference.svr1").label == "DTD 2"
    assert after.node("cta.native_dtds").raw == 0


def test_a_dtd_moves_between_blocks():
    edid = result(adding.add_timing(MONITOR, XGA))
    assert edid.node("cta.dtd2.width_mm").raw == edid.node("base.dtd1.width_mm").raw
    assert result(move(edid, edid.node("cta.dtd2"), UP)).node("base.dtd1").text == str(XGA)


def test_a_dtd_goes_before_the_other_descriptors():
    after = result(adding.add_timing(decode(build.edid()), XGA))
    assert [group.key for group in after.blocks[0].groups()[-4:]] == ["dtd1", "dtd2", "name", "range_limits"]


def test_the_base_block_keeps_its_first_dtd():
    with pytest.raises(EdidError, match="must start with a DTD"):
        remove(MONITOR, MONITOR.node("base.dtd1"))


def test_a_mode_too_large_for_a_dtd_goes_into_displayid():
    with pytest.raises(NoRoomError, match="no DisplayID extension") as full:
        adding.add_timing(decode(parts.television(4)), UHD_120)
    after = result(full.value.with_extension)
    assert kinds(after) == ["base", "cta", "displayid"]
    assert [(str(m), m.preferred) for m in after.modes if m.origin == "displayid"] == [
        ("1920×1080 @ 60 Hz", True),
        ("3840×2160 @ 120 Hz", False),
    ]


def test_displayid_2_gets_a_type_vii_timing():
    edid = decode(build.edid(displayid(), revision=4))
    assert adding.add_timing(edid, UHD_120).node_id == "displayid.type7.timing1"


def test_a_dtd_that_outgrows_its_descriptor_moves_or_is_refused_with_the_range():
    edid = result(adding.add_timing(MONITOR, XGA))
    after = result(adding.replace_timing(edid, edid.node("cta.dtd2"), VICS[120].timing))
    assert not after.node("cta.dtd2") and after.node("displayid.type1.timing3")
    with pytest.raises(ValueRefusedError, match=r"the range is 0.01 to 655.35 MHz"):
        adding.replace_timing(MONITOR, MONITOR.node("base.dtd1"), UHD_120)


def test_a_filled_out_section_keeps_its_length():
    edid = decode(build.edid(displayid(parts.type_1(XGA).ljust(121, b"\0"), version=0x13), revision=4))
    added = result(adding.add_timing(edid, VICS[4].timing, near=edid.blocks[1]))
    assert (added.node("displayid.length").raw, free_bytes(added.blocks[1])) == (121, 78)
    assert remove(added, added.node("displayid.type1.timing2")).dump == edid.dump


def test_free_bytes():
    edid = decode(build.edid(cta(video(16), dtds=[DTD_1080P]), displayid(parts.type_1(XGA)), build.extension(b"\xff")))
    assert [free_bytes(block) for block in edid.blocks] == [18, 103, 98, None]


def test_what_does_not_fit_says_so_and_offers_an_extension():
    edid = decode(build.edid(cta(video(16), filler(121), flags=0x31), revision=4))
    with pytest.raises(NoRoomError, match="needs 2 bytes, and block 1 has 0 free") as full:
        adding.add_vic(edid, 4)
    expected = build.edid(cta(video(16), filler(121), flags=0x31), cta(video(4), flags=0x31), revision=4)
    assert full.value.with_extension.dump == expected


def test_edid_1_3_gets_a_block_map_that_the_override_can_replace():
    dvi = decode(build.edid(cta(video(16, 4))))
    mapped = result(adding.add_extension(dvi, templates.EXTENSIONS["displayid_1"]))
    assert kinds(mapped) == ["base", "block_map", "cta", "displayid"]
    assert mapped.blocks[1].data[:4] == bytes([0xF0, 0x02, 0x70, 0])
    overridden = result(adding.add_extension_override(mapped))
    assert kinds(overridden) == ["base", "cta", "displayid"]
    assert (overridden.data[126], overridden.data[134]) == (1, 2)
    assert remove(overridden, overridden.node("cta.extension_override")).dump == mapped.dump
    longer = result(adding.add_extension(overridden, templates.EXTENSIONS["cta"]))
    assert (longer.data[126], longer.data[134], len(longer.blocks)) == (1, 3, 4)
    assert not neighbour(longer.blocks[1], DOWN) and not neighbour(longer.node("cta.video"), UP)


def test_the_first_displayid_section_counts_the_others():
    two = result(adding.add_extension(MONITOR, templates.EXTENSIONS["displayid_1"]))
    assert [block.data[3:5] for block in two.blocks[2:]] == [b"\3\1", b"\0\0"]
    assert result(remove(two, two.blocks[2])).blocks[2].data[3:5] == b"\3\0"


def test_wrong_checksums_stay_as_they_are():
    dump = bytearray(parts.monitor())
    inner = MONITOR.node("displayid.section_checksum").offset
    dump[inner] ^= 0x55
    edid = decode(bytes(dump))
    after = decode(remove(edid, edid.node("displayid.type1.timing1")).dump)
    assert (after.data[inner - 20], after.data[-1]) == (dump[inner], dump[-1])


def test_stray_bytes_in_the_padding_are_kept_and_never_become_a_dtd():
    edid = decode(build.edid(cta(video(16, 4)), patch={250: 0xAA}))
    assert result(adding.add_vic(edid, 1)).data[250] == 0xAA
    tight = decode(build.edid(cta(filler(90), dtds=[DTD_1080I]), patch={241: 0xAA}))
    with pytest.raises(EdidError, match="would then be read as a DTD"):
        remove(tight, tight.node("cta.vendor"))


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("cta-block-overruns.bin", "runs past its end"),
        ("byte-dropped.bin", "bad read"),
        ("extension-missing.bin", "lacks"),
    ],
)
def test_a_damaged_edid_is_refused(name, reason):
    with pytest.raises(EdidError, match=reason):
        adding.add_vic(decode(build.case(name)), 97)


def test_a_descriptor_takes_the_slot_of_a_dtd_that_can_move_on():
    edid = decode(build.edid(cta(dtds=[DTD_1080P]), descriptors=FULL_BASE))
    after = result(adding.add_descriptor(edid, templates.DESCRIPTORS["serial"]))
    assert after.node("base.serial") and [str(mode) for mode in after.modes] == [str(mode) for mode in edid.modes]


def test_a_descriptor_for_a_full_edid_needs_an_extension_behind_block_1():
    edid = decode(build.edid(cta(HDMI, filler(110)), descriptors=FULL_BASE, revision=4))
    after = result(extending(lambda: adding.add_descriptor(edid, templates.DESCRIPTORS["serial"])))
    assert after.blocks[1].data == edid.blocks[1].data and after.node("cta_2.dtd2").data == DTD_1080I


def test_new_range_limits_cover_the_modes():
    edid = decode(build.edid(cta(video(32, 97)), descriptors=build.DESCRIPTORS[:2]))
    after = result(adding.add_descriptor(edid, templates.DESCRIPTORS["range_limits"]))
    assert after.node("base.range_limits").text == "24–60 Hz, 27–135 kHz, up to 600 MHz"


def test_moving_the_first_dtd_away_says_that_the_preferred_mode_changes():
    edid = decode(build.edid(descriptors=[build.DTD_1080P, build.DTD_1080I], revision=4))
    edit = extending(lambda: adding.replace_timing(edid, edid.node("base.dtd1"), UHD_120))
    assert "The next DTD takes its place as the preferred mode." in edit.notes
