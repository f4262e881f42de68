"""The scene: one frozen value that holds all that the user has set up."""

from __future__ import annotations

from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Literal, TypeAlias

from gimbalviz.analysis.key import Key
from gimbalviz.model.scene.angles import DEFAULT_CONVENTION, checked_angles
from gimbalviz.model.scene.display import Display
from gimbalviz.model.scene.frame_settings import USUAL_FRAME_SETTINGS, FrameSettings
from gimbalviz.model.scene.machine import NO_MACHINE, USUAL_SPIN, Kind, MachineState, Spin, suits
from gimbalviz.model.scene.source import Source
from gimbalviz.rotations.arrays import Array, Triple
from gimbalviz.rotations.chain import Chain, chain_of, with_flight_names
from gimbalviz.rotations.convention import Convention
from gimbalviz.rotations.limits import NO_LIMITS, Limits
from gimbalviz.rotations.nearest import LockPolicy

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


@dataclass(frozen=True, slots=True)
class Camera:
    """Degrees round from the front and up from the floor, whichever way the convention's world stands."""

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
    """Angles are degrees, in typed order. They are the truth: a gimbal holds more than its matrix does."""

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
    frames: FrameSettings = USUAL_FRAME_SETTINGS
    machine: MachineState = NO_MACHINE
    spin: Spin = USUAL_SPIN
    held: str = OBJECTS[0]
    camera: Camera = Camera()
    tab: str | None = None
    page: str | None = None
    example_reference: Triple | None = None  # lent by the open page, in place of the previous angles

    @property
    def chain(self) -> Chain:
        chain = chain_of(self.convention)
        return (
            with_flight_names(chain) if self.machine.kind == "camera-mount" and suits("camera-mount", chain) else chain
        )

    @property
    def body(self) -> Kind:
        """A machine that cannot be built in this convention gives way to the gimbal."""
        return self.machine.kind if suits(self.machine.kind, self.chain) else "gimbal"

    @property
    def chosen_convention(self) -> Convention | None:
        """The default says nothing about what a tool's pasted angles mean."""
        return None if self.convention == DEFAULT_CONVENTION else self.convention

    @property
    def nose(self) -> Array:
        """The body direction that trails follow. A top has no nose, so there it is the spindle."""
        nose: Array = self.chain.world.upright[2 if self.held == "top" else 0]
        return nose

    @property
    def shows_example_reference(self) -> bool:
        return self.example_reference is not None and self.reference_mode == "previous"

    @property
    def shown_reference(self) -> Triple:
        """What the readouts measure from. A drag of the object always goes by `reference`."""
        return self.example_reference if self.example_reference and self.shows_example_reference else self.reference

    def viewed_as(self, other: Scene) -> Scene:
        """This scene with the other's point of view, which is no part of undo."""
        return replace(
            self, camera=other.camera, tab=other.tab, page=other.page, example_reference=other.example_reference
        )


def opening_scene(angles: object, convention: Convention | str, *, degrees: bool) -> Scene:
    start = ZERO if angles is None else checked_angles(angles, degrees=degrees)
    parsed = Convention.parse(convention)
    return Scene(parsed, start, reference=start, display=Display().suited_to(parsed))
