"""Where the user is in a lesson."""

from __future__ import annotations

from dataclasses import dataclass

from gimbalviz.model.course.lesson import OBJECT, Lesson, Step
from gimbalviz.model.editing.open_scene import OpenScene
from gimbalviz.model.editing.subjects import Subjects


@dataclass
class LessonState:
    """A step has subjects of its own, so that nothing done in it reaches the user's."""

    lesson: Lesson
    index: int
    subjects: Subjects
    of_the_step: OpenScene  # the one among them that the step sets up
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
        """How the step went, in words, for a summary of practice."""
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
    def hidden(self) -> frozenset[str]:
        """What the step keeps from the student for now."""
        return frozenset() if self.complete and (self.step.task or self.step.prediction) else self.step.hide

    @property
    def at_last_step(self) -> bool:
        return self.index + 1 == len(self.lesson.steps)
