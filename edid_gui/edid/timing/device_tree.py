"""A device tree's `panel-timing` and `display-timings` nodes."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from edid_gui.edid.timing.c_source import bare_code, c_integer
from edid_gui.edid.timing.edges import BoardTiming, Edges, double_scan_refusal, edges_of, timing_from_edges
from edid_gui.edid.timing.timing import Timing
from edid_gui.errors import EdidError

_HORIZONTAL = ("hactive", "hfront-porch", "hsync-len", "hback-porch")
_VERTICAL = ("vactive", "vfront-porch", "vsync-len", "vback-porch")
_POLARITIES = ("hsync-active", "vsync-active")
_STATEMENT = re.compile(r"([^;{}]*)([;{}]|\Z)")
_CELL = re.compile(r"\([^<>]{1,200}?\)(?=\s*(?:[>(\w]|$))|[^\s<>,]+")
TYPICAL_NOTE = "Where a minimum, a typical and a maximum value are given, the typical one is taken."


@dataclass(eq=False)
class _TreeNode:
    heading: str  # its labels and its name
    parent: "_TreeNode | None" = None
    properties: dict[str, str] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return (self.heading.split() or ["the first node"])[-1].rpartition(":")[2]


def find_device_tree_timings(text: str) -> Iterator[BoardTiming]:
    """Give one timing for each panel: of the children of `display-timings`, the one that Linux prefers."""
    if not re.search(r"\b[hv]active\s*=\s*<", text):
        return
    families: dict[_TreeNode, list[_TreeNode]] = {}
    for node in _nodes(bare_code(text)):
        if "hactive" in node.properties or "vactive" in node.properties:
            parent = node.parent
            is_list = parent and (parent.name == "display-timings" or "native-mode" in parent.properties)
            families.setdefault(parent if parent and is_list else node, []).append(node)
    for parent, nodes in families.items():
        native = _native(parent, nodes)
        yield _read(native, [f"Of the {len(nodes)} timings, {native.name} is the native one."] * (len(nodes) > 1))


def format_device_tree(timing: Timing) -> str:
    horizontal, vertical = edges_of(timing)
    values = {
        "clock-frequency": timing.pixel_clock_hz,
        **dict(zip(_HORIZONTAL + _VERTICAL, horizontal.lengths + vertical.lengths, strict=True)),
        **dict(zip(_POLARITIES, (timing.h_positive, timing.v_positive), strict=True)),
    }
    lines = [f"\t{key} = <{value:d}>;" for key, value in values.items() if value is not None]
    return "\n".join(["panel-timing {", *lines, *["\tinterlaced;"] * timing.interlaced, "};"])


def _nodes(code: str) -> list[_TreeNode]:
    """A paste may start or end in the middle of a node, so braces need not match."""
    current = _TreeNode("")
    nodes = [current]
    for statement, end in _STATEMENT.findall(code):
        if end == "{":
            current = _TreeNode(statement.strip(), current)
            nodes.append(current)
            continue
        key, _, value = statement.partition("=")
        if words := key.split():
            current.properties[words[-1]] = value.strip()
        if end == "}":
            current = current.parent or current
    return nodes


def _native(parent: _TreeNode, nodes: list[_TreeNode]) -> _TreeNode:
    reference = parent.properties.get("native-mode", "").strip("<> \t")
    if not reference or parent in nodes:
        return nodes[0]
    for node in nodes:
        labels = [f"&{label}" for label in re.findall(r"\b(\w+):", node.heading)]
        # A decompiled tree has numbers in place of labels.
        if reference in (*labels, node.properties.get("phandle", "").strip("<> \t")):
            return node
    if len(nodes) > 1:
        raise EdidError(f"native-mode points to {reference[:40]}, which is not here; give that node alone")
    return nodes[0]


def _read(node: _TreeNode, notes: list[str]) -> BoardTiming:
    if missing := [key for key in ("clock-frequency", *_HORIZONTAL, *_VERTICAL) if key not in node.properties]:
        raise EdidError(f"the device tree's timing has no {', '.join(missing)}; give the whole node")
    if "doublescan" in node.properties:
        raise double_scan_refusal()
    horizontal, vertical = (Edges.of_lengths(*(_value(node, key) for key in keys)) for keys in (_HORIZONTAL, _VERTICAL))
    h_positive, v_positive = (bool(_value(node, key)) if key in node.properties else None for key in _POLARITIES)
    clock_hz, interlaced = _value(node, "clock-frequency"), "interlaced" in node.properties
    timing = timing_from_edges(clock_hz, horizontal, vertical, (h_positive, v_positive), interlaced=interlaced)
    if any(len(_cells(node, key)) > 1 for key in ("clock-frequency", *_HORIZONTAL, *_VERTICAL)):
        notes = [*notes, TYPICAL_NOTE]
    return BoardTiming("Device tree", timing, tuple(notes), _size_mm(node))


def _size_mm(node: _TreeNode | None) -> tuple[int, int] | None:
    """The size is a property of the panel, a level or two above its timing."""
    while node and not {"width-mm", "height-mm"} <= node.properties.keys():
        node = node.parent
    return (_value(node, "width-mm"), _value(node, "height-mm")) if node else None


def _cells(node: _TreeNode, key: str) -> list[str]:
    return _CELL.findall(node.properties[key])


def _value(node: _TreeNode, key: str) -> int:
    cells = _cells(node, key)
    if len(cells) not in (1, 3):
        raise EdidError(f"{key} has {len(cells)} values; give one, or a minimum, a typical and a maximum")
    return c_integer(key, cells[len(cells) // 2])
