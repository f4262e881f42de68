"""Opens whatever the user brings, saves scenes, and guards work that is not saved."""

from __future__ import annotations

from collections.abc import Collection
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from gimbalviz.formats.models import checking as models
from gimbalviz.model.editing.jobs import Job
from gimbalviz.model.editing.scene_set import SceneSet
from gimbalviz.model.editing.workspace import Workspace
from gimbalviz.model.readouts.notation import sentence
from gimbalviz.model.scene.own_model import OwnModel
from gimbalviz.model.scene.source import ReadOptions, Source
from gimbalviz.ui.course.lesson_runner import READING_A_LESSON, LessonRunner
from gimbalviz.ui.panels.model_axes import ask_about_axes
from gimbalviz.ui.state import model_jobs, recording_jobs
from gimbalviz.ui.state.context import Context
from gimbalviz.ui.state.notices import Notice, Offer
from gimbalviz.ui.widgets import dialogs
from gimbalviz.ui.widgets.dialogs import Answer

if TYPE_CHECKING:
    from gimbalviz.model.course.lesson import Lesson


class Files:
    """The File menu's opening and saving.

    The readers are imported when they are first needed, so that they cost nothing at start-up.
    """

    def __init__(self, context: Context, lessons: LessonRunner, parent: QWidget) -> None:
        self._context = context
        self._store = context.store
        self._settings = context.settings
        self._lessons = lessons
        self._parent = parent

    def choose_and_open(self) -> None:
        from gimbalviz.formats.recordings.listing import PATTERNS

        kinds = f"Scenes, lessons, recordings and models (*.toml {PATTERNS} {models.PATTERNS})"
        if path := dialogs.path_to_open(self._parent, "Open", kinds):
            self.open(path)

    def open(self, path: Path) -> None:
        from gimbalviz.formats.files import same_file

        if models.is_a_model(path):
            self.open_model(path)
            return
        content = self._content_of(path)
        if isinstance(content, SceneSet):
            if not self.may_close():
                return
            if (own := self._store.workspace.path) and same_file(own, path):  # The answer may have saved it.
                content = self._content_of(path)
        if isinstance(content, ValueError):
            dialogs.ask(self._parent, f"Cannot open {content}.")
            return
        if content is None:
            self.open_recording(path, ReadOptions())
        elif isinstance(content, SceneSet):
            self._store.open(Workspace(content, path.absolute(), withheld=self.not_allowed(path, content.paths)))
            model_jobs.tell_of_any_withheld(self._context)
        else:
            self.start_lesson(content, path)
        self._settings.remember(path)

    @property
    def offer_of_axes(self) -> Offer:
        return Offer("Change…", lambda: ask_about_axes(self._context, self._parent))

    def choose_model(self) -> None:
        if path := dialogs.path_to_open(self._parent, "Open a model", f"Models ({models.PATTERNS})"):
            self.open_model(path)

    def open_model(self, path: Path) -> None:
        try:
            model = OwnModel.at(path)
        except ValueError as refusal:
            dialogs.ask(self._parent, f"{refusal}.")
            return
        model_jobs.open_model(self._context, model, self.offer_of_axes)
        self._settings.remember(path)

    def open_recording(self, path: Path, choices: ReadOptions) -> None:
        recording_jobs.open_file(self._context, Source.at(path, choices))

    def start_lesson(self, lesson: Lesson, path: Path, step: int | None = None) -> None:
        """Start a lesson that was read from a file without its recordings. Those are read beside the window first."""
        from gimbalviz.formats.documents.lesson_sources import RecordingAccess
        from gimbalviz.formats.documents.lessons import lesson_in

        def start(whole: Lesson) -> None:
            self._store.workspace.withheld |= withheld
            self._lessons.start_at(whole, step)

        def allow() -> None:
            for each in withheld:
                self._settings.set_may_read(path, each, True)
            self._store.workspace.withheld -= withheld
            self.start_lesson(lesson, path, step)

        def refused(refusal: ValueError) -> None:
            self._context.notices.add(Notice(f"Cannot open {refusal}.", problem=True))

        withheld = self.not_allowed(path, lesson.paths)
        if withheld:
            text = f"{path.name} is open without {_listed(withheld)}, which you chose not to read."
            self._context.notices.add(Notice(text, offer=Offer("Read after all", allow)))
        if not (lesson.lacks_recordings and (allowed := lesson.paths - withheld)):
            start(lesson)
            return
        job = Job(
            "Reading the lesson's recordings",
            lambda progress: lesson_in(path, RecordingAccess(allowed, progress)),
            start,
            refused,
        )
        self._context.jobs.start(self._store.workspace.jobs, READING_A_LESSON, job)

    def not_allowed(self, document: Path, named: Collection[Path]) -> set[Path]:
        """Those of a file's recordings and models that are not to be read. Asks about any outside its folder, once."""
        from gimbalviz.formats.files import folder_of, is_inside

        outside = {path for path in named if not is_inside(path, folder_of(document))}
        if new := {path for path in outside if self._settings.may_read(document, path) is None}:
            question = f"{document.name} asks to read {_listed(new)}, outside its own folder. Allow that?"
            allowed = dialogs.ask(self._parent, question, Answer.Yes | Answer.No, Answer.No) == Answer.Yes
            for path in new:
                self._settings.set_may_read(document, path, allowed)
        return {path for path in outside if not self._settings.may_read(document, path)}

    def save(self) -> None:
        """Save to the scene's file, or ask for one. A lesson's scene is never saved over the user's own file."""
        workspace = self._store.workspace
        self._save(None if workspace.lesson else workspace.path, own=not workspace.lesson)

    def save_as(self) -> None:
        self._save(None, own=not self._store.workspace.lesson)

    def may_close(self) -> bool:
        """Asks, if the user has work that is not saved."""
        self._context.player.come_to_rest()
        workspace = self._store.workspace
        if not workspace.modified:
            return True
        if workspace.path:
            question = f"{workspace.path.name} has changes that are not saved. Save them first?"
        else:
            question = "The scene has keys that are not saved. Save it first?"
        answer = dialogs.ask(self._parent, question, Answer.Save | Answer.Discard | Answer.Cancel, Answer.Save)
        return self._save(workspace.path, own=True) if answer == Answer.Save else answer == Answer.Discard

    def _content_of(self, path: Path) -> SceneSet | Lesson | ValueError | None:
        from gimbalviz.formats.documents.lesson_sources import NO_RECORDINGS
        from gimbalviz.formats.documents.opening import scene_or_lesson

        try:
            return scene_or_lesson(path, NO_RECORDINGS)
        except ValueError as refusal:
            return refusal

    def _save(self, path: Path | None, own: bool) -> bool:
        """Save the user's own subjects, or else the lesson's step that is in view."""
        from gimbalviz.formats.documents.scenes import save_scenes
        from gimbalviz.formats.files import same_file

        self._context.player.come_to_rest()
        workspace = self._store.workspace
        # As they are now: a recording may arrive while the dialog is open.
        scenes = workspace.own.scenes if own else SceneSet.split_from(self._store.scene)
        suggestion = workspace.path or Path("scene")
        suggestion = suggestion.with_suffix(".toml") if own else suggestion.with_name("from-a-lesson.toml")
        path = path or dialogs.path_to_save(self._parent, "Save the scene", suggestion)
        if not path:
            return False
        try:
            save_scenes(scenes, path)
        except ValueError as refusal:
            dialogs.ask(self._parent, sentence(refusal))
            return False
        if own or (workspace.path and same_file(workspace.path, path)):
            workspace.path = path.absolute()
            workspace.saved = scenes
        for recording in scenes.paths - workspace.withheld:  # The user's own file need not ask.
            self._settings.set_may_read(path, recording, True)
        if workspace.example:
            self._context.notices.add(Notice(f"Saved your own scene as {path.name}. The example is not in it."))
        self._settings.remember(path)
        self._store.announce()
        return True


def _listed(paths: Collection[Path]) -> str:
    return " and ".join(sorted(map(str, paths)))
