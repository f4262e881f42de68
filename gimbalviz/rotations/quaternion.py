"""Unit quaternions. Inside the package they are always w, x, y, z."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, TypeAlias

import numpy as np

from gimbalviz.rotations.arrays import Array, blocks, check_not_zero, finite_array, unit_vectors
from gimbalviz.rotations.matrices import Matrices

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

QuaternionOrder: TypeAlias = Literal["wxyz", "xyzw"]


def matrix_to_quaternion(matrix: object, *, order: QuaternionOrder) -> Array:
    """Matrices of shape (..., 3, 3) to unit quaternions of shape (..., 4), with w >= 0."""
    places = _places(order)
    matrices = Matrices(matrix)
    quaternions = np.empty((matrices.count, 4))
    for part, ((xx, xy, xz), (yx, yy, yz), (zx, zy, zz)) in matrices:
        # Row n is the quaternion times 4 q[n]. The row with the largest q[n] loses the fewest digits.
        rows = np.array(
            [
                [1 + xx + yy + zz, zy - yz, xz - zx, yx - xy],
                [zy - yz, 1 + xx - yy - zz, xy + yx, xz + zx],
                [xz - zx, xy + yx, 1 - xx + yy - zz, yz + zy],
                [yx - xy, xz + zx, yz + zy, 1 - xx - yy + zz],
            ]
        )
        best = rows[np.argmax(rows.diagonal(), axis=-1), :, np.arange(len(xx))]
        length = np.sqrt((best * best).sum(axis=-1, keepdims=True))
        quaternions[part, places] = best / np.where(best[:, :1] < 0, -length, length) + 0.0
    return quaternions.reshape(*matrices.batch, 4)


def quaternion_to_matrix(quaternion: ArrayLike, *, order: QuaternionOrder) -> Array:
    """Quaternions of shape (..., 4), of any length but zero, to matrices of shape (..., 3, 3)."""
    places = _places(order)
    given = finite_array(quaternion, "quaternion", (4,))
    check_not_zero(given, "quaternion")
    flat = given.reshape(-1, 4)
    matrices = np.empty((len(flat), 3, 3))
    for part in blocks(len(flat)):
        w, x, y, z = unit_vectors(flat[part], "quaternion").T[places]
        ww, xx, yy, zz = w * w, x * x, y * y, z * z
        entries = [
            [ww + xx - yy - zz, 2 * (x * y - w * z), 2 * (x * z + w * y)],
            [2 * (x * y + w * z), ww - xx + yy - zz, 2 * (y * z - w * x)],
            [2 * (x * z - w * y), 2 * (y * z + w * x), ww - xx - yy + zz],
        ]
        matrices[part] = np.array(entries).transpose(2, 0, 1) + 0.0
    return matrices.reshape(*given.shape[:-1], 3, 3)


def _places(order: str) -> list[int]:
    if order not in ("wxyz", "xyzw"):
        raise ValueError(f"order must be 'wxyz' or 'xyzw', not {order!r}")
    return [order.index(letter) for letter in "wxyz"]
