"""Answers any question: a mode, a size or a rate alone, or a feature."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from edid_gui.analysis.answers import audio, features, vrr
from edid_gui.analysis.answers.listings import rate_tolerance
from edid_gui.analysis.answers.modes import ModeAnswers
from edid_gui.analysis.answers.question import Feature, ModeQuestion, Question
from edid_gui.analysis.answers.verdict import Verdict
from edid_gui.analysis.display import Display
from edid_gui.analysis.display.link import Interface
from edid_gui.analysis.reasons import Outcome, Reason
from edid_gui.analysis.wording import some
from edid_gui.edid.timing.timing import mode_name
from edid_gui.edid.timing.typed_mode import ModePattern
from edid_gui.text import listing

_FALLBACK = ModeQuestion(1920, 1080, 60)  # fills in what neither the question nor the EDID gives
_COMMON_QUESTIONS = ("3840x2160@60", "3840x2160@120", "120Hz")
_FEATURES: dict[Feature, Callable[[ModeAnswers], Iterator[Reason]]] = {
    Feature.HDR: features.hdr,
    Feature.DOLBY_VISION: lambda judge: features.dolby_vision(judge.view),
    Feature.VRR: lambda judge: vrr.variable_refresh(judge.view),
    Feature.AUDIO: lambda judge: audio.any_audio(judge.view),
    Feature.SURROUND_5_1: lambda judge: audio.surround(judge.view, 6),
    Feature.SURROUND_7_1: lambda judge: audio.surround(judge.view, 8),
    Feature.ATMOS: lambda judge: audio.atmos(judge.view),
    Feature.DSC: lambda judge: features.dsc(judge.view),
    Feature.ALLM: lambda judge: features.allm(judge.view),
    Feature.CEC: lambda judge: features.cec(judge.view),
}


class Answer(NamedTuple):
    subject: str  # the question as it was understood
    verdict: Verdict
    mode: ModeQuestion | None = None  # the mode that the reasons are about


def answer(judge: ModeAnswers, question: Question) -> Answer:
    subject, view = question.subject, judge.view
    if isinstance(subject, ModePattern):
        found = _pattern(judge, subject, question)
    elif subject is Feature.TEN_BIT:
        found = _ten_bits(judge, question)
    else:
        reasons = [view.rejection] if view.rejection else _FEATURES[subject](judge)
        found = Answer(subject.label, Verdict(tuple(reasons)))
    distinct = dict.fromkeys((*found.verdict.reasons, *view.caveats(found.verdict.works)))
    return found._replace(verdict=found.verdict._replace(reasons=tuple(distinct)))


def suggested_questions(display: Display) -> list[str]:
    """Give questions worth asking of this display, as they would be typed. Its best mode comes first."""
    best = display.best_mode
    rate = round(best.refresh_hz or 0) if best else 0
    own = [_FALLBACK.for_mode(best)._replace(rate_hz=rate).typed] if best and rate else []
    return list(dict.fromkeys([*own, *_COMMON_QUESTIONS, *(feature.label for feature in Feature)]))


def _pattern(judge: ModeAnswers, pattern: ModePattern, question: Question) -> Answer:
    """What the question leaves open is filled in from the modes that are offered, the best first."""
    start = judge.best_mode or _FALLBACK
    wanted = ModeQuestion(
        *(pattern.size or start[:2]),
        float(pattern.rate or _FALLBACK.rate_hz),
        bool(pattern.interlaced),
        question.depth or judge.usual_depth,
        question.encoding,
    )
    if pattern.mode:
        return Answer(str(wanted), judge.verdict(wanted), wanted)
    subject = f"{pattern} in {wanted.colour}"
    tolerance = rate_tolerance(wanted.rate_hz)
    options = [
        each._replace(depth=wanted.depth, encoding=wanted.encoding)
        for each in judge.listed_modes
        if each.interlaced == wanted.interlaced
        and (each[:2] == pattern.size if pattern.size else abs(each.rate_hz - wanted.rate_hz) < tolerance)
    ]
    if not options and pattern.size and (tiled := judge.verdict(wanted)).works:
        return Answer(subject, tiled, wanted)
    if not options:
        return Answer(subject, Verdict((_nothing_matches(judge, pattern),)), wanted)
    verdicts = {each: judge.verdict(each) for each in options}
    working = [each for each in options if verdicts[each].works]
    declared = (each for each in working or options if not any(listed.inferred for listed in judge.listings(each)))
    chosen = next(declared, (working or options)[0])
    if not working:
        return Answer(subject, verdicts[chosen], chosen)
    if pattern.size:
        text = f"This size works at {_rates(working)} Hz."
    else:
        text = f"{pattern} works in {some(mode_name(*each[:2], each.interlaced, None) for each in working)}."
    reasons = [Reason(Outcome.YES, text)]
    if options[0] not in working:
        obstacle = verdicts[options[0]].obstacles[0]
        reasons.append(Reason(Outcome.INFO, f"{options[0]} does not work. {obstacle.text}", obstacle.node))
    if not pattern.size and chosen.width * chosen.height < start.width * start.height:
        reasons.append(Reason(Outcome.CAVEAT, f"It does not work in the full {start.width}×{start.height}."))
    return Answer(subject, verdicts[chosen].after(*reasons), chosen)


def _rates(modes: list[ModeQuestion]) -> str:
    return listing(dict.fromkeys(str(round(each.rate_hz)) for each in reversed(modes)))


def _nothing_matches(judge: ModeAnswers, pattern: ModePattern) -> Reason:
    if judge.view.rejection:
        return judge.view.rejection
    if pattern.size:
        other_scan = next((each for each in judge.distinct_modes if each[:2] == pattern.size), None)
        only = f" There is only {other_scan.mode}." if other_scan else ""
        return Reason(Outcome.NO, f"{pattern} is not declared at any rate.{only}")
    progressive = (each for each in judge.distinct_modes if not each.interlaced)
    # Of the modes at the top rate, name the largest that really reaches it: 60 Hz before 59.9 Hz.
    fastest = max(
        progressive, key=lambda each: (round(each.rate_hz), each.rate_hz >= round(each.rate_hz)), default=None
    )
    return Reason(
        Outcome.NO, f"No mode is declared at {pattern}." + (f" The fastest is {fastest.mode}." if fastest else "")
    )


def _ten_bits(judge: ModeAnswers, question: Question) -> Answer:
    """The answer is yes if any mode works at 10 bits. The reasons are those of the best such mode."""
    modes = [judge.best_mode or _FALLBACK, *judge.distinct_modes]
    best, *others = (each._replace(depth=10, encoding=question.encoding) for each in modes)
    verdict, link = judge.verdict(best), judge.display.link
    if link.interface is Interface.ANALOG:
        return Answer(best.colour, Verdict((Reason(Outcome.NO, "An analog input has no bit depth.", link.node),)))
    if verdict.works or not (lesser := next((each for each in others if judge.verdict(each).works), None)):
        return Answer(best.colour, verdict, best)
    obstacle = verdict.obstacles[0]
    caveat = Reason(
        Outcome.CAVEAT, f"It works at {lesser.mode}, but not at {best.mode}. {obstacle.text}", obstacle.node
    )
    return Answer(best.colour, judge.verdict(lesser).after(caveat), lesser)
