"""Small parts that several data blocks' declarations share."""

from collections.abc import Callable, Iterable

from edid_gui.edid.model import Flag, Group, Kind, Reader, Role, Spec
from edid_gui.text import listing


def presence_flag(key: str, label: str, bits: str, help: str) -> Spec:
    """A flag that decides whether other bytes are there."""
    return Spec(key, label, bits, Flag(), help, role=Role.FRAMING)


def read_reserved_tail(block: Reader) -> None:
    block.run("reserved", "Reserved", "Kept for later versions of this block. It should be zero.", kind=Kind.RESERVED)


def flag_labels(group: Group) -> str:
    return listing(field.label for field in group.set_flags())


def named_flags(group: Group, names: dict[str, str]) -> Iterable[str]:
    """The short names of those of these flags that are set."""
    return (name for key, name in names.items() if group.flag(key))


def text_if_set(group: Group, key: str, pattern: str = "{}") -> str:
    return pattern.format(group.text_of(key)) if group.raw(key) else ""


def item_labels(group: Group) -> str:
    return listing((item.label for item in group.groups()), "empty")


def when_complete(describe: Callable[[Group], str]) -> Callable[[Group], str]:
    """For a description that needs all of its group's fields."""
    return lambda group: describe(group) if group.complete else "cut short"
