"""Assembles the gimbal for a convention: every ring on its pins, and the object inside."""

from __future__ import annotations

from functools import cache

import numpy as np

from gimbalviz.model.scene import Scene
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.chain import INNER, MIDDLE, OUTER, RING_NAMES, Chain
from gimbalviz.rotations.gimbal import Gimbal
from gimbalviz.stage import hardware
from gimbalviz.stage.mesh import frame
from gimbalviz.stage.objects import MESHES
from gimbalviz.stage.picture import Part
from gimbalviz.stage.theme import Theme


@cache
def _ring_mounts(chain: Chain) -> Array:
    """How each ring lies at zero angles: x is its own axis, and y the axis of the pins that it carries."""
    outer, middle, inner = np.eye(3)[list(chain.axes)]
    return np.array([frame(outer, middle), frame(middle, inner), frame(inner, np.cross(middle, inner))])


def ring_turns(gimbal: Gimbal, chain: Chain) -> Array:
    turns: Array = gimbal.frames @ _ring_mounts(chain)
    return turns


def object_part(name: str, scene: Scene, pose: Array, colour: str) -> Part:
    """At the identity the object stands upright and faces forward, whichever way the world's axes point."""
    return Part(name, MESHES[scene.held](), pose @ scene.chain.world.upright.T, colour)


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
    # The bow goes behind and to one side, where it hides least from the home view.
    along = np.array([-np.sqrt(0.75), 0.5, 0]) if upright_axis else axis
    turn = frame(along, np.array([-along[1], along[0], 0]))
    return Part("stand", hardware.stand(upright_axis), chain.world.upright.T @ turn, theme.stand)


def name_points(gimbal: Gimbal, chain: Chain, towards_eye: Array) -> list[Array]:
    """For each ring, a place on it that faces the viewer and is clear of the pins."""
    diagonals = np.array([(1, 1, 0), (1, -1, 0)]) * np.sqrt(0.5)
    points = []
    for ring, turn in enumerate(ring_turns(gimbal, chain)):
        point = turn @ diagonals[int(ring == MIDDLE)] * hardware.RING_RADII[ring]
        points.append(point if point @ towards_eye >= -1e-9 else -point)
    return points
