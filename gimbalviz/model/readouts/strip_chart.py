"""The last seconds of the three angles, and the jumps in them."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np

from gimbalviz.model.scene.scene import Scene
from gimbalviz.rotations.angles import wrapped
from gimbalviz.rotations.arrays import Triple
from gimbalviz.rotations.axis_angle import angle_between
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.euler import compose, lock_distance

SPAN = 6.0  # seconds
_LONGEST_PAUSE = 0.25  # Time stands still while nothing moves, so the chart keeps what it shows and needs no timer.
_FINEST = 0.04
_JUMP = 120.0  # degrees of both outer angles in one step
_STEADY = 30.0  # degrees of the object in that step


class StripPoint(NamedTuple):
    time: float
    angles: Triple
    jump: Literal["flip", "wrap"] | None = None  # from the sample before


class Flip(NamedTuple):
    before: Triple
    after: Triple


@dataclass(frozen=True)
class Strip:
    convention: Convention
    samples: tuple[StripPoint, ...]

    @classmethod
    def starting_at(cls, scene: Scene) -> Strip:
        return cls(scene.convention, (StripPoint(0.0, scene.angles),))

    def extended(self, scene: Scene, seconds: float) -> Strip:
        """The strip with the scene's angles, which came that long after the last ones."""
        if scene.convention != self.convention:
            return self.starting_at(scene)
        samples, last = self.samples, self.samples[-1]
        if scene.angles == last.angles:
            return self
        latest = StripPoint(last.time + min(seconds, _LONGEST_PAUSE), scene.angles, _jump(scene, last.angles))
        if len(samples) > 1 and not (last.jump or latest.jump) and last.time - samples[-2].time < _FINEST:
            samples = samples[:-1]
        while len(samples) > 1 and samples[1].time < latest.time - SPAN:
            samples = samples[1:]
        return replace(self, samples=(*samples, latest))

    def latest_flip(self, within: float) -> Flip | None:
        samples = self.samples
        for place in range(len(samples) - 1, 0, -1):
            if samples[place].time < samples[-1].time - within:
                break
            if samples[place].jump == "flip":
                return Flip(samples[place - 1].angles, samples[place].angles)
        return None


def _jump(scene: Scene, before: Triple) -> Literal["flip", "wrap"] | None:
    """A jump of the angles that the object does not make."""
    chain, change = scene.chain, np.subtract(scene.angles, before)
    if np.abs(change).max() < _JUMP:
        return None
    poses = compose(np.array([before, scene.angles]), chain)
    if angle_between(*poses) > _STEADY or not lock_distance(chain.own(poses), scene.convention).any():
        return None
    if np.abs(wrapped(change))[[chain.first, chain.last]].min() > _JUMP:
        return "flip"
    return "wrap" if np.abs(change).max() > 270 else None
