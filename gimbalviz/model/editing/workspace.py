"""All that is open: the scene with its file and history, the recording, the lesson, and the work in hand."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from gimbalviz.model.course.lesson import OBJECT, Lesson, Step
from gimbalviz.model.editing.history import History
from gimbalviz.model.editing.jobs import Job, Jobs, Writes
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.scene.source import Source

if TYPE_CHECKING:
    from gimbalviz.model.recording import OpenRecording, Refusal
    from gimbalviz.rotations.convention import Convention

_RECORDINGS_KEPT = 2  # Undo is then at once, without holding every large file that was ever opened.


class OpenScene:
    """One scene being worked on, with the samples of its recording. The user has a desk, and so has a lesson's step."""

    def __init__(self, scene: Scene) -> None:
        self.history = History(scene)
        self.jobs = Jobs()
        self.refusal: Refusal | None = None  # of the latest attempt to read a recording
        self.tried: tuple[Source, Convention | None] | None = None  # so that cancelled work does not start again
        self._recordings: dict[Source, OpenRecording] = {}

    @property
    def scene(self) -> Scene:
        return self.history.scene

    @property
    def recording(self) -> OpenRecording | None:
        """None while the scene's recording is not yet read, too."""
        return self._recordings.get(self.scene.recording) if self.scene.recording else None

    def keep(self, recording: OpenRecording) -> None:
        in_use = self.recording
        others = [each for each in self._recordings.values() if each.source != recording.source]
        kept = [*sorted(others, key=lambda each: each is in_use), recording][-_RECORDINGS_KEPT:]
        self._recordings = {each.source: each for each in kept}


@dataclass
class LessonState:
    """Where the user is in a lesson."""

    lesson: Lesson
    index: int
    desk: OpenScene
    met: bool = False
    hinted: bool = False
    whole_app: bool = False
    answered: bool = False
    answer: float | None = None  # None where it was revealed
    shown: bool = False  # how the task is done
    events: frozenset[str] = frozenset()

    @property
    def step(self) -> Step:
        return self.lesson.steps[self.index]

    @property
    def asking(self) -> bool:
        return self.step.prediction is not None and not self.answered

    @property
    def complete(self) -> bool:
        return not self.asking and (self.met or not self.step.task)

    @property
    def outcome(self) -> str:
        """In words, for a summary of practice."""
        if not self.complete:
            return "not done"
        if self.step.prediction:
            return (
                "shown" if self.answer is None else "right" if self.step.prediction.is_right(self.answer) else "wrong"
            )
        return "shown" if self.shown else "right with a hint" if self.hinted else "right"

    @property
    def lights_the_object(self) -> bool:
        return bool(self.step.task and OBJECT in self.step.task.lit) and not (self.met or self.asking)

    @property
    def at_last_step(self) -> bool:
        return self.index + 1 == len(self.lesson.steps)


class Workspace:
    """Opening a scene file makes a new one, so neither undo nor a late result can reach from one file into another."""

    def __init__(self, scene: Scene, path: Path | None = None, saved: Scene | None = None) -> None:
        self.path = path
        self.saved = saved or scene
        self.own = OpenScene(scene)
        self.lesson: LessonState | None = None
        self.writes = Writes()

    @property
    def desk(self) -> OpenScene:
        """The one on the stage."""
        return self.lesson.desk if self.lesson else self.own

    @property
    def modified(self) -> bool:
        """Whether there is work to lose. Playing with a scene that has no file is no work until it has keys."""
        scene = self.own.scene
        if self.path:
            return scene != self.saved
        if scene.keys in ((), self.saved.keys):
            return False
        from gimbalviz.model.animation.keyframes import is_example

        return not is_example(scene.keys)

    @property
    def running(self) -> list[Job]:
        return [*self.writes.running, *(job for desk in self._desks() for job in desk.jobs.running)]

    def collect(self) -> None:
        self.writes.collect()
        for desk in self._desks():
            desk.jobs.collect()

    def go_to_step(self, lesson: Lesson, index: int) -> None:
        step, before = lesson.steps[index], self.lesson
        asked_for = bool(before and before.whole_app and not before.step.whole_app)
        self.leave_lesson()
        self.lesson = LessonState(lesson, index, OpenScene(step.opening), whole_app=step.whole_app or asked_for)

    def leave_lesson(self) -> None:
        if self.lesson:
            self.lesson.desk.jobs.cancel_all()
            self.lesson = None

    def close(self) -> None:
        """Drop whatever would change this workspace. Files that are being written go on."""
        self.leave_lesson()
        self.own.jobs.cancel_all()

    def give_way_to(self, successor: Workspace) -> None:
        self.close()
        successor.writes = self.writes

    def _desks(self) -> list[OpenScene]:
        return [self.own, self.lesson.desk] if self.lesson else [self.own]
