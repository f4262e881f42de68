"""The meshes of the machine: rings, pins, the stand and its shadow.

A ring is built in the xy plane and turns about x. Its pins reach out along x to the ring that carries it.
"""

from __future__ import annotations

from functools import cache

import numpy as np

from gimbalviz.rotations.chain import OUTER
from gimbalviz.stage.geometry.mesh import TINTED, Mesh, band, circle, frame, lathe, loft, merged, paint, quads, rod
from gimbalviz.stage.theme import Theme, rgb

RING_RADII = (2.11, 1.78, 1.45)
HALF_WIDTH, _HALF_THICKNESS = 0.1, 0.045
FLOOR = -2.56
_FORK_RADIUS = 2.38
_STEEL, _DARK_STEEL = paint("#d5dae3"), paint("#566076")
_PALE, _RIM, _WHITE = paint("#ffffff", 0.36), paint("#000000", 0.84), paint("#ffffff")
_HALF_TURN = np.diag([-1.0, -1, 1])
_X_TO_Z = frame(np.array([0.0, 0, 1]), np.array([0.0, 1, 0]))


@cache
def ring(which: int, solid_side: int = 1) -> Mesh:
    """A flat ring. Its face towards `solid_side` times z is solid, and the other pale.

    A triangle on each face, at y, is the pointer that its angle is measured to.
    """
    inside, outside, z = RING_RADII[which] - HALF_WIDTH, RING_RADII[which] + HALF_WIDTH, _HALF_THICKNESS
    angle = np.radians(np.arange(0, 361, 4.0))[:, None]
    reach, height = np.repeat([(inside, z), (outside, z), (outside, -z), (inside, -z)], 2, axis=0).T
    sections = np.stack([reach * np.cos(angle), reach * np.sin(angle), height + 0 * angle], -1)
    hoop = loft(sections, [_RIM, TINTED, TINTED, _RIM, _RIM, _PALE, _PALE, _RIM])
    pointer = _pointer(inside + 0.015, outside - 0.01)
    whole = hoop + pointer.painted(_WHITE) + pointer.painted(_RIM).moved(np.diag([1.0, 1, -1]))
    return whole.moved(np.diag([1.0, 1, solid_side]))


def _pointer(base: float, tip: float) -> Mesh:
    points = np.array([(0.12, base, 0), (0, tip, 0), (-0.12, base, 0)]) + np.array([0, 0, _HALF_THICKNESS + 0.004])
    return Mesh(points, np.tile((0.0, 0, 1), (3, 1)), np.broadcast_to(TINTED, (3, 4)), np.array([(0, 1, 2)]))


@cache
def halo(which: int) -> Mesh:
    """What shows round a ring when it is lit."""
    return band(RING_RADII[which], HALF_WIDTH + 0.01, _HALF_THICKNESS + 0.02, np.arange(0, 361, 5.0)).outline(0.03)


@cache
def pins(which: int) -> Mesh:
    """At each end of a ring's axis: a boss in its own colour, and a steel pin that runs in a dark bearing."""
    edge = RING_RADII[which] + HALF_WIDTH
    one = rod(edge - 2 * HALF_WIDTH - 0.02, edge + 0.02, 0.085)
    if which != OUTER:  # The stand has the outer ring's bearings.
        seat = RING_RADII[which - 1] - HALF_WIDTH
        one += rod(edge, seat, 0.036, _STEEL, 8) + rod(seat - 0.045, seat + 0.008, 0.082, _DARK_STEEL)
    return one + one.moved(_HALF_TURN)


@cache
def strut() -> Mesh:
    """Fixes the object to the inner ring."""
    return rod(-RING_RADII[-1], RING_RADII[-1], 0.016, sides=6)


@cache
def stand(upright_axis: bool) -> Mesh:
    """The stand's mesh, with z up. An upright outer axis runs in the foot itself; a fork holds a level one along x."""
    edge = RING_RADII[OUTER] + HALF_WIDTH
    profile = [(0, 0), (0, 0.58), (0, 0.58), (0.045, 0.58), (0.07, 0.54), (0.085, 0.28), (0.12, 0.15), (0.18, 0.11)]
    foot = lathe(profile, sides=32).moved(_X_TO_Z, (0, 0, FLOOR))
    bearing = rod(edge, _FORK_RADIUS, 0.045, _STEEL, 8) + rod(edge + 0.09, _FORK_RADIUS + 0.06, 0.12, _DARK_STEEL)
    if upright_axis:
        return foot + bearing.moved(-_X_TO_Z)
    fork = band(_FORK_RADIUS, 0.05, 0.065, np.arange(180, 361, 6.0), sides=8)
    return merged([foot, fork.moved(frame(np.eye(3)[0], np.eye(3)[2])), bearing, bearing.moved(_HALF_TURN)])


@cache
def shadow(theme: Theme) -> Mesh:
    """A disc on the floor that fades into the part's colour."""
    radii, fades = np.array([0, 0.52, 0.66, 0.88])[:, None], (0, 0.1, 0.65, 1)
    cosine, sine = circle(28)
    points = np.stack([radii * cosine, radii * sine, FLOOR + 0 * radii * sine], -1).reshape(-1, 3)
    paints = np.repeat([(*rgb(theme.shadow), fade) for fade in fades], 28, axis=0)
    return Mesh(points, np.tile((0.0, 0, 1), (len(points), 1)), paints, quads(len(radii), 28)[:, ::-1])
