"""Finds the next step where the EDID does not declare what was asked: the edit that would, tried before it is named."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from edid_gui.analysis.answers.answer import Answer
from edid_gui.analysis.answers.modes import ModeAnswers
from edid_gui.analysis.answers.question import Feature, ModeQuestion, Question
from edid_gui.analysis.display import Display
from edid_gui.analysis.display.link import Interface
from edid_gui.analysis.display.range_limits import Rates
from edid_gui.analysis.display.vrr import NARROWEST_VRR_HZ
from edid_gui.analysis.edid import Edid, decode
from edid_gui.edid.cta.luminance import NITS
from edid_gui.edid.timing.typed_mode import TypedMode
from edid_gui.editing.advice.step import NextStep, verdict_on
from edid_gui.editing.assignments import assign
from edid_gui.editing.changes import Changes, apply_changes
from edid_gui.editing.jobs import AudioLayout
from edid_gui.editing.perform import NoRoomError
from edid_gui.errors import EdidError
from edid_gui.text import sentence

_MOST_BLOCKS_TRIED = 8  # an edit may decode the EDID once for each block, and real ones have fewer
_MODEST_PEAK_NITS = 400
_USUAL_LOWEST_VRR_HZ = 48
_OTHER_INPUT = "Try another input of the display, or an “enhanced” format in its menu; each has its own EDID."


class _Proposal(NamedTuple):
    advice: str  # what to try before any edit
    step: NextStep | None = None  # the edit
    changes: Changes | None = None  # what the step's `edit` command stands for


def declaring_step(edid: Edid, judge: ModeAnswers, question: Question, found: Answer) -> NextStep:
    if not isinstance(question.subject, Feature):
        assert found.mode
        proposal = _for_mode(judge, found.mode)
    elif edid.display.link.interface is Interface.ANALOG:
        proposal = _Proposal("Use the display's HDMI or DisplayPort input, if it has one. Each input has its own EDID.")
    else:
        proposal = _FOR_FEATURES[question.subject](edid.display)
    step = _tried(edid, question, proposal.step, proposal.changes) if proposal.step else NextStep("")
    return step._replace(text=f"{proposal.advice} {step.text}".strip())


def _tried(edid: Edid, question: Question, step: NextStep, changes: Changes | None) -> NextStep:
    if len(edid.blocks) > _MOST_BLOCKS_TRIED:
        return step
    verb, *options = step.arguments
    try:
        if verb == "set":
            field_id, _, value = options[0].partition("=")
            edited = assign(edid, [(field_id, value)]).edid
        elif changes:
            edited = apply_changes(edid, changes).edid
        else:
            return step  # it takes a second EDID, which is not at hand
    except NoRoomError as full:
        edited = decode(full.with_extension.dump)
        growth = f"The EDID grows to {len(edited.data)} bytes, which some devices cannot hold."
        step = step._replace(arguments=(*step.arguments, "--grow"), risk=f"{step.risk} {growth}")
    except EdidError as refusal:
        return NextStep(f"An edit cannot declare it here. {sentence(str(refusal))}")
    if obstacles := verdict_on(edited, question).obstacles:
        return step._replace(text=f"{step.text} That alone is not enough. {obstacles[0].text}")
    return step._replace(dump=edited.dump)


def _for_mode(judge: ModeAnswers, mode: ModeQuestion) -> _Proposal:
    listings = judge.listings(mode)
    if any(not listing.dropped for listing in listings):
        return _Proposal(f"Set the source to one of the nearest that work. {_OTHER_INPUT}")
    arguments = ("edit", "--add-mode", mode.typed)
    changes = Changes(add_modes=(TypedMode(*mode[:2], Fraction(f"{mode.rate_hz:.3f}"), mode.interlaced),))
    if listings:
        risk = "The display declares this mode itself, but the added timing may differ from its own."
        return _Proposal("", NextStep("Declare the mode again, in a form that Linux reads.", arguments, risk), changes)
    return _Proposal(
        _OTHER_INPUT, NextStep("Or declare the mode.", arguments, _mode_risk(judge.display, mode)), changes
    )


def _mode_risk(display: Display, mode: ModeQuestion) -> str:
    limits, largest = display.range_limits, display.largest_mode
    outcome = "so it will probably stay blank or show “out of range”."
    if largest and mode.width * mode.height > largest.width * largest.height:
        return f"The display declares nothing larger than {largest.width}×{largest.height}, {outcome}"
    if limits and (breaches := limits.breaches(Rates(mode.rate_hz, 0, 0))):
        return f"The mode is beyond the display's own limits ({breaches[0]}), {outcome}"
    return "The display never promised this mode. It may stay blank or skip frames."


def _hdr(display: Display) -> _Proposal:
    nits = round(display.hdr.peak.nits) if display.hdr.peak else _MODEST_PEAK_NITS
    text = f"Or declare HDR, with the peak luminance in {NITS} from the display's data sheet."
    risk = "A display that lacks the PQ curve shows HDR grey and washed out."
    return _Proposal(_OTHER_INPUT, NextStep(text, ("edit", "--hdr", str(nits)), risk), Changes(hdr=nits))


def _vrr(display: Display) -> _Proposal:
    best = display.best_mode
    high = round(best.refresh_hz or 60) if best else 60
    low = max(min(_USUAL_LOWEST_VRR_HZ, high - NARROWEST_VRR_HZ - 1), 1)
    risk = "A display that was not built for this range may flicker or go blank in games."
    return _Proposal(
        "Turn on FreeSync or Adaptive-Sync in the display's menu, which changes its EDID.",
        NextStep("Or declare a range.", ("edit", "--vrr", f"{low}-{high}"), risk),
        Changes(vrr=(low, high)),
    )


def _audio(layout: AudioLayout, risk: str) -> Callable[[Display], _Proposal]:
    advice = "If a receiver or soundbar plays the sound, copy its formats with `edid-cli edit --audio-from`."
    step = NextStep(f"Or declare {layout} sound.", ("edit", "--audio", layout), risk)
    return lambda _: _Proposal(advice, step, Changes(audio=layout))


def _atmos(_: Display) -> _Proposal:
    text = "Copy the audio formats of a receiver or soundbar that decodes Atmos. RECEIVER is that device's EDID."
    risk = "A device that cannot decode those formats plays silence or noise."
    return _Proposal("", NextStep(text, ("edit", "--audio-from", "RECEIVER"), risk))


def _ten_bits(display: Display) -> _Proposal:
    link = display.link
    if link.interface is Interface.HDMI and link.node:
        field, value = display.tree.node(f"{link.node.id}.deep_colour_30"), "yes"
    else:
        field, value = display.tree.node("base.input.depth"), "3"  # the code for 10 bits
    risk = "A display that cannot take 10 bits stays blank."
    step = NextStep("Or declare 10 bits.", ("set", f"{field.id}={value}"), risk) if field else None
    return _Proposal(_OTHER_INPUT, step)


def _allm(display: Display) -> _Proposal:
    flag = display.link.forum.get("allm") if display.link.forum else None
    risk = "A display that lacks it ignores it."
    step = NextStep("Or declare ALLM.", ("set", f"{flag.id}=yes"), risk) if flag else None
    return _Proposal("Choose the game mode in the display's menu.", step)


def _cec(display: Display) -> _Proposal:
    if display.link.interface is Interface.DISPLAYPORT:
        return _Proposal("Use an HDMI input. DisplayPort has no CEC wire.")
    text = "Give the source an address. 1.0.0.0 stands for the television's first input, and 2.0.0.0 for its second."
    risk = "With the wrong number, the television switches to the wrong input."
    return _Proposal("", NextStep(text, ("edit", "--cec", "1.0.0.0"), risk), Changes(cec="1.0.0.0"))


_LOST_CHANNELS = "Channels that the display cannot play are silent, and speech may be among them."
_FOR_FEATURES: dict[Feature, Callable[[Display], _Proposal]] = {
    Feature.HDR: _hdr,
    Feature.DOLBY_VISION: lambda _: _Proposal(f"No edit helps, because the display must decode it. {_OTHER_INPUT}"),
    Feature.VRR: _vrr,
    Feature.AUDIO: _audio("stereo", "A display that takes only DVI may show pink edges, or nothing, when sent HDMI."),
    Feature.SURROUND_5_1: _audio("5.1", _LOST_CHANNELS),
    Feature.SURROUND_7_1: _audio("7.1", _LOST_CHANNELS),
    Feature.ATMOS: _atmos,
    Feature.TEN_BIT: _ten_bits,
    Feature.DSC: lambda _: _Proposal("No edit helps, because the display must decode it. Look for DSC in its menu."),
    Feature.ALLM: _allm,
    Feature.CEC: _cec,
}
