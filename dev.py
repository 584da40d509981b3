#!/usr/bin/env python3
"""Sets up a checkout and then runs, tests, measures or bundles it. It needs nothing but Python 3.11 or later."""

import argparse
import compileall
import ctypes.util
import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

# This comes first, since older versions cannot evaluate the annotations below.
if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(f"EDID Inspector needs Python 3.11 or later, and this is {sys.version.split()[0]}.")

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PROGRAMS = VENV / ("Scripts" if os.name == "nt" else "bin")
RIGS = ROOT / "tests" / "rigs"
SAMPLE = ROOT / "samples" / "displayid-vrr-hdr.bin"
MAN_PAGES = {
    "edid-cli": ("edid_gui.cli.main", "decode, check, compare, convert and make the EDIDs of displays"),
    "edid-gui": ("edid_gui.ui.app", "inspect, compare and edit the EDIDs of displays in a window"),
}

# What Qt's wheels expect of the system, with Debian's package for each.
QT_LIBRARIES = {
    "dbus-1": "libdbus-1-3",
    "EGL": "libegl1",
    "fontconfig": "libfontconfig1",
    "GL": "libgl1",
    "glib-2.0": "libglib2.0-0",
    "gssapi_krb5": "libgssapi-krb5-2",
    "X11-xcb": "libx11-xcb1",
    "xcb-cursor": "libxcb-cursor0",
    "xcb-icccm": "libxcb-icccm4",
    "xcb-keysyms": "libxcb-keysyms1",
    "xcb-randr": "libxcb-randr0",
    "xcb-shape": "libxcb-shape0",
    "xcb-sync": "libxcb-sync1",
    "xcb-xfixes": "libxcb-xfixes0",
    "xcb-xkb": "libxcb-xkb1",
    "xkbcommon-x11": "libxkbcommon-x11-0",
}
# Real consumers of our output. A test whose tool is absent is skipped.
TEST_TOOLS = {
    "appstreamcli": "appstream",
    "desktop-file-validate": "desktop-file-utils",
    "dtc": "device-tree-compiler",
    "edid-decode": "edid-decode",
    "gcc": "gcc",
    "gio": "libglib2.0-bin",
    "hexdump": "bsdextrautils",
    "iverilog": "iverilog",
    "objcopy": "binutils",
    "update-mime-database": "shared-mime-info",
    "xdg-mime": "xdg-utils",
    "xxd": "xxd",
    "zsh": "zsh",
}


def call(*command: str | Path, **environment: str) -> None:
    print("+", *command, flush=True)
    path = f"{PROGRAMS}{os.pathsep}{os.environ.get('PATH', '')}"
    status = subprocess.run(command, cwd=ROOT, env={**os.environ, "PATH": path, **environment}, check=False).returncode
    if status:
        sys.exit(status)


def install_packages(packages: list[str], purpose: str, *, required: bool) -> None:
    """As root on Debian, install them. Otherwise print the command, and stop if they are required."""
    if not packages or sys.platform != "linux":
        return
    if shutil.which("apt-get") and os.geteuid() == 0:
        call("apt-get", "update", "-qq")
        call("apt-get", "install", "-y", "-qq", "--no-install-recommends", *packages, DEBIAN_FRONTEND="noninteractive")
        return
    how = "run" if shutil.which("apt-get") else "install your system's equivalents of"
    print(f"For {purpose}, {how}:\n\n    sudo apt-get install {' '.join(packages)}\n", file=sys.stderr)
    if required:
        sys.exit(1)


def is_installed(package: str) -> bool:
    query = ["dpkg-query", "--show", "--showformat=${db:Status-Status}", package]
    return subprocess.run(query, capture_output=True, text=True, check=False).stdout.startswith("installed")


