"""Runs a lesson on the real controls, with the user's own scene set aside."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject

from gimbalviz.model.course.lesson import events_in
from gimbalviz.model.editing.open_scene import Cause
from gimbalviz.ui.state.context import Context

if TYPE_CHECKING:
    from gimbalviz.model.animation.film import Clip
    from gimbalviz.model.course.lesson import Lesson, Step
    from gimbalviz.model.course.lesson_state import LessonState
    from gimbalviz.model.scene.scene import Scene

READING_A_LESSON = "reading a lesson's recordings"  # the purpose of a job, which starting any lesson cancels


class LessonRunner(QObject):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._store, self._player, self._staging = context.store, context.player, context.staging
        self._settings = context.settings
        self._results: dict[int, dict[int, str]] = {}  # of practice, by seed and exercise
        self._judging = False  # A step's scene may meet its goal before its animation has played.
        self._store.edited.connect(self._watch)

    @property
    def state(self) -> LessonState | None:
        return self._store.workspace.lesson

    def start(self, lesson: Lesson | str, index: int = 0) -> None:
        from gimbalviz.formats.documents.lessons import lesson_named

        self._go_to(lesson_named(lesson) if isinstance(lesson, str) else lesson, index)

    def start_at(self, lesson: Lesson, step: int | None) -> None:
        """Start at the beginning, or at a step, counted from 1, as its animation leaves it."""
        self.start(lesson, (step or 1) - 1)
        if step and lesson.seed is None:
            self.answer(None)
            self._player.finish()

    def leave(self) -> None:
        if self.state:
            self._player.stop()
            with self._store.switching() as workspace:
                workspace.leave_lesson()

    def following_lesson(self) -> str | None:
        from gimbalviz.formats.documents.lessons import shipped_paths

        names = list(shipped_paths())
        return dict(pairwise(names)).get(self.state.lesson.name) if self.state else None

    def back(self) -> None:
        if now := self.state:
            self._go_to(now.lesson, max(now.index - 1, 0))

    def onward(self) -> None:
        if (now := self.state) and not now.at_last_step:
            self._go_to(now.lesson, now.index + 1)
        elif name := self.following_lesson():
            self.start(name)
        else:
            self.leave()

    def click_on(self) -> None:
        """Reveal the step's answer, or else move on. A clicker has one button for a whole lecture."""
        if not (now := self.state):
            return
        if now.asking:
            self.answer(None)
        elif now.step.task and not now.met:
            if self._player.playing:
                self._player.finish()
            else:
                self.show_me()
        elif not now.at_last_step or self.following_lesson():
            self.onward()  # After the very last step it stays, or one click too many would start moving a slider.

    def again(self) -> None:
        if now := self.state:
            self._go_to(now.lesson, now.index)

    def answer(self, answer: float | None) -> None:
        """Take the student's prediction, and play the step. None reveals the answer."""
        if (now := self.state) and now.asking:
            now.answered, now.answer = True, answer
            self._begin(now.step)

    def summary(self) -> str:
        from gimbalviz.model.course.practice import summary

        seed = self.state.lesson.seed or 0 if self.state else 0
        return summary(seed, self._results.get(seed, {}))

    def hint(self) -> None:
        if now := self.state:
            now.hinted = True
            self._store.announce()

    def show_whole_app(self, whole: bool) -> None:
        if now := self.state:
            now.whole_app = whole
            self._store.announce()

    def show_me(self) -> None:
        if (now := self.state) and now.asking:
            self.answer(None)
        elif now and now.step.task:
            now.shown = not now.met
            self._play(now.step.task.show_me, now.step.scene)

    def _go_to(self, lesson: Lesson, index: int) -> None:
        self._player.stop()
        self._judging = False
        with self._store.switching() as workspace:
            workspace.jobs.cancel(READING_A_LESSON)
            workspace.go_to_step(lesson, index)
        step = lesson.steps[index]
        if step.prediction:
            self._staging.show(step.waiting)
        else:
            self._begin(step)

    def _begin(self, step: Step) -> None:
        if step.animation:
            self._play(step.animation, step.scene)
        self._judging = True
        self._store.announce()

    def _play(self, clip: Clip, start: Scene) -> None:
        """On the step's own scene, from whichever subject the student has gone to."""
        if (now := self.state) and now.of_the_step is not self._store.shown:
            self._store.open_page(now.of_the_step.scene.tab, now.of_the_step.scene.page)
        end = clip.film(1.0)[0]
        if end.viewed_as(start) != end:  # It names a camera or a tab of its own, which playing leaves alone.
            self._store.edit(self._store.scene.viewed_as(end), Cause.SWITCH)
        self._player.play(clip)

    def _watch(self) -> None:
        now = self.state
        if not (now and self._judging):
            return
        if now.step.task and not now.met:
            # What is done to another subject does not count, though a goal may be to open its tab.
            scene = now.of_the_step.scene.viewed_as(self._store.scene)
            if now.of_the_step is self._store.shown:
                now.events |= events_in(self._staging.marks.strip, scene)
            now.met = not self._player.playing and now.step.task.met_by(scene, now.events)
        if now.complete and now.lesson.seed is None:
            self._settings.note_step_done(now.lesson.name, now.index)
        elif now.lesson.seed is not None and (now.complete or now.shown or now.hinted):
            results = self._results.setdefault(now.lesson.seed, {})
            # Only the first attempt counts, so starting again does not wipe out a hint or a wrong answer.
            if now.complete and results.get(now.index) == "not done":
                results[now.index] = "right with a hint" if now.outcome == "right" else now.outcome
            results.setdefault(now.index, "shown" if now.shown else now.outcome)
