"""Finds each break in a track's angles, and its cause."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from gimbalviz.analysis.motors import peak_ring_speeds
from gimbalviz.analysis.progress import Progress, sub_progress, unwatched
from gimbalviz.analysis.track import Curves, Track, curves_of, ranked_orders, steps_of
from gimbalviz.rotations.angles import wrapped
from gimbalviz.rotations.arrays import Array, Indices, blocks
from gimbalviz.rotations.chain import chain_of
from gimbalviz.rotations.convention import Convention

# Each kind's title and explanation.
KINDS = {
    "wrap": (
        "360° wrap",
        "An angle runs off one end of its range, such as 180°, and returns at the other. The object does not jump.",
    ),
    "flip": (
        "flip of solution",
        "The angles change to another solution for the same pose. The continuous ones do not.",
    ),
    "sign": ("quaternion sign", "The quaternion changes from q to −q, which is the same rotation."),
    "swing": ("swing near lock", "Two rings really must turn fast here. Only another axis order avoids it."),
    "jump": ("jump in the data", "The object itself jumps. No choice of angles removes that."),
    "reset": ("estimator reset", "The autopilot corrected its estimate here. The vehicle itself did not jump."),
}
WORST_FIRST = ("swing", "flip", "jump", "reset", "wrap", "sign")
_BREAK = 20.0  # degrees in one step
_LONGEST_FLIP = 50.0  # degrees that the object may turn in a step that is called a flip
_LEAP = 91.0  # degrees in one step that are a jump however steady. Keyed quarter turns are not.
_SUDDEN = 4.0  # times the steps round about
_HELD = 1e-5  # degrees in a step between two rows that repeat one reading
_FEWEST_UPDATES, _FEWEST_UNEVEN_UPDATES = 4, 20
_LONGEST_WAIT = 3  # times a usual long one
NEAR_LOCK, _AMPLIFIED, _SWING = 15.0, 5.0, 45.0


@dataclass(frozen=True, eq=False)
class Diagnosis:
    """An event's index is that of the sample after the break."""

    curves: Curves
    steps: Array
    indices: Indices
    kinds: Indices  # places in KINDS
    orders: list[tuple[Convention, float]]
    peak_speeds: list[float]  # of each order's fastest ring, in degrees a unit of the track's time

    def kind(self, event: int) -> str:
        return list(KINDS)[int(self.kinds[event])]

    def extent(self, event: int) -> tuple[int, int]:
        """Its first and last samples. A swing lasts as long as the rings stay near lock."""
        index = int(self.indices[event])
        if self.kind(event) != "swing":
            return index, index
        clear = np.r_[0, np.flatnonzero(self.curves.distance >= NEAR_LOCK), len(self.curves.distance) - 1]
        after = int(clear.searchsorted(index))
        return int(clear[after - 1]), int(clear[after])

    def counts(self) -> dict[str, int]:
        return dict(zip(KINDS, np.bincount(self.kinds, minlength=len(KINDS)).tolist(), strict=True))


def diagnosed(track: Track, convention: Convention, progress: Progress = unwatched) -> Diagnosis:
    curves = curves_of(track, convention, sub_progress(progress, 0, 0.5))
    steps = steps_of(track.matrices)
    progress(0.8)
    indices, kinds = events_of(track, curves, steps)
    orders = ranked_orders(track.matrices, convention.intrinsic)
    return Diagnosis(curves, steps, indices, kinds, orders, peak_ring_speeds(track, [order for order, _ in orders]))


def events_of(track: Track, curves: Curves, steps: Array) -> tuple[Indices, Indices]:
    """Each event's sample, and its place in KINDS."""
    (wraps, flips), signs = _wraps_and_flips(curves), _sign_changes(track)
    # Wraps, flips and signs are explained as the same pose in other numbers, which a long step is not.
    leaps = steps > _LEAP
    leaps[flips] |= steps[flips] > _LONGEST_FLIP
    same_pose = [found[~leaps[found]] for found in (wraps, flips, signs)]
    moved, waits = _updates(steps)
    leaps[moved[_jumps(steps[moved], waits)]] = True
    resets = np.empty(0, np.intp) if track.resets is None else track.resets - 1
    leaps[resets] = False
    found = [*same_pose, _swings(curves, steps), np.flatnonzero(leaps), resets]
    indices, kinds = np.concatenate(found) + 1, np.repeat(np.arange(len(KINDS)), list(map(len, found)))
    order = np.argsort(indices, kind="stable")
    return indices[order], kinds[order]


