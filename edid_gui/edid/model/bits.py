"""Where a value's bits lie, in the notation of a specification's tables."""

from functools import cache

BitList = tuple[tuple[int, int], ...]
"""(byte offset, mask) pairs in byte order."""


class Bits:
    """Pieces of bytes that make one unsigned number, most significant first.

    "3" is byte 3, "3[7]" its top bit, "4[7:4] 2" twelve bits over two bytes, and "5..17" a run of whole bytes.
    Offsets count from where the layout is read.
    """

    __slots__ = ("_is_run", "_only", "_reads", "end", "mask", "pieces", "start", "width")

    def __init__(self, pieces: tuple[tuple[int, int, int], ...]) -> None:
        self.pieces = pieces  # (offset, lowest bit, width)
        self.start = min(piece[0] for piece in pieces)
        self.end = max(piece[0] for piece in pieces) + 1
        self.width = 0
        self.mask = 0  # bit 8 × offset + n stands for bit n of that byte
        for offset, low, width in pieces:
            self.width += width
            self.mask |= ((1 << width) - 1) << (8 * offset + low)
        self._reads = [(offset, low, width, (1 << width) - 1) for offset, low, width in pieces]
        self._only = self._reads[0] if len(pieces) == 1 else None
        self._is_run = len(pieces) > 2 and pieces == tuple((at, 0, 8) for at in range(self.start, self.end))

    def read(self, data: bytes, base: int) -> int:
        if self._only:
            offset, low, _, mask = self._only
            return data[base + offset] >> low & mask
        if self._is_run:
            return int.from_bytes(data[base + self.start : base + self.end])
        raw = 0
        for offset, low, width, mask in self._reads:
            raw = raw << width | data[base + offset] >> low & mask
        return raw

    def write(self, data: bytearray, base: int, raw: int) -> None:
        for offset, low, width in reversed(self.pieces):
            mask = (1 << width) - 1
            data[base + offset] = data[base + offset] & ~(mask << low) | (raw & mask) << low
            raw >>= width

    def at(self, base: int) -> BitList:
        masks = self.mask.to_bytes(self.end, "little")
        return tuple((base + offset, masks[offset]) for offset in range(self.start, self.end) if masks[offset])


@cache
def parse_bits(notation: str) -> Bits:
    pieces: list[tuple[int, int, int]] = []
    for word in notation.split():
        if ".." in word:
            first, last = word.split("..")
            pieces += [(offset, 0, 8) for offset in range(int(first, 0), int(last, 0) + 1)]
        else:
            byte, _, span = word.rstrip("]").partition("[")
            high, _, low = (span or "7:0").partition(":")
            lowest = int(low or high)
            pieces.append((int(byte, 0), lowest, int(high) - lowest + 1))
    return Bits(tuple(pieces))


def little_endian(first: int, count: int) -> str:
    return " ".join(str(offset) for offset in reversed(range(first, first + count)))


def big_endian(first: int, count: int) -> str:
    return f"{first}..{first + count - 1}"
