"""DisplayID 1.3's display interface block and DisplayID 2's interface features: what the link carries."""

from edid_gui.edid.displayid.data_block import data_block
from edid_gui.edid.model import (
    Choice,
    Flag,
    Group,
    Layout,
    Number,
    Reader,
    Role,
    Section,
    Spec,
    Structure,
    flag,
    flag_set,
)
from edid_gui.edid.model.identifiers import Version
from edid_gui.text import listing

ENCODINGS = {"rgb": "RGB", "ycbcr444": "YCbCr 4:4:4", "ycbcr422": "YCbCr 4:2:2", "ycbcr420": "YCbCr 4:2:0"}
"""The keys of the sections that list colour depths. Each has a flag `bpc8`, `bpc10` and so on."""


def _depths(encoding: str, byte: int) -> Section:
    name, lowest = ENCODINGS[encoding], 6 if encoding in ("rgb", "ycbcr444") else 8
    return flag_set(
        encoding,
        f"{name} depths",
        f"The bits per colour that the input takes as {name}.",
        *(
            flag(f"bpc{bits}", f"{bits} bits", f"{byte}[{place}]", f"Takes {name} at {bits} bits per colour.")
            for place, bits in enumerate(range(lowest, 17, 2))
        ),
    )


def _describe_depths(block: Group) -> list[str]:
    flags = {name: section.set_flags() for key, name in ENCODINGS.items() if (section := block.group(key))}
    return [f"{name} up to {depths[-1].label}" for name, depths in flags.items() if depths]


_ANALOG, _LVDS, _PROPRIETARY = 0, 1, 11
_INTERFACES = [
    "analog",
    "LVDS",
    "TMDS",
    "RSDS",
    "DVI-D",
    "DVI-I, analog",
    "DVI-I, digital",
    "HDMI type A",
    "HDMI type B",
    "MDDI",
    "DisplayPort",
    "proprietary digital",
]
_TYPE = Spec("interface", "Interface", "0[7:4]", Choice(_INTERFACES), "The kind of input.", role=Role.FRAMING)
_ANALOG_TYPE = Layout(
    _TYPE, Spec("connector", "Connector", "0[3:0]", Choice(["VGA", "NAVI-V", "NAVI-D"]), "The kind of analog input.")
)
_DIGITAL_TYPE = Layout(_TYPE, Spec("links", "Links", "0[3:0]", Number(), "How many links or lanes the input has."))
_LINK = Layout(
    Spec("version", "Interface version", "0", Version(), "The edition of the interface's standard."),
    _depths("rgb", 1),
    _depths("ycbcr444", 2),
    _depths("ycbcr422", 3),
    Spec("protection", "Content protection", "4[3:0]", Choice(["none", "HDCP", "DTCP", "DPCP"]), "The scheme in use."),
    Spec("protection_version", "Protection version", "5", Version(), "The edition of that scheme."),
    Spec("spread", "Spread spectrum", "6[7:6]", Choice(["none", "down", "centre"]), "How the clock may wander."),
    Spec("spread_amount", "Spread", "6[3:0]", Number("%", divisor=10), "How far the clock may wander."),
)


def _signalling(byte: int) -> tuple[Spec, ...]:
    return (
        Spec("fixed_mode", "Timing signal", f"{byte}[2]", Flag("fixed", "data enable"), "What marks the picture."),
        Spec("active_low", "Signal level", f"{byte}[1]", Flag("low", "high"), "That signal's active level."),
        Spec("rising_edge", "Clock edge", f"{byte}[0]", Flag("rising", "falling"), "The edge that strobes the data."),
    )


_ATTRIBUTES = {
    _LVDS: Layout(
        Spec("six_bit_mapping", "Colour mapping", "0[4]", Flag("6-bit compatible", "normal"), "The order of the bits."),
        *(
            flag(
                f"supply_{volts.replace('.', '_')}", f"{volts} V supply", f"0[{bit}]", "The panel runs on this voltage."
            )
            for bit, volts in enumerate(("3.3", "5", "12", "2.8"))
        ),
        *_signalling(1),
    ),
    _PROPRIETARY: Layout(*_signalling(0), size=2),
}
_NO_ATTRIBUTES = Layout(size=2)


def _read_interface(block: Reader) -> None:
    kind = block.peek() >> 4
    block.read(_ANALOG_TYPE if kind == _ANALOG else _DIGITAL_TYPE)
    block.read(_LINK)
    block.read(_ATTRIBUTES.get(kind, _NO_ATTRIBUTES))


INTERFACE = data_block(
    "interface",
    "Display interface",
    "The kind of input, its colour depths and its content protection.",
    _read_interface,
    describe=lambda block: listing(
        [f"{block.text_of('interface')} {block.text_of('version')}", *_describe_depths(block)]
    ),
)

_SPACES = ["not given", "sRGB", "BT.601", "BT.709", "Adobe RGB", "DCI-P3", "BT.2020", "custom"]
_EOTFS = ["not given", "sRGB", "BT.601", "BT.1886", "Adobe RGB", "DCI-P3", "BT.2020", "gamma", "PQ", "HLG", "custom"]
COMBINATION = Structure(
    "combination",
    "Combination",
    "A further pair of colour space and transfer curve that the input takes.",
    Layout(
        Spec("colour_space", "Colour space", "0[7:4]", Choice(_SPACES), "The signal's primaries."),
        Spec("eotf", "Transfer curve", "0[3:0]", Choice(_EOTFS), "How the signal's values become light."),
    ),
    describe=lambda pair: f"{pair.text_of('colour_space')} with {pair.text_of('eotf')}",
)

_STANDARD_COMBINATIONS = {
    "srgb": "sRGB",
    "bt601": "BT.601",
    "bt709": "BT.709 with BT.1886",
    "adobe_rgb": "Adobe RGB",
    "dci_p3": "DCI-P3",
    "bt2020": "BT.2020",
    "bt2020_pq": "BT.2020 with PQ",
}
_SLOWEST_420 = Number("MHz", 297, divisor=4, special={0: "any"})
_FEATURES = Layout(
    *(_depths(encoding, byte) for byte, encoding in enumerate(ENCODINGS)),
    Spec("ycbcr420_min_rate", "Lowest 4:2:0 pixel rate", "4", _SLOWEST_420, "Slower modes cannot use YCbCr 4:2:0."),
    flag_set(
        "audio",
        "Audio sample rates",
        "The rates at which the input takes audio.",
        *(
            flag(f"khz{rate.replace('.', '_')}", f"{rate} kHz", f"5[{7 - place}]", "Takes audio at this rate.")
            for place, rate in enumerate(("32", "44.1", "48"))
        ),
    ),
    flag_set(
        "colour_spaces",
        "Colour spaces",
        "The standard pairs of colour space and transfer curve that the input takes.",
        *(
            flag(key, label, f"6[{bit}]", "Takes a signal encoded in this way.")
            for bit, (key, label) in enumerate(_STANDARD_COMBINATIONS.items())
        ),
    ),
    Spec("combinations", "Further combinations", "8[2:0]", Number(), "How many pairs follow.", role=Role.FRAMING),
)


def _read_features(block: Reader) -> None:
    block.read(_FEATURES)
    block.repeat(COMBINATION, 1, block.group.raw("combinations"))


INTERFACE_FEATURES = data_block(
    "interface_features",
    "Interface features",
    "The encodings, colour depths, colour spaces and audio rates that the input takes.",
    _read_features,
    describe=lambda block: listing(_describe_depths(block), "no depths given"),
    template="26 00 09 02 00 00 00 00 00 01 00 00",
)
