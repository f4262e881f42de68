"""Beside the gimbal, why a quaternion holds half the angle: two mirrors that make the turn, and a dial of q."""

from __future__ import annotations

import math
from functools import cache

import numpy as np

from gimbalviz.model.readouts.notation import short_angle, trimmed
from gimbalviz.model.readouts.readings import Readings
from gimbalviz.rotations.arrays import Array
from gimbalviz.stage.geometry.mesh import Mesh, arrow, band, box, frame, merged, rod
from gimbalviz.stage.machines import assembly
from gimbalviz.stage.overlays.figures import add_title
from gimbalviz.stage.overlays.sweeps import about_x, add_sweep, moving_end
from gimbalviz.stage.picture import Finish, Label, Part, Picture, Tag

_OUT, _WIDTH, _HEIGHT = 1.65, 2.45, 0.9
_DIAL = 1.75


@cache
def _mirror() -> tuple[Mesh, Mesh]:
    """A mirror that stands on the x axis, and reaches out along y."""
    edges = [box((0.02, _WIDTH / 2, 0.02)).moved(to=(side * _HEIGHT, _WIDTH / 2, 0)) for side in (1, -1)]
    edges += [rod(-_HEIGHT, _HEIGHT, 0.025).moved(to=(0, reach, 0)) for reach in (0, _WIDTH)]
    return box((_HEIGHT, _WIDTH / 2, 0.001)).moved(to=(0, _WIDTH / 2, 0)), merged(edges)


def add_mirrors(picture: Picture, now: Readings) -> None:
    theme, scene, (axis, angle) = picture.theme, now.scene, now.axis_angle
    axis = now.chain.world.upright[2] if not angle else -axis if now.chain.passive else axis
    end = moving_end((scene.nose, *now.chain.world.upright), axis)
    across = end - axis * (end @ axis)
    start = frame(axis, across / np.linalg.norm(across))
    image: Array = np.eye(3)
    images = [image]
    for n in (1, 2):
        turn = start @ about_x((2 * n - 1) * angle / 4)
        images.append(image := (np.eye(3) - 2 * np.outer(turn[:, 2], turn[:, 2])) @ image)
        sheet, edge = _mirror()
        picture.parts += [
            Part(f"mirror {n}", sheet, turn, theme.others[0], Finish.VEIL, 0.14, place=1),
            Part(f"mirror {n}'s edge", edge, turn, theme.others[0], Finish.FLAT, place=1),
        ]
        picture.labels.append(
            Label(Tag(str(n), theme.panel, theme.others[0], size=0.9), turn @ (_HEIGHT, _WIDTH, 0), place=1)
        )
    for name, image in zip(("start", "in mirror 1", "then in mirror 2:\nthe pose"), images, strict=True):
        part = assembly.object_part(name, scene, 0.55 * image, theme.fin, 1)
        part.at = _OUT * image @ start[:, 1]
        picture.parts.append(part)
        picture.labels.append(Label(Tag(name, theme.text, theme.panel, theme.border, 0.85), 1.45 * part.at, place=1))
    add_sweep(
        picture,
        "between the mirrors",
        start @ about_x(angle / 4),
        angle / 2,
        0.9,
        theme.ghost,
        at=_HEIGHT * axis,
        place=1,
    )
    add_title(
        picture,
        f"Mirrors {short_angle(angle / 2, scene.radians)} apart",
        f"make a turn of {short_angle(angle, scene.radians)}",
    )


@cache
def _dial() -> tuple[Mesh, Mesh]:
    """A dial in the yz plane, with its hand along y."""
    rim = band(_DIAL, 0.025, 0.025, np.arange(0, 361, 6.0), sides=4).moved(np.roll(np.eye(3), 1, axis=0))
    return rim + rod(-_DIAL, _DIAL, 0.012).moved(frame(np.eye(3)[1])), arrow(0, _DIAL, 0.05).moved(frame(np.eye(3)[1]))


def add_dial(picture: Picture, now: Readings) -> None:
    """Draw q on its circle. Across is w, and up the length of x, y, z with the sign of the largest."""
    theme, projection, (w, *vector) = picture.theme, picture.projection, now.shown_quaternion
    degrees = math.degrees(math.atan2(math.copysign(math.hypot(*vector), max(vector, key=abs)), w)) % 360
    facing = np.column_stack([projection.towards, projection.right, projection.above])
    face, hand = _dial()
    picture.parts += [
        Part("dial", face, facing, theme.quiet, Finish.FLAT, place=1),
        Part("dial's hand", hand, facing @ about_x(degrees), theme.ghost, Finish.FLAT, place=1, keep_clear=True),
    ]
    add_sweep(picture, "dial", facing, degrees, 0.6 * _DIAL, theme.ghost, place=1)
    for side, text in ((1, "w = 1"), (-1, "w = −1")):
        tag = Tag(text, theme.text, theme.panel, theme.border, 0.9)
        picture.labels.append(Label(tag, facing @ (0, side * 0.85 * _DIAL, -0.4), place=1, fixed=True))
    parts = [letter for letter, part in zip("xyz", vector, strict=True) if abs(part) > 1e-6]
    if len(parts) == 1:  # Otherwise no single number is up.
        tag = Tag(f"{parts[0]} = 1", theme.text, theme.panel, theme.border, 0.9)
        picture.labels.append(Label(tag, facing @ (0, 0, 0.85 * _DIAL), place=1, fixed=True))
    tip = facing @ about_x(degrees)[:, 1] * _DIAL
    picture.labels.append(Label(Tag("q", theme.panel, theme.ghost, size=1.2), tip, place=1))
    add_title(
        picture, f"q is at {short_angle(round(degrees) % 360, now.scene.radians)} on its circle", f"w = {trimmed(w, 2)}"
    )
