import os
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from types import SimpleNamespace

import pytest

from edid_gui import desktop
from edid_gui.desktop import linux, windows
from edid_gui.ui.app import main
from tests.build import case

needs_freedesktop = pytest.mark.skipif(
    not all(map(shutil.which, ("gio", "xdg-mime", "update-mime-database", "desktop-file-validate"))),
    reason="needs gio, xdg-utils, shared-mime-info and desktop-file-utils",
)


def output(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()


def type_of(path):
    """As a GNOME desktop sees it. With no desktop at all, xdg-mime would ask file(1) instead."""
    by_gio = output("gio", "info", "-a", "standard::content-type", path).rpartition(" ")[2]
    assert output("xdg-mime", "query", "filetype", path) == by_gio
    return by_gio


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("XDG_CURRENT_DESKTOP", "GNOME")
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))
    (tmp_path / "my tv.bin").write_bytes(case("mxx-matrix.bin"))
    (tmp_path / "firmware.bin").write_bytes(bytes(range(256)))
    return tmp_path


@needs_freedesktop
def test_only_files_with_the_header_change_hands_and_removal_undoes_it(home):
    before = type_of(home / "my tv.bin"), type_of(home / "firmware.bin")
    assert main(["--register"]) == 0
    assert (type_of(home / "my tv.bin"), type_of(home / "firmware.bin")) == (linux.MIME_TYPE, before[1])
    assert output("xdg-mime", "query", "default", linux.MIME_TYPE) == "edid-inspector.desktop"
    assert "error" not in output("desktop-file-validate", home / "data/applications/edid-inspector.desktop")
    assert main(["--unregister"]) == 0
    assert (type_of(home / "my tv.bin"), type_of(home / "firmware.bin")) == before
    assert not list((home / "data").rglob("*edid*"))


@needs_freedesktop
def test_a_double_click_starts_the_program_wherever_it_is_installed(home):
    program = home / 'odd $dir "x"' / "edid-gui"
    program.parent.mkdir()
    program.write_text('#!/bin/sh\nprintf %s "$1" > "$HOME/part" && mv "$HOME/part" "$HOME/opened"\n')
    program.chmod(0o755)
    linux.register([str(program)])
    output("gio", "open", home / "my tv.bin")
    for _ in range(1000):
        if (home / "opened").exists():
            break
        time.sleep(0.02)
    assert (home / "opened").read_text() == str(home / "my tv.bin")


def test_the_launch_command_starts_this_installation():
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    done = subprocess.run([*desktop.launch_command(), "--version"], capture_output=True, text=True, env=environment)
    assert done.stdout.startswith("edid-gui ")


def test_windows_gets_an_open_with_entry_and_keeps_its_defaults(monkeypatch):
    keys = {r"Software\Classes\.bin\OpenWithProgids": {"Other.Program": ""}}

    @contextmanager
    def open_key(_root, path, *_):
        yield keys.setdefault(path, {})

    winreg = SimpleNamespace(
        HKEY_CURRENT_USER=0, REG_SZ=1, KEY_SET_VALUE=2, CreateKey=open_key, OpenKey=open_key,
        SetValueEx=lambda key, name, _reserved, _kind, value: key.update({name: value}),
        DeleteValue=lambda key, name: key.pop(name),
        DeleteKey=lambda _root, path: keys.pop(path, None),
    )  # fmt: skip
    monkeypatch.setitem(sys.modules, "winreg", winreg)
    windows.register([r"C:\Program Files\EDID\edid-gui.exe"])
    command = keys[r"Software\Classes\EdidInspector.Edid\shell\open\command"][""]
    assert command == r'"C:\Program Files\EDID\edid-gui.exe" "%1"'
    assert r"Software\Classes\.bin" not in keys
    windows.unregister()
    assert [values for values in keys.values() if values] == [{"Other.Program": ""}]


def test_without_a_screen_the_error_says_so(monkeypatch, capsys):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr(sys, "platform", "linux")
    assert main([]) == 2
    assert "no screen" in capsys.readouterr().err


@needs_freedesktop
@pytest.mark.skipif(not shutil.which("appstreamcli"), reason="needs appstream")
def test_the_registered_appstream_data_is_valid(home):
    assert main(["--register"]) == 0
    (metainfo,) = (home / "data/metainfo").iterdir()
    assert "successful" in output("appstreamcli", "validate", "--no-net", metainfo)
    assert f"<id>{linux.APPSTREAM_ID}</id>" in metainfo.read_text("utf-8")
