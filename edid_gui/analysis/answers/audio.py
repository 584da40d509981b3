"""Answers questions about sound: any at all, surround and Atmos."""

from collections.abc import Iterator

from edid_gui.analysis.answers.source_view import SourceView
from edid_gui.analysis.display.link import Interface
from edid_gui.analysis.reasons import Outcome, Reason
from edid_gui.analysis.wording import some
from edid_gui.edid.base.parameters import INPUT
from edid_gui.edid.cta.audio import FORMAT_NAMES, LPCM, sad_format
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.model import Group, Node

_LPCM = FORMAT_NAMES[LPCM]


def any_audio(view: SourceView) -> Iterator[Reason]:
    audio = view.display.audio
    declared = [Reason(Outcome.YES, "Basic audio is declared: stereo at up to 48 kHz.", audio.basic)] * bool(
        audio.basic
    )
    if audio.formats:
        declared += [Reason(Outcome.YES, f"The display takes {some(audio.formats)}.", sad) for sad in _sads(view)]
    if not declared:
        yield _no_audio(view)
        return
    yield view.first_read(reversed(declared))
    yield from _carrier(view)


def surround(view: SourceView, channels: int) -> Iterator[Reason]:
    audio, layout = view.display.audio, f"{channels - 1}.1"
    enough = [sad for sad in _sads(view) if sad.integer("channels") >= channels]
    if not enough:
        widest = max(_sads(view), key=lambda sad: sad.integer("channels"), default=None)
        text = f"{layout} takes {channels} channels, and the most that any format has is {audio.channels}."
        yield Reason(Outcome.NO, text, widest or audio.basic) if audio.channels else _no_audio(view)
        return
    text = f"{channels} channels or more are declared in {some(map(sad_format, enough))}."
    yield view.first_read(Reason(Outcome.YES, text, sad) for sad in enough)
    if all(sad_format(sad) != _LPCM for sad in enough):
        text = f"{_LPCM} has fewer, so {layout} works only as a compressed stream. Games and desktops seldom send one."
        yield Reason(Outcome.CAVEAT, text, next(iter(audio.formats.get(_LPCM, enough))))
    elif not audio.speakers or not {flag.key for flag in audio.speakers.set_flags()} - {"fl_fr"}:
        text = "No loudspeakers are declared beyond the front pair, so a source may offer only stereo."
        yield Reason(Outcome.CAVEAT, text, audio.speakers or enough[0])
    yield from _carrier(view)


def atmos(view: SourceView) -> Iterator[Reason]:
    flags = [flag for sad in _sads(view) if (flag := sad.field("atmos"))]
    if declared := [flag for flag in flags if flag.raw]:
        text = f"Dolby Atmos is declared in {some(sad_format(flag.parent) for flag in declared)}."
        yield view.first_read(Reason(Outcome.YES, text, flag) for flag in declared)
        yield from _carrier(view)
    elif flags:
        names = some(sad_format(flag.parent) for flag in flags)
        yield Reason(Outcome.NO, f"The display takes {names}, but the Atmos flag is clear.", flags[0])
    else:
        text = "Atmos travels in Enhanced AC-3 or in MAT (Dolby TrueHD), and neither is declared."
        yield Reason(Outcome.NO, text, _place_for_audio(view))


def _sads(view: SourceView) -> list[Group]:
    return [sad for listed in view.display.audio.formats.values() for sad in listed]


def _no_audio(view: SourceView) -> Reason:
    return Reason(Outcome.NO, "Neither basic audio nor any audio format is declared.", _place_for_audio(view))


def _place_for_audio(view: SourceView) -> Node | None:
    cta = view.tree.first(CTA_BLOCK)
    return next(iter(_sads(view)), cta and cta.get("basic_audio"))


def _carrier(view: SourceView) -> Iterator[Reason]:
    """Say so if the input cannot carry the sound that is declared."""
    link, video_input = view.display.link, view.tree.first(INPUT)
    if link.interface is Interface.ANALOG:
        yield Reason(Outcome.NO, "The input is analog, which carries no audio. HDMI or DisplayPort would.", link.node)
    elif link.interface is Interface.DIGITAL:
        text = "There is no HDMI data block, so a source on an HDMI port sends DVI, which has no audio."
        if video_input and video_input.raw("interface"):
            yield Reason(Outcome.NO, text, video_input.get("interface"))
        else:
            yield Reason(Outcome.CAVEAT, f"{text} Over DisplayPort it works.", link.node)
    elif link.interface is Interface.HDMI and (unread := view.why_unread(link.node)):
        yield unread
