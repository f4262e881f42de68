"""Beside the gimbal: the angular velocity as the sum of the rings' three, or all that they can make."""

from __future__ import annotations

from functools import cache
from itertools import product

import numpy as np

from gimbalviz.model.animation import spinning
from gimbalviz.model.readouts.notation import short_angle
from gimbalviz.model.readouts.readings import Readings
from gimbalviz.rotations.arrays import Array
from gimbalviz.stage.geometry.mesh import Mesh, band, box, cone, ellipsoid, frame, merged, rod
from gimbalviz.stage.overlays.figures import add_title
from gimbalviz.stage.picture import Finish, Label, Part, Picture, Tag

_OMEGA, _LONGEST = 2.4, 4.4  # world units
_HEAD = 0.36
_TOP_SPEED = 18.0  # degrees a second, of each ring in the box
_UNIT, _BOX = 1.55, 1.0


@cache
def _shaft(radius: float) -> Mesh:
    return rod(0, 1, radius, sides=8)


@cache
def _head() -> Mesh:
    return cone(-_HEAD, 0, 0.15)


@cache
def _ball() -> Mesh:
    return ellipsoid(1, 1, sides=24)


@cache
def _hoops() -> Mesh:
    hoop = band(1, 0.012, 0.012, np.arange(0, 361, 7.5), sides=4)
    return merged([hoop.moved(np.roll(np.eye(3), shift, axis=0)) for shift in range(3)])


@cache
def _cube() -> Mesh:
    return box((1.0, 1.0, 1.0))


def add_rates(picture: Picture, now: Readings, as_a_box: bool) -> None:
    if as_a_box:
        _add_box(picture, now)
        add_title(picture, "Every ω that the rings can make", "when each has the same top speed")
    elif now.scene.spin.ellipsoid:
        _add_ellipsoid(picture, now)
        add_title(picture, "The turns that can be made", "when the rings turn slowly")
    else:
        title = "The rings' arrows add up to ω" if _add_sum(picture, now) else "The rings' arrows cannot add up to ω"
        add_title(picture, title, "the turn that is asked of the object")


def _add_arrow(
    picture: Picture, name: str, start: Array, vector: Array, colour: str, radius: float, place: int = 1
) -> None:
    length = float(np.linalg.norm(vector))
    if length < 0.01:
        return
    turn, head = frame(vector / length), min(1.0, length / (1.5 * _HEAD))
    stretch = length - head * _HEAD, 1, 1
    picture.parts += [
        Part(
            f"{name} rate", _shaft(radius), turn * stretch, colour, Finish.FLAT, at=start, place=place, keep_clear=True
        ),
        Part(f"{name} rate's head", _head(), turn * head, colour, at=start + vector, place=place, keep_clear=True),
    ]


def _add_sum(picture: Picture, now: Readings) -> bool:
    """Draw each ring's part of ω, tip to tail. Whether they reach it."""
    scene, chain, theme = now.scene, now.chain, picture.theme
    omega, rates = spinning.world_velocity(scene), spinning.rates_of(scene)
    speed = float(np.linalg.norm(omega))
    if not speed:
        return True
    parts = now.gimbal.axes * chain.ring_angles(rates)[:, None]
    scale = min(_OMEGA / speed, _LONGEST / max(float(np.linalg.norm(parts, axis=1).max()), 1e-9))
    corners = scale * np.vstack([np.zeros(3), parts.cumsum(axis=0)])
    corners -= (corners.min(axis=0) + corners.max(axis=0)) / 2
    for ring, (start, part) in enumerate(zip(corners, scale * parts, strict=False)):
        slot = chain.slots[ring]
        _add_arrow(picture, chain.names[slot], start, part, theme.rings[ring], 0.045)
        text = f"{chain.names[slot]} {short_angle(round(rates[slot]), scene.radians)}/s"
        picture.labels.append(Label(Tag(text, theme.panel, theme.ring_text[ring]), start + part / 2, place=1))
    _add_arrow(picture, "ω", corners[0], scale * omega, theme.ghost, 0.07)
    is_reached = np.allclose(parts.sum(axis=0), omega, atol=1e-6 * speed)
    detail = "" if is_reached else "out of reach at lock"
    tag = Tag(f"ω {short_angle(speed, scene.radians)}/s", theme.panel, theme.ghost, size=1.1, detail=detail)
    picture.labels.append(Label(tag, corners[0] + scale * omega / 2, place=1))
    _add_arrow(picture, "the object's", np.zeros(3), 2.3 * omega / speed, theme.ghost, 0.04, place=0)
    picture.labels.append(Label(Tag("ω", theme.panel, theme.ghost), 2.3 * omega / speed))
    return is_reached


def _add_box(picture: Picture, now: Readings) -> None:
    """Draw the sums of the three rings' arrows, where each may reach from minus its top speed to plus."""
    theme, axes = picture.theme, _BOX * now.gimbal.axes
    picture.parts.append(Part("speed box", _cube(), axes.T, theme.ghost, Finish.VEIL, 0.1, place=1))
    for ring, axis in enumerate(axes):
        for signs in product((1, -1), repeat=2):
            start, turn = signs @ np.delete(axes, ring, axis=0) - axis, frame(axis / _BOX) * (2 * _BOX, 1, 1)
            picture.parts.append(
                Part("box's edge", _shaft(0.02), turn, theme.rings[ring], Finish.FLAT, at=start, place=1)
            )
    omega = spinning.world_velocity(now.scene) * _BOX / _TOP_SPEED
    _add_arrow(picture, "ω", np.zeros(3), omega, theme.ghost, 0.05)
    fits = not now.locked and np.abs(spinning.rates_of(now.scene)).max() <= _TOP_SPEED
    tag = Tag("this ω", theme.panel, theme.ghost, detail="is inside" if fits else "sticks out")
    picture.labels.append(Label(tag, omega, place=1))


def _add_ellipsoid(picture: Picture, now: Readings) -> None:
    theme = picture.theme
    axes, sizes, _ = np.linalg.svd(now.gimbal.axes.T)
    shape = _UNIT * axes * np.maximum(sizes, 0.002)
    picture.parts += [
        Part("ellipsoid", _ball(), shape, theme.ghost, Finish.VEIL, 0.2, place=1),
        Part("ellipsoid's hoops", _hoops(), shape, theme.ghost, Finish.FLAT, place=1),
    ]
    for ring, axis in enumerate(now.gimbal.axes):
        _add_arrow(picture, now.chain.names[now.chain.slots[ring]], np.zeros(3), _UNIT * axis, theme.rings[ring], 0.035)
    text = "flat: no turn\nleaves this disc" if now.locked else f"the hardest way:\n{sizes[2]:.0%} of a ring's speed"
    if sizes[2] > 0.995:
        text = "a ball: no way is\nharder than another"
    picture.labels.append(Label(Tag(text, theme.panel, theme.ghost, size=0.95), shape[:, 2], place=1))
