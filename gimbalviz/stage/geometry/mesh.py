"""Triangle meshes, and the few ways of making them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from gimbalviz.rotations.arrays import Array, Indices
from gimbalviz.stage.theme import rgb

# A vertex's paint is its own red, green and blue, then how far the part's colour takes their place.
TINTED = (0.0, 0.0, 0.0, 1.0)
MOST_FACES_IN_MOTION = 20_000


def paint(colour: str, tint: float = 0.0) -> tuple[float, ...]:
    return (*rgb(colour), tint)


@dataclass(frozen=True, eq=False)
class Mesh:
    points: Array
    normals: Array
    paints: Array
    faces: Indices
    simpler: Mesh | None = None  # the same shape in fewer faces, where it has very many
    is_two_sided: bool = False  # It may be open, or have faces that are wound the wrong way.

    @property
    def simplest(self) -> Mesh:
        """For work that needs only its rough shape."""
        return self.simpler.simplest if self.simpler else self

    @property
    def in_motion(self) -> Mesh:
        """For a frame that a software renderer must draw quickly."""
        return self.simpler if self.simpler and len(self.faces) > MOST_FACES_IN_MOTION else self

    def moved(self, turn: Array | None = None, to: ArrayLike = (0, 0, 0)) -> Mesh:
        """A copy that is turned or mirrored by an orthogonal matrix, then shifted."""
        turn = np.eye(3) if turn is None else turn
        faces = self.faces if np.linalg.det(turn) > 0 else self.faces[:, ::-1]
        return Mesh(self.points @ turn.T + np.asarray(to), self.normals @ turn.T, self.paints, faces)

    def painted(self, paints: ArrayLike) -> Mesh:
        return replace(self, paints=np.broadcast_to(np.asarray(paints, dtype=float), self.paints.shape))

    def outline(self, width: float) -> Mesh:
        """A copy that is fatter and inside out, so that it shows only round the edge of the real thing."""
        return Mesh(self.points + width * self.normals, self.normals, self.paints, self.faces[:, ::-1]).painted(TINTED)

    def __add__(self, other: Mesh) -> Mesh:
        return merged([self, other])


def merged(meshes: Sequence[Mesh]) -> Mesh:
    starts = np.cumsum([0, *(len(mesh.points) for mesh in meshes[:-1])])
    return Mesh(
        np.concatenate([mesh.points for mesh in meshes]),
        np.concatenate([mesh.normals for mesh in meshes]),
        np.concatenate([mesh.paints for mesh in meshes]),
        np.concatenate([mesh.faces + start for mesh, start in zip(meshes, starts, strict=True)]),
    )


def quads(rows: int, columns: int) -> Indices:
    """The triangles that join rows of points, where each row closes on itself."""
    here = np.arange((rows - 1) * columns)
    beside = here - here % columns + (here + 1) % columns
    return np.stack([here, beside, beside + columns, here, beside + columns, here + columns], -1).reshape(-1, 3)


def loft(sections: Array, paints: ArrayLike = TINTED) -> Mesh:
    """A skin over closed outlines of shape (rows, columns, 3). An outline given twice makes a sharp edge."""
    rows, columns, _ = sections.shape
    points, faces = sections.reshape(-1, 3), quads(rows, columns)
    a, b, c = (points[corner] for corner in faces.T)
    areas = np.cross(b - a, c - a)
    if ((a - points.mean(axis=0)) * areas).sum() < 0:
        faces, areas = faces[:, ::-1], -areas
    normals = np.zeros_like(points)
    np.add.at(normals, faces, areas[:, None])
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-12)
    vertex_paints = np.broadcast_to(np.asarray(paints, dtype=float), (rows, columns, 4)).reshape(-1, 4)
    return Mesh(points, normals, vertex_paints, faces[np.abs(areas).sum(axis=1) > 1e-12])


def circle(sides: int) -> tuple[Array, Array]:
    turns = np.linspace(0, 2 * np.pi, sides, endpoint=False)
    return np.cos(turns), np.sin(turns)


def lathe(profile: Sequence[tuple[float, float]], paints: ArrayLike = TINTED, sides: int = 16) -> Mesh:
    """A solid of revolution about x, from (x, radius) pairs."""
    x, radius = np.array(profile).T[:, :, None]
    cosine, sine = circle(sides)
    return loft(np.stack([x + 0 * sine, radius * cosine, radius * sine], -1), paints)


def rod(start: float, end: float, radius: float, paints: ArrayLike = TINTED, sides: int = 12) -> Mesh:
    rims = [(start, radius), (start, radius), (end, radius), (end, radius)]
    return lathe([(start, 0), *rims, (end, 0)], paints, sides)


def cone(start: float, end: float, radius: float) -> Mesh:
    return lathe([(start, 0), (start, radius), (start, radius), (end, 0)], sides=12)


def arrow(start: float, end: float, radius: float, head: float = 3.0) -> Mesh:
    neck = end - 2.6 * head * radius
    return rod(start, neck, radius, sides=8) + cone(neck, end, head * radius)


@cache
def triad(reach: float, radius: float) -> Mesh:
    return merged([arrow(0, reach, radius).moved(frame(axis)) for axis in np.eye(3)])


def tube(path: Array, radius: float) -> Mesh | None:
    """An unlit line along a path on a sphere round the origin; None where the path goes nowhere."""
    path = path[np.abs(np.diff(path, axis=0, prepend=np.inf)).sum(axis=1) > 1e-6]
    if len(path) < 2:
        return None
    outward = path / np.linalg.norm(path, axis=1, keepdims=True)
    sideways = np.cross(np.gradient(path, axis=0), outward)
    sideways /= np.maximum(np.linalg.norm(sideways, axis=1, keepdims=True), 1e-12)
    normals = np.stack([outward, sideways, -outward, -sideways], axis=1)
    points = (path[:, None] + radius * normals).reshape(-1, 3)
    return Mesh(points, normals.reshape(-1, 3), np.broadcast_to(TINTED, (len(points), 4)), quads(len(path), 4))


def ellipsoid(length: float, radius: float, paints: ArrayLike = TINTED, sides: int = 14) -> Mesh:
    turns = np.linspace(0, np.pi, sides * 2 // 3)
    return lathe(list(zip(-length * np.cos(turns), radius * np.sin(turns), strict=True)), paints, sides)


def box(half_sizes: tuple[float, float, float], paints: ArrayLike = TINTED) -> Mesh:
    x, y, z = half_sizes
    outline = np.repeat([(0, y, z), (0, -y, z), (0, -y, -z), (0, y, -z)], 2, axis=0)
    stations = [(-x, 0), (-x, 1), (-x, 1), (x, 1), (x, 1), (x, 0)]
    return loft(np.array([outline * size + (at, 0, 0) for at, size in stations]), paints)


def band(radius: float, depth: float, width: float, turns: Array, paints: ArrayLike = TINTED, sides: int = 10) -> Mesh:
    """Part of a hoop about z, with a rounded oblong section, through the given angles in degrees."""
    outward, upward = (np.sign(wave) * np.abs(wave) ** 0.6 for wave in circle(sides))
    reach, angle = radius + depth * outward, np.radians(turns)[:, None]
    return loft(np.stack([reach * np.cos(angle), reach * np.sin(angle), width * upward + 0 * angle], -1), paints)


def curved_arrow(radius: float, thickness: float, sweep: float) -> Mesh:
    """An arrow that turns positively about x."""
    end = np.radians(sweep)
    outward, onward = np.array([np.cos(end), np.sin(end), 0]), np.array([-np.sin(end), np.cos(end), 0])
    head = cone(0, 6.5 * thickness, 2.8 * thickness).moved(frame(onward, outward), radius * outward)
    about_z = band(radius, thickness, thickness, np.linspace(0, sweep, 28), sides=8) + head
    return about_z.moved(np.roll(np.eye(3), 1, axis=0))


def frame(x: Array, y: Array | None = None) -> Array:
    """A rotation that takes the x axis to the unit vector `x`, and the y axis to `y` where one is given."""
    if y is None:
        y = np.eye(3)[np.argmin(np.abs(x))]
        y = y - x * (x @ y)
        y = y / np.sqrt(y @ y)
    z = (x[1] * y[2] - x[2] * y[1], x[2] * y[0] - x[0] * y[2], x[0] * y[1] - x[1] * y[0])
    return np.array([x, y, z]).T
