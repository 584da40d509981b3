import pytest

from edid_gui.analysis.diff import Mark
from tests.analysis.diff.parts import AUDIO, DTD_720P, HDR, changes, compare, map_420, video
from tests.build import DTD_1080I, DTD_1080P, cta, data_block, displayid, edid, text_descriptor

WHOLE = edid(cta(video(16, 4), AUDIO, HDR, dtds=[DTD_1080I]))


def lone(*extensions):
    return edid(*extensions)[128:]


def effects(a, b):
    return [(effect.direction, effect.text) for effect in compare(a, b).effects]


@pytest.mark.parametrize(
    ("fragment", "note"),
    [
        (WHOLE[128:], "B is a lone extension, so it is compared only with A's CTA-861 extension (block 1)."),
        (DTD_1080P, "B is a lone descriptor, so it is compared only with A's DTD 1 (byte 0x36)."),
        (DTD_1080I, "B is a lone descriptor, so it is compared only with A's DTD 2 (byte 0x8F)."),
        (WHOLE[72:90], "B is a lone descriptor, so it is compared only with A's Display name (byte 0x48)."),
    ],
)
def test_a_piece_of_an_edid_does_not_differ_from_it(fragment, note):
    comparison = compare(WHOLE + bytes(128), fragment)
    assert (comparison.changes, comparison.caveats, comparison.tail_note) == ([], [], None)
    assert comparison.fragment_note == note
    assert changes(fragment, WHOLE) == []


def test_like_is_compared_with_like_in_full():
    assert compare(WHOLE, edid()).fragment_note is None
    assert changes(lone(cta(HDR), cta(AUDIO)), lone(cta(HDR))) == [(Mark.REMOVED, "cta_2")]


def test_only_what_the_extension_itself_lacks_is_lost():
    fragment = lone(cta(video(4, 97), AUDIO, dtds=[DTD_1080I]))
    assert changes(WHOLE, fragment) == [
        (Mark.REMOVED, "cta.video.svd1"),
        (Mark.ADDED, "cta.video.svd2"),
        (Mark.REMOVED, "cta.hdr_static"),
    ]
    # VIC 16 went too, but the base block gives 1920×1080 at 60 Hz.
    assert effects(WHOLE, fragment) == [("lost", "HDR10"), ("gained", "3840×2160 @ 60 Hz")]
    assert effects(fragment, WHOLE) == [("lost", "3840×2160 @ 60 Hz"), ("gained", "HDR10")]


def test_a_gain_leads_to_the_fragments_own_row():
    comparison = compare(edid(cta(AUDIO), cta(video(4), HDR)), lone(cta(video(4, 97), HDR)))
    (gain,) = comparison.effects
    assert gain.b is comparison.b.node("cta.video.svd2")
    assert comparison.row_behind(gain) is comparison.changes[0].row


def test_an_extension_of_a_kind_that_the_edid_lacks_is_added():
    comparison = compare(edid(displayid()), lone(cta(HDR)))
    assert [(change.kind, change.label) for change in comparison.changes] == [(Mark.ADDED, "CTA-861 extension")]
    assert [effect.text for effect in comparison.effects] == ["HDR10"]
    assert (
        comparison.fragment_note == "B is a lone extension, and A has none of its kind. The rest of A is not compared."
    )


def test_references_are_taken_as_written():
    second = [video(97, 96), map_420(0b01), data_block(7, [0x0D, 129, 97])]
    whole = edid(cta(video(16, 4)), cta(*second, HDR, dtds=[DTD_720P]))
    assert changes(whole, lone(cta(*second, dtds=[DTD_720P]))) == [(Mark.REMOVED, "cta_2.hdr_static")]


@pytest.mark.parametrize("other", [edid(), DTD_1080P, lone(cta(dtds=[DTD_1080P]))])
def test_a_lone_dtd_pairs_with_a_dtd_however_unlike(other):
    for comparison in (compare(other, DTD_720P), compare(DTD_720P, other)):
        assert {change.kind for change in comparison.changes} == {Mark.CHANGED}
        assert set(comparison.changes[0].texts) == {"148.5 MHz", "74.25 MHz"}


def test_a_lone_dtd_takes_the_one_of_its_size_and_rate_and_loses_nothing():
    comparison = compare(WHOLE, DTD_1080I[:12] + b"\x20" + DTD_1080I[13:])
    (change,) = comparison.changes
    assert (change.row.a.id, comparison.effects) == ("cta.dtd2.width_mm", [])
    assert comparison.row_of(change.row.a, 0) is comparison.row_of(change.row.b, 1) is change.row
    assert comparison.row_of(comparison.a.node("base.gamma"), 0) is None
    assert comparison.byte_marks(1) == {12: Mark.CHANGED}


def test_a_descriptor_that_the_edid_lacks_is_one_change():
    assert changes(WHOLE, text_descriptor(0xFF, b"UNIT")) == [(Mark.ADDED, "descriptor.serial")]
