"""A keyframe. Apart from the interpolation, so that a scene can hold keys without loading that."""

from __future__ import annotations

from typing import NamedTuple

from gimbalviz.rotations.arrays import Triple


class Key(NamedTuple):
    time: float
    angles: Triple
