"""The product information data block (CTA-861.7)."""

from edid_gui.edid.displayid.codecs import STRING
from edid_gui.edid.model import Layout, Number, Reader, Spec, Structure
from edid_gui.edid.model.identifiers import Oui
from edid_gui.text import listing

_MAKER = Layout(Spec("maker", "Maker", "0..2", Oui(), "The maker's IEEE OUI or CID, for those with no PNP id."))
_VERSION = Layout(Spec("version", "Version", "0", Number(), "The version of this block; 0 so far."))


def _read(block: Reader) -> None:
    block.read(_MAKER)
    block.read(_VERSION, optional=True)
    block.run("name", "Model name", "The model's name, in up to 25 characters.", codec=STRING)


PRODUCT = Structure(
    "product",
    "Product information data block",
    "The maker and a model name longer than the base block has room for.",
    _read,
    describe=lambda block: listing(map(block.text_of, ("name", "maker")), "cut short"),
    once_only=True,
)
