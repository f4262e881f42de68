"""What is remembered from one start to the next. A value that cannot be read falls back to its default."""

from __future__ import annotations

import os
import re
from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings

from gimbalviz.desktop import RENDERERS
from gimbalviz.ui.state.look import THEME_CHOICES

_PRESENTED_AT_FIRST = ("lock",)
_MOST_RECENT = 8
# How many steps each lesson had while its record was kept under `progress`.
_STEPS_UNDER_PROGRESS = {
    **dict.fromkeys(("rates", "recording", "rounding", "xyz", "combining", "passive", "frames"), 3),
    **dict.fromkeys(("lock", "loss", "other-order", "two-solutions", "nearest", "order"), 4),
    "neighbours": 2,
    "rings": 5,
    "machines": 5,
    "quaternions": 6,
}


class Settings:
    """The user's settings file.

    With `persistent` off nothing is read or written, so that a rendered picture is the same for everyone.
    """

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

    @property
    def presented(self) -> frozenset[str]:
        """The panels that stand beside the sliders in a presentation."""
        names = self._get("presented")
        return frozenset(names.split() if isinstance(names, str) else _PRESENTED_AT_FIRST)

    @presented.setter
    def presented(self, names: frozenset[str]) -> None:
        self._set("presented", " ".join(sorted(names)))

    @property
    def recent(self) -> list[Path]:
        paths = self._get("recent")
        paths = [paths] if isinstance(paths, str) else paths  # The file does not tell a list of one from its item.
        return [Path(path) for path in paths if isinstance(path, str) and path] if isinstance(paths, list) else []

    def remember(self, path: Path) -> None:
        paths = dict.fromkeys([path.absolute(), *self.recent])
        self._set("recent", list(map(str, paths))[:_MOST_RECENT])

    @property
    def renderer(self) -> str:
        choice = self._get("renderer")
        return choice if isinstance(choice, str) and choice in RENDERERS else RENDERERS[0]

    @renderer.setter
    def renderer(self, choice: str) -> None:
        self._set("renderer", choice)

    @property
    def has_dragged(self) -> bool:
        """Whether the user has found out that things on the stage can be dragged."""
        return self._get("dragged") == "yes"

    @has_dragged.setter
    def has_dragged(self, has: bool) -> None:
        if has != self.has_dragged:
            self._set("dragged", "yes" if has else "no")

    def extra_width(self, column: str) -> float:
        """How much wider than usual a column has been dragged, in type sizes."""
        text = str(self._get(f"columns/{column}"))
        return float(text) if re.fullmatch(r"[0-9]{1,3}(\.[0-9]+)?", text) else 0.0

    def set_extra_width(self, column: str, extra: float) -> None:
        self._set(f"columns/{column}", f"{max(extra, 0):.2f}")

    def may_read(self, document: Path, recording: Path) -> bool | None:
        """The user's answer on a scene or lesson that names a file outside its folder, or None if there is none yet."""
        return {"yes": True, "no": False}.get(str(self._get(_permission_key(document, recording))))

    def set_may_read(self, document: Path, recording: Path, allowed: bool) -> None:
        self._set(_permission_key(document, recording), "yes" if allowed else "no")

    def steps_done(self, lesson: str, steps: int) -> frozenset[int]:
        """Which of a shipped lesson's steps are done. One that was finished when it had fewer stays finished."""
        every = frozenset(range(steps))
        if (done := self._indices(f"course/done/{lesson}")) is not None:
            return done & every
        earlier = self._indices(f"progress/{lesson}") or frozenset()
        return every if earlier >= set(range(_STEPS_UNDER_PROGRESS.get(lesson, steps))) else earlier & every

    def note_step_done(self, lesson: str, index: int, steps: int) -> None:
        if _is_shipped(lesson) and index not in (done := self.steps_done(lesson, steps)):
            self._set(f"course/done/{lesson}", " ".join(map(str, sorted({*done, index}))))

    @property
    def last_lesson(self) -> str:
        return str(self._get("course/last") or "")

    def note_lesson_opened(self, lesson: str) -> None:
        if _is_shipped(lesson) and lesson != self.last_lesson:
            self._set("course/last", lesson)

    def forget_progress(self) -> None:
        groups = "course", "progress"
        self._values = {key: value for key, value in self._values.items() if key.partition("/")[0] not in groups}
        if self._file:
            for group in groups:
                self._file.remove(group)

    def take_first_start(self) -> bool:
        """Whether this is the very first start. It is true once only."""
        first = self._file is not None and self._get("version") is None
        if first:
            self._set("version", 1)
        return first

    def _indices(self, key: str) -> frozenset[int] | None:
        text = self._get(key)
        return frozenset(map(int, re.findall(r"[0-9]{1,3}", text))) if isinstance(text, str) else None

    def _get(self, key: str) -> object:
        return self._file.value(key) if self._file else self._values.get(key)

    def _set(self, key: str, value: object) -> None:
        self._values[key] = value
        if self._file:
            self._file.setValue(key, value)
            self._file.sync()


def _is_shipped(lesson: str) -> bool:
    """A teacher's file has a path for its name."""
    return bool(re.fullmatch("[a-z-]+", lesson)) and lesson != "practice"


def _permission_key(document: Path, recording: Path) -> str:
    import hashlib

    paths = os.fsencode(os.path.realpath(document)) + b"\0" + os.fsencode(recording)
    return f"may-read/{hashlib.sha256(paths).hexdigest()[:32]}"
