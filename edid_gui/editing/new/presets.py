"""Starting points for a new EDID. Each holds the arguments of `new_edid`."""

from dataclasses import fields, replace
from typing import NamedTuple

from edid_gui.edid.timing.typed_mode import TypedMode, parse_mode
from edid_gui.editing.request import Changes


class EdidPreset(NamedTuple):
    label: str
    purpose: str
    input: str
    modes: tuple[TypedMode, ...]  # the preferred one first
    changes: Changes

    def changes_with(self, chosen: Changes) -> Changes:
        """Give the preset's changes, with whatever the user has chosen in their place."""
        values = {each.name: getattr(chosen, each.name) for each in fields(chosen)}
        given = {key: value for key, value in values.items() if value != getattr(Changes(), key)}
        return replace(replace(self.changes, audio=None) if chosen.audio_from else self.changes, **given)


def _modes(text: str) -> tuple[TypedMode, ...]:
    return tuple(map(parse_mode, text.split()))


_HD = "1080p60 1080p50 1080p30 1080p24 720p60 720p50"
_UHD = "4K60 4K50 4K30 4K25 4K24"

PRESETS = {
    "1080p-stereo": EdidPreset(
        "1080p stereo",
        "Full HD with two-channel sound, which nearly every source and display can do.",
        "hdmi",
        _modes(_HD),
        Changes(audio="stereo", name="1080p stereo"),
    ),
    "4k60-hdr": EdidPreset(
        "4K60 HDR",
        "4K at 60 Hz with HDR10, for an HDMI 2.0 chain.",
        "hdmi",
        _modes(f"{_UHD} {_HD}"),
        Changes(audio="stereo", hdr=1000, name="4K60 HDR"),
    ),
    "4k120-vrr": EdidPreset(
        "4K120 VRR",
        "4K at 120 Hz with variable refresh, for an HDMI 2.1 chain.",
        "hdmi",
        _modes(f"4K120 4K100 {_UHD} 2560x1440@120 2560x1440@60 1080p120 {_HD}"),
        Changes(audio="stereo", vrr=(48, 120), name="4K120 VRR"),
    ),
    "dummy-plug": EdidPreset(
        "Dummy plug",
        "The usual desktop sizes up to 4K, in 256 bytes, for a computer with no display.",
        "hdmi",
        _modes(
            "1080p60 4K60 4K30 3440x1440@60 2560x1600@60 2560x1440@60 2560x1440@120 1920x1200@60 1080p120 "
            "1680x1050@60 1600x900@60 1440x900@60 1280x1024@60 1280x800@60 720p60 1024x768@60 800x600@60"
        ),
        Changes(name="Dummy plug"),
    ),
    "capture-card": EdidPreset(
        "Capture card",
        "Progressive video modes up to 1080p60, with stereo sound.",
        "hdmi",
        _modes("1080p60 1080p50 1080p30 1080p25 1080p24 720p60 720p50 720x576@50 720x480@60"),
        Changes(audio="stereo", name="Capture"),
    ),
    "bare-panel": EdidPreset(
        "Bare panel",
        "One mode and nothing else, in 128 bytes, for a panel with no scaler. Give its own timing as the mode.",
        "dvi",
        _modes("1024x600@60"),
        Changes(name="Panel"),
    ),
}
