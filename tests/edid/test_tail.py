import pytest

from edid_gui.analysis.edid import decode
from edid_gui.edid.tail import keep_repeats, tail_parts, undeclared_blocks
from tests.faults import MONITOR, PLAIN, TV, changed

BLANK = b"\xff" * 128


@pytest.mark.parametrize(
    ("dump", "parts"),
    [
        (TV, []),
        (TV * 3, [("repeat", 256, 768)]),
        (TV + TV[:40], [("repeat", 256, 296)]),
        (PLAIN + BLANK + bytes(7), [("blank", 128, 263)]),
        (PLAIN + TV[128:] + MONITOR[128:], [("extensions", 128, 384)]),
        ((PLAIN + TV[128:]) * 2, [("extensions", 128, 256), ("repeat", 256, 512)]),
        (PLAIN + BLANK + TV[128:], [("blank", 128, 256), ("other", 256, 384)]),
        (PLAIN + changed(TV[128:], {9: 1}), [("other", 128, 256)]),
        (TV + MONITOR[:128][::-1], [("other", 256, 384)]),
    ],
)
def test_the_tail_is_told_apart(dump, parts):
    assert [(part.kind, part.span.start, part.span.stop) for part in tail_parts(decode(dump))] == parts


def test_undeclared_extensions_can_be_viewed():
    edid = decode(PLAIN + TV[128:] + BLANK)
    assert undeclared_blocks(edid) == 1
    assert decode(edid.dump, blocks=2).summary.cec_address == "1.0.0.0"


def test_repeats_follow_an_edit():
    dump = TV + TV + TV[:20]
    edited = keep_repeats(decode(dump), changed(dump, {10: 9}))
    assert edited == changed(dump, {10: 9, 266: 9, 522: 9})
