import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from edid_gui.bundled import RESOURCES

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs a Linux shell")


def in_shell(shell, script, folder):
    if not shutil.which(shell):
        pytest.skip(f"needs {shell}")
    environment = {**os.environ, "PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}
    done = subprocess.run([shell, "-c", script], cwd=folder, env=environment, capture_output=True, text=True)
    return done.stdout.split()


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("pre", ["predict"]),
        ("edit tv.bin --force", ["--force-rgb"]),
        ("check --severity w", ["warning"]),
        ("check t", ["tv.bin"]),
        ("edit tv.bin --audio-from t", ["tv.bin"]),
    ],
)
def test_bash_completes_commands_options_choices_and_files(tmp_path, typed, offered):
    (tmp_path / "tv.bin").touch()
    script = f"""
        source {RESOURCES / "completion/edid-cli.bash"}
        COMP_WORDS=(edid-cli {typed}); COMP_CWORD={len(typed.split())}
        $(complete -p edid-cli | grep -o '_shtab[a-z_]*'); echo "${{COMPREPLY[@]}}"
    """
    assert in_shell("bash", script, tmp_path) == offered


def test_zsh_takes_the_script(tmp_path):
    script = 'eval "$(edid-cli completion zsh)" && echo ${(M)_shtab_edid_cli_edit_options:#--force-rgb*}'
    assert in_shell("zsh", script, tmp_path)[0].startswith("--force-rgb[")
