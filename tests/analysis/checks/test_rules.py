import pytest

from edid_gui.analysis.checks import all_rules
from edid_gui.analysis.edid import decode
from tests.build import DTD_1080P, case, edid
from tests.faults import FAULTS, SOUND, extended, forum, hdmi, tv, vics, with_limits


def found(dump, rule):
    return [finding for finding in decode(dump).findings if finding.rule == rule]


@pytest.mark.parametrize("name", SOUND)
def test_a_sound_edid_has_no_findings(name):
    assert [finding.message for finding in decode(SOUND[name]).findings] == []


@pytest.mark.parametrize(("rule", "severity", "words", "dump"), FAULTS, ids=[f"{f[0]}: {f[2]}" for f in FAULTS])
def test_a_rule_names_its_fault(rule, severity, words, dump):
    messages = [finding.message for finding in found(dump, rule) if finding.severity == severity]
    assert any(words in message for message in messages), [finding.message for finding in decode(dump).findings]


def test_every_rule_and_every_grade_has_an_example():
    shown = {(rule, finding.consequence) for rule, _, _, dump in FAULTS for finding in found(dump, rule)}
    declared = {(rule.id, ranking.consequence) for rule in all_rules().values() for ranking in (rule, *rule.grades)}
    assert declared - shown == set()


def test_a_rate_that_rounds_to_a_limit_is_inside_it():
    assert not found(with_limits({5: 60, 6: 60, 7: 31, 8: 68}), "mode-out-of-range")  # 59.94 Hz, 31.469 and 67.5 kHz
    assert found(with_limits({8: 67}), "mode-out-of-range")


def test_255_in_edid_1_3_stands_for_any_higher_rate():
    limits = {0x5A + 6: 255, 0x5A + 8: 255, 0x5A + 9: 255}
    assert not found(edid(tv(video=vics(16, 118))[128:], patch=limits), "mode-out-of-range")  # 270 kHz


def test_420_halves_the_clock_but_not_the_line_rate():
    dump = edid(tv(extended(0x0E, 97), hdmi(0, 60))[128:], patch={0x5A + 8: 81, 0x5A + 9: 30})
    assert not found(dump, "mode-over-tmds")
    assert [finding.node.key for finding in found(dump, "mode-out-of-range")] == ["h_max"]


def test_frl_carries_modes_past_the_tmds_limit():
    assert not found(tv(hdmi(0, 60), forum(120, 0x80, 0x60), video=vics(16, 118)), "mode-over-tmds")


def test_filler_codes_are_neither_unknown_nor_duplicates():
    assert decode(tv(hdmi(), video=vics(16, 0, 0, 0x80, 0x80))).findings == []


def test_the_420_map_indexes_all_video_blocks_as_one_list():
    assert not found(tv(vics(97), extended(0x0F, 4)), "y420-map-index")


def test_no_finding_quotes_a_serial_number():
    dump = edid(
        tv()[128:], descriptors=(DTD_1080P, case("nec-lcd71v.bin")[0x6C:0x7C] + b"\0\0"), patch={0x0C: b"\7\7\7"}
    )
    messages = " ".join(finding.message for finding in decode(dump).findings)
    assert "serial" in messages
    assert "45400465" not in messages and str(0x070707) not in messages
