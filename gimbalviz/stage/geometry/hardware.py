"""The meshes of the machine: rings, pins, the stand and the floor.

A ring is built in the xy plane and turns about x. Its pins reach out along x to the ring that carries it.
"""

from __future__ import annotations

from functools import cache

import numpy as np

from gimbalviz.rotations.chain import MIDDLE
from gimbalviz.stage.geometry.mesh import TINTED, Mesh, band, circle, ellipsoid, frame, lathe, merged, paint, quads, rod
from gimbalviz.stage.theme import Theme, rgb

RING_RADII = (2.06, 1.78, 1.5)
STAND_RADIUS = 2.38
FLOOR = -2.78
_DEPTH, _WIDTH = 0.058, 0.085
_STEEL = paint("#c3cad6")
_HALF_TURN = np.diag([-1.0, -1, 1])
_X_TO_Z = frame(np.array([0.0, 0, 1]), np.array([0.0, 1, 0]))


@cache
def ring(which: int) -> Mesh:
    """The mesh of a ring.

    The front half is solid and the back half pale, and a dark sleeve at y is the end that its angle points to.

    The middle ring's y is the same in both solutions, so its halves are divided the other way.
    """
    pale, sleeve = paint("#ffffff", 0.42), paint("#000000", 0.6)
    front = 0 if which == MIDDLE else 90

    def colour_at(turn: float) -> tuple[float, ...]:
        if abs(turn - 90) < 15:
            return sleeve
        return TINTED if np.cos(np.radians(turn - front)) > 0 else pale

    stations: list[tuple[float, tuple[float, ...]]] = []
    for turn in range(0, 361, 5):
        before, after = colour_at((turn - 1) % 360), colour_at((turn + 1) % 360)
        stations += [(turn, before)] if before == after else [(turn - 0.05, before), (turn + 0.05, after)]
    turns, colours = zip(*stations, strict=True)
    return band(RING_RADII[which], _DEPTH, _WIDTH, np.array(turns), np.array(colours)[:, None], sides=8)


@cache
def ring_shadow(which: int) -> Mesh:
    return band(RING_RADII[which], 1.3 * _DEPTH, 1.2 * _WIDTH, np.arange(0, 361, 10.0), sides=4)


@cache
def halo(which: int) -> Mesh:
    return band(RING_RADII[which], _DEPTH, _WIDTH, np.arange(0, 361, 7.5), sides=6).outline(0.05)


@cache
def pins(which: int) -> Mesh:
    own, carrier = RING_RADII[which], (STAND_RADIUS, *RING_RADII)[which]
    one = merged([rod(own, carrier, 0.042, _STEEL, 10), rod(own - 0.075, own + 0.085, 0.105)])
    one += rod(carrier - 0.07, carrier + 0.085, 0.078)
    return one + one.moved(_HALF_TURN)


@cache
def strut() -> Mesh:
    """Fixes the object to the inner ring."""
    return rod(-RING_RADII[-1], RING_RADII[-1], 0.02, sides=8)


@cache
def stand(upright_axis: bool) -> Mesh:
    """The stand's mesh, with z up. A bow holds an upright outer axis at both ends; a fork holds a level one along x."""
    turns = np.arange(-90, 91, 6.0) if upright_axis else np.arange(180, 361, 6.0)
    bow = band(STAND_RADIUS, 0.05, 0.065, turns, sides=8).moved(frame(np.array([1.0, 0, 0]), np.array([0.0, 0, 1])))
    ends = [(0, 0, 1), (0, 0, -1)] if upright_axis else [(1, 0, 0), (-1, 0, 0)]
    bearings = [ellipsoid(0.115, 0.115, sides=12).moved(to=np.multiply(end, STAND_RADIUS)) for end in ends]
    profile = [(0, 0), (0, 0.82), (0, 0.82), (0.06, 0.82), (0.1, 0.77), (0.13, 0.36), (0.2, 0.14), (0.4, 0.09)]
    return merged([bow, *bearings, lathe(profile, sides=32).moved(_X_TO_Z, (0, 0, FLOOR))])


@cache
def floor(theme: Theme, under_a_stand: bool = True) -> Mesh:
    """A ruled disc that fades into the background. A stand's foot covers its middle, and darkens it round about."""
    ground, line, reach = np.array(rgb(theme.floor)), rgb(theme.grid), 3.6
    radii = np.array([0.75 * under_a_stand, 0.9, 1.3, 2.2, reach])[:, None]
    cosine, sine = circle(36)
    disc = np.stack([radii * cosine, radii * sine, 0 * radii * sine], -1).reshape(-1, 3)
    colours = [np.repeat(ground * np.array([0.8, 0.93, 0.99, 1, 1])[:, None] ** under_a_stand, 36, axis=0)]
    points, faces = [disc], [quads(len(radii), 36)[:, ::-1]]
    for offset in np.arange(-3, 3.1, 0.75):
        along = np.array([-1, -0.55, 0.55, 1]) * np.sqrt(reach**2 - offset**2)
        strip = np.array([(x, offset + y, 0) for x in along for y in (-0.014, 0.014)])
        for turned in (strip, strip[:, [1, 0, 2]] * (-1, 1, 1)):
            corners = np.add.outer([0, 2, 4], [0, 2, 1, 1, 2, 3]).reshape(-1, 3)
            faces.append(corners + sum(map(len, points)))
            points.append(turned)
            colours.append(np.tile(line, (len(turned), 1)))
    flat = np.concatenate(points)
    fade = np.clip((np.linalg.norm(flat, axis=1) - 2.2) / (reach - 2.2), 0, 1)
    paints = np.column_stack([np.concatenate(colours), fade])
    return Mesh(flat + np.array([0, 0, FLOOR]), np.tile((0.0, 0, 1), (len(flat), 1)), paints, np.concatenate(faces))
