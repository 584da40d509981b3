"""The names of a video output. The kernel and each of Xorg's drivers have their own, and ignore any other."""

import re

from edid_gui.errors import EdidError

# The connector types of the kernel's drm_connector.c. It numbers each type from 1.
_KERNEL_TYPES = (
    "VGA", "DVI-I", "DVI-D", "DVI-A", "Composite", "SVIDEO", "LVDS", "Component", "DIN", "DP", "HDMI-A", "HDMI-B", "TV",
    "eDP", "Virtual", "DSI", "DPI", "SPI", "USB", "Unknown",
)  # fmt: skip
_KERNEL_TYPE_OF = {kind.lower(): kind for kind in _KERNEL_TYPES}
_LIKELY_TYPE_OF = _KERNEL_TYPE_OF | {"hdmi": "HDMI-A", "displayport": "DP", "dvi": "DVI-D", "crt": "VGA"}
_IN_SYSFS = re.compile(r"(?:drm:|/sys/.*/(?=card))?(?:card\d+-)?([^/]*)(?:/edid|/)?", re.IGNORECASE)
_TYPE_AND_NUMBER = re.compile(r"(.*?)-?(\d*)")


def kernel_name(typed: str) -> str:
    """Give the name that kernel parameters take. Translate only what is certain, and refuse the rest."""
    match = _IN_SYSFS.fullmatch(typed)
    name = match[1] if match else typed
    if known := _as_kernel_spells(name):
        return known
    # xrandr's HDMI-1 is the first HDMI port with the modesetting driver, but the second with NVIDIA's.
    kind, number = _split(name)
    likely = _LIKELY_TYPE_OF.get(kind.lower())
    counts_from_zero = kind.lower() in ("displayport", "crt")
    example = f"{likely}-{max(1, number + counts_from_zero)}" if likely else "HDMI-A-1 or DP-1"
    raise EdidError(
        f"{typed} is not the kernel's name for a connector, so the override would be ignored; "
        f"give one such as {example} (`ls /sys/class/drm` on that computer lists them)"
    )


def xorg_name(typed: str) -> str:
    """Refuse a name that only sysfs has."""
    if re.match(r"card\d+-|.*[/:]", typed, re.IGNORECASE):
        raise _not_xorgs(typed, "HDMI-1, DP-1 or DisplayPort-0")
    return typed


def nvidia_name(typed: str) -> str:
    """Refuse a name that NVIDIA's X driver never gives."""
    if re.match(r"card\d+-|.*[/:]|HDMI-[AB]-", typed, re.IGNORECASE):
        raise _not_xorgs(typed, "DFP-0, HDMI-0 or DP-0")
    return typed


def looks_like_kernel_name(name: str) -> bool:
    return _as_kernel_spells(name) is not None


def _as_kernel_spells(name: str) -> str | None:
    kind, number = _split(name)
    known = _KERNEL_TYPE_OF.get(kind.lower())
    return f"{known}-{number}" if known and number and name == f"{kind}-{number}" else None


def _split(name: str) -> tuple[str, int]:
    match = _TYPE_AND_NUMBER.fullmatch(name)
    assert match
    return match[1], int(match[2] or 0)


def _not_xorgs(typed: str, examples: str) -> EdidError:
    return EdidError(f"{typed} is the kernel's name, which Xorg ignores; give the one in xrandr, such as {examples}")
