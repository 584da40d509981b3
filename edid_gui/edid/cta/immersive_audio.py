"""The room configuration and speaker location blocks (CTA-861-H sections 7.5.15 and 7.5.16), and HDMI's 3D audio."""

from edid_gui.edid.cta.audio import FORMAT_NAMES, LPCM, channels, describe_sad, sad_format, sample_rates, sample_sizes
from edid_gui.edid.cta.common import item_labels, presence_flag, read_sized_items, text_if_set
from edid_gui.edid.cta.speakers import HDMI_3D_MASK, SPEAKER_MASK, describe_speakers, speaker_flags
from edid_gui.edid.model import (
    Choice,
    Group,
    Hex,
    Layout,
    Number,
    Reader,
    Role,
    Section,
    Spec,
    Structure,
    flag,
    when_complete,
)
from edid_gui.text import listing

_AXES = {"x": "to the right of", "y": "in front of", "z": "above"}
_SHARE = Number(divisor=64, signed=True)


def _coordinates(prefix: str, noun: str) -> Layout:
    help = "How far it is {} the listener, as a share of the room's {} extent."
    return Layout(
        *(
            Spec(prefix + axis, f"{noun} {axis.upper()}", str(byte), _SHARE, help.format(direction, axis.upper()))
            for byte, (axis, direction) in enumerate(_AXES.items())
        )
    )


_ROOM = Layout(
    flag("display_valid", "Display position given", "0[7]", "The display's coordinates below are valid."),
    flag("count_valid", "Speaker count given", "0[6]", "The speaker count is valid."),
    flag("has_locations", "Speaker locations given", "0[5]", "Speaker location data blocks describe each channel."),
    Spec("speaker_count", "Speaker count", "0[4:0]", Number(offset=1), "The LPCM channels that reach a loudspeaker."),
)
_PRESENT = Layout(
    Section(
        "speakers", "Speakers", "The loudspeakers there are.", *speaker_flags(SPEAKER_MASK), describe=describe_speakers
    )
)
_METRES = Number("m", divisor=10)
_EXTENT = Layout(
    *(
        Spec(f"{axis}_max", f"{axis.upper()} extent", str(byte), _METRES, "From the listener to the farthest speaker.")
        for byte, axis in enumerate(_AXES)
    )
)
_DISPLAY_POSITION = _coordinates("display_", "Display")


def _read_room(block: Reader) -> None:
    block.read(_ROOM)
    block.read(_PRESENT)
    block.read(_EXTENT, optional=True)
    block.read(_DISPLAY_POSITION, optional=True)


ROOM = Structure(
    "room",
    "Room configuration data block",
    "The loudspeakers of an immersive audio system, and the size of its room.",
    _read_room,
    describe=when_complete(lambda block: block.text_of("speakers")),
    once_only=True,
)

_SPEAKER_IDS = Choice(
    {
        0: "Front left",
        1: "Front right",
        2: "Front centre",
        3: "Subwoofer",
        4: "Back left",
        5: "Back right",
        6: "Front left of centre",
        7: "Front right of centre",
        8: "Back centre",
        9: "Second subwoofer",
        10: "Side left",
        11: "Side right",
        12: "Top front left",
        13: "Top front right",
        14: "Top front centre",
        15: "Top centre",
        16: "Top back left",
        17: "Top back right",
        18: "Top side left",
        19: "Top side right",
        20: "Top back centre",
        21: "Bottom front centre",
        22: "Bottom front left",
        23: "Bottom front right",
        24: "Front left wide",
        25: "Front right wide",
        26: "Left surround",
        27: "Right surround",
        31: "Unnamed speaker",
    }
)
_HAS_COORDINATES = 0x40
_LOCATION = Layout(
    presence_flag("has_coordinates", "Coordinates follow", "0[6]", "Without them the speaker is in its usual place."),
    flag("active", "Active", "0[5]", "The channel is played."),
    Spec("channel", "Channel", "0[4:0]", Number(), "The LPCM channel that feeds this speaker, from 0."),
    Spec("speaker", "Speaker", "1[4:0]", _SPEAKER_IDS, "The speaker's role."),
)
_SPEAKER_POSITION = _coordinates("", "Speaker")


