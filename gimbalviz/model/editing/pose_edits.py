"""Edits that start from a pose, and leave the rings to follow."""

from __future__ import annotations

import numpy as np

from gimbalviz.model.editing.edits import with_angles
from gimbalviz.model.readouts.readings import readings
from gimbalviz.model.scene.scene import ZERO, DragRule, Scene
from gimbalviz.rotations.arrays import Array, Triple
from gimbalviz.rotations.axis_angle import axis_angle_to_matrix
from gimbalviz.rotations.euler import solve
from gimbalviz.rotations.limits import candidates, winner

NUDGE_AXES = ("the lost direction", "body x", "body y", "body z", "world X", "world Y", "world Z")


class OutOfReach(ValueError):
    def __init__(self) -> None:
        super().__init__("No solution fits the rings' limits")


def taken_up(scene: Scene, pose: Array, rule: DragRule = "nearest", precision: float = 0.0) -> Scene:
    """The gimbal holding a new pose of the body. Raises OutOfReach where the limits forbid it."""
    if rule == "nearest":
        reference = scene.angles if scene.reference_mode == "previous" else scene.reference
        return with_angles(scene, _nearest(scene, pose, reference, precision))
    chain = scene.chain
    found = candidates(solve(chain.own(pose), chain, precision=precision), chain, ZERO, scene.limits, "zero")
    for candidate in found:
        if candidate.fits:
            return with_angles(scene, candidate.angles)
    raise OutOfReach


def nudged(scene: Scene, about: str, degrees: float) -> Scene:
    """The object turned a little about one of NUDGE_AXES, with the least travel of the rings."""
    gimbal = readings(scene).gimbal
    axis = np.vstack([gimbal.lost_direction, gimbal.pose.T, np.eye(3)])[NUDGE_AXES.index(about)]
    pose = axis_angle_to_matrix(axis, degrees, degrees=True) @ gimbal.pose
    return with_angles(scene, _nearest(scene, pose, scene.angles))


def _nearest(scene: Scene, pose: Array, reference: Triple, precision: float = 0.0) -> Triple:
    chain = scene.chain
    solved = solve(chain.own(pose), chain, precision=precision)
    best = winner(candidates(solved, chain, reference, scene.limits, scene.at_lock))
    if best is None:
        raise OutOfReach
    return best.angles
