"""The InfoFrame data block, which lists the optional InfoFrames that a display reads (CTA-861-H section 7.5.9)."""

from edid_gui.edid.cta.common import read_sized_items
from edid_gui.edid.model import Choice, Group, Layout, Number, Reader, Role, Spec, Structure, when_complete
from edid_gui.edid.model.identifiers import Oui
from edid_gui.text import listing, plural

_VENDOR_SPECIFIC = 1
_TYPES = Choice(
    {
        _VENDOR_SPECIFIC: "Vendor-specific",
        2: "Auxiliary video information",
        3: "Source product description",
        4: "Audio",
        5: "MPEG source",
        6: "NTSC VBI",
        7: "Dynamic range and mastering",
    }
)
_PAYLOAD = Spec(
    "payload_length", "Payload length", "0[7:5]", Number("bytes"), "Extra bytes; none are defined.", role=Role.FRAMING
)
_PAYLOAD_HELP = "CTA-861 defines no payload here yet."
_DESCRIPTOR = Layout(_PAYLOAD, Spec("type", "Type", "0[4:0]", _TYPES, "The kind of InfoFrame.", role=Role.FRAMING))
_VENDOR = Layout(Spec("oui", "OUI", "2 1 0", Oui(), "The company that defines the InfoFrame."))


def _read_descriptor(item: Reader) -> None:
    item.read(_DESCRIPTOR)
    if item.group.raw("type") == _VENDOR_SPECIFIC:
        item.read(_VENDOR)
    item.opaque(_PAYLOAD_HELP)


def _descriptor_size(block: Reader) -> int:
    payload, kind = divmod(block.peek(), 32)
    return _DESCRIPTOR.size + payload + (_VENDOR.size if kind == _VENDOR_SPECIFIC else 0)


INFOFRAME = Structure(
    "infoframe",
    "InfoFrame",
    "One kind of InfoFrame that the display reads. Earlier ones matter more to it.",
    _read_descriptor,
    describe=lambda item: listing(map(item.text_of, ("type", "oui"))),
)

_PROCESSING = Layout(
    _PAYLOAD,
    Spec(
        "extra_vsifs", "Additional VSIFs", "1", Number(), "Vendor-specific InfoFrames taken at once, beyond the first."
    ),
)


def _read(block: Reader) -> None:
    block.read(_PROCESSING)
    block.opaque(_PAYLOAD_HELP, block.group.raw("payload_length"))
    read_sized_items(block, INFOFRAME, _descriptor_size)


def _describe(block: Group) -> str:
    at_once = plural(block.raw("extra_vsifs") + 1, "vendor-specific InfoFrame")
    return "; ".join([*(item.text for item in block.groups()), f"{at_once} at a time"])


INFOFRAMES = Structure(
    "infoframes",
    "InfoFrame data block",
    "The optional InfoFrames that the display reads, and how many vendor-specific ones it takes at once.",
    _read,
    describe=when_complete(_describe),
)
