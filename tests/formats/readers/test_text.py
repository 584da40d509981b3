"""Text in the forms that people hold, with the names, notes and refusals that go with it."""

import gzip
import json

import pytest

from edid_gui.analysis.edid import decode
from edid_gui.edid.model import HEADER
from edid_gui.errors import EdidError
from edid_gui.formats.read import read_edids
from tests import build
from tests.formats.readers import texts
from tests.formats.readers.texts import BAD_SUM, MATRIX, PANEL, TV, WRITERS, kernel_log, packed, rows, xrandr

FORMS = build.DATA / "forms"
EXPECTED = json.loads((FORMS / "expected.json").read_text())


def read(text):
    return read_edids(text.encode() if isinstance(text, str) else text)


def dumps(text):
    return [found.data for found in read(text)]


def without_line(text, number):
    lines = text.splitlines(keepends=True)
    return "".join(lines[: number - 1] + lines[number:])


@pytest.mark.parametrize("name", EXPECTED)
def test_sample_forms(name):
    content, expected = (FORMS / name).read_bytes(), EXPECTED[name]
    if "edids" in expected:
        assert [decode(data).data.hex() for data in dumps(content)] == expected["edids"]
    else:
        with pytest.raises(EdidError, match=f"(?i){expected['error_mentions']}"):
            read(content)


@pytest.mark.parametrize("data", [MATRIX, BAD_SUM], ids=["sound", "bad checksum"])
@pytest.mark.parametrize("name", WRITERS)
def test_forms(name, data):
    (found,) = read(WRITERS[name](data))
    assert found.data == data
    assert not any("refused" in note for note in found.notes)


@pytest.mark.parametrize("write", [bytes.hex, rows, xrandr, kernel_log, texts.gdb, texts.b64, texts.intel_hex, repr])
@pytest.mark.parametrize("header", ["00fffbffffffff00", "80ffffffffffff00", "0000000000000000"])
def test_damaged_header(write, header):
    data = bytes.fromhex(header) + TV[8:]
    assert dumps(write(data)) == [data]


def test_damaged_header_beside_a_sound_one():
    damaged = build.case("header-bit-flipped.bin")
    assert dumps(xrandr(MATRIX) + xrandr(damaged, "DP-2")) == [MATRIX, damaged]


def test_reply_cut_short():
    (found,) = read(build.case("mxx-reply-cut-short.txt"))
    assert found.data == MATRIX[:90]
    assert "90 bytes" in found.notes[0]


@pytest.mark.parametrize("write", [bytes.hex, rows, xrandr, kernel_log, texts.gdb, texts.b64, repr])
@pytest.mark.parametrize("size", [48, 90, 100, 128, 160, 200])
def test_cut_short(write, size):
    assert dumps(write(MATRIX[:size])) == [MATRIX[:size]]


def test_half_a_last_byte_is_not_completed():
    assert dumps(rows(MATRIX[:91]).rstrip()[:-1]) == [MATRIX[:90]]


def test_lost_leading_zero_is_read_where_the_checksum_confirms_it():
    (found,) = read(rows(TV).replace("01 03 80", "01 3 80"))
    assert found.data == TV
    assert "two digits" in found.notes[0]


@pytest.mark.parametrize("tail", [TV, bytes(128), b"\xff" * 256, MATRIX[128:]])
@pytest.mark.parametrize("write", [bytes.hex, rows, xrandr, texts.gdb])
def test_tails_are_kept(write, tail):
    assert dumps(write(TV + tail)) == [TV + tail]


def test_extracted_contents_give_the_base_block():
    assert dumps(texts.extracted_contents(TV)) == [TV[:128]]


@pytest.mark.parametrize(
    ("start", "end"),
    [(100, 114), (96, 120), (140, 152), (150, 190)],
    ids=["into a name", "the last descriptor's start", "a data block", "into the timings"],
)
def test_a_long_loss_in_the_last_block_is_not_taken_for_a_cut(start, end):
    base = build.edid(
        descriptors=(build.DTD_1080P, *(build.text_descriptor(tag, b"Sample") for tag in b"\xfe\xff\xfc"))
    )
    data = base if start < 128 else MATRIX
    with pytest.raises(EdidError, match="digits are missing"):
        read((data[:start] + data[end:]).hex())


