"""Bytes as rows of hex digits."""

from collections.abc import Iterable

from edid_gui.edid.model import BLOCK_SIZE, Tree

ROW_SIZE = 16


def pieces(data: bytes, size: int) -> list[bytes]:
    return [data[start : start + size] for start in range(0, len(data), size)]


def hex_rows(data: bytes, prefix: str = "") -> list[str]:
    return [prefix + row.hex(" ") for row in pieces(data, ROW_SIZE)]


def hex_text(data: bytes) -> str:
    """Sixteen bytes a row, and an empty line between blocks."""
    return "\n\n".join("\n".join(hex_rows(block)) for block in pieces(data, BLOCK_SIZE)) + "\n"


def reported_hex(tree: Tree, offsets: Iterable[int], separator: str = " ") -> str:
    """Write bytes for a report. Masked ones stay masked, so that the report opens as the same masked dump."""
    return separator.join("XX" if offset in tree.unknown else f"{tree.data[offset]:02x}" for offset in offsets)
