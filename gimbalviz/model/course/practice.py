"""Endless exercises from a seed, as the steps of a lesson, and a plain summary of how they went."""

from __future__ import annotations

import math
import random
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from gimbalviz.model.animation import clips
from gimbalviz.model.animation.film import Clip
from gimbalviz.model.course.lesson import SLIDERS, Choice, Lesson, Prediction, Step, Task
from gimbalviz.model.editing import edits
from gimbalviz.model.readouts.notation import fixed, short_angle, short_angles
from gimbalviz.model.readouts.readings import readings
from gimbalviz.model.scene.scene import Overlay, Scene
from gimbalviz.model.staging.illustration import NOTHING
from gimbalviz.rotations.angles import unwrapped_near
from gimbalviz.rotations.arrays import Triple, triple
from gimbalviz.rotations.axis_angle import angle_between
from gimbalviz.rotations.convention import ORDERS, Convention

NAME = "practice"
LARGEST_SEED = 9999
MOST_EXERCISES = 1_000_000
_PLAIN = Scene(overlays=frozenset())


def _pick(rng: random.Random, options: Sequence[Any]) -> Any:
    """One of the options. Only `random()` gives the same numbers in every version of Python."""
    return options[int(rng.random() * len(options))]


def _shuffled(rng: random.Random, options: Sequence[Any]) -> list[Any]:
    return sorted(options, key=lambda _: rng.random())


def _angles(rng: random.Random, widest: int = 150) -> Triple:
    """Three random angles. No angle is near zero, and the middle one is far from lock."""
    return triple(_pick(rng, range(20, most + 1, 10)) * _pick(rng, (1, -1)) for most in (widest, 60, widest))


def _at(angles: Triple) -> Scene:
    return replace(_PLAIN, angles=angles, reference=angles)


def _holds(scene: Scene, within: float) -> Callable[[Scene], bool]:
    return lambda now: bool(angle_between(readings(now).gimbal.pose, readings(scene).gimbal.pose) <= within)


def _match_a_ghost(rng: random.Random) -> Step:
    end = _at(_angles(rng, 90))
    stops = [_at(triple(np.multiply(end.angles, np.arange(3) < count))) for count in range(4)]
    done = f"The angles {short_angles(end.angles)} fit exactly."
    hint = "First point the nose with yaw, then with pitch. Roll comes last."
    task = Task(
        "Put the aeroplane on the purple copy.", hint, done, (_holds(end, 10),), clips.by_way_of(stops), SLIDERS
    )
    return Step("Match a ghost, to within 10°.", _PLAIN, SLIDERS, task=task, ghost=readings(end).gimbal.pose)


def _read_a_matrix(rng: random.Random) -> Step:
    scene, slot = _at(_angles(rng)), _pick(rng, range(3))
    entry = [[fixed(each, 3) for each in line] for line in readings(scene).matrix]
    formulas = "atan2(r₂₁, r₁₁)", "asin(−r₃₁)", "atan2(r₃₂, r₃₃)"
    worked = f"atan2({entry[1][0]}, {entry[0][0]})", f"−asin({entry[2][0]})", f"atan2({entry[2][1]}, {entry[2][2]})"
    name, angle = scene.chain.names[slot], scene.angles[slot]
    reply = f"{name} = {formulas[slot]} = {worked[slot]} = {short_angle(angle)}."
    question = Prediction(f"What is the principal {name}, in degrees?", number=angle, within=1.5, reply=reply)
    shown = replace(scene, overlays=frozenset({Overlay.ANGLES}))
    text = "Read an angle from the matrix. The order is Z Y X, and the symbols show what each entry is."
    return Step(text, scene, ("matrix", "symbols"), clips.turns(shown, beside=False), prediction=question)


def _other_solution(rng: random.Random) -> Step:
    scene = _at(_angles(rng))
    other = edits.with_angles(scene, readings(scene).other_solution)
    conditions = _holds(scene, 4), lambda now: readings(now).own_row == 1
    hint = "Change yaw and roll by 180°, and take pitch from 180°."
    task = Task(
        "Set the other solution.",
        hint,
        f"It is {short_angles(other.angles)}.",
        conditions,
        clips.travel(scene),
        SLIDERS,
    )
    text = f"The angles {short_angles(scene.angles)} give the purple pose. One other set does too."
    return Step(text, scene, SLIDERS, task=task, ghost=readings(scene).gimbal.pose)


