"""What the table of export formats holds for each."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from edid_gui.analysis.edid import Edid
from edid_gui.edid.model import BLOCK_SIZE
from edid_gui.errors import EdidError
from edid_gui.formats.export.names import file_stem
from edid_gui.formats.export.options import Options
from edid_gui.formats.export.serials import without_serials


class Category(StrEnum):
    BYTES = "bytes"
    OVERRIDE = "override"
    REPORT = "report"


class Steps(NamedTuple):
    """What the user does with an override. We install nothing."""

    install: tuple[str, ...]
    undo: tuple[str, ...]

    def __str__(self) -> str:
        lines = []
        for heading, steps in (("To install:", self.install), ("To undo:", self.undo)):
            lines += [heading, *(f"  {number}. {step}" for number, step in enumerate(steps, 1))]
        return "\n".join(lines)


@dataclass(frozen=True, slots=True)
class Format:
    key: str
    label: str
    category: Category
    suffix: str
    writer: Callable[[Edid, Options], str | bytes]
    options: tuple[str, ...] = ("hide_serials",)  # the keys of OPTION_TEXTS that it uses
    is_text: bool = True  # so it can go to the clipboard
    steps: Callable[[Edid, Options], Steps] | None = None  # every override has them
    stem: Callable[[Edid], str] = file_stem
    encoding: str = "utf-8"

    def export(self, edid: Edid, options: Options) -> bytes:
        """The file's content, or an `EdidError`."""
        content = self._write(edid, options)
        return content if isinstance(content, bytes) else content.encode(self.encoding)

    def text(self, edid: Edid, options: Options) -> str:
        """The same for the clipboard."""
        content = self._write(edid, options)
        if isinstance(content, bytes):
            raise EdidError(f"{self.label} is not text; save it to a file instead")
        return content

    def file_name(self, edid: Edid, options: Options) -> str:
        return self.stem(without_serials(edid) if self._hides(options) else edid) + self.suffix

    def is_lossy(self, edid: Edid, options: Options) -> bool:
        """Whether the dump could not be had back from this export."""
        return self.category is not Category.BYTES or self._hides(options) or bool(edid.tail)

    def _hides(self, options: Options) -> bool:
        return options.hide_serials and "hide_serials" in self.options

    def _write(self, edid: Edid, options: Options) -> str | bytes:
        declared = edid.declared_blocks * BLOCK_SIZE
        if self.category is Category.OVERRIDE and len(edid.data) < declared:
            raise EdidError(
                f"an override must be whole, and this EDID has {len(edid.data)} of its {declared} bytes; "
                "read it again, or mend its extension count with edid-cli fix"
            )
        return self.writer(without_serials(edid) if self._hides(options) else edid, options)
