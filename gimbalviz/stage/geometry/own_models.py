"""The meshes of the user's own models. A scene holds only a model's path, and its mesh is kept here once loaded."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

import numpy as np

from gimbalviz.model.scene.own_model import OwnModel
from gimbalviz.rotations.arrays import Array, Indices
from gimbalviz.stage.geometry.mesh import MOST_FACES_IN_MOTION, Mesh

RADIUS = 1.08  # as far as the aeroplane reaches

_MOST_KEPT = 3
_MOST_FACES_PICKED = 2500
_CREASE = np.cos(np.radians(28))
_loaded: dict[Path, Mesh] = {}


def own_mesh(held: str | OwnModel) -> Mesh | None:
    """None for a built-in object, and for a model that is not loaded."""
    return _loaded.get(held.path) if isinstance(held, OwnModel) else None


def keep_mesh(path: Path, mesh: Mesh | None) -> None:
    """With None, the model is forgotten."""
    _loaded.pop(path, None)
    if mesh:
        _loaded[path] = mesh
    for oldest in list(_loaded)[:-_MOST_KEPT]:
        del _loaded[oldest]


def fitted_mesh(corners: Array, colours: Array) -> Mesh:
    """Triangles of shape (N, 3, 3), centred and scaled to fit the gimbal, in the file's own axes."""
    points = corners.reshape(-1, 3)
    corners = corners - (points.min(axis=0) + points.max(axis=0)) / 2
    corners /= np.abs(corners).max()
    corners *= RADIUS / np.linalg.norm(corners, axis=2).max()
    if (corners[:, 0] * _areas(corners)).sum() < 0:  # It is inside out.
        corners, colours = corners[:, ::-1], colours[:, ::-1]
    return _with_simpler(corners, colours)


def _with_simpler(corners: Array, colours: Array) -> Mesh:
    paints = np.concatenate([colours.reshape(-1, 3), np.zeros((3 * len(corners), 1))], axis=1, dtype=np.float32)
    points, normals = (each.reshape(-1, 3).astype(np.float32) for each in (corners, _normals(corners)))
    mesh = Mesh(points, normals, paints, np.arange(len(points)).reshape(-1, 3), is_two_sided=True)  # type: ignore[arg-type]
    most = next((most for most in (MOST_FACES_IN_MOTION, _MOST_FACES_PICKED) if len(corners) > most), None)
    return replace(mesh, simpler=_with_simpler(*_simplified(corners, colours, most))) if most else mesh


def _areas(corners: Array) -> Array:
    return np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])


def _cells(corners: Array, size: float) -> Indices:
    """For each corner, a number that it shares with the others in the same cube of that size."""
    steps = np.floor((corners.reshape(-1, 3) + RADIUS) / size).astype(np.int64)
    return np.unique(steps @ (1, 1 << 20, 1 << 40), return_inverse=True)[1].reshape(-1, 3)


def _sums(cells: Indices, values: Array) -> Array:
    """For each corner, the sum of the values at all corners in its cell."""
    return np.stack([np.bincount(cells.ravel(), values[..., n].ravel())[cells] for n in range(3)], axis=-1)


def _normals(corners: Array) -> Array:
    """Smooth where neighbouring faces nearly agree, and each face's own at a crease."""
    own = np.broadcast_to(_unit(_areas(corners))[:, None], corners.shape)
    shared = _unit(_sums(_cells(corners, 1e-5), own))
    return np.where((shared * own).sum(axis=2, keepdims=True) > _CREASE, shared, own)


def _unit(vectors: Array) -> Array:
    units: Array = vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-300)
    return units


def _simplified(corners: Array, colours: Array, most: int) -> tuple[Array, Array]:
    """Merges the corners within each cube of a grid, which is made coarser until few enough triangles are left."""
    size = 3 / np.sqrt(most)
    while True:
        cells = _cells(corners, size)
        ordered = np.sort(cells, axis=1)
        whole = np.flatnonzero(np.diff(ordered, axis=1).all(axis=1))
        kept = whole[np.unique(ordered[whole] @ (1, 1 << 21, 1 << 42), return_index=True)[1]]
        if len(kept) <= most:
            break
        size *= max(np.sqrt(len(kept) / most), 1.1)
    if not len(kept):  # It is a line, or dust.
        every = len(corners) // most + 1
        return corners[::every], colours[::every]
    merged = _sums(cells, corners) / np.bincount(cells.ravel())[cells][..., None]
    return merged[kept], colours[kept]
