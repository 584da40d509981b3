import pytest

from edid_gui.analysis.diff import Mark
from tests.analysis.diff.parts import AUDIO, DTD_720P, HDR, SPEAKERS, changes, compare, hdmi, map_420, video
from tests.build import (
    DESCRIPTORS,
    DTD_1080I,
    DTD_1080P,
    RANGE_LIMITS,
    case,
    cta,
    data_block,
    descriptor,
    displayid,
    displayid_block,
    edid,
    extension,
    text_descriptor,
)

NAME, DUMMY = DESCRIPTORS[1], descriptor(0x10)
TYPE_1_720P = displayid_block(0x03, bytes.fromhex("001d00 04 ff04 7101 6d80 2700 cf02 1d00 0480 0400"))


def flipped(dump, offset, mask=1):
    return dump[:offset] + bytes([dump[offset] ^ mask]) + dump[offset + 1 :]


def test_an_inserted_data_block_is_one_addition():
    before = edid(cta(video(16, 4), AUDIO, dtds=[DTD_720P]))
    after = edid(cta(HDR, video(16, 4), AUDIO, dtds=[DTD_720P]))
    assert changes(before, after) == [("added", "cta.hdr_static")]
    assert changes(after, before) == [("removed", "cta.hdr_static")]
    following = {row.node.key for row in compare(before, after).rows[1].children if row.mark is Mark.FOLLOWS}
    assert following == {"dtd_offset", "padding", "checksum"}


def test_a_second_copy_of_a_block_is_one_addition_wherever_it_stands():
    before = edid(cta(AUDIO, HDR, SPEAKERS))
    assert changes(before, edid(cta(HDR, AUDIO, HDR, SPEAKERS))) == [("added", "cta.hdr_static")]
    assert changes(before, edid(cta(AUDIO, HDR, SPEAKERS, HDR))) == [("added", "cta.hdr_static_2")]


def test_an_extension_is_one_addition_and_the_counts_follow():
    first, second = cta(video(16)), cta(AUDIO, SPEAKERS)
    assert changes(edid(), edid(first)) == [("added", "cta")]
    assert changes(edid(first), edid(second, first)) == [("added", "cta")]
    mapped = edid(extension([0xF0, 2]), first), edid(extension([0xF0, 2, 2]), first, second)
    assert changes(*mapped) == [("added", "cta_2")]


def test_a_block_inserted_in_displayid_leaves_both_checksums_to_follow():
    serial = displayid_block(0x0A, b"1234")
    assert changes(edid(displayid(serial)), edid(displayid(TYPE_1_720P, serial))) == [("added", "displayid.type1")]


@pytest.mark.parametrize(
    ("after", "expected"),
    [
        ((4, 31, 19, 16), [("moved", "VIC 16", "place 1", "place 4")]),
        ((19, 16, 4, 31), [("moved", "VIC 19", "place 4", "place 1")]),
        ((19, 4, 31, 16), [("moved", "VIC 19", "place 4", "place 1"), ("moved", "VIC 16", "place 1", "place 4")]),
        ((16, 97, 4, 31, 19), [("added", "VIC 97", None, "3840×2160 @ 60 Hz, 16:9")]),
        ((0x90, 4, 31, 19), [("changed", "Native", "no", "yes")]),
        ((4, 16, 4, 31, 19), [("added", "VIC 4", None, "1280×720 @ 60 Hz, 16:9")]),
    ],
)
def test_a_list_of_vics(after, expected):
    comparison = compare(edid(cta(video(16, 4, 31, 19))), edid(cta(video(*after))))
    assert [(change.kind, change.row.node.label, *change.texts) for change in comparison.changes] == expected


def test_the_420_map_is_read_by_the_vics_that_it_means():
    vics = (16, 4, 31, 19, 5, 20, 96, 97)
    before = edid(cta(video(*vics), map_420(0b11000000)))
    assert changes(before, edid(cta(video(95, *vics), map_420(0b10000000, 1)))) == [("added", "cta.video.svd1")]
    assert changes(before, edid(cta(video(97, *vics[:-1]), map_420(0b10000001)))) == [("moved", "cta.video.svd1")]
    assert changes(before, edid(cta(video(95, *vics), map_420(0, 1)))) == [
        ("added", "cta.video.svd1"),
        ("changed", "cta.map_420.svd8"),
    ]


def test_a_map_with_no_bits_changes_as_a_whole():
    (change,) = compare(edid(cta(video(96, 97), map_420())), edid(cta(video(96, 97), map_420(2)))).changes
    assert change.texts == ("every listed format", "1 format: VIC 97")


def test_3d_entries_and_preferences_follow_what_they_point_at():
    def with_3d(*positions):
        return hdmi(0, 0, 0x20, 0x80, len(positions), *(place << 4 | 6 for place in positions))

    before, after = edid(cta(video(16, 4), with_3d(0, 1))), edid(cta(video(31, 16, 4), with_3d(1, 2)))
    assert changes(before, after) == [("added", "cta.video.svd1")]
    before = edid(cta(data_block(7, [0x0D, 130]), dtds=[DTD_720P]))
    after = edid(cta(data_block(7, [0x0D, 131]), dtds=[DTD_1080I, DTD_720P]))
    assert changes(before, after) == [("added", "cta.dtd2")]