class TestSeveral:
    @pytest.mark.parametrize(
        "write",
        [
            lambda data: rows(data, "edid[{at}] = {cells};", "0x{:02x}", width=1),
            lambda data: rows(data, "{cells}, // {at}\n", "{}", width=1),
            lambda data: texts.mif(rows(data, "{at:x} : {cells};")),
        ],
        ids=["assignments", "comments", "MIF"],
    )
    def test_with_addresses_between_the_header_bytes(self, write):
        assert dumps(write(TV) + "\nThe other:\n" + write(PANEL)) == [TV, PANEL]

    def test_a_byte_a_line_beside_rows(self):
        assert dumps(xrandr(TV) + rows(PANEL, "{cells}, /* {at} */", "0x{:02x}", width=1)) == [TV, PANEL]

    def test_another_layout_where_an_extension_is_due(self):
        assert dumps(rows(TV[:128]) + "\n" + rows(MATRIX, "{cells},", "0x{:02x}", ", ")) == [TV[:128], MATRIX]

    def test_another_ruler_where_an_extension_is_due(self):
        other = texts.I2C_RULER + rows(PANEL, "EDID[{at}]: {cells}")
        assert dumps(rows(TV[:128], "{at:04x}  {cells}") + "\nThe other:\n" + other) == [TV[:128], PANEL]

    def test_binary_rows_beside_hex(self):
        assert dumps(xrandr(TV) + rows(PANEL, "{at:08x}: {cells}  {gutter}", "{:08b}", width=6)) == [TV, PANEL]

    def test_a_near_repeat_is_another_edid(self):
        changed = TV[:200] + b"\x55" + TV[201:]
        assert dumps("hotplug\n".join(map(kernel_log, [TV, TV, changed, TV]))) == [TV, changed]

    def test_a_bad_intel_hex_file_spares_the_one_before(self):
        (found,) = read(texts.intel_hex(PANEL) + texts.intel_hex(TV).replace("17494B", "17494C"))
        assert found.data == PANEL
        assert "refused at line 12" in found.notes[0]

    def test_named_by_output(self):
        found = read(xrandr(PANEL, "VGA-1") + "HDMI-2 disconnected\n" + xrandr(TV, "HDMI-1"))
        assert [(each.name, each.data) for each in found] == [("VGA-1", PANEL), ("HDMI-1", TV)]

    def test_identical_ones_are_one(self):
        (found,) = read(xrandr(TV, "DP-1") + xrandr(TV, "DP-2"))
        assert (found.data, found.name, found.notes) == (TV, "DP-1", ("The same EDID is also given for DP-2.",))

    def test_a_line_each(self):
        assert dumps(f"{TV.hex()}\n{PANEL.hex()}\n{TV.hex()}\n") == [TV, PANEL]

    def test_a_missing_extension_is_not_borrowed(self):
        assert dumps(xrandr(TV[:128]) + xrandr(MATRIX, "DP-2")) == [TV[:128], MATRIX]
        assert dumps(rows(TV[:128] + MATRIX)) == [TV[:128], MATRIX]

    def test_a_false_start_is_dropped(self):
        assert dumps(f"{TV[:40].hex(' ')}\nretrying\n{TV.hex(' ')}") == [TV]

    def test_a_damaged_one_is_reported_with_the_others(self):
        (found,) = read(xrandr(PANEL) + xrandr(TV).replace("17494b", "1749b"))
        assert found.data == PANEL
        assert "refused at line 22: digits are missing" in found.notes[0]

    def test_in_different_forms(self):
        assert dumps(f"Old: {texts.b64(PANEL)}\nNew:\n{rows(TV)}\n{MATRIX!r}") == [PANEL, TV, MATRIX]


