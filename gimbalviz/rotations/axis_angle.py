"""One turn about one axis."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from gimbalviz.rotations.angles import sine_and_cosine
from gimbalviz.rotations.arrays import Array, common_batch, finite_array, unit_vectors
from gimbalviz.rotations.quaternion import matrix_to_quaternion

if TYPE_CHECKING:
    from numpy.typing import ArrayLike


def matrix_to_axis_angle(matrix: object, *, degrees: bool = False) -> tuple[Array, Array]:
    """Matrices of shape (..., 3, 3) to unit axes (..., 3) and angles (...) from 0 to half a turn.

    With no turn any axis would do, and (1, 0, 0) is returned. At half a turn the opposite axis is as right.
    """
    axis, angle = axis_and_angle(matrix_to_quaternion(matrix, order="wxyz"))
    return axis, np.degrees(angle) if degrees else angle


def axis_angle_to_matrix(axis: ArrayLike, angle: ArrayLike, *, degrees: bool = False) -> Array:
    """Axes (..., 3), of any length but zero, and angles (...) to matrices of shape (..., 3, 3)."""
    unit, turn = unit_vectors(finite_array(axis, "axis", (3,)), "axis"), finite_array(angle, "angle", ())
    common_batch(axis=unit.shape[:-1], angle=turn.shape)
    sine, cosine = sine_and_cosine(turn[..., None, None], degrees)
    x, y, z = np.moveaxis(unit, -1, 0)
    zero = np.zeros_like(x)
    cross = np.stack([zero, -z, y, z, zero, -x, -y, x, zero], axis=-1).reshape(*x.shape, 3, 3)
    along = unit[..., :, None] * unit[..., None, :]
    matrix: Array = along + cosine * (np.eye(3) - along) + sine * cross
    return matrix + 0.0


def axis_and_angle(quaternion: Array) -> tuple[Array, Array]:
    """The axis and the angle in radians of unit wxyz quaternions with w >= 0."""
    vector = quaternion[..., 1:]
    length = np.hypot(np.hypot(vector[..., 0], vector[..., 1]), vector[..., 2])
    axis = unit_vectors(np.where(length[..., None] == 0, (1.0, 0.0, 0.0), vector), "axis")
    return axis, 2 * np.arctan2(length, quaternion[..., 0])


def angle_between(one: Array, other: Array) -> Array:
    """The angle in degrees of the turn from one rotation matrix to another, accurate for tiny turns too."""
    turn = one.swapaxes(-1, -2) @ other
    skew = turn - turn.swapaxes(-1, -2)
    sine = np.sqrt((skew * skew).sum(axis=(-1, -2)) / 8)
    angle: Array = np.degrees(np.arctan2(sine, (np.trace(turn, axis1=-1, axis2=-2) - 1) / 2))
    return angle
