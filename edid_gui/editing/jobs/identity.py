"""Sets the name, the serial numbers, the CEC address and the screen size."""

from typing import NamedTuple

from edid_gui.analysis.edid import Edid
from edid_gui.edid.base.descriptors import NAME, SERIAL_STRING
from edid_gui.edid.base.identity import IDENTITY
from edid_gui.edid.cta.hdmi import HDMI
from edid_gui.edid.cta.preference import NATIVE_RESOLUTION
from edid_gui.edid.cta.product import PRODUCT
from edid_gui.edid.displayid.parameters import PARAMETERS_1, PARAMETERS_2
from edid_gui.edid.displayid.product import PRODUCT_1, PRODUCT_2, SERIAL_TEXT
from edid_gui.edid.dtd import DTD
from edid_gui.edid.model import Group, Structure, Tree, ValueRefusedError
from edid_gui.editing.drafting.draft import Draft, new_cells
from edid_gui.editing.drafting.placing import place_descriptor
from edid_gui.editing.drafting.splicing import splice
from edid_gui.editing.drafting.templates import DESCRIPTORS
from edid_gui.editing.perform import Edit, perform
from edid_gui.editing.structure.arranging import remove_part
from edid_gui.errors import EdidError

_MOST_CHARACTERS = 13
_MOST_CENTIMETRES = 255


class Identity(NamedTuple):
    name: str
    serial_text: str
    serial_number: str  # decimal or 0x; empty for none


def set_cec_address(edid: Edid, address: str) -> Edit:
    def steps(draft: Draft) -> None:
        if not edid.first(HDMI):
            raise EdidError("only an HDMI data block holds a CEC address, and this EDID has none; add one first")
        for block in edid.find(HDMI):
            draft.set(block, "cec_address", address)
        if "0" in address.strip().rstrip(".0"):
            raise ValueRefusedError(f"{address} is no place in an HDMI tree; only zeros may follow a zero")

    return perform(edid, f"Set the CEC address to {address.strip()}", steps)


def set_screen_size(edid: Edid, width_cm: float, height_cm: float) -> Edit:
    """Set the size in the base block, and to the millimetre in every DTD and wherever else it is repeated."""
    if not (1 <= width_cm <= _MOST_CENTIMETRES and 1 <= height_cm <= _MOST_CENTIMETRES):
        size = f"{width_cm:g} × {height_cm:g} cm"
        raise ValueRefusedError(f"a screen of {size} is out of range; each side may be 1 to {_MOST_CENTIMETRES} cm")

    def steps(draft: Draft) -> None:
        base = edid.blocks[0]
        for side, centimetres in (("width", width_cm), ("height", height_cm)):
            draft.set_raw(base, f"size.{side}", round(centimetres))
            for group in edid.find(DTD, PARAMETERS_1, PARAMETERS_2, NATIVE_RESOLUTION):
                if group.get(f"{side}_mm"):
                    draft.set(group, f"{side}_mm", round(10 * centimetres))
        for block in edid.find(HDMI):
            if block.raw("image_size"):
                draft.set(block, "image_size", "right to 1 cm")

    return perform(edid, f"Set the screen size to {width_cm:g} × {height_cm:g} cm", steps)


def identity_of(tree: Tree) -> Identity:
    def first_text(*places: tuple[Structure, str]) -> str:
        fields = (group.field(key) for structure, key in places for group in tree.find(structure))
        return next((str(field.value) for field in fields if field), "")

    number = next((group.raw("serial") for group in tree.find(IDENTITY)), 0)
    name = first_text((NAME, "text"), (PRODUCT_1, "name"), (PRODUCT_2, "name"), (PRODUCT, "name"))
    return Identity(name, first_text((SERIAL_STRING, "text"), (SERIAL_TEXT, "text")), str(number or ""))


def set_identity(edid: Edid, wanted: Identity) -> Edit:
    """Set whatever differs from `identity_of`. An empty text removes its descriptor."""
    present = identity_of(edid)

    def steps(draft: Draft) -> None:
        if wanted.serial_number != present.serial_number:
            for group in edid.find(IDENTITY, PRODUCT_1, PRODUCT_2):
                draft.set(group, "serial", wanted.serial_number.strip() or 0)
        changes = [
            (wanted.name, present.name, NAME, edid.find(PRODUCT_1, PRODUCT_2, PRODUCT), "name"),
            (wanted.serial_text, present.serial_text, SERIAL_STRING, edid.find(SERIAL_TEXT), "text"),
        ]
        changes.sort(key=lambda change: bool(change[0]))  # a slot is emptied first, and can then take the other text
        for text, old, structure, copies, key in changes:
            if text != old:
                _set_descriptor(draft, structure, _checked(structure, text))
                for group in copies:
                    _set_run(draft, draft.current(group), key, text.rstrip(" "))

    return perform(edid, "Change the name and serial", steps)


def _checked(structure: Structure, text: str) -> str:
    if not (text.isascii() and text.isprintable()):
        raise ValueRefusedError(f"{structure.label}: {text!r} is not plain ASCII; use letters, digits and punctuation")
    if len(text := text.rstrip(" ")) > _MOST_CHARACTERS:
        raise ValueRefusedError(f"{structure.label}: {len(text)} characters do not fit; the most is {_MOST_CHARACTERS}")
    return text


def _set_descriptor(draft: Draft, structure: Structure, text: str) -> None:
    """Set or remove a text descriptor. Further ones of its kind continue the old text, so they are removed."""
    for stale in draft.original.find(structure)[1 if text else 0 :]:
        remove_part(draft, stale)
    if text:
        if not draft.tree.first(structure):
            place_descriptor(draft, new_cells(DESCRIPTORS[structure.key].data))
        draft.set(draft.tree.find(structure)[0], "text", text)


def _set_run(draft: Draft, block: Group, key: str, text: str) -> None:
    """Set a text whose data block grows and shrinks with it."""
    if field := block.field(key):
        splice(draft, block, range(field.offset, field.offset + len(field.raw_bytes)), new_cells(text.encode()))
        if block.get("name_length"):
            draft.set_raw(block, "name_length", len(text))