def set_up(*extras: str) -> None:
    missing = [package for library, package in QT_LIBRARIES.items() if not ctypes.util.find_library(library)]
    install_packages(missing, "Qt's system libraries", required=True)
    if not (PROGRAMS / ("pip.exe" if os.name == "nt" else "pip")).exists():
        if not importlib.util.find_spec("ensurepip"):  # Debian ships it apart
            install_packages(["python3-venv"], "a virtual environment", required=True)
        call(sys.executable, "-m", "venv", VENV)
    stamp = VENV / f"installed-{'-'.join(extras)}"
    wanted = f"{ROOT}\n{(ROOT / 'pyproject.toml').read_text('utf-8')}"
    if not stamp.exists() or stamp.read_text("utf-8") != wanted:
        call(
            PROGRAMS / "python",
            "-m",
            "pip",
            "install",
            "--quiet",
            "--editable",
            f".[{','.join(extras)}]" if extras else ".",
        )
        stamp.write_text(wanted, "utf-8")
    # pip does this for an ordinary installation. Where Python may not cache by itself, every start would compile.
    compileall.compile_dir(ROOT / "edid_gui", quiet=1)


def install_test_tools() -> None:
    missing = [package for tool, package in TEST_TOOLS.items() if not shutil.which(tool)]
    install_packages(missing, "the tests that use other programs", required=False)


def run(words: list[str]) -> None:
    set_up()
    sys.exit(subprocess.run([PROGRAMS / "edid-gui", *(words or [str(SAMPLE)])], check=False).returncode)


def install_rig(packages: list[str]) -> None:
    if not shutil.which("dpkg-query"):
        sys.exit("The rigs need Debian or a system derived from it.")
    install_packages([package for package in packages if not is_installed(package)], "the rigs", required=True)


def test(words: list[str]) -> None:
    for_pytest = [word for word in words if word not in ("--rigs", "--wine")]
    set_up("dev")
    install_test_tools()
    if "--rigs" in words:
        install_rig((RIGS / "packages.txt").read_text("utf-8").split())
    if "--wine" in words:
        install_rig(["wine", "wine64", "fonts-dejavu-core"])
    call(PROGRAMS / "ruff", "check")
    call(PROGRAMS / "ruff", "format", "--check")
    call(PROGRAMS / "mypy")
    call(PROGRAMS / "lint-imports")
    # The rigs run one at a time: they share a kernel that the first of them unpacks.
    if "--rigs" in words and for_pytest:
        call(PROGRAMS / "pytest", *for_pytest, EDID_RIGS="1")
    else:
        call(PROGRAMS / "pytest", "-n", "auto", *for_pytest, EDID_RIGS="")
        if "--rigs" in words:
            call(PROGRAMS / "pytest", RIGS, EDID_RIGS="1")
    if "--wine" in words:
        call("bash", RIGS / "in_wine.sh", "-m", "pytest", *for_pytest, EDID_RIGS="")


def bench(words: list[str]) -> None:
    set_up("dev")
    install_test_tools()
    call(PROGRAMS / "python", "-m", "benchmarks", *words)


def bundle(words: list[str]) -> None:
    set_up("bundle")
    call(PROGRAMS / "pyinstaller", "--noconfirm", *words, ROOT / "resources" / "bundle" / "edid-inspector.spec")


def man(words: list[str]) -> None:
    set_up("dev")
    for program, (module, purpose) in MAN_PAGES.items():
        page = ROOT / "resources" / "man" / f"{program}.1"
        source = ["--module", module, "--function", "build_parser", "--include", str(page.with_suffix(".sections"))]
        titles = ["--project-name", "EDID Inspector", "--manual-title", "User Commands", "--description", purpose]
        call(PROGRAMS / "argparse-manpage", *source, *titles, "--output", page, *words)


def main() -> None:
    commands = {"run": run, "test": test, "bench": bench, "bundle": bundle, "man": man}
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog="run [SOURCE...] opens the window, on a sample by default. test [--rigs] [--wine] [PYTEST ARGUMENTS] "
        "runs every check; --rigs adds emulated hardware, and --wine repeats the tests in Python for Windows. "
        "bench [FOLDER] measures speed. bundle builds dist/edid-inspector, which runs without Python. "
        "man writes the man pages anew from the programs' help.",
    )
    parser.add_argument("command", choices=list(commands))
    parser.add_argument("arguments", nargs=argparse.REMAINDER)
    arguments = parser.parse_args()
    commands[arguments.command](arguments.arguments)


if __name__ == "__main__":
    main()
