"""An EDID as real tools print it and as people write it down."""

import base64
import json
import plistlib
import quopri
import textwrap
from itertools import pairwise

from tests import build

TV = build.case("invecas-hdmi21.bin")
MATRIX = build.case("mxx-matrix.bin")
PANEL = build.case("elo-et1715l.bin")
BAD_SUM = TV[:127] + bytes([TV[127] ^ 0x40]) + TV[128:]


def rows(data, template="{cells}", cell="{:02x}", separator=" ", width=16):
    lines = []
    for start in range(0, len(data), width):
        chunk = data[start : start + width]
        gutter = "".join(chr(byte) if 32 <= byte < 127 else "." for byte in chunk)
        cells = separator.join(map(cell.format, chunk))
        lines.append(template.format(cells=cells, at=start, gutter=gutter, row=start // width, block=start // 128))
    return "\n".join(lines) + "\n"


def packed(data, template="{cells}", width=16):
    return rows(data, template, separator="", width=width)


def per_block(data, write):
    return "".join(write(data[start : start + 128], start // 128) for start in range(0, len(data), 128))


def words(data, size, order):
    return [int.from_bytes(data[start : start + size], order) for start in range(0, len(data), size)]


def xrandr(data, output="DP-1"):
    head = f"{output} connected 1920x1080+0+0 (0x46) normal\n\tIdentifier: 0x42\n\tClones:     HDMI-9\n\tEDID: \n"
    return head + packed(data, "\t\t{cells}") + "\tCTM: 0 1 0 0 0 0 0 0 0 1 0 0 0 0 0 0 \n\t\t0 1 \n\tnon-desktop: 0\n"


def kernel_log(data):
    return rows(data, "[   12.3457{row:02}] \t[{block:02x}] GOOD {cells}")


def gdb(data):
    text = rows(data, "0x40{at:04x} <edid+{at}>:\t{cells}", "0x{:02x}", "\t", 8)
    return "(gdb) x/256xb edid\n" + text.replace("+0>", ">") + "(gdb) "


def format_hex(data):
    lines = ["           Path: C:\\edid.bin\n", " " * 11 + bytes(range(16)).hex(" ").upper() + "\n"]
    for start in range(0, len(data), 16):
        gutter = "".join(char if char.isprintable() else "." for char in data[start : start + 16].decode("latin-1"))
        lines.append(f"{start:08X}   {data[start : start + 16].hex(' ').upper()}  {gutter}")
    return "\r\n".join(lines).encode("utf-16")


def annotated_array(data):
    cuts = [0, 8, 10, 12, 16, 17, 18, 20, 25, 35, 38, 54, 72, 90, 108, 126, 127, 128, 132, 200, 255, 256]
    text = "static const u8 edid[] = {\n"
    for start, end in pairwise(cuts):
        text += f"\t/* 0x{start:02x}: part 12,\n\t   0x34, 0x56 in the old one */\n" * (start % 3 == 0)
        text += "\t" + " ".join(f"0x{byte:02X}," for byte in data[start:end]) + f" // was 0x{end:02x}, 0x01\n"
        text += "\t// 0xde, 0xad,\n" * (start == 54)
    return text + "};\nstatic const u8 other[] = { 0x01, 0x02 };\n"


def mixed_array(data):
    cells = [f"'{chr(byte)}'" if 95 <= at < 102 else str(byte) if at > 8 and byte < 2 else f"0x{byte:02x}"
             for at, byte in enumerate(data)]  # fmt: skip
    return "uint8_t edid[] = {\n" + textwrap.fill(", ".join(cells), 70) + "\n};"


def s_records(data):
    records = [bytes([19, 0, start]) + data[start : start + 16] for start in range(0, len(data), 16)]
    return "".join(f"S1{record.hex().upper()}{~sum(record) & 0xFF:02X}\n" for record in records) + "S9030000FC\n"


def intel_record(address, kind, payload):
    record = bytes([len(payload), address >> 8, address & 0xFF, kind]) + payload
    return f":{record.hex().upper()}{-sum(record) % 256:02X}\n"


def intel_hex(data, base=0):
    records = (intel_record(base + at, 0, data[at : at + 16]) for at in range(0, len(data), 16))
    return "".join(records) + intel_record(0, 1, b"")


def registry(data, name="EDID"):
    return f'"{name}"=hex:' + rows(data, separator=",", width=25).strip().replace("\n", ",\\\n  ") + "\n"


def mif(entries, width=8, address="HEX", radix="HEX"):
    head = f"% made by hand; %\nDEPTH = 256; -- words\nWIDTH = {width};\nADDRESS_RADIX = {address};\n"
    return f"{head}DATA_RADIX = {radix};\nCONTENT\nBEGIN\n{entries}END;\n"


def tree_cells(data):
    return "\tedid = <" + " ".join(map(hex, words(data, 4, "big"))) + ">;\n"


def extracted_contents(data):
    cuts = [0, 8, 18, 20, 25, 35, 38, 54, 72, 90, 108, 126, 127, 128]
    labels = ["header", "serial number", "version", "basic params", "chroma info", "established", "standard"]
    labels += [*(f"descriptor {number}" for number in range(1, 5)), "extensions", "checksum"]
    fields = (data[start:end].hex(" ") for start, end in pairwise(cuts))
    return "Extracted contents:\n" + "".join(f"{a + ':':17}{b}\n" for a, b in zip(labels, fields, strict=True))


def b64(data):
    return base64.b64encode(data).decode()


def wrapped(text, width):
    return "\n".join(line[at : at + width] for line in text.splitlines() for at in range(0, len(line), width))


KEY = "[HKEY_LOCAL_MACHINE\\SYSTEM\\CurrentControlSet\\Enum\\DISPLAY\\INV0000\\5&1a2b&0&UID4352\\Device Parameters]\n"
I2C_RULER = "     0  1  2  3  4  5  6  7  8  9  a  b  c  d  e  f    0123456789abcdef\n"

# Each writes a 256-byte EDID, and must be read even where a checksum is wrong.
WRITERS = {
    "xrandr": xrandr,
    "xrandr without indents": lambda d: "\n".join(line.strip() for line in xrandr(d).splitlines()),
    "xrandr on one line": lambda d: " ".join(xrandr(d).split()),
    "xrandr in JSON": lambda d: json.dumps({"stdout": xrandr(d)}),
    "xrandr in a diff": lambda d: textwrap.indent(xrandr(d), "+"),
    "xrandr in HTML": lambda d: "<p>" + xrandr(d).replace("\t", "&nbsp;").replace("\n", "<br>") + "</p>",
    "modetest": lambda d: "\t1 EDID:\n\t\tblobs:\n\n\t\tvalue:\n" + packed(d, "\t\t\t{cells}") + "\t2 DPMS:\n",
    "drm_info": lambda d: '│   ├───"EDID" (immutable): blob = 91\n' + packed(d, "│   │       {cells}"),
    "kernel": kernel_log,
    "kernel in colour": lambda d: rows(d, "\x1b[32m[   12.3457{row:02}] \x1b[0mraw: {cells}"),
    "kernel hex dump": lambda d: rows(d, "<7>[ 3.14] EDID: {at:08x}: {cells}  {gutter}"),
    "dmesg -T": lambda d: rows(d, "[Sun Dec 20 06:25:01 2026]  \t[{block:02x}] BAD  {cells}"),
    "journal, wrapped": lambda d: textwrap.indent(
        "\n".join(textwrap.fill(line, 66) for line in rows(d, "Dec 20 06:25:01 pc kernel: {cells}").splitlines()), "> "
    ),
    "milliseconds like offsets": lambda d: "".join(
        f"I ({1000 + 10 * row}) ddc: {line}\n" for row, line in enumerate(rows(d).splitlines())
    ),
    "another dump between rows": lambda d: kernel_log(d).replace(
        "[   12.345703]", "[   12.345702] \t[00] DPCD " + bytes(range(40, 56)).hex(" ") + "\n[   12.345703]"
    ),
    "log levels that alternate": lambda d: "".join(
        f"12:00:01 {('INFO', 'DEBUG')[row % 2]} {line}\n" for row, line in enumerate(rows(d).splitlines())
    ),
    "log on one line": lambda d: kernel_log(d).replace("\n", " "),
    "offsets on one line": lambda d: rows(d, "{at:02x}: {cells}").replace("\n", " "),
    "wrapped rows with offsets": lambda d: "\n".join(
        textwrap.fill(line, 44) for line in rows(d, "{at:08x}  {cells}").splitlines()
    ),
    "WMI blocks": lambda d: per_block(d, lambda b, n: f"BlockContent : {list(b)}\nBlockType    : 1\n\n"),
    "base64 lines run together": lambda d: wrapped(b64(d), 76).replace("\n", " "),
    "edid-decode": lambda d: "edid-decode (hex):\n\n" + per_block(d, lambda b, n: rows(b) + "\n") + "-" * 16,
    "old edid-decode": lambda d: "EDID (hex):\n" + rows(d) + "\n" + extracted_contents(d),
    "i2cdump for each block": lambda d: per_block(d, lambda b, n: I2C_RULER + rows(b, "{at:02x}: {cells}    {gutter}")),
    "i2ctransfer twice": lambda d: per_block(
        d, lambda b, n: f"$ i2ctransfer -y 5 w1@0x50 0x{n * 128:02x} r128\n" + rows(b, cell="0x{:02x}", width=128)
    ),
    "rulers without offsets": lambda d: per_block(d, lambda b, n: bytes(range(16)).hex(" ") + "\n---\n" + rows(b)),
    "labelled blocks": lambda d: per_block(d, lambda b, n: f"Block {n}: " + rows(b)),
    "block a line": lambda d: per_block(d, lambda b, n: f"{('Base', 'Extension')[n]} = {b.hex()}\n"),
    "row numbers": lambda d: rows(d, "{row:X}  | {cells}", "{:02X}"),
    "table in Markdown": lambda d: rows(d, "| {at:02X} | {cells} |", separator=" | "),
    "table in HTML": lambda d: rows(d, "<tr><th>{at:02X}</th><td>{cells}</td></tr>", separator="</td><td>"),
    "spreadsheet": lambda d: "Address,Value\n" + rows(d, "{at},{cells}", "{:02X}", width=1),
    "quoted CSV": lambda d: rows(d, cell='"{:02X}"', separator=";"),
    "datasheet": lambda d: rows(d, "{at}\t{at:02X}\tHeader or other\t{cells}", "{:02X}", width=1),
    "a byte a log line": lambda d: rows(d, "12:00:01.5 -> EDID[{at}] = {cells}", "0x{:X}", width=1),
    "debug.exe": lambda d: "".join(
        f"0B3C:{256 + at:04X}  {d[at : at + 8].hex(' ')}-{d[at + 8 : at + 16].hex(' ')}\n" for at in range(0, 256, 16)
    ),
    "Format-Hex": format_hex,
    "BitConverter": lambda d: d.hex("-").upper(),
    "PowerShell property": lambda d: "EDID : {" + textwrap.fill(", ".join(map(str, d)), 90) + "}\nPSPath : x",
    "reg query": lambda d: f"{KEY[1:-2]}\n    EDID    REG_BINARY    {d.hex().upper()}\n\nEnd of search: 1 match(es)",
    "reg query of an override": lambda d: f" 1  REG_BINARY  {d[128:].hex()}\n 0  REG_BINARY  {d[:128].hex()}",
    "registry override, last block first": lambda d: KEY + registry(d[128:], "1") + registry(d[:128], "0"),
    "registry among other values": lambda d: KEY + registry(b"\1\2", "X") + registry(d) + '"Y"=dword:00000001\n',
    "INF with continuations": lambda d: per_block(
        d,
        lambda b, n: f'HKR, EDID_OVERRIDE, "{n}", 0x00000001, \\\n'
        + rows(b, cell="0x{:02X}", separator=",").strip().replace("\n", ",\\\n")
        + " ; a block\n",
    ),
    "U-Boot md.b": lambda d: "=> md.b 82000000 100\n" + rows(d, "820000{at:02x}: {cells}    {gutter}") + "=> ",
    "U-Boot md.l": lambda d: "".join(
        f"{0x82000040 + at:08x}: " + " ".join(f"{word:08x}" for word in words(d[at : at + 16], 4, "little")) + "\n"
        for at in range(0, 256, 16)
    ),
    "gdb": gdb,
    "gdb print": lambda d: "$1 = {" + ", ".join(map(hex, d)) + "}",
    "Python bytes": lambda d: f">>> edid\n{d!r}\n",
    "Python bytes in parts": lambda d: "E = (\n" + per_block(d, lambda b, n: f"  {b[:50]!r}\n  {b[50:]!r}\n") + ")",
    "Python list": lambda d: repr(list(d)),
    "Python hex list": lambda d: repr([hex(byte) for byte in d]),
    "Python fromhex": lambda d: "bytes.fromhex(\n" + packed(d, '    "{cells}"', 32) + ")",
    "C string": lambda d: "char edid[] =\n" + rows(d, '  "{cells}"', "\\x{:02x}", "") + ";",
    "C octal string": lambda d: rows(d, '"{cells}"', "\\{:03o}", ""),
    "bare escapes": lambda d: rows(d, cell="\\x{:02X}", separator="", width=256),
    "annotated C array": annotated_array,
    "C array with characters": mixed_array,
    "C macro": lambda d: "#define EDID { \\\n" + rows(d, "  {cells}, \\", "0x{:02x}", ", ", 8) + "}",
    "C array of blocks": lambda d: "u8 e[2][128] = {"
    + per_block(d, lambda b, n: "{" + rows(b, "{cells},", "0x{:02x}", ",") + "},\n") + "};",
    "an array for each block": lambda d: per_block(
        d, lambda b, n: f"u8 block{n}[128] = {{\n" + rows(b, "  {cells},", "0x{:02x}", ", ", 12) + "};\n\n"
    ),
    "C words": lambda d: textwrap.fill(", ".join(f"0x{word:08X}" for word in words(d, 4, "big"))),
    "C words, low byte first": lambda d: textwrap.fill(", ".join(f"0x{word:08X}" for word in words(d, 4, "little"))),
    "Java": lambda d: "byte[] e = {" + ", ".join(f"(byte) {byte:#x}" if byte > 127 else hex(byte) for byte in d) + "};",
    "Java signed": lambda d: str([byte - 256 * (byte > 127) for byte in d]),
    "Rust": lambda d: "const EDID: [u8; 256] = [\n" + rows(d, "    {cells},", "0x{:02x}_u8", ", ") + "];",
    "Verilog case": lambda d: "case (a)\n" + rows(d, "  8'h{at:02x}: q <= {cells};", "8'h{:02X}", width=1) + "endcase",
    "Verilog memory": lambda d: "initial begin\n" + rows(d, "  rom[{at}] = {cells};", "8'h{:02X}", width=1) + "end",
    "Verilog constant": lambda d: "localparam E = {\n" + packed(d, "  128'h{cells},") + "};",
    "VHDL": lambda d: "constant e : rom := (\n" + rows(d, "  {cells}, -- row {row}", 'x"{:02X}"', ", ", 8) + ");",
    "VHDL by address": lambda d: rows(d, "  {at} => {cells},", 'x"{:02X}"', width=1),
    "assembler": lambda d: "edid:\n" + rows(d, "\tdb {cells} ; {at}", "0{:02X}h", ", ", 8),
    "GNU assembler": lambda d: rows(d, "\t.byte {cells}", "0x{:02x}", ","),
    "device tree cells": lambda d: "edid = /bits/ 8 <" + rows(d, "\t{cells}", "0x{:02x}").strip() + ">;",
    "device tree, packed": lambda d: f"edid = [{d.hex()}];",
    "device tree, decompiled": tree_cells,
    "device tree before another property": lambda d: f"edid = [{rows(d).strip()}];\nmac = [00 11 22 33 44 55];",
    "after an output's name": lambda d: f"DP-1 {d.hex()}",
    "one line, signed": lambda d: d.hex("-") + "\nEd",
    "JSON": lambda d: json.dumps({"id": 12, "edid": d.hex(), "size": 256}),
    "JSON list": lambda d: json.dumps({"edid": list(d), "n": 1}, indent=2),
    "JSON base64": lambda d: json.dumps({"edid": b64(d)}).replace("/", "\\/"),
    "YAML base64": lambda d: "edid: !!binary |\n" + textwrap.indent(wrapped(b64(d), 76), "  ") + "\nname: tv\n",
    "base64 for each block": lambda d: per_block(d, lambda b, n: b64(b) + "\n"),
    "base64 for URLs": lambda d: "https://example.org/?e=" + base64.urlsafe_b64encode(d).decode().rstrip("="),
    "base64 in a log": lambda d: textwrap.indent(wrapped(b64(d), 64), "12:00:01 app: "),
    "percent escapes": lambda d: "edid=" + "".join(map("%{:02X}".format, d)),
    "plist": lambda d: plistlib.dumps({"A": b"\1", "IODisplayEDID": d}),
    "binary plist": lambda d: plistlib.dumps({"IODisplayEDID": d, "Z": 1}, fmt=plistlib.FMT_BINARY),
    "ioreg in groups": lambda d: '"EDID" = <' + d.hex(" ", 4) + ">",
    "other XML": lambda d: f"<monitor><edid size='256'>\n{rows(d)}</edid></monitor>",
    "link": lambda d: "https://example.org/edid?bytes=" + d.hex(" ").replace(" ", "%20"),
    "I²C trace": lambda d: rows(
        d, "WRITE: 0xA0 ACK\nWRITE: 0x00 ACK\nWRITE: 0xA1 ACK\nREAD: {cells}\nNACK", "0x{:02X}", "  ACK ", width=128
    ),
    "I²C trace in rows": lambda d: "TX: 0xA1 ACK\nRX:" + rows(d, " {cells}", "0x{:02X} ACK", width=8) + "I2C STOP",
    "quoted-printable": lambda d: quopri.encodestring(d.hex(" ").encode()),
    "wrapped at an odd column": lambda d: wrapped("EDID=" + d.hex(), 79),
    "glued to a word": lambda d: "ACK DATAEDID" + d.hex() + "\r\nOK",
    "one 0x": lambda d: "0x" + d.hex(),
    "full-width commas": lambda d: rows(d, cell="0x{:02X}", separator="，"),
    "UTF-16 without a mark": lambda d: xrandr(d).encode("utf-16-be"),
    "Shift JIS": lambda d: ("表示装置：" + rows(d)).encode("shift_jis"),
    "DOS no-break spaces": lambda d: rows(d, separator="\xa0").encode("cp850"),
    "raw after a reply's head": lambda d: b"~01@GEDID 1,1,256\r\n" + d + b"\r\n~01@GEDID 1,1 OK\r\n",
    "Intel HEX at a high address": lambda d: intel_record(0, 4, b"\x08\0") + intel_hex(d, 0x1000),
    "Intel HEX in a log": lambda d: textwrap.indent(intel_hex(d), "12:00:01.5 RX: "),
    "S-records": s_records,
    "MIF in decimal": lambda d: mif("[0..255] : 0;\n" + rows(d, "{at} : {cells};", "{}"), address="DEC", radix="UNS"),
    "MIF in binary": lambda d: mif(rows(d, "{at:X} : {cells}; -- 00 : 11;", "{:08b}", width=1), radix="BIN"),
    "MIF of words": lambda d: mif("".join(f"{n:x}:{word:08x};\n" for n, word in enumerate(words(d, 4, "little"))), 32),
    "COE in decimal": lambda d: "; 1, 2\nMEMORY_INITIALIZATION_RADIX = 10;\nMEMORY_INITIALIZATION_VECTOR =\n"
    + rows(d, cell="{}") + ";",
    "$readmemh with addresses": lambda d: "// rom\n@80\n" + rows(d[128:]) + "@0\n" + rows(d[:128], "{cells} // {at}"),
    "$readmemh with comments": lambda d: rows(d, "{cells} // byte {at}, be 00", width=1),
    "$readmemb": lambda d: rows(d, cell="{:08b}", width=1),
}  # fmt: skip
