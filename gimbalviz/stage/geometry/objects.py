"""What the gimbal holds. Each object is built with x forward, y to its left and z up, about one unit in radius."""

from __future__ import annotations

from functools import cache
from itertools import pairwise

import numpy as np

from gimbalviz.model.scene.scene import OBJECTS
from gimbalviz.rotations.arrays import Array
from gimbalviz.stage.geometry.mesh import TINTED, Mesh, box, circle, ellipsoid, frame, lathe, loft, merged, paint, rod

_WHITE, _BELLY, _INK, _RED, _GLASS = map(paint, ("#fbfcfe", "#8490a8", "#252c3a", "#e0382c", "#27405f"))
_MIRROR = np.diag([1.0, -1, 1])
_UPENDED = np.array([[1.0, 0, 0], [0, 0, -1], [0, 1, 0]])
_X_UP = np.array([[0.0, 0, -1], [0, 1, 0], [1, 0, 0]])
_STROKES: dict[str, list[tuple[float, float]]] = {
    "L": [(0, 1), (0, 0), (0.62, 0)],
    "R": [(0, 0), (0, 1), (0.45, 1), (0.64, 0.87), (0.64, 0.62), (0.45, 0.5), (0, 0.5), (0.3, 0.5), (0.66, 0)],
}


@cache
def aeroplane() -> Mesh:
    """Red nose, white top, grey belly. The wings say L and R, and the fin and the left tip take the part's colour."""
    wing = [(0.0, 0.36, 0.66), (0.84, -0.04, 0.31), (0.84, -0.04, 0.31), (1.02, -0.13, 0.23), (1.05, -0.19, 0.13)]
    tail = [(0.0, -0.62, 0.32), (0.42, -0.85, 0.16), (0.44, -0.89, 0.09)]
    fin = [(0.0, -0.48, 0.46), (0.55, -0.86, 0.2), (0.57, -0.91, 0.12)]
    return merged(
        [
            _fuselage(),
            ellipsoid(0.25, 0.105, _GLASS).moved(to=(0.47, 0, 0.095)),
            _aerofoil(wing, tip=TINTED),
            _aerofoil(wing).moved(_MIRROR),
            _aerofoil(tail),
            _aerofoil(tail).moved(_MIRROR),
            _aerofoil(fin).painted(TINTED).moved(_UPENDED),
            *(_letter(letter, y, side) for letter, y in (("L", 0.6), ("R", -0.6)) for side in (1, -1)),
        ]
    )


@cache
def camera() -> Mesh:
    """The lens looks forward. The viewfinder is on top, and the grip and red shutter button are on the right."""
    silver, dark = paint("#cfd5e0"), paint("#4a5468")
    barrel = lathe([(0.1, 0.34), (0.5, 0.34), (0.5, 0.34), (0.5, 0.38), (0.5, 0.38), (0.86, 0.4)], dark, 24)
    rim = lathe([(0.86, 0.4), (0.93, 0.4), (0.93, 0.4), (0.93, 0.33)], _WHITE, 24)
    return merged(
        [
            box((0.2, 0.72, 0.34), dark).moved(to=(-0.1, 0, -0.08)),
            box((0.205, 0.725, 0.09), silver).moved(to=(-0.1, 0, 0.35)),
            box((0.19, 0.2, 0.09), silver).moved(to=(-0.1, 0, 0.52)),
            box((0.1, 0.13, 0.33), _INK).moved(to=(0.19, -0.57, -0.08)),
            box((0.01, 0.42, 0.24), paint("#8fc3ea")).moved(to=(-0.305, 0.12, -0.08)),
            rod(0.44, 0.52, 0.085, _RED).moved(_X_UP, (-0.08, -0.52, 0)),
            barrel,
            rim,
            ellipsoid(0.08, 0.335, _GLASS, 24).moved(to=(0.9, 0, 0)),
        ]
    )


@cache
def top() -> Mesh:
    """Spins about z. Its front quarter is red and its back quarter dark, so that the spin can be seen."""
    profile = [
        (-1.0, 0),
        (-0.72, 0.1),
        (-0.42, 0.36),
        (-0.16, 0.74),
        (-0.04, 0.84),
        (0.08, 0.82),
        (0.22, 0.6),
        (0.32, 0.1),
    ]
    body = lathe(profile, sides=64).moved(_X_UP)
    x, y, _ = body.points.T
    sector = np.abs(np.degrees(np.arctan2(y, x)))[:, None]
    body = body.painted(np.where(sector < 43, _RED, np.where(sector > 137, _BELLY, _WHITE)))
    return body + (rod(0.25, 0.95, 0.07, _WHITE) + ellipsoid(0.11, 0.11, _RED).moved(to=(0.95, 0, 0))).moved(_X_UP)


MESHES = dict(zip(OBJECTS, (aeroplane, camera, top), strict=True))


def _fuselage() -> Mesh:
    body = [(-1.0, 0), (-0.99, 0.035), (-0.7, 0.085), (-0.3, 0.14), (0.1, 0.165), (0.45, 0.16), (0.6, 0.147)]
    nose = [(0.7, 0.132), (0.8, 0.11), (0.92, 0.075), (1.0, 0.04), (1.04, 0)]
    hull = lathe([*body, nose[0]], sides=20)
    return hull.painted(np.where(hull.normals[:, 2:] < -0.25, _BELLY, _WHITE)) + lathe(nose, _RED, 20)


def _aerofoil(stations: list[tuple[float, float, float]], tip: tuple[float, ...] | None = None) -> Mesh:
    """A wing, from (span, leading edge, chord) stations. A tip colour starts at the third station."""
    along, across = circle(14)
    thickness = 0.055 * across * (1 + 0.3 * along)
    sections = np.array(
        [
            np.stack([edge + chord * (along - 1) / 2, span + 0 * along, chord * thickness], -1)
            for span, edge, chord in stations
        ]
    )
    sections[-1, :, 2] = 0
    paints: Array = np.tile(np.where(across[:, None] < -0.1, _BELLY, _WHITE), (len(stations), 1, 1))
    if tip:
        paints[2:] = tip
    return loft(sections, paints)


def _letter(letter: str, y: float, side: int) -> Mesh:
    """A letter on the top of a wing (side 1) or under it (side -1), readable from there with the nose up."""
    corners = [
        np.array([-0.22 + 0.2 * up, y - side * 0.2 * (right - 0.3), side * 0.022]) for right, up in _STROKES[letter]
    ]
    strokes = []
    for start, end in pairwise(corners):
        length = float(np.linalg.norm(end - start))
        stroke = box((length / 2 + 0.014, 0.008, 0.018), _INK if side > 0 else _WHITE)
        strokes.append(stroke.moved(frame((end - start) / length, np.array([0.0, 0, 1])), (start + end) / 2))
    return merged(strokes)
