"""Turns a scene into a picture."""

from __future__ import annotations

from dataclasses import replace
from functools import cache

import numpy as np

from gimbalviz.model.exhibit import NO_TRAIL, NOTHING, Exhibit
from gimbalviz.model.readings import Readings, readings
from gimbalviz.model.scene import Overlay, Scene
from gimbalviz.rotations.arrays import Array
from gimbalviz.rotations.chain import MIDDLE, RING_NAMES
from gimbalviz.stage import hardware, machine
from gimbalviz.stage.figures import add_active_axis, add_ghost, add_path, add_standing, add_trail
from gimbalviz.stage.lens import Lens
from gimbalviz.stage.lock_marks import add_lock_marks, lock_banner
from gimbalviz.stage.mesh import Mesh, triad
from gimbalviz.stage.overlays import OVERLAYS
from gimbalviz.stage.picking import OBJECT
from gimbalviz.stage.picture import Finish, Label, Part, Picture, Tag
from gimbalviz.stage.theme import Theme, mixed

_BODY_REACH = 1.36


def compose(
    scene: Scene, theme: Theme, width: int, height: int, exhibit: Exhibit = NOTHING, trail: Array = NO_TRAIL
) -> Picture:
    now = readings(scene)
    world, abreast = now.chain.world, len(exhibit.lineup) or (2 if Overlay.OTHER_SOLUTION in scene.overlays else 1)
    picture = Picture(theme, Lens(scene.camera, world, width, height, abreast), banner=lock_banner(now, theme))
    if exhibit.caption:
        picture.banner = Tag(exhibit.caption, theme.text, theme.panel, theme.quiet, 1.15, exhibit.detail)
    _add_world_axes(picture)
    for place, figure in enumerate(exhibit.lineup):
        add_standing(picture, scene, figure, place)
    if exhibit.lineup:
        picture.lens.centre[1] += 0.5 * picture.lens.pixels_per_unit  # Their names go above them.
        return picture
    picture.parts.append(Part("floor", hardware.floor(theme), world.upright.T, theme.stage, Finish.BACKDROP))
    _add_gimbal(picture, now)
    add_lock_marks(picture, now)
    for overlay, add in OVERLAYS.items():
        if overlay in scene.overlays:
            add(picture, now)
    if Overlay.TRAIL in scene.overlays:
        add_trail(picture, trail, now.gimbal.pose @ scene.nose, theme.text)
    for figure in exhibit.ghosts:
        add_ghost(picture, scene, figure)
    if exhibit.trail:
        add_path(picture, scene, exhibit.trail)
    if exhibit.lit_ring is not None:
        add_active_axis(picture, exhibit.lit_ring, now.gimbal.axes[exhibit.lit_ring])
    _add_body_axes(picture, now)
    return picture


def contact_strip(scene: Scene, poses: Array, theme: Theme, side: int) -> Picture:
    """The object alone in each pose, in squares side by side."""
    lens = Lens(replace(scene.camera, zoom=1.0), scene.chain.world, side * len(poses), side, len(poses))
    lens.pixels_per_unit, lens.pitch, lens.centre[:] = 0.45 * side, side, side / 2
    parts = [replace(machine.object_part("object", scene, pose, theme.text), place=n) for n, pose in enumerate(poses)]
    return Picture(theme, lens, parts)


def highlight(picture: Picture, what: int) -> None:
    """Outline the ring or the object that a drag would take hold of."""
    name = "object" if what == OBJECT else f"{RING_NAMES[what]} ring"
    for part in [each for each in picture.parts if each.name == name]:
        picture.parts.append(Part("highlight", _outline(part.mesh), part.turn, picture.theme.ghost, Finish.FLAT))


@cache
def _outline(mesh: Mesh) -> Mesh:
    return mesh.outline(0.035)


def _add_gimbal(picture: Picture, now: Readings) -> None:
    theme, chain = picture.theme, now.chain
    colours = list(theme.rings)
    if now.locked:  # The middle ring steps back, so that the two that have become one stand out.
        colours[MIDDLE] = mixed(colours[MIDDLE], theme.stand, 0.45)
    picture.parts += [
        machine.stand_part(chain, theme),
        *machine.ring_parts(now.gimbal, chain, tuple(colours)),
        machine.object_part("object", now.scene, now.gimbal.pose, theme.text),
    ]
    if Overlay.RING_AXES in now.scene.overlays:  # They carry the names instead.
        return
    for ring, point in enumerate(machine.name_points(now.gimbal, chain, picture.lens.towards)):
        tag = Tag(chain.names[chain.slots[ring]], theme.panel, theme.ring_text[ring], theme.panel, 1.1)
        picture.labels.append(Label(tag, point))


def _add_body_axes(picture: Picture, now: Readings) -> None:
    theme, lens, pose = picture.theme, picture.lens, now.gimbal.pose
    picture.parts.append(Part("body axes", triad(_BODY_REACH, 0.021), pose, theme.text, Finish.FLAT))
    for letter, axis in zip("xyz", pose.T, strict=True):
        aside = lens.above * (0.22 if axis @ lens.above > 0 else -0.22)  # clear of the arrowhead
        tag = Tag(f"body {letter}" if lens.roomy else letter, theme.text, theme.panel, theme.quiet, size=0.75)
        picture.labels.append(Label(tag, axis * _BODY_REACH + aside))


def _add_world_axes(picture: Picture) -> None:
    theme, lens = picture.theme, picture.lens
    picture.parts.append(Part("world axes", triad(1.0, 0.04), np.eye(3), theme.quiet, Finish.CORNER))
    for letter, axis in zip("XYZ", np.eye(3), strict=True):
        picture.labels.append(Label(Tag(letter, theme.text), axis * 1.3, in_corner=True))
    caption = Tag("left-handed world" if lens.mirrored else "world axes", theme.quiet, size=0.8)
    picture.labels.append(Label(caption, -1.15 * lens.above, in_corner=True))
