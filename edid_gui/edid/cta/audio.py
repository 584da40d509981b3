"""The audio data block and its three-byte short audio descriptors, or SADs (CTA-861-H section 7.5.2)."""

from edid_gui.edid.cta.common import item_labels, text_if_set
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
    Tree,
    flag,
    when_complete,
)
from edid_gui.text import listing, plural

SAD_SIZE = 3
LPCM, EXTENSION = 1, 15

FORMAT_NAMES = {
    1: "LPCM",
    2: "AC-3",
    3: "MPEG-1 layers 1 and 2",
    4: "MP3",
    5: "MPEG-2 multichannel",
    6: "AAC LC",
    7: "DTS",
    8: "ATRAC",
    9: "One Bit Audio",
    10: "Enhanced AC-3",
    11: "DTS-HD",
    12: "MAT (Dolby TrueHD)",
    13: "DST",
    14: "WMA Pro",
}
_EXTENSION_NAMES = {
    1: "HE AAC (obsolete code)",
    2: "HE AAC v2 (obsolete code)",
    3: "MPEG Surround (obsolete code)",
    4: "MPEG-4 HE AAC",
    5: "MPEG-4 HE AAC v2",
    6: "MPEG-4 AAC LC",
    7: "DRA",
    8: "MPEG-4 HE AAC with MPEG Surround",
    10: "MPEG-4 AAC LC with MPEG Surround",
    11: "MPEG-H 3D Audio",
    12: "AC-4",
    13: "LPCM 3D Audio",
    14: "Auro-Cx",
    15: "MPEG-D USAC",
}
_RATES_KHZ = ("32", "44.1", "48", "88.2", "96", "176.4", "192")


def _amounts(key: str, label: str, help: str, byte: int, amounts: tuple[str, ...], unit: str) -> Section:
    """Declare one flag for each amount, from bit 0 up. The collapsed row gives the unit only once."""

    def describe(group: Group) -> str:
        chosen = listing((field.label.removesuffix(f" {unit}") for field in group.set_flags()), "")
        return f"{chosen} {unit}" if chosen else "none"

    flags = (
        flag(f"{unit.lower()}_{amount.replace('.', '_')}", f"{amount} {unit}", f"{byte}[{bit}]", help)
        for bit, amount in enumerate(amounts)
    )
    return Section(key, label, help, *flags, describe=describe)


def sample_rates(byte: int) -> Section:
    return _amounts("rates", "Sample rates", "Samples a second that this format takes.", byte, _RATES_KHZ, "kHz")


def sample_sizes(byte: int) -> Section:
    return _amounts("sizes", "Sample sizes", "Bits a sample that LPCM may have.", byte, ("16", "20", "24"), "bit")


def channels(bits: str) -> Spec:
    return Spec("channels", "Channels", bits, Number(offset=1), "The most channels in this format, LFE included.")


_FORMATS = Choice({**FORMAT_NAMES, EXTENSION: "extension"})
_FORMAT = Spec("format", "Format", "0[6:3]", _FORMATS, "The coding. It decides what the third byte means.")
_EXTENSION = Spec("extension", "Extension", "2[7:3]", Choice(_EXTENSION_NAMES), "The coding.", role=Role.FRAMING)
_CHANNELS, _RATES = channels("0[2:0]"), sample_rates(1)


def _basic(*third_byte: Spec | Section) -> Layout:
    return Layout(_FORMAT, _CHANNELS, _RATES, *third_byte, size=SAD_SIZE)


def _extended(*details: Spec | Section) -> Layout:
    return Layout(_FORMAT, _EXTENSION, *details, size=SAD_SIZE)


def _detail(bits: str) -> Spec:
    return Spec("detail", "Format-dependent value", bits, Hex(), "The format's owner defines these bits.")


