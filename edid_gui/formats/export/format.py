"""What the table of export formats holds for each."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import NamedTuple

from edid_gui.analysis.edid import Edid
from edid_gui.edid.model import BLOCK_SIZE
from edid_gui.errors import EdidError
from edid_gui.formats.export.names import file_stem
from edid_gui.formats.export.options import Options
from edid_gui.formats.export.serials import without_serials
from edid_gui.formats.saving import refuse_stand_ins


class Category(StrEnum):
    BYTES = "bytes"
    OVERRIDE = "override"
    REPORT = "report"


class Steps(NamedTuple):
    """What the user does with an override. We install nothing."""

    install: tuple[str, ...]
    undo: tuple[str, ...]
    verify: tuple[str, ...]

    def __str__(self) -> str:
        lines = []
        for heading, steps in (("To install:", self.install), ("To undo:", self.undo), ("To verify:", self.verify)):
            numbered = (f"  {number}. {step}" for number, step in enumerate(steps, 1))
            lines += [heading, *(step.replace("\n", "\n     ") for step in numbered)]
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
    takes_kernel_names: bool = False  # otherwise a connector that follows from the source is not for this format
    warning: Callable[[Options], str | None] = lambda options: None

    def defaults(self, options: Options) -> Options:
        """Keep those options from `options_for` that hold for this format."""
        return options if self.takes_kernel_names else replace(options, connector="")

    def export(self, edid: Edid, options: Options) -> bytes:
        """Give the file's content, or raise `EdidError`."""
        content = self._write(edid, options)
        return content if isinstance(content, bytes) else content.encode(self.encoding)

    def text(self, edid: Edid, options: Options) -> str:
        """Give the content as text for the clipboard."""
        content = self._write(edid, options)
        if isinstance(content, bytes):
            raise EdidError(f"{self.label} is not text; save it to a file instead")
        return content

    def file_name(self, edid: Edid, options: Options) -> str:
        return self.stem(without_serials(edid) if self._hides(options) else edid) + self.suffix

    def is_lossy(self, edid: Edid, options: Options) -> bool:
        """Tell whether this export loses any byte of the dump."""
        return self.category is not Category.BYTES or self._hides(options) or bool(edid.tail)

    def _hides(self, options: Options) -> bool:
        return options.hide_serials and "hide_serials" in self.options

    def _write(self, edid: Edid, options: Options) -> str | bytes:
        if self.category is Category.OVERRIDE:
            _refuse_incomplete(edid)
        if self._hides(options):
            return self.writer(without_serials(edid), options)
        if self.category is not Category.REPORT:  # a report marks them as unknown
            refuse_stand_ins(options.found, edid.data)
        return self.writer(edid, options)


def _refuse_incomplete(edid: Edid) -> None:
    if edid.fragment:
        raise EdidError(f"an override must be a whole EDID, and this is a lone {edid.fragment}; copy it into one first")
    if len(edid.data) < (declared := edid.declared_blocks * BLOCK_SIZE):
        raise EdidError(
            f"an override must be whole, and this EDID has {len(edid.data)} of its {declared} bytes; "
            "read it again, or mend its extension count with edid-cli fix"
        )
