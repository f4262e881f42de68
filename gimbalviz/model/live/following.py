"""The gimbal following a sensor's poses."""

from __future__ import annotations

import numpy as np

from gimbalviz.analysis.track import steps_of
from gimbalviz.model.editing.pose_edits import taken_up
from gimbalviz.model.scene.scene import Scene
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.world import World

_LONGEST_STEP = 5.0  # degrees
_MOST_STEPS = 72


def made_upright(poses: Array, world: World) -> Array:
    upright: Array = world.upright @ poses @ world.upright.T
    return upright


def in_world(poses: Array, world: World) -> Array:
    """The same physical poses, in that world's coordinates."""
    own: Array = world.upright.T @ poses @ world.upright
    return own


def waypoints(poses: Array) -> Array:
    """The last pose, and enough of those before it for the rings to pass lock on the side that the sensor did."""
    if len(poses) < 3:
        return poses
    travelled = steps_of(poses).cumsum()
    stretches = travelled // max(_LONGEST_STEP, travelled[-1] / _MOST_STEPS)
    chosen: Array = poses[np.append(np.flatnonzero(np.diff(stretches, prepend=0)), len(poses) - 1)]
    return chosen


def following(scene: Scene, pose: Array) -> Scene:
    """The rings at an upright pose, by the scene's rule. Raises OutOfReach where their limits forbid it."""
    return taken_up(scene, in_world(pose, scene.chain.world), scene.drag_rule)
