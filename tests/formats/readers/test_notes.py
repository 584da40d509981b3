"""Bytes with remarks or indices, wrapped lines, masked serial numbers and kernel retries."""

import logging

import pytest

from edid_gui import api
from edid_gui.cli.main import main
from edid_gui.errors import EdidError
from edid_gui.formats.export import FORMATS, Options
from edid_gui.formats.found import NoEdidError
from edid_gui.formats.read import read_edids
from edid_gui.formats.readers.pasted_bytes import pasted_bytes
from tests import build
from tests.formats.readers import notes
from tests.formats.readers.notes import annotated, hard_wrapped, indexed, masked
from tests.formats.readers.texts import BAD_SUM, PANEL, TV, kernel_log, rows

WITH_SERIALS = build.edid(
    descriptors=(*build.DESCRIPTORS, build.text_descriptor(0xFF, b"AB12CD345678")), patch={12: b"\1\2\3\4"}
)
SERIAL_NUMBER, SERIAL_TEXT = tuple(range(12, 16)), tuple(range(113, 125))


def read(text):
    return read_edids(text.encode())


def dumps(text):
    return [found.data for found in read(text)]


@pytest.mark.parametrize("number", range(len(notes.NOTE_STYLES)))
def test_remarks_in_any_style_and_language(number):
    remarks, cell = notes.REMARKS[number % len(notes.REMARKS)], notes.NOTE_CELLS[number % len(notes.NOTE_CELLS)]
    assert dumps(annotated(TV, notes.NOTE_STYLES[number], remarks, cell)) == [TV]


@pytest.mark.parametrize(("data", "note"), [(TV, "every checksum confirms"), (BAD_SUM, "No checksum confirms")])
def test_a_note_says_whether_the_reading_is_proved(data, note):
    (found,) = read(annotated(data))
    assert (found.data, found.rewrite_as) == (data, None)
    assert note in found.notes[0]


def test_notes_that_lost_a_byte_are_refused_with_the_doubt():
    with pytest.raises(EdidError, match="come to 255, and no checksum confirms them"):
        read(annotated(TV).replace("4A A2", "4A"))


@pytest.mark.parametrize(("strays", "size"), [(16, 256), (17, None)])
def test_an_extension_in_another_style_may_follow_a_few_stray_numbers(strays, size):
    text = annotated(TV[:128], cell=notes.NOTE_CELLS[2]) + "55\nand so on\n" * strays + rows(TV[128:])
    assert dumps(text) == [TV[: size or 128]]


def test_a_corrected_block_does_not_replace_the_one_in_the_dump():
    broken = TV[:255] + b"\1"
    assert dumps(rows(broken) + "\nIt should have been:\n" + rows(TV[128:], cell="0x{:02x}")) == [broken]


@pytest.mark.parametrize("style", notes.INDEX_STYLES)
def test_indexed_code(style):
    assert dumps(indexed(BAD_SUM, style)) == [BAD_SUM]


def test_indices_give_the_order_and_may_leave_out_zeros():
    (found,) = read(indexed(TV, offsets=[at for at in reversed(range(256)) if TV[at]]))
    assert found.data == TV
    assert "taken as zero" in found.notes[0]


def test_a_missing_index_is_named():
    with pytest.raises(EdidError, match=r"line 14: .*index 54 \(0x36\)"):
        read(indexed(TV, offsets=[at for at in range(256) if at != 54]))


@pytest.mark.parametrize("write", notes.LONG_LINES)
@pytest.mark.parametrize(("width", "margin", "trimmed"), [(79, "", False), (40, "", True), (64, "12:00:01 a: ", False)])
def test_lines_wrapped_inside_a_byte(write, width, margin, trimmed):
    assert dumps(hard_wrapped(write(TV), width, margin, trimmed=trimmed)) == [TV]


def test_joined_lines_with_a_wrong_checksum_state_the_doubt():
    (found,) = read(hard_wrapped(notes.LONG_LINES[0](BAD_SUM), 79))
    assert found.data == BAD_SUM
    assert "No checksum confirms" in found.notes[0]


