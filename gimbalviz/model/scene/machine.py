"""What a machine is, and the state that a scene keeps of it. The real ones are listed in machines/catalogue.py."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, TypeAlias

from gimbalviz.model.scene.angles import DEFAULT_CONVENTION
from gimbalviz.model.staging.illustration import NOTHING, Illustration
from gimbalviz.rotations.arrays import Triple
from gimbalviz.rotations.chain import RING_NAMES, Chain
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.limits import NO_LIMITS, Limits

if TYPE_CHECKING:
    from gimbalviz.analysis.track import Track
    from gimbalviz.model.animation.film import Clip
    from gimbalviz.model.scene.scene import Scene

Wanted: TypeAlias = Literal["pass", "keys", "recording"]
MISSES, SPEEDS = (0, 30), (10, 720)


class Machine:
    """What is built on the three-axis chain. This class is the plain gimbal, and each machine overrides what differs.

    A `track` holds the poses of the scene's recording, if it has one and that has been read.
    """

    name = "gimbal"  # in files and options, and of its page
    title = "Gimbal"
    drawing = "gimbal"  # its module in stage/machines/
    convention: Convention = DEFAULT_CONVENTION  # that it starts in
    takes_any_convention = True  # If not, its page has no chooser.
    view: tuple[float, ...] = ()  # the azimuth and elevation that its page opens with, if not the usual ones
    limits: Limits = NO_LIMITS
    joints: tuple[str, ...] = ()  # its own names, by ring; without them it uses the convention's
    solution_titles: tuple[str, str] | None = None  # for its own solution and the other, in place of their numbers

    def suits(self, chain: Chain) -> bool:
        """Whether it can be built on that chain."""
        return True

    def joint_names(self, chain: Chain) -> tuple[str, ...]:
        """In typed order."""
        return tuple(self.joints[chain.ring_of(slot)] for slot in range(3)) if self.joints else chain.names

    def ring_name(self, ring: int) -> str:
        """Such as "outer ring", or nothing for a machine whose joints have names of their own."""
        return "" if self.joints else f"{RING_NAMES[ring]} ring"

    def after_edit(self, before: Scene, after: Scene, track: Track | None) -> Scene:
        """`after`, with whatever that change does to the machine."""
        return after

    def at_start(self, scene: Scene) -> Scene:
        """The scene at the pose that the machine's page opens on."""
        return scene

    def run(self, scene: Scene, track: Track | None = None) -> Clip | None:
        """The motion that makes the machine's point."""
        return None

    def illustration(self, scene: Scene, track: Track | None = None) -> Illustration:
        """What is wanted of it, for the stage."""
        return NOTHING

    def __repr__(self) -> str:
        return self.name


PLAIN_GIMBAL = Machine()


@dataclass(frozen=True, slots=True)
class MachineState:
    """A setting that is None is the machine's own."""

    kind: Machine = PLAIN_GIMBAL
    miss: float | None = None  # how far from lock the wanted motion passes, in degrees
    speed: float | None = None  # the motors' top speed, in degrees a second
    rule: Literal["nearest", "principal"] = "nearest"
    wanted: Wanted = "pass"
    time: float | None = None  # in the run
    lost_at: Triple | None = None  # the angles at which a platform's alignment was lost
    realigned: bool = False  # since the flight began


NO_MACHINE = MachineState()
