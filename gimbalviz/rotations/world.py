"""Which way is up: how a convention's coordinates sit on the stage. It never changes a matrix."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gimbalviz.rotations.arrays import Array


@dataclass(frozen=True)
class World:
    up: str = "+Z"
    forward: str = "+X"
    left_handed: bool = False

    @cached_property
    def upright(self) -> Array:
        """The matrix that takes these coordinates to forward, left and up. It is a mirror in a left-handed world."""
        forward, up = _direction(self.forward), _direction(self.up)
        return np.stack([forward, np.cross(up, forward) * (-1 if self.left_handed else 1), up])

    def __str__(self) -> str:
        vertical = f"{self.up[1]} {'up' if self.up[0] == '+' else 'down'}"
        return f"{'left-handed, ' if self.left_handed else ''}{vertical}, {self.forward.lstrip('+')} forward"


def _direction(signed_axis: str) -> Array:
    direction = np.zeros(3)
    direction["XYZ".index(signed_axis[1])] = 1.0 if signed_axis[0] == "+" else -1.0
    return direction
