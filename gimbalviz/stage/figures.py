"""Further copies of the object, and the trails of their noses."""

from __future__ import annotations

from functools import cache

import numpy as np

from gimbalviz.model.exhibit import Figure
from gimbalviz.model.scene import Scene
from gimbalviz.rotations.arrays import Array
from gimbalviz.stage import machine
from gimbalviz.stage.mesh import Mesh, arrow, curved_arrow, ellipsoid, frame, rod, tube
from gimbalviz.stage.picture import Finish, Label, Part, Picture, Tag

SPHERE_RADIUS = 2.24
_MOST_POINTS = 200


@cache
def _nose_beam() -> Mesh:
    return rod(1.0, SPHERE_RADIUS, 0.012, sides=5) + ellipsoid(0.07, 0.07, sides=9).moved(to=(SPHERE_RADIUS, 0, 0))


def add_trail(picture: Picture, directions: Array, nose: Array, colour: str, place: int = 0) -> None:
    picture.parts.append(Part("nose beam", _nose_beam(), frame(nose), colour, Finish.FLAT, place=place))
    if (line := tube(directions * SPHERE_RADIUS, 0.03)) is not None:
        picture.parts.append(Part("trail", line, np.eye(3), colour, Finish.FLAT, place=place))


def add_ghost(picture: Picture, scene: Scene, figure: Figure) -> None:
    theme, nose = picture.theme, figure.pose @ scene.nose
    colour = theme.series[figure.series]
    ghost = machine.object_part(f"ghost {figure.label}", scene, figure.pose, colour)
    # A little larger, so that it shows as a shell where it has the object's own pose.
    ghost.turn, ghost.finish, ghost.opacity = 1.12 * ghost.turn, Finish.GHOST, 0.62
    picture.parts.append(ghost)
    picture.labels.append(Label(Tag(figure.label, theme.panel, colour, size=0.85, detail=figure.detail), 1.55 * nose))
    add_path(picture, scene, figure)


def add_path(picture: Picture, scene: Scene, figure: Figure, place: int = 0) -> None:
    if figure.path is not None:
        every = len(figure.path) // _MOST_POINTS + 1
        directions = np.concatenate([figure.path[:-1:every], figure.path[-1:]]) @ scene.nose
        add_trail(picture, directions, directions[-1], picture.theme.series[figure.series], place)


def add_standing(picture: Picture, scene: Scene, figure: Figure, place: int) -> None:
    """One of a line-up: the object by itself, larger than it is in the gimbal."""
    theme, lens = picture.theme, picture.lens
    colour = theme.series[figure.series]
    body = machine.object_part(f"figure {place}", scene, figure.pose, colour)
    body.turn, body.place = 1.85 * body.turn, place
    picture.parts.append(body)
    tag = Tag(figure.label, theme.panel, colour, detail=figure.detail)
    picture.labels.append(Label(tag, 2.75 * lens.above, place=place))
    add_path(picture, scene, figure, place)
    if figure.turning:
        add_active_axis(picture, *figure.turning, place)


@cache
def turning_arrow() -> Mesh:
    return arrow(-2.5, 2.9, 0.036) + curved_arrow(0.3, 0.032, 270).moved(to=(2.4, 0, 0))


def add_active_axis(picture: Picture, ring: int, axis: Array, place: int = 0) -> None:
    picture.parts.append(Part("active axis", turning_arrow(), frame(axis), picture.theme.rings[ring], place=place))
