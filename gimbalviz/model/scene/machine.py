"""The body that the three-axis chain has, its motors' settings, and the steady turn of the Rates page."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypeAlias

from gimbalviz.rotations.arrays import Triple
from gimbalviz.rotations.chain import OUTER, Chain

Kind: TypeAlias = Literal["gimbal", "apollo", "wrist", "camera-mount"]
Wanted: TypeAlias = Literal["pass", "keys", "recording"]
MISSES, SPEEDS, FASTEST_SPIN = (0, 30), (10, 720), 90


@dataclass(frozen=True, slots=True)
class MachineState:
    """A setting that is None is each machine's own."""

    kind: Kind = "gimbal"
    miss: float | None = None  # how far from lock the wanted motion passes, in degrees
    speed: float | None = None  # the motors' top speed, in degrees a second
    rule: Literal["nearest", "principal"] = "nearest"
    wanted: Wanted = "pass"
    time: float | None = None  # in the run
    lost_at: Triple | None = None  # Apollo's angles when its alignment was lost


@dataclass(frozen=True, slots=True)
class Spin:
    velocity: Triple = (14.0, -10.0, 8.0)  # degrees a second
    frame: Literal["world", "body"] = "world"
    ellipsoid: bool = False


NO_MACHINE, USUAL_SPIN = MachineState(), Spin()


def suits(kind: Kind, chain: Chain) -> bool:
    """A wrist turns twice about one axis, and a mount pans about the vertical."""
    if kind == "camera-mount":
        return not chain.repeated and bool(chain.world.upright[2, chain.axes[OUTER]])
    return kind == "gimbal" or chain.repeated == (kind == "wrist")
