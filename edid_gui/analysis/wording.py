"""Phrases that several rules share."""

from collections.abc import Iterable

from edid_gui.edid.model import BLOCK_SIZE, Group, Node
from edid_gui.text import decimal, first_few

_MOST_NAMED = 4
_NAMES = ("Apple", "Dolby", "Microsoft")


def some(items: Iterable[object], conjunction: str = "and") -> str:
    """List each item once in a sentence, as in "a, b and c" or "a, b, c, d and 7 more"."""
    names = list(dict.fromkeys(map(str, items)))
    if len(names) > _MOST_NAMED + 1:
        return first_few(names, _MOST_NAMED)
    return f"{', '.join(names[:-1])} {conjunction} {names[-1]}" if len(names) > 1 else "".join(names)


def address(offset: int) -> str:
    return f"0x{offset:02X}"


def byte_range(span: range) -> str:
    return f"bytes {address(span.start)}–{address(span[-1])}" if len(span) > 1 else f"byte {address(span.start)}"


def spelt(data: bytes) -> str:
    return data.hex(" ").upper()


def block_name(offset: int) -> str:
    return f"block {offset // BLOCK_SIZE}" if offset >= BLOCK_SIZE else "the base block"


def for_fragment(text: str) -> str:
    """Reword what `block_name` gave: a lone extension starts at offset 0, but it is no base block."""
    return text.replace("the base block", "the extension").replace("The base block", "The extension")


def megahertz(hertz: float) -> str:
    return f"{decimal(hertz / 1e6, 3)} MHz"


def place(node: Node) -> str:
    """Name the structure that a row is or lies in, with the row's offset."""
    group = node if isinstance(node, Group) or not node.parent else node.parent
    return f"{in_sentence(group.label)} at {address(node.offset)}" if group.parent else block_name(node.offset)


def in_sentence(label: str) -> str:
    """Drop a label's capital, unless it begins with an abbreviation or a name."""
    first_word = label.split()[0]
    return label if first_word in _NAMES or not first_word[1:].islower() else label[0].lower() + label[1:]


def sentence(text: str) -> str:
    return f"{text[0].upper()}{text[1:]}."