@pytest.mark.parametrize(
    ("file", "name", "form"),
    [
        ("xrandr.txt", "DP-1", "xrandr output"),
        ("Xorg.0.log", "DP-1", "Xorg log"),
        ("nvidia.log", "DFP-0", "NVIDIA log"),
        ("dmesg.txt", "HDMI-A-1", "kernel log"),
        ("monitor.reg", r"DISPLAY\ABC0000\5&1a2b3c4d&0&UID4352", "Windows registry export"),
        ("hexdump.txt", None, "hex little-endian 16-bit words with offsets"),
        ("array.c", None, "source array"),
        ("powershell.txt", None, "decimal bytes"),
        ("intel.hex", None, "Intel HEX"),
    ],
)
def test_name_and_form(file, name, form):
    (found,) = read((FORMS / file).read_bytes())
    assert found.name == name
    assert found.form.startswith(form)


def test_only_a_bare_dump_may_be_rewritten():
    readable = (name for name in EXPECTED if "edids" in EXPECTED[name])
    rewrites = {name: found.rewrite_as for name in readable for found in read((FORMS / name).read_bytes())}
    assert {name: form for name, form in rewrites.items() if form} == {
        **dict.fromkeys(["raw.bin", "read-twice.bin", "eeprom-2k.bin"], "bin"),
        **dict.fromkeys(["spaced.txt", "one-line.txt", "no-leading-zeros.txt"], "hex"),
    }
    for text in (rows(TV, "> {cells}"), rows(TV) + "\nface\n", rows(TV + PANEL), f"{TV.hex()}\n\n{TV.hex()}"):
        assert not any(found.rewrite_as for found in read(text))


