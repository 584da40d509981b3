import argparse
import os
import sys
from importlib import import_module
from pathlib import Path

# The parts that work in this process load last, because a child's peak memory starts at this process's own.
_PARTS = ("launch", "batch", "window", "growth")


def main() -> None:
    parser = argparse.ArgumentParser(prog="dev.py bench")
    parser.add_argument(
        "folder", nargs="?", type=Path, help="real EDIDs as .bin files; by default, copies of the samples"
    )
    parser.add_argument("--only", choices=_PARTS)
    arguments = parser.parse_args()
    if sys.platform == "linux" and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    screen = os.environ.get("QT_QPA_PLATFORM", "a screen")
    print(f"Python {sys.version.split()[0]}, {os.cpu_count()} cores, Qt on {screen}")
    for name in _PARTS:
        if arguments.only in (None, name):
            part = import_module(f"benchmarks.{name}")
            for line in part.measure(arguments.folder) if name == "batch" else part.measure():
                print(line, flush=True)


main()
