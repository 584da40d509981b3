import argparse
import os
import sys
from pathlib import Path

from benchmarks import batch, growth, launch, window


def main() -> None:
    # The parts that work in this process come last: a child's peak memory starts at this process's own.
    parts = {"launch": launch, "batch": batch, "growth": growth, "window": window}
    parser = argparse.ArgumentParser(prog="dev.py bench")
    parser.add_argument(
        "folder", nargs="?", type=Path, help="real EDIDs as .bin files; by default, copies of the samples"
    )
    parser.add_argument("--only", choices=list(parts))
    arguments = parser.parse_args()
    if sys.platform == "linux" and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    screen = os.environ.get("QT_QPA_PLATFORM", "a screen")
    print(f"Python {sys.version.split()[0]}, {os.cpu_count()} cores, Qt on {screen}")
    for name, part in parts.items():
        if arguments.only in (None, name):
            for line in part.measure(arguments.folder) if part is batch else part.measure():
                print(line, flush=True)


main()