@pytest.mark.parametrize(
    ("before", "after", "moved"),
    [
        (edid(cta(AUDIO, HDR), cta(SPEAKERS)), edid(cta(AUDIO), cta(SPEAKERS, HDR)), "cta_2.hdr_static"),
        (edid(cta(video(16, 4), video(31))), edid(cta(video(16), video(31, 4))), "cta.video_2.svd2"),
        (edid(cta(), descriptors=[*DESCRIPTORS, DTD_720P]), edid(cta(dtds=[DTD_720P])), "cta.dtd2"),
        (edid(), edid(descriptors=[DTD_1080P, NAME, DUMMY, RANGE_LIMITS]), "base.range_limits"),
        (edid(cta(AUDIO, HDR, SPEAKERS)), edid(cta(HDR, SPEAKERS, AUDIO)), "cta.audio"),
        (edid(cta(AUDIO), cta(HDR), displayid()), edid(displayid(), cta(AUDIO), cta(HDR)), "displayid"),
    ],
    ids=["data block", "VIC", "DTD", "descriptor", "within a block", "extension"],
)
def test_what_stands_elsewhere_is_one_move(before, after, moved):
    assert changes(before, after) == [("moved", moved)]


def test_a_dtd_that_went_to_displayid_moved_into_the_added_block():
    before, after = edid(cta(dtds=[DTD_720P])), edid(cta(), displayid(TYPE_1_720P, version=0x12))
    assert changes(before, after) == [("added", "displayid"), ("moved", "displayid.type1.timing1")]


def test_a_part_can_both_move_and_change():
    after = edid(cta(HDR, SPEAKERS, data_block(1, [0x0F, 0x07, 0x07])))
    assert changes(edid(cta(AUDIO, HDR, SPEAKERS)), after) == [
        ("moved", "cta.audio"),
        ("changed", "cta.audio.sad1.channels"),
    ]


@pytest.mark.parametrize(("offset", "key"), [(1, "pixel_clock"), (2, "h_active"), (5, "v_active"), (12, "width_mm")])
def test_a_dtd_with_one_edited_figure_is_changed(offset, key):
    after = edid(descriptors=[flipped(DTD_1080P, offset, 0x10), *DESCRIPTORS[1:]])
    assert changes(edid(), after) == [("changed", f"base.dtd1.{key}")]


def test_another_mode_in_a_dtds_place_is_not_an_edit():
    after = edid(descriptors=[DTD_720P, *DESCRIPTORS[1:]])
    assert changes(edid(), after) == [("removed", "base.dtd1"), ("added", "base.dtd1")]


def test_blocks_of_two_unknown_vendors_are_not_one_block():
    before, after = (edid(cta(data_block(3, [oui, 0x22, 0x33, 7]))) for oui in (1, 2))
    assert changes(before, after) == [("removed", "cta.vendor"), ("added", "cta.vendor")]


@pytest.mark.parametrize(
    ("built", "node_id", "text"),
    [
        ({"patch": {0x23: 0x21}}, "base.established.800x600_60", "800×600 @ 60.317 Hz"),
        ({"patch": {0x2A: b"\x81\x80"}}, "base.standard.timing3", "1280×1024 @ 60.02 Hz (DMT 0x23)"),
        ({"descriptors": [*DESCRIPTORS, DTD_720P]}, "base.dtd2", "1280×720 @ 60 Hz"),
        ({"descriptors": [DTD_1080P, DTD_720P, *DESCRIPTORS[1:]]}, "base.dtd2", "1280×720 @ 60 Hz"),
    ],
)
def test_a_set_bit_or_a_filled_slot_is_an_added_mode(built, node_id, text):
    (change,) = compare(edid(), edid(**built)).changes
    assert (change.kind, change.row.node.id, change.texts) == ("added", node_id, (None, text))
    assert changes(edid(**built), edid()) == [("removed", node_id)]


def test_the_first_established_timing_is_an_added_mode_too():
    assert changes(edid(patch={0x23: 0}), edid()) == [("added", "base.established.640x480_60")]


LONE_DIFFERENCES = {
    ("changed", "base.checksum"): (edid(), flipped(edid(), 127)),
    ("changed", "base.header"): (edid(), edid(patch={3: 0xFE})),
    ("changed", "base.extensions"): (edid(), edid(patch={126: 1})),
    ("changed", "base.standard.timing1"): (edid(), edid(patch={0x26: b"\0\0"})),
    ("changed", "base.empty"): (edid(), edid(descriptors=[*DESCRIPTORS, bytes(18)])),
    ("changed", "cta.padding"): (edid(cta()), edid(cta(), patch={250: 1})),
    ("changed", "cta.dtd_offset"): (edid(cta()), edid(cta(), patch={130: 0})),
    ("changed", "cta.audio.sad1.reserved_1"): (edid(cta(AUDIO)), edid(cta(AUDIO), patch={134: 0x87})),
    ("changed", "cta.hdmi.length"): (edid(cta(hdmi())), edid(cta(hdmi(0)))),
    ("added", "cta.video.svd2"): (edid(cta(video(16))), edid(cta(video(16, 0)))),
}


