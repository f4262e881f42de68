"""A whole track of angles, each sample the nearest to the one before, with no loop over the samples."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from gimbalviz.rotations.angles import full_turn, wrapped
from gimbalviz.rotations.arrays import Array, finite_array
from gimbalviz.rotations.chain import Chain, chain_of
from gimbalviz.rotations.euler import SolvedBlock, solved_blocks
from gimbalviz.rotations.matrices import Matrices

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    from gimbalviz.rotations.convention import Convention


def continuous_euler(
    matrices: object, convention: Convention | str, *, start: ArrayLike | None = None, degrees: bool = False
) -> Array:
    """Matrices of shape (N, 3, 3) to angles of shape (N, 3) with no wraps and no flips.

    Each sample is `nearest_euler` of the one before. The first is nearest to `start`, or else the principal solution.
    """
    chain, checked = chain_of(convention), Matrices(matrices)
    if len(checked.batch) != 1:
        raise ValueError(f"matrices must have shape (N, 3, 3), not {(*checked.batch, 3, 3)}")
    previous = None if start is None else finite_array(start, "start", (3,))
    if previous is not None and previous.ndim != 1:
        raise ValueError(f"start must have shape (3,), not {previous.shape}")
    angles = np.empty((checked.count, 3))
    for block in solved_blocks(checked, chain, degrees):
        angles[block.part] = continued(block, chain, previous, full_turn(degrees))
        previous = angles[block.part.stop - 1]
    return angles


def continued(block: SolvedBlock, chain: Chain, previous: Array | None, turn: float) -> Array:
    """The block's angles, of shape (n, 3), carrying on from the sample before it."""
    before = (block.principal[:, 0] if previous is None else previous)[:, None]
    one, other = block.principal, block.other
    if not block.distance.all():
        one, other = _with_lock_filled_in(block, chain, before, turn)
    last = np.concatenate([before, one[:, :-1]], axis=1)
    # The solutions are half a turn apart in two angles, so only after a long step can the other be the nearer.
    long = np.flatnonzero(np.abs(one - last).max(axis=0) > turn / 8)
    from_one, from_other = ((wrapped(each[:, long] - last[:, long], turn) ** 2).sum(axis=0) for each in (one, other))
    # Whether a step changes solution is the same from either solution, so the choice is a running parity.
    changes = np.zeros(one.shape[1], bool)
    changes[long] = from_other < from_one
    chosen = np.where(np.logical_xor.accumulate(changes), other, one)
    last[:, 1:] = chosen[:, :-1]
    angles: Array = chosen + turn * np.rint((last - chosen) / turn).cumsum(axis=1)
    return angles.T


def _with_lock_filled_in(block: SolvedBlock, chain: Chain, before: Array, turn: float) -> tuple[Array, Array]:
    """For each locked sample, the two points on its line of which one is the nearest to the sample before.

    Lock fixes either the sum of the outer angles or their difference. The nearest point leaves the other as it last
    was, and that is known, to within a change of solution, without knowing any earlier choice.
    """
    locked = block.distance == 0
    first, last = np.concatenate([before, block.principal], axis=1)[[chain.first, chain.last]]
    filled = []
    for sign in (1, -1):
        known = np.concatenate([[True], ~locked | (block.coupling == sign)])
        filled.append((first + sign * last)[np.maximum.accumulate(np.where(known, np.arange(len(known)), 0))][1:])
    one, other = block.principal.copy(), block.other.copy()
    for slot, angle in ((chain.first, (filled[0] + filled[1]) / 2), (chain.last, (filled[0] - filled[1]) / 2)):
        one[slot, locked], other[slot, locked] = angle[locked], angle[locked] + turn / 2
    return one, other