@pytest.mark.parametrize("mask", ["XX", "xx", "??", "**", "##", "--", "__", "..", "██"])
@pytest.mark.parametrize("separator", [" ", ""])
def test_masked_serial_numbers_are_unknown(mask, separator):
    (found,) = read(masked(WITH_SERIALS, SERIAL_NUMBER + SERIAL_TEXT, mask, separator=separator))
    assert (found.unknown, found.rewrite_as) == (SERIAL_NUMBER + SERIAL_TEXT, None)
    assert "0x0C to 0x0F, 0x71 to 0x7C are unknown" in found.notes[0]
    assert [at for at in range(128) if found.data[at] != WITH_SERIALS[at]] == list(found.unknown)


@pytest.mark.parametrize("offsets", [SERIAL_NUMBER, SERIAL_TEXT, (*SERIAL_TEXT, 127)])
def test_stand_ins_do_not_look_like_damage(offsets):
    (found,) = read(masked(WITH_SERIALS, offsets, "0xXX", "{cells},", "0x{:02X}", ", "))
    assert found.unknown == offsets
    assert sum(found.data) % 256 == 0
    assert found.data[113:125].decode().isprintable()


def test_a_mask_is_a_finding_until_the_serial_number_is_set():
    (edid,) = api.parse(masked(WITH_SERIALS, SERIAL_NUMBER))
    for field, value, is_masked in (("base.name.text", "Lobby", True), ("base.identity.serial", 0, False)):
        edid = api.set_value(edid, field, value)
        assert ("serial-blanked" in {finding.rule for finding in edid.findings}) == is_masked


@pytest.mark.parametrize(("number", "text"), [("XX", "??"), ("xx", "XX"), ("X", "X"), ("*", "*"), ("%%", "%%")])
def test_masks_may_differ_and_may_be_one_character(number, text):
    (found,) = read(masked(WITH_SERIALS, SERIAL_NUMBER + SERIAL_TEXT, text).replace(text, number, 4))
    assert found.unknown == SERIAL_NUMBER + SERIAL_TEXT


@pytest.mark.parametrize("checksums", [(), (255,), (148,), (148, 255)])
def test_a_masked_displayid_serial_leaves_both_checksums_right(checksums):
    section = bytes.fromhex("20 0f 02 00  20 00 0c 123456 0100 0a0b0c0d 01 1e 00")
    data = build.edid(build.extension(b"\x70" + section + bytes([-sum(section) % 256])))
    (found,) = read(masked(data, (*range(141, 145), *checksums)))
    assert {"checksum", "serial-blanked"} & {each.rule for each in found.decode().findings} == {"serial-blanked"}


def test_a_mask_of_at_signs_is_no_address():
    (found,) = read(masked(WITH_SERIALS, SERIAL_TEXT, "@@", separator=""))
    assert found.unknown == SERIAL_TEXT


@pytest.mark.parametrize("report", ["text", "html", "json"])
def test_a_report_of_a_masked_dump_shows_no_serial_and_opens_as_masked(report):
    (found,) = read(masked(WITH_SERIALS, SERIAL_NUMBER + SERIAL_TEXT))
    text = FORMATS[report].text(found.decode(), Options(found=found))
    assert "unknown (masked)" in text
    assert [(again.data, again.unknown) for again in read(text)] == [(found.data, found.unknown)]


def test_stand_ins_are_followed_when_their_descriptor_moves():
    (found,) = read(masked(WITH_SERIALS, SERIAL_TEXT))
    swapped = found.data[:90] + found.data[108:126] + found.data[90:108] + found.data[126:]
    assert found.decode(swapped).unknown == tuple(range(95, 107))


@pytest.mark.parametrize("command", ["convert --to bin", "fix", "set base.name.text=A", "edit --name A"])
def test_no_command_saves_stand_ins(command, tmp_path, capsys):
    source, output = tmp_path / "masked.txt", tmp_path / "out"
    source.write_text(masked(WITH_SERIALS, SERIAL_TEXT))
    name, *arguments = command.split()
    assert main([name, str(source), *arguments, "-o", str(output)]) == 2
    assert "from 0x71 are unknown" in capsys.readouterr().err
    assert not output.exists()


