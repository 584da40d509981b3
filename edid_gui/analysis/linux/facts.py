"""The capabilities that Linux records for a display. Each rule gives a value and the row that decides it."""

from typing import Generic, NamedTuple, TypeVar

from edid_gui.analysis.linux.journal import Journal
from edid_gui.analysis.linux.quirks import FORCED_DEPTHS, Quirk
from edid_gui.analysis.linux.range_limits import is_continuous, vertical_range
from edid_gui.analysis.linux.reading import Reading
from edid_gui.analysis.reasons import Outcome
from edid_gui.edid.base.parameters import BITS_PER_COLOUR
from edid_gui.edid.base.range_limits import LIMITS_ONLY, RANGE_LIMITS
from edid_gui.edid.cta.audio import AUDIO
from edid_gui.edid.cta.hdmi import HDMI
from edid_gui.edid.cta.hdmi_forum import FORUM_SCDB, FORUM_VSDB
from edid_gui.edid.cta.hdr import EOTFS, HDR_STATIC
from edid_gui.edid.cta.vendors.microsoft import MICROSOFT
from edid_gui.edid.displayid.block import VERSION_2
from edid_gui.edid.displayid.data_block import HEADER_SIZE
from edid_gui.edid.model import Node

T = TypeVar("T")

_BASIC_AUDIO = 0x40
_HDMI_1_LIMIT_MHZ = 340
_HEADSET_USES = (7, 8)
_DEEP_COLOUR = {"deep_colour_48": 16, "deep_colour_36": 12, "deep_colour_30": 10}


class LinuxFact(NamedTuple, Generic[T]):
    value: T
    node: Node | None = None


class LinuxFacts(NamedTuple):
    """The defaults are what Linux holds for a display without an EDID."""

    hdmi: LinuxFact[bool] = LinuxFact(False)
    audio: LinuxFact[bool] = LinuxFact(False)
    non_desktop: LinuxFact[bool] = LinuxFact(False)
    bpc: LinuxFact[int | None] = LinuxFact(None)
    max_tmds_mhz: LinuxFact[int | None] = LinuxFact(None)
    vrr_hz: LinuxFact[tuple[int, int] | None] = LinuxFact(None)
    hdr_eotfs: LinuxFact[tuple[str, ...]] = LinuxFact(())


def facts_of(reading: Reading, journal: Journal) -> LinuxFacts:
    def in_tree(fact: LinuxFact[T]) -> LinuxFact[T]:
        return LinuxFact(fact.value, reading.eeprom.row(fact.node))

    return LinuxFacts(
        in_tree(_hdmi(reading)),
        in_tree(_audio(reading)),
        in_tree(_non_desktop(reading, journal)),
        in_tree(_depth(reading, journal)),
        in_tree(_max_tmds(reading)),
        in_tree(_vrr(reading)),
        in_tree(_hdr(reading)),
    )


def _hdmi(reading: Reading) -> LinuxFact[bool]:
    block = next(iter(reading.capabilities(HDMI)), None)
    return LinuxFact(block is not None, block)


def _audio(reading: Reading) -> LinuxFact[bool]:
    """Any audio data block counts, and so does the basic audio bit, even in revision 1, which reserves it."""
    flags = [block.get("basic_audio") or block for block in reading.cta_blocks if block.data[3] & _BASIC_AUDIO]
    causes = [*reading.capabilities(AUDIO), *flags] if reading.takes_capabilities else []
    return LinuxFact(bool(causes), next(iter(causes), None))


def _non_desktop(reading: Reading, journal: Journal) -> LinuxFact[bool]:
    if Quirk.HEADSET in reading.quirks:
        return LinuxFact(True, reading.base.get("identity.product_code"))
    cause: Node | None = None
    for block in reading.capabilities(MICROSOFT):
        if block.raw("version") in (1, 2) or (block.raw("version") == 3 and not block.flag("desktop")):
            cause = block
    if reading.takes_capabilities and any(section.raw("length") >= HEADER_SIZE for section in reading.sections):
        first = reading.sections[0]
        if first.raw("version") == VERSION_2 and first.raw("product_type") in _HEADSET_USES:
            cause = first.get("product_type")
    if cause:
        text = "Linux keeps this display off the desktop: it declares itself a headset or another special display."
        journal.note(Outcome.CAVEAT, text, cause)
    return LinuxFact(cause is not None, cause)


def _depth(reading: Reading, journal: Journal) -> LinuxFact[int | None]:
    base = reading.base
    for quirk in reading.quirks:
        if quirk in FORCED_DEPTHS:
            return LinuxFact(FORCED_DEPTHS[quirk], base.get("identity.product_code"))
    if not reading.takes_capabilities:
        return LinuxFact(None, base.get("input"))
    by_hdmi: LinuxFact[int | None] = LinuxFact(None)
    for block in reading.capabilities(HDMI):
        deep = (LinuxFact[int | None](bits, block.get(key)) for key, bits in _DEEP_COLOUR.items() if block.flag(key))
        by_hdmi = next(deep, LinuxFact[int | None](8, block))
    if reading.revision == 3:
        return LinuxFact(8, base.get("input.dfp")) if base.flag("input.dfp") and not by_hdmi.value else by_hdmi
    bits = BITS_PER_COLOUR.get(base.raw("input.depth"))
    if by_hdmi.value and by_hdmi.value > (bits or 8):
        text = (
            f"Linux does not take HDMI's {by_hdmi.value} bits as the display's depth: in EDID 1.4 the base block "
            f"decides, and it gives {bits or 'none'}."
        )
        journal.note(Outcome.CAVEAT, text, base.get("input.depth"))
    return LinuxFact(bits, base.get("input.depth"))


def _max_tmds(reading: Reading) -> LinuxFact[int | None]:
    """The last block to give a rate wins, but the HDMI Forum's counts only above 340 MHz."""
    fact: LinuxFact[int | None] = LinuxFact(None)
    for block in reading.capabilities(HDMI, FORUM_VSDB, FORUM_SCDB):
        field, rate = block.get("max_tmds"), block.integer("max_tmds")
        if field and (block.structure is HDMI or rate > _HDMI_1_LIMIT_MHZ):
            fact = LinuxFact(rate or None, field)
    return fact


def _vrr(reading: Reading) -> LinuxFact[tuple[int, int] | None]:
    """The range comes from the last "limits only" descriptor of an EDID 1.4 with continuous frequency."""
    ranges = [each for each in reading.descriptors_of(RANGE_LIMITS) if each.raw("formula") == LIMITS_ONLY]
    if reading.revision < 4 or not is_continuous(reading.base) or not ranges:
        return LinuxFact(None)
    rates = vertical_range(ranges[-1], reading.revision)
    return LinuxFact(rates if any(rates) else None, ranges[-1])


def _hdr(reading: Reading) -> LinuxFact[tuple[str, ...]]:
    blocks = reading.capabilities(HDR_STATIC)
    if not blocks:
        return LinuxFact(())
    return LinuxFact(tuple(name for name in EOTFS if blocks[-1].flag(f"eotfs.{name}")), blocks[-1].get("eotfs"))
