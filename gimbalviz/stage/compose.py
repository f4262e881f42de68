"""Turns a scene into a picture."""

from __future__ import annotations

from functools import cache

import numpy as np

from gimbalviz.model.notation import short_angle
from gimbalviz.model.readings import Readings, readings
from gimbalviz.model.scene import Overlay, Scene
from gimbalviz.rotations.chain import MIDDLE
from gimbalviz.stage import hardware, machine
from gimbalviz.stage.lens import Lens
from gimbalviz.stage.lock_marks import add_lock_marks, lock_banner
from gimbalviz.stage.mesh import Mesh, arrow, curved_arrow, frame, merged
from gimbalviz.stage.objects import aeroplane
from gimbalviz.stage.picture import Finish, Label, Part, Picture, Tag
from gimbalviz.stage.theme import Theme, mixed

_BODY_REACH = 1.36


def compose(scene: Scene, theme: Theme, width: int, height: int) -> Picture:
    now = readings(scene)
    world = now.chain.world
    picture = Picture(theme, Lens(scene.camera, world, width, height), banner=lock_banner(now, theme))
    picture.parts.append(Part("floor", hardware.floor(theme), world.upright.T, theme.stage, Finish.BACKDROP))
    _add_gimbal(picture, now)
    _add_body_axes(picture, now)
    add_lock_marks(picture, now)
    if Overlay.TURN_AXIS in scene.overlays:
        _add_turn_axis(picture, now)
    _add_world_axes(picture)
    return picture


def _add_gimbal(picture: Picture, now: Readings) -> None:
    theme, chain = picture.theme, now.chain
    colours = list(theme.rings)
    if now.locked:  # The middle ring steps back, so that the two that have become one stand out.
        colours[MIDDLE] = mixed(colours[MIDDLE], theme.stand, 0.45)
    picture.parts += [
        machine.stand_part(chain, theme),
        *machine.ring_parts(now.gimbal, chain, tuple(colours)),
        machine.object_part("object", aeroplane(), now.gimbal.pose, chain, theme.text),
    ]
    for ring, point in enumerate(machine.name_points(now.gimbal, chain, picture.lens.towards)):
        tag = Tag(chain.names[chain.slots[ring]], theme.panel, theme.ring_text[ring], theme.panel)
        picture.labels.append(Label(tag, point))


@cache
def _triad(reach: float, radius: float) -> Mesh:
    return merged([arrow(0, reach, radius).moved(frame(axis)) for axis in np.eye(3)])


def _add_body_axes(picture: Picture, now: Readings) -> None:
    theme, pose = picture.theme, now.gimbal.pose
    picture.parts.append(Part("body axes", _triad(_BODY_REACH, 0.021), pose, theme.text, Finish.FLAT))
    for letter, axis in zip("xyz", pose.T, strict=True):
        aside = picture.lens.above * (0.22 if axis @ picture.lens.above > 0 else -0.22)  # clear of the arrowhead
        tag = Tag(f"body {letter}", theme.text, theme.panel, theme.quiet, size=0.72)
        picture.labels.append(Label(tag, axis * _BODY_REACH + aside))


def _add_world_axes(picture: Picture) -> None:
    theme = picture.theme
    picture.parts.append(Part("world axes", _triad(1.0, 0.04), np.eye(3), theme.quiet, Finish.CORNER))
    for letter, axis in zip("XYZ", np.eye(3), strict=True):
        picture.labels.append(Label(Tag(letter, theme.text), axis * 1.3, in_corner=True))
    caption = Tag("world axes", theme.quiet, size=0.8)
    picture.labels.append(Label(caption, -1.15 * picture.lens.above, in_corner=True))


@cache
def _turn_axis() -> Mesh:
    return arrow(-2.6, 2.9, 0.03) + curved_arrow(0.26, 0.026, 270).moved(to=(2.45, 0, 0))


def _add_turn_axis(picture: Picture, now: Readings) -> None:
    axis, angle = now.axis_angle
    if angle == 0:
        return
    axis = -axis if now.chain.passive else axis
    theme = picture.theme
    picture.parts.append(Part("turn axis", _turn_axis(), frame(axis), theme.ghost))
    tag = Tag(f"one turn of {short_angle(angle, now.scene.radians)}", theme.panel, theme.ghost)
    picture.labels.append(Label(tag, axis * 2.9 + picture.lens.right * 1.1))
