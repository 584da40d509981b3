"""Windows' copy of each monitor's EDID, from WMI and the registry."""

import os
import re
from collections.abc import Sequence
from importlib import import_module
from pathlib import PureWindowsPath

from edid_gui.errors import EdidError
from edid_gui.formats.found import Found
from edid_gui.sources import os_copy
from edid_gui.sources.address import Address, join_source
from edid_gui.sources.blocks import declared_size, is_valid_block, split_blocks
from edid_gui.sources.device import Device
from edid_gui.sources.failures import Cancelled, NotConnected
from edid_gui.sources.job import Job
from edid_gui.sources.plugin import Plugin, Poller

# Enum keeps every monitor ever attached; the monitor driver's own list has those that are attached now.
_ATTACHED = r"SYSTEM\CurrentControlSet\Services\monitor\Enum"
_PARAMETERS = r"SYSTEM\CurrentControlSet\Enum\{}\Device Parameters"

# Prints "InstanceName=HEX" for each monitor. Asking for a block past the last is an error.
_WMI_SCRIPT = (
    "foreach ($m in Get-CimInstance -Namespace root/wmi -ClassName WmiMonitorDescriptorMethods -ErrorAction Stop) {"
    " $hex = '';"
    " foreach ($id in 0..255) {"
    " try { $r = Invoke-CimMethod -InputObject $m -MethodName WmiGetMonitorRawEEdidV1Block"
    " -Arguments @{BlockId = [byte]$id} -ErrorAction Stop } catch { break };"
    " if (-not $r.BlockContent) { break };"
    " $hex += [BitConverter]::ToString([byte[]]$r.BlockContent).Replace('-', '') };"
    " $m.InstanceName + '=' + $hex }"
)
_WMI_LINE = re.compile(r"(.+)_\d+=((?:[0-9A-F]{256})+)")


class WindowsPlugin(Plugin):
    scheme = "windows"
    title = os_copy.TITLE
    has_link = False

    def discover(self) -> Sequence[Device]:
        return [
            Device(
                join_source(self.scheme, instance),
                _model(instance),
                display=os_copy.display_name(_from_registry(instance)),
                connected=True,
                os_copy=True,
            )
            for instance in _attached()
        ]

    def read(self, address: Address, job: Job) -> Sequence[Found]:
        instance = _find(address.target)
        job.progress(0, 0, "Asking WMI")
        notes = []
        try:
            from_wmi = _from_wmi(instance, job)
        except Cancelled:
            raise
        except EdidError as error:
            from_wmi = b""
            notes.append(f"WMI gave nothing, and the registry's copy can be shorter: {error}.")
        copies = {"WMI": from_wmi[: declared_size(from_wmi)], "the registry": _from_registry(instance)}
        origin = max(copies, key=lambda origin: _merit(copies[origin]))
        job.note(", ".join(f"{name} has {len(data)} bytes" for name, data in copies.items()))
        if not copies[origin]:
            raise EdidError("Windows has no EDID for this monitor; check the cable, any adapter and the driver")
        caveat = f"it comes from {origin}, and a driver may have cut or replaced it"
        return [os_copy.labelled(copies[origin], _model(instance), caveat, *notes)]

    def poller(self, address: Address) -> Poller:
        return _RegistryPoller(self, address)


class _RegistryPoller(Poller):
    """Starting PowerShell is slow, so WMI is asked only after the registry has changed."""

    _seen: bytes | None = None

    def poll(self, job: Job) -> Sequence[Found] | None:
        seen, self._seen = self._seen, None
        stored = _from_registry(_find(self.address.target))
        news = None if stored == seen else super().poll(job)
        self._seen = stored
        return news


def _merit(data: bytes) -> tuple[int, int]:
    return sum(is_valid_block(*each) for each in enumerate(split_blocks(data))), len(data)


def _model(instance: str) -> str:
    r"""DISPLAY\DEL40F7\5&1a2b3c&0&UID4352 is a DEL40F7."""
    return instance.partition("\\")[2].partition("\\")[0] or instance


def _find(target: str) -> str:
    matches = [each for each in _attached() if target.upper() in (each.upper(), _model(each).upper())]
    if not matches:
        raise NotConnected("no such monitor is attached; see `edid-cli sources`")
    if len(matches) > 1:
        raise EdidError("several monitors are of this model; give the whole source from `edid-cli sources`")
    return matches[0]


def _attached() -> list[str]:
    count = _registry_value(_ATTACHED, "Count")
    names = [_registry_value(_ATTACHED, str(index)) for index in range(count if isinstance(count, int) else 0)]
    return [name for name in names if isinstance(name, str)]


def _from_registry(instance: str) -> bytes:
    value = _registry_value(_PARAMETERS.format(instance), "EDID")
    return value if isinstance(value, bytes) else b""


def _registry_value(key: str, name: str) -> object:
    winreg = import_module("winreg")
    try:
        with winreg.OpenKey(winreg.HKEY_LOCAL_MACHINE, key) as opened:
            return winreg.QueryValueEx(opened, name)[0]
    except OSError:
        return None


def _from_wmi(instance: str, job: Job) -> bytes:
    # By its full path: Windows would look in the current folder first.
    system = PureWindowsPath(os.environ.get("SYSTEMROOT", r"C:\Windows"))
    powershell = str(system / r"System32\WindowsPowerShell\v1.0\powershell.exe")
    output = os_copy.output_of([powershell, "-NoProfile", "-NonInteractive", "-Command", _WMI_SCRIPT], job)
    job.received(output)
    for line in output.decode("ascii", "ignore").upper().splitlines():
        if (match := _WMI_LINE.fullmatch(line.strip())) and match[1] == instance.upper():
            return bytes.fromhex(match[2])
    return b""
