"""Audio formats and loudspeakers."""

from collections.abc import Iterator

from edid_gui.analysis.capabilities.capability import Area, Capability
from edid_gui.analysis.display import Display
from edid_gui.edid.model import Group
from edid_gui.text import listing, plural


def audio(display: Display) -> Iterator[Capability]:
    basic, by_format, _, speakers = display.audio
    if basic and "LPCM" not in by_format:
        yield Capability(Area.AUDIO, "audio.LPCM", "LPCM", "2 channels, 48 kHz (basic audio)", basic, 2)
    for name, listed in by_format.items():
        widest = max(listed, key=lambda sad: sad.integer("channels"))
        text = " / ".join(dict.fromkeys(map(_in_brief, listed)))
        yield Capability(Area.AUDIO, f"audio.{name}", name, text, widest, widest.integer("channels"))
    if speakers and (present := speakers.set_flags()):
        yield Capability(Area.AUDIO, "audio.speakers", "Speakers", speakers.text, speakers, len(present))


def _in_brief(sad: Group) -> str:
    """Describe an audio format by its highest figures, as in "8 channels, 192 kHz, 24 bit"."""
    channels = plural(sad.integer("channels"), "channel") if sad.get("channels") else ""
    sections = (section.set_flags() for key in ("rates", "sizes") if (section := sad.group(key)))
    objects = (flag.label for flag in sad.set_flags() if flag.key in ("atmos", "dts_x"))
    return listing([channels, *(flags[-1].label for flags in sections if flags), *objects], "yes")
