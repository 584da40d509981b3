"""Writes an EDID as text in a random layout, and damages such text."""

from dataclasses import dataclass

PROSE = [
    "Hi all, my monitor lost 120 Hz after the update to 6.8.0-41. Here is the dump:",
    "a bad feed faded, be a face",
    "It should start with 00 FF FF FF FF FF FF 00, I am told.",
    "会议室显示器 EDID 数据：",
    "Größe: 256 Bytes, Prüfsumme 0x1e",
    "$ sudo i2cdump -y 5 0x50",
    "10 minutes later it was back",
    "```",
    "--------",
    "Thanks!",
    "",
]
INTERLEAVED = [
    "usb 1-2: new device number 12 using xhci_hcd",
    "wlan0: associated with 3c:37:86:aa:0b:1e",
    "add 3 ports",
]
LOG_PREFIXES = [
    lambda row, block: f"[{9.999950 + row * 13e-6:12.6f}] ",
    lambda row, block: f"[{12.3457 + row * 16e-6:12.6f}] \t[{block:02x}] {('GOOD', 'BAD ', 'ZERO')[block % 3]} ",
    lambda row, block: "[    21.440] (II) modeset(0): \t",
    lambda row, block: f"Dec 20 06:25:{(58 + row // 5) % 60:02} face kernel: ",
    lambda row, block: f"12-20 06:25:01.{row * 7 % 1000:03}  1234  1240 D HwcEdid : ",
    lambda row, block: f"2026-12-20T06:25:01.{row:03}+00:00 host app[{812}]: edid: ",
    lambda row, block: f"06:25:{10 + row // 4 % 50} ",
    lambda row, block: f"06:25:01.{100 + row % 900} -> ",
    lambda row, block: f"I ({995 + 10 * row}) EDID: ",
    lambda row, block: "(--) NVIDIA(GPU-0):   ",
    lambda row, block: f"edid.log:{98 + row}:",
    lambda row, block: f"{row + 1:6}\t",
    lambda row, block: " * ",
    lambda row, block: "# ",
    lambda row, block: "// ",
]
OFFSETS = ["{:02x}: ", "{:02X} ", "{:08x}  ", "{:07o} ", "{:04d}  ", "{:d}: ", "{:d} ", "0x{:04X}: ", "+{:04x}   ",
           "{:02X} | ", "[{:3d}] ", "{:04X}h: ", "0x{:02x} ", "/* 0x{:02x} */ "]  # fmt: skip
SEPARATORS = [" ", " ", " ", ", ", ",", "\t", ":", "-", ";", "  ", "\xa0", " | "]
CELLS = ["{:02x}", "{:02X}", "{:02x}", "{:X}", "{:2x}", "0x{:02x}", "0X{:02X}", "0x{:x}", "{:d}", "{:3d}", "{:03o}",
         "{:08b}", "${:02X}", "{:03X}h", "{:02X}H", "8'h{:02x}", 'x"{:02X}"', "&H{:02X}", "16#{:02X}#", "'{:02x}'",
         "(byte) 0x{:02x}", "0x{:02x}u8", "\\x{:02x}", "8'd{:d}", "0b{:08b}"]  # fmt: skip
