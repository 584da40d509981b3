"""Overrides for Xorg."""

from edid_gui.analysis.edid import Edid
from edid_gui.edid.model import Mode
from edid_gui.edid.timing.modeline import fits_modeline, format_modeline, modeline_name
from edid_gui.edid.timing.timing import Timing
from edid_gui.errors import EdidError
from edid_gui.formats.export.byte_forms import caption, lines
from edid_gui.formats.export.connector_names import looks_like_kernel_name, nvidia_name, xorg_name
from edid_gui.formats.export.format import Steps
from edid_gui.formats.export.hex import hex_rows
from edid_gui.formats.export.names import file_stem, inert_name
from edid_gui.formats.export.options import Options

_NVIDIA_OUTPUT, _XORG_OUTPUT = "DFP-0", "HDMI-1"
_CUSTOM_EDID_CONF = "/etc/X11/xorg.conf.d/90-custom-edid.conf"
_MONITOR_CONF = "/etc/X11/xorg.conf.d/90-monitor.conf"
_RESTART_X = "Log out and in again, which restarts the X server."


def output_warning(options: Options) -> str | None:
    """Warn if the output's name is a guess, or may have been copied from the kernel."""
    if not options.connector:
        return "no output was named, so the file holds a guess; give the name that xrandr shows, not the kernel's"
    if looks_like_kernel_name(options.connector):
        return (
            f"{options.connector} has the form of a kernel name, and Xorg may call that port something else; "
            "check it in xrandr"
        )
    return None


def custom_edid(edid: Edid, options: Options) -> str:
    """The driver reads the bytes from a second file; the comment carries them, so that one export is enough."""
    return lines(
        'Section "Device"',
        '    Identifier "NVIDIA card"',
        '    Driver "nvidia"',
        f'    Option "CustomEDID" "{nvidia_name(options.connector or _NVIDIA_OUTPUT)}:{_custom_edid_path(edid)}"',
        "EndSection",
        "",
        f"# {caption(edid)}",
        *hex_rows(edid.data, "# "),
    )


def custom_edid_steps(edid: Edid, options: Options) -> Steps:
    path = _custom_edid_path(edid)
    return Steps(
        (
            f"Check that {options.connector or _NVIDIA_OUTPUT} is the output's name in nvidia-settings.",
            f"As root, copy the file to {_CUSTOM_EDID_CONF}. If there is a Device section already, "
            "move the Option line into that one.",
            f"As root, make the file that it names: edid-cli convert {_CUSTOM_EDID_CONF} --to bin -o {path}",
            _RESTART_X,
        ),
        (f"Delete {_CUSTOM_EDID_CONF} and {path}, from a text console if there is no picture.", _RESTART_X),
        (f"Save the output of `xrandr --verbose` to a file. `edid-cli diff` finds its EDID the same as {path}.",),
    )


def _custom_edid_path(edid: Edid) -> str:
    return f"/etc/X11/{file_stem(edid)}.bin"


def monitor_section(edid: Edid, options: Options) -> str:
    modes = _named_modes(edid)
    if not modes:
        raise EdidError("this EDID has no mode that a modeline can give; add a detailed timing first")
    output = xorg_name(options.connector or _XORG_OUTPUT)
    entries = [f'Identifier "{output}"', f'ModelName "{inert_name(edid)}"', *_ranges(edid)]
    for name, (mode, timing) in modes.items():
        entries.append(f"{format_modeline(timing, name)}  # {mode.name}")
    if preferred := next((name for name, (mode, _) in modes.items() if mode is edid.display.preferred_mode), None):
        entries.append(f'Option "PreferredMode" "{preferred}"')
    return lines('Section "Monitor"', *(f"    {entry}" for entry in entries), "EndSection")


def monitor_section_steps(edid: Edid, options: Options) -> Steps:
    return Steps(
        (
            f"Check that the Identifier, {options.connector or _XORG_OUTPUT}, is the output's name in xrandr.",
            f"As root, copy the file to {_MONITOR_CONF}.",
            _RESTART_X,
        ),
        (f"Delete {_MONITOR_CONF}, from a text console if there is no picture.", _RESTART_X),
        ("`xrandr` lists the file's modes under that output, by the names that the file gives them.",),
    )


def _named_modes(edid: Edid) -> dict[str, tuple[Mode, Timing]]:
    """Name each timing once, the preferred one first. A modeline cannot ask for 4:2:0, so such modes are left out."""
    distinct: dict[Timing, Mode] = {}
    for mode in sorted(edid.modes, key=lambda mode: mode is not edid.display.preferred_mode):
        if mode.timing and fits_modeline(mode.timing) and not mode.ycbcr420_only:
            distinct.setdefault(mode.timing, mode)
    named: dict[str, tuple[Mode, Timing]] = {}
    for timing, mode in distinct.items():
        name, count = modeline_name(timing), 1
        while name in named:
            count += 1
            name = f"{modeline_name(timing)}_{count}"
        named[name] = mode, timing
    return named


def _ranges(edid: Edid) -> list[str]:
    entries = []
    if limits := edid.display.range_limits:
        for keyword, (low, high) in (("HorizSync", limits.horizontal_khz), ("VertRefresh", limits.vertical_hz)):
            if 0 < low <= high:
                entries.append(f"{keyword} {low}-{high}")
    return entries
