"""Where a dump stops opening, and the figures in what is said about it. docs/formats.md states these limits."""

import pytest

from edid_gui.edid.model import HEADER
from edid_gui.errors import EdidError
from edid_gui.formats.found import NoEdidError
from edid_gui.formats.read import read_edids
from edid_gui.formats.readers.characters import is_binary
from edid_gui.formats.readers.dump import Dump, Spans
from edid_gui.formats.readers.lost_digits import find_lost_digits, is_miswritten
from edid_gui.formats.readers.raw import starts_edid
from tests import build
from tests.build import case
from tests.faults import NAME, changed
from tests.formats.readers import texts
from tests.formats.readers.texts import BAD_SUM, PANEL, TV, rows, xrandr

PADDED = build.edid(build.cta(build.data_block(2, [16, 4])))
NAMED_LAST = build.edid(
    descriptors=(build.DTD_1080P, build.RANGE_LIMITS, NAME, build.text_descriptor(0xFE, b"Thirteen-long"))
)
FILLER = bytes(range(7, 107))


def read(content):
    return read_edids(content.encode() if isinstance(content, str) else content)


def refusal(content):
    with pytest.raises(EdidError) as raised:
        read(content)
    return raised.value


@pytest.mark.parametrize("data", [NAMED_LAST, PADDED], ids=["base", "extension"])
def test_a_dump_that_lacks_two_to_four_bytes_is_refused_and_a_shorter_one_opens(data):
    for missing in (2, 3, 4):
        figures = f"comes to {2 * (len(data) - missing)} hex digits where {2 * len(data)} belong"
        assert figures in str(refusal(data[:-missing].hex()))
    assert [read(data[:-missing].hex())[0].data for missing in (1, 5)] == [data[:-1], data[:-5]]


@pytest.mark.parametrize(
    ("lost", "cut", "row_size"),
    [
        (PADDED[:140] + bytes(80) + b"\x55", PADDED[:140] + bytes(81), 0),
        (PADDED[:135] + bytes(10) + b"\x55", PADDED[:135] + b"\1" + bytes(9) + b"\x55", 0),
        (TV[:224] + bytes(6) + b"\1", TV[:223] + b"\1\1" + bytes(5) + b"\1", 0),
        (changed(PADDED, {130: 6})[:140], PADDED[:140], 0),
        (PADDED[:128] + b"\x45\1", PADDED[:128] + b"\x70\1", 0),
        (NAMED_LAST[:18] + b"\2\3", NAMED_LAST[:18] + b"\2", 0),
        (NAMED_LAST[:60] + NAMED_LAST[61:100], NAMED_LAST[:100], 0),
        (NAMED_LAST[:103] + b"\0\x55", NAMED_LAST[:108] + b"\1\x55", 0),
        (NAMED_LAST[:111] + b"\0", NAMED_LAST[:112], 16),
        (NAMED_LAST[:120], NAMED_LAST[:119], 8),
        (PADDED[:135] + build.DTD_1080P * 5 + build.DTD_1080P[:15], PADDED[:240], 16),
    ],
    ids=lambda value: len(value) if isinstance(value, bytes) else value,
)
def test_what_tells_lost_bytes_from_a_cut(lost, cut, row_size):
    assert "digits are missing" in find_lost_digits(lost, row_size)
    assert find_lost_digits(cut, row_size) is None


def spilling(extra):
    return NAMED_LAST[:126] + b"abcdefghijklmnopqrstuvwxyz"[:extra] + NAMED_LAST[126:]


@pytest.mark.parametrize(
    ("miswritten", "miscopied"),
    [
        (NAMED_LAST[:126] + b"\3", NAMED_LAST[:126] + b"\4"),
        (NAMED_LAST[:127], NAMED_LAST[:126]),
        (PADDED[:255], PADDED[:200] + PADDED[201:]),
        (PADDED[:255], changed(PADDED, {126: 2, 127: PADDED[127] - 1})[:255]),
        (spilling(1), spilling(0)),
        (spilling(18), spilling(19)),
    ],
    ids=len,
)
def test_which_wrong_lengths_a_generator_makes(miswritten, miscopied):
    assert (is_miswritten(miswritten), is_miswritten(miscopied)) == (True, False)