GUTTERS = ["  {}", "  |{}|", "    {}", "  >{}<", " ; {}"]
COMMENTS = [" /* 0x{:02x} */", " // bytes {} to 15, be 00", "  # {:02x}", " -- row {}"]
ENCODINGS = ["utf-8", "utf-8", "utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "gbk"]


@dataclass
class Row:
    before: str
    cells: list
    after: str


class Layout:
    """Every choice is drawn from `random`, so a seed gives the same text again."""

    def __init__(self, random, data):
        def sometimes(options, share):
            return random.choice(options) if random.random() < share else None

        self.random = random
        self.group, self.order = sometimes([(2, 1), (4, 1), (2, -1), (4, -1), (0, 1), (0, 1)], 0.3) or (1, 1)
        self.width = random.choice([16, 16, 16, 16, 8, 32, 12, 20, 24, 64, 128, len(data), 4, self.group or 10])
        self.cell = random.choice(CELLS) if self.group == 1 else random.choice(["{:02x}", "{:02X}"])
        self.separator = random.choice(SEPARATORS) if self.group == 1 else " "
        self.log_prefix = sometimes(LOG_PREFIXES, 0.35)
        self.offset = sometimes(OFFSETS, 0.45)
        self.gutter = sometimes(GUTTERS, 0.3) if self.width <= 32 else None
        self.comment = None if self.gutter else sometimes(COMMENTS, 0.15)
        self.indent = random.choice(["", "", "  ", "\t\t"])
        self.quote = sometimes(["> ", ">> ", "> > "], 0.15) or ""
        self.between_blocks = sometimes(["", "Block {}:", "--------"], 0.2)
        self.interleave = self.log_prefix and random.random() < 0.3
        self.rows = [self._row(data, start) for start in range(0, len(data), self.width)]

    def _row(self, data, start):
        chunk = data[start : start + self.width]
        size = self.group or len(chunk)
        groups = [chunk[at : at + size][:: self.order] for at in range(0, len(chunk), size)]
        cells = ["".join(map(self.cell.format, group)) for group in groups]
        after = "," if "," in self.separator else ""
        if self.gutter:
            after += self.gutter.format("".join(chr(byte) if 32 <= byte < 127 else "." for byte in chunk))
        if self.comment:
            after += self.comment.format(start)
        return Row(self._prefix(start) + self.indent + (self.offset or "").format(start), cells, after)

    def _prefix(self, start):
        return self.log_prefix(start // self.width, start // 128) if self.log_prefix else ""

    def damage(self):
        """Lose, double or spoil a digit, a cell or a row."""
        index = self.random.randrange(len(self.rows))
        cells = self.rows[index].cells
        at = self.random.randrange(len(cells))
        digit = self.random.randrange(len(cells[at]))
        kinds = ["failed", "letter"]
        # A whole block that is lost or doubled leaves another valid dump.
        kinds += ["lose cell", "double cell"] * ((self.group or self.width) < 128)
        kinds += ["lose row", "double row"] * (self.width < 128)
        if self.cell in ("{:02x}", "{:02X}"):  # elsewhere a lost digit leaves another valid number
            kinds += ["lose digit"] * 2
        match kind := self.random.choice(kinds):
            case "lose cell":
                del cells[at]
            case "double cell":
                cells.insert(at, cells[at])
            case "failed":
                cells[at] = "XX" * (self.group or len(cells[at]) // 2)
            case "letter":
                cells[at] = cells[at][:-1] + "O"
            case "lose digit":
                cells[at] = cells[at][:digit] + cells[at][digit + 1 :]
            case "lose row":
                del self.rows[index]
            case "double row":
                self.rows.insert(index, self.rows[index])
        return kind

    def text(self):
        lines = self.random.sample(PROSE, self.random.randrange(3))
        if self.offset and self.width == 16 and self.random.random() < 0.3:
            lines.append("      " + " ".join(f"{column:02X}" for column in range(16)))
        for index, row in enumerate(self.rows):
            start = index * self.width
            if start and not start % 128 and self.between_blocks is not None:
                lines.append(self.between_blocks.format(start // 128))
            if self.interleave and self.random.random() < 0.1:
                lines.append(self._prefix(start) + self.random.choice(INTERLEAVED))
            lines.append(row.before + self.separator.join(row.cells) + row.after)
        lines += self.random.sample(PROSE, self.random.randrange(3))
        return self.random.choice(["\n", "\n", "\r\n", "\r"]).join(self.quote + line for line in lines)

    def content(self):
        encoding = self.random.choice(ENCODINGS)
        return self.text().replace("\xa0", "\u3000" if encoding == "gbk" else "\xa0").encode(encoding, "replace")
