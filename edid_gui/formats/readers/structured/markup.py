"""XML: property lists, and the numbered blocks of Quantum Data and edid-decode."""

import binascii
import re
from collections.abc import Iterator

from edid_gui.edid.model import BLOCK_SIZE
from edid_gui.formats.readers.dump import EXPORT_AGAIN, Dump, ReadFailure
from edid_gui.formats.readers.lost_digits import lost_digits_message
from edid_gui.formats.readers.raw import starts_edid
from edid_gui.formats.readers.structured.numbered_blocks import Block, join_blocks

_ROOT = re.compile(r"<(plist|DATAOBJ)\b")
_BLOCK_TAG = re.compile(r"BLOCK(\d{1,3})")


def read_xml(text: str) -> list[Dump]:
    """Read a whole XML document. A partial or broken one is left to the other readers."""
    root = _ROOT.search(text)
    end = text.find(f"</{root[1]}>", root.end()) if root else -1
    if not root or end < 0:
        return []
    from xml.parsers.expat import ExpatError

    try:  # starting at the root leaves any entity declarations out
        elements = _elements(text[root.start() : end + len(root[1]) + 3], root.start())
    except ExpatError:
        return []
    return list(_plist_dumps(elements) if root[1] == "plist" else _block_dumps(elements))


_Element = tuple[str, str, int, int]  # tag, text, start, end


def _elements(document: str, offset: int) -> list[_Element]:
    from xml.parsers.expat import ParserCreate

    parser = ParserCreate()
    elements: list[_Element] = []
    content: list[str] = []
    start = offset

    def open_element(_tag: str, _attributes: dict[str, str]) -> None:
        nonlocal start
        start = offset + parser.CurrentByteIndex
        content.clear()

    def close_element(tag: str) -> None:
        if tag == "data" or _BLOCK_TAG.fullmatch(tag):
            elements.append((tag, "".join("".join(content).split()), start, offset + parser.CurrentByteIndex))
        content.clear()

    parser.StartElementHandler, parser.EndElementHandler = open_element, close_element
    parser.CharacterDataHandler = content.append
    parser.Parse(document, True)
    return elements


def _plist_dumps(elements: list[_Element]) -> Iterator[Dump]:
    for _, content, start, end in elements:
        try:
            data = binascii.a2b_base64(content, strict_mode=True)
        except ValueError:
            continue
        if starts_edid(data):
            fault = ReadFailure(start, lost_digits_message(2 * len(data))) if len(data) % BLOCK_SIZE else None
            yield Dump(start, end, "macOS property list", data, fault)


def _block_dumps(elements: list[_Element]) -> Iterator[Dump]:
    blocks = []
    for tag, content, start, end in elements:
        if number := _BLOCK_TAG.fullmatch(tag):
            try:
                blocks.append(Block(int(number[1]), bytes.fromhex(content), start, end))
            except ValueError:
                fault = ReadFailure(start, f"digits are missing or wrong in {tag}; {EXPORT_AGAIN}")
                blocks.append(Block(int(number[1]), b"", start, end, fault))
    if blocks:
        yield join_blocks(blocks, "Quantum Data XML")
