"""A lesson step's task with its goal, and its prediction."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from gimbalviz.formats.documents import lesson_panels
from gimbalviz.formats.documents.lesson_moves import clip_from
from gimbalviz.formats.documents.lesson_sources import LessonSources
from gimbalviz.formats.documents.scene_keys import three_angles
from gimbalviz.formats.documents.tables import Table, fields, flag, listing, number, one_of, span, text
from gimbalviz.model.animation.film import Clip
from gimbalviz.model.course.lesson import (
    EVENTS,
    MOST_CHOICES,
    OBJECT,
    STEP_PANELS,
    Choice,
    Condition,
    Prediction,
    Task,
    events_in,
)
from gimbalviz.model.machines import apollo
from gimbalviz.model.readouts.readings import readings
from gimbalviz.model.readouts.strip_chart import Strip
from gimbalviz.model.scene.angles import LARGEST_ANGLE
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging import combining
from gimbalviz.rotations.axis_angle import angle_between
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.euler import compose

_MEASURES: dict[str, Callable[[Scene], float]] = {
    "lock_distance": lambda scene: readings(scene).distance,
    "turn": lambda scene: readings(scene).axis_angle[1],
    "angle_1": lambda scene: scene.angles[0],
    "angle_2": lambda scene: scene.angles[1],
    "angle_3": lambda scene: scene.angles[2],
    "orders_apart": combining.orders_apart,
}
_FRAMES = 90


def task_from(table: object, start: Scene, sources: LessonSources) -> Task:
    readers: dict[str, Callable[[Any], Any]] = dict.fromkeys(("text", "hint", "done"), text)
    readers |= {"goal": lambda goal: _goal(goal, sources), "show_me": lambda clip: clip_from(clip, start, sources)}
    given = fields(table, readers | {"lit": listing(one_of((*STEP_PANELS, OBJECT)))}, ("text", "goal", "show_me"))
    goal, show_me = given["goal"], given["show_me"]
    lit = given["lit"] if "lit" in given else lesson_panels.needed_for(start, show_me)
    conditions = _conditions(goal, start)
    task = Task(
        given["text"], given.get("hint", ""), given.get("done", ""), conditions, show_me, lit, goal.get("event")
    )
    if sources.skipped:  # Without a recording, nobody can tell where it leaves the gimbal.
        return task
    if task.met_by(start):
        raise ValueError("its goal is already met when the step starts")
    if not task.met_by(show_me.film(1.0)[0], _events_of(show_me) if task.event else frozenset()):
        raise ValueError("show_me does not meet its goal")
    return task


def _events_of(clip: Clip) -> frozenset[str]:
    strip, events = Strip.starting_at(clip.film(0.0)[0]), frozenset[str]()
    for frame in range(1, _FRAMES + 1):
        scene = clip.film(frame / _FRAMES)[0]
        strip = strip.extended(scene, clip.seconds / _FRAMES)
        events |= events_in(strip, scene)
    return events


def _goal(table: object, sources: LessonSources) -> Table:
    readers: dict[str, Callable[[Any], Any]] = dict.fromkeys(_MEASURES, span(-LARGEST_ANGLE, LARGEST_ANGLE))
    readers |= {
        "pose": three_angles,
        "within": number(0, 180),
        "solution": one_of((1, 2)),
        "travel": number(0, LARGEST_ANGLE),
        "settings": sources.settings,
        "order": Convention.parse,
        "aligned": flag,
        "event": one_of(EVENTS),
    }
    return fields(table, readers)


def _conditions(goal: Table, start: Scene) -> tuple[Condition, ...]:
    def between(name: str) -> Condition:
        return lambda scene: bool(goal[name][0] - 1e-9 <= _MEASURES[name](scene) <= goal[name][1] + 1e-9)

    def at_pose(scene: Scene) -> bool:
        wanted = compose(np.array(goal["pose"]), start.chain)
        return bool(angle_between(readings(scene).gimbal.pose, wanted) <= goal.get("within", 3.0) + 1e-9)

    conditions: dict[str, Condition] = {name: between(name) for name in _MEASURES} | {
        "pose": at_pose,
        "solution": lambda scene: bool(readings(scene).solution_index(scene.angles) + 1 == goal["solution"]),
        "travel": lambda scene: bool(np.abs(np.subtract(scene.angles, start.angles)).max() >= goal["travel"]),
        "settings": lambda scene: bool(replace(goal["settings"](scene), reference=scene.reference) == scene),
        "order": lambda scene: scene.chain.axes == replace(scene, convention=goal["order"]).chain.axes,
        "aligned": lambda scene: apollo.was_always_aligned(scene) if goal["aligned"] else apollo.is_lost(scene),
    }
    return tuple(condition for name, condition in conditions.items() if name in goal)


def prediction_from(table: object) -> Prediction:
    def choice(each: object) -> Choice:
        return Choice(**fields(each, {"text": text, "reply": text, "right": flag}, ["text"]))

    readers: dict[str, Callable[[Any], Any]] = {"text": text, "choices": listing(choice), "reply": text}
    given = fields(table, readers | {"number": number(-1e9, 1e9), "within": number(0, 1e9)}, ["text"])
    if ("choices" in given) == ("number" in given):
        raise ValueError("it needs either choices or a number")
    if choices := given.get("choices", ()):
        if {"within", "reply"} & set(given):
            raise ValueError("within and reply go with a number. Each choice has a reply of its own")
        if sum(each.right for each in choices) != 1:
            raise ValueError("choices: exactly one must have right = true")
    if "choices" in given and not 2 <= len(choices) <= MOST_CHOICES:
        raise ValueError(f"choices: there must be from 2 to {MOST_CHOICES}")
    return Prediction(**given)
