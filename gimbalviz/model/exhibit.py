"""What a tab puts on the stage beside the scene. It is never saved, and no part of undo."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from gimbalviz.rotations.arrays import Array

_TRAIL_POINTS = 400
_TRAIL_STEP = np.radians(4)


@dataclass(frozen=True, eq=False)
class Figure:
    """One more copy of the object. `series` picks its colour, and `path` holds the poses that its trail follows."""

    pose: Array
    label: str
    detail: str = ""
    series: int = 0
    path: Array | None = None
    turning: tuple[int, Array] | None = None  # the ring whose turn it is making, and the world axis of that turn


@dataclass(frozen=True, eq=False)
class Exhibit:
    ghosts: tuple[Figure, ...] = ()  # inside the gimbal
    lineup: tuple[Figure, ...] = ()  # side by side, in place of the gimbal
    trail: Figure | None = None  # only its path is drawn
    lit_ring: int | None = None
    caption: str = ""
    detail: str = ""


NOTHING = Exhibit()
NO_TRAIL: Array = np.empty((0, 3))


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
