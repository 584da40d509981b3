"""The headline, the overview, the checks, comparing and the exports give one answer to each question."""

import re

import pytest

from edid_gui.analysis.answers.answer import suggested_questions
from edid_gui.analysis.answers.modes import ModeAnswers
from edid_gui.analysis.answers.question import ModeQuestion, parse_question
from edid_gui.analysis.capabilities import Area, capabilities
from edid_gui.analysis.diff.effects import find_effects
from edid_gui.analysis.display.encodings import Encoding
from edid_gui.analysis.edid import decode
from edid_gui.analysis.headline import highlights
from edid_gui.bundled import SAMPLES
from edid_gui.edid.timing.modeline import modeline_name
from edid_gui.editing.advice import explain
from edid_gui.editing.jobs import suggested_vrr_range
from edid_gui.formats.export.options import Options
from edid_gui.formats.export.overview import headline_facts
from edid_gui.formats.export.xorg import monitor_section
from tests import build

HDMI = build.data_block(3, bytes.fromhex("030c00 1000 00 44"))
FREESYNC = build.data_block(3, bytes.fromhex("1a0000 01 01 28 4b 00"))
FORUM_VRR = build.data_block(3, bytes.fromhex("d85dc4 01 78 80 00 00 30 00"))


def with_limits(*limits):
    return (*build.DESCRIPTORS[:2], build.descriptor(0xFD, bytes(limits) + b"\n      "))


BUILT = {
    "first DTD not marked": build.edid(patch={0x18: 0x0C}),
    "FreeSync alone": build.edid(build.cta(HDMI, FREESYNC)),
    "HDMI VRR without a maximum, and FreeSync": build.edid(build.cta(HDMI, FORUM_VRR, FREESYNC)),
    "VRR from the range limits": build.edid(
        descriptors=with_limits(40, 75, 15, 140, 60, 1), revision=4, patch={0x14: 0xA5, 0x18: 0x0F}
    ),
    "clock over the limit by less than 0.5 MHz": build.edid(
        descriptors=with_limits(23, 76, 15, 140, 15, 0), patch={0x36: (15030).to_bytes(2, "little")}
    ),
    "4:2:0 within the limits": build.edid(
        build.cta(HDMI, build.data_block(7, bytes([0x0E, 97]))), descriptors=with_limits(23, 76, 15, 140, 30, 0)
    ),
    "HDR only in DisplayID": build.edid(build.displayid(build.displayid_block(0x26, [6, 0, 0, 0, 0, 0, 0x40, 0, 0]))),
}
DUMPS = {path.name: path.read_bytes() for path in SAMPLES.glob("*.bin")} | BUILT
NOTHING = decode(build.edid(descriptors=()))


@pytest.fixture(params=sorted(DUMPS))
def edid(request):
    return decode(DUMPS[request.param])


def overview(edid):
    return {fact.key: fact for fact in capabilities(edid.display)}


def test_the_preferred_mode(edid):
    mode = edid.display.preferred_mode
    assert overview(edid)["mode.preferred"].node is mode.node
    assert dict(headline_facts(edid, ""))["Preferred mode"] == str(mode)
    assert f"Preferred mode: none → {mode}" in [effect.text for effect in find_effects(NOTHING, edid)]
    assert f'"PreferredMode" "{modeline_name(mode.timing)}"' in monitor_section(edid, Options())


def test_the_best_mode(edid):
    best = edid.display.best_mode
    assert overview(edid)["mode.best"].node is best.node
    size, rate = re.fullmatch(r"(\d+×\d+) (?:@|up to) ([\d.]+) Hz.*", highlights(edid)[0]).groups()
    assert (size, round(float(rate))) == (f"{best.width}×{best.height}", round(best.refresh_hz))
    question = parse_question(suggested_questions(edid.display)[0])
    assert (question.subject.size, question.subject.rate) == ((best.width, best.height), round(best.refresh_hz))


def test_hdr(edid):
    in_overview = [fact.label for fact in overview(edid).values() if fact.key in ("hdr.pq", "hdr.hlg")]
    assert [words for words in highlights(edid) if words in ("HDR10", "HLG")] == in_overview
    assert explain(edid, "hdr").works == bool(in_overview)


def test_explain_says_yes_to_the_modes_of_linux_and_to_no_others(edid):
    def works(mode):
        question = ModeQuestion(0, 0, 0).for_mode(mode)
        return any(answers.verdict(question._replace(encoding=encoding)).works for encoding in Encoding)

    answers = ModeAnswers(edid.display)
    assert all(works(mode) for mode in edid.linux.modes if mode.pixel_clock_hz <= 165e6)
    assert edid.linux.accepted or not any(map(works, edid.modes))


def test_the_vrr_range(edid):
    ranges = {str(each.kind): str(each) for each in edid.display.vrr_ranges}
    shown = {fact.label: fact.text for fact in overview(edid).values() if fact.area is Area.VRR and fact.text != "yes"}
    assert shown == ranges
    assert ranges.items() <= dict(headline_facts(edid, "")).items()
    assert {f"{kind}: {text}" for kind, text in ranges.items()} <= {each.text for each in find_effects(NOTHING, edid)}
    assert any("VRR" in words for words in highlights(edid)) == bool(ranges)
    assert explain(edid, "vrr").works == bool(ranges)
    if vrr := edid.display.vrr:
        assert suggested_vrr_range(edid.display) == (vrr.low, vrr.high)


def test_the_range_limits(edid):
    answers = ModeAnswers(edid.display)

    def is_called_outside(mode):
        question = ModeQuestion(0, 0, 0, encoding=Encoding.YCBCR420 if mode.ycbcr420_only else Encoding.RGB)
        reasons = answers.verdict(question.for_mode(mode)).reasons
        return any("outside the range limits" in reason.text for reason in reasons)

    found = any(finding.rule == "mode-out-of-range" for finding in edid.findings)
    assert any(map(is_called_outside, edid.modes)) == found


def test_the_values_where_the_callers_could_differ():
    displays = [decode(dump).display for dump in BUILT.values()]
    assert str(displays[0].preferred_mode) == "1920×1080 @ 60 Hz"
    assert [each.vrr[:3] for each in displays[1:4]] == [
        ("FreeSync", 40, 75),
        ("FreeSync", 40, 75),
        ("Adaptive-Sync", 40, 75),
    ]
    outside = [any(f.rule == "mode-out-of-range" for f in each.tree.findings) for each in displays[4:6]]
    assert outside == [True, False]
