"""Everything that follows from a scene, worked out once for all the views."""

from __future__ import annotations

import math
from functools import cached_property, lru_cache

import numpy as np

from gimbalviz.model.readouts.notation import short_angle
from gimbalviz.model.scene.scene import Scene
from gimbalviz.rotations.angles import unwrapped_near, wrapped
from gimbalviz.rotations.arrays import Array, Triple, triple
from gimbalviz.rotations.axis_angle import axis_and_angle
from gimbalviz.rotations.euler import solve
from gimbalviz.rotations.gimbal import Gimbal
from gimbalviz.rotations.limits import Candidate, candidates, winner, within
from gimbalviz.rotations.nearest import LOCK_POLICIES
from gimbalviz.rotations.quaternion import matrix_to_quaternion

WARNING_DISTANCE = 15.0


class Readings:
    """All the numbers that follow from a scene.

    Angles are degrees. `matrix` and what comes from it are the convention's own; `gimbal.pose` is the body's.
    """

    def __init__(self, scene: Scene) -> None:
        self.scene, self.chain = scene, scene.chain
        self.gimbal = Gimbal.at(scene.angles, self.chain)
        self.matrix = self.chain.own(self.gimbal.pose)
        self.solved = solve(self.matrix, self.chain)
        self.distance = float(self.solved.distance)
        self.locked = self.distance == 0

    @cached_property
    def quaternion(self) -> Array:
        return matrix_to_quaternion(self.matrix, order="wxyz")

    @cached_property
    def shown_quaternion(self) -> Array:
        """The quaternion for the readouts.

        A smooth one is the product of the rings' own, each of half its unwrapped angle.
        """
        if not self.scene.display.smooth:
            return self.quaternion
        w, vector = 1.0, np.zeros(3)
        for axis, angle in zip(self.chain.axes, self.chain.ring_angles(np.array(self.scene.angles)), strict=True):
            half = math.radians(angle % 720) / 2
            cosine, turn = math.cos(half), math.sin(half) * np.eye(3)[axis]
            w, vector = w * cosine - vector @ turn, w * turn + cosine * vector + np.cross(vector, turn)
        return np.array([w, *(-vector if self.chain.passive else vector)])

    @cached_property
    def axis_angle(self) -> tuple[Array, float]:
        axis, angle = axis_and_angle(self.quaternion)
        return axis, math.degrees(angle)

    @cached_property
    def candidates(self) -> list[Candidate]:
        return candidates(self.solved, self.chain, self.scene.reference, self.scene.limits, self.scene.at_lock)

    @cached_property
    def policy_points(self) -> dict[str, Candidate]:
        """At lock, what each policy picks on the line of solutions."""
        scene = self.scene
        return {
            policy: candidates(self.solved, self.chain, scene.reference, scene.limits, policy)[0]
            for policy in LOCK_POLICIES
        }

    @cached_property
    def nearest(self) -> Triple | None:
        """The solution nearest the reference, or None where none fits the rings' limits."""
        best = winner(self.candidates)
        return best.angles if best else None

    @cached_property
    def other_solution(self) -> Triple:
        """The gimbal's own angles with half a turn on the outer and inner ones, and the middle one mirrored."""
        angles, middle = np.array(self.scene.angles), self.chain.middle
        on_track = wrapped(angles)
        other = on_track - np.where(on_track > 0, 180, -180)
        other[middle] = (0 if self.chain.repeated else np.copysign(180, on_track[middle] + 0.0)) - on_track[middle]
        return triple(other + (angles - on_track))

    @property
    def own_row(self) -> int:
        """Which of the readout's two rows holds the gimbal's own angles."""
        return 0 if self.locked else self.solution_index(self.scene.angles)

    @cached_property
    def own_candidate(self) -> Candidate:
        """The gimbal's own angles, with the whole turns that bring them nearest the reference."""
        scene, reference = self.scene, np.array(self.scene.reference)
        angles = triple(unwrapped_near(np.array(scene.angles), reference))
        return Candidate(angles, triple(angles - reference), within(angles, self.chain, scene.limits))

    def solution_index(self, angles: Triple) -> int:
        """Which of the two solutions some angles for this pose are, whole turns aside."""
        return int(np.argmin(np.abs(wrapped(self.solved.solutions - angles)).sum(axis=-1)))

    @property
    def warning(self) -> float:
        """How near lock is: from 0, where it is still far, to 1."""
        return max(0.0, 1 - self.distance / WARNING_DISTANCE)

    @property
    def rate_factor(self) -> float:
        """How many times faster than the object a ring may have to turn."""
        return math.inf if self.locked else 1 / math.sin(math.radians(self.distance))

    @property
    def lock_equation(self) -> str:
        """What is left at lock, such as 'yaw − roll = 20°'."""
        chain, angles, coupling = self.chain, self.scene.angles, float(self.solved.coupling)
        total = angles[chain.first] + coupling * angles[chain.last]
        whole_turns = f" (mod {'2π' if self.scene.radians else '360°'})" if abs(total) > 180 else ""
        return f"{self.lock_sum} = {short_angle(math.remainder(total, 360), self.scene.radians)}{whole_turns}"

    @property
    def lock_sum(self) -> str:
        names, sign = self.chain.names, "+" if self.solved.coupling > 0 else "−"
        return f"{names[self.chain.first]} {sign} {names[self.chain.last]}"

    @property
    def shows_transpose(self) -> bool:
        """Whether the matrix on screen is the transpose of the body's pose."""
        return self.chain.passive != self.scene.display.transposed

    def body_axis_words(self, axis: int) -> str:
        return f"{'row' if self.shows_transpose else 'column'} {axis + 1} of the matrix"


readings = lru_cache(maxsize=4)(Readings)
