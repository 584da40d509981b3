"""Who made the display and when, and the EDID's version (E-EDID 1.4 sections 3.4 and 3.5)."""

from edid_gui.edid.base.vendors import PnpId
from edid_gui.edid.model import Group, Hex, Layout, Number, Role, Spec, Structure, little_endian
from edid_gui.text import listing

_REVISION_OFFSET = 19
MODEL_YEAR = 0xFF


def describe_date(identity: Group) -> str:
    week, year = identity.raw("week"), identity.text_of("year")
    if year and week:
        return f"model year {year}" if week == MODEL_YEAR else f"week {week} of {year}"
    return year


def _describe(identity: Group) -> str:
    parts = identity.text_of("manufacturer"), identity.text_of("product_code"), describe_date(identity)
    return listing(parts, "cut short")


IDENTITY = Structure(
    "identity",
    "Identity",
    "The maker, model, unit and date. Operating systems recognise a display by these bytes.",
    Layout(
        Spec("manufacturer", "Manufacturer", "0[6:0] 1", PnpId(), "The maker's three-letter PNP id."),
        Spec("product_code", "Product code", "3 2", Hex(), "The maker's number for this model."),
        Spec(
            "serial",
            "Serial number",
            little_endian(4, 4),
            Number(special={0: "not given"}),
            "A number for this unit. Many displays give theirs as text in a descriptor instead.",
            role=Role.SERIAL,
        ),
        Spec(
            "week",
            "Week",
            "8",
            Number(special={0: "not given", MODEL_YEAR: "model year"}),
            "The week of manufacture, 1 to 54. In EDID 1.4, 255 makes the year a model year.",
            role=Role.DATE,
        ),
        Spec("year", "Year", "9", Number(offset=1990), "The year of manufacture, stored less 1990.", role=Role.DATE),
    ),
    describe=_describe,
)

VERSION = Structure(
    "version",
    "EDID version",
    "The edition of the standard that the base block follows. Several fields changed their meaning in 1.4.",
    Layout(
        Spec("version", "Version", "0", Number(), "Always 1.", role=Role.FRAMING),
        Spec(
            "revision",
            "Revision",
            "1",
            Number(),
            "3 on most HDMI inputs, 4 on most DisplayPort ones.",
            role=Role.FRAMING,
        ),
    ),
    describe=lambda group: f"{group.raw('version')}.{group.raw('revision')}" if group.complete else "cut short",
)


def revision(group: Group) -> int:
    """Give the EDID's minor version, such as 4 for 1.4. Any group of that EDID will do as the argument."""
    tree = group.tree
    return tree.data[_REVISION_OFFSET] if len(tree.data) > _REVISION_OFFSET and not tree.fragment else 0
