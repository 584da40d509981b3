# PyInstaller recipe: one folder with edid-gui and edid-cli. Build it with `python3 dev.py bundle`.
import sys
from pathlib import Path

from PyInstaller.utils.hooks import collect_submodules

HERE = Path(SPECPATH)
ROOT = HERE.parent.parent
PACKAGE = ROOT / "edid_gui"

data_files = [path for path in PACKAGE.rglob("*") if path.is_file() and path.suffix not in (".py", ".pyc")]
modules = [".".join(path.relative_to(ROOT).with_suffix("").parts) for path in PACKAGE.rglob("[!_]*.py")]
analysis = Analysis(
    [str(HERE / "launch.py")],
    pathex=[str(ROOT)],
    datas=[
        *((str(path), str(path.parent.relative_to(ROOT))) for path in data_files),
        *((str(ROOT / folder), f"edid_gui/_bundled/{folder}") for folder in ("docs", "resources", "samples")),
        (str(ROOT / "README.md"), "edid_gui/_bundled"),
        (str(ROOT / "LICENSE"), "."),
    ],
    # Commands, sources and pyserial's URL handlers are all loaded by name.
    hiddenimports=[*modules, *collect_submodules("serial.urlhandler"), *(["winreg"] if sys.platform == "win32" else [])],
    excludes=["tkinter", "PySide6.QtQml", "PySide6.QtQuick", "PySide6.QtPdf"],
)
archive = PYZ(analysis.pure)
programs = [
    EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=name == "edid-cli")
    for name in ("edid-gui", "edid-cli")
]
folder = COLLECT(*programs, analysis.binaries, analysis.datas, name="edid-inspector")

if sys.platform == "darwin":
    edid_files = {
        "CFBundleTypeName": "Display EDID",
        "CFBundleTypeExtensions": ["bin", "edid"],
        "CFBundleTypeRole": "Editor",
        "LSHandlerRank": "Alternate",
    }
    # PyInstaller would start the first program by name, and make the app a background one as that has a console.
    info_plist = {
        "CFBundleExecutable": "edid-gui",
        "LSBackgroundOnly": False,
        "NSHighResolutionCapable": True,
        "CFBundleDocumentTypes": [edid_files],
    }
    BUNDLE(folder, name="EDID Inspector.app", info_plist=info_plist)
