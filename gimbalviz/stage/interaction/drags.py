"""Turns the pointer's travel into a turn of one ring, or of the object."""

from __future__ import annotations

import math

import numpy as np

from gimbalviz.model.editing.detents import through_detents
from gimbalviz.model.readouts.readings import Readings
from gimbalviz.rotations.angles import unwrapped_near
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.axis_angle import axis_angle_to_matrix
from gimbalviz.rotations.chain import MIDDLE
from gimbalviz.stage.interaction.picking import Hold
from gimbalviz.stage.projection import Projection

_GROOVE = 9.0
_GROOVE_DEPTH = math.radians(14)


class RingDrag:
    """Gives the ring's new angle, always from the state at the press."""

    def __init__(self, now: Readings, projection: Projection, hold: Hold, pointer: Array) -> None:
        self.slot = now.chain.slots[hold.what]
        self._projection, self._start, self._pressed = projection, now.scene.angles[self.slot], pointer
        self._axis = now.gimbal.axes[hold.what] * now.chain.signs[hold.what]
        self._hub = self._axis * (self._axis @ hold.point)
        self._spoke = hold.point - self._hub
        self._turned = np.zeros(())
        # Seen along its axis the ring turns like a wheel. Seen across it, like a drum under the finger.
        self._as_wheel = abs(self._axis @ projection.towards) > 0.6 and np.linalg.norm(self._spoke) > 0.5
        side = 1 if self._spoke @ projection.towards >= -0.2 else -1
        across = (projection.view @ np.cross(self._axis, side * projection.towards))[:2] * (1, -1)
        if np.linalg.norm(across) < 0.1:
            across = np.array([1.0, 0])
        across /= np.linalg.norm(across)
        # The point held keeps pace with the pointer, unless it moves almost along the line of sight.
        pace = (projection.view @ np.cross(self._axis, self._spoke))[:2] * (1, -1) @ across
        self._radians_per_pixel = across / (max(abs(float(pace)), 0.9) * projection.pixels_per_unit)

    def angle_at(self, pointer: Array) -> float:
        if self._as_wheel:
            eye, direction = self._projection.ray(pointer)
            spoke = eye + direction * ((self._hub - eye) @ self._axis) / (direction @ self._axis) - self._hub
            turn = np.arctan2(np.cross(self._spoke, spoke) @ self._axis, self._spoke @ spoke)
            self._turned = unwrapped_near(np.degrees(turn), self._turned)
        else:
            self._turned = np.degrees((pointer - self._pressed) @ self._radians_per_pixel)
        return round(through_detents(self._start + float(self._turned)), 1)


class ObjectDrag:
    """The point taken hold of follows the pointer over a sphere.

    A hand cannot steer exactly through lock, and a near miss swings the rings whatever the rule. So a drag that
    heads into lock runs in a groove straight over it, until it comes out beyond or is pulled well to one side.
    """

    def __init__(self, now: Readings, projection: Projection, hold: Hold, pointer: Array) -> None:
        self._projection = projection
        self._radius = max(float(np.linalg.norm(hold.point)), 0.8)
        self._side = 1 if hold.point @ projection.towards > -0.3 else -1
        self._anchor_pose, self._anchor = now.gimbal.pose, self._on_sphere(pointer)
        self._last = self._anchor
        self._groove_open = now.distance > _GROOVE
        self._sideways = np.zeros(3)

    def pose_at(self, pointer: Array, now: Readings) -> Array:
        point = self._on_sphere(pointer)
        step, self._last = _turn_between(self._last, point), point
        if now.distance > _GROOVE:
            self._groove_open, self._sideways = True, np.zeros(3)
        elif self._groove_open:
            axis = now.gimbal.axes[MIDDLE]
            self._sideways += step - axis * (step @ axis)
            self._groove_open = bool(np.linalg.norm(self._sideways) < _GROOVE_DEPTH)
            return self._anchored(_turned(now.gimbal.pose, axis * (step @ axis)), point)
        turn = _turn_between(self._anchor, point)
        pose = _turned(self._anchor_pose, turn)
        # The shortest turn from the anchor stops being steady as it nears half a turn.
        return self._anchored(pose, point) if np.linalg.norm(turn) > 2 else pose

    def _anchored(self, pose: Array, point: Array) -> Array:
        self._anchor_pose, self._anchor = pose, point
        return pose

    def _on_sphere(self, pointer: Array) -> Array:
        eye, direction = self._projection.ray(pointer)
        closest = eye - direction * (eye @ direction)
        point = closest - self._side * direction * math.sqrt(max(self._radius**2 - float(closest @ closest), 0.0))
        unit: Array = point / np.linalg.norm(point)
        return unit


def _turn_between(start: Array, end: Array) -> Array:
    normal = np.cross(start, end)
    sine = float(np.linalg.norm(normal))
    return normal * (math.atan2(sine, start @ end) / sine) if sine else normal


def _turned(pose: Array, turn: Array) -> Array:
    return axis_angle_to_matrix(turn, np.linalg.norm(turn)) @ pose if turn.any() else pose
