"""What the window remembers between runs."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QObject, QSettings, Signal

from edid_gui.bundled import APP_ID

FORMAT_VERSION = 1
MAX_RECENT = 10


class Settings(QObject):
    """Typed access to one INI file. A value of the wrong type counts as absent."""

    recent_changed = Signal()

    def __init__(self, path: str | None = None) -> None:
        super().__init__()
        ini = QSettings.Format.IniFormat
        self._store = QSettings(path, ini) if path else QSettings(ini, QSettings.Scope.UserScope, APP_ID, "window")
        if not self._store.contains("format"):
            self._store.setValue("format", FORMAT_VERSION)

    def text(self, key: str, default: str = "") -> str:
        value = self._store.value(key)
        return value if isinstance(value, str) else default

    def flag(self, key: str, default: bool) -> bool:
        return {"true": True, "false": False}.get(str(self._store.value(key)).lower(), default)

    def state(self, key: str) -> QByteArray:
        value = self._store.value(key)
        return value if isinstance(value, QByteArray) else QByteArray()

    def store(self, key: str, value: str | bool | QByteArray) -> None:
        self._store.setValue(key, value)

    @property
    def theme(self) -> str:
        return self.text("view/theme", "system")

    @property
    def keep_checksums(self) -> bool:
        return self.flag("edit/keep_checksums", True)

    @property
    def folder(self) -> Path:
        """Give the folder in which file dialogs start."""
        return Path(self.text("files/folder") or Path.home())

    def remember_folder(self, folder: Path) -> None:
        self.store("files/folder", str(folder))

    @property
    def drafts_folder(self) -> Path:
        return Path(self._store.fileName()).parent / "unsaved"

    @property
    def recent(self) -> list[str]:
        value = self._store.value("files/recent")
        # An INI file gives a list of one back as a plain string.
        return [path for path in (value if isinstance(value, list) else [value]) if isinstance(path, str) and path]

    def set_recent(self, paths: list[str]) -> None:
        self._store.setValue("files/recent", list(dict.fromkeys(paths))[:MAX_RECENT])
        self.recent_changed.emit()

    def add_recent(self, path: str) -> None:
        self.set_recent([path, *self.recent])
