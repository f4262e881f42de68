"""What the user can do to a scene. Each edit returns a new one."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from gimbalviz.model.readouts.readings import readings
from gimbalviz.model.scene.scene import ZERO, Overlay, ReferenceMode, Scene
from gimbalviz.rotations.angles import wrapped
from gimbalviz.rotations.arrays import Triple, triple
from gimbalviz.rotations.chain import chain_of
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.euler import compose, solve
from gimbalviz.rotations.limits import Limit


def with_angles(scene: Scene, angles: Iterable[float]) -> Scene:
    moved = triple(angles)
    if moved == scene.angles:
        return scene
    reference = scene.angles if scene.reference_mode == "previous" else scene.reference
    return replace(scene, angles=moved, reference=reference)


def with_angle(scene: Scene, slot: int, angle: float) -> Scene:
    return with_angles(scene, replaced(scene.angles, slot, angle))


def replaced(angles: Triple, slot: int, angle: float) -> Triple:
    return triple(angle if n == slot else old for n, old in enumerate(angles))


def with_convention(scene: Scene, convention: Convention, keep_pose: bool) -> Scene:
    if convention == scene.convention:
        return scene
    chain = chain_of(convention)

    def converted(angles: Triple) -> Triple:
        if not keep_pose:
            return angles
        return triple(solve(chain.own(compose(np.array(angles), scene.chain)), chain).solutions[0])

    angles, keys = converted(scene.angles), tuple(key._replace(angles=converted(key.angles)) for key in scene.keys)
    # Angles from before the change mean nothing in the new convention, unless the user pinned them.
    reference = angles if scene.reference_mode == "previous" else scene.reference
    return replace(
        scene,
        convention=convention,
        angles=angles,
        reference=reference,
        keys=keys,
        display=scene.display.suited_to(convention),
    )


def with_reference_mode(scene: Scene, mode: ReferenceMode) -> Scene:
    return replace(scene, reference_mode=mode, reference=ZERO if mode == "zero" else scene.reference)


def with_pinned_reference(scene: Scene, reference: Triple) -> Scene:
    return replace(scene, reference_mode="pinned", reference=reference)


def with_limit(scene: Scene, ring: int, limit: Limit | None) -> Scene:
    if limit and limit[0] > limit[1]:
        raise ValueError("The lower limit must not be above the upper one")
    return replace(scene, limits=tuple(limit if n == ring else old for n, old in enumerate(scene.limits)))


def along_lock_line(scene: Scene, first: float) -> Scene:
    """A locked gimbal with a new first angle, and the last one turned to make up for it."""
    chain, angles = scene.chain, scene.angles
    last = angles[chain.last] - readings(scene).solved.coupling * (first - angles[chain.first])
    last = wrapped(last) if abs(angles[chain.last]) <= 180 else last
    return with_angles(scene, replaced(replaced(angles, chain.first, first), chain.last, float(last)))


def with_overlay(scene: Scene, overlay: Overlay, shown: bool) -> Scene:
    return replace(scene, overlays=scene.overlays | {overlay} if shown else scene.overlays - {overlay})


def locked(scene: Scene) -> Scene:
    """The middle ring turned to whichever lock is nearer."""
    chain = scene.chain
    offset = 0.0 if chain.repeated else 90.0
    return with_angle(scene, chain.middle, offset + 180.0 * ((scene.angles[chain.middle] - offset + 90) // 180))


def part_way(start: Scene, end: Scene, fraction: float) -> Scene:
    """The end scene, with its angles only part of the way from the start's."""
    if fraction >= 1:
        return end
    return replace(end, angles=triple(np.add(start.angles, fraction * np.subtract(end.angles, start.angles))))


def with_frames(scene: Scene, **fields: Any) -> Scene:
    return replace(scene, frames=replace(scene.frames, **fields))


def with_machine_state(scene: Scene, **fields: Any) -> Scene:
    return replace(scene, machine_state=replace(scene.machine_state, **fields))


def with_display(scene: Scene, **fields: Any) -> Scene:
    return replace(scene, display=replace(scene.display, **fields))


def placed_at(scene: Scene, angles: Iterable[float]) -> Scene:
    """The scene at angles that it did not move to, so that there are no previous ones to refer to."""
    placed = triple(angles)
    return replace(scene, angles=placed, reference=placed if scene.reference_mode == "previous" else scene.reference)