@pytest.mark.parametrize("expected", LONE_DIFFERENCES, ids=" ".join)
def test_a_difference_with_no_meaning_still_counts_when_it_is_alone(expected):
    assert changes(*LONE_DIFFERENCES[expected]) == [expected]


def test_values_that_read_alike_are_told_apart_by_their_bytes():
    (change,) = compare(edid(), edid(patch={0x53: 0})).changes
    assert change.texts == (
        "Test [54 65 73 74 0A 20 20 20 20 20 20 20 20]",
        "Test [54 65 73 74 0A 20 00 20 20 20 20 20 20]",
    )


def test_a_checksum_that_went_wrong_does_not_merely_follow():
    after = flipped(edid(patch={0x17: 0x8C}), 127)
    assert changes(edid(), after) == [("changed", "base.gamma"), ("changed", "base.checksum")]


def test_a_longer_block_reports_only_the_fields_that_say_something():
    assert changes(edid(cta(hdmi())), edid(cta(hdmi(0x10, 60)))) == [
        ("added", "cta.hdmi.deep_colour_30"),
        ("added", "cta.hdmi.max_tmds"),
    ]


def test_ignoring_identity_leaves_out_serials_dates_and_checksums():
    serial = text_descriptor(0xFF, b"AB123")
    after = flipped(edid(descriptors=[*DESCRIPTORS, serial], patch={12: 9, 16: 20, 17: 31, 0x17: 0x8C}), 127)
    assert len(changes(edid(), after)) == 6
    comparison = compare(edid(), after, ignore_identity=True)
    assert [change.row.node.id for change in comparison.changes] == ["base.gamma"]
    assert comparison.verdict == (
        "1 difference: 1 changed; 5 differences in serial numbers, dates and checksums ignored"
    )


def test_a_tail_is_mentioned_and_not_counted():
    comparison = compare(edid(), edid() * 2)
    assert not comparison.changes
    assert comparison.tail_note.endswith("A has nothing more, B has 128 more bytes (a repeat).")
    assert compare(edid() * 2, edid(patch={0x17: 0x8C}) * 2).tail_note is None


def test_only_the_bytes_of_a_change_are_marked_not_those_that_slid():
    comparison = compare(edid(cta(video(16), AUDIO)), edid(cta(HDR, video(16), AUDIO)))
    follows = dict.fromkeys((130, 255), Mark.FOLLOWS)
    assert comparison.byte_marks(0) == follows
    assert comparison.byte_marks(1) == follows | dict.fromkeys(range(132, 136), Mark.ADDED)


def test_every_node_has_a_row():
    comparison = compare(case("mxx-matrix.bin"), case("invecas-hdmi21.bin"))
    for side, decoded in enumerate((comparison.a, comparison.b)):
        assert all(comparison.row_of(node, side).sides[side] is node for node in decoded.blocks[1].walk())


def test_one_block_inserted_among_254_is_one_addition():
    blocks = [cta(video(1 + n % 100, 1 + n // 100), AUDIO) for n in range(254)]
    assert changes(edid(*blocks), edid(*blocks[:99], cta(HDR), *blocks[99:])) == [("added", "cta_100")]


@pytest.mark.parametrize("apart", [False, True], ids=["in one block", "in two blocks"])
def test_a_420_map_that_stayed_while_its_list_shifted_has_changed(apart):
    def mapped(*vics):
        return edid(cta(video(*vics)), cta(map_420(2))) if apart else edid(cta(video(*vics), map_420(2)))

    found = compare(mapped(16, 97), mapped(31, 16, 97)).changes
    assert [change.texts[1].split("  ")[0] for change in found[1:]] == ["yes: VIC 16", "no: VIC 97"]
    assert changes(mapped(16, 97), mapped(16, 97, 31)) == [("added", "cta.video.svd3")]


def test_a_3d_entry_that_stayed_while_its_list_shifted_has_changed():
    entry = hdmi(0, 0, 0x20, 0x80, 1, 0x16)
    _, change = compare(edid(cta(video(16, 4), entry)), edid(cta(video(31, 16, 4), entry))).changes
    assert [text.split("  ")[0] for text in change.texts] == ["2: VIC 4", "2: VIC 16"]


def test_a_move_that_keeps_its_number_names_what_went_past():
    comparison = compare(edid(cta(video(1, 2, 3, 16, 4, 5, 6))), edid(cta(video(4, 5, 6, 16, 31, 1, 2, 3))))
    (texts,) = [change.texts for change in comparison.changes if change.row.node.label == "VIC 16"]
    assert texts == ("after VIC 1", "before VIC 1")


def test_a_move_to_the_same_place_of_another_block_names_its_company():
    before, after = edid(cta(HDR, AUDIO, SPEAKERS, hdmi())), edid(cta(HDR), cta(AUDIO, SPEAKERS, hdmi()))
    (move,) = [change for change in compare(before, after).changes if change.kind == "moved"]
    assert move.texts[0] == f"{move.texts[1]}, beside Audio data block"