def test_without_a_header_two_signs_show_an_edid():
    def headless(*descriptors, patch=None):
        return changed(build.edid(descriptors=(build.DTD_1080P, *descriptors)), {0: b"\x55" * 8} | (patch or {}))

    assert [starts_edid(data) for data in (headless(), headless(NAME))] == [False, True]
    assert [starts_edid(headless(*[NAME] * count, patch={12: 1})) for count in (1, 2)] == [False, True]
    assert [starts_edid(headless(NAME, NAME, patch={19: revision})) for revision in (5, 6)] == [True, False]


def test_a_tail_is_kept_up_to_32_kib():
    assert [len(read(TV.ljust(size, b"\xff"))[0].data) for size in (32768, 32769)] == [32768, 256]


def test_an_edid_in_other_data_ends_where_the_next_begins():
    assert [found.data for found in read(FILLER + TV[:200] + PANEL + FILLER)] == [TV[:200], PANEL]


def test_the_rest_of_a_dumped_image_is_no_tail():
    assert [found.data for found in read(texts.packed(FILLER[:3] + PANEL + FILLER, "{at:08x}: {cells}"))] == [PANEL]


def test_250_stray_headers_are_the_limit():
    def after(count):
        return f"header {HEADER.hex()} again\n" * count + rows(PANEL)

    assert read(after(250))[0].data == PANEL
    assert "over 250 headers" in str(refusal(after(251)))


@pytest.mark.parametrize(("count", "more"), [(5, []), (6, ["1 more dump could not be read either."])])
def test_five_refused_dumps_are_named_on_the_first_edid(count, more):
    damaged = (xrandr(changed(TV, {12: number})).replace("17494b", "1749b") for number in range(count))
    first, second = read(xrandr(PANEL) + "".join(damaged) + xrandr(texts.MATRIX))
    assert [note.partition(" at ")[0] for note in first.notes] == ["Another dump was refused"] * 5 + more
    assert second.notes == ()


def test_only_a_dump_without_much_white_space_may_be_rewritten():
    assert [read(PANEL.hex().ljust(size))[0].rewrite_as for size in (16 * 128, 16 * 128 + 1)] == ["hex", None]


def test_33_control_characters_in_the_first_4_kib_make_data_binary():
    samples = "\1" * 32, "\1" * 33, ("\1" * 33).rjust(4096), ("\1" * 33).rjust(4097)
    assert list(map(is_binary, samples)) == [False, True, True, False]


def test_dumps_that_only_touch_do_not_overlap():
    first, second, across = Dump(0, 5, ""), Dump(5, 9, ""), Dump(4, 6, "")
    assert [first.overlaps(second), second.overlaps(first), first.overlaps(across)] == [False, False, True]
    assert [position for position in range(11) if position in Spans([second, Dump(1, 3, "")])] == [1, 2, 5, 6, 7, 8]


