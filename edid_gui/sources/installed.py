"""Plugins of other packages, from the `edid_gui.sources` entry points. Their faults become an `EdidError`."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from importlib.metadata import EntryPoint, entry_points
from typing import Any, NamedTuple, TypeVar

from edid_gui.errors import EdidError
from edid_gui.formats.found import Found
from edid_gui.sources import plugin_found
from edid_gui.sources.address import SCHEME, Address
from edid_gui.sources.device import Device
from edid_gui.sources.job import Job
from edid_gui.sources.plugin import Plugin, Poller
from edid_gui.sources.settings import Setting

GROUP = "edid_gui.sources"
_Item = TypeVar("_Item")


class Installed(NamedTuple):
    plugins: dict[str, Plugin]
    problems: dict[str, str]  # by the entry point's name


@cache
def load_installed(reserved: frozenset[str]) -> Installed:
    installed = Installed({}, {})
    for entry in sorted(entry_points(group=GROUP), key=lambda entry: entry.name):
        try:
            with _blaming(entry.name, "load"):
                if entry.name in reserved or entry.name in installed.plugins:
                    raise ValueError("another source has this scheme")
                installed.plugins[entry.name] = _load(entry)
        except EdidError as error:
            installed.problems[entry.name] = str(error)
    return installed


def _load(entry: EntryPoint) -> Plugin:
    plugin = entry.load()()
    if not isinstance(plugin, Plugin):
        raise TypeError(f"{entry.value} is not a subclass of Plugin")
    if plugin.scheme != entry.name or not SCHEME.fullmatch(entry.name):
        raise ValueError("its scheme must be its entry point's name, two or more lower-case letters or digits")
    return _Guarded(plugin)


@contextmanager
def _blaming(name: str, action: str) -> Iterator[None]:
    try:
        yield
    except EdidError:
        raise
    except (Exception, SystemExit) as error:
        cause = " ".join(f"{type(error).__name__}: {error}".split())
        raise EdidError(f"the plugin '{name}' failed to {action} ({cause}); update or uninstall it") from error


def _all_of(kind: type[_Item], items: Iterable[_Item]) -> list[_Item]:
    result = list(items)
    if not all(isinstance(item, kind) for item in result):
        raise TypeError(f"it must give a list of {kind.__name__}")
    return result


def _edids(items: Iterable[Any]) -> list[Found]:
    result = [plugin_found.taken_in(each) for each in _all_of(plugin_found.Found, items)]
    if not result or not all(isinstance(found.data, bytes) and found.data for found in result):
        raise ValueError("it gave no bytes")
    return result


class _Guarded(Plugin):
    def __init__(self, inner: Plugin) -> None:
        self._inner = inner
        self.scheme = inner.scheme
        self.title = str(inner.title)
        self.target_label = str(inner.target_label)
        self.poll_interval_s = float(inner.poll_interval_s)
        self.has_link = bool(inner.has_link)
        self.preset_key = inner.preset_key

    def discover(self) -> Sequence[Device]:
        with _blaming(self.scheme, "list its devices"):
            return _all_of(Device, self._inner.discover())

    def settings(self) -> Sequence[Setting]:
        with _blaming(self.scheme, "describe its settings"):
            return _all_of(Setting, self._inner.settings())

    def read(self, address: Address, job: Job) -> Sequence[Found]:
        with _blaming(self.scheme, "read"):
            return _edids(self._inner.read(address, job))

    def poller(self, address: Address) -> Poller:
        with _blaming(self.scheme, "watch"):
            return _GuardedPoller(self._inner.poller(address))

    def presets(self) -> Sequence[str]:
        with _blaming(self.scheme, "list its presets"):
            return _all_of(str, self._inner.presets())

    def save_preset(self, name: str, values: Mapping[str, str]) -> None:
        with _blaming(self.scheme, "save a preset"):
            self._inner.save_preset(name, values)

    def remove_preset(self, name: str) -> None:
        with _blaming(self.scheme, "remove a preset"):
            self._inner.remove_preset(name)


class _GuardedPoller(Poller):
    def __init__(self, inner: Poller) -> None:
        super().__init__(inner.plugin, inner.address)
        self._inner = inner

    def poll(self, job: Job) -> Sequence[Found] | None:
        with _blaming(self.address.scheme, "read"):
            news = self._inner.poll(job)
            return None if news is None else _edids(news)

    def close(self) -> None:
        with _blaming(self.address.scheme, "close"):
            self._inner.close()
