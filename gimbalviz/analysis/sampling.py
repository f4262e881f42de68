"""Random rotations."""

from __future__ import annotations

import numpy as np

from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.axis_angle import axis_angle_to_matrix
from gimbalviz.rotations.quaternion import quaternion_to_matrix


def anywhere(rng: np.random.Generator, count: int) -> Array:
    return quaternion_to_matrix(rng.normal(size=(count, 4)), order="wxyz")


def within(rng: np.random.Generator, count: int, degrees: float) -> Array:
    """Evenly through a ball round the identity."""
    return axis_angle_to_matrix(rng.normal(size=(count, 3)), degrees * np.cbrt(rng.random(count)), degrees=True)


def jitters(rng: np.random.Generator, count: int, degrees: float) -> Array:
    """With that standard deviation about each axis."""
    turns = rng.normal(size=(count, 3))
    return axis_angle_to_matrix(turns, degrees * np.linalg.norm(turns, axis=1), degrees=True)
