"""A recorded motion, and its angles with the wraps and flips taken out."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from gimbalviz.analysis.progress import Progress, unwatched
from gimbalviz.rotations.angles import wrapped
from gimbalviz.rotations.arrays import Array, Indices, blocks
from gimbalviz.rotations.axis_angle import angle_between
from gimbalviz.rotations.chain import Chain, chain_of
from gimbalviz.rotations.continuous import continued
from gimbalviz.rotations.convention import ORDERS, Convention
from gimbalviz.rotations.euler import lock_distance, solved_blocks
from gimbalviz.rotations.matrices import Matrices


@dataclass(frozen=True, eq=False)
class Track:
    matrices: Array
    times: Array  # from 0, and never falling
    in_seconds: bool = True  # otherwise the times are row numbers
    precision: float = 0.0  # how near lock counts as locked, in radians
    angles: Array | None = None  # in degrees, as they were recorded
    convention: Convention | None = None  # of those angles
    quaternions: Array | None = None  # as they were recorded
    resets: Indices | None = None  # the samples at which the file says that its estimator began anew
    zero_at: int | None = None  # a sample that was made the identity

    @property
    def pace(self) -> float:
        """How much of its time is played in a second."""
        return 1.0 if self.in_seconds else 100.0

    def is_passive(self, read_in: Convention | None) -> bool:
        """Whether its matrices are the transposes of the body's poses. `read_in` is what the user said of the file."""
        convention = self.convention or read_in
        return bool(convention and chain_of(convention).passive)


@dataclass(frozen=True, eq=False)
class Curves:
    """A track in one convention. All in degrees."""

    convention: Convention
    raw: Array  # the recorded angles if they are in this convention, and otherwise the principal solution
    continuous: Array
    distance: Array


def curves_of(
    track: Track, convention: Convention, progress: Progress = unwatched, previous: Array | None = None
) -> Curves:
    """`previous` are the continuous angles of the sample before, where the track carries on from another."""
    chain, count = chain_of(convention), len(track.matrices)
    recorded = _recorded_in(track, convention)
    raw = np.empty((count, 3)) if recorded is None else recorded
    continuous, distance = np.empty((count, 3)), np.empty(count)
    if previous is None and recorded is not None:
        previous = recorded[0]
    for block in solved_blocks(Matrices(track.matrices), chain, True, track.precision):
        continuous[block.part], distance[block.part] = continued(block, chain, previous, 360.0), block.distance
        previous = continuous[block.part.stop - 1]
        if recorded is None:
            raw[block.part] = block.principal.T
        progress(block.part.stop / count)
    if track.zero_at is not None:
        _make_zero(continuous, track.zero_at, chain)
    return Curves(convention, raw, continuous, distance)


def _make_zero(angles: Array, sample: int, chain: Chain) -> None:
    """Changes all to the solution and the whole turns in which the identity at that sample reads 0, 0, 0."""
    if not chain.repeated and abs(wrapped(angles[sample, chain.middle])) > 90:
        angles[:, chain.middle] *= -1
        angles += 180
    angles -= 360 * np.rint(angles[sample] / 360)


def _recorded_in(track: Track, convention: Convention) -> Array | None:
    """The recorded angles in another convention's typed order, where the two have the same rings."""
    if track.angles is None or track.convention is None:
        return None
    source, target = chain_of(track.convention), chain_of(convention)
    if (source.axes, source.passive) != (target.axes, target.passive):
        return None
    return target.typed_angles(source.ring_angles(track.angles))


def steps_of(matrices: Array) -> Array:
    """How far the object turns from each sample to the next, in degrees."""
    steps = np.empty(max(len(matrices) - 1, 0))
    for part in blocks(len(steps)):
        steps[part] = angle_between(matrices[part], matrices[part.start + 1 : part.stop + 1])
    return steps


def ranked_orders(matrices: Array, intrinsic: bool) -> list[tuple[Convention, float]]:
    """Each order with its least distance to lock over the samples, safest first."""
    # One entry of the matrix tells how near an order is to lock, so nine samples settle all twelve.
    closest = matrices[[np.abs(entry).argmax() for entry in matrices.reshape(-1, 9).T]]
    conventions = [Convention(axes, intrinsic) for axes in ORDERS]
    ranking = [(each, float(lock_distance(closest, each, degrees=True).min())) for each in conventions]
    return sorted(ranking, key=lambda ranked: -round(ranked[1], 9))