@pytest.mark.parametrize("offsets", [(11, 12), (15, 16), (*SERIAL_NUMBER, 56), (112, 113), (127,)])
def test_a_mask_on_anything_else_is_a_failed_read(offsets):
    with pytest.raises(EdidError, match="'XX' marks bytes that could not be read"):
        read(masked(WITH_SERIALS, offsets))


def test_wrapped_lines_may_be_padded_with_spaces():
    assert dumps(hard_wrapped(notes.LONG_LINES[0](TV), 80).replace("\n", "   \n")) == [TV]


def test_kernel_retries_are_separate_reads():
    first, second = TV[:48] + b"\x7e" + TV[49:128], TV[:68] + b"\x7e" + TV[69:128]
    assert dumps(kernel_log(first) * 3) == [first]
    assert dumps(kernel_log(first) + kernel_log(second)) == [first, second]
    assert dumps(kernel_log(PANEL) * 2) == [PANEL]


@pytest.mark.parametrize("heading", ["", "[ 1.2] Raw EDID:\n"])
def test_a_retry_may_be_blank_or_have_a_damaged_header(heading):
    def log(*reads):
        prefix = "[ 1.2] " if heading else "[ 1.2] [00] BAD  "
        return "".join(heading + rows(read, prefix + "{cells}") for read in reads)

    first = TV[:48] + b"\x7e" + TV[49:128]
    second = b"\0\xff\x7f" + first[3:]
    assert dumps(log(first, b"\xff" * 128)) == [first]
    assert dumps(log(first, second)) == [first, second]


def test_the_base_block_as_block_1_is_a_wrapped_read():
    assert dumps(kernel_log(TV[:128] * 2)) == [TV[:128] * 2]


def test_a_doubled_row_is_not_taken_for_a_retry():
    lines = kernel_log(PANEL).splitlines(keepends=True)
    with pytest.raises(EdidError, match="digits"):
        read("".join(lines[:7] + lines[6:]))


@pytest.mark.parametrize(
    ("start", "end", "code"),
    [
        (0, 8, "EDID_HEADER"),
        (8, 10, "MFG('I', 'N', 'V')"),
        (56, 57, "(3840 & 0xff)"),
        (54, 128, "DTD_4K, NAME, 0, SUM"),
    ],
)
def test_an_array_with_macros_is_refused_for_them(start, end, code):
    cells = [hex(byte) for byte in PANEL]
    cells[start:end] = [f"\n\t{code}"]
    with pytest.raises(EdidError, match="line 3: the array holds a macro or an expression"):
        read("static const u8 edid[] = {\n\t" + ", ".join(cells) + "\n};\n")


@pytest.mark.parametrize("first_line", ["", "Header: 00 FF FF FF FF FF FF 00\n", f"DTD: {build.DTD_1080P.hex()}\n"])
def test_a_report_without_bytes_is_refused_as_one(first_line):
    report = "EDID version: 1.3\nManufacturer: INV\nModel: 0\nMade in: 2018\nGamma: 2.20\n"
    with pytest.raises(NoEdidError, match="decoder's report"):
        read(first_line + report)


@pytest.mark.parametrize(
    ("text", "data"),
    [
        ("1e", b"\x1e"),
        ("0x1, 0x02", b"\1\2"),
        ("10, 20", b"\x10\x20"),
        ("10, 200", bytes([10, 200])),
        (rows(TV[80:112], "{at:08x}: {cells}  {gutter}"), TV[80:112]),
        (rows(TV), TV),
        ("", None),
        ("02 3a and more", None),
        ("02 3a\nmore", None),
        ("023", bytes([23])),
        ("02 XX", None),
    ],
)
def test_pasted_bytes(text, data):
    assert pasted_bytes(text) == data


def test_each_reader_logs_what_it_found(caplog):
    with caplog.at_level(logging.DEBUG, "edid_gui"):
        read(annotated(TV))
    assert "bytes between remarks: 1 found" in caplog.messages
