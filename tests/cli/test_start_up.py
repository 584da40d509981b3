"""What checking one file loads. Importing is most of its time, which the benchmarks measure."""

import subprocess
import sys

import pytest

from edid_gui.bundled import SAMPLES

PROGRAM = """
import sys
before = set(sys.modules)
from edid_gui.cli.main import main
main(["check", sys.argv[1]])
print(*set(sys.modules) - before, file=sys.stderr)
"""
NEVER = {
    *("PySide6", "ast", "concurrent", "dataclasses", "inspect", "ipaddress", "json", "logging", "pathlib", "shutil"),
    *("fractions", "signal", "urllib", "edid_gui.editing", "edid_gui.sources.installed"),
    *(f"edid_gui.analysis.{name}" for name in ("answers", "diff", "linux")),
    *(f"edid_gui.formats.{name}" for name in ("export", "readers.text", "saving")),
    *(f"edid_gui.edid.{name}" for name in ("cta.preference", "displayid.headset", "extensions.video_timings")),
}
CTA = {"edid_gui.analysis.checks.cta", "edid_gui.analysis.checks.hdmi", "edid_gui.edid.cta.colour"}
DISPLAYID = {"edid_gui.analysis.checks.displayid", "edid_gui.edid.displayid.data_block"}


@pytest.mark.parametrize(
    ("sample", "needed"),
    [("nec-lcd71v", set()), ("invecas-hdmi21", CTA), ("displayid-vrr-hdr", CTA | DISPLAYID)],
)
def test_check_loads_only_what_the_edid_needs(sample, needed):
    command = [sys.executable, "-c", PROGRAM, str(SAMPLES / f"{sample}.bin")]
    loaded = set(subprocess.run(command, capture_output=True, text=True, check=True).stderr.split())
    assert loaded & {*NEVER, *CTA, *DISPLAYID} == needed
