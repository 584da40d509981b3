import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from edid_gui.analysis.checks import all_rules, all_topics
from edid_gui.analysis.edid import decode
from edid_gui.analysis.findings import Severity, count_findings
from tests.build import case, edid
from tests.faults import DTD_720P, FAULTS, MONITOR, PLAIN, SOUND, TV, changed, hdmi, tv, tv_block, vics
from tests.strategies import dumps


def rules(dump):
    return [finding.rule for finding in decode(dump).findings]


@st.composite
def mutated_faults(draw):
    dump = draw(st.sampled_from([fault[-1] for fault in FAULTS]))
    return changed(dump, draw(st.dictionaries(st.integers(0, len(dump) - 1), st.integers(0, 255), max_size=6)))


@settings(max_examples=200)
@given(dumps | mutated_faults())
def test_findings_are_well_formed_for_any_bytes(dump):
    findings = decode(dump).findings
    assert findings == sorted(findings, key=lambda finding: finding.severity.rank)
    for finding in findings:
        assert finding.rule in all_rules()
        assert finding.message.isprintable() and finding.problem.endswith(".")
        assert finding.bits or not dump
        assert all(offset < len(dump) for offset, _ in finding.bits)


def test_rule_ids_are_unique():
    assert len(all_rules()) == sum(len(topic.rules) for topic in all_topics())


def test_repeats_of_one_fault_are_one_finding_that_keeps_every_row():
    (finding,) = [f for f in decode(tv(video=vics(16, *range(240, 250)))).findings if f.rule == "vic-unknown"]
    assert [node.raw("vic") for node in finding.nodes] == list(range(240, 250))
    assert "Likewise VIC 241 at 0x87" in finding.problem and "and 5 more" in finding.problem


def test_modes_out_of_range_are_one_finding_for_each_limit():
    findings = decode(tv(hdmi(), video=vics(16, 117, 118, 119, 120))).findings
    assert sorted(finding.node.key for finding in findings) == ["h_max", "max_clock", "v_max"]


@pytest.mark.parametrize("name", ["television", "mapped", "override"])
def test_a_dump_cut_anywhere_is_only_said_to_be_cut(name):
    for length in range(len(SOUND[name])):
        found = {rule.removeprefix("override-") for rule in rules(SOUND[name][:length])}
        if length == len(SOUND[name]) - 1:
            assert found == {"block-length"}
            continue
        assert found in ({"truncated"}, {"blocks-missing"}, {"truncated", "blocks-missing"})


@pytest.mark.parametrize("lost", range(8, 0xAC, 7))
@pytest.mark.parametrize("damage", ["dropped", "inserted"])
def test_a_slip_is_a_bad_read_and_draws_no_cascade(damage, lost):
    whole = tv(hdmi(), dtds=[DTD_720P] * 3)
    dump = whole[:lost] + whole[lost + 1 :] + b"\xff" if damage == "dropped" else whole[:lost] + b"Z" + whole[lost:-1]
    first, *rest = decode(dump).findings
    assert first.rule == "bad-read"
    assert ("lost" if damage == "dropped" else "inserted") in first.problem
    assert first.span.start <= lost
    assert all(first in finding.related for finding in rest if finding.rule == "checksum")
    assert {finding.rule for finding in rest} <= {"checksum"}


@pytest.mark.parametrize("whole", [tv(hdmi()), MONITOR], ids=["cta", "displayid"])
def test_a_slip_in_a_block_without_dtds_shows_in_its_checksum(whole):
    assert {*rules(whole[:0x86] + whole[0x87:] + b"\xff")} == {"bad-read", "checksum"}


def test_a_wrong_dtd_offset_is_not_taken_for_a_slip():
    assert "bad-read" not in rules(changed(TV, {130: TV[130] + 1}))


def test_one_changed_byte_is_never_taken_for_a_slip():
    for offset in range(len(TV)):
        assert "bad-read" not in rules(changed(TV, {offset: TV[offset] ^ 0x11})), offset


def test_faults_in_damaged_bytes_are_only_notes():
    findings = decode(TV[:0xAE] + b"\xff" * (256 - 0xAE)).findings
    assert [finding.rule for finding in findings if finding.severity is not Severity.NOTE] == ["bad-read", "checksum"]
    assert all(finding.in_damage for finding in findings[2:]) and findings[2:]


def test_a_block_lost_to_an_overrun_is_not_called_missing():
    assert rules(tv(hdmi(), b"\x3f\x09\x07\x07", b"\xe2\x00\x4a", capability=b"")) == ["data-block-overrun"]


def test_a_checksum_points_to_the_faults_of_its_own_block():
    checksum = next(f for f in decode(changed(edid(tv_block(), patch={0x10: 60}), {0xF0: 1})).findings)
    assert [finding.rule for finding in checksum.related] == ["cta-padding"]
    assert "cta-padding at" in checksum.problem
    assert "No other fault" in decode(changed(PLAIN, {0x0C: 2})).findings[0].problem


def test_256_faulty_blocks_give_few_findings():
    dump = edid(*[case("invecas-hdmi21.bin")[128:]] * 255)
    assert len(decode(dump).findings) < 20


def test_findings_are_counted_by_severity():
    assert count_findings([]) == "no findings"
    assert count_findings(decode(TV[:128] + b"\xff" * 130).findings) == "2 errors, 1 note"
