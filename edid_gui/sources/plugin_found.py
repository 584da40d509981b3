"""`Found` as plugins know it. It is a dataclass, which the program's own is not, as those are slow to import."""

from dataclasses import dataclass

from edid_gui.formats import found, read


@dataclass(frozen=True, slots=True)
class Found:
    """One EDID that a plugin has read."""

    data: bytes
    form: str
    name: str | None = None
    notes: tuple[str, ...] = ()
    rewrite_as: str | None = None
    unknown: tuple[int, ...] = ()


def read_edids(content: bytes) -> list[Found]:
    """Give at least one EDID, or raise an `EdidError` that names the cause."""
    return [Found(**each._asdict()) for each in read.read_edids(content)]


def taken_in(given: Found) -> found.Found:
    return found.Found(*(getattr(given, key) for key in found.Found._fields))
