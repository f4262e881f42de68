"""The scene: one frozen value that holds all that is set up for one subject."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cache
from typing import Literal, TypeAlias

from gimbalviz.analysis.key import Key
from gimbalviz.model.scene.angles import DEFAULT_CONVENTION, checked_angles
from gimbalviz.model.scene.display import Display
from gimbalviz.model.scene.frame_settings import USUAL_FRAME_SETTINGS, FrameSettings
from gimbalviz.model.scene.machine import NO_MACHINE, PLAIN_GIMBAL, Machine, MachineState
from gimbalviz.model.scene.own_model import OwnModel
from gimbalviz.model.scene.source import Source
from gimbalviz.model.scene.spin import USUAL_SPIN, Spin
from gimbalviz.rotations.arrays import Array, Triple
from gimbalviz.rotations.chain import Chain, chain_of
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.limits import NO_LIMITS, Limits
from gimbalviz.rotations.nearest import LockPolicy
from gimbalviz.rotations.world import World

ZERO: Triple = (0.0, 0.0, 0.0)

ReferenceMode: TypeAlias = Literal["previous", "zero", "pinned"]
DragRule: TypeAlias = Literal["nearest", "principal"]

# What can stand beside the sliders in a presentation.
PANELS = {
    "convention": "Convention",
    "lock": "Lock meter",
    "matrix": "Matrix",
    "solutions": "Euler solutions",
    "quaternion": "Quaternion",
    "axis": "Axis and angle",
}
OBJECTS = ("aeroplane", "camera", "top")
ZOOMS = 0.4, 4.0


class Overlay(StrEnum):
    OTHER_SOLUTION = "other-solution"
    REFERENCE_MARKS = "reference-marks"
    REFERENCE_GHOST = "reference-ghost"
    RING_AXES = "ring-axes"
    LOST_DIRECTION = "lost-direction"
    TRAIL = "trail"
    LOCK_DIRECTIONS = "lock-directions"
    TURN_AXIS = "turn-axis"
    ANGLES = "angles"
    RING_TRAVEL = "ring-travel"
    STRIP_CHART = "strip-chart"
    RATES = "rates"
    MIRRORS = "mirrors"
    DIAL = "dial"
    BODY_AXES = "body-axes"
    WORLD_AXES = "world-axes"
    PLANE_OF_AXES = "plane-of-axes"


@dataclass(frozen=True, slots=True)
class Camera:
    """Where the stage is seen from: degrees round from the front and up from the floor, however the world stands."""

    azimuth: float = 52.0
    elevation: float = 18.0
    zoom: float = 1.0

    def orbited(self, around: float, up: float) -> Camera:
        azimuth = (self.azimuth + around + 180) % 360 - 180
        return replace(self, azimuth=azimuth, elevation=min(max(self.elevation + up, -90.0), 90.0))

    def zoomed(self, factor: float) -> Camera:
        return replace(self, zoom=min(max(self.zoom * factor, ZOOMS[0]), ZOOMS[1]))


VIEWS = {"Front": Camera(0.0, 0.0), "Side": Camera(90.0, 0.0), "Top": Camera(180.0, 90.0), "Home": Camera()}


@dataclass(frozen=True, slots=True)
class Scene:
    """One subject's pose, convention and settings.

    Angles are degrees, in typed order. They are the truth: a gimbal holds more than its matrix does.
    """

    convention: Convention = DEFAULT_CONVENTION
    angles: Triple = ZERO
    radians: bool = False
    keep_pose: bool = False
    reference: Triple = ZERO
    reference_mode: ReferenceMode = "previous"
    at_lock: LockPolicy = "nearest"
    drag_rule: DragRule = "nearest"
    limits: Limits = NO_LIMITS
    overlays: frozenset[Overlay] = frozenset({Overlay.REFERENCE_MARKS})
    display: Display = Display()
    keys: tuple[Key, ...] = ()
    key_time: float = 0.0  # the cursor among the keys
    recording: Source | None = None
    sample: int = 0  # the playhead in the recording
    raw_angles: bool = False  # The rings follow the recording as it was recorded, and not made continuous.
    frames: FrameSettings = USUAL_FRAME_SETTINGS
    identify: tuple[str, str] = ("", "")  # the angles given to a tool, and what it made of them, as typed
    machine_state: MachineState = NO_MACHINE
    spin: Spin = USUAL_SPIN
    held: str | OwnModel = OBJECTS[0]
    camera: Camera = Camera()
    tab: str | None = None
    page: str | None = None
    world: World | None = None  # a recording's own, for as long as it is being drawn. It is never saved.

    @property
    def chain(self) -> Chain:
        return _built(self.machine_state.kind, self.convention)[1].in_world(self.world)

    @property
    def machine(self) -> Machine:
        """The one on the stage. In a convention that the chosen one cannot have, that is the plain gimbal."""
        return _built(self.machine_state.kind, self.convention)[0]

    @property
    def chosen_convention(self) -> Convention | None:
        """The convention, unless it is the default. The default says nothing about what a tool's pasted angles mean."""
        return None if self.convention == DEFAULT_CONVENTION else self.convention

    @property
    def nose(self) -> Array:
        """The body direction that trails follow. A top has no nose, so there it is the spindle."""
        nose: Array = self.chain.world.upright[2 if self.held == "top" else 0]
        return nose

    def in_world(self, world: World | None) -> Scene:
        return replace(self, world=world) if world else self

    def viewed_as(self, other: Scene) -> Scene:
        """This scene with the other's camera and page, which are no part of undo."""
        return replace(self, camera=other.camera, tab=other.tab, page=other.page)


@cache
def _built(machine: Machine, convention: Convention) -> tuple[Machine, Chain]:
    chain = chain_of(convention)
    return (
        (machine, replace(chain, names=machine.joint_names(chain))) if machine.suits(chain) else (PLAIN_GIMBAL, chain)
    )


def opening_scene(angles: object, convention: Convention | str, *, degrees: bool) -> Scene:
    start = ZERO if angles is None else checked_angles(angles, degrees=degrees)
    parsed = Convention.parse(convention)
    return Scene(parsed, start, reference=start, display=Display().suited_to(parsed))
