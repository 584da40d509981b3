"""DisplayID's section headers and its set of data blocks."""

from collections.abc import Iterator

from edid_gui.analysis.checks.rule import ERROR, HARMLESS, NOTE, Fault, Topic
from edid_gui.analysis.checks.sizes import ROUNDING_MM, WRONG_DPI
from edid_gui.analysis.checks.subject import Subject, whole_bytes
from edid_gui.analysis.wording import block_name, some
from edid_gui.edid.checksums import DISPLAYID_MAX_PAYLOAD
from edid_gui.edid.displayid.block import DISPLAYID_BLOCK, VERSION_2
from edid_gui.edid.displayid.data_block import OVERRUN, UNKNOWN_BLOCK
from edid_gui.edid.displayid.queries import image_size_mm
from edid_gui.edid.displayid.timing_lists import ORIGIN
from edid_gui.edid.model import Group
from edid_gui.text import decimal

topic = Topic("DisplayID")

_PARAMETERS = "displayid.parameters.PARAMETERS_1", "displayid.parameters.PARAMETERS_2"
_PRODUCT = "displayid.product.PRODUCT_1", "displayid.product.PRODUCT_2"
_TILES = "displayid.tiles.TILES_1", "displayid.tiles.TILES_2"
_TIMINGS = "displayid.detailed_timings.TYPE_1_TIMINGS", "displayid.detailed_timings.TYPE_7_TIMINGS"
_DISPLAYS_1, _DISPLAYS_2 = (2, 3, 4, 6), range(2, 9)
_TAGS_1, _TAGS_2 = range(0x20), range(0x20, 0x7E)
_VENDOR_TAG_1 = 0x7F
_LARGEST_SCREEN_MM = 2550  # that the base block can give


def _sections(subject: Subject) -> list[Group]:
    return subject.each(DISPLAYID_BLOCK)


def _is_version_2(section: Group) -> bool:
    return section.raw("version") >= VERSION_2


@topic.rule(
    "displayid-length",
    ERROR,
    "A DisplayID section is longer than its block",
    "Linux skips this section and all later ones, so their modes, often the fastest, will be missing.",
)
def _displayid_length(subject: Subject) -> Iterator[Fault]:
    for section in _sections(subject):
        if (length := section.raw("length")) > DISPLAYID_MAX_PAYLOAD:
            yield Fault(f"The section claims {length} bytes; a block has room for 121.", section.get("length"))


@topic.rule("displayid-block-missing", NOTE, "A data block that DisplayID requires is missing", HARMLESS)
def _displayid_block_missing(subject: Subject) -> Iterator[Fault]:
    tree = subject.tree
    first = tree.first(DISPLAYID_BLOCK)
    if not first or not subject.is_whole or tree.find(OVERRUN):
        return
    is_display = first.raw("product_type") in (_DISPLAYS_2 if _is_version_2(first) else _DISPLAYS_1)
    needs = (
        ("product identification", _PRODUCT, bool(tree.first(*_TILES))),
        ("display parameters", _PARAMETERS, is_display),
        ("detailed timing", _TIMINGS, is_display),
    )
    if missing := [name for name, kinds, required in needs if required and not any(map(tree.find, kinds))]:
        yield Fault(f"DisplayID has no {some(missing, 'or')} data block, which this kind of product requires.", first)


@topic.rule("displayid-product-type", NOTE, "The first section has no product type, or a later one has", HARMLESS)
def _displayid_product_type(subject: Subject) -> Iterator[Fault]:
    for place, section in enumerate([] if subject.tree.fragment else _sections(subject)):
        if bool(place) == section.flag("product_type"):
            problem = "gives a product type, which only the first should" if place else "gives no product type"
            yield Fault(f"The section in {block_name(section.start)} {problem}.", section.get("product_type"))