_OTHER_FORMAT = _basic(_detail("2"))
_BIT_RATE = _basic(Spec("max_bit_rate", "Maximum bit rate", "2", Number("kbit/s", 8), "For all channels together."))
_BY_FORMAT = dict.fromkeys(range(2, 9), _BIT_RATE) | {
    LPCM: _basic(sample_sizes(2)),
    10: _basic(
        flag("atmos", "Dolby Atmos", "2[0]", "Decodes joint object coding, which carries Atmos in Dolby Digital Plus."),
        flag("atmos_acmod28", "Dolby Atmos with ACMOD 28", "2[1]", "Decodes joint object coding in channel mode 28."),
    ),
    11: _basic(flag("dts_x", "DTS:X", "2[1]", "Decodes DTS:X, as observed on real receivers."), _detail("2[7:2] 2[0]")),
    12: _basic(
        flag("atmos", "Dolby Atmos", "2[0]", "Takes object and channel-based PCM in MAT, as well as TrueHD."),
        flag("hash_optional", "Hash not required", "2[1]", "PCM in MAT needs no hash calculation."),
    ),
    14: _basic(Spec("profile", "Profile", "2[2:0]", Number(), "The highest WMA Pro profile that is decoded.")),
}

_AAC = (
    _CHANNELS,
    _RATES,
    flag("frame_1024", "1024-sample frames", "2[2]", "Decodes AAC frames of 1024 samples."),
    flag("frame_960", "960-sample frames", "2[1]", "Decodes AAC frames of 960 samples."),
)
_SURROUND = flag(
    "explicit_surround", "Explicit MPEG Surround", "2[0]", "Takes explicit signalling as well as implicit."
)
_OTHER_EXTENSION = _extended(_CHANNELS, _RATES, _detail("2[2:0]"))
_BY_EXTENSION = {
    **dict.fromkeys((4, 5), _extended(*_AAC)),
    6: _extended(*_AAC, flag("system_h", "22.2 channels", "2[0]", "Takes the 22.2 layout, ITU-R BS.2051 System H.")),
    **dict.fromkeys((8, 10), _extended(*_AAC, _SURROUND)),
    11: _extended(
        Spec("level", "Level", "0[2:0]", Number(special={0: "unspecified"}), "The MPEG-H decoder's level, 1 to 5."),
        _RATES,
        flag("low_complexity", "Low complexity profile", "2[0]", "Decodes MPEG-H's low complexity profile."),
        flag("baseline", "Baseline profile", "2[1]", "Decodes MPEG-H's baseline profile."),
    ),
    **dict.fromkeys((12, 14), _extended(_RATES, _detail("2[2:0]"))),
    13: _extended(channels("1[7] 0[7] 0[2:0]"), _RATES, sample_sizes(2)),
}


def _read_sad(sad: Reader) -> None:
    code = sad.peek() >> 3 & 15
    if code == EXTENSION:
        sad.read(_BY_EXTENSION.get(sad.peek(2) >> 3, _OTHER_EXTENSION))
    else:
        sad.read(_BY_FORMAT.get(code, _OTHER_FORMAT))


def sad_format(sad: Group) -> str:
    return sad.text_of("extension") or sad.text_of("format")


def describe_sad(sad: Group) -> str:
    count = plural(sad.integer("channels"), "channel") if sad.get("channels") else ""
    extras = (field.label for field in sad.set_flags())
    level = text_if_set(sad, "level", "level {}")
    return "; ".join(filter(None, [count, level, *map(sad.text_of, ("rates", "sizes", "max_bit_rate")), *extras]))


SAD = Structure(
    "sad",
    "Short audio descriptor",
    "A short audio descriptor: one audio format that the display takes.",
    _read_sad,
    describe=when_complete(describe_sad),
    title=sad_format,
)


AUDIO = Structure(
    "audio",
    "Audio data block",
    "The audio formats that the display takes.",
    lambda block: block.fill(SAD, SAD_SIZE),
    describe=item_labels,
)


def sads(tree: Tree) -> list[Group]:
    """Give the audio descriptors that are complete and name a format."""
    return [sad for sad in tree.find(SAD) if sad.complete and sad.raw("format")]