def _nearest(rng: random.Random) -> Step:
    scene = _at(_angles(rng))
    solutions = readings(scene).solved.solutions.round()
    reference = solutions[_pick(rng, (0, 1))] + [_pick(rng, (-30, -20, 20, 30)) for _ in range(3)]
    reference[0] -= math.copysign(360, reference[0]) * _pick(rng, (0, 1))
    offered = list(dict.fromkeys(map(triple, (*solutions, *unwrapped_near(solutions, reference)))))
    distances = {each: math.dist(each, reference) for each in offered}
    choices = [
        Choice(short_angles(each), f"Its distance is {short_angle(distance)}.", distance == min(distances.values()))
        for each, distance in distances.items()
    ]
    scene = replace(scene, reference=triple(reference), reference_mode="pinned")
    shown = replace(scene, overlays=frozenset({Overlay.OTHER_SOLUTION, Overlay.RING_TRAVEL}))
    text = f"A moment ago the angles were {short_angles(reference)}. All the sets below give the new pose."
    question = Prediction("Which is the nearest?", tuple(_shuffled(rng, choices)))
    return Step(text, scene, (), Clip(lambda _: (shown, NOTHING), 0.1), prediction=question)


def _find_the_lock(rng: random.Random) -> Step:
    convention = Convention(_pick(rng, ORDERS[1:]), _pick(rng, (True, False)))
    scene = replace(_at(_angles(rng, 60)), convention=convention, overlays=frozenset({Overlay.RING_AXES}))
    locks = "0° and 180°" if scene.chain.repeated else "±90°"
    conditions = (lambda now: readings(now).distance < 1,)
    show_me = clips.by_angles(scene, edits.locked(scene))
    task = Task(
        "Lock it.", "Find the middle ring.", f"Its middle ring locks it at {locks}.", conditions, show_me, SLIDERS
    )
    text = f"This gimbal is {' '.join(convention.axes)} about {'moving' if convention.intrinsic else 'fixed'} axes."
    return Step(text, scene, SLIDERS, task=task, hide=frozenset({"lock-marks", "ring-names"}))


def _name_the_convention(rng: random.Random) -> Step:
    orders = _shuffled(rng, ORDERS[:6])[:4]
    right = _pick(rng, orders)
    scene = replace(_PLAIN, convention=Convention(right, True), overlays=frozenset({Overlay.RING_AXES}))
    choices = []
    for order in orders:
        ring = 0 if order[0] != right[0] else 1
        reply = f"The {('outer', 'middle')[ring]} axis lies along {right[ring]}, not {order[ring]}."
        choices.append(
            Choice(" ".join(order), "Read the axes from outer to inner." if order == right else reply, order == right)
        )
    text = "All three angles are zero. Compare the dashed axes with the world's axes in the corner."
    question = Prediction("Which order is this, about moving axes?", tuple(choices))
    return Step(
        text, scene, (), clips.turns(replace(scene, angles=(30.0, 30.0, 30.0)), beside=False), prediction=question
    )


KINDS: dict[str, Callable[[random.Random], Step]] = {
    "match a ghost": _match_a_ghost,
    "read angles from a matrix": _read_a_matrix,
    "give the other solution": _other_solution,
    "pick the nearest": _nearest,
    "find the lock": _find_the_lock,
    "name the convention": _name_the_convention,
}


def kind_of(index: int) -> str:
    return list(KINDS)[index % len(KINDS)]


@lru_cache(maxsize=8)
def _exercise(seed: int, index: int) -> Step:
    return KINDS[kind_of(index)](random.Random(seed * MOST_EXERCISES + index))


class _Exercises(Sequence[Step]):
    def __init__(self, seed: int) -> None:
        self._seed = seed

    def __len__(self) -> int:
        return MOST_EXERCISES

    def __getitem__(self, index: Any) -> Any:
        return _exercise(self._seed, range(MOST_EXERCISES)[index])


def practice(seed: int) -> Lesson:
    return Lesson(NAME, "Practice", _Exercises(seed), seed)


def summary(seed: int, results: Mapping[int, str]) -> str:
    """A text that says how the practice went. `results` has the outcome of each exercise's first attempt."""
    counts = Counter(results.values())
    lines = [f"gimbalviz practice, seed {seed}: {counts['right']} of {len(results)} right unaided"]
    return "\n".join(lines + [f"{index + 1}. {kind_of(index)}: {results[index]}" for index in sorted(results)])
