"""Apollo's platform: its lamps, the loss of its alignment, and two ways to the same attitude."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from gimbalviz.analysis.interpolation import slerp
from gimbalviz.model.editing import edits
from gimbalviz.model.readouts.readings import readings
from gimbalviz.model.scene.scene import Scene
from gimbalviz.rotations.arrays import Array, triple
from gimbalviz.rotations.axis_angle import angle_between
from gimbalviz.rotations.continuous import continuous_euler
from gimbalviz.rotations.euler import compose

# Degrees from lock: the flight code's middle angles of 70 and 85.
LAMP, LOSS = 20.0, 5.0
WITHIN = 8.0
_LONGEST_STEP = 90.0  # A longer one is a new start, and no flight.
# By ring: the target lies on the far side of lock.
_TARGET = np.array([0.0, 135.0, 0.0])
_ROUND = np.array([(0.0, 0, 0), (-90, 0, 0), (-90, 0, 135)])  # Raise the nose, roll, and lower it.


def target(scene: Scene) -> Array:
    return compose(scene.chain.typed_angles(_TARGET), scene.chain)


def is_lost(scene: Scene) -> bool:
    return scene.machine.lost_at is not None or readings(scene).distance < LOSS


def has_arrived(scene: Scene) -> bool:
    return not is_lost(scene) and float(angle_between(readings(scene).gimbal.pose, target(scene))) <= WITHIN


def platform(scene: Scene) -> Array:
    """Once the alignment is lost, the platform is carried round with the spacecraft."""
    lost_at = scene.machine.lost_at
    return np.eye(3) if lost_at is None else readings(scene).gimbal.pose @ compose(np.array(lost_at), scene.chain).T


def flown(before: Scene, after: Scene) -> Scene:
    """`after`, with the alignment lost if the way from `before` came too near lock."""
    if after.body != "apollo" or after.machine.lost_at is not None or after.angles == before.angles:
        return after
    middle = after.chain.middle
    sides = [math.cos(math.radians(each.angles[middle])) for each in (before, after)]
    same_flight = (before.body, before.convention) == (after.body, after.convention) and not is_lost(before)
    same_flight &= abs(after.angles[middle] - before.angles[middle]) < _LONGEST_STEP
    if readings(after).distance >= LOSS and not (same_flight and sides[0] * sides[1] < 0):
        return after
    start = before.angles[middle] if same_flight else 0.0
    lock = 180 * math.floor((start - 90) / 180) + 90 + 180 * (after.angles[middle] > start)
    edge = lock - math.copysign(LOSS, lock - start)
    return edits.with_machine_state(after, lost_at=edits.replaced(after.angles, middle, edge))


def realigned(scene: Scene) -> Scene:
    if readings(scene).distance < LOSS:
        raise ValueError("turn away from lock first: the alignment would be lost again at once")
    return edits.with_machine_state(scene, lost_at=None)


def straight_there(scene: Scene, fraction: float) -> Scene:
    start = edits.with_machine_state(replace(scene, angles=(0.0, 0.0, 0.0)), lost_at=None)
    angles, edge = fraction * _TARGET, np.array([0, 90 - LOSS, 0])
    lost_at = triple(scene.chain.typed_angles(edge)) if angles[1] > edge[1] else None
    return edits.with_machine_state(edits.with_angles(start, scene.chain.typed_angles(angles)), lost_at=lost_at)


def way_round(scene: Scene, steps: int = 40) -> list[Scene]:
    poses = [*compose(scene.chain.typed_angles(_ROUND), scene.chain), target(scene)]
    along = np.linspace(0, 1, steps)
    path = np.concatenate([slerp(poses[n], poses[n + 1], along) for n in range(len(poses) - 1)])
    start = edits.with_machine_state(scene, lost_at=None)
    angles = continuous_euler(scene.chain.own(path), scene.convention, degrees=True)
    return [edits.with_angles(start, triple(each)) for each in angles]
