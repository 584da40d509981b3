"""Both sides of the readers' thresholds."""

import pytest

from edid_gui.errors import EdidError
from edid_gui.formats.read import read_edids
from edid_gui.formats.readers.lost_digits import find_lost_digits
from edid_gui.formats.readers.raw import starts_edid
from tests import build
from tests.formats.readers.texts import BAD_SUM, TV, packed, rows

PADDED = build.edid(build.cta(build.data_block(2, [16, 4])))


def outcome(text):
    try:
        return read_edids(text.encode())[0].data
    except EdidError as error:
        return str(error)


@pytest.mark.parametrize(("missing", "lost"), [(2, True), (4, True), (5, False)])
def test_a_block_that_lacks_four_bytes_or_fewer_has_lost_them(missing, lost):
    assert bool(find_lost_digits(PADDED[:-missing], 0)) is lost


@pytest.mark.parametrize(("missing", "lost"), [(32, True), (33, False)])
def test_a_block_that_sums_to_zero_and_lacks_32_bytes_or_fewer_has_lost_them(missing, lost):
    start = TV[: 255 - missing]
    assert bool(find_lost_digits(start + bytes([-sum(start) % 256]), 0)) is lost


@pytest.mark.parametrize(("damaged", "opens"), [(2, True), (3, False)])
def test_two_header_bytes_may_be_wrong_with_only_the_version_to_go_by(damaged, opens):
    assert starts_edid(b"\x55" * damaged + TV[damaged:20]) is opens


def test_twenty_bytes_are_the_least_that_open():
    assert outcome(TV[:20].hex()) == TV[:20]
    assert "the digits after it are missing" in outcome(TV[:19].hex())


@pytest.mark.parametrize(("line", "most"), [("usb: new device\n", 40), ("\n", 199)])
def test_how_many_other_lines_may_part_two_blocks(line, most):
    def parted(count):
        return outcome(rows(BAD_SUM[:128], "{cells},") + line * count + rows(BAD_SUM[128:], "{cells},"))

    assert (parted(most), parted(most + 1)) == (BAD_SUM, BAD_SUM[:128])


@pytest.mark.parametrize(("between", "doubtful"), [(2, True), (3, False)])
def test_a_row_shortly_after_a_dump_with_a_wrong_checksum_casts_doubt(between, doubtful):
    result = outcome(rows(BAD_SUM) + "and then\n" * between + rows(bytes(range(80, 96))))
    assert "not clear whether" in result if doubtful else result == BAD_SUM


@pytest.mark.parametrize(("length", "named"), [(16, True), (15, False)])
def test_a_run_of_sixteen_digits_with_a_letter_in_it_is_a_damaged_row(length, named):
    spoilt = TV[32:40].hex()[: length - 2] + "O1"
    assert (f"'{spoilt}' has a wrong digit" in outcome(f"{packed(TV[:32])}{spoilt}\n{packed(TV[48:])}")) is named
