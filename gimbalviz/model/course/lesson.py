"""A lesson: steps that set the scene, ask for a prediction, play something, and watch for a task to be done."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from gimbalviz.model.animation.film import Clip
from gimbalviz.model.readouts.notation import short_angle
from gimbalviz.model.readouts.readings import readings
from gimbalviz.model.readouts.strip_chart import Strip
from gimbalviz.model.scene.machine import PLAIN_GIMBAL
from gimbalviz.model.scene.scene import PANELS, Scene
from gimbalviz.model.staging.illustration import NOTHING, Figure, Illustration
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.axis_angle import angle_between

if TYPE_CHECKING:
    from gimbalviz.model.recording import OpenRecording

Condition: TypeAlias = Callable[[Scene], bool]
SLIDERS = ("angle-1", "angle-2", "angle-3")
PAGE = "page"  # of the scene's tab
OBJECT = "object"  # on the stage, which can be lit as a panel can
# What a step can show under its text.
STEP_PANELS = (
    *PANELS,
    *SLIDERS,
    "order",
    "units",
    "lock-meter",
    "lock-line",
    "strip-chart",
    "symbols",
    "reference",
    PAGE,
)
# What a step can keep from the student until its question is answered and its task is done.
HIDEABLE = ("lock-marks", "reference-marks", "ring-names", "banner")
EVENTS = ("flip", "wrap", "lock")
MOST_CHOICES = 5


def events_in(strip: Strip | None, scene: Scene) -> frozenset[str]:
    """The flips and wraps of the last seconds, and lock if the gimbal is there."""
    jumps = [sample.jump for sample in strip.samples] if strip else []
    return frozenset(filter(None, (*jumps, "lock" if readings(scene).locked else None)))


@dataclass(frozen=True)
class Task:
    text: str
    hint: str
    done: str
    conditions: tuple[Condition, ...]
    show_me: Clip
    lit: tuple[str, ...] = ()  # the panels that it needs
    event: str | None = None  # that must have happened during the step

    def met_by(self, scene: Scene, events: frozenset[str] = frozenset()) -> bool:
        return self.event in (None, *events) and all(condition(scene) for condition in self.conditions)


class Choice(NamedTuple):
    text: str
    reply: str = ""
    right: bool = False


@dataclass(frozen=True)
class Prediction:
    """A step's question, answered by choice or else by number. An answer is a choice's place, or that number."""

    text: str
    choices: tuple[Choice, ...] = ()
    number: float = 0.0
    within: float = 0.0
    reply: str = ""

    def is_right(self, answer: float) -> bool:
        return self.choices[int(answer)].right if self.choices else abs(answer - self.number) <= self.within

    def replies(self, answer: float | None) -> tuple[str, str]:
        """What is said of a wrong answer, if this is one, and of the right one."""
        wrong = answer is not None and not self.is_right(answer)
        if not self.choices:
            return f"You said {answer:g}." if wrong else "", self.reply or f"It is {self.number:g}."
        right = next(each for each in self.choices if each.right)
        chosen = self.choices[int(answer or 0)]
        return f"{chosen.text}: no. {chosen.reply}".strip() if wrong else "", f"{right.text}. {right.reply}".strip()


@dataclass(frozen=True, eq=False)
class Step:
    text: str
    scene: Scene
    panels: tuple[str, ...] = ()
    animation: Clip | None = None
    task: Task | None = None
    whole_app: bool = False  # Its task needs a control that no panel has.
    own_camera: bool = False
    prediction: Prediction | None = None
    hide: frozenset[str] = frozenset()
    ghost: Array | None = None  # a pose that stays on the stage
    recap: tuple[str, ...] = ()
    arrow: int | None = None  # the ring whose positive way is shown

    @property
    def clips(self) -> list[Clip]:
        return [clip for clip in (self.animation, self.task and self.task.show_me) if clip]

    def illustration(self, scene: Scene) -> Illustration:
        """What stands on the stage while nothing else does."""
        from gimbalviz.model.staging.page_illustrations import illustration_of

        if self.ghost is None:
            return illustration_of(scene) if self.arrow is None else Illustration(lit_ring=self.arrow)
        apart = angle_between(self.ghost, readings(scene).gimbal.pose)
        name = f"purple copy, {short_angle(round(float(apart)), scene.radians)} away"
        return Illustration((Figure(self.ghost, name),), lit_ring=self.arrow)

    @cached_property
    def opening(self) -> Scene:
        """Its scene, from the best view of all that it plays unless it names a camera."""
        from gimbalviz.model.animation.clips import best_view_of
        from gimbalviz.model.animation.viewpoint import best_view_of_illustration

        if self.own_camera or self.scene.machine is not PLAIN_GIMBAL:
            return self.scene
        last = self.animation.film(0.999)[1] if self.animation else self.illustration(self.scene)
        if any(not figure.angles for figure in last.lineup):
            return replace(self.scene, camera=best_view_of_illustration(self.scene, last))
        return replace(self.scene, camera=best_view_of(self.scene, self.clips))

    @property
    def waiting(self) -> Illustration:
        """While its prediction is open: the figures of its animation at their start, without their words."""
        start = self.animation.film(0.0)[1] if self.animation else NOTHING
        if not start.lineup:
            return NOTHING
        return replace(start, caption="", lineup=tuple(replace(figure, detail="") for figure in start.lineup))

    def as_seen(self, clip: Clip) -> Clip:
        """One of its clips, from the camera that the step opens with, and with what stands on its stage."""
        seen = clip if self.own_camera else clip.seen_from(self.opening.camera)

        def film(fraction: float) -> tuple[Scene, Illustration]:
            scene, illustration = seen.film(fraction)
            return scene, self.illustration(scene) if illustration is NOTHING else illustration

        return seen._replace(film=film)

    def as_left(self) -> tuple[Scene, Illustration]:
        """The scene and the illustration as the step's animation leaves them."""
        return (
            self.as_seen(self.animation).film(1.0)
            if self.animation
            else (self.opening, self.illustration(self.opening))
        )


@dataclass(frozen=True)
class Lesson:
    name: str
    title: str
    steps: Sequence[Step]
    seed: int | None = None  # of practice, whose steps have no end
    file: Path | None = None  # unless it is a shipped one
    paths: frozenset[Path] = frozenset()  # of the recordings that it names
    recordings: tuple[OpenRecording, ...] = ()  # that it plays
    lacks_recordings: bool = False  # It plays one that was not read, and there the gimbal stays still.

    def clips(self) -> list[Clip]:
        """All that the lesson plays, in order."""
        steps = self.steps if self.seed is None else [self.steps[0]]
        return [step.as_seen(clip) for step in steps for clip in step.clips]
