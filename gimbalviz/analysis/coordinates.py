"""The sets of three numbers by which a rotation can be plotted or counted. Angles are degrees."""

from __future__ import annotations

import numpy as np

from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.axis_angle import axis_and_angle
from gimbalviz.rotations.chain import Chain
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.euler import lock_distance, solve

# Every rotation is at least 45 degrees from lock in one of these.
ESCAPE_ORDERS = Convention("ZYZ", intrinsic=True), Convention("XYZ", intrinsic=True)


def safer_order(pose: Array) -> Convention:
    return max(ESCAPE_ORDERS, key=lambda order: float(lock_distance(pose, order)))


def euler_coordinates(poses: Array, chain: Chain) -> Array:
    """The principal solution, as first, last and middle angle."""
    return solve(chain.own(poses), chain).solutions[..., 0, [chain.first, chain.last, chain.middle]]


def polar_coordinates(quaternions: Array) -> Array:
    """The axis's azimuth and polar angle, and the angle of the turn."""
    axis, angle = axis_and_angle(quaternions)
    x, y, z = np.moveaxis(axis, -1, 0)
    return np.degrees(np.stack([np.arctan2(y, x) % (2 * np.pi), np.arctan2(np.hypot(x, y), z), angle], axis=-1))


def rotation_vectors(quaternions: Array) -> Array:
    axis, angle = axis_and_angle(quaternions)
    vectors: Array = axis * np.degrees(angle)[..., None]
    return vectors
