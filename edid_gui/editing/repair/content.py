"""Remedies for single fields, where what the maker meant is beyond doubt or the bytes carry no meaning."""

from collections.abc import Callable

from edid_gui.analysis.checks.descriptors import prescribed_padding, well_formed
from edid_gui.analysis.checks.overrun import salvage
from edid_gui.analysis.checks.subject import whole_bytes
from edid_gui.analysis.checks.video import NATIVE_BIT
from edid_gui.analysis.findings import Finding
from edid_gui.analysis.wording import place, some
from edid_gui.edid.base.identity import revision
from edid_gui.edid.base.standard_timings import STANDARD_TIMING
from edid_gui.edid.cta.block import CTA_BLOCK
from edid_gui.edid.cta.unknown import OVERRUN
from edid_gui.edid.model import Field, Group, Tree
from edid_gui.editing.drafting.movable_rows import UNUSED_SLOTS
from edid_gui.editing.repair.remedy import Patch, Remedy, patched

_DUMMY_DESCRIPTOR = bytes.fromhex("00000010")
_DIGITAL_INPUT = 0x80
_FEATURES_OFFSET, _COLOUR_TYPE_BITS = 0x18, 0x18


def _fields(finding: Finding) -> list[Field]:
    return [node for node in finding.nodes if isinstance(node, Field)]


def _with_raw(tree: Tree, fields: list[Field], raw: int) -> bytes:
    dump = bytearray(tree.dump)
    for field in fields:
        field.spec.bits.write(dump, field.base, raw)
    return patched(tree, {0: bytes(dump)})


def _clear(title: str, action: str, caveat: str | None = None) -> Remedy:
    """Set every field at fault to zero."""

    def remedy(tree: Tree, finding: Finding) -> Patch:
        fields = _fields(finding)
        return Patch(title, f"{action}: {some(map(place, fields))}.", _with_raw(tree, fields, 0), caveat)

    return remedy


def _rewrite(title: str, action: str, proper: Callable[[Field], bytes], caveat: str | None = None) -> Remedy:
    """Give every run of bytes at fault its proper content."""

    def remedy(tree: Tree, finding: Finding) -> Patch:
        dump = patched(tree, {field.offset: proper(field) for field in _fields(finding)})
        return Patch(title, f"{action}: {some(map(place, finding.nodes))}.", dump, caveat)

    return remedy


def _mark_unused(action: str, mark: bytes) -> Remedy:
    def remedy(tree: Tree, finding: Finding) -> Patch:
        dump = patched(tree, {node.offset: mark for node in finding.nodes})
        return Patch("Mark as unused", f"{action}: {some(map(place, finding.nodes))}.", dump)

    return remedy


_pad_strings = _rewrite(
    "Mend the padding",
    "Ends the text with a line feed and spaces",
    lambda text: well_formed(whole_bytes(text)),
    "Any bytes after the end of the text are lost.",
)


def _mend_strings(tree: Tree, finding: Finding) -> Patch | None:
    """Mend the padding of strings that have a text. An empty one cannot be mended."""
    return _pad_strings(tree, finding) if all(text.value for text in _fields(finding)) else None


def _declare_basic_audio(tree: Tree, finding: Finding) -> Patch | None:
    flags = [flag for block in tree.find(CTA_BLOCK) if (flag := block.field("basic_audio"))]
    if finding.node not in flags:
        return None
    caveat = "A display without loudspeakers or an audio output then appears as a sound device."
    return Patch("Declare basic audio", "Sets the CTA header's basic audio flag.", _with_raw(tree, flags, 1), caveat)


def _declare_digital(tree: Tree, finding: Finding) -> Patch:
    """Set the digital flag, and clear the input and feature bits that would then change their meaning."""
    replacements = {finding.offset: bytes([_DIGITAL_INPUT])}
    if revision(tree.blocks[0]) >= 4:
        replacements[_FEATURES_OFFSET] = bytes([tree.data[_FEATURES_OFFSET] & ~_COLOUR_TYPE_BITS])
    description = "Declares a digital input, and clears the analogue signal levels and kinds of sync."
    caveat = "If this EDID is for a VGA input, remove the HDMI block instead."
    return Patch("Declare a digital input", description, patched(tree, replacements), caveat)


def _clear_native_bits(tree: Tree, finding: Finding) -> Patch:
    codes = {node.offset: tree.data[node.offset] & ~NATIVE_BIT for node in finding.nodes}
    dump = patched(tree, {offset: bytes([code]) for offset, code in codes.items()})
    description = f"Lists {some(f'VIC {code}' for code in codes.values())} instead."
    return Patch(
        "Clear the native bit", description, dump, "Sources will offer the mode: check that the display shows it."
    )


def _shorten_overrun(tree: Tree, finding: Finding) -> Patch | None:
    """Shorten a data block, if whole blocks inside it show where it should end."""
    block = finding.node
    if not isinstance(block, Group) or block.structure is not OVERRUN:
        return None
    lost, length = salvage(block), block.field("length")
    if not lost.swallowed or not length:
        return None
    return Patch(
        "Correct the length",
        f"Changes the data block's length from {length.raw} to {lost.length}, so that the blocks after it are read.",
        _with_raw(tree, [length], lost.length),
        "The length is inferred from the bytes that follow: check the result.",
    )


REMEDIES: dict[str, Remedy] = {
    "analog-with-hdmi": _declare_digital,
    "vic-native-bit": _clear_native_bits,
    "data-block-overrun": _shorten_overrun,
    "basic-audio-missing": _declare_basic_audio,
    "string-malformed": _mend_strings,
    "descriptor-padding": _rewrite("Mend the padding", "Writes the prescribed padding", prescribed_padding),
    "descriptor-empty": _mark_unused("Makes a dummy descriptor of the slot", _DUMMY_DESCRIPTOR),
    "standard-timing-filler": _mark_unused("Writes 01 01", UNUSED_SLOTS[STANDARD_TIMING]),
    "cta-padding": _clear("Clear the padding", "Sets the padding to zero", "What the padding holds is lost."),
    "week-invalid": _clear(
        "Clear the week", "Marks the week as not given", "Systems may take the display for a new one."
    ),
}
