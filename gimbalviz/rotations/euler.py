"""Euler angles to matrices and back, by one routine for all conventions."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from gimbalviz.rotations.angles import full_turn, sine_and_cosine
from gimbalviz.rotations.arrays import Array, Flags, blocks, finite_array
from gimbalviz.rotations.chain import INNER, OUTER, Chain, chain_of
from gimbalviz.rotations.matrices import Matrices

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from gimbalviz.rotations.convention import Convention


class Solved(NamedTuple):
    """All that is known about the angles of a batch of matrices."""

    solutions: Array  # (..., 2, 3), the principal one first
    distance: Array  # to lock; exactly 0 where locked
    coupling: Array  # +1 or -1: at lock only first angle + coupling * last angle is fixed

    @property
    def locked(self) -> Flags:
        locked: Flags = self.distance == 0
        return locked


class SolvedBlock(NamedTuple):
    """The same for a stretch of the batch, with each solution of shape (3, n)."""

    part: slice
    principal: Array
    other: Array
    distance: Array
    coupling: Array


def euler_to_matrix(angles: ArrayLike, convention: Convention | str, *, degrees: bool = False) -> Array:
    """Angles of shape (..., 3), in the convention's order, to rotation matrices of shape (..., 3, 3)."""
    chain = chain_of(convention)
    return chain.own(compose(finite_array(angles, "angles", (3,)), chain, degrees))


def euler_solutions(matrix: object, convention: Convention | str, *, degrees: bool = False) -> Array:
    """Both sets of angles that give each matrix: (..., 3, 3) to (..., 2, 3), the principal one first.

    The principal solution has its outer angles in [-180, 180] degrees and its middle angle in [-90, 90], or in
    [0, 180] where an axis repeats. At lock there are infinitely many, and the principal one has its last angle 0.
    """
    return solve(matrix, chain_of(convention), degrees).solutions


def lock_distance(matrix: object, convention: Convention | str, *, degrees: bool = False) -> Array:
    """How far the middle ring is from lock: (..., 3, 3) to (...), from 0 at lock to a quarter turn."""
    chain, matrices = chain_of(convention), Matrices(matrix)
    distance = np.empty(matrices.count)
    for part, block in matrices:
        off_axis, along_axis = _alignment(block.swapaxes(0, 1) if chain.passive else block, chain)
        distance[part] = np.where(off_axis <= matrices.precision, 0.0, np.arctan2(off_axis, np.abs(along_axis)))
    return (np.degrees(distance) if degrees else distance).reshape(matrices.batch)[()]


def compose(angles: Array, chain: Chain, degrees: bool = True) -> Array:
    """The body's pose for angles that are already known to be finite."""
    turns = chain.ring_angles(angles).reshape(-1, 3)
    poses = np.empty((len(turns), 3, 3))
    for part in blocks(len(turns)):
        sines, cosines = sine_and_cosine(np.ascontiguousarray(turns[part].T), degrees)
        columns = list(np.eye(3)[:, :, None])
        for axis, sine, cosine in zip(chain.axes, sines, cosines, strict=True):
            u, v = (axis + 1) % 3, (axis + 2) % 3
            columns[u], columns[v] = cosine * columns[u] + sine * columns[v], cosine * columns[v] - sine * columns[u]
        for n, column in enumerate(columns):
            poses[part, :, n] = column.T + 0.0
    return poses.reshape(*angles.shape[:-1], 3, 3)


def solve(matrix: object, chain: Chain, degrees: bool = True, precision: float = 0.0) -> Solved:
    """Solve the convention's own matrices. `precision` widens lock for numbers that were rounded to a few digits."""
    matrices = Matrices(matrix)
    solutions, distance, coupling = np.empty((matrices.count, 2, 3)), *np.empty((2, matrices.count))
    for block in solved_blocks(matrices, chain, degrees, precision):
        part = block.part
        solutions[part, 0], solutions[part, 1] = block.principal.T, block.other.T
        distance[part], coupling[part] = block.distance, block.coupling
    batch = matrices.batch
    return Solved(solutions.reshape(*batch, 2, 3), distance.reshape(batch), coupling.reshape(batch))


def solved_blocks(matrices: Matrices, chain: Chain, degrees: bool, precision: float = 0.0) -> Iterator[SolvedBlock]:
    half_turn = full_turn(degrees) / 2
    for part, block in matrices:
        pose = block.swapaxes(0, 1) if chain.passive else block
        turns, distance, side = _ring_angles(pose, chain, max(precision, matrices.precision))
        principal, other = np.empty((2, 3, len(side)))
        for turn, slot, sign in zip(turns, chain.slots, chain.signs, strict=True):
            angle = principal[slot] = turn * (sign * half_turn / np.pi) + 0.0
            if slot != chain.middle:
                other[slot] = angle - np.copysign(half_turn, angle)
            else:
                other[slot] = 0.0 - angle if chain.repeated else np.copysign(half_turn, angle) - angle
        for solution in (principal, other):
            solution[solution == -half_turn] = half_turn
        coupling = side * (chain.signs[OUTER] * chain.signs[INNER])
        yield SolvedBlock(part, principal, other, distance * (half_turn / np.pi), coupling)


def index_roles(chain: Chain) -> tuple[int, int, int, int]:
    """The outer axis i, the middle axis j, the remaining axis k, and +1 if (i, j, k) is cyclic, else -1."""
    i, j, _ = chain.axes
    return i, j, 3 - i - j, 1 if (j - i) % 3 == 1 else -1


def _alignment(pose: Array, chain: Chain) -> tuple[Array, Array]:
    """The sine and cosine of the angle between the outer and inner axes."""
    row, inner = pose[chain.axes[OUTER]], chain.axes[INNER]
    return np.sqrt(row[inner - 1] ** 2 + row[inner - 2] ** 2), row[inner]


def _ring_angles(pose: Array, chain: Chain, precision: float) -> tuple[tuple[Array, Array, Array], Array, Array]:
    i, j, k, s = index_roles(chain)
    off_axis, along_axis = _alignment(pose, chain)
    y, x = (pose[j, i], -s * pose[k, i]) if chain.repeated else (-s * pose[j, k], pose[k, k])
    locked = off_axis <= precision
    any_locked = locked.any()
    if any_locked:
        off_axis, y, x = np.where(locked, 0.0, off_axis), np.where(locked, 0.0, y), np.where(locked, 1.0, x)

    # Near lock the outer angle is mostly rounding noise. Undoing that very angle and reading the inner one from
    # what is left makes the two errors cancel, so the pose survives without a threshold (Mike Day's method).
    def left(column: int) -> Array:
        entry: Array = x * pose[j, column] + s * y * pose[k, column]
        return entry

    outer = np.arctan2(y, x)
    if chain.repeated:
        middle, inner = np.arctan2(off_axis, along_axis), np.arctan2(-s * left(k), left(j))
    else:
        middle, inner = np.arctan2(s * along_axis, off_axis), np.arctan2(s * left(i), left(j))
    side = np.copysign(1.0, along_axis)
    if any_locked and chain.slots[INNER] == chain.last:
        outer, inner = np.where(locked, side * inner, outer), np.where(locked, 0.0, inner)
    return (outer, middle, inner), np.arctan2(off_axis, np.abs(along_axis)), side
