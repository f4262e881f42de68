"""What is remembered from one start to the next. A value that cannot be read falls back to its default."""

from __future__ import annotations

from PySide6.QtCore import QByteArray, QSettings

from gimbalviz.ui.look import THEME_CHOICES


class Settings:
    """With `persistent` off nothing is read or written, so that a rendered picture is the same for everyone."""

    def __init__(self, persistent: bool = True) -> None:
        place = QSettings.Format.IniFormat, QSettings.Scope.UserScope, "gimbalviz", "gimbalviz"
        self._file = QSettings(*place) if persistent else None
        self._values: dict[str, object] = {}

    @property
    def theme(self) -> str:
        choice = self._get("theme")
        return choice if isinstance(choice, str) and choice in THEME_CHOICES else "system"

    @theme.setter
    def theme(self, choice: str) -> None:
        self._set("theme", choice)

    @property
    def geometry(self) -> QByteArray:
        saved = self._get("geometry")
        return saved if isinstance(saved, QByteArray) else QByteArray()

    @geometry.setter
    def geometry(self, saved: QByteArray) -> None:
        self._set("geometry", saved)

    def _get(self, key: str) -> object:
        return self._file.value(key) if self._file else self._values.get(key)

    def _set(self, key: str, value: object) -> None:
        self._values[key] = value
        if self._file:
            self._file.setValue(key, value)
            self._file.sync()
