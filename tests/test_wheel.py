import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

SCRIPT = """
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication
from edid_gui import bundled
from edid_gui.ui.main_window import MainWindow
from edid_gui.ui.samples import samples
from edid_gui.ui.settings import Settings

application = QApplication()
window = MainWindow(Settings("window.ini"))
window.open_launched([str(sample.path) for sample in samples()])
assert len(window.workspace.pages) == len(samples())
assert "NEC Corporation" in window.workspace.document.edid.node("base.identity").text
assert not QIcon(str(bundled.ICON)).pixmap(32).isNull()
print(bundled.SAMPLES)
window.close()
"""


def test_the_wheel_runs_outside_the_checkout_with_its_samples_and_icon(tmp_path):
    pytest.importorskip("hatchling", reason="builds the wheel, and is not installed under Wine")
    build = [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", tmp_path]
    subprocess.run(build, cwd=Path(__file__).parent.parent, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    environment = {**os.environ, "PYTHONPATH": str(tmp_path / "site")}
    done = subprocess.run([sys.executable, "-c", SCRIPT], cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert done.stdout.startswith(str(tmp_path / "site")), done.stderr
