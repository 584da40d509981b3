"""Codecs for the identifiers that several standards use."""

import re

from edid_gui.edid.model.codecs import Codec
from edid_gui.edid.model.typed_numbers import ValueRefusedError, folded

OUI_NAMES = {
    0x00001A: "AMD",
    0x00044B: "NVIDIA",
    0x000C03: "HDMI Licensing",
    0x000C6E: "ASUS",
    0x0010FA: "Apple",
    0x0012FA: "THX",
    0x0014B9: "MStar",
    0x00D046: "Dolby",
    0x00E047: "InFocus",
    0x1ABBFB: "UHD Alliance",
    0x3A0292: "VESA",
    0x90848B: "HDR10+ Technologies",
    0xC45DD8: "HDMI Forum",
    0xCA125C: "Microsoft",
}


class Oui(Codec):
    """An IEEE company identifier, as "00-0C-03"."""

    def value(self, raw: int, width: int) -> str:
        return raw.to_bytes(3).hex("-").upper()

    def text(self, raw: int, width: int) -> str:
        return self.value(raw, width) + (f" ({OUI_NAMES[raw]})" if raw in OUI_NAMES else "")

    def encode(self, typed: str, width: int) -> int:
        digits = re.sub(r"^0x|[-: ]", "", folded(typed))
        if not re.fullmatch("[0-9a-f]{6}", digits):
            raise ValueRefusedError(f"{typed!r} is not an OUI; give six hex digits, such as 00-0C-03")
        return int(digits, 16)


class Version(Codec):
    """A major and a minor number in the two halves of the bits."""

    def value(self, raw: int, width: int) -> str:
        major, minor = divmod(raw, 1 << width // 2)
        return f"{major}.{minor}"

    def encode(self, typed: str, width: int) -> int:
        limit = 1 << width // 2
        match = re.fullmatch(r"([0-9]{1,3})(?:[.,]([0-9]{1,3}))?", folded(typed))
        if not match or max(int(match[1]), int(match[2] or 0)) >= limit:
            raise ValueRefusedError(f"{typed!r} is not a version from 0.0 to {limit - 1}.{limit - 1}")
        return int(match[1]) * limit + int(match[2] or 0)


class Uuid(Codec):
    def value(self, raw: int, width: int) -> str:
        digits = f"{raw:032x}"
        return "-".join((digits[:8], digits[8:12], digits[12:16], digits[16:20], digits[20:]))

    def encode(self, typed: str, width: int) -> int:
        digits = re.sub("[-{} ]", "", folded(typed))
        if not re.fullmatch("[0-9a-f]{32}", digits):
            raise ValueRefusedError(f"{typed!r} is not a UUID; give 32 hex digits, as in {self.value(0, width)}")
        return int(digits, 16)
