"""What the stage shows of the last moments: what moved or jumped, where the nose has been, and what is pointed at."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

import numpy as np

from gimbalviz.model.readouts.readings import readings
from gimbalviz.model.readouts.strip_chart import Flip, Strip
from gimbalviz.model.scene.scene import Overlay, Scene
from gimbalviz.rotations.arrays import Array

FLIP_SECONDS = 2.5
_TRAIL_POINTS = 400
_TRAIL_STEP = np.radians(4)


class Pointed(NamedTuple):
    """A thing that is both a number and a part of the stage. `which` is a ring, a body axis or a solution's row."""

    kind: Literal["ring", "object", "body axis", "solution", "single turn"]
    which: int = 0


def _no_trail() -> Array:
    return np.empty((0, 3))


@dataclass(frozen=True, eq=False)
class StageMarks:
    """The traces of the last movements, and what is pointed at. They are never saved, and no part of undo."""

    strip: Strip | None = None
    trail: Array = field(default_factory=_no_trail)
    moving: frozenset[int] = frozenset()  # rings
    flip: Flip | None = None
    pointed: Pointed | None = None

    def following(self, scene: Scene, seconds: float) -> StageMarks:
        """The marks after a scene that came that long after the last movement."""
        strip = self.strip.extended(scene, seconds) if self.strip else Strip.starting_at(scene)
        if Overlay.TRAIL in scene.overlays:
            trail = extended_trail(self.trail, readings(scene).gimbal.pose @ scene.nose)
        else:
            trail = _no_trail() if len(self.trail) else self.trail
        if strip is self.strip:
            return self if trail is self.trail else replace(self, trail=trail)
        if len(strip.samples) < 2 or not self.strip:
            return StageMarks(strip, trail, pointed=self.pointed)
        before = self.strip.samples[-1].angles
        moved = {scene.chain.ring_of(slot) for slot in range(3) if before[slot] != scene.angles[slot]}
        flipping = self.flip or strip.samples[-1].jump == "flip"
        flip = strip.latest_flip(FLIP_SECONDS) if flipping else None
        return StageMarks(strip, trail, frozenset(moved | self.moving if seconds < 0.1 else moved), flip, self.pointed)


NO_MARKS = StageMarks()


def extended_trail(trail: Array, nose: Array) -> Array:
    """The latest unit directions of the nose, with an arc across any long step."""
    if not len(trail):
        return nose[None]
    gap = np.arccos(np.clip(trail[-1] @ nose, -1, 1))
    if gap < np.radians(0.4):
        return trail
    if gap > np.radians(179):  # No one arc leads to the opposite point.
        return nose[None]
    along = np.linspace(0, gap, int(gap / _TRAIL_STEP) + 2)[1:, None]
    arc = (np.sin(gap - along) * trail[-1] + np.sin(along) * nose) / np.sin(gap)
    return np.concatenate([trail, arc])[-_TRAIL_POINTS:]
