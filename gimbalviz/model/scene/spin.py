"""The steady turn of the Rates page."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from gimbalviz.rotations.arrays import Triple

FASTEST_SPIN = 90


@dataclass(frozen=True, slots=True)
class Spin:
    velocity: Triple = (14.0, -10.0, 8.0)  # degrees a second
    frame: Literal["world", "body"] = "world"
    ellipsoid: bool = False


USUAL_SPIN = Spin()
