"""Fuzzes the readers of files and pastes."""

from fuzz.harness import fuzz

# isort: split
from edid_gui.errors import EdidError
from edid_gui.formats.read import read_edids
from edid_gui.formats.readers.pasted_bytes import pasted_bytes
from edid_gui.formats.readers.raw import MAX_EDID_BYTES


def read_or_refuse(content: bytes) -> None:
    pasted_bytes(content.decode(errors="replace"))
    try:
        edids = read_edids(content)
    except EdidError as error:
        assert str(error).isprintable()
        return
    assert edids
    for found in edids:
        assert 0 < len(found.data) <= MAX_EDID_BYTES
        assert all(text.isprintable() for text in (found.form, found.name or "", *found.notes))
        assert found.rewrite_as is None or len(edids) == 1
        assert all(0 <= offset < len(found.data) for offset in found.unknown)
        assert not (found.unknown and found.rewrite_as)
        assert found.rewrite_as != "bin" or found.data == content


if __name__ == "__main__":
    fuzz(read_or_refuse)
