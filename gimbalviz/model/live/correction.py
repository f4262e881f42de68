"""The turns that make a sensor's poses those of the thing that it sits on."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.axis_angle import axis_angle_to_matrix, matrix_to_axis_angle

LEAST_RAISED, MOST_RAISED = 20.0, 150.0  # degrees
_MOST_SWERVE = 30.0  # degrees between the axis of that turn and the horizontal
_UP = np.array([0.0, 0.0, 1.0])
_ABOUT_THE_WINGS = np.diag([-1.0, 1.0, -1.0])  # half a turn


@dataclass(frozen=True, eq=False)
class Correction:
    """It takes a pose R to `world` R `body`."""

    world: Array
    body: Array

    def applied(self, poses: Array) -> Array:
        corrected: Array = self.world @ poses @ self.body
        return corrected

    def then(self, other: Correction) -> Correction:
        return Correction(other.world @ self.world, self.body @ other.body)


AS_IT_COMES = Correction(np.eye(3), np.eye(3))
# Raising the nose looks the same from a world whose z points down, so only the user can tell that it does.
REVERSED = Correction(_ABOUT_THE_WINGS, _ABOUT_THE_WINGS)


def zero_of(pose: Array, whole: bool) -> Correction:
    """Takes out the pose's heading, about the vertical. With `whole` the rest goes too, as the sensor's own tilt."""
    nose, wing = pose[:, 0], pose[:, 1]
    # A nose that points up or down has no heading, but then the wing has.
    heading = math.atan2(nose[1], nose[0]) if abs(nose[2]) < 0.95 else math.atan2(-wing[0], wing[1])
    world = axis_angle_to_matrix(_UP, -heading)
    return Correction(world, (world @ pose).T if whole else np.eye(3))


def mounting_from(level: Array, raised: Array) -> Correction:
    """From the sensor's pose with the body level, and then with its nose raised. The first becomes the identity."""
    axis, degrees = matrix_to_axis_angle(raised @ level.T, degrees=True)
    if not LEAST_RAISED <= degrees <= MOST_RAISED:
        raise ValueError(f"It has turned by {degrees:.0f}°, and {LEAST_RAISED:.0f}° to {MOST_RAISED:.0f}° are needed")
    if abs(axis[2]) > math.sin(math.radians(_MOST_SWERVE)):
        raise ValueError("It has turned sideways, and not only up")
    left = -np.array([axis[0], axis[1], 0.0]) / math.hypot(axis[0], axis[1])  # A turn about the left lowers the nose.
    heading = np.column_stack([np.cross(left, _UP), left, _UP])
    return Correction(heading.T, level.T @ heading)
