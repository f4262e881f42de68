"""A lesson step's task with its goal, and its prediction."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gimbalviz.formats.documents import lesson_panels
from gimbalviz.formats.documents.lesson_moves import clip_from
from gimbalviz.formats.documents.lesson_sources import LessonSources
from gimbalviz.formats.documents.scene_keys import three_angles
from gimbalviz.formats.documents.tables import Table, fields, flag, listing, number, one_of, span, text
from gimbalviz.model.animation.film import Clip
from gimbalviz.model.course.lesson import OBJECT, SLIDER, STEP_PANELS
from gimbalviz.model.course.measures import away_from, measures_for
from gimbalviz.model.course.pictures import SecondGimbal
from gimbalviz.model.course.prediction import MOST_CHOICES, Choice, Prediction
from gimbalviz.model.course.step_slider import StepSlider
from gimbalviz.model.course.task import EVENTS, PLACEHOLDER, Condition, Measure, Miss, Task, events_in
from gimbalviz.model.machines import apollo
from gimbalviz.model.notes.quoting import quoted
from gimbalviz.model.readouts.readings import readings
from gimbalviz.model.readouts.strip_chart import Strip
from gimbalviz.model.scene.angles import LARGEST_ANGLE
from gimbalviz.model.scene.scene import Scene
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.euler import compose

_FRAMES = 90
# By a key of the goal, for a task whose own misses do not apply.
_USUAL_MISSES = {
    "pose": "You stopped {away} from the pose that is wanted.",
    "nose": "The nose is {away} from where it is wanted.",
    "lock_distance": "You stopped {lock_distance} from lock.",
}


class _GoalReader(NamedTuple):
    start: Scene
    sources: LessonSources
    measures: dict[str, Measure]

    def table(self, value: object) -> Table:
        readers: Table = dict.fromkeys(self.measures, span(-LARGEST_ANGLE, LARGEST_ANGLE))
        readers |= {
            "pose": three_angles,
            "nose": three_angles,
            "within": number(0, 180),
            "solution": one_of((1, 2)),
            "travel": number(0, LARGEST_ANGLE),
            "settings": self.sources.settings,
            "order": Convention.parse,
            "aligned": flag,
            "event": one_of(EVENTS),
            "any": listing(self.of_a_stop),
        }
        return fields(value, readers)

    def of_a_stop(self, value: object) -> tuple[Condition, ...]:
        """The conditions of a goal that is about one moment."""
        if "event" in (goal := self.table(value)):
            raise ValueError("event belongs in the task's goal itself")
        return self.conditions(goal)

    def distance(self, goal: Table, key: str) -> Measure:
        return away_from(compose(np.array(goal[key]), self.start.chain), nose_only=key == "nose")

    def conditions(self, goal: Table) -> tuple[Condition, ...]:
        def between(name: str) -> Condition:
            return lambda scene: bool(goal[name][0] - 1e-9 <= self.measures[name].of(scene) <= goal[name][1] + 1e-9)

        def near(key: str) -> Condition:
            return lambda scene: bool(self.distance(goal, key).of(scene) <= goal.get("within", 3.0) + 1e-9)

        conditions: dict[str, Condition] = {name: between(name) for name in self.measures} | {
            "pose": near("pose"),
            "nose": near("nose"),
            "solution": lambda scene: bool(readings(scene).solution_index(scene.angles) + 1 == goal["solution"]),
            "travel": lambda scene: bool(np.abs(np.subtract(scene.angles, self.start.angles)).max() >= goal["travel"]),
            "settings": lambda scene: bool(replace(goal["settings"](scene), reference=scene.reference) == scene),
            "order": lambda scene: scene.chain.axes == replace(scene, convention=goal["order"]).chain.axes,
            "aligned": lambda scene: apollo.was_always_aligned(scene) if goal["aligned"] else apollo.is_lost(scene),
            "any": lambda scene: any(all(holds(scene) for holds in each) for each in goal["any"]),
        }
        return tuple(condition for name, condition in conditions.items() if name in goal)

    def miss(self, value: object) -> Miss:
        given = fields(value, {"when": self.of_a_stop, "reply": text}, ["reply"])
        return Miss(given["reply"], given.get("when", ()))


def task_from(
    table: object, start: Scene, sources: LessonSources, beside: SecondGimbal | None, slider: StepSlider | None
) -> Task:
    def demonstration(value: object) -> Clip:
        if slider and isinstance(value, dict) and SLIDER in value:
            return slider.moving_to(fields(value, {SLIDER: number(0, 1)})[SLIDER])
        return clip_from(value, start, sources)

    goals = _GoalReader(start, sources, measures_for(beside, slider))
    readers: Table = dict.fromkeys(("text", "hint", "done"), text)
    readers |= {"goal": goals.table, "show_me": demonstration, "misses": listing(goals.miss)}
    given = fields(table, readers | {"lit": listing(one_of((*STEP_PANELS, OBJECT)))}, ("text", "goal", "show_me"))
    goal, show_me = given["goal"], given["show_me"]
    aim = next((key for key in ("pose", "nose") if key in goal), None)
    measures = goals.measures | ({"away": goals.distance(goal, aim)} if aim else {})
    misses = *given.get("misses", ()), *_usual_miss(goals, goal)
    for name in (name for miss in misses for name in PLACEHOLDER.findall(miss.reply) if name not in measures):
        raise ValueError(
            f"misses: {quoted(name)} is nothing that a reply can quote. Here it can quote {', '.join(measures)}"
        )
    task = Task(
        given["text"],
        given.get("hint", ""),
        given.get("done", ""),
        goals.conditions(goal),
        show_me,
        given["lit"] if "lit" in given else (SLIDER,) if slider else lesson_panels.needed_for(start, show_me),
        goal.get("event"),
        misses,
        measures,
    )
    if sources.skipped:  # Without a recording, nobody can tell where it leaves the gimbal.
        return task
    if task.met_by(start):
        raise ValueError("its goal is already met when the step starts")
    if not task.met_by(show_me.film(1.0)[0], _events_of(show_me) if task.event else frozenset()):
        raise ValueError("show_me does not meet its goal")
    return task


def _usual_miss(goals: _GoalReader, goal: Table) -> list[Miss]:
    """A reply for each part of the goal that has one, to be given while that part does not hold."""

    def fails(key: str) -> Condition:
        (holds,) = goals.conditions({name: goal[name] for name in (key, "within") if name in goal})
        return lambda scene: not holds(scene)

    return [Miss(reply, (fails(key),)) for key, reply in _USUAL_MISSES.items() if key in goal]


def _events_of(clip: Clip) -> frozenset[str]:
    strip, events = Strip.starting_at(clip.film(0.0)[0]), frozenset[str]()
    for frame in range(1, _FRAMES + 1):
        scene = clip.film(frame / _FRAMES)[0]
        strip = strip.extended(scene, clip.seconds / _FRAMES)
        events |= events_in(strip, scene)
    return events


def prediction_from(table: object, start: Scene, sources: LessonSources) -> Prediction:
    def choice(each: object) -> Choice:
        readers: Table = {"text": text, "reply": text, "right": flag}
        return Choice(**fields(each, readers | {"animation": lambda clip: clip_from(clip, start, sources)}, ["text"]))

    readers: Table = {"text": text, "choices": listing(choice), "reply": text}
    given = fields(table, readers | {"number": number(-1e9, 1e9), "within": number(0, 1e9)}, ["text"])
    if ("choices" in given) == ("number" in given):
        raise ValueError("it needs either choices or a number")
    if choices := given.get("choices", ()):
        if {"within", "reply"} & set(given):
            raise ValueError("within and reply go with a number. Each choice has a reply of its own")
        if sum(each.right for each in choices) != 1:
            raise ValueError("choices: exactly one must have right = true")
        if len({each.animation is None for each in choices}) > 1:
            raise ValueError("choices: either all have an animation, or none")
    if "choices" in given and not 2 <= len(choices) <= MOST_CHOICES:
        raise ValueError(f"choices: there must be from 2 to {MOST_CHOICES}")
    return Prediction(**given)
