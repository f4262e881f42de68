"""A lesson: steps that set the scene, play something, and watch for a task to be done."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from gimbalviz.model.clips import Clip
from gimbalviz.model.scene import Scene

Condition: TypeAlias = Callable[[Scene], bool]


@dataclass(frozen=True)
class Task:
    text: str
    hint: str
    done: str
    conditions: tuple[Condition, ...]
    show_me: Clip

    def met_by(self, scene: Scene) -> bool:
        return all(condition(scene) for condition in self.conditions)


@dataclass(frozen=True)
class Step:
    text: str
    scene: Scene
    panels: tuple[str, ...] = ()  # those that the text speaks of
    animation: Clip | None = None
    task: Task | None = None


@dataclass(frozen=True)
class Lesson:
    name: str
    title: str
    steps: tuple[Step, ...]

    def clips(self) -> list[Clip]:
        """All that the lesson plays, in order."""
        return [clip for step in self.steps for clip in (step.animation, step.task and step.task.show_me) if clip]
