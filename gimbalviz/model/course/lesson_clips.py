"""Short films that lessons play to make one point each."""

from __future__ import annotations

import numpy as np

from gimbalviz.analysis.interpolation import slerp
from gimbalviz.model.animation.clips import by_angles
from gimbalviz.model.animation.film import Clip, eased
from gimbalviz.model.editing import edits
from gimbalviz.model.editing.pose_edits import NUDGE_AXES, nudged
from gimbalviz.model.readouts.notation import short_angles
from gimbalviz.model.readouts.readings import readings
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging import between_tools
from gimbalviz.model.staging.illustration import Figure, Illustration
from gimbalviz.rotations.axis_angle import axis_angle_to_matrix
from gimbalviz.rotations.chain import OUTER
from gimbalviz.rotations.euler import compose


def nudge(scene: Scene) -> Clip:
    return by_angles(scene, nudged(scene, NUDGE_AXES[0], 1))._replace(seconds=1.5)


def copied_across(start: Scene, end: Scene) -> Clip:
    """The source turns, and the target is given its numbers."""

    def film(fraction: float) -> tuple[Scene, Illustration]:
        scene = edits.with_frames(edits.part_way(start, end, fraction), mistake=True)
        return scene, between_tools.two_tools(scene)

    return Clip(eased(film), 4.0)


def steering(scene: Scene) -> Clip:
    """A turn to the left, by adding to the outer angle and by multiplying the pose."""
    chain, pose = scene.chain, readings(scene).gimbal.pose

    def film(fraction: float) -> tuple[Scene, Illustration]:
        turns = np.linspace(0, 70 * fraction, 40)
        added = compose(scene.angles + np.outer(turns, np.arange(3) == chain.slots[OUTER]), chain)
        multiplied = pose @ axis_angle_to_matrix(chain.world.upright[2], turns, degrees=True)
        lineup = (
            Figure(added[-1], f"add to {chain.names[chain.slots[OUTER]]}", "three angles", 2, added),
            Figure(multiplied[-1], "multiply q", "by small turns", 1, multiplied),
        )
        return scene, Illustration(lineup=lineup, caption="Both are asked to turn left")

    return Clip(eased(film), 5.0)


def average(scene: Scene) -> Clip:
    """The first two keys, and a figure that goes from between them to the mean of their angles."""
    if len(scene.keys) < 2:
        raise ValueError("the scene needs at least two keys")
    angles = np.array([key.angles for key in scene.keys[:2]])
    poses, mean = compose(angles, scene.chain), angles.mean(axis=0)
    ends = [
        Figure(pose, name, short_angles(each, scene.radians), 1)
        for pose, name, each in zip(poses, ("one", "the other"), angles, strict=True)
    ]
    between_them, averaged = slerp(poses[0], poses[1], np.array([0.5]))[0], compose(mean, scene.chain)

    def film(fraction: float) -> tuple[Scene, Illustration]:
        pose = slerp(between_them, averaged, np.array([fraction]))[0]
        third = [Figure(pose, "the average angles", short_angles(mean, scene.radians), 2)] if fraction else []
        return scene, Illustration(lineup=(*ends, *third))

    return Clip(eased(film), 3.0)
