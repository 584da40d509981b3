import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from edid_gui.analysis.edid import decode
from edid_gui.edid.checksums import find_checksums, with_checksums
from edid_gui.edid.framing import EEODB_COUNT_OFFSET, EXTENSION_COUNT_OFFSET
from edid_gui.editing.repair import REPAIRABLE_RULES, mend, repair_for, repairs
from tests.build import edid
from tests.faults import FAULTS, MONITOR, PLAIN, SOUND, TV, changed, tv_block, with_dtd, with_name
from tests.strategies import dumps

COUNTS = {EXTENSION_COUNT_OFFSET, EEODB_COUNT_OFFSET}
COUNT_RULES = ("blocks-missing", "override-blocks-missing", "block-blank", "block-wrapped", "undeclared-extensions")


def check_repair(before, finding, repair):
    """The finding is gone, and nothing has changed but its bytes and the checksums."""
    after = decode(repair.dump)
    assert repair.rule == finding.rule and repair.dump != before.dump
    again = [
        f
        for f in after.findings
        if (f.rule, f.offset, f.consequence) == (finding.rule, finding.offset, finding.consequence)
    ]
    assert not again
    if finding.rule in ("read-shifted", "block-length"):  # these move bytes; test_causes.py has their results
        return
    allowed = {checksum.offset for checksum in find_checksums(before.dump)}
    allowed |= COUNTS if finding.rule in COUNT_RULES else {offset for node in finding.nodes for offset, _ in node.bits}
    if finding.rule == "basic-audio-missing":
        allowed |= {block.start + 3 for block in before.blocks[1:]}
    if finding.rule == "analog-with-hdmi":
        allowed.add(0x18)
    pairs = zip(before.data, repair.dump, strict=False)
    assert {offset for offset, (old, new) in enumerate(pairs) if old != new} <= allowed
    if not finding.rule.endswith("-tail") and not finding.rule.startswith("block-"):
        assert len(repair.dump) == len(before.dump)
    for checksum in find_checksums(after.data[: len(before.data)]):
        assert checksum.holds(after.data) or not checksum.holds(before.data)


def check_repairs(dump):
    before = decode(dump)
    offered = [(finding, repair) for finding in before.findings if (repair := repair_for(before, finding))]
    for finding, repair in offered:
        check_repair(before, finding, repair)
    return {repair.rule for _, repair in offered}


def test_every_kind_of_repair_removes_its_finding():
    assert {rule for *_, dump in FAULTS for rule in check_repairs(dump)} == set(REPAIRABLE_RULES)


@st.composite
def damaged(draw):
    dump = draw(st.sampled_from([dump for rule, *_, dump in FAULTS if rule in REPAIRABLE_RULES]))
    dump = changed(dump, draw(st.dictionaries(st.integers(0, len(dump) - 1), st.integers(0, 255), max_size=4)))
    return with_checksums(dump) if draw(st.booleans()) else dump


@settings(max_examples=150)
@given(damaged() | dumps)
def test_a_repair_removes_its_finding_and_changes_no_other_bytes(dump):
    check_repairs(dump)


@given(damaged() | dumps)
def test_mending_everything_leaves_nothing_to_repair(dump):
    mended, done = mend(decode(dump), REPAIRABLE_RULES)
    assert repairs(mended) == []
    assert bool(done) == (mended.dump != dump)


@pytest.mark.parametrize("name", SOUND)
def test_a_sound_edid_needs_no_repair(name):
    assert repairs(decode(SOUND[name])) == []


@pytest.mark.parametrize(
    "patch", [{3: 0xFE}, {126: 0}, {126: 3}, {0x47: 0x9E}, {0x55: 0x21}, {0xF0: 4}], ids=lambda patch: f"{patch}"
)
def test_a_repair_that_the_stored_checksum_confirms_restores_the_original(patch):
    broken = decode(changed(TV, patch))
    (repair,) = repairs(broken)
    assert (repair.dump, repair.routine, repair.caveat) == (TV, True, None)
    assert repair_for(broken, next(f for f in broken.findings if f.rule == "checksum")) is None
    assert mend(broken)[0].dump == TV


def test_a_header_that_was_checksummed_as_it_is_gets_a_new_checksum():
    assert mend(decode(edid(patch={0: 1})))[0].dump == PLAIN


def test_header_count_and_checksums_are_mended_together():
    mended, done = mend(decode(changed(TV, {1: 0, 0x0A: 9, 126: 4, 255: 0})))
    assert mended.dump == edid(TV[128:], patch={0x0A: 9})
    assert [repair.rule for repair in done] == ["header-damaged", "blocks-missing", "checksum", "checksum"]


def test_content_is_left_unless_its_rule_is_named():
    for rule, dump in (("stray-interlace", with_dtd({17: 0x9E})), ("string-malformed", with_name(b"Test"))):
        assert mend(decode(dump))[0].dump == dump
        assert mend(decode(dump), [rule])[0].dump == PLAIN
    assert mend(decode(TV * 2))[0].dump == TV * 2
    assert mend(decode(TV * 2), ["repeated-tail"])[0].dump == TV


def test_a_recomputed_checksum_always_says_that_it_mends_no_data():
    (repair,) = repairs(decode(changed(PLAIN, {0x0A: 2})))
    assert "mends no data" in repair.caveat


def test_a_slipped_dump_is_not_sealed():
    slipped = decode(TV[:0x20] + TV[0x21:] + b"\xff")
    assert repairs(slipped) == []


def test_a_repeat_stays_a_repeat():
    broken = changed(MONITOR, {255: 0})
    assert mend(decode(broken * 2))[0].dump == MONITOR * 2


def test_the_count_goes_into_the_extension_override_where_there_is_one():
    whole = SOUND["override"]
    lowered = mend(decode(whole[:256]))[0]
    assert (lowered.data[EXTENSION_COUNT_OFFSET], lowered.data[EEODB_COUNT_OFFSET], lowered.findings) == (1, 1, [])
    assert mend(decode(lowered.dump + whole[256:]))[0].dump == whole


def test_a_blank_last_block_is_dropped_and_not_given_a_checksum():
    assert mend(decode(TV[:128] + b"\xff" * 128))[0].dump == PLAIN


def test_a_cut_block_is_not_filled_or_dropped():
    assert repairs(decode(SOUND["mapped"][:300])) == []


def test_many_wrong_checksums_are_all_mended():
    whole = edid(*[tv_block()] * 40, revision=4)
    mended, done = mend(decode(changed(whole, dict.fromkeys(range(255, len(whole), 128), 0))))
    assert (mended.dump, len(done)) == (whole, 40)
