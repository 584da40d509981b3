import pytest

from edid_gui.analysis.edid import decode
from edid_gui.edid.cta.video import vics_420
from edid_gui.editing.structure.copying import can_copy, copy_part
from edid_gui.errors import EdidError
from tests import build
from tests.build import cta, displayid
from tests.editing import parts
from tests.editing.parts import HDMI, extended, extending, kinds, result, vics, video

TV, MONITOR = decode(parts.television()), decode(parts.monitor())


@pytest.mark.parametrize("source", [TV, MONITOR])
def test_everything_that_can_be_copied_arrives(source):
    target = decode(build.edid(cta(video(19), parts.hdmi_3d(0), dtds=[build.DTD_1080I]), revision=4))
    for group in filter(can_copy, source.groups):
        if group.structure.key not in ("svr", "structures_3d", "mask_3d", "map_420"):
            edit = extending(lambda group=group: copy_part(target, group))
            assert result(edit).node(edit.node_id).structure is group.structure, group.id


def test_a_block_that_may_be_there_once_replaces_its_counterpart():
    target = decode(build.edid(cta(video(16), HDMI, parts.STEREO)))
    source = decode(build.edid(cta(other := build.data_block(3, bytes.fromhex("030c002100")))))
    assert copy_part(target, source.node("cta.hdmi"), replace=False).dump == build.edid(
        cta(video(16), other, parts.STEREO)
    )


def test_a_list_is_replaced_or_joined():
    target = decode(build.edid(cta(video(19))))
    assert vics(result(copy_part(target, MONITOR.node("cta.video")))) == [16, 4, 1]
    assert vics(result(copy_part(target, MONITOR.node("cta.video"), replace=False))) == [19, 16, 4, 1]


def test_copied_references_point_to_the_same_vics_as_they_did():
    target = decode(build.edid(cta(video(97, 19, 4))))
    assert vics_420(result(copy_part(target, TV.node("cta.map_420")))) == {97}
    hdmi = result(copy_part(target, TV.node("cta.hdmi"))).node("cta.hdmi")
    assert (hdmi.text_of("mask_3d"), hdmi.get("entry_3d1").label) == ("1 format: VIC 4", "3D for VIC 4")


def test_the_targets_references_follow_a_replaced_list():
    source = decode(build.edid(cta(video(96, 16))))
    assert vics_420(result(copy_part(TV, source.node("cta.video")))) == {96}


def test_the_forum_block_goes_behind_the_hdmi_block():
    target = decode(build.edid(cta(HDMI, video(16))))
    assert copy_part(target, TV.node("cta.hdmi_forum")).dump == build.edid(cta(HDMI, parts.FORUM, video(16)))


def test_an_extension_comes_without_the_other_edids_count():
    source = decode(build.edid(cta(extended(0x78, 2), video(4)), cta(), patch={126: 1}))
    assert copy_part(decode(build.edid()), source.blocks[1]).dump == build.edid(cta(video(4)))


def test_an_extension_claims_no_more_native_dtds_than_there_are():
    source = decode(build.edid(cta(flags=2), descriptors=parts.FULL_BASE))
    assert copy_part(decode(build.edid()), source.blocks[1]).dump == build.edid(cta(flags=1))


def test_a_copied_base_block_keeps_the_targets_count():
    assert kinds(result(copy_part(MONITOR, TV.blocks[0]))) == kinds(MONITOR)


def test_a_timing_is_converted_between_versions_of_displayid_but_a_block_is_not():
    target = decode(build.edid(displayid(), revision=4))
    after = result(copy_part(target, MONITOR.node("displayid.type1.timing1")))
    assert after.node("displayid.type7.timing1").text == "3840×2160 @ 120 Hz"
    with pytest.raises(EdidError, match="has no such block"):
        copy_part(target, MONITOR.node("displayid.type1"))


def test_a_preference_for_absent_modes_is_refused():
    with pytest.raises(EdidError, match="modes that this EDID lacks"):
        copy_part(decode(build.edid(cta(video(19)))), TV.node("cta.preference"))


def test_an_edid_can_be_copied_from_itself():
    assert len(result(copy_part(TV, TV.node("cta.dtd3"), replace=False)).blocks[1].groups()) == 8


def test_damaged_and_unused_parts_cannot_be_copied():
    assert not can_copy(decode(build.case("cta-block-overruns.bin")).node("cta.overrun"))
    assert not can_copy(TV.node("base.standard.timing1")) and not can_copy(MONITOR.node("base.dummy"))


@pytest.mark.parametrize("key", ["video", "audio", "hdmi"])
def test_a_data_block_arrives_where_it_stands_on_the_other_side(key):
    blocks = {"video": video(16), "audio": parts.STEREO, "hdmi": HDMI, "capability": extended(0x00, 0x4A)}
    whole = build.edid(cta(*blocks.values(), flags=0x40))
    lacking = build.edid(cta(*(block for name, block in blocks.items() if name != key), flags=0x40))
    assert copy_part(decode(lacking), decode(whole).node(f"cta.{key}")).dump == whole


def test_a_copy_does_not_come_between_the_two_hdmi_blocks():
    source = decode(build.edid(cta(video(16), parts.FORUM)))
    target = decode(build.edid(cta(HDMI, parts.FORUM)))
    assert copy_part(target, source.node("cta.video")).dump == build.edid(cta(HDMI, parts.FORUM, video(16)))
