"""The gimbal following a sensor's poses."""

from __future__ import annotations

import numpy as np

from gimbalviz.analysis.track import steps_of
from gimbalviz.model.editing.edits import with_angles
from gimbalviz.model.editing.pose_edits import taken_up
from gimbalviz.model.live.passing_lock import LED_WITHIN, Pass, led_over, pass_at
from gimbalviz.model.scene.scene import Scene
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.chain import OUTER
from gimbalviz.rotations.world import World

_LONGEST_STEP = 5.0  # degrees
_MOST_STEPS = 72
_A_SWING = 110.0  # degrees of the outer ring


def made_upright(poses: Array, world: World) -> Array:
    upright: Array = world.upright @ poses @ world.upright.T
    return upright


def in_world(poses: Array, world: World) -> Array:
    """The same physical poses, in that world's coordinates."""
    own: Array = world.upright.T @ poses @ world.upright
    return own


def waypoints(poses: Array) -> Array:
    """The last pose, and one for each few degrees before it, so that the rings take the way that the sensor took."""
    if len(poses) < 3:
        return poses
    travelled = steps_of(poses).cumsum()
    stretches = travelled // max(_LONGEST_STEP, travelled[-1] / _MOST_STEPS)
    chosen: Array = poses[np.append(np.flatnonzero(np.diff(stretches, prepend=0)), len(poses) - 1)]
    return chosen


class Follower:
    """Moves the rings to one upright pose after another. It remembers how they came near lock."""

    def __init__(self) -> None:
        self.leads_over_lock = False
        self.near_miss: float | None = None  # by how many degrees lock was missed, where that swung the rings
        self._pass: Pass | None = None
        self._is_first = True

    def start_afresh(self) -> None:
        """The next pose takes the principal solution, since the rings did not travel to it."""
        self._pass, self._is_first = None, True

    def moved(self, scene: Scene, upright: Array) -> Scene:
        """Raises OutOfReach where the rings' limits forbid the pose."""
        chain, before = scene.chain, self._pass
        pose, outer_angle = in_world(upright, chain.world), scene.angles[chain.slots[OUTER]]
        self._pass = pass_at(before, pose, chain, outer_angle)
        if self._pass and self.leads_over_lock:
            pose = led_over(pose, self._pass)
        elif before and not self._pass and scene.drag_rule == "nearest" and not self.leads_over_lock:
            has_swung = before.closest < LED_WITHIN and abs(outer_angle - before.outer_angle) > _A_SWING
            self.near_miss = before.closest if has_swung else self.near_miss
        starts_afresh = self._is_first and scene.reference_mode == "previous"
        moved = taken_up(scene, pose, "principal" if starts_afresh else scene.drag_rule)
        self._is_first = False
        return with_angles(scene, np.round(moved.angles, 10) + 0.0)  # A zeroed pose then reads zero.
