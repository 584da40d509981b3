"""Finds the plugin for a source. Plugins load on first use, so that reading a file pays for none of the others."""

import sys
from collections.abc import Iterable
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple

from edid_gui.errors import EdidError
from edid_gui.formats.found import Found
from edid_gui.log import trace
from edid_gui.sources.address import FILE_SCHEME, Address, split_source
from edid_gui.sources.capture import Capture
from edid_gui.sources.file import STANDARD_INPUT, FilePlugin
from edid_gui.sources.job import Job
from edid_gui.sources.plugin import Plugin

if TYPE_CHECKING:  # reading a file needs neither
    from edid_gui.sources.device import Device
    from edid_gui.sources.installed import Installed


class _BuiltIn(NamedTuple):
    module: str
    name: str
    platform: str | None = None

    @property
    def runs_here(self) -> bool:
        return self.platform in (None, sys.platform)


_BUILT_IN = {
    "drm": _BuiltIn("drm", "DrmPlugin", "linux"),
    "windows": _BuiltIn("windows", "WindowsPlugin", "win32"),
    "macos": _BuiltIn("macos", "MacosPlugin", "darwin"),
    "i2c": _BuiltIn("i2c.plugin", "I2cPlugin", "linux"),
    "v4l2": _BuiltIn("v4l2", "V4l2Plugin", "linux"),
    "serial": _BuiltIn("serial.plugin", "SerialPlugin"),
}
_SYSTEMS = {"linux": "Linux", "win32": "Windows", "darwin": "macOS"}
_FILES = FilePlugin()


class DeviceGroup(NamedTuple):
    plugin: Plugin
    devices: tuple["Device", ...]  # quoting all of it would have `typing` compile it, which is slow


class Discovery(NamedTuple):
    """The devices that are attached now. Two discoveries are equal if nothing changed between them."""

    groups: tuple[DeviceGroup, ...]  # one for each plugin, even without devices
    problems: tuple[str, ...]  # plugins that failed to load or to discover


def read_source(source: str, job: Job | None = None) -> list[Capture]:
    """Read a source, and return at least one capture or raise an `EdidError`."""
    plugin, address = resolve(source)
    return captures_of(source, address, plugin.read(address, job or Job()))


def captures_of(source: str, address: Address, edids: Iterable[Found]) -> list[Capture]:
    file = source if address.scheme == FILE_SCHEME and source != STANDARD_INPUT else None
    return [Capture(source, found, file) for found in edids]


def resolve(source: str) -> tuple[Plugin, Address]:
    """Find a source's plugin, and its address with every setting checked and filled in."""
    address = split_source(source)
    plugin = plugin_for(address.scheme)
    if plugin is _FILES:
        return plugin, Address(FILE_SCHEME, source, {})
    from edid_gui.sources.settings import complete

    address = address._replace(settings=complete(plugin.settings(), address.settings))
    trace(__name__, "the %s plugin takes %s, with the settings %s", address.scheme, address.target, address.settings)
    return plugin, address


def plugin_for(scheme: str) -> Plugin:
    """Find the plugin of a scheme. An unknown scheme is taken as the start of a file's name."""
    if scheme == FILE_SCHEME:
        return _FILES
    if built_in := _BUILT_IN.get(scheme):
        if built_in.platform and not built_in.runs_here:
            raise EdidError(f"{scheme}: sources exist only on {_SYSTEMS[built_in.platform]}; see `edid-cli sources`")
        return _built_in(scheme)
    installed = _installed()
    if scheme in installed.problems and scheme not in installed.plugins:
        raise EdidError(installed.problems[scheme])
    return installed.plugins.get(scheme, _FILES)


def plugins() -> list[Plugin]:
    """List every plugin that runs here, apart from files, in the order of the sidebar."""
    own = [_built_in(scheme) for scheme, built_in in _BUILT_IN.items() if built_in.runs_here]
    return [*own, *_installed().plugins.values()]


def discover() -> Discovery:
    """List every plugin's devices. This never raises, and opens no bus or port."""
    groups, problems = [], list(_installed().problems.values())
    for plugin in plugins():
        devices: tuple[Device, ...] = ()
        try:
            devices = tuple(plugin.discover())
            plugin.presets()  # here is where the user learns of a damaged file
        except EdidError as error:
            problems.append(str(error))
        groups.append(DeviceGroup(plugin, devices))
    return Discovery(tuple(groups), tuple(problems))


@cache
def _built_in(scheme: str) -> Plugin:
    built_in = _BUILT_IN[scheme]
    plugin: Plugin = getattr(import_module(f"edid_gui.sources.{built_in.module}"), built_in.name)()
    return plugin


def _installed() -> "Installed":
    from edid_gui.sources.installed import load_installed  # importlib.metadata is slow to import

    return load_installed(frozenset(_BUILT_IN))
