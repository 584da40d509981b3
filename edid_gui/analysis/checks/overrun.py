"""Works out which data blocks a CTA data block with too great a length has swallowed."""

from typing import NamedTuple

from edid_gui.edid.cta.header import MAX_PAYLOAD, identify
from edid_gui.edid.cta.registry import DATA_BLOCKS
from edid_gui.edid.cta.unknown import UNKNOWN
from edid_gui.edid.model import Group, Structure


class Salvage(NamedTuple):
    structure: Structure  # what the overrunning block is meant to be
    swallowed: list[Structure]
    length: int  # the length that sets those free, or that fills the room if there are none


def salvage(overrun: Group) -> Salvage:
    """Look for the longest chain of known blocks that ends exactly where the data blocks do."""
    data = overrun.data
    own = _structure(data) or UNKNOWN
    chains = ((_chain(data[start:]), start - 1) for start in range(2, len(data)))
    swallowed, length = max(chains, key=lambda chain: (len(chain[0]), chain[1]), default=([], 0))
    return Salvage(own, swallowed, length if swallowed else len(data) - 1)


def _structure(block: bytes) -> Structure | None:
    return DATA_BLOCKS.get(identify(block)[0])


def likely_structure(data: bytes) -> Structure | None:
    """Give the known kind of data block that these bytes begin with, if they hold all of it."""
    size = 1 + (data[0] & MAX_PAYLOAD)
    return _structure(data[:size]) if _is_likely(data[0]) and size <= len(data) else None


def _chain(data: bytes) -> list[Structure]:
    chain = []
    while data:
        structure = likely_structure(data)
        if not structure or structure in chain:
            return []
        chain.append(structure)
        data = data[1 + (data[0] & MAX_PAYLOAD) :]
    return chain


def _is_likely(header: int) -> bool:
    """Say whether a header byte gives a length that suits its tag, since almost any byte is a valid header."""
    tag, length = header >> 5, header & MAX_PAYLOAD
    return {1: length > 0 and length % 3 == 0, 4: length == 3, 5: False, 6: False}.get(tag, length >= 2)
