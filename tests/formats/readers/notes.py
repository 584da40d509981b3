"""Writes an EDID the ways that people do by hand: with remarks, with indices, wrapped or masked."""

from itertools import pairwise

from tests.formats.readers.texts import rows, wrapped

BASE_FIELDS = [0, 8, 10, 12, 16, 18, 20, 25, 35, 38, 54, 72, 90, 108, 126, 127]
REMARKS = [
    ["header", "maker, 2 bytes", "version 1.3", "size is 60 x 34 cm", "first DTD (18 bytes)", "can be 00 or FF"],
    ["Kopf", "Hersteller", "Größe in cm", "Woche 10, Jahr 2023", "Prüfsumme ab 7F"],
    ["en-tête", "code de fabricant", "année de 2018", "ce bloc a 18 octets", "somme de contrôle"],
    ["固定的8个字节", "厂商", "从19到22这10个字节", "版本1.3", "校验码"],
    ["заголовок", "производитель", "10 байт цветности", "контрольная сумма"],
    ["ヘッダー", "メーカー", "18バイトの記述子", "チェックサム"],
    ["cabecera", "código de producto", "año 2018", "suma de control"],
]
NOTE_STYLES = [
    "{cells} : {remark}",
    "{cells} ：{remark}",
    "{cells} - {remark}",
    "{cells}   {remark}",
    "{cells}\t{remark}",
    "{cells} ({remark})",
    "{cells} <- {remark}",
    "{cells} → {remark}",
    "{cells} ; {remark}",
    "{cells} # {remark}",
    "{cells} = {remark}",
    "{remark}: {cells}",
    "{remark} = {cells}",
    "{remark:40}{cells}",
    "{remark}\n{cells}\n",
    "{remark}:\n    {cells}",
    "{cells}\n  ^ {remark}",
    "- `{cells}`: {remark}",
    "| {remark} | {cells} |",
    "| {at:02X}h | {cells} | {remark} |",
    "{at:02X}: {cells}  {remark}",
    "0x{at:02X}-0x{last:02X}  {cells}  {remark}",
    "Bytes {at}-{last}: {cells} ({remark})",
    "{number}. {remark}: {cells}",
]
NOTE_CELLS = [("{:02x}", " "), ("{:02X}", " "), ("0x{:02x}", " "), ("0x{:02X}", ", "), ("{:02X}", ""), ("{:02X}h", " ")]
INDEX_STYLES = [
    "[{at}] = 0x{byte:02x},",
    "[0x{at:02X}]=0x{byte:02X},",
    "[{at:3}] = {byte},",
    "edid[{at}] = 0x{byte:02X};",
    "p->edid[0x{at:02x}] = 0x{byte:x}; /* {at} */",
    "rom[{at}] <= 8'h{byte:02x};",
    "8'd{at}: q = 8'h{byte:02X};",
    '{at} => x"{byte:02X}",',
    "edid({at}) := 16#{byte:02X}#;",
    "{at}: 0x{byte:02x},",
    "{{0x{at:02x}, 0x{byte:02x}}},",
    "write(0x50, {at}, 0x{byte:02X});",
    "EDID[{at:02X}]={byte:02X}",
]


def fields(data):
    cuts = [*BASE_FIELDS]
    for start in range(128, len(data), 128):
        cuts += [start, start + 1, start + 2, start + 4, start + 13, start + 40, start + 64, start + 100, start + 127]
    return list(pairwise([*cuts, len(data)]))


def annotated(data, style=NOTE_STYLES[0], remarks=REMARKS[0], cell=NOTE_CELLS[1], spans=None):
    lines = []
    for number, (start, end) in enumerate(spans or fields(data)):
        cells = cell[1].join(map(cell[0].format, data[start:end]))
        remark = remarks[number % len(remarks)]
        lines.append(style.format(cells=cells, remark=remark, at=start, last=end - 1, number=number + 1))
    return "\n".join(lines) + "\n"


def indexed(data, style=INDEX_STYLES[0], width=4, offsets=None):
    entries = [style.format(at=at, byte=data[at]) for at in offsets or range(len(data))]
    return "".join(" ".join(entries[start : start + width]) + "\n" for start in range(0, len(entries), width))


def masked(data, offsets, mask="XX", template="{cells}", cell="{:02x}", separator=" "):
    """Rows in which the bytes at `offsets` are replaced by the mask."""
    lines = []
    for start in range(0, len(data), 16):
        chunk = list(enumerate(data[start : start + 16], start))
        cells = separator.join(mask if at in offsets else cell.format(byte) for at, byte in chunk)
        gutter = "".join(mask[-1] if at in offsets else chr(byte) if 32 <= byte < 127 else "." for at, byte in chunk)
        lines.append(template.format(cells=cells, at=start, gutter=gutter, row=start // 16, block=start // 128))
    return "\n".join(lines) + "\n"


LONG_LINES = [
    lambda data: "edid = [" + ", ".join(f"0x{byte:02x}" for byte in data) + "]",
    lambda data: "{" + ",".join(f"0x{byte:02X}" for byte in data) + "};",
    lambda data: "[  12.5] EDID: " + data.hex(" "),
    lambda data: data.hex(":"),
    lambda data: str(list(data)),
    lambda data: "".join(f"\\x{byte:02x}" for byte in data),
    lambda data: repr(data),
    lambda data: rows(data, "{cells},", "0x{:02x}", ", ", 64),
]


def hard_wrapped(text, width, margin="", *, trimmed=False):
    lines = wrapped(text, width).splitlines()
    return "".join(margin + (line.rstrip() if trimmed else line) + "\n" for line in lines)