def _read_location(item: Reader) -> None:
    item.read(_LOCATION)
    if item.group.flag("has_coordinates"):
        item.read(_SPEAKER_POSITION)


def _describe_location(item: Group) -> str:
    position = f"at ({listing(map(item.text_of, _AXES))})" if item.flag("has_coordinates") else ""
    return listing([f"channel {item.raw('channel')}", "" if item.flag("active") else "inactive", position])


LOCATION = Structure(
    "location",
    "Speaker location",
    "One channel and its loudspeaker.",
    _read_location,
    describe=when_complete(_describe_location),
    title=lambda item: item.text_of("speaker") or "Speaker location",
)


def _location_size(block: Reader) -> int:
    return _LOCATION.size + (_SPEAKER_POSITION.size if block.peek() & _HAS_COORDINATES else 0)


SPEAKER_LOCATIONS = Structure(
    "speaker_locations",
    "Speaker location data block",
    "Which channel feeds which loudspeaker, and where each stands.",
    lambda block: read_sized_items(block, LOCATION, _location_size),
    describe=item_labels,
)

_DESCRIPTOR_SIZE = 4
_SAD_3D = (Spec("format", "Format", "0[3:0]", Choice(FORMAT_NAMES), "The coding."), channels("1[4:0]"), sample_rates(2))
_LPCM_3D = Layout(*_SAD_3D, sample_sizes(3))
_CODED_3D = Layout(
    *_SAD_3D, Spec("detail", "Format-dependent value", "3", Hex(), "As a short audio descriptor's third byte.")
)
SAD_3D = Structure(
    "sad",
    "3D audio descriptor",
    "One format with up to 32 channels.",
    lambda item: item.read(_LPCM_3D if item.peek() & 15 == LPCM else _CODED_3D),
    describe=when_complete(describe_sad),
    title=sad_format,
)

_LAYOUTS_3D = Choice({1: "10.2 channels", 2: "22.2 channels", 3: "30.2 channels"})
SPEAKERS_3D = Structure(
    "speakers",
    "3D speaker allocation",
    "The loudspeakers that 3D audio can address.",
    Layout(
        *speaker_flags(HDMI_3D_MASK),
        Spec("layout", "Channel allocation", "3[7:4]", _LAYOUTS_3D, "The standard layout that the speakers are from."),
    ),
    describe=describe_speakers,
)

_STREAMS = Number(offset=1, special={0: "no multi-stream audio"})
_HDMI_AUDIO = Layout(
    flag("unmixed_streams", "Unmixed streams", "0[2]", "Takes main and supplementary audio as separate streams."),
    Spec("max_streams", "Audio streams", "0[1:0]", _STREAMS, "The most streams at once, as for several viewers."),
    Spec("sad_count", "3D audio descriptors", "1[2:0]", Number(), "How many follow.", role=Role.FRAMING),
)


def _read_hdmi_audio(block: Reader) -> None:
    block.read(_HDMI_AUDIO)
    if count := block.group.raw("sad_count"):
        block.repeat(SAD_3D, _DESCRIPTOR_SIZE, count)
        block.enter(SPEAKERS_3D, _DESCRIPTOR_SIZE)


HDMI_AUDIO = Structure(
    "hdmi_audio",
    "HDMI audio data block",
    "HDMI 2.0's multi-stream audio, and its 3D audio with more than eight channels.",
    _read_hdmi_audio,
    describe=lambda block: listing(
        [text_if_set(block, "max_streams", "{} streams"), *map(sad_format, block.groups(SAD_3D))]
    ),
    once_only=True,
)
