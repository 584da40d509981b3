"""The audio that a display takes."""

from typing import NamedTuple

from edid_gui.edid.cta.audio import sad_format, sads
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.model import Field, Group, Tree


class Audio(NamedTuple):
    basic: Field | None  # the basic audio flag, if it is set
    formats: dict[str, list[Group]]  # the descriptors of each format, by its name
    listed_channels: int | None  # the most in any descriptor
    speakers: Group | None

    @property
    def channels(self) -> int | None:
        """The most channels in any format. Basic audio stands for stereo."""
        return max(self.listed_channels or 0, 2 if self.basic else 0) or None


def audio_of(tree: Tree) -> Audio:
    descriptors = sads(tree)
    formats: dict[str, list[Group]] = {}
    for sad in descriptors:
        formats.setdefault(sad_format(sad), []).append(sad)
    channels = max(
        (sad.integer("channels") for sad in (*descriptors, *tree.find("cta.immersive_audio.SAD_3D"))), default=0
    )
    return Audio(
        tree.first_set(CTA_BLOCK, "basic_audio"),
        formats,
        channels or None,
        tree.first("cta.speakers.SPEAKER_ALLOCATION"),
    )
