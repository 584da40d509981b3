"""Plugins of other packages, installed as pip would: a module and its .dist-info on the path."""

import re
import sys
from pathlib import Path

import pytest

from edid_gui.cli.main import main
from edid_gui.errors import EdidError
from edid_gui.sources.installed import load_installed
from edid_gui.sources.job import Job
from edid_gui.sources.registry import discover, read_source
from edid_gui.sources.watch import EventKind, Watcher
from tests.sources.edids import of_blocks

GUIDE = (Path(__file__).parents[2] / "docs/plugins.md").read_text(encoding="utf-8")
EXAMPLE = re.search(r"```python\n(.*?)```", GUIDE, re.DOTALL)[1]
FLAKY = """
from edid_gui.sources.api import Plugin
class Flaky(Plugin):
    scheme = title = "flaky"
    def discover(self): raise RuntimeError("no\\nluck")
    def read(self, address, job): return {"none": [], "bytes": [b"x"]}[address.target]
"""


@pytest.fixture
def install(tmp_path, monkeypatch):
    modules = []

    def install(entry_point, code):
        module = re.search(r"= (\w+):", entry_point)[1]
        modules.append(module)
        (tmp_path / f"{module}.py").write_text(code)
        info = tmp_path / f"{module}-1.0.dist-info"
        info.mkdir()
        (info / "METADATA").write_text(f"Metadata-Version: 2.1\nName: {module}\nVersion: 1.0\n")
        (info / "entry_points.txt").write_text(f"[edid_gui.sources]\n{entry_point}\n")
        monkeypatch.syspath_prepend(tmp_path)
        load_installed.cache_clear()

    yield install
    load_installed.cache_clear()
    for module in modules:
        sys.modules.pop(module, None)


@pytest.fixture
def bench(install, tmp_path, monkeypatch):
    """The guide's example, with one board."""
    install("bench = edid_bench:BenchPlugin", EXAMPLE)
    monkeypatch.setenv("BENCH_FOLDER", str(tmp_path / "boards"))
    (tmp_path / "boards/left").mkdir(parents=True)
    (tmp_path / "boards/left/port2.bin").write_bytes(of_blocks(2))


def test_the_guides_example_is_listed_read_and_watched(bench):
    group = discover().groups[-1]
    assert (group.plugin.title, [device.source for device in group.devices]) == ("Test bench", ["bench:left"])
    assert read_source("bench:left?port=2")[0].found.data == of_blocks(2)
    assert Watcher("bench:left?port=2").poll(Job()).kind is EventKind.CHANGED
    assert Watcher("bench:left").poll(Job()).kind is EventKind.UNPLUGGED


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("import a_missing_library", "No module named"),
        ("def (", "SyntaxError"),
        ("raise SystemExit(1)", "SystemExit"),
        ("class Source: pass", "not a subclass of Plugin"),
        (FLAKY + "Source = Flaky", "entry point's name"),
    ],
    ids=["import", "syntax", "exit", "class", "scheme"],
)
def test_a_plugin_that_does_not_load_is_reported_and_stops_nothing(bench, install, capsys, code, cause):
    install("broken = edid_broken:Source", code)
    assert main(["sources"]) == 0
    out, err = capsys.readouterr()
    assert "bench:left" in out
    assert re.fullmatch(rf"edid-cli: the plugin 'broken' failed to load \(.*{cause}.*\n", err)
    with pytest.raises(EdidError, match=cause):
        read_source("broken:x")


def test_a_plugin_cannot_take_a_built_in_scheme(install):
    install("serial = edid_other:Flaky", FLAKY.replace('"flaky"', '"serial"'))
    assert "another source has this scheme" in discover().problems[0]
    with pytest.raises(EdidError, match="no port is named"):
        read_source("serial:")


def test_a_plugin_that_fails_later_is_reported(install):
    install("flaky = edid_flaky:Flaky", FLAKY)
    assert "failed to list its devices (RuntimeError: no luck)" in discover().problems[0]
    for target, cause in {"x": "KeyError", "none": "no bytes", "bytes": "list of Found"}.items():
        with pytest.raises(EdidError, match=f"'flaky' failed to read .*{cause}"):
            read_source(f"flaky:{target}")
        assert cause in Watcher(f"flaky:{target}").poll(Job()).message
