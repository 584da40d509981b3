"""Raw dumps and firmware images."""

import subprocess
import sys

import pytest
from hypothesis import given

from edid_gui.bundled import SAMPLES
from edid_gui.edid.model import HEADER
from edid_gui.errors import EdidError
from edid_gui.formats.found import MAX_INPUT_BYTES, Found
from edid_gui.formats.read import read_edids
from tests import build, strategies
from tests.formats.readers.texts import MATRIX, PANEL, TV

FILES = sorted([*SAMPLES.glob("*.bin"), *(build.DATA / "cases").glob("*.bin")])
LONGEST = build.edid(*[build.cta()] * 255)
CODE = bytes(range(7, 250))


def dumps(content):
    return [found.data for found in read_edids(content)]


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_files_open_in_one_piece(path):
    assert read_edids(path.read_bytes()) == [Found(path.read_bytes(), "raw bytes", rewrite_as="bin")]


@pytest.mark.parametrize(
    "content",
    [
        TV[:8],
        TV[:90],
        TV * 3,
        TV + TV[:128],
        TV[:128] * 2,
        TV + bytes(256),
        PANEL + MATRIX[128:],
        bytes(8) + TV[8:],
        LONGEST,
    ],
    ids=len,
)
def test_short_long_and_damaged_dumps_lose_nothing(content):
    assert read_edids(content) == [Found(content, "raw bytes", rewrite_as="bin")]


def test_different_edids_are_separate_and_identical_ones_are_not():
    found = read_edids(TV + TV + PANEL + MATRIX + PANEL + TV)
    assert [each.data for each in found] == [TV + TV, PANEL, MATRIX]
    assert not any(each.rewrite_as for each in found)


def test_firmware_gives_its_edids_and_not_its_masks():
    found = read_edids(CODE + HEADER * 4 + CODE + TV + CODE + PANEL)
    assert [each.data for each in found] == [TV, PANEL]
    assert found[0].notes == ("Found at offset 0x206.",)


def test_code_after_a_base_block_is_not_taken_for_its_extension():
    (found,) = read_edids(CODE + TV[:128] + CODE)
    assert found.data == TV[:128]
    assert "left out" in found.notes[1]


def test_a_large_eeprom_gives_its_edid_and_is_not_rewritten():
    (found,) = read_edids(TV.ljust(65536, b"\xff"))
    assert (found.data, found.rewrite_as) == (TV, None)
    assert "65280 bytes" in found.notes[0]


@pytest.mark.parametrize(
    ("content", "limit"), [(LONGEST + build.cta(), "256 blocks"), (None, "64 MiB")], ids=["blocks", "size"]
)
def test_limits_are_named(content, limit):
    with pytest.raises(EdidError, match=limit):
        read_edids(content or TV.ljust(MAX_INPUT_BYTES + 1))


@given(strategies.dumps)
def test_any_bytes_are_read_or_refused(content):
    try:
        assert all(dump in content for dump in dumps(content))
    except EdidError as error:
        assert not content.startswith(HEADER), error


def test_raw_input_does_not_load_the_text_readers():
    script = f"import sys; from edid_gui.formats.read import *; read_edids({TV!r}); print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, cwd=build.DATA.parents[1])
    assert {name.partition(".readers.")[2] for name in done.stdout.split()} == {"", "raw", "fragments"}
