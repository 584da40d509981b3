"""DisplayID's vendor-specific blocks, which are told apart by the identifier that they start with."""

from edid_gui.edid.displayid.data_block import data_block
from edid_gui.edid.model import Choice, Flag, Group, Kind, Layout, Number, Reader, Role, Spec, Structure
from edid_gui.edid.model.identifiers import Oui
from edid_gui.text import listing, plural


def _oui(bits: str) -> Layout:
    return Layout(Spec("oui", "Vendor", bits, Oui(), "The vendor's IEEE identifier (OUI).", role=Role.FRAMING))


_OUI, _REVERSED_OUI = _oui("0..2"), _oui("2 1 0")


def _read_oui(block: Reader) -> None:
    """Read the OUI. DisplayID puts its high byte first, but Apple keeps CTA-861's order."""
    block.read(_REVERSED_OUI if int.from_bytes(block.peek_bytes(3), "little") in _BY_OUI else _OUI)


def _read_unknown(block: Reader) -> None:
    _read_oui(block)
    block.opaque("Only the vendor knows what these bytes mean.")


UNKNOWN_VENDOR = data_block(
    "vendor",
    "Vendor-specific data",
    "Data for one vendor's own sources; others skip it.",
    _read_unknown,
    describe=lambda block: f"{block.text_of('oui')}, {plural(block.raw('length') - 3, 'byte')}",
)

_STREAMS = Choice(["not used", "two streams", "four streams"])
_VESA = Layout(
    Spec("link", "Link", "0[2:0]", Choice(["embedded DisplayPort", "DisplayPort"]), "The kind of input."),
    Spec("native_colour", "Default colour space", "0[7]", Flag("native", "sRGB"), "For a signal that names none."),
    Spec(
        "overlap", "Segment overlap", "1[3:0]", Number("pixels"), "Columns that neighbouring segments share; up to 8."
    ),
    Spec("multi_sst", "Multi-SST operation", "1[6:5]", _STREAMS, "The panel takes its picture as segments."),
)
_VESA_DSC = Layout(
    Spec("dsc_bpp", "DSC bits per pixel", "0[5:0] 1[3:0]", Number(divisor=16), "For pass-through timings.")
)


def _read_vesa(block: Reader) -> None:
    _read_oui(block)
    block.read(_VESA)
    if block.remaining:
        block.read(_VESA_DSC)


def _describe_vesa(block: Group) -> str:
    streams = block.text_of("multi_sst") if block.raw("multi_sst") else ""
    compression = f"DSC at {block.text_of('dsc_bpp')} bits per pixel" if block.raw("dsc_bpp") else ""
    return listing([block.text_of("link"), streams, compression])


VESA = data_block(
    "vesa", "VESA data", "DisplayPort's additions: segmented panels and DSC.", _read_vesa, describe=_describe_vesa
)

_APPLE_PANEL_IDENTITY = 3
_APPLE = Layout(
    Spec("type", "Type", "0", Choice({1: "backlight correction"}, "undocumented"), "What the data is about."),
    Spec("version", "Version", "1", Number(), "The edition of that type's layout."),
)


def _read_apple(block: Reader) -> None:
    _read_oui(block)
    block.read(_APPLE)
    # The layouts are not public, but one type is seen to spell out the panel's serial number.
    role = Role.SERIAL if block.group.raw("type") == _APPLE_PANEL_IDENTITY else Role.CONTENT
    block.run("data", "Data", "Apple has not published what these bytes mean.", kind=Kind.OPAQUE, role=role)


APPLE = data_block(
    "apple",
    "Apple data",
    "Calibration and panel data for macOS.",
    _read_apple,
    describe=lambda block: f"{block.text_of('type')}, version {block.raw('version')}",
)

_BY_OUI = {0x3A0292: VESA, 0x0010FA: APPLE}


def vendor_block(oui: bytes) -> Structure:
    """Choose the declaration for a payload that starts with these three bytes, in either order."""
    return _BY_OUI.get(int.from_bytes(oui)) or _BY_OUI.get(int.from_bytes(oui, "little"), UNKNOWN_VENDOR)
