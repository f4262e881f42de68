"""Puts a machine into a picture: its parts, what it carries, and their names."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache

import numpy as np

from gimbalviz.model.scene.scene import Scene
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.chain import Chain
from gimbalviz.rotations.gimbal import Gimbal
from gimbalviz.stage.geometry import hardware
from gimbalviz.stage.geometry.mesh import Mesh, frame
from gimbalviz.stage.geometry.objects import MESHES, aeroplane
from gimbalviz.stage.geometry.own_models import own_mesh
from gimbalviz.stage.machines.body import body_of
from gimbalviz.stage.picture import Finish, Label, Part, Picture, ring_tag

# Where on each ring its name is, between its pins and those that it carries.
_NAME_SPOTS = np.array([(0.7, 0.71, 0), (0.7, -0.71, 0), (-0.5, 0.87, 0)]) * np.array(hardware.RING_RADII)[:, None]


@cache
def ring_mounts(chain: Chain) -> Array:
    """How each ring lies at zero angles: x is its own axis, and y the axis of the pins that it carries."""
    outer, middle, inner = np.eye(3)[list(chain.axes)]
    return np.array([frame(outer, middle), frame(middle, inner), frame(inner, np.cross(inner, middle))])


def ring_turns(gimbal: Gimbal, chain: Chain) -> Array:
    turns: Array = gimbal.frames @ ring_mounts(chain)
    return turns


def add_machine(picture: Picture, scene: Scene, gimbal: Gimbal, colours: tuple[str, ...], place: int = 0) -> None:
    theme, chain, body = picture.theme, scene.chain, body_of(scene)
    held, turns = held_part("object", scene, gimbal.pose, theme.fin), ring_turns(gimbal, chain)
    parts, joints = body.parts(picture, scene, turns, colours)
    for ring, joint in enumerate(joints if not place else ()):
        picture.labels.append(Label(ring_tag(theme, ring, chain.names[chain.slots[ring]]), joint, spare=True))
    if body.has_rings:
        parts.insert(0, Part("shadow", hardware.shadow(theme), chain.world.upright.T, theme.stage, Finish.BACKDROP))
    for part in (*parts, held):
        part.name, part.place = f"other {part.name}" if place else part.name, place
    picture.parts += [*parts, held]


def held_part(name: str, scene: Scene, pose: Array, colour: str, place: int = 0) -> Part:
    """The object, or what a machine has in its place."""
    mesh, turn = body_of(scene).held(scene, pose)
    return Part(name, mesh, turn, colour, place=place, keep_clear=True)


def object_mesh(scene: Scene, pose: Array) -> tuple[Mesh, Array]:
    """The scene's object and its turn. At the identity it stands upright and faces forward, in any world's axes."""
    held, turn = scene.held, pose @ scene.chain.world.upright.T
    if isinstance(held, str):
        return MESHES[held](), turn
    mesh = own_mesh(held)
    return (mesh, turn @ held.world.upright) if mesh else (aeroplane(), turn)


def object_part(name: str, scene: Scene, pose: Array, colour: str, place: int = 0) -> Part:
    return Part(name, *object_mesh(scene, pose), colour, place=place, keep_clear=True)


def name_rings(
    picture: Picture, gimbal: Gimbal, chain: Chain, rings: Iterable[int], place: int = 0, remark: str = ""
) -> None:
    """Label each ring at a point fixed to it, so that the label never jumps. A remark takes the name's place."""
    turns, upward = ring_turns(gimbal, chain), chain.world.upright.sum(axis=0)
    for ring in sorted(rings):
        point = turns[ring] @ _NAME_SPOTS[ring] * upward[chain.axes[ring]]
        tag = ring_tag(picture.theme, ring, remark or chain.names[chain.slots[ring]], 0.9 if remark else 1.1)
        picture.labels.append(Label(tag, point, spare=not remark, place=place, may_cover_its_point=True))
