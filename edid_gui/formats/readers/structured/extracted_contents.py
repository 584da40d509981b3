"""The "Extracted contents" of edid-decode before 2020: the base block, with a line for each group of fields."""

import re
from collections.abc import Iterator

from edid_gui.formats.readers.dump import Dump

FIELDS_FORM = "edid-decode's extracted contents"
_SIZES = {
    "header": 8,
    "serial number": 10,
    "version": 2,
    "basic params": 5,
    "chroma info": 10,
    "established": 3,
    "standard": 16,
    **{f"descriptor {number}": 18 for number in range(1, 5)},
    "extensions": 1,
    "checksum": 1,
}
_LISTING = r"[ \t]*+\n\s*+".join(
    rf"(?>.{{0,200}}?{label}:)((?:\s++[0-9a-f]{{2}}){{{size}}})" for label, size in _SIZES.items()
)


def read_fields(text: str) -> Iterator[Dump]:
    """Read whole listings. One with a line damaged or missing is left to the general reader, which refuses it."""
    for listing in re.finditer(f"(?m)^{_LISTING}", text) if "chroma info:" in text else ():
        yield Dump(listing.start(1), listing.end(), FIELDS_FORM, bytes.fromhex(" ".join(listing.groups())))
