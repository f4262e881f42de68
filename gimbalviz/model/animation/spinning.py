"""A steady turn of the object, and the rates that it asks of the rings."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from gimbalviz.model.animation.film import Film
from gimbalviz.model.editing import edits
from gimbalviz.model.readouts.readings import readings
from gimbalviz.model.scene.scene import Scene
from gimbalviz.model.staging.illustration import NOTHING
from gimbalviz.rotations.arrays import Array, triple
from gimbalviz.rotations.axis_angle import axis_angle_to_matrix
from gimbalviz.rotations.chain import MIDDLE, OUTER
from gimbalviz.rotations.continuous import continuous_euler
from gimbalviz.rotations.euler import compose, solve
from gimbalviz.rotations.rates import euler_rates

SECONDS = 5.0
_STEPS = 500
_MISS, _PACE = 7.0, 10.0


def world_velocity(scene: Scene) -> Array:
    velocity = np.array(scene.spin.velocity)
    return velocity if scene.spin.frame == "world" else readings(scene).gimbal.pose @ velocity


def rates_of(scene: Scene) -> Array:
    return euler_rates(scene.angles, scene.spin.velocity, scene.convention, frame=scene.spin.frame, degrees=True)


def steady_turn(scene: Scene) -> Film:
    velocity = world_velocity(scene)
    if not velocity.any():
        return lambda _: (scene, NOTHING)
    turns = axis_angle_to_matrix(velocity, np.linalg.norm(velocity) * np.linspace(0, SECONDS, _STEPS + 1), degrees=True)
    matrices = scene.chain.own(turns @ readings(scene).gimbal.pose)
    angles = continuous_euler(matrices, scene.convention, start=scene.angles, degrees=True)
    return lambda fraction: (edits.with_angles(scene, angles[round(fraction * _STEPS)]), NOTHING)


def toward_a_near_miss(scene: Scene) -> Scene:
    """A start and a slow spin whose steady turn ends where it passes closest to lock."""
    chain = scene.chain
    outer, middle = np.eye(3)[chain.axes[OUTER]], np.eye(3)[chain.axes[MIDDLE]]
    lock = 0.0 if chain.repeated else -90.0
    start = compose(chain.typed_angles(np.array([0.0, lock + _PACE * SECONDS, 0.0])), chain)
    tilted = axis_angle_to_matrix(np.cross(middle, outer), _MISS, degrees=True) @ start
    spin = replace(scene.spin, velocity=triple(-_PACE * middle), frame="body")
    return replace(edits.with_angles(scene, solve(chain.own(tilted), chain).solutions[0]), spin=spin)
