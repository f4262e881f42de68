"""The overlays that the user can switch on, one function each."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

import numpy as np

from gimbalviz.model.exhibit import Figure
from gimbalviz.model.notation import short_angle, short_angles
from gimbalviz.model.readings import WARNING_DISTANCE, Readings
from gimbalviz.model.scene import Overlay
from gimbalviz.rotations.chain import INNER, OUTER, RING_NAMES
from gimbalviz.rotations.euler import compose
from gimbalviz.rotations.gimbal import Gimbal
from gimbalviz.stage import hardware, machine
from gimbalviz.stage.figures import SPHERE_RADIUS, add_ghost, turning_arrow
from gimbalviz.stage.mesh import Mesh, band, curved_arrow, frame, lathe, merged, rod
from gimbalviz.stage.picture import Finish, Label, Part, Picture, Tag
from gimbalviz.stage.theme import mixed

_FADE_FROM = 40.0


def add_turn_axis(picture: Picture, now: Readings) -> None:
    axis, angle = now.axis_angle
    if angle == 0:
        return
    axis = -axis if now.chain.passive else axis
    theme = picture.theme
    picture.parts.append(Part("turn axis", turning_arrow(), frame(axis), theme.ghost))
    tag = Tag(f"one turn of {short_angle(angle, now.scene.radians)}", theme.panel, theme.ghost)
    picture.labels.append(Label(tag, axis * 2.9 + picture.lens.right * 1.1))


@cache
def _dashed_axis() -> Mesh:
    return merged([rod(start, start + 0.22, 0.036, sides=5) for start in np.arange(-2.85, 2.8, 0.365)])


def add_ring_axes(picture: Picture, now: Readings) -> None:
    """Long, dashed and in the rings' colours, where the body axes are short solid arrows with no colour."""
    theme, chain = picture.theme, now.chain
    for ring, axis in enumerate(now.gimbal.axes):
        picture.parts.append(
            Part(f"{RING_NAMES[ring]} axis", _dashed_axis(), frame(axis), theme.rings[ring], Finish.FLAT)
        )
        tag = Tag(f"{chain.names[chain.slots[ring]]} axis", theme.ring_text[ring], theme.panel, theme.rings[ring], 0.9)
        lens = picture.lens
        aside = (
            (ring - 1) * 1.25 * lens.right if now.warning and abs(axis @ lens.above) > 0.7 else 0
        )  # clear of the curls
        picture.labels.append(Label(tag, 2.8 * lens.in_sight(axis) + aside))


@cache
def _lost_arrow() -> Mesh:
    return curved_arrow(0.5, 0.06, 280).moved(to=(2.1, 0, 0)) + rod(0.3, 2.45, 0.02, sides=6)


def add_lost_direction(picture: Picture, now: Readings) -> None:
    opacity = min(1.0, 1.1 * (1 - now.distance / _FADE_FROM))
    if opacity <= 0:
        return
    theme, lens, axis = picture.theme, picture.lens, now.gimbal.lost_direction
    axis = axis if axis @ lens.towards >= 0 else -axis
    picture.parts.append(Part("lost direction", _lost_arrow(), frame(axis), theme.ghost, opacity=opacity))
    text = "no ring turns this way" if now.locked else "hard to turn this way"
    picture.labels.append(Label(Tag(text, theme.panel, theme.ghost, size=0.9), 2.1 * axis - 0.8 * lens.above, opacity))


@cache
def _wire_sphere() -> Mesh:
    """With its poles on x."""
    turns, about_x = np.arange(0, 361, 9.0), np.roll(np.eye(3), 1, axis=0)
    hoop = band(SPHERE_RADIUS, 0.009, 0.009, turns, sides=3)
    meridians = [
        hoop.moved(frame(np.eye(3)[0], np.array([0, np.cos(at), np.sin(at)]))) for at in np.radians([0, 60, 120])
    ]
    return merged([*meridians, hoop.moved(about_x)])


@cache
def _lock_caps() -> Mesh:
    polar = np.radians(np.linspace(0, WARNING_DISTANCE, 4))
    outside = list(zip(SPHERE_RADIUS * np.cos(polar), SPHERE_RADIUS * np.sin(polar), strict=True))
    cap = lathe([*outside, *((x - 0.01, radius) for x, radius in reversed(outside))], sides=24)
    return cap + cap.moved(np.diag([-1.0, -1, 1]))


def add_lock_directions(picture: Picture, now: Readings) -> None:
    theme, chain, axis = picture.theme, now.chain, now.gimbal.axes[OUTER]
    picture.parts.append(Part("sphere", _wire_sphere(), frame(axis), mixed(theme.quiet, theme.stage, 0.4), Finish.FLAT))
    picture.parts.append(Part("lock directions", _lock_caps(), frame(axis), theme.lock, Finish.FLAT, 0.6))
    pointing = (
        "nose"
        if now.scene.held == "aeroplane" and now.scene.nose[chain.axes[INNER]]
        else f"body {chain.letter(INNER).lower()}"
    )
    tag = Tag(f"lock: {pointing} here", theme.lock, theme.panel, theme.lock, 0.85)
    aside = picture.lens.right * -1.5 if abs(axis @ picture.lens.above) > 0.7 else picture.lens.above * 0.85
    picture.labels += [Label(tag, end * SPHERE_RADIUS + aside) for end in (axis, -axis)]


def add_reference(picture: Picture, now: Readings) -> None:
    add_ghost(picture, now.scene, Figure(compose(np.array(now.scene.reference), now.chain), "reference"))


def add_other_solution(picture: Picture, now: Readings) -> None:
    """Beside the gimbal, not inside it: the other solution's rings lie in the very same planes, only turned over."""
    theme, scene = picture.theme, now.scene
    gimbal = Gimbal.at(now.other_solution, now.chain)
    for part in machine.ring_parts(gimbal, now.chain, theme.rings):
        picture.parts.append(Part(f"other {part.name}", part.mesh, part.turn, part.colour, opacity=0.72, place=1))
    held = machine.object_part("other object", scene, gimbal.pose, theme.text)
    held.place = 1
    picture.parts.append(held)
    titles = (
        ("the gimbal", scene.angles),
        ("another solution" if now.locked else "the other solution", now.other_solution),
    )
    for place, (title, angles) in enumerate(titles):
        tag = Tag(title, theme.text, theme.panel, theme.border, 0.95, short_angles(angles, scene.radians))
        picture.labels.append(Label(tag, picture.lens.above * hardware.FLOOR, place=place))


OVERLAYS: dict[Overlay, Callable[[Picture, Readings], None]] = {
    Overlay.OTHER_SOLUTION: add_other_solution,
    Overlay.REFERENCE_GHOST: add_reference,
    Overlay.RING_AXES: add_ring_axes,
    Overlay.LOST_DIRECTION: add_lost_direction,
    Overlay.LOCK_DIRECTIONS: add_lock_directions,
    Overlay.TURN_AXIS: add_turn_axis,
}