LONG_WORD = "g" * 41
REFUSALS = [
    (
        f"<DATAOBJ><BLOCK0>{TV[:100].hex()}</BLOCK0><BLOCK1>{TV[128:].hex()}</BLOCK1></DATAOBJ>",
        "200 hex digits where 256",
    ),
    (texts.registry(TV[:200]), "400 hex digits where 512"),
    (texts.registry(TV).replace("17,49", f"17,{LONG_WORD}"), f"'{LONG_WORD[:40]}' is not a byte"),
    (rows(TV).replace("17 49", f"17 {LONG_WORD}"), f"'{LONG_WORD[:40]}' has a wrong digit"),
    (
        texts.mif(rows(TV, "{at:x} : {cells};").replace("4b", LONG_WORD)),
        f"'{LONG_WORD[:40]}' has a wrong digit for base 16",
    ),
    ((TV[:60] + TV[59:]).hex(), "digits too many, or digits are missing: the dump comes to 514 hex digits where 512"),
    (
        rows(TV).replace("17 49", "17 17 49"),
        "line 3: there are digits too many: this row comes to 34 hex digits and the others to 32",
    ),
    (rows(TV[:48], "{at:02x}: {cells}") + rows(TV, "{at:02x}: {cells}").split("\n", 2)[2], "line 4: a row is repeated"),
    (rows(BAD_SUM[:64]) + BAD_SUM[64:72].hex(" ") + " oops\n" + rows(BAD_SUM[80:]), "line 5: 'oops' has a wrong digit"),
    (
        rows(BAD_SUM[:64]) + "O1 " + BAD_SUM[65:72].hex(" ") + "\n" + rows(BAD_SUM[72:]),
        "line 5: 'O1' has a wrong digit",
    ),
    (f"@0\n{rows(PANEL[:64])}@30\n55\n@40\n{rows(PANEL[64:])}", "address 0x30 is given two values"),
    (
        texts.intel_hex(PANEL).replace(":00000001FF", texts.intel_record(8, 0, b"\1") + ":00000001FF"),
        "line 9: .* overlaps",
    ),
    (
        rows(PANEL, "[{at}] = {cells},", "0x{:02x}", width=1).replace(f"[9] = 0x{PANEL[9]:02x},", ""),
        r"index 9 \(0x09\) has no value",
    ),
    (TV[128:228], "starts like an extension block, but has 100 bytes, not 128"),
    (bytes(range(100, 118)).hex(" "), "these 18 bytes are neither"),
    ("\n\n" + rows(TV[16:128]), "the dump at line 3 does not start with the header"),
    (rows(b"\xff" * 16), "every byte is FF"),
]


@pytest.mark.parametrize(("content", "message"), REFUSALS, ids=[message for _, message in REFUSALS])
def test_a_refusal_has_the_right_figures(content, message):
    with pytest.raises(EdidError, match=message):
        read(content)


@pytest.mark.parametrize(("count", "is_report"), [(3, False), (4, True)])
def test_four_kinds_of_term_make_a_report(count, is_report):
    lines = ["Manufacturer: ABC", "Model: 1", "Gamma: 2.2", "Serial Number: 5"][:count]
    error = refusal("\n".join(lines))
    assert isinstance(error, NoEdidError) and ("decoder's report" in str(error)) is is_report


def test_each_edid_keeps_its_own_notes():
    first, second = read(rows(PANEL).replace(" 01 03 ", " 01 3 ") + "and then\n" + xrandr(TV))
    assert "two digits" in first.notes[0] and second.notes == ()


def test_a_fragment_with_a_short_last_row_is_not_said_to_lie_between_remarks():
    (found,) = read("Is this right?\n" + rows(build.DTD_1080P, width=4))
    assert (found.data, found.form) == (build.DTD_1080P, "hex bytes")


def test_a_second_value_for_an_address_is_not_hidden_by_joining_lines():
    data = case("mxx-matrix.bin")
    rows = "\n".join(data[start : start + 16].hex(" ") for start in range(0, 256, 16))
    with pytest.raises(EdidError, match="address 0x10 is given two values"):
        read_edids(f"@0\n{rows}\n@10 55\n".encode())


def test_a_coe_file_may_have_wide_octal_words():
    data = case("mxx-matrix.bin")
    words = ",\n".join(f"{int.from_bytes(data[start : start + 16]):o}" for start in range(0, 256, 16))
    text = f"memory_initialization_radix=8;\nmemory_initialization_vector=\n{words};\n"
    assert read_edids(text.encode())[0].data == data
