"""Three-letter PNP ids and the names behind them."""

from functools import cache

from edid_gui.edid.data_files import read_data_file
from edid_gui.edid.model import Codec, ValueRefusedError
from edid_gui.edid.model.typed_numbers import folded


class PnpId(Codec):
    """A maker's id: three letters of five bits each, where 1 stands for A."""

    def value(self, raw: int, width: int) -> str:
        return "".join(chr(ord("@") + (raw >> shift & 31)) for shift in (10, 5, 0))

    def text(self, raw: int, width: int) -> str:
        letters = self.value(raw, width)
        name = vendor_name(letters)
        return f"{letters} ({name})" if name else letters

    def encode(self, typed: str, width: int) -> int:
        codes = [ord(letter) - ord("@") for letter in folded(typed).upper()]
        if len(codes) != 3 or not all(0 <= code < 32 for code in codes):
            raise ValueRefusedError(f"{typed!r} is not three letters from A to Z")
        return codes[0] << 10 | codes[1] << 5 | codes[2]


def vendor_name(letters: str) -> str | None:
    _, found, rest = _registry().partition(f"\n{letters}\t")
    return rest.partition("\n")[0].strip() if found else None


@cache
def _registry() -> str:
    return "\n" + read_data_file("base/pnp.ids")
