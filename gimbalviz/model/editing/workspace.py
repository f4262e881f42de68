"""All that is open: the user's subjects with their file, any example or lesson, and the work in hand."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from gimbalviz.model.course.lesson import Lesson
from gimbalviz.model.course.lesson_state import LessonState
from gimbalviz.model.editing import edits
from gimbalviz.model.editing.examples import opening_example
from gimbalviz.model.editing.jobs import Job, Jobs, Writes
from gimbalviz.model.editing.open_scene import Cause, OpenScene
from gimbalviz.model.editing.recording_cache import RecordingCache
from gimbalviz.model.editing.scene_set import SceneSet
from gimbalviz.model.editing.subjects import Subjects
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.scene.source import Source
from gimbalviz.model.tabs import GIMBAL, subject_at

if TYPE_CHECKING:
    from gimbalviz.model.recording import OpenRecording


class Workspace:
    """Everything that one window has open.

    Opening a scene file makes a new one, so neither undo nor a late result can reach from one file into another.
    """

    def __init__(
        self, scenes: SceneSet, path: Path | None = None, saved: SceneSet | None = None, withheld: Iterable[Path] = ()
    ) -> None:
        self.path = path
        self.saved = saved or scenes
        self.withheld = set(withheld)  # files that a document names, and that the user has not allowed to be read
        self.recordings = RecordingCache()
        self.models_tried: dict[Path, bool] = {}  # and whether each was loaded
        self.own = Subjects(scenes, self.recordings)
        self.example: OpenScene | None = None
        self.lesson: LessonState | None = None
        self._course_is_open = False  # A lesson that is started from there goes back there.
        self.jobs = Jobs()  # that change no scene
        self.writes = Writes()
        self.has_a_sensor = False  # Then every page of the gimbal has something of the user's to show.

    @property
    def subjects(self) -> Subjects:
        """Those that the tabs lead to."""
        return self.lesson.subjects if self.lesson else self.own

    @property
    def shown(self) -> OpenScene:
        return self.example or self.subjects.shown

    @property
    def shows_course(self) -> bool:
        """Whether the Course tab stands in front of the user's scenes."""
        return self._course_is_open and not self.lesson

    @property
    def shows_own_gimbal(self) -> bool:
        return not (self.lesson or self.example or self.shows_course) and self.own.in_view == GIMBAL

    @property
    def modified(self) -> bool:
        """Whether there is work to lose. Playing with a scene that has no file is no work until it has keys."""
        if self.path:
            return self.own.scenes.differs_from(self.saved)
        keys = self.own[GIMBAL].scene.keys
        if keys in ((), self.saved[GIMBAL].keys):
            return False
        from gimbalviz.model.animation.keyframes import is_example

        return not is_example(keys)

    @property
    def running(self) -> list[Job]:
        return [*self.writes.running, *(job for jobs in self._all_jobs() for job in jobs.running)]

    def open_course(self) -> None:
        self.leave_example()
        self.leave_lesson()
        self._course_is_open = True

    def uncover(self) -> None:
        """Close the Course tab if it is showing, so that no scene changes out of sight."""
        if self.shows_course:
            self._course_is_open = False

    def open_page(self, tab: str | None, page: str | None = None) -> None:
        """Leave any example. A page that has nothing of the user's to show opens on its own."""
        self.uncover()
        self.leave_example()
        self.subjects.open_page(tab, page)
        if not self.lesson and (wanted := self.shown.scene.machine_state.wanted) != "pass":
            self.shown.edit(self.own.wanting(self.shown.scene, wanted))  # That motion may have changed since.
        is_opening_a_file = self.shown.jobs.running or self.shown.refusal
        is_live = self.has_a_sensor and self.shows_own_gimbal
        if not (self.lesson or is_opening_a_file or is_live) and (example := opening_example(self.shown.scene)):
            self.show_example(example)

    def show_example(self, scene: Scene) -> None:
        """On a scene of its own. A lesson's step is one already, and its task may be to bring an example."""
        self.leave_example()
        if self.lesson:
            self.shown.edit(scene, Cause.RESET)
        else:
            self.example = OpenScene(scene, self.recordings)

    def keep_example(self) -> None:
        """Make it the scene of its page's subject, as one step for undo."""
        scene = self.shown.scene
        self.leave_example()
        self.shown.edit(scene, Cause.RESET)

    def leave_example(self) -> None:
        if self.example:
            self.example.jobs.cancel_all()
            self.example = None

    def take_pose_to_gimbal(self, tab: str | None = None) -> None:
        """Give the user's gimbal the angles and the convention that are in view, and open it."""
        scene, gimbal = self.shown.scene, self.subjects[GIMBAL]
        converted = edits.with_convention(gimbal.scene, scene.convention, keep_pose=True)
        gimbal.edit(edits.placed_at(converted, scene.angles), Cause.RESET)
        self.open_page(tab)

    def reset_all(self) -> None:
        """Bring the first screen back, as one step in the gimbal's history."""
        self.leave_lesson()
        self.open_page(None)
        self.shown.edit(Scene(), Cause.RESET)

    def go_to_step(self, lesson: Lesson, index: int) -> None:
        step, before = lesson.steps[index], self.lesson
        asked_for = bool(before and before.whole_app and not before.step.whole_app)
        self.leave_example()
        self.leave_lesson()
        for recording in lesson.recordings:
            if not before or before.lesson is not lesson or not self.recordings.get(recording.source):
                self.recordings.keep(recording, [*self._sources(), *(each.source for each in lesson.recordings)])
        scenes = SceneSet().showing(subject_at(step.scene.tab, step.scene.page), step.opening)
        subjects = Subjects(scenes, self.recordings)
        self.lesson = LessonState(lesson, index, subjects, subjects.shown, whole_app=step.whole_app or asked_for)

    def leave_lesson(self) -> None:
        if self.lesson:
            for each in self.lesson.subjects.opened:
                each.jobs.cancel_all()
            self.lesson = None

    def keep_recording(self, recording: OpenRecording) -> None:
        """Hold one that has been read or solved, and bring the scenes that show it to its pose."""
        self.recordings.keep(recording, self._sources())
        for each in self._open_scenes():
            if each.scene.recording == recording.source:
                each.follow_recording()

    def file_was_replaced(self, named_by: Callable[[Source], bool], read_as: Callable[[Source], Source]) -> bool:
        """Drop a file's old samples, and have every scene, past ones too, read it the new way. True if one names it."""

        def renewed(scene: Scene) -> Scene:
            source = scene.recording
            return replace(scene, recording=read_as(source)) if source and named_by(source) else scene

        self.recordings.forget(named_by)
        for each in self._open_scenes():
            each.history.rewrite(renewed)
            if each.scene.recording and named_by(each.scene.recording):
                each.tried = each.refusal = None
        return any(map(named_by, self._sources()))

    def collect(self) -> None:
        self.writes.collect()
        for jobs in self._all_jobs():
            jobs.collect()

    def close(self) -> None:
        """Drop whatever would change this workspace. Files that are being written go on."""
        for jobs in self._all_jobs():
            jobs.cancel_all()
        self.lesson = None

    def give_way_to(self, successor: Workspace) -> None:
        self.close()
        successor.writes, successor.has_a_sensor = self.writes, self.has_a_sensor

    def _open_scenes(self) -> list[OpenScene]:
        in_a_lesson = self.lesson.subjects.opened if self.lesson else []
        return [*self.own.opened, *in_a_lesson, *filter(None, [self.example])]

    def _all_jobs(self) -> list[Jobs]:
        return [self.jobs, *(each.jobs for each in self._open_scenes())]

    def _sources(self) -> list[Source]:
        return [each.scene.recording for each in self._open_scenes() if each.scene.recording]
