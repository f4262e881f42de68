"""Runs a lesson on the real controls, with the user's own scene set aside."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from gimbalviz.ui.store import Store

if TYPE_CHECKING:
    from gimbalviz.model.clips import Clip
    from gimbalviz.model.lesson import Lesson, Step


class Tutor(QObject):
    stepped = Signal()
    changed = Signal()

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._store = store
        self.lesson: Lesson | None = None
        self.index, self.met, self.hinted = 0, False, False
        store.changed.connect(self._watch)

    @property
    def step(self) -> Step | None:
        return self.lesson.steps[self.index] if self.lesson else None

    def start(self, lesson: Lesson | str) -> None:
        from gimbalviz.formats.lessons import lesson_named

        self._go_to(lesson_named(lesson) if isinstance(lesson, str) else lesson, 0)

    def leave(self) -> None:
        if self.lesson:
            self.lesson = None
            self._store.give_back()
            self._announce_step()

    def following_lesson(self) -> str | None:
        from gimbalviz.formats.lessons import shipped_paths

        names = list(shipped_paths())
        return dict(pairwise(names)).get(self.lesson.name) if self.lesson else None

    def back(self) -> None:
        if self.lesson:
            self._go_to(self.lesson, max(self.index - 1, 0))

    def onward(self) -> None:
        if self.lesson and self.index + 1 < len(self.lesson.steps):
            self._go_to(self.lesson, self.index + 1)
        elif name := self.following_lesson():
            self.start(name)
        else:
            self.leave()

    def click_on(self) -> None:
        """For a clicker, which has one button to give a whole lecture with: it shows each task before moving on."""
        if self.step and self.step.task and not self.met:
            if self._store.animating:
                self._store.finish()
            else:
                self.show_me()
        elif self.lesson and (self.index + 1 < len(self.lesson.steps) or self.following_lesson()):
            self.onward()  # After the very last step it stays, or one click too many would start moving a slider.

    def again(self) -> None:
        if self.lesson:
            self._go_to(self.lesson, self.index)

    def hint(self) -> None:
        self.hinted = True
        self.changed.emit()

    def show_me(self) -> None:
        if self.step and self.step.task:
            self._play(self.step.task.show_me)

    def _go_to(self, lesson: Lesson, index: int) -> None:
        self.lesson = None  # The last step's scene must not be judged by this step's task.
        step = lesson.steps[index]
        self._store.lend(step.scene)
        if step.animation:
            self._play(step.animation)
        self.lesson, self.index, self.met, self.hinted = lesson, index, False, False
        self._announce_step()

    def _play(self, clip: Clip) -> None:
        start, end = self.step.scene if self.step else self._store.scene, clip.film(1.0)[0]
        if end.viewed_as(start) != end:  # It names a camera or a tab of its own, which playing leaves alone.
            self._store.edit(self._store.scene.viewed_as(end))
        self._store.animate(*clip)

    def _announce_step(self) -> None:
        self.stepped.emit()
        self.changed.emit()

    def _watch(self) -> None:
        task = self.step and self.step.task
        if task and not self.met and not self._store.animating and task.met_by(self._store.scene):
            self.met = True
            self.changed.emit()
