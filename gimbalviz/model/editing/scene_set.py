"""The scenes of all the subjects, as one value. It is what a scene file holds."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from gimbalviz.model.editing import edits
from gimbalviz.model.machines.catalogue import MACHINES, built_as, first_scene
from gimbalviz.model.machines.motors import MOTORS
from gimbalviz.model.scene.machine import NO_MACHINE, PLAIN_GIMBAL, Machine
from gimbalviz.model.scene.own_model import OwnModel
from gimbalviz.model.scene.scene import ZERO, Scene
from gimbalviz.model.scene.source import Source
from gimbalviz.model.tabs import GIMBAL, RECORDING, overlays_of, subject_at
from gimbalviz.rotations.limits import NO_LIMITS

SUBJECTS = (GIMBAL, RECORDING, *MACHINES)


def untouched(subject: str) -> Scene:
    """A subject's scene before the user has done anything to it."""
    if subject in MACHINES:
        return first_scene(MACHINES[subject])
    return Scene(overlays=frozenset(), tab=RECORDING) if subject == RECORDING else Scene()


@dataclass(frozen=True)
class SceneSet:
    scenes: Mapping[str, Scene] = field(default_factory=dict)  # by subject; one that is missing is untouched
    in_view: str = GIMBAL
    # What `render` animates, if not what is in view. A file of one scene plays its recording, or else its keys.
    filmed: str | None = field(default=None, compare=False)

    def __getitem__(self, subject: str) -> Scene:
        return self.scenes.get(subject) or untouched(subject)

    @property
    def shown(self) -> Scene:
        return self[self.in_view]

    @property
    def paths(self) -> frozenset[Path]:
        """Of the recordings and the models that it names."""
        named = [each for scene in self.scenes.values() for each in (scene.recording, scene.held)]
        return frozenset(each.path for each in named if isinstance(each, Source | OwnModel))

    def showing(self, subject: str, scene: Scene) -> SceneSet:
        return replace(self, scenes={**self.scenes, subject: scene}, in_view=subject)

    def differs_from(self, other: SceneSet) -> bool:
        """In more than cameras and pages."""
        return any(_work_in(self[each]) != _work_in(other[each]) for each in {*self.scenes, *other.scenes})

    @classmethod
    def split_from(cls, scene: Scene) -> SceneSet:
        """Gives a scene's machine and its recording scenes of their own, and opens on one of them, in that pose.

        All else stays on the user's gimbal.
        """
        page_subject, machine = subject_at(scene.tab, scene.page), scene.machine_state.kind
        scenes = {GIMBAL: _gimbal_in(scene)}
        if scene.recording or page_subject == RECORDING:
            scenes[RECORDING] = _recording_in(scene)
        if machine is not PLAIN_GIMBAL:
            scenes[machine.name] = _machine_in(scene, machine)
        elif scene.machine_state != NO_MACHINE:
            scenes[MOTORS.name] = _machine_in(scene, MOTORS)
        if page_subject in MACHINES and page_subject not in scenes:
            scenes[page_subject] = _machine_in(scene, MACHINES[page_subject])

        if page_subject != GIMBAL:
            in_view = page_subject
        elif scene.machine is not PLAIN_GIMBAL:
            in_view = machine.name
        else:
            in_view = RECORDING if scene.recording else GIMBAL
        if not scene.recording:
            return cls(scenes, in_view)
        if len(scene.keys) < 2 or page_subject == RECORDING:
            return cls(scenes, in_view, filmed=RECORDING)
        return cls(scenes, in_view, filmed=GIMBAL if in_view == RECORDING else None)


def _work_in(scene: Scene) -> Scene:
    """What the user has set. A pose that follows from a file, or from a copy of another subject's motion, is not."""
    if scene.tab == RECORDING:
        scene = edits.placed_at(scene, ZERO)
    elif scene.machine_state.wanted != "pass":
        scene = replace(
            edits.with_machine_state(edits.placed_at(scene, ZERO), time=None), keys=(), recording=None, sample=0
        )
    return scene.viewed_as(_NO_VIEW)


_NO_VIEW = Scene()


def _gimbal_in(scene: Scene) -> Scene:
    limits = NO_LIMITS if scene.limits == scene.machine_state.kind.limits else scene.limits
    gimbal = replace(scene, limits=limits, machine_state=NO_MACHINE, recording=None, sample=0, raw_angles=False)
    return gimbal if subject_at(scene.tab, scene.page) == GIMBAL else replace(gimbal, tab=None, page=None)


def _posed_as(blank: Scene, scene: Scene) -> Scene:
    return replace(
        edits.placed_at(blank, scene.angles),
        convention=scene.convention,
        radians=scene.radians,
        display=blank.display.suited_to(scene.convention),
        overlays=overlays_of(scene),
        held=scene.held,
        camera=scene.camera,
    )


def _recording_in(scene: Scene) -> Scene:
    return replace(
        _posed_as(untouched(RECORDING), scene),
        recording=scene.recording,
        sample=scene.sample,
        raw_angles=scene.raw_angles,
        page=scene.page if scene.tab == RECORDING else None,
    )


def _machine_in(scene: Scene, machine: Machine) -> Scene:
    built, wanted = built_as(scene, machine), scene.machine_state.wanted
    own = replace(
        _posed_as(untouched(machine.name), built),
        machine_state=built.machine_state,
        limits=built.limits,
        keys=built.keys if wanted == "keys" else (),
        recording=scene.recording if wanted == "recording" else None,
        sample=scene.sample if wanted == "recording" else 0,
    )
    return own if built is scene else machine.at_start(own)
