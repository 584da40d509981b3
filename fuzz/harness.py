"""What the fuzzers share. Import it before `edid_gui`. docs/testing.md says how to run them."""

import pkgutil
import sys
from importlib import import_module

import atheris

# Much of the program loads on first use, which would be too late for it to be instrumented.
with atheris.instrument_imports(include=["edid_gui"]):
    for name in ("edid", "analysis", "editing", "formats"):
        package = import_module(f"edid_gui.{name}")
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            import_module(module.name)

from edid_gui.analysis.edid import decode
from edid_gui.edid.checksums import with_checksums
from edid_gui.edid.model import HEADER


def edid_from(data):
    """Most rules stand back from a damaged block, so half of the inputs are made to look sound."""
    return decode(with_checksums(HEADER + data[len(HEADER) :]) if sum(data) % 2 else data)


def fuzz(try_input):
    atheris.Setup(sys.argv, try_input)
    atheris.Fuzz()
