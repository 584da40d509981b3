"""Where the shipped resources, samples and manual are."""

from pathlib import Path

APP_ID = "edid-inspector"

_PACKAGE = Path(__file__).resolve().parent
# A wheel carries these inside the package; a checkout has them beside it.
_ROOT = _PACKAGE / "_bundled" if (_PACKAGE / "_bundled").is_dir() else _PACKAGE.parent

RESOURCES = _ROOT / "resources"
SAMPLES = _ROOT / "samples"
ICONS = RESOURCES / "icons"
DOCS = _ROOT / "docs"
README = _ROOT / "README.md"
ICON = RESOURCES / "desktop" / f"{APP_ID}.svg"
