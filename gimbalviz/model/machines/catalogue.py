"""The one list of machines. The Machines tab's pages, the `--machine` option and scene files follow from it."""

from __future__ import annotations

from dataclasses import replace
from functools import cache

from gimbalviz.model.editing import edits
from gimbalviz.model.machines.apollo import APOLLO
from gimbalviz.model.machines.camera_mount import CAMERA_MOUNT
from gimbalviz.model.machines.motors import MOTORS
from gimbalviz.model.machines.wrist import WRIST
from gimbalviz.model.scene.machine import Machine
from gimbalviz.model.scene.scene import Camera, Scene
from gimbalviz.rotations.chain import chain_of

MACHINES: dict[str, Machine] = {machine.name: machine for machine in (CAMERA_MOUNT, WRIST, APOLLO, MOTORS)}


def built_as(scene: Scene, machine: Machine) -> Scene:
    """The scene with that machine on the stage. It keeps its angles, and its convention if the machine can have it."""
    if scene.machine is machine:
        return scene
    if not machine.suits(chain_of(scene.convention)):
        scene = edits.with_convention(scene, machine.convention, keep_pose=False)
    return edits.with_machine_state(replace(scene, limits=machine.limits), kind=machine, time=None, lost_at=None)


@cache
def first_scene(machine: Machine) -> Scene:
    """What the machine's page opens on."""
    on_its_page = Scene(
        machine.convention, camera=Camera(*machine.view), overlays=frozenset(), tab="machines", page=machine.name
    )
    return machine.at_start(built_as(on_its_page, machine))
