"""How a change is put into words, and where an edited mode becomes another."""

import pytest

from tests.analysis.diff.parts import AUDIO, DTD_720P, HDR, changes, compare, hdmi, map_420, video, video_420
from tests.build import DESCRIPTORS, DTD_1080P, cta, data_block, edid, extension
from tests.faults import changed


def texts(before, after):
    return list(map(str, compare(before, after).changes))


@pytest.mark.parametrize(
    ("before", "after", "text"),
    [
        (edid(), edid(patch={0x17: 140}), "Gamma: 2.2 → 2.4"),
        (edid(cta(video(16))), edid(cta(video(16, 4))), "Video data block › VIC 4: 1280×720 @ 60 Hz, 16:9"),
        (
            edid(cta(AUDIO, HDR, hdmi())),
            edid(cta(HDR, hdmi(), AUDIO)),
            "Audio data block: byte 0x84 → byte 0x8E",
        ),
        (
            edid(cta(video(16, 4), video(31))),
            edid(cta(video(16), video(31, 4))),
            "Video data block › VIC 4 (1280×720 @ 60 Hz, 16:9): "
            "place 2 in Video data block (byte 0x86) → place 2 in Video data block (byte 0x88)",
        ),
    ],
    ids=["changed", "added", "moved", "moved to another list"],
)
def test_a_change_in_words(before, after, text):
    assert texts(before, after) == [text]


def test_a_change_names_its_block():
    comparison = compare(edid(cta(), cta(AUDIO)), edid(cta(), cta(AUDIO, HDR), patch={0x17: 140}))
    assert [change.block for change in comparison.changes] == ["Base block", "CTA-861 extension (block 2)"]


def test_long_runs_of_bytes_are_shown_from_their_first_difference():
    (change,) = compare(
        edid(extension(b"\x45" + b"\1" * 99)), edid(extension(b"\x45" + b"\1" * 50 + b"\2" * 49))
    ).changes
    assert change.texts[1].endswith(f"[from byte 50: {'02 ' * 18}…]")


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (cta(video(16, 97), map_420(2), AUDIO), cta(video(16, 97), map_420(2), HDR)),
        (
            cta(video(16, 4), hdmi(0, 0, 0x20, 0x80, 1, 0x16), AUDIO),
            cta(video(16, 0x84), hdmi(0, 0, 0x20, 0x80, 1, 0x16)),
        ),
    ],
    ids=["4:2:0 map", "3D entry"],
)
def test_a_reference_to_the_same_mode_is_no_change(before, after):
    assert not [row for _, row in changes(edid(before), edid(after)) if "map_420" in row or "hdmi" in row]


def test_a_bit_of_a_longer_420_map_is_a_change_if_its_vic_was_there_before():
    listed = video(*range(90, 99))
    assert changes(edid(cta(listed, map_420(1))), edid(cta(listed, map_420(1, 1)))) == [("added", "cta.map_420.svd9")]


def test_a_vic_that_became_420_only_takes_its_bit_along():
    before, after = edid(cta(video(16, 97), map_420(2))), edid(cta(video(16), map_420(0), video_420(97)))
    assert not [row for _, row in changes(before, after) if "map_420" in row]


def test_a_dtd_with_a_few_edited_figures_is_the_same_dtd_only_in_its_place():
    edited = changed(DTD_1080P, {1: 0x50, 2: 0x90, 3: 0x20, 8: 0x30})
    assert {kind for kind, _ in changes(edid(), edid(descriptors=[edited, *DESCRIPTORS[1:]]))} == {"changed"}
    before, after = edid(descriptors=[DTD_1080P, DTD_720P]), edid(descriptors=[DTD_720P, edited])
    assert [kind for kind, _ in changes(before, after)] == ["removed", "added"]


def test_a_side_that_was_not_read_whole_gets_a_caveat():
    whole = edid(cta(AUDIO))
    assert compare(whole, whole).caveats == []
    assert [text.partition(",")[0] for text in compare(whole[:200], whole[:32] + whole[33:]).caveats] == [
        "A has only 200 of its 256 bytes",
        "B looks like a bad read",
    ]


def test_stepping_through_changes_wraps_round():
    comparison = compare(edid(cta()), edid(cta(AUDIO), patch={0x15: 60, 0x17: 140}))
    rows = [change.row for change in comparison.changes]
    assert [comparison.number_of(row) for row in (*rows, comparison.rows[0])] == [1, 2, 3, None]
    assert [comparison.neighbour(row, 1).row for row in (None, *rows)] == [rows[0], rows[1], rows[2], rows[0]]
    assert [comparison.neighbour(row, -1).row for row in (None, *rows)] == [rows[2], rows[2], rows[0], rows[1]]


def test_a_darker_black_is_a_gain():
    def with_black(code):
        return edid(cta(data_block(7, [6, 5, 1, 128, 96, code])))

    assert [effect.direction for effect in compare(with_black(50), with_black(10)).effects] == ["gained"]


def test_a_black_level_that_only_reads_differently_under_another_peak_is_no_change():
    before, after = (edid(cta(data_block(7, [6, 5, 1, peak, 96, 50]))) for peak in (128, 160))
    assert changes(before, after) == [("changed", "cta.hdr_static.max_luminance")]


def test_only_the_rows_above_a_change_hold_changes():
    comparison = compare(edid(cta(AUDIO, HDR)), edid(cta(changed(AUDIO, {1: 0x0F}), HDR)))
    holders = [row.node.id for block in comparison.rows for row in block.walk_existing() if row.holds_changes]
    assert holders == ["cta", "cta.audio", "cta.audio.sad1"]
