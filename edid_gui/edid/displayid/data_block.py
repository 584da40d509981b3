"""What every DisplayID data block shares: a tag, a byte with the revision and options, and a length."""

from collections.abc import Callable, Iterable

from edid_gui.edid.model import Group, Hex, Layout, Mode, Number, Reader, Role, Spec, Structure, when_complete
from edid_gui.text import plural

HEADER_SIZE = 3

_TAG = Layout(Spec("tag", "Tag", "0", Hex(), "The kind of data block.", role=Role.FRAMING))
_LENGTH = Layout(Spec("length", "Length", "0", Number("bytes"), "The bytes after this header.", role=Role.FRAMING))
_REVISION = Spec("revision", "Revision", "0[2:0]", Number(), "The edition of this block's layout.", role=Role.FRAMING)


def options(*specs: Spec) -> Layout:
    """Declare a block's second byte, which holds its revision and, in the bits above that, these fields."""
    return Layout(_REVISION, *specs)


def extra_bytes(usual_size: int) -> Spec:
    """Declare the option that makes a block's descriptors longer."""
    codec = Number("bytes", offset=usual_size)
    return Spec("item_size", "Descriptor size", "0[6:4]", codec, "The length of each descriptor.", role=Role.FRAMING)


_NO_OPTIONS = options()


def data_block(
    key: str,
    label: str,
    help: str,
    payload: Layout | Callable[[Reader], None],
    *,
    options: Layout = _NO_OPTIONS,
    describe: Callable[[Group], str],
    modes: Callable[[Group], Iterable[Mode]] | None = None,
    template: str = "",
) -> Structure:
    """Declare a data block. The payload's offsets count from its first byte, which the standard numbers 3."""

    def read(block: Reader) -> None:
        block.read(_TAG)
        block.read(options)
        block.read(_LENGTH)
        if isinstance(payload, Layout):
            block.read(payload)
        else:
            payload(block)

    return Structure(key, label, help, read, describe=when_complete(describe), modes=modes, template=template)


def opaque_block(key: str, label: str, help: str) -> Structure:
    """Declare a block whose payload has no public layout."""
    return data_block(
        key,
        label,
        help,
        lambda block: block.opaque("The payload, kept as it is."),
        describe=lambda block: f"tag {block.text_of('tag')}, {plural(block.raw('length'), 'byte')}",
    )


UNKNOWN_BLOCK = opaque_block("unknown", "Unknown data block", "No edition of DisplayID defines this tag.")
OVERRUN = opaque_block(
    "overrun",
    "Overrunning data block",
    "Its length runs past the end of the section, so sources drop it and whatever follows it.",
)
