"""Chooses, of all the angles that give a pose, the ones nearest a reference."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, TypeAlias, get_args

import numpy as np

from gimbalviz.rotations.angles import full_turn, unwrapped_near, wrapped
from gimbalviz.rotations.arrays import Array, common_batch, finite_array
from gimbalviz.rotations.chain import Chain, chain_of
from gimbalviz.rotations.euler import Solved, solve

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from gimbalviz.rotations.convention import Convention

LockPolicy: TypeAlias = Literal["nearest", "hold", "zero"]
LOCK_POLICIES: tuple[LockPolicy, ...] = get_args(LockPolicy)


def nearest_euler(
    matrix: object,
    convention: Convention | str,
    reference: ArrayLike,
    *,
    degrees: bool = False,
    at_lock: LockPolicy = "nearest",
) -> Array:
    """The angles of each matrix with the least squared distance to the reference angles: shape (..., 3).

    The result is not wrapped: 5 degrees beside a reference of 358 is 365. At lock a whole line of angles gives the
    pose, and `at_lock` picks from it: "nearest" the true minimum, "hold" keeps the reference's first angle, and
    "zero" makes the last angle 0.
    """
    if at_lock not in LOCK_POLICIES:
        raise ValueError(f"at_lock must be 'nearest', 'hold' or 'zero', not {at_lock!r}")
    chain, near = chain_of(convention), finite_array(reference, "reference", (3,))
    solved = solve(matrix, chain, degrees)
    common_batch(matrix=solved.distance.shape, reference=near.shape[:-1])
    return nearest_of(solved, chain, near, at_lock, full_turn(degrees))


def nearest_of(
    solved: Solved, chain: Chain, reference: Array, at_lock: LockPolicy = "nearest", turn: float = 360.0
) -> Array:
    near = reference[..., None, :]
    candidates = unwrapped_near(solved.solutions, near, turn)
    cost = ((candidates - near) ** 2).sum(axis=-1)
    best = np.where((cost[..., 1] < cost[..., 0])[..., None], candidates[..., 1, :], candidates[..., 0, :])
    if solved.locked.any():
        best = np.where(solved.locked[..., None], on_lock_line(solved, chain, reference, at_lock, turn), best)
    return best + 0.0


def on_lock_line(solved: Solved, chain: Chain, reference: Array, policy: LockPolicy, turn: float = 360.0) -> Array:
    """The point that a policy picks on the line of solutions. Meaningful only where the pose is locked."""
    principal, first, last = solved.solutions[..., 0, :], chain.first, chain.last
    angles = unwrapped_near(principal, reference, turn)
    if policy == "zero":
        angles[..., last] = 0.0
        return angles
    excess = wrapped(principal[..., first] - reference[..., first] - solved.coupling * reference[..., last], turn)
    share = 0.5 if policy == "nearest" else 0.0
    angles[..., first] = reference[..., first] + share * excess
    angles[..., last] = reference[..., last] + (1 - share) * solved.coupling * excess
    return angles
