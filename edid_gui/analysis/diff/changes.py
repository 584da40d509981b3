"""Describes one difference between two EDIDs for the user."""

from dataclasses import dataclass

from edid_gui.analysis.diff.node_kinds import is_mode_bit, is_part, mode_of, parts_of
from edid_gui.analysis.diff.rows import Mark, Row
from edid_gui.edid.model import BLOCK_SIZE, Field, Group, Node

_SEPARATOR = " › "
_MOST_BYTES_SHOWN = 18


@dataclass(frozen=True, slots=True)
class Change:
    """One entry in the list of differences."""

    row: Row

    @property
    def kind(self) -> Mark:
        return self.row.mark

    @property
    def block(self) -> str:
        node = self.row.node
        return name_with_place([node, *node.ancestors()][-1])

    @property
    def label(self) -> str:
        """Give the path from the block to what changed, as in "Video data block › VIC 97"."""
        node = self.row.node
        path = [node, *node.ancestors()][:-1] or [node]
        label = _SEPARATOR.join(each.label for each in reversed(path))
        is_moved_mode = self.kind is Mark.MOVED and is_part(node) and mode_of(node)
        return f"{label} ({node.text})" if is_moved_mode else label

    @property
    def texts(self) -> tuple[str | None, str | None]:
        """Give each side's value, or its place for a move. The side that lacks the thing gives None."""
        a, b = self.row.subjects
        if a and b and self.kind is Mark.MOVED:
            return _places(a, b, same_parent=self.row.parent is None or self.row.parent.a is a.parent)
        if a and b:
            return _distinct_texts(a, b)
        return _content(a) if a else None, _content(b) if b else None

    def __str__(self) -> str:
        a, b = self.texts
        if a is not None and b is not None:
            return f"{self.label}: {a} → {b}"
        return f"{self.label}: {a or b}" if (a or b) and not self.label.endswith(a or b or "") else self.label


def name_with_place(part: Node) -> str:
    """Name a 128-byte block with its number, or a smaller part with its offset."""
    if part.parent:
        return f"{part.label} (byte 0x{part.offset:02X})"
    return f"{part.label} (block {part.offset // BLOCK_SIZE})" if part.offset else part.label


def _places(a: Node, b: Node, *, same_parent: bool) -> tuple[str, str]:
    ours, theirs = map(_place if same_parent else _full_place, (a, b))
    if ours != theirs:
        return ours, theirs
    return _among_siblings(a, b, ours), _among_siblings(b, a, theirs)


def _among_siblings(part: Node, partner: Node, place: str) -> str:
    """Describe a part that moved but kept its number, by a sibling that passed it or else by a new neighbour."""
    ours, theirs = _siblings(part), _siblings(partner)
    passed = [name for name in ours.keys() & theirs.keys() if ours[name] != theirs[name]]
    if passed:
        return f"{ours[min(passed)]} {min(passed)}"
    return next((f"{place}, beside {name}" for name in ours if name not in theirs), place)


def _siblings(part: Node) -> dict[str, str]:
    """Map the name of each sibling to whether the part comes "before" or "after" it."""
    siblings = parts_of(part.parent) if part.parent else part.tree.blocks if isinstance(part, Group) else []
    return {
        each.label if each.structure.title else str(mode_of(each) or each.label): (
            "before" if part.offset < each.start else "after"
        )
        for each in siblings
        if each is not part
    }


def _place(part: Node) -> str:
    if not (parent := part.parent):
        return f"block {part.offset // BLOCK_SIZE}"
    if not parent.parent:
        return f"byte 0x{part.offset:02X}"
    return f"place {1 + sum(sibling.start < part.offset for sibling in parts_of(parent))}"


def _full_place(part: Node) -> str:
    if not (parent := part.parent):
        return _place(part)
    where = f"{parent.label} (byte 0x{part.offset:02X})" if parent.parent else name_with_place(parent)
    return f"{_place(part)} in {where}"


def _distinct_texts(a: Node, b: Node) -> tuple[str, str]:
    """Give both values as text. If they read alike, add the bytes from the first difference on."""
    if a.text != b.text:
        return a.text, b.text
    ours, theirs = _bytes_of(a), _bytes_of(b)
    first = next((n for n, pair in enumerate(zip(ours, theirs, strict=False)) if pair[0] != pair[1]), 0)
    start = first if max(len(ours), len(theirs)) > _MOST_BYTES_SHOWN else 0
    return f"{a.text} [{_excerpt(ours, start)}]".lstrip(), f"{b.text} [{_excerpt(theirs, start)}]".lstrip()


def _content(node: Node) -> str:
    return node.label if isinstance(node, Field) and is_mode_bit(node) else node.text


def _bytes_of(node: Node) -> bytes:
    return node.raw_bytes if isinstance(node, Field) else node.data if isinstance(node, Group) else b""


def _excerpt(data: bytes, start: int) -> str:
    end = start + _MOST_BYTES_SHOWN
    digits = data[start:end].hex(" ").upper() + (" …" if len(data) > end else "")
    return f"from byte {start}: {digits}" if start else digits
