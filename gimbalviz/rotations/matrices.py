"""Checks that matrices are rotations, and repairs the ones that have been rounded."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from gimbalviz.rotations.arrays import Array, at_index, blocks, not_finite, real_array

# A matrix within 0.02 of some rotation in each entry can be just over twice as far from its least-squares one.
FARTHEST_ACCEPTED = 0.041
LOOSEST_LOCK = 1e-4
_EPSILON = float(np.finfo(np.float64).eps)


class Matrices:
    """A checked batch of rotation matrices, handed out in cache-sized blocks of shape (3, 3, n)."""

    def __init__(self, value: object) -> None:
        as_matrix = getattr(value, "as_matrix", None)
        array = real_array(as_matrix() if callable(as_matrix) else value, "matrix", (3, 3))
        epsilon = max(float(np.finfo(array.dtype).eps), _EPSILON) if array.dtype.kind == "f" else _EPSILON
        self.batch: tuple[int, ...] = array.shape[:-2]
        self.precision = min((8 if epsilon == _EPSILON else 4) * epsilon, LOOSEST_LOCK)
        self._flat = array.reshape(-1, 3, 3)
        self.count = len(self._flat)

    def __iter__(self) -> Iterator[tuple[slice, Array]]:
        for part in blocks(self.count):
            block = np.array(self._flat[part].transpose(1, 2, 0), dtype=np.float64, order="C")
            with np.errstate(all="ignore"):
                rough = np.flatnonzero(~(_defect(block) <= 2 * self.precision))
            if len(rough):
                block[..., rough] = self._repaired(block[..., rough], rough + part.start)
            yield part, block

    def _repaired(self, rough: Array, indices: Array) -> Array:
        repaired, distance = nearest_rotations(rough)
        refused = ~(distance <= FARTHEST_ACCEPTED)
        if refused.any():
            first = int(np.argmax(refused))
            raise refusal(rough[..., first], at_index(int(indices[first]), self.batch))
        return repaired


def nearest_rotations(block: Array) -> tuple[Array, Array]:
    """For near-rotations of shape (3, 3, n): the least-squares rotations, and the largest change to an entry.

    The change is NaN or large for anything else, mirrors included.
    """
    # Newton's polar iteration gives the SVD's answer, many times faster on a batch.
    repaired = block
    with np.errstate(all="ignore"):
        for _ in range(4):
            x, y, z = repaired
            cofactors = np.stack([_cross(y, z), _cross(z, x), _cross(x, y)])
            determinant = (x * cofactors[0]).sum(axis=0)
            repaired = 0.5 * (repaired + cofactors / determinant)
        distance = np.abs(repaired - block).max(axis=(0, 1))
        return repaired, np.where(determinant > 0, distance, np.inf)


def refusal(matrix: Array, where: str = "") -> ValueError:
    """The error that says why one 3x3 matrix is not a rotation."""
    if not np.isfinite(matrix).all():
        return not_finite("matrix", matrix, where)
    size = float(np.abs(matrix).max()) or 1.0
    determinant = float(np.linalg.det(matrix / size))
    if abs(determinant) < 1e-12:
        return ValueError(f"matrix{where} is not a rotation: it is singular (its determinant is zero)")
    if determinant < 0:
        return ValueError(f"matrix{where} is a mirror, not a rotation: its determinant is negative")
    left, _, right = np.linalg.svd(matrix / size)
    distance = np.abs(left @ right - matrix).max()
    return ValueError(
        f"matrix{where} is not a rotation: it is scaled or sheared, "
        f"with an entry {distance:.2g} away from the nearest rotation's"
    )


def _cross(u: Array, v: Array) -> Array:
    return np.stack([u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]])


def _defect(block: Array) -> Array:
    """How far each matrix is from having unit, square first rows, and their cross product for its last."""
    x, y, z = block
    residues = np.empty((6, block.shape[-1]))
    for n in range(3):
        np.multiply(x[n - 2], y[n - 1], out=residues[n])
        residues[n] -= x[n - 1] * y[n - 2]
    residues[:3] -= z
    np.einsum("ijn,ijn->in", block[:2], block[:2], out=residues[3:5])
    residues[3:5] -= 1
    np.einsum("jn,jn->n", x, y, out=residues[5])
    defect: Array = np.abs(residues, out=residues).max(axis=0)
    return defect