def may_have_events(steps: Array, lock_distance: Array) -> NDArray[np.bool_]:
    """A quick test of many tracks, from the largest step of each one's three angles together, and its nearest lock."""
    return (steps > _BREAK) | (lock_distance < NEAR_LOCK)


def _wraps_and_flips(curves: Curves) -> tuple[Indices, Indices]:
    count = len(curves.raw) - 1
    flips, wraps = np.zeros((2, count), dtype=bool)
    for part in blocks(count):
        both = slice(part.start, part.stop + 1)
        # One row for each angle, since NumPy is slow to reduce along a short last axis.
        raw, continuous = (np.ascontiguousarray(each[both].T) for each in (curves.raw, curves.continuous))
        # What the raw curve does that the continuous one does not. The outer angles alone show a flip.
        excess = np.diff(raw - continuous)
        outer = np.delete(excess, chain_of(curves.convention).middle, axis=0)
        flips[part] = np.abs(wrapped(outer)).max(axis=0) > _BREAK
        wraps[part] = (np.abs(np.diff(raw)).max(axis=0) > 180) & (np.abs(excess).max(axis=0) > 180)
    return np.flatnonzero(wraps & ~flips), np.flatnonzero(flips)


def _sign_changes(track: Track) -> Indices:
    if track.quaternions is None:
        return np.empty(0, dtype=np.intp)
    return np.flatnonzero(np.einsum("ij,ij->i", track.quaternions[1:], track.quaternions[:-1]) < 0)


def _swings(curves: Curves, steps: Array) -> Indices:
    """One for each passage near lock in which the rings turn far more than the object, at its fastest step."""
    near = np.flatnonzero(np.minimum(curves.distance[1:], curves.distance[:-1]) < NEAR_LOCK)
    if not len(near):
        return near
    first = curves.continuous[:, chain_of(curves.convention).first]
    turns = first[near + 1] - first[near]
    turns[np.abs(turns) < _AMPLIFIED * steps[near]] = 0
    starts = np.flatnonzero(np.diff(near, prepend=-2) > 1)
    after = turns.cumsum()
    before = after - turns
    reach = np.maximum.reduceat(np.maximum(before, after), starts) - np.minimum.reduceat(
        np.minimum(before, after), starts
    )
    passage = np.repeat(np.arange(len(starts)), np.diff(starts, append=len(near)))
    fastest: Indices = near[np.lexsort((-np.abs(turns), passage))[starts]]
    return fastest[reach >= _SWING]


def _updates(steps: Array) -> tuple[Indices, Array | float]:
    """The steps that count, and the rows that each stands for: all, unless the value is held between updates."""
    moved = np.flatnonzero(steps > _HELD)
    if _FEWEST_UPDATES <= len(moved) <= 0.9 * len(steps):
        shortest, longest = np.percentile(np.diff(moved), (25, 75))
        if longest > 1 and (longest <= 2 * shortest or len(moved) >= _FEWEST_UNEVEN_UPDATES):
            # A far longer wait is a rest, and excuses no step.
            return moved, np.minimum(np.diff(moved, prepend=-1), _LONGEST_WAIT * longest)
    return np.arange(len(steps)), 1.0


def _jumps(steps: Array, waits: Array | float) -> Indices:
    large = np.flatnonzero(steps > _BREAK)
    if len(steps) < 2 or not len(large):
        return large
    speeds = steps / waits
    padded, sudden = np.pad(speeds, 4, mode="median", stat_length=8), np.empty(len(large), dtype=bool)
    for part in blocks(len(large)):
        around = padded[large[part, None] + np.array([0, 1, 2, 3, 5, 6, 7, 8])]
        sudden[part] = speeds[large[part]] > _SUDDEN * np.percentile(around, 40, axis=1)
    return large[sudden]
