"""The Linux kernel's override: a file that `drm.edid_firmware` names."""

import re
import shlex
from pathlib import PurePath

from edid_gui.analysis.edid import Edid
from edid_gui.edid.model import BLOCK_SIZE, HEADER
from edid_gui.errors import EdidError
from edid_gui.formats.export.connector_names import kernel_name
from edid_gui.formats.export.format import Steps
from edid_gui.formats.export.names import file_stem
from edid_gui.formats.export.options import Options

# Kernels from before 2024 have EDIDs of these names built in, and use those in place of a file.
_BUILT_IN = ("800x600", "1024x768", "1280x1024", "1600x1200", "1680x1050", "1920x1080")
_FAULTS_AND_REPAIRS = {
    "checksum": "the checksum of block {} is wrong; see `edid-cli check`, then repair it with `edid-cli fix`",
    "version-unknown": "its version is not 1; change that with `edid-cli set FILE base.version.version=1`",
    "block-blank": "block {} is blank; remove it with `edid-cli fix --rule block-blank`",
    "undeclared-extensions": "block {} is not declared; count it with `edid-cli fix --rule undeclared-extensions`",
}
_PLACEHOLDER = "CONNECTOR"


def firmware(edid: Edid, options: Options) -> bytes:
    _connector(options)  # a wrong name is refused before anything is written
    if objection := _loader_objection(edid):
        raise EdidError(f"Linux would reject this override: {objection}")
    return edid.data


def firmware_stem(edid: Edid) -> str:
    stem = file_stem(edid)
    return f"{stem}-edid" if stem in _BUILT_IN else stem


def firmware_steps(edid: Edid, options: Options) -> Steps:
    connector, name = _connector(options), _installed_name(edid, options)
    path = f"/lib/firmware/edid/{name}"
    saved = shlex.quote(options.saved_as or name)
    parameter = f"drm.edid_firmware={connector}:edid/{name}"
    copy = _commands("Copy the file to where the kernel looks:", f"sudo install -Dm644 -- {saved} {path}")
    install = (
        f"The file is in place as {path}." if options.saved_as == path else copy,
        _initramfs_step(name),
        _parameter_step(parameter, connector),
        _commands(
            "If nothing is attached to the port, or it reads as disconnected, add this too"
            + (" (with D in place of e for a digital display):" if connector.startswith("DVI-I") else ":"),
            f"video={connector}:e",
        ),
        _image_based_step(saved, name, parameter, connector),
        "Restart.",
    )
    undo = (
        "Remove the parameters and restart. With no picture, remove them for one start in the boot menu.",
        "Remove what step 2 added, rebuild the initramfs, and then delete the file.",
    )
    verify = (
        "`cat /proc/cmdline` shows the parameter.",
        _commands(
            "The kernel's copy of the EDID is now your file, so this prints nothing:",
            f"cmp {saved} /sys/class/drm/card*-{connector}/edid",
        ),
        "If it differs, `sudo dmesg | grep -i edid` says whether the file was not found or was rejected.",
    )
    return Steps(install, undo, verify)


def _loader_objection(edid: Edid) -> str | None:
    """Name the fault and its repair. The firmware loader rejects a file that a read would have to repair or shorten."""
    if not edid.data.startswith(HEADER):
        return "its header is damaged; repair it with `edid-cli fix`"
    if edid.linux.blocks_kept >= len(edid.blocks):
        return None
    for block in edid.blocks:
        if (reason := edid.linux.why_unread(block)) and (advice := _FAULTS_AND_REPAIRS.get(reason.rule or "")):
            return advice.format(block.start // BLOCK_SIZE)
    return "it would not keep every block; `edid-cli predict` says why"


def _connector(options: Options) -> str:
    return kernel_name(options.connector) if options.connector else _PLACEHOLDER


def _installed_name(edid: Edid, options: Options) -> str:
    """Keep the name that the user chose, if a kernel parameter can hold it and no built-in EDID has it."""
    chosen = re.fullmatch(r"(\w[\w.-]{0,63})\.bin", PurePath(options.saved_as).name, re.ASCII)
    return f"{chosen[1] if chosen and chosen[1] not in _BUILT_IN else firmware_stem(edid)}.bin"


def _initramfs_step(name: str) -> str:
    path, hook = f"/lib/firmware/edid/{name}", f"/etc/initramfs-tools/hooks/{_entry_name(name)}"
    script = rf'#!/bin/sh\n[ "$1" = prereqs ] && exit\n. /usr/share/initramfs-tools/hook-functions\nadd_firmware edid/{name}\n'  # noqa: E501
    tools = (
        _commands(
            "initramfs-tools (Debian, Ubuntu):",
            f"printf '{script}' | sudo tee {hook}",
            f"sudo chmod +x {hook} && sudo update-initramfs -u",
        ),
        _commands("dracut (Fedora, openSUSE):", _dracut_entry(path), "sudo dracut --force"),
        _commands(f"mkinitcpio (Arch): add {path} to FILES=() in /etc/mkinitcpio.conf, then", "sudo mkinitcpio -P"),
    )
    return "\n".join(
        ["Add it to the initramfs, as most graphics drivers start from there. Use your system's tool.", *tools]
    )


def _parameter_step(parameter: str, connector: str) -> str:
    lines = [
        _commands("Add this to the kernel's command line:", parameter),
        "With GRUB it goes in GRUB_CMDLINE_LINUX in /etc/default/grub; then run update-grub or grub-mkconfig.",
        "Fedora has `grubby --update-kernel=ALL --args=...`. On a Raspberry Pi, extend the one line of cmdline.txt.",
    ]
    if connector == _PLACEHOLDER:
        lines.append(f"{_PLACEHOLDER} is a name in /sys/class/drm without its card, such as HDMI-A-1.")
    elif connector == "DP-1":  # only docks make ten connectors of one type
        lines.append("The kernel matches the start of a name, so this also covers DP-10 to DP-19.")
    return "\n".join(lines)


def _image_based_step(saved: str, name: str, parameter: str, connector: str) -> str:
    folder = "/usr/local/lib/firmware"
    ostree = _commands(
        "rpm-ostree (Silverblue, Bazzite):",
        f"sudo install -Dm644 -- {saved} {folder}/edid/{name}",
        _dracut_entry(f"{folder}/edid/{name}"),
        "sudo rpm-ostree initramfs --enable",
        f"sudo rpm-ostree kargs --append=firmware_class.path={folder} --append={parameter}",
    )
    nixos = _commands(
        f"NixOS, with the file as {name} beside configuration.nix:",
        'hardware.display.edid.packages = [ (pkgs.runCommand "edid" { }',
        f'  "install -Dm644 ${{./{name}}} $out/lib/firmware/edid/{name}") ];',
        f'hardware.display.outputs."{connector}".edid = "{name}";',
    )
    return "\n".join(["On an image-based system, do this in place of steps 1 to 3.", ostree, nixos])


def _dracut_entry(path: str) -> str:
    return f"echo 'install_items+=\" {path} \"' | sudo tee /etc/dracut.conf.d/{_entry_name(PurePath(path).name)}.conf"


def _entry_name(name: str) -> str:
    """Each override has its own entry, so that a second does not replace the first."""
    return "edid-" + re.sub(r"\W", "-", name.removesuffix(".bin"))


def _commands(lead: str, *commands: str) -> str:
    return "\n    ".join([lead, *commands])
