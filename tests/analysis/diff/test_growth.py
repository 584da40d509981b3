"""The work of a comparison is counted in function calls, which do not depend on the machine's load."""

import cProfile

import pytest

from edid_gui.analysis.diff import Mark
from tests.analysis.diff.parts import HDR, changes, compare, map_420, video
from tests.build import cta, edid


def calls(count, bitmap):
    a, b = (edid(*[cta(video(16, vic), map_420(*bitmap))] * count) for vic in (4, 97))
    with cProfile.Profile() as profile:
        assert compare(a, b).effects
    return sum(entry.callcount for entry in profile.getstats())


@pytest.mark.parametrize("bitmap", [(), (0xFF,)])
def test_ten_times_the_blocks_take_about_ten_times_the_work(bitmap):
    assert calls(250, bitmap) < 11 * calls(25, bitmap)


def test_in_a_long_list_each_edited_block_still_finds_its_own():
    blocks = [video(n, n + 1, n + 2) for n in range(1, 101)]
    found = changes(edid(*map(cta, blocks)), edid(*(cta(block, HDR) for block in blocks[3:])))
    assert found[:3] == [(Mark.REMOVED, "cta"), (Mark.REMOVED, "cta_2"), (Mark.REMOVED, "cta_3")]
    assert [(kind, node_id.split(".")[1]) for kind, node_id in found[3:]] == [(Mark.ADDED, "hdr_static")] * 97
