"""Opens whatever the user brings, saves scenes, and guards keys that are not saved."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from gimbalviz.analysis.key import Key
from gimbalviz.formats.tracks.recording import Choices
from gimbalviz.model.notation import sentence
from gimbalviz.model.scene import Scene
from gimbalviz.ui import dialogs
from gimbalviz.ui.dialogs import Answer

if TYPE_CHECKING:
    from gimbalviz.ui.window import MainWindow

_KINDS = "Scenes, lessons and recordings (*.toml *.csv *.tsv *.txt *.dat *.bvh)"


class Files:
    """The readers are imported when they are first needed, so that they cost nothing at start-up."""

    def __init__(self, window: MainWindow) -> None:
        self._window, self._store = window, window.store
        self._path: Path | None = None
        self._saved_keys: tuple[Key, ...] = window.store.scene.keys

    def choose_and_open(self) -> None:
        if path := dialogs.path_to_open(self._window, "Open", _KINDS):
            self.open(path)

    def open(self, path: Path) -> None:
        from gimbalviz.formats.opening import scene_or_lesson

        try:
            content = scene_or_lesson(path)
        except ValueError as refusal:
            dialogs.ask(self._window, f"Cannot open {refusal}.")
            return
        if content is None:
            self.open_recording(path, Choices())
        elif not isinstance(content, Scene):
            self._window.tutor.start(content)
        elif self.may_lose_keys():
            self._window.tutor.leave()
            self._store.edit(content)
            self.adopt(path)
        self._window.settings.remember(path)

    def open_recording(self, path: Path, choices: Choices) -> None:
        self._window.tutor.leave()
        self._store.open_tab("motion", "recording")
        self._window.motion_tab().recorder.open(path, choices)

    def adopt(self, path: Path) -> None:
        """The user's scene is now the one in this file."""
        self._path, self._saved_keys = path, self._store.own_scene.keys
        self._window.setWindowTitle(f"{path.name.replace('[*]', '[*][*]')} — gimbalviz")
        self._window.settings.remember(path)

    def save(self) -> None:
        """A lesson's scene is never saved over the user's own file."""
        self._save(self._store.scene, None if self._window.tutor.lesson else self._path)

    def save_as(self) -> None:
        self._save(self._store.scene, None)

    def may_lose_keys(self) -> bool:
        """Asks, if there are keys that are neither saved nor an example."""
        scene = self._store.own_scene
        if scene.keys in ((), self._saved_keys):
            return True
        from gimbalviz.model.keyframes import EXAMPLES

        if scene.keys in EXAMPLES.values():
            return True
        answers = Answer.Save | Answer.Discard | Answer.Cancel
        answer = dialogs.ask(
            self._window, "The scene has keys that are not saved. Save it first?", answers, Answer.Save
        )
        return self._save(scene, self._path) if answer == Answer.Save else answer == Answer.Discard

    def _save(self, scene: Scene, path: Path | None) -> bool:
        from gimbalviz.formats.scenes import save_scene

        path = path or dialogs.path_to_save(
            self._window, "Save the scene", (self._path or Path("scene")).with_suffix(".toml")
        )
        if not path:
            return False
        try:
            save_scene(scene, path)
        except ValueError as refusal:
            dialogs.ask(self._window, sentence(refusal))
            return False
        if scene == self._store.own_scene:
            self.adopt(path)
        return True
