"""Puts a machine into a picture: its parts, what it carries, its floor and its shadows."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache

import numpy as np

from gimbalviz.model.scene.scene import Scene
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.chain import MIDDLE, Chain
from gimbalviz.rotations.gimbal import Gimbal
from gimbalviz.stage.geometry import hardware
from gimbalviz.stage.geometry.mesh import Mesh, frame
from gimbalviz.stage.geometry.objects import MESHES
from gimbalviz.stage.machines.body import body_of
from gimbalviz.stage.picture import Finish, Label, Part, Picture, Tag

# From (forward, left, up) to the floor, along light that falls a little away from the home view.
_SLANT = np.array([-0.17, -0.22, -1.0])
_FLATTENED = np.eye(3) + np.outer(_SLANT, (0, 0, 1))


@cache
def _ring_mounts(chain: Chain) -> Array:
    """How each ring lies at zero angles: x is its own axis, and y the axis of the pins that it carries."""
    outer, middle, inner = np.eye(3)[list(chain.axes)]
    return np.array([frame(outer, middle), frame(middle, inner), frame(inner, np.cross(inner, middle))])


def ring_turns(gimbal: Gimbal, chain: Chain) -> Array:
    turns: Array = gimbal.frames @ _ring_mounts(chain)
    return turns


def add_machine(picture: Picture, scene: Scene, gimbal: Gimbal, colours: tuple[str, ...], place: int = 0) -> None:
    theme, chain, body = picture.theme, scene.chain, body_of(scene)
    held, turns = held_part("object", scene, gimbal.pose, theme.fin), ring_turns(gimbal, chain)
    parts, joints = body.parts(picture, scene, turns, colours)
    for ring, joint in enumerate(joints if not place else ()):
        tag = Tag(chain.names[chain.slots[ring]], theme.panel, theme.ring_text[ring], theme.panel)
        picture.labels.append(Label(tag, joint))
    if body.has_floor:
        if body.has_rings:  # Their shadows have simpler meshes.
            casters = [(hardware.ring_shadow(ring), turn) for ring, turn in enumerate(turns)]
        else:
            casters = [(part.mesh, part.turn) for part in parts[1:]]
        parts = [*_shadows(picture, chain, [*casters, (held.mesh, held.turn)]), *parts]
    # Two floors would overlap, and the second would cover the first figure's shadow.
    if body.has_floor and len(picture.projection.centres) == 1:
        floor = hardware.floor(theme, under_a_stand=body.has_rings)
        parts.insert(0, Part("floor", floor, chain.world.upright.T, theme.stage, Finish.BACKDROP))
    for part in (*parts, held):
        part.name, part.place = f"other {part.name}" if place else part.name, place
    picture.parts += [*parts, held]


def held_part(name: str, scene: Scene, pose: Array, colour: str, place: int = 0) -> Part:
    """The object, or what a machine has in its place."""
    mesh, turn = body_of(scene).held(scene, pose)
    return Part(name, mesh, turn, colour, place=place, keep_clear=True)


def _shadows(picture: Picture, chain: Chain, casters: list[tuple[Mesh, Array]]) -> list[Part]:
    upright = chain.world.upright
    if picture.projection.distance * (picture.projection.towards @ upright[2]) < hardware.FLOOR:
        return []
    flattened, at = upright.T @ _FLATTENED @ upright, -hardware.FLOOR * _SLANT @ upright
    return [
        Part("shadow", mesh, flattened @ turn, picture.theme.shadow, Finish.SHADOW, at=at) for mesh, turn in casters
    ]


def object_mesh(scene: Scene, pose: Array) -> tuple[Mesh, Array]:
    """The scene's object and its turn. At the identity it stands upright and faces forward, in any world's axes."""
    return MESHES[scene.held](), pose @ scene.chain.world.upright.T


def object_part(name: str, scene: Scene, pose: Array, colour: str, place: int = 0) -> Part:
    return Part(name, *object_mesh(scene, pose), colour, place=place, keep_clear=True)


def name_rings(
    picture: Picture, gimbal: Gimbal, chain: Chain, rings: Iterable[int], place: int = 0, remark: str = ""
) -> None:
    """Label each ring where it faces the viewer, clear of the pins. A remark takes the name's place."""
    theme, turns = picture.theme, ring_turns(gimbal, chain)
    size = 0.9 if remark else 1.1
    for ring in sorted(rings):
        point = turns[ring] @ (1, -1 if ring == MIDDLE else 1, 0) * np.sqrt(0.5) * hardware.RING_RADII[ring]
        point = point if point @ picture.projection.towards >= -1e-9 else -point
        tag = Tag(remark or chain.names[chain.slots[ring]], theme.panel, theme.ring_text[ring], theme.panel, size)
        picture.labels.append(Label(tag, point, place=place, may_cover_its_point=not remark))
