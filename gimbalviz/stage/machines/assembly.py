"""Assembles the gimbal for a convention: every ring on its pins, and the object inside."""

from __future__ import annotations

import importlib
from collections.abc import Iterable
from functools import cache
from types import ModuleType

import numpy as np

from gimbalviz.model.animation.viewpoint import BOW
from gimbalviz.model.scene.scene import Scene
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.chain import INNER, MIDDLE, OUTER, RING_NAMES, Chain
from gimbalviz.rotations.gimbal import Gimbal
from gimbalviz.stage.geometry import hardware
from gimbalviz.stage.geometry.mesh import Mesh, frame
from gimbalviz.stage.geometry.objects import MESHES
from gimbalviz.stage.picture import Finish, Label, Part, Picture, Tag
from gimbalviz.stage.theme import Theme

# From (forward, left, up) to the floor, along light that falls a little away from the home view.
_SLANT = np.array([-0.17, -0.22, -1.0])
_FLATTENED = np.eye(3) + np.outer(_SLANT, (0, 0, 1))
_JOINTS = {
    "wrist": (", joint 4", ", joint 5", ", joint 6"),
    "apollo": (", innermost", "", ", outermost"),  # Its nesting is the gimbal's inside out.
}
_BODIES = {"camera-mount": "camera_mount", "wrist": "wrist", "apollo": "apollo"}


@cache
def _ring_mounts(chain: Chain) -> Array:
    """How each ring lies at zero angles: x is its own axis, and y the axis of the pins that it carries."""
    outer, middle, inner = np.eye(3)[list(chain.axes)]
    return np.array([frame(outer, middle), frame(middle, inner), frame(inner, np.cross(inner, middle))])


def ring_turns(gimbal: Gimbal, chain: Chain) -> Array:
    turns: Array = gimbal.frames @ _ring_mounts(chain)
    return turns


def add_machine(picture: Picture, scene: Scene, gimbal: Gimbal, colours: tuple[str, ...], place: int = 0) -> None:
    theme, chain = picture.theme, scene.chain
    held = held_part("object", scene, gimbal.pose, theme.fin)
    if scene.body == "gimbal":
        turns = ring_turns(gimbal, chain)
        casters = [(hardware.ring_shadow(ring), turn) for ring, turn in enumerate(turns)]
        parts = [*_shadows(picture, chain, [*casters, (held.mesh, held.turn)]), stand_part(chain, theme)]
        parts += [*ring_parts(gimbal, chain, colours), held]
    else:
        parts = [*_body_parts(picture, scene, gimbal, colours, held, place), held]
    # Two floors would overlap, and the second would cover the first figure's shadow.
    if len(picture.projection.centres) == 1 and scene.body != "apollo":
        parts.insert(
            0,
            Part(
                "floor",
                hardware.floor(theme, scene.body == "gimbal"),
                chain.world.upright.T,
                theme.stage,
                Finish.BACKDROP,
            ),
        )
    for part in parts:
        part.name, part.place = f"other {part.name}" if place else part.name, place
    picture.parts += parts


def _body_parts(
    picture: Picture, scene: Scene, gimbal: Gimbal, colours: tuple[str, ...], held: Part, place: int
) -> list[Part]:
    theme, chain = picture.theme, scene.chain
    made, joints = body_of(scene).parts(picture, scene, ring_turns(gimbal, chain), colours)
    parts: list[Part] = made
    for ring, joint in enumerate(joints if not place else ()):
        name = chain.names[chain.slots[ring]]
        name += _JOINTS.get(scene.body, ("",) * 3)[ring]
        picture.labels.append(Label(Tag(name, theme.panel, theme.ring_text[ring], theme.panel), joint))
    if scene.body == "apollo":
        return parts
    return [*_shadows(picture, chain, [(part.mesh, part.turn) for part in (*parts[1:], held)]), *parts]


def body_of(scene: Scene) -> ModuleType:
    """Each has `parts` and `held`, and is imported when it is first on the stage."""
    return importlib.import_module(f"gimbalviz.stage.machines.{_BODIES[scene.body]}")


def held_part(name: str, scene: Scene, pose: Array, colour: str, place: int = 0) -> Part:
    """The object, or what a machine has in its place."""
    if scene.body == "gimbal":
        return object_part(name, scene, pose, colour, place)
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


def object_part(name: str, scene: Scene, pose: Array, colour: str, place: int = 0) -> Part:
    """At the identity the object stands upright and faces forward, whichever way the world's axes point."""
    return Part(name, MESHES[scene.held](), pose @ scene.chain.world.upright.T, colour, place=place, keep_clear=True)


def ring_parts(gimbal: Gimbal, chain: Chain, colours: tuple[str, ...]) -> list[Part]:
    turns = ring_turns(gimbal, chain)
    parts = [
        Part(f"{name} {kind}", mesh(ring), turns[ring], colours[ring])
        for ring, name in enumerate(RING_NAMES)
        for kind, mesh in (("ring", hardware.ring), ("pins", hardware.pins))
    ]
    # The strut runs across the object rather than through its nose.
    through_nose = chain.world.upright[0, chain.axes[INNER]] != 0
    along = turns[INNER][:, 1 if through_nose else 0]
    return [*parts, Part("strut", hardware.strut(), frame(along), colours[INNER])]


def stand_part(chain: Chain, theme: Theme) -> Part:
    axis = chain.world.upright[:, chain.axes[OUTER]]
    upright_axis = bool(axis[2])
    along = BOW if upright_axis else axis
    turn = frame(along, np.array([-along[1], along[0], 0]))
    return Part("stand", hardware.stand(upright_axis), chain.world.upright.T @ turn, theme.stand)


def name_rings(
    picture: Picture, gimbal: Gimbal, chain: Chain, rings: Iterable[int], place: int = 0, remark: str = ""
) -> None:
    """Each on a place of its ring that faces the viewer and is clear of the pins. A remark takes the name's place."""
    theme, turns = picture.theme, ring_turns(gimbal, chain)
    size = 0.9 if remark else 1.1
    for ring in sorted(rings):
        point = turns[ring] @ (1, -1 if ring == MIDDLE else 1, 0) * np.sqrt(0.5) * hardware.RING_RADII[ring]
        point = point if point @ picture.projection.towards >= -1e-9 else -point
        tag = Tag(remark or chain.names[chain.slots[ring]], theme.panel, theme.ring_text[ring], theme.panel, size)
        picture.labels.append(Label(tag, point, place=place, may_cover_its_point=not remark))
