"""Numbers in each size, order and radix, at the ends of their ranges."""

import json
import textwrap

import pytest

from edid_gui.errors import EdidError
from edid_gui.formats.read import read_edids
from edid_gui.formats.readers.pasted_bytes import pasted_bytes
from tests import build
from tests.formats.readers import texts
from tests.formats.readers.texts import BAD_SUM, PANEL, TV, rows, words


def read(text):
    (found,) = read_edids(text.encode())
    return found


def coe(values, radix):
    return f"memory_initialization_radix={radix};\nmemory_initialization_vector=\n{','.join(values)};\n"


def mif(values, width=8, radix="HEX"):
    return texts.mif("".join(f"{at:x} : {value};\n" for at, value in enumerate(values)), width, radix=radix)


@pytest.mark.parametrize("order", ["little", "big"])
@pytest.mark.parametrize("size", [2, 4, 8])
@pytest.mark.parametrize(
    ("radix", "code", "signed"), [("decimal", "d", False), ("decimal", "d", True), ("octal", "o", False)]
)
def test_words_in_decimal_and_octal(radix, code, signed, size, order):
    cells = [format(int.from_bytes(PANEL[at : at + size], order, signed=signed), code) for at in range(0, 128, size)]
    found = read("\n".join(" ".join(cells[at : at + 4]) for at in range(0, len(cells), 4)))
    assert (found.data, found.form) == (PANEL, f"{radix} {order}-endian {8 * size}-bit words")


@pytest.mark.parametrize("order", ["little", "big"])
@pytest.mark.parametrize("size", [2, 4, 8])
@pytest.mark.parametrize(("radix", "code"), [(2, "0{bits}b"), (8, "o"), (10, "d"), (16, "0{digits}x")])
def test_words_in_a_coe_file(radix, code, size, order):
    spec = code.format(bits=8 * size, digits=2 * size)
    found = read(coe([format(word, spec) for word in words(PANEL, size, order)], radix))
    first = {"little": "low", "big": "high"}[order]
    assert found.data == PANEL and f"{8 * size}-bit words were read {first} byte first" in found.notes[0]


def test_a_coe_file_on_one_line_has_no_comments():
    assert read(coe(map("{:02x}".format, PANEL), 16).replace("\n", " ") + "\n").data == PANEL


def test_one_mistyped_value_does_not_widen_the_words():
    with pytest.raises(EdidError, match="'999' has too many digits for 8 bits"):
        read(coe(map(str, [*PANEL[:20], 999, *PANEL[21:]]), 10))


def test_a_mif_byte_runs_from_minus_128_to_255():
    def with_input(value):
        return mif([*PANEL[:20], value, *PANEL[21:]], radix="DEC")

    assert [read(with_input(value)).data[20] for value in (-128, -1, 0, 255)] == [0x80, 0xFF, 0, 0xFF]
    for value in (-129, 256):
        with pytest.raises(EdidError, match=f"'{value}' has too many digits for 8 bits"):
            read(with_input(value))


@pytest.mark.parametrize(("radix", "code"), [("OCT", "o"), ("UNS", "d"), ("BIN", "b")])
def test_each_radix_of_a_mif(radix, code):
    assert read(mif([format(byte, code) for byte in PANEL], radix=radix)).data == PANEL


def test_the_widest_mif_word_is_one_block():
    assert read(mif([PANEL.hex()], 1024)).data == PANEL
    for width in (0, 12, 1032):
        with pytest.raises(EdidError, match="does not give whole bytes"):
            read(mif([PANEL.hex()], width))


def test_a_mif_range_includes_its_end_and_repeats_its_values():
    entries = f"0 : 00;\n[1..6] : ff;\n7 : {PANEL[7:].hex(' ')};\n[80..ff] : 12 34;\n"
    assert read(texts.mif(entries)).data == PANEL + b"\x12\x34" * 64


def test_readmem_addresses_count_words():
    halves = (" ".join(f"{word:08x}" for word in words(half, 4, "big")) for half in (TV[128:], TV[:128]))
    assert read("@20\n{}\n@0\n{}\n".format(*halves)).data == TV


@pytest.mark.parametrize(("kind", "address_size"), [(1, 2), (2, 3), (3, 4)])
def test_each_address_size_of_s_records(kind, address_size):
    records = [
        bytes([address_size + 33]) + (0x100 + at).to_bytes(address_size) + PANEL[at : at + 32]
        for at in range(0, 128, 32)
    ]
    assert read("".join(f"S{kind}{each.hex()}{~sum(each) & 0xFF:02x}\n" for each in records)).data == PANEL


def test_a_json_string_of_characters():
    assert read(json.dumps({"edid": PANEL.decode("latin-1")})).data == PANEL


def test_a_broken_escape_is_named():
    with pytest.raises(EdidError, match=r"broken escape, '\\x'"):
        read('"' + rows(PANEL, cell="\\x{:02x}", separator="", width=128).strip()[:-1] + '"')


@pytest.mark.parametrize("width", [20, 64, 76, 168])
@pytest.mark.parametrize("blocks", [1, 2, 3])
def test_base64_ends_before_the_next_word(blocks, width):
    data = build.edid(*[TV[128:]] * (blocks - 1))
    assert read(texts.wrapped(texts.b64(data).rstrip("="), width) + "\nRegards\n").data == data


@pytest.mark.parametrize("entry", ["{at}: {cells}", "{at:x}: {cells}", "set(0x{at:x}, {cells})"])
@pytest.mark.parametrize("cell", ["{:02x}", "{}", "8'd{}"])
def test_indexed_values_in_any_order(entry, cell):
    assert read("\n".join(reversed(rows(PANEL, entry, cell, width=1).splitlines()))).data == PANEL


def test_an_indexed_range_includes_its_end():
    entries = [f"[{at}] = {byte:#x}," for at, byte in enumerate(BAD_SUM) if not 1 <= at <= 6]
    assert read("\n".join([*entries, "[1 ... 6] = 0xff,"])).data == BAD_SUM


@pytest.mark.parametrize(
    "write",
    [
        lambda data: rows(data, "# {cells}"),
        lambda data: rows(data, "// {at:02x}: {cells}"),
        lambda data: rows(data, "{at:04x} {cells} {gutter}", width=8),
        lambda data: rows(data, "{cells}  {gutter}", width=32),
        lambda data: rows(data, "{cells}", width=2),
        lambda data: rows(data, "{at:03o} {cells}", width=4),
        lambda data: textwrap.fill(data.hex(" ", 2), 40),
    ],
)
def test_a_layout_with_a_wrong_checksum_is_not_guessed_at(write):
    assert read(write(BAD_SUM)).data == BAD_SUM


@pytest.mark.parametrize(
    ("text", "data"),
    [
        ("0x36: 02 3a 80", "023a80"),
        ("0036 02 3a 80", "023a80"),
        ("u8 dtd[] = {0x02, 58, 0x80}; // clock", "023a80"),
        ("{2, 58, 128}", "023a80"),
        ("0x020x3a", "023a"),
        ("02 3a and more", None),
        ("the clock\n02 3a", None),
        ("02 3a\n*\n80 18", None),
    ],
)
def test_a_few_pasted_bytes(text, data):
    assert pasted_bytes(text) == (data and bytes.fromhex(data))
