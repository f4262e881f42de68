"""Finds an unknown rotation by counting votes in a grid, which works only where the grid does not tear the peak."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from gimbalviz.analysis import sampling
from gimbalviz.analysis.coordinates import euler_coordinates, polar_coordinates, safer_order
from gimbalviz.rotations.angles import wrapped
from gimbalviz.rotations.arrays import Array, Flags, Indices
from gimbalviz.rotations.axis_angle import angle_between
from gimbalviz.rotations.chain import Chain, chain_of
from gimbalviz.rotations.quaternion import matrix_to_quaternion

CELLS = 32
MOST_FRAMES = 150  # Wrong votes grow as the square, and with many more would bury the right ones.
_REFINEMENTS = 2
_LAST_REACH = 5.0  # degrees
_BALL_SPACE = np.array([(-1.0, 1.0)] * 3)
_POLAR_SPACE = np.array([(0.0, 360.0), (0, 180), (0, 180)])


class VoteRound(NamedTuple):
    name: str
    votes: int
    mean: Array  # of those votes
    error: float  # of that mean, in degrees


@dataclass(frozen=True, eq=False)
class Tally:
    """Maps show a grid's first two coordinates, with the best count along the third. Places on them run 0 to 1."""

    heat: Array
    peak: Array
    truth: Array
    steps: list[VoteRound]

    @property
    def error(self) -> float:
        return self.steps[-1].error


def cast_votes(pose: Array, frames: int, noise: float, seed: int) -> Array:
    """Every frame after the turn is paired with every frame before it, so one vote in `frames` is right."""
    rng = np.random.default_rng(seed)
    before = sampling.anywhere(rng, frames)
    after = sampling.jitters(rng, frames, noise) @ pose @ before
    votes: Array = (after[:, None] @ before.swapaxes(1, 2)).reshape(-1, 3, 3)
    return votes


def tallies(pose: Array, chain: Chain, frames: int, noise: float, seed: int) -> dict[str, Tally]:
    poses = np.concatenate([cast_votes(pose, frames, noise, seed), pose[None]])  # The truth goes last, to be mapped.
    quaternions = matrix_to_quaternion(poses, order="wxyz")
    return {
        "Euler grid": _in_one_grid(poses, euler_coordinates(poses, chain), _euler_space(chain)),
        "Axis-angle grid": _in_one_grid(poses, polar_coordinates(quaternions), _POLAR_SPACE),
        "Two-stage": _in_two_stages(poses, quaternions[:, 1:]),
    }


def _in_one_grid(poses: Array, points: Array, space: Array) -> Tally:
    sums = _neighbourhood_sums(_cells(points[:-1], space), space)
    peak = _peak(sums)
    return _tally(sums, peak, points[-1], space, _refined(poses, points[:-1], space, peak, "peak"))


def _in_two_stages(poses: Array, vectors: Array) -> Tally:
    cells = _cells(vectors[:-1], _BALL_SPACE)
    sums = _neighbourhood_sums(cells, _BALL_SPACE)
    # Opposite points of the rim are the same rotation, so a neighbourhood that reaches it goes on at the far side.
    outer_corner = np.abs(np.indices(sums.shape) + 0.5 - CELLS / 2) + 1.5
    at_rim = (outer_corner**2).sum(axis=0) > (CELLS / 2) ** 2
    sums = sums + at_rim * sums[::-1, ::-1, ::-1]
    peak = _peak(sums)
    members = (np.abs(cells - peak) <= 1).all(axis=1)
    if at_rim[tuple(peak)]:
        members |= (np.abs(CELLS - 1 - cells - peak) <= 1).all(axis=1)
        # Of the two equal peaks, mark the one on the truth's side.
        peak = peak if (peak + 0.5 - CELLS / 2) @ vectors[-1] >= 0 else CELLS - 1 - peak
    order = safer_order(_mean(poses[:-1][members]))
    points, space = euler_coordinates(poses[:-1], chain_of(order)), _euler_space(chain_of(order))
    euler_peak = _peak(_neighbourhood_sums(_cells(points[members], space), space))
    steps = [_step("ball peak", poses, members), *_refined(poses, points, space, euler_peak, f"in {order}")]
    return _tally(sums, peak, vectors[-1], _BALL_SPACE, steps)


def _refined(poses: Array, points: Array, space: Array, peak: Indices, name: str) -> list[VoteRound]:
    """Each step counts the votes round the peak again, in cells of half the size."""
    size = np.ptp(space, axis=1) / CELLS
    centre = space[:, 0] + (peak + 0.5) * size
    steps = []
    for level in range(_REFINEMENTS + 1):
        offsets = np.where(_is_periodic(space), wrapped(points - centre), points - centre) / size
        inside = (np.abs(offsets) <= 1.5).all(axis=1)
        steps.append(_step(f"refined ×{2**level}" if level else name, poses, inside))
        finer = np.minimum((offsets[inside] + 1.5) * 2, 5).astype(int)
        size = size / 2
        centre = centre + (_peak(_neighbourhood_sums(finer, _BALL_SPACE, 6)) - 2.5) * size
    # The last cells are narrow enough to cut the peak's edge, so the answer is taken round their mean instead.
    return [*steps, _step("mean", poses, angle_between(poses[:-1], _mean(poses[:-1][inside])) < _LAST_REACH)]


def _step(name: str, poses: Array, members: Flags) -> VoteRound:
    mean = _mean(poses[:-1][members])
    return VoteRound(name, int(members.sum()), mean, float(angle_between(mean, poses[-1])))


def _mean(poses: Array) -> Array:
    left, _, right = np.linalg.svd(poses.sum(axis=0))
    mean: Array = left * (1, 1, np.linalg.det(left @ right)) @ right
    return mean


def _euler_space(chain: Chain) -> Array:
    return np.array([(-180.0, 180.0), (-180, 180), (0, 180) if chain.repeated else (-90, 90)])


def _is_periodic(space: Array) -> Flags:
    periodic: Flags = np.ptp(space, axis=1) == 360
    return periodic


def _cells(points: Array, space: Array) -> Indices:
    cells: Indices = np.clip((points - space[:, 0]) / np.ptp(space, axis=1) * CELLS, 0, CELLS - 1).astype(int)
    return cells


def _neighbourhood_sums(cells: Indices, space: Array, side: int = CELLS) -> np.ndarray[Any, Any]:
    """The votes in each cell and the 26 round it, so that a peak on a border is not split."""
    sums = np.bincount(cells @ (side * side, side, 1), minlength=side**3).reshape(side, side, side)
    for periodic in _is_periodic(space):
        padded = np.pad(sums, ((1, 1), (0, 0), (0, 0)), "wrap" if periodic else "constant")
        sums = np.moveaxis(padded[:-2] + padded[1:-1] + padded[2:], 0, 2)
    return sums


def _peak(sums: np.ndarray[Any, Any]) -> Indices:
    """A tight peak fills several neighbourhoods alike. The middle one of those is taken."""
    best = np.argwhere(sums >= 0.97 * sums.max())
    near = best[(np.abs(best - np.unravel_index(sums.argmax(), sums.shape)) <= 2).all(axis=1)]
    peak: Indices = near[np.abs(near - near.mean(axis=0)).sum(axis=1).argmin()]
    return peak


def _tally(sums: np.ndarray[Any, Any], peak: Indices, truth: Array, space: Array, steps: list[VoteRound]) -> Tally:
    return Tally(sums.max(axis=2), (peak[:2] + 0.5) / CELLS, ((truth - space[:, 0]) / np.ptp(space, axis=1))[:2], steps)
