"""Where the rings of a gimbal are, in world coordinates."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from gimbalviz.rotations.angles import sine_and_cosine
from gimbalviz.rotations.arrays import Array, Triple
from gimbalviz.rotations.chain import INNER, MIDDLE, OUTER, Chain


@dataclass(frozen=True, eq=False)
class Gimbal:
    """Each array has one entry a ring, outer to inner."""

    factors: Array  # each ring's own turn
    frames: Array  # the product of the factors so far: what the ring carries round
    axes: Array  # the unit axis that the ring turns about

    @classmethod
    def at(cls, angles: Triple, chain: Chain) -> Gimbal:
        """The gimbal for typed angles in degrees."""
        sines, cosines = sine_and_cosine(chain.ring_angles(np.array(angles)), degrees=True)
        factors = np.zeros((3, 3, 3))
        for factor, axis, sine, cosine in zip(factors, chain.axes, sines, cosines, strict=True):
            u, v = (axis + 1) % 3, (axis + 2) % 3
            factor[axis, axis] = 1.0
            factor[u, u], factor[u, v], factor[v, u], factor[v, v] = cosine, -sine, sine, cosine
        middle = factors[OUTER] @ factors[MIDDLE]
        frames = np.array([factors[OUTER], middle, middle @ factors[INNER]])
        return cls(factors, frames, frames[[OUTER, MIDDLE, INNER], :, list(chain.axes)])

    @property
    def pose(self) -> Array:
        pose: Array = self.frames[INNER]
        return pose

    @property
    def lost_direction(self) -> Array:
        """The unit world axis about which the gimbal can no longer turn at lock."""
        # Neighbouring ring axes are always perpendicular, so this never vanishes.
        return np.cross(self.axes[OUTER], self.axes[MIDDLE])