@topic.rule("displayid-section-count", NOTE, "The count of further sections is wrong", HARMLESS)
def _displayid_section_count(subject: Subject) -> Iterator[Fault]:
    sections = _sections(subject) if subject.is_whole else []
    for place, section in enumerate(sections):
        if (count := section.raw("extension_count")) != (expected := 0 if place else len(sections) - 1):
            problem = (
                f"The section in {block_name(section.start)} counts {count} further sections instead of {expected}."
            )
            yield Fault(problem, section.get("extension_count"))


@topic.rule(
    "displayid-version-mixed",
    NOTE,
    "A section has data blocks of the other DisplayID version",
    "A source that keeps to the section's version skips them.",
)
def _displayid_version_mixed(subject: Subject) -> Iterator[Fault]:
    for section in _sections(subject):
        foreign, other = (_TAGS_1, 1) if _is_version_2(section) else (_TAGS_2, 2)
        for block in section.groups():
            if block.raw("tag") in foreign and block.structure not in (UNKNOWN_BLOCK, OVERRUN):
                problem = f"{block.label}: this is a block of DisplayID {other}"
                yield Fault(f"{problem}, in a section of version {section.text_of('version')}.", block)


@topic.rule("displayid-preferred-missing", NOTE, "No DisplayID timing is preferred", "Sources start in the first DTD.")
def _displayid_preferred_missing(subject: Subject) -> Iterator[Fault]:
    if subject.is_whole:
        modes = [mode for mode in subject.tree.modes if mode.origin == ORIGIN]
        if modes and not any(mode.preferred for mode in modes):
            yield Fault("DisplayID expects one of its timings to be marked as preferred.", modes[0].node.parent)


@topic.rule("displayid-size-mismatch", NOTE, "DisplayID and the base block give different screen sizes", WRONG_DPI)
def _displayid_size_mismatch(subject: Subject) -> Iterator[Fault]:
    image = image_size_mm(subject.tree)
    screen = subject.screen_mm if image and max(image) <= _LARGEST_SCREEN_MM else None
    if image and screen and max(abs(image[0] - screen[0]), abs(image[1] - screen[1])) >= ROUNDING_MM:
        problem = f"DisplayID gives {decimal(image[0])} × {decimal(image[1])} mm"
        block = subject.tree.first(*_PARAMETERS)
        yield Fault(f"{problem} and the base block {screen[0]} × {screen[1]} mm.", block)


@topic.rule(
    "tile-serial-missing",
    NOTE,
    "A tile's topology id has no serial number",
    "With two such displays, a source may join tiles that belong to different screens.",
)
def _tile_serial_missing(subject: Subject) -> Iterator[Fault]:
    for block in subject.each(*_TILES):
        for node in block.walk():
            if node.key == "serial" and node.parent and not node.parent.raw("serial"):
                yield Fault("The serial number that ties the tiles together is zero.", node)


@topic.rule("displayid-vendor-id", NOTE, "A version 1 vendor block has an OUI where a PNP id belongs", HARMLESS)
def _displayid_vendor_id(subject: Subject) -> Iterator[Fault]:
    for block in subject.each("displayid.vendors.APPLE", "displayid.vendors.VESA"):
        if block.raw("tag") == _VENDOR_TAG_1:
            yield Fault(f"{block.label}: tag 0x7F takes a PNP id, but the block has an OUI.", block.get("oui"))


@topic.rule("displayid-revision", NOTE, "A block of CTA data blocks has a revision other than 0", HARMLESS)
def _displayid_revision(subject: Subject) -> Iterator[Fault]:
    for block in subject.each("displayid.nested_cta.NESTED_CTA"):
        if revision := block.raw("revision"):
            yield Fault(f"{block.label}: revision {revision} is not defined.", block.get("revision"))


@topic.rule("displayid-filler", NOTE, "A DisplayID section has data after its last data block", "Sources ignore it.")
def _displayid_filler(subject: Subject) -> Iterator[Fault]:
    for section in _sections(subject):
        if (filler := section.field("filler")) and any(whole_bytes(filler)):
            yield Fault(f"The filler of the section in {block_name(section.start)} is not zero.", filler)
