"""The rows of angles that the readouts list. Rows that differ never print alike, and none is rounded onto lock."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from gimbalviz.model.readouts.notation import column_angle, middle_angle
from gimbalviz.model.readouts.readings import Readings
from gimbalviz.rotations.arrays import Triple, triple
from gimbalviz.rotations.limits import within

_SAME = 1e-6  # degrees


class SolutionRow(NamedTuple):
    shown: Triple
    target: Triple  # where its button goes
    own: bool
    nearest: bool
    fits: bool
    whole_turns: bool = False  # whether it is shown with some

    @property
    def goes_elsewhere(self) -> bool:
        return not _same(self.shown, self.target)


@lru_cache(maxsize=2)
def solution_rows(now: Readings) -> list[SolutionRow]:
    scene, chain = now.scene, now.chain
    if now.locked:
        chosen = now.candidates[0]
        own_wins = _same(chosen.angles, scene.angles)
        other = now.other_solution if own_wins else chosen.angles
        return [
            SolutionRow(scene.angles, scene.angles, True, own_wins, within(scene.angles, chain, scene.limits)),
            SolutionRow(other, other, False, not own_wins, within(other, chain, scene.limits)),
        ]
    rows = []
    for n, (solution, candidate) in enumerate(zip(now.solved.solutions, now.candidates, strict=True)):
        shown, nearest = scene.display.solution(triple(solution), chain), candidate.angles == now.nearest
        # A solution's own numbers may be a whole turn outside the limits when the solution is not.
        target = candidate.angles if nearest or (candidate.fits and not within(shown, chain, scene.limits)) else shown
        # While a slider is dragged the reference is where it began, and turns counted from there would only puzzle.
        meant = scene.reference_mode == "pinned" or _same(target, scene.angles)
        turns = nearest and meant and np.abs(target).max() > 180 + _SAME and not _same(target, shown)
        rows.append(SolutionRow(target if turns else shown, target, n == now.own_row, nearest, candidate.fits, turns))
    return rows


def angle_texts(now: Readings, angles: Triple, digits: int) -> list[str]:
    """Three angles as a table prints them. The middle one must be as far from lock as the gimbal's."""
    radians, middle = now.scene.radians, now.chain.middle
    return [
        middle_angle(angle, now.distance, radians, digits) if slot == middle else column_angle(angle, radians, digits)
        for slot, angle in enumerate(angles)
    ]


def digits_to_tell(values: list[float], radians: bool, digits: int = 3) -> int:
    """How many digits `column_angle` needs to print the values differently, unless they differ only by rounding."""
    different = len({round(value, 6) for value in values})
    while digits < 9 and len({column_angle(value, radians, digits) for value in values}) < different:
        digits += 1
    return digits


def _same(one: Triple, other: Triple) -> bool:
    return all(abs(a - b) < _SAME for a, b in zip(one, other, strict=True))
