"""Opens whatever the user brings, saves scenes, and guards work that is not saved."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from gimbalviz.formats.tracks.suffixes import PATTERNS
from gimbalviz.model.editing.workspace import OpenScene, Workspace
from gimbalviz.model.readouts.notation import sentence
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.scene.source import ReadOptions, Source
from gimbalviz.ui.course.lesson_runner import LessonRunner
from gimbalviz.ui.state import recording_jobs
from gimbalviz.ui.state.settings import Settings
from gimbalviz.ui.state.store import Store
from gimbalviz.ui.widgets import dialogs
from gimbalviz.ui.widgets.dialogs import Answer

if TYPE_CHECKING:
    from gimbalviz.model.course.lesson import Lesson

_KINDS = f"Scenes, lessons and recordings (*.toml {PATTERNS})"


class Files:
    """The readers are imported when they are first needed, so that they cost nothing at start-up."""

    def __init__(self, store: Store, lessons: LessonRunner, settings: Settings, parent: QWidget) -> None:
        self._store = store
        self._lessons = lessons
        self._settings = settings
        self._parent = parent

    def choose_and_open(self) -> None:
        if path := dialogs.path_to_open(self._parent, "Open", _KINDS):
            self.open(path)

    def open(self, path: Path) -> None:
        from gimbalviz.formats.files import same_file

        content = self._content_of(path)
        if isinstance(content, Scene):
            if not self.may_close():
                return
            if (own := self._store.workspace.path) and same_file(own, path):  # The answer may have saved it.
                content = self._content_of(path)
        if isinstance(content, ValueError):
            dialogs.ask(self._parent, f"Cannot open {content}.")
            return
        if content is None:
            self.open_recording(path, ReadOptions())
        elif isinstance(content, Scene):
            self._lessons.leave()
            self._store.open(Workspace(content, path.absolute()))
        else:
            self._lessons.start(content)
        self._settings.remember(path)

    def open_recording(self, path: Path, choices: ReadOptions) -> None:
        self._lessons.leave()
        self._store.open_tab("motion", "recording")
        recording_jobs.open_recording(self._store, Source.at(path, choices))

    def save(self) -> None:
        """A lesson's scene is never saved over the user's own file."""
        workspace = self._store.workspace
        self._save(workspace.desk, None if workspace.lesson else workspace.path)

    def save_as(self) -> None:
        self._save(self._store.desk, None)

    def may_close(self) -> bool:
        """Asks, if the user's own scene has work that is not saved."""
        self._store.stop()
        workspace = self._store.workspace
        if not workspace.modified:
            return True
        if workspace.path:
            question = f"{workspace.path.name} has changes that are not saved. Save them first?"
        else:
            question = "The scene has keys that are not saved. Save it first?"
        answer = dialogs.ask(self._parent, question, Answer.Save | Answer.Discard | Answer.Cancel, Answer.Save)
        return self._save(workspace.own, workspace.path) if answer == Answer.Save else answer == Answer.Discard

    def _content_of(self, path: Path) -> Scene | Lesson | ValueError | None:
        from gimbalviz.formats.documents.opening import scene_or_lesson

        try:
            return scene_or_lesson(path)
        except ValueError as refusal:
            return refusal

    def _save(self, desk: OpenScene, path: Path | None) -> bool:
        from gimbalviz.formats.documents.scenes import save_scene
        from gimbalviz.formats.files import same_file

        self._store.stop()
        workspace = self._store.workspace
        scene = desk.scene  # as it is now: a recording may arrive while the dialog is open
        path = path or dialogs.path_to_save(self._parent, "Save the scene", self._suggestion(desk))
        if not path:
            return False
        try:
            save_scene(scene, path)
        except ValueError as refusal:
            dialogs.ask(self._parent, sentence(refusal))
            return False
        if desk is workspace.own or (workspace.path and same_file(workspace.path, path)):
            workspace.path = path.absolute()
            workspace.saved = scene
        self._settings.remember(path)
        self._store.announce()
        return True

    def _suggestion(self, desk: OpenScene) -> Path:
        workspace = self._store.workspace
        path = workspace.path or Path("scene")
        return path.with_suffix(".toml") if desk is workspace.own else path.with_name("from-a-lesson.toml")
