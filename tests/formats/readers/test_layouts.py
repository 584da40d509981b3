"""Random layouts of a dump, whole or damaged, are read exactly or refused, and never misread."""

from random import Random

import pytest

from edid_gui.errors import EdidError
from edid_gui.formats.read import read_edids
from edid_gui.formats.readers.dumps.anchors import find_headers
from tests import build
from tests.formats.readers.layouts import CELLS, Layout
from tests.formats.readers.texts import BAD_SUM, MATRIX, PANEL, TV, rows

EDIDS = [
    TV,
    MATRIX,
    PANEL,
    BAD_SUM,
    build.case("nec-n1701x-bad-checksum.bin"),
    build.edid(build.cta(build.data_block(2, [16, 4])), build.displayid()),
]
RUNS = 100


def outcome(seed, *, damaged):
    random = Random(seed)
    data = random.choice(EDIDS)
    layout = Layout(random, data)
    if damaged:
        layout.damage()
    try:
        edids = read_edids(layout.content())
    except EdidError:
        return data, None
    # An XX that happens to fall on the serial number is a mask, and is reported as unknown.
    return data, [
        bytes(data[at] if at in each.unknown else byte for at, byte in enumerate(each.data)) for each in edids
    ]


def test_whole_dumps_are_nearly_always_read_and_never_misread():
    refused = 0
    for seed in range(RUNS):
        data, read = outcome(seed, damaged=False)
        assert read in (None, [data]), seed
        refused += read is None
    assert refused <= RUNS // 100


def test_damaged_dumps_are_never_misread():
    for seed in range(RUNS):
        data, read = outcome(seed, damaged=True)
        if read is not None:  # damage at the very end leaves a dump that is cut short, or that has a tail
            (dump,) = read
            assert data.startswith(dump) or dump.startswith(data), seed


@pytest.mark.parametrize("cell", [cell for cell in CELLS if "(byte)" not in cell])
def test_the_header_is_found_in_every_notation(cell):
    """Otherwise a dump would still be read by itself, but not from deep inside a log."""
    assert next(find_headers(rows(TV, cell=cell, separator=", ").lower())).position <= 2
