"""edid-cli sources"""

import argparse
import json
from dataclasses import asdict, replace

from edid_gui.cli.terminal import FAILED, OK, complain
from edid_gui.errors import EdidError
from edid_gui.formats.record import SCHEMA
from edid_gui.sources.address import split_source
from edid_gui.sources.device import Device
from edid_gui.sources.failures import NotConnected
from edid_gui.sources.os_copy import display_name
from edid_gui.sources.plugin import Plugin
from edid_gui.sources.registry import DeviceGroup, discover, plugin_for, plugins, read_source
from edid_gui.sources.settings import Setting, SettingKind
from edid_gui.text import printable

_STATES = {True: "connected", False: "not connected", None: ""}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object a line")
    action = parser.add_mutually_exclusive_group()
    action.add_argument("--scan", action="store_true", help="read each display bus to learn what is on it")
    action.add_argument("--settings", action="store_true", help="list the settings that sources take after '?'")
    action.add_argument(
        "--save-preset", nargs=2, metavar=("NAME", "SOURCE"), help="keep a source's settings, such as a serial profile"
    )
    action.add_argument("--remove-preset", nargs=2, metavar=("NAME", "SCHEME"), help="remove saved settings")


def run(arguments: argparse.Namespace) -> int:
    if arguments.save_preset:
        name, source = arguments.save_preset
        address = split_source(source)
        _with_presets(address.scheme).save_preset(name, address.settings)
    elif arguments.remove_preset:
        name, scheme = arguments.remove_preset
        _with_presets(scheme.removesuffix(":")).remove_preset(name)
    elif arguments.settings:
        for plugin in plugins():
            _print_settings(plugin, as_json=arguments.json)
    else:
        return _list_devices(scan=arguments.scan, as_json=arguments.json)
    return OK


def _with_presets(scheme: str) -> Plugin:
    plugin = plugin_for(scheme)
    if plugin.preset_key is None:
        raise EdidError("this kind of source keeps no presets; serial: does")
    return plugin


def _list_devices(*, scan: bool, as_json: bool) -> int:
    """A broken plugin is reported but is no failure: the list is still good. A failed scan is one."""
    discovery, scan_failures = discover(), list[str]()
    for group in discovery.groups:
        if scan:
            group = group._replace(devices=tuple(_scanned(device, scan_failures) for device in group.devices))
        if as_json:
            for device in group.devices:
                print(json.dumps({"schema": SCHEMA, "scheme": group.plugin.scheme, **asdict(device)}))
        else:
            _print_group(group)
    for problem in (*discovery.problems, *scan_failures):
        complain(problem)
    return FAILED if scan_failures else OK


def _scanned(device: Device, failures: list[str]) -> Device:
    if not device.scannable:
        return device
    try:
        return replace(device, connected=True, display=display_name(read_source(device.source)[0].found.data))
    except NotConnected:
        return replace(device, connected=False, display=None)
    except EdidError as error:
        failures.append(f"{device.source}: {error}")
        return device


def _print_group(group: DeviceGroup) -> None:
    print(printable(group.plugin.title))
    rows = [
        [printable(text) for text in (each.source, each.label, each.display or _STATES[each.connected], each.detail)]
        for each in group.devices
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  " + "  ".join(map(str.ljust, row, widths)).rstrip())
    if not rows:
        print("  none found")


def _print_settings(plugin: Plugin, *, as_json: bool) -> None:
    heading = None
    for setting in plugin.settings():
        if as_json:
            print(json.dumps({"schema": SCHEMA, "scheme": plugin.scheme, **asdict(setting)}))
            continue
        previous, heading = heading, f"{plugin.scheme}:" + (f" with {'='.join(setting.when)}" if setting.when else "")
        if heading != previous:
            print(printable(heading))
        print(printable(f"  {f'{setting.key}={setting.default}':<14}  {setting.help}{_allowed(setting)}"))


def _allowed(setting: Setting) -> str:
    return f" One of: {', '.join(dict(setting.choices))}." if setting.kind is SettingKind.CHOICE else ""
