"""Small parts that several data blocks' declarations share."""

from collections.abc import Callable, Iterable

from edid_gui.edid.model import Flag, Group, Kind, Number, Reader, Role, Section, Spec, Structure
from edid_gui.text import decimal, listing

_COLOURS = ("red", "green", "blue", "white")


def presence_flag(key: str, label: str, bits: str, help: str) -> Spec:
    """Declare a flag that decides whether other bytes are present."""
    return Spec(key, label, bits, Flag(), help, role=Role.FRAMING)


def read_reserved_tail(block: Reader) -> None:
    block.run("reserved", "Reserved", "Kept for later versions of this block. It should be zero.", kind=Kind.RESERVED)


def read_undocumented(block: Reader) -> None:
    if any(block.peek_bytes()):
        block.opaque("No public document gives the layout of these bytes.")
    else:
        block.padding(help="These bytes are blank.")


def read_sized_items(block: Reader, item: Structure, next_size: Callable[[Reader], int]) -> None:
    """Fill the rest of a block with items whose first byte gives their size."""
    ordinal = 0
    while block.remaining:
        ordinal += 1
        block.enter(item, next_size(block), ordinal=ordinal)


def primaries(coordinates: Iterable[tuple[str, Number]]) -> Section:
    """Declare the primaries. `coordinates` gives the bits and codec of red x, red y, green x and so on."""
    names = ((colour, axis) for colour in _COLOURS for axis in "xy")
    specs = (
        Spec(f"{colour}_{axis}", f"{colour.title()} {axis}", bits, codec, "A CIE 1931 coordinate.")
        for (colour, axis), (bits, codec) in zip(names, coordinates, strict=False)
    )
    return Section(
        "primaries", "Primaries", "The corners of the display's gamut.", *specs, describe=_describe_primaries
    )


def _describe_primaries(group: Group) -> str:
    def point(colour: str) -> str:
        return listing(decimal(group.number(f"{colour}_{axis}") or 0, 3) for axis in "xy")

    return listing((f"{colour} ({point(colour)})" for colour in _COLOURS if group.get(f"{colour}_y")), "cut short")


def flag_labels(group: Group, empty: str = "none") -> str:
    return listing((field.label for field in group.set_flags()), empty)


def named_flags(group: Group, names: dict[str, str]) -> Iterable[str]:
    """Give the short name of each of these flags that is set."""
    return (name for key, name in names.items() if group.flag(key))


def text_if_set(group: Group, key: str, pattern: str = "{}") -> str:
    return pattern.format(group.text_of(key)) if group.raw(key) else ""


def item_labels(group: Group) -> str:
    return listing((item.label for item in group.groups()), "empty")
