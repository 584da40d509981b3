"""The one selection that a document's panes share."""

from PySide6.QtCore import QObject, Signal

from edid_gui.analysis.findings import Finding
from edid_gui.edid.model import BitList, Field, Group, Node
from edid_gui.ui.document import Document


class Selection(QObject):
    """A row, its bits and a cursor byte. The row is kept by id, so it outlives each new decoding."""

    changed = Signal()
    chosen = Signal()
    """The user picked something, so every pane should scroll to it. Follows `changed`."""
    previewed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.document = document
        self._id = ""
        self._span: range | None = None
        self.node: Node | None = None
        self.cursor = 0
        self.preview: Node | None = None
        document.changed.connect(self._follow)

    @property
    def bits(self) -> BitList:
        if self._span is not None:
            return tuple((offset, 0xFF) for offset in self._span)
        return bits_of(self.node)

    @property
    def structure(self) -> Group | None:
        """Give the group around the selected row."""
        return self.node.parent if self.node else None

    def select(self, node: Node | None, span: range | None = None) -> None:
        self.node, self._id, self._span = node, node.id if node else "", span
        offsets = [offset for offset, _ in self.bits]
        if offsets and not (isinstance(node, Field) and self.cursor in offsets):
            self.cursor = offsets[0]
        self.changed.emit()
        self.chosen.emit()

    def select_byte(self, offset: int, mask: int = 0xFF) -> None:
        """Select the field that owns the highest of these bits, unless the selected field has some of them."""
        owners = [field for field, owned in self.document.edid.owners(offset) if owned & mask]
        self.cursor = offset
        self.select(self.node if self.node in owners else next(iter(owners), None))

    def select_finding(self, finding: Finding) -> None:
        owners = self.document.edid.owners(finding.offset)
        self.select(finding.node or (owners[0][0] if owners else None), finding.span)

    def move_cursor(self, offset: int) -> None:
        """Move on while typing, and leave the selected row where it is."""
        self.cursor = offset
        self.changed.emit()

    def hover(self, node: Node | None) -> None:
        if node is not self.preview:
            self.preview = node
            self.previewed.emit()

    def _follow(self) -> None:
        """Find the row again. If an edit took it away, fall back to its nearest ancestor until it returns."""
        edid, node_id = self.document.edid, self._id
        while node_id and not edid.node(node_id):
            node_id = node_id.rpartition(".")[0]
        self.node, self._span = edid.node(node_id), None
        self.cursor = max(0, min(self.cursor, len(edid.dump) - 1))
        self.hover(None)
        self.changed.emit()


def bits_of(node: Node | None) -> BitList:
    """Give a row's bits. A derived row has none, so it stands for those of the group that it comes from."""
    return (node.bits or bits_of(node.parent)) if node else ()


def describe_position(node: Node) -> str:
    """Say where a row is, as in "base.dtd1.h_active · 0x38, 0x3A bits 7–4"."""
    runs: list[list[int]] = []  # first offset, last offset, mask
    for offset, mask in node.bits:
        if runs and mask == runs[-1][2] == 0xFF and offset == runs[-1][1] + 1:
            runs[-1][1] = offset
        else:
            runs.append([offset, offset, mask])
    places = [
        f"0x{first:02X}–0x{last:02X}" if last > first else f"0x{first:02X}{_bit_names(mask)}"
        for first, last, mask in runs
    ]
    return f"{node.id} · {', '.join(places) or 'worked out from other fields'}"


def _bit_names(mask: int) -> str:
    bits = [bit for bit in range(7, -1, -1) if mask >> bit & 1]
    if len(bits) in (1, 8):
        return f" bit {bits[0]}" if len(bits) == 1 else ""
    return f" bits {bits[0]}–{bits[-1]}" if bits[0] - bits[-1] + 1 == len(bits) else f" bits {' '.join(map(str, bits))}"