OFFSET_ROWS = rows(TV, "{at:02x}: {cells}    {gutter}")
REFUSALS = {
    "digits lost": (build.case("mxx-digits-lost.txt"), "line 1: digits are missing.* 487 .* 512 "),
    "a digit lost": (xrandr(TV).replace("17494b", "1749b"), "line 7: digits are missing"),
    "a digit lost from a byte": (rows(TV).replace("17 49", "17 4"), "line 3: '4' has digits missing"),
    "a byte lost": (rows(TV).replace("17 49", "17"), "line 3: digits are missing"),
    "a byte lost from one line": (TV.hex(" ").replace("62 63 64", "62 64"), "line 1: digits are missing"),
    "a row lost": (without_line(rows(TV), 4), "digits are missing"),
    "a row of the last block lost": (without_line(rows(TV), 11), "digits are missing"),
    "a row with an offset lost": (without_line(OFFSET_ROWS, 11), "line 11: digits are missing"),
    "rows left out": (rows(TV[:160]) + "[...]\n" + rows(TV[208:]), "digits are missing"),
    "rows that change shape": (
        rows(BAD_SUM[:80], "a: {cells}") + rows(BAD_SUM[80:], "(x) y {cells}"), "line 6: .*breaks off",
    ),
    "prose that would make up for a lost byte": (
        without_line(rows(TV, width=1), 150) + "10 minutes later",
        "line 256: .*not clear whether this line belongs",
    ),
    "a name that would make up for a lost byte": (rows(TV).replace("62 63", "62") + "Ed", "line 17: .*not clear"),
    "numbers in prose before a spoilt header": (
        "Since 6.8.0-41:\n00: 00 XX " + PANEL[2:].hex(" "), "line 2: 'XX'",
    ),
    "a ruler over a lost first row": (texts.I2C_RULER + without_line(OFFSET_ROWS, 1), "first digits may be missing"),
    "a registry line lost": (without_line(texts.registry(TV), 9), "line 1: digits are missing"),
    "a property list's line lost": (without_line(WRITERS["plist"](TV).decode(), 15), "line 10: digits are missing"),
    "a failed read in the first row": (OFFSET_ROWS.replace("25 d6", "XX d6"), "line 1: 'XX'"),
    "a failed read in the header": (OFFSET_ROWS.replace("00 ff ff", "00 XX ff"), "line 1: 'XX'"),
    "a failed read on a line of its own": (rows(TV, width=1).replace("\n62\n", "\nXX\n"), "line 145: 'XX'"),
    "a failed read in commented rows": (packed(TV, "# {cells}").replace("626364", "62XX64"), "line 10: 'XX'"),
    "a failed read in XML": (f"<DATAOBJ>\n<BLOCK0>{PANEL.hex()[:-2]}XX</BLOCK0></DATAOBJ>", "line 2: 'XX'"),
    "nothing but failed reads": ("0xXX " * 128, "line 1: 'XX'"),
    "erased, as words": ("0000000" + " ffff" * 8 + "\n*\n0000100\n", "every byte is FF"),
    "erased, as Intel HEX": (texts.intel_hex(b"\xff" * 128), "every byte is FF"),
    "Intel HEX without its first record": (without_line(texts.intel_hex(TV), 1), "line 1: .*gap.*0x0 to 0xF "),
    "a letter for a digit": (rows(TV).replace("4b 21 08", "4b 21 O8"), "line 3: 'O8' has a wrong digit"),
    "a failed read": (OFFSET_ROWS.replace("62 63", "XX 63"), "line 10: 'XX'"),
    "failed rows": (rows(TV[:128]) + rows(TV[128:], cell="--"), "line 9: '--'"),
    "a failed read in one line": (TV.hex(" ").replace("62 63", "?? 63"), r"line 1: '\?\?'"),
    "a failed read in packed digits": (packed(TV).replace("626364", "62XX64"), "line 10: .*XX"),
    "erased": (rows(b"\xff" * 256, "{at:02x}: {cells}"), "every byte is FF"),
    "zeros": (bytes(256), "every byte is 00"),
    "the header's start lost": (rows(TV[1:]), "first byte"),
    "the header alone": (f"It starts with {HEADER.hex(' ')}, always.", "no EDID found"),
    "white space": (" \r\n", "empty"),
    "compressed": (gzip.compress(rows(TV).encode()), "unpack"),
    "Intel HEX with a gap": (without_line(texts.intel_hex(TV), 5), "line 5: .*gap.*0x40 to 0x4F"),
    "Intel HEX with an early gap": (without_line(texts.intel_hex(TV), 2), "line 2: .*gap.*0x10 to 0x1F"),
    "Intel HEX without its end": (without_line(texts.intel_hex(TV), 17), "line 16: .*end record"),
    "an S-record changed": (texts.s_records(TV).replace("17494B", "17494C"), "line 3: .*checksum"),
    "MIF with a gap": (texts.mif(without_line(rows(TV, "{at:x} : {cells};"), 3)), "line 10: .*gap"),
    "MIF with a wide value": (texts.mif(rows(TV, "{at:x} : {cells};").replace("4b", "4b4")), "line 10: '4b4'"),
    "$readmemh with a gap": (f"@0\n{rows(TV[:64])}@80\n{rows(TV[128:])}", "line 6: .*gap"),
    "an override's gap": (texts.registry(TV[:128], "0") + texts.registry(TV[128:], "2"), "block 1 is missing"),
    "a registry digit lost": (texts.registry(TV).replace("17,49", "17,4"), "line 2: '4'"),
    "XML with a digit lost": (f"<DATAOBJ>\n<BLOCK0>{PANEL.hex()[:-1]}</BLOCK0></DATAOBJ>", "line 2: digits"),
    "base64 with a character lost": (texts.b64(TV).replace("Ctr", "Cr"), "digits are missing"),
}  # fmt: skip


@pytest.mark.parametrize("name", REFUSALS)
def test_refusals(name):
    text, message = REFUSALS[name]
    with pytest.raises(EdidError, match=message):
        read(text)


def test_repeats_cannot_exhaust_memory():
    with pytest.raises(EdidError, match="64 MiB"):
        read(rows(PANEL, "{at:08x}  {cells}") + "*\nfffffff0\n")


def test_a_flood_of_headers_is_refused_by_its_limit():
    with pytest.raises(EdidError, match="limit"):
        read(f"header {HEADER.hex()} again\n" * 300)
