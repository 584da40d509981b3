"""Codecs turn a field's raw bits into a value and its text, and a typed value back into bits."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING

from edid_gui.edid.model.typed_numbers import ValueRefusedError as ValueRefusedError
from edid_gui.edid.model.typed_numbers import exact, folded, narrowed, spell_number
from edid_gui.edid.model.typed_numbers import parse_number as parse_number
from edid_gui.text import decimal, printable

if TYPE_CHECKING:  # slow to import, and decoding seldom needs it
    from fractions import Fraction

Value = bool | int | float | str


class Codec(ABC):
    """`encode(str(value(raw)))` gives bits that read back as that value, or refuses; it never cuts."""

    @abstractmethod
    def value(self, raw: int, width: int) -> Value: ...

    @abstractmethod
    def encode(self, typed: str, width: int) -> int: ...

    def text(self, raw: int, width: int) -> str:
        return str(self.value(raw, width))


class Flag(Codec):
    def __init__(self, on: str = "yes", off: str = "no") -> None:
        self.on, self.off = on, off

    def value(self, raw: int, width: int) -> bool:
        return bool(raw)

    def text(self, raw: int, width: int) -> str:
        return self.on if raw else self.off

    def encode(self, typed: str, width: int) -> int:
        word = folded(typed)
        for raw, words in ((1, [folded(self.on)]), (0, [folded(self.off)]), (1, _YES), (0, _NO)):
            if word in words:
                return raw
        raise ValueRefusedError(f"{typed!r} is neither true ({self.on}) nor false ({self.off})")


_YES = ["1", "true", "yes", "on"]
_NO = ["0", "false", "no", "off"]


class Choice(Codec):
    """Named codes. The value is the code; `encode` takes a code or a name, so a name must not be a bare number."""

    def __init__(self, names: Mapping[int, str] | Sequence[str], other: str = "reserved") -> None:
        self.names = dict(names) if isinstance(names, Mapping) else dict(enumerate(names))
        self.other = other

    def value(self, raw: int, width: int) -> int:
        return raw

    def text(self, raw: int, width: int) -> str:
        return self.names.get(raw) or f"{self.other} ({f'0x{raw:02X}' if width >= 8 else raw})"

    def encode(self, typed: str, width: int) -> int:
        word = folded(typed)
        for code, name in self.names.items():
            if word == folded(name) and code < 1 << width:
                return code
        spelling = spell_number(typed, lambda number: 0 <= number < 1 << width, whole=True)
        if spelling and (number := exact(spelling)).denominator == 1 and 0 <= number < 1 << width:
            return int(number)
        known = ", ".join(f"{code} ({name})" for code, name in list(self.names.items())[:12])
        raise ValueRefusedError(f"{typed!r} is not a code from 0 to {(1 << width) - 1} or a name; known: {known}")


class Number(Codec):
    """`(raw + offset) × scale ÷ divisor`, or `curve(raw)`, in a unit. `special` names codes that are not amounts."""

    def __init__(
        self,
        unit: str = "",
        scale: int = 1,
        offset: int = 0,
        *,
        divisor: int = 1,
        special: Mapping[int, str] | None = None,
        signed: bool = False,
        curve: Callable[[int], float] | None = None,
        digits: int = 6,
        codes: range | None = None,
    ) -> None:
        self.unit, self.scale, self.offset, self.signed, self.curve = unit, scale, offset, signed, curve
        self.divisor = divisor
        self.special = special or {}
        self.digits = digits
        self.codes = codes  # what may be written, where that is less than the bits can hold

    def amount(self, raw: int, width: int) -> int | float | None:
        if raw in self.special:
            return None
        if self.signed and raw >> (width - 1):
            raw -= 1 << width
        return self._amount(raw)

    def value(self, raw: int, width: int) -> Value:
        amount = self.amount(raw, width)
        return self.special[raw] if amount is None else amount

    def text(self, raw: int, width: int) -> str:
        amount = self.amount(raw, width)
        return self.special[raw] if amount is None else self._with_unit(amount)

    def limits(self, width: int) -> tuple[int | float, int | float]:
        codes = self._codes(width)
        ends = sorted((self._amount(codes[0]), self._amount(codes[-1])))
        return ends[0], ends[1]

    def encode(self, typed: str, width: int) -> int:
        for code, name in self.special.items():
            if folded(typed) == folded(name):
                return code
        low, high = self.limits(width)
        word = spell_number(
            folded(typed).removesuffix(folded(self.unit)) if self.unit else typed,
            lambda number: low <= number <= high,
            whole=self._is_whole,
            hex_digits=self._hex_digits(width),
        )
        span = f"{decimal(low, self.digits)} to {self._with_unit(high)}"
        span += "".join(f", or {name!r}" for name in dict.fromkeys(self.special.values()))
        if word is None:
            raise ValueRefusedError(f"{typed!r} is not a number; the range is {span}")
        wanted = exact(word)
        code = self._nearest(wanted, width)
        nearest = self._amount(code)
        # 0.64 may stand for 0.6396, but 148.352 must not become 148.35: the typed digits have to hold.
        decimals = len(word.partition(".")[2]) if "e" not in word else 12
        target = float(wanted)
        is_exact = nearest == wanted or (isinstance(nearest, float) and nearest == target)
        rounds = (decimals or self.curve) and low <= wanted <= high and abs(nearest - target) <= 0.5 / 10**decimals
        if is_exact or rounds or word == decimal(nearest, self.digits):
            return code & ((1 << width) - 1)
        if low <= wanted <= high:
            raise ValueRefusedError(f"{word} cannot be stored; the nearest value is {self._with_unit(nearest)}")
        raise ValueRefusedError(f"{word} is out of range; the range is {span}")

    @property
    def _is_whole(self) -> bool:
        return not self.curve and self.scale % self.divisor == 0

    def _hex_digits(self, width: int) -> int:
        """A 32-bit number with no unit is a serial number, which other tools show in hex."""
        return 8 if width == 32 and self._is_whole and not self.unit else 0

    def _amount(self, code: int) -> int | float:
        if self.curve:
            amount = self.curve(code)
            return amount if isinstance(amount, int) else float(f"{amount:.10g}")
        scaled = (code + self.offset) * self.scale
        return scaled / self.divisor if scaled % self.divisor else scaled // self.divisor

    def _codes(self, width: int) -> range:
        lowest = -(1 << (width - 1)) if self.signed else 0
        codes = self.codes or range(lowest, lowest + (1 << width))
        while codes[0] in self.special:
            codes = codes[1:]
        while codes[-1] in self.special:
            codes = codes[:-1]
        return codes

    def _nearest(self, wanted: Fraction, width: int) -> int:
        codes = self._codes(width)
        if not self.curve:
            code = min(max(round(wanted * self.divisor / self.scale - self.offset), codes[0]), codes[-1])
            codes = range(max(code - len(self.special), codes[0]), min(code + len(self.special), codes[-1]) + 1)
        target = float(wanted)
        return min((code for code in codes if code not in self.special), key=lambda c: abs(self._amount(c) - target))

    def _with_unit(self, amount: float) -> str:
        digits = str(amount) if isinstance(amount, int) else decimal(amount, self.digits)
        return f"{digits} {self.unit}".rstrip()


class Hex(Number):
    """A code that people know in hexadecimal."""

    def text(self, raw: int, width: int) -> str:
        return self.special.get(raw) or f"0x{raw:0{self._hex_digits(width)}X}"

    def _hex_digits(self, width: int) -> int:
        return (width + 3) // 4


class Text(Codec):
    """Characters in a run of bytes. Shorter text ends with `terminator` and is filled with `fill`."""

    def __init__(self, encoding: str = "cp437", terminator: bytes = b"\n", fill: bytes = b" ") -> None:
        self.encoding, self.terminator, self.fill = encoding, terminator, fill

    def value(self, raw: int, width: int) -> str:
        text = raw.to_bytes(width // 8).decode(self.encoding, "replace")
        # Real displays also end a string with NUL or 0xFF, which is a no-break space in code page 437.
        return re.split("[\n\0\xa0]" if self.encoding == "cp437" else "[\n\0]", text)[0].rstrip(" ")

    def text(self, raw: int, width: int) -> str:
        return printable(self.value(raw, width))

    def encode(self, typed: str, width: int) -> int:
        size = width // 8
        typed = "".join(char if char.encode(self.encoding, "ignore") else narrowed(char) for char in typed)
        try:
            data = typed.rstrip(" ").encode(self.encoding)
        except UnicodeEncodeError as error:
            raise ValueRefusedError(f"{typed[error.start]!r} is not in the {self.encoding} character set") from None
        if len(data) > size:
            raise ValueRefusedError(f"{typed!r} takes {len(data)} bytes; the most is {size}")
        raw = int.from_bytes((data + self.terminator + self.fill * size)[:size])
        if self.value(raw, width) != typed.rstrip(" "):
            raise ValueRefusedError(f"{typed!r} holds a character that would end the text early")
        return raw


class Bytes(Codec):
    """Bytes with no more meaning than their hex digits."""

    SHOWN = 16

    def value(self, raw: int, width: int) -> str:
        return raw.to_bytes((width + 7) // 8).hex(" ")

    def text(self, raw: int, width: int) -> str:
        data = raw.to_bytes((width + 7) // 8)
        if len(data) > 4 and data.count(data[0]) == len(data):
            return f"{len(data)} bytes of {data[0]:02X}"
        return data[: self.SHOWN].hex(" ").upper() + (f" … ({len(data)} bytes)" if len(data) > self.SHOWN else "")

    def encode(self, typed: str, width: int) -> int:
        size = (width + 7) // 8
        try:
            data = bytes.fromhex(re.sub(r"0x|[,:-]", " ", folded(typed)))
        except ValueError:
            raise ValueRefusedError(f"{typed!r} is not pairs of hex digits") from None
        if len(data) != size or int.from_bytes(data) >> width:
            raise ValueRefusedError(f"this field takes exactly {size} bytes ({width} bits), not {len(data)}")
        return int.from_bytes(data)
