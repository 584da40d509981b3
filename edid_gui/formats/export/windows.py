"""Overrides for Windows, whose monitor driver takes each block from a value under the key EDID_OVERRIDE."""

import re

from edid_gui.analysis.edid import Edid
from edid_gui.edid.model import BLOCK_SIZE
from edid_gui.errors import EdidError
from edid_gui.formats.export.byte_forms import caption, lines
from edid_gui.formats.export.format import Steps
from edid_gui.formats.export.hex import ROW_SIZE, pieces
from edid_gui.formats.export.names import inert_name
from edid_gui.formats.export.options import Options

_PLATFORMS = ("NTx86", "NTamd64", "NTarm64")
_FIND_INSTANCE = "give the monitor's device instance path, from the Details tab in Device Manager"
_CHECK_MODES = "Settings, System, Display, Advanced display offers the modes of your EDID."


def inf(edid: Edid, options: Options) -> str:
    model = f"%Model%=Override.Install,MONITOR\\{_hardware_id(edid, options)}"
    values = [
        f'HKR,EDID_OVERRIDE,"{number}",0x01,' + ",".join(f"0x{byte:02X}" for byte in block)
        for number, block in enumerate(pieces(edid.data, BLOCK_SIZE))
    ]
    sections = {
        "Version": [
            'Signature="$WINDOWS NT$"',
            "Class=Monitor",
            "ClassGuid={4D36E96E-E325-11CE-BFC1-08002BE10318}",
            "Provider=%Provider%",
            "DriverVer=01/01/2026,1.0.0.0",
        ],
        "Manufacturer": [f"%Provider%=Models,{','.join(_PLATFORMS)}"],
        **{f"Models.{platform}": [model] for platform in _PLATFORMS},
        "Override.Install": ["DelReg=Override.DelReg"],
        "Override.Install.HW": ["AddReg=Override.AddReg"],
        "Override.DelReg": ["HKR,MODES", "HKR,,MaxResolution"],  # an earlier driver's limits would outrank the EDID
        "Override.AddReg": values,
        "Strings": ['Provider="EDID Inspector"', f'Model="{inert_name(edid)} (EDID override)"'],
    }
    body = [line for name, entries in sections.items() for line in ("", f"[{name}]", *entries)]
    return lines(f"; {caption(edid)}", *body, end="\r\n")


def inf_steps(edid: Edid, options: Options) -> Steps:
    return Steps(
        (
            "The file is unsigned: restart through Advanced startup, with driver signature enforcement disabled.",
            "In Device Manager, under Monitors, choose Update driver, Browse, Let me pick, Have Disk, and this file.",
            "Restart.",
        ),
        (
            "In Device Manager, uninstall the monitor and remove its driver, in Safe Mode if there is no picture.",
            "Restart.",
        ),
        ('Device Manager shows "(EDID override)" in the monitor\'s name.', _CHECK_MODES),
    )


def reg(edid: Edid, options: Options) -> str:
    key = _override_key(options)
    values = [
        f'"{number}"=hex:' + ",\\\r\n  ".join(row.hex(",") for row in pieces(block, ROW_SIZE))
        for number, block in enumerate(pieces(edid.data, BLOCK_SIZE))
    ]
    # The key is deleted first, so that no block of an earlier, longer override is left.
    head = ["Windows Registry Editor Version 5.00", "", f"; {caption(edid)}", f"[-{key}]", "", f"[{key}]"]
    return lines(*head, *values, "", end="\r\n")


def reg_steps(edid: Edid, options: Options) -> Steps:
    return Steps(
        ("Open the file as an administrator, and agree to merge it.", "Restart."),
        (f'As an administrator, in Safe Mode if need be, run: reg delete "{_override_key(options)}" /f', "Restart."),
        (_CHECK_MODES,),
    )


def _hardware_id(edid: Edid, options: Options) -> str:
    """Windows matches on the real monitor's id, which an instance path gives where the EDID's is another."""
    if options.instance_path:
        return options.instance_path.partition("\\")[0]
    maker = edid.summary.manufacturer or ""
    if not re.fullmatch("[A-Z]{3}", maker):
        raise EdidError(f"the manufacturer {maker} is not three letters, so it makes no hardware id; {_FIND_INSTANCE}")
    return f"{maker}{edid.summary.product_code:04X}"


def _override_key(options: Options) -> str:
    if not options.instance_path:
        raise EdidError(f"a registry override is for one monitor on one port; {_FIND_INSTANCE} (--instance)")
    displays = r"HKEY_LOCAL_MACHINE\SYSTEM\CurrentControlSet\Enum\DISPLAY"
    return rf"{displays}\{options.instance_path}\Device Parameters\EDID_OVERRIDE"
